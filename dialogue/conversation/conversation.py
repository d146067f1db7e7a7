"""One driver's conversation."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING, Any, Literal

from dialogue.conversation.replies import wording
from dialogue.conversation.replies.templates import say
from dialogue.conversation.request import Circumstances, Situation, check_text, local_time
from dialogue.conversation.responding import Response
from dialogue.conversation.state import State
from dialogue.conversation.turn import Example, Explanation, Offer, Turn
from dialogue.conversation.understanding.interpreter import Interpretation
from dialogue.shops import Query, Shop
from dialogue.shops.geo import distance_m

if TYPE_CHECKING:
    from dialogue.conversation.assistant import Assistant

_MOST_FAILURES = 3
_NEARBY_NAMES = 20


class Conversation:
    """Made by `Assistant.conversation`. It takes one turn at a time; a turn that raises changes nothing."""

    def __init__(self, assistant: "Assistant", state: State) -> None:
        self._assistant, self._state = assistant, state

    @property
    def state(self) -> dict[str, Any]:
        """All that the conversation remembers, ready for JSON; `Assistant.conversation` resumes from it."""
        return self._state.to_dict()

    @property
    def expecting(self) -> Literal["yes_no", "choice"] | None:
        """The kind of answer that the last question asked for."""
        return self._state.waiting.kind if self._state.waiting else None

    def say(
        self,
        text: str,
        *,
        position: Sequence[float] | None = None,
        now: datetime | str | None = None,
        heading: float | None = None,
        speed_kmh: float | None = None,
        intent: str | None = None,
        query: Mapping[str, Any] | None = None,
        doubtful: bool = False,
    ) -> Turn:
        """Answers one turn.

        `intent` and `query` replace what would be inferred. With `doubtful`, nothing is set in motion without asking.
        """
        situation = self._situation(position=position, now=now, heading=heading, speed_kmh=speed_kmh)
        understander, responder = self._assistant.understander, self._assistant.responder
        heard = understander.interpret(check_text(text), self._state, situation)
        began = time.perf_counter()
        if intent is None and query is None:
            requests = understander.requests(heard, self._state, situation)
            response = responder.respond(requests, self._state, situation, doubtful)
        else:
            response = responder.obey(heard, self._state, situation, intent, query)
        self._state = replace(response.state, position=situation.position)
        return _turn(heard, response, situation, heard.times_ms | {"action": (time.perf_counter() - began) * 1000})

    def interpret(self, text: str, **situation: Any) -> Interpretation:
        """How a text would be understood now, before the transfer rules. It changes nothing."""
        return self._assistant.understander.interpret(check_text(text), self._state, self._situation(**situation))

    def silence(self) -> Turn:
        """The turn for audio with no speech in it."""
        return Turn(focus=self._state.focus)

    def ask_again(self) -> Turn:
        """The turn for speech that could not be made out. The third in a row gives up politely."""
        ends = self._state.failures + 1 >= _MOST_FAILURES
        reply = say("give_up" if ends else "ask_again")
        waiting = None if ends else self._state.waiting
        self._state = replace(self._state, failures=0 if ends else self._state.failures + 1, waiting=waiting)
        intent = "farewell" if ends else "ask_again"
        return Turn(focus=self._state.focus, reply=reply.text, spoken=reply.spoken, system_intent=intent, ends=ends)

    def names_in_play(self, position: Sequence[float] | None = None) -> list[Shop]:
        """The shops that the driver is likely to name: those just offered, then the nearest."""
        around = Query(self._situation(position=position).position, 2000, limit=_NEARBY_NAMES)
        nearby = [hit.shop for hit in self._assistant.shops.search(around).hits]
        shops = {shop.id: shop for shop in (*self._assistant.understander.in_play(self._state), *nearby)}
        return [shop for shop in shops.values() if shop.name]

    def _situation(self, **values: Any) -> Situation:
        given, config = Circumstances.check(values), self._assistant.config
        position = given.position or self._state.position or config.position
        return Situation(position, local_time(given.now, config.timezone), given.heading, given.speed_kmh)


def _turn(heard: Interpretation, response: Response, situation: Situation, times_ms: dict[str, float]) -> Turn:
    outcome, ranking, matches = response.outcome, heard.inference.ranking, heard.inference.matches
    closest = next((match for match in matches if match.example.intent == response.intent), next(iter(matches), None))
    slots = heard.slots.to_dict()
    return Turn(
        heard=heard.text,
        intent=response.intent,
        confidence=heard.confidence,
        example=Example(closest.example.text, closest.score) if closest else None,
        query=outcome.search.conditions.to_dict() if outcome.search else None,
        total=outcome.search.total if outcome.search else None,
        shops=tuple(_offer(shop, situation) for shop in outcome.shops),
        focus=response.state.focus,
        reply=outcome.reply.text,
        spoken=outcome.reply.spoken,
        events=outcome.events,
        system_intent=outcome.system_intent,
        ends=outcome.ends,
        explanation=Explanation(heard.parse, ranking, matches, slots, response.actions, response.borrowed, times_ms),
    )


def _offer(shop: Shop, situation: Situation) -> Offer:
    away = round(distance_m(situation.position, shop.position))
    return Offer(shop.id, wording.name(shop).text, away, shop.genre, shop.position)
