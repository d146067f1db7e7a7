"""Rasa's REST channel and NLU endpoint, and actions for rasa-sdk."""
