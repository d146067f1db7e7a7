"""Scripted dialogues: `# title [@ time]` opens one, and each line after it is `utterance => checks`."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from dialogue.conversation.request import Circumstances, check_text
from dialogue.conversation.turn import Turn
from dialogue.errors import InputError
from dialogue.files.text import read_text

_KEYS = ("intent", "shops", "first", "without", "focus", "says", "not", "event")
_ARROW = re.compile(r"\s*(?:=>|＝＞|⇒)\s*")


@dataclass(frozen=True)
class Check:
    key: str
    wanted: str

    def __str__(self) -> str:
        return f"{self.key}={self.wanted}"

    def holds(self, turn: Turn) -> bool:
        shops = [shop.id for shop in turn.shops]
        match self.key:
            case "intent":
                return turn.intent == self.wanted
            case "focus":
                return turn.focus == self.wanted
            case "shops":
                return ",".join(shops) == self.wanted
            case "first":
                return (shops[0] if shops else turn.focus) == self.wanted
            case "without":
                return set(shops).isdisjoint(self.wanted.split(","))
            case "says" | "not":
                return bool(re.search(self.wanted, unicodedata.normalize("NFKC", turn.reply))) == (self.key == "says")
            case _:
                events = [f"{event.type}:{event.shop}" if event.shop else event.type for event in turn.events]
                return self.wanted == "any" or events == ([] if self.wanted == "none" else [self.wanted])


@dataclass(frozen=True)
class ScriptedTurn:
    text: str
    checks: tuple[Check, ...]  # with event=none where the line names no event
    line: int

    @property
    def intent(self) -> str | None:
        return next((check.wanted for check in self.checks if check.key == "intent"), None)

    def missed(self, turn: Turn) -> list[Check]:
        return [check for check in self.checks if not check.holds(turn)]


@dataclass(frozen=True)
class Script:
    title: str
    now: datetime | None
    turns: tuple[ScriptedTurn, ...]


def read_scripts(path: Path) -> list[Script]:
    scripts: list[tuple[str, datetime | None, list[ScriptedTurn]]] = []
    for number, line in enumerate((line.strip() for line in read_text(path).splitlines()), 1):
        try:
            if line.startswith(("#", "＃")):
                title, _, now = line[1:].partition(" @ ")
                scripts.append((title.strip(), Circumstances.check({"now": now.strip() or None}).now, []))
            elif line and not line.startswith(";"):
                if not scripts:
                    scripts.append((path.stem, None, []))
                scripts[-1][2].append(_turn(line, number))
        except InputError as error:
            raise InputError(f"{path}, line {number}: {error}") from error
    if not any(turns for _, _, turns in scripts):
        raise InputError(f"{path}: there is no line of the form 'utterance => checks'")
    return [Script(title, now, tuple(turns)) for title, now, turns in scripts if turns]


def _turn(line: str, number: int) -> ScriptedTurn:
    text, *written = _ARROW.split(line, maxsplit=1)
    if not written:
        raise InputError("expected 'utterance => checks', '# title' or '; comment'")
    check_text(text)
    checks = [_check(word) for word in written[0].split()]
    checks += [] if any(check.key == "event" for check in checks) else [Check("event", "none")]
    return ScriptedTurn(text, tuple(checks), number)


def _check(word: str) -> Check:
    key, equals, wanted = word.partition("=")
    if key not in _KEYS or not equals:
        raise InputError(f"{word!r} is not a check; the checks are {', '.join(f'{key}=' for key in _KEYS)}")
    if key in ("says", "not"):
        try:
            re.compile(wanted)
        except (re.error, OverflowError) as error:
            raise InputError(f"{word!r} is not a regular expression: {error}") from error
    return Check(key, wanted)
