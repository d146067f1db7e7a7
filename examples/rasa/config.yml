recipe: default.v1
assistant_id: annai-example
language: ja

# No pipeline: annai is the NLU (see endpoints.yml). Rules alone train in seconds.
pipeline: []
policies:
  - name: RulePolicy
