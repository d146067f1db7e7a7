"""What a transfer rule sets going: each action takes a `Scene` and gives an `Outcome`."""
