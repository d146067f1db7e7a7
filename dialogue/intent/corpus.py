"""Dialogues, and the examples in them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

USER, SYSTEM = "user", "system"
OUT_OF_SCOPE = "out_of_scope"
LARGEST_FILE = 200_000_000  # bytes, after unpacking
MOST_TURNS = 1_000_000  # in a file
LONGEST_TEXT = 10_000  # characters in a turn of a corpus
LONGEST_INTENT = 100  # characters in an intent's name


@dataclass(frozen=True, slots=True)
class Utterance:
    """One speaker's turn. A search that it led to is recorded in `query`, and its number of results in `total`."""

    speaker: str
    text: str
    intent: str | None = None
    query: dict[str, Any] | None = None
    total: int | None = None
    labelled_by: str | None = None
    start: float | None = None
    end: float | None = None
    extra: Mapping[str, Any] = field(default_factory=dict)  # a file's other keys, kept for writing it back

    @property
    def is_example(self) -> bool:
        return self.speaker == USER and bool(self.intent) and bool(self.text) and not self.text.isspace()


@dataclass(frozen=True, slots=True)
class Dialogue:
    id: str
    turns: tuple[Utterance, ...]
    extra: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Example:
    """A labelled turn of the user, in its dialogue."""

    dialogue: Dialogue
    position: int

    @property
    def id(self) -> str:
        return f"{self.dialogue.id}:{self.position + 1}"

    @property
    def utterance(self) -> Utterance:
        return self.dialogue.turns[self.position]

    @property
    def text(self) -> str:
        return self.utterance.text

    @property
    def intent(self) -> str:
        return self.utterance.intent or ""

    @property
    def history(self) -> Sequence[Utterance]:
        return self.dialogue.turns[: self.position]

    @property
    def stands_alone(self) -> bool:
        """Whether it was written down by itself, with or without a reply. Then it does not show what opens a talk."""
        return self.position == 0 and len(self.dialogue.turns) <= 2

    @property
    def reply(self) -> Utterance | None:
        following = self.dialogue.turns[self.position + 1 : self.position + 2]
        return following[0] if following and following[0].speaker == SYSTEM else None


def examples_of(dialogues: Iterable[Dialogue]) -> list[Example]:
    return [
        Example(dialogue, position)
        for dialogue in dialogues
        for position, turn in enumerate(dialogue.turns)
        if turn.is_example
    ]


def default_id(path: Path, number: int) -> str:
    """For a dialogue that its file does not name. It holds the file's name, so that two files do not share ids."""
    stem = path.name.partition(".")[0].encode(errors="surrogateescape").decode(errors="replace")
    return f"{stem[:100]}-{number}"
