"""From an utterance to a reply: slots, the context stack, transfer rules, actions and templates."""
