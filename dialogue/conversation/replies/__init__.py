"""The reply templates, and the wording of what goes into them."""
