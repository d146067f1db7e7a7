"""What the readers of the several formats have in common."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from dialogue.shops.importing.drafts import Draft
from dialogue.shops.importing.records import ImportOptions, Report, Skipped

Drafts = Iterator[tuple[str, Draft | Skipped]]  # each with its place in the file, for messages


@dataclass(frozen=True)
class Reading:
    path: Path
    options: ImportOptions
    report: Report
    on_read: Callable[[int], None]  # bytes of the file so far
