"""A turn as a Rasa client sees it."""

from typing import Any

from dialogue import Turn


def custom_payload(turn: Turn) -> dict[str, Any] | None:
    """What a client needs besides the words, if anything: the shops to show and the events to carry out."""
    answer = turn.to_dict()
    return {key: answer[key] for key in ("shops", "focus", "events")} if turn.shops or turn.events else None
