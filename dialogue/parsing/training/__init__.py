"""Trains the parser's models on treebanks."""
