"""The two faces of `annai chat`."""
