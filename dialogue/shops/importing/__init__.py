"""Fills the database from files. A reader gives drafts, `drafts` makes shops of them, and `merging` stores those."""

from dialogue.shops.importing.changes import import_files, load_demo, remove_shops
from dialogue.shops.importing.records import ImportOptions, Report

__all__ = ["ImportOptions", "Report", "import_files", "load_demo", "remove_shops"]
