"""Errors whose message is written for the user: the command line prints it without a traceback."""


class AnnaiError(Exception):
    """Something that the user can mend; the message names the cause."""


class InputError(AnnaiError, ValueError):
    """A request, an argument or a file is wrong, or past a stated limit."""


class ConfigError(AnnaiError):
    """The settings, or a file of vocabulary, rules or replies, are wrong."""


class StorageError(AnnaiError):
    """The database or the disk refused."""


class MissingPartError(AnnaiError):
    """A model, an extra or a system library is absent; the message gives the command that gets it."""
