"""What a conversation remembers: the context stack, and what it is waiting for. It holds ids, never facts."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

from pydantic import TypeAdapter, ValidationError

from dialogue.conversation.conditions import Conditions
from dialogue.conversation.understanding.times import When
from dialogue.datafiles import describe
from dialogue.errors import InputError

FORMAT = 1
_DEPTH = 10  # frames, shops and turns remembered


@dataclass(frozen=True)
class Frame:
    """One search, and how far the talk about it has come."""

    conditions: Conditions
    ids: tuple[str, ...]  # the first of its results, in order
    total: int
    radius_m: int
    offered: tuple[str, ...] = ()  # those last read out
    focus: str | None = None


@dataclass(frozen=True)
class Topic:
    """A request without its shop, kept so that it can be put to another."""

    intent: str
    words: str = ""
    dish: str = ""
    facilities: tuple[str, ...] = ()
    when: When | None = None


@dataclass(frozen=True)
class Waiting:
    """A question to the driver, and the request that the answer completes."""

    kind: Literal["choice", "yes_no"]
    topic: Topic
    shops: tuple[str, ...] = ()
    conditions: Conditions | None = None  # a search on offer
    unprompted: bool = False  # the driver did not ask for it, so it lapses when the talk turns elsewhere
    warned: bool = False  # the driver has been told that the shop will be closed


@dataclass(frozen=True)
class Said:
    speaker: Literal["user", "system"]
    text: str
    intent: str


@dataclass(frozen=True)
class LastReply:
    text: str
    spoken: str
    intent: str
    shops: tuple[str, ...] = ()


@dataclass(frozen=True)
class State:
    frames: tuple[Frame, ...] = ()  # the newest last
    talked_about: tuple[str, ...] = ()  # shops that have had the focus, the newest last
    topic: Topic | None = None  # the question just answered
    waiting: Waiting | None = None
    destination: str | None = None
    position: tuple[float, float] | None = None
    history: tuple[Said, ...] = ()
    last_reply: LastReply | None = None
    failures: int = 0  # turns in a row that could not be made out

    @property
    def frame(self) -> Frame | None:
        return self.frames[-1] if self.frames else None

    @property
    def focus(self) -> str | None:
        return self.frame.focus if self.frame else None

    @property
    def open_choice(self) -> Waiting | None:
        """The question in the air, if it is "which?" or "what?"."""
        return self.waiting if self.waiting and self.waiting.kind == "choice" else None

    @property
    def last_system_intent(self) -> str | None:
        return self.history[-1].intent if self.history else None

    def push(self, frame: Frame) -> "State":
        pushed = replace(self, frames=(*self.frames, frame)[-_DEPTH:])
        return pushed._noting(frame.focus) if frame.focus else pushed

    def focus_on(self, shop: str) -> "State":
        """A shop from outside the present results brings back the search that it came from, or gets a frame."""
        if self.frame and shop in self.frame.ids:
            return replace(self, frames=(*self.frames[:-1], replace(self.frame, focus=shop)))._noting(shop)
        alone = Frame(Conditions(shop=(shop,)), (shop,), 1, 0, (shop,))
        source = next((frame for frame in reversed(self.frames) if shop in frame.offered), alone)
        return self.push(replace(source, focus=shop))

    def remember(self, *turns: Said) -> "State":
        return replace(self, history=(*self.history, *turns)[-_DEPTH:])

    def _noting(self, shop: str) -> "State":
        others = tuple(other for other in self.talked_about if other != shop)
        return replace(self, talked_about=(*others, shop)[-_DEPTH:])

    def to_dict(self) -> dict[str, Any]:
        return {"format": FORMAT, **_adapter().dump_python(self, mode="json", exclude_defaults=True)}

    @staticmethod
    def from_dict(saved: dict[str, Any]) -> "State":
        if not isinstance(saved, dict) or saved.get("format") != FORMAT:
            raise InputError(f"not a conversation state in format {FORMAT}; a newer annai may have saved it")
        try:
            return _adapter().validate_python(saved)
        except ValidationError as error:
            raise InputError(f"conversation state: {describe(error)}") from error


@cache
def _adapter() -> TypeAdapter[State]:
    return TypeAdapter(State)
