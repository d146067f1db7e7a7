nlu:
  url: http://127.0.0.1:8000            # annai serve
action_endpoint:
  url: http://127.0.0.1:5055/webhook    # annai rasa actions
