"""One driver's conversation."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING, Any, Literal

from dialogue.conversation import wording
from dialogue.conversation.borrowing import borrow_query, borrow_reply
from dialogue.conversation.conditions import Conditions
from dialogue.conversation.replies import say
from dialogue.conversation.request import Circumstances, Situation, check_text, local_time
from dialogue.conversation.rules import load_rules
from dialogue.conversation.scene import OFFERED_AT_ONCE, Outcome, Scene
from dialogue.conversation.state import LastReply, Said, State
from dialogue.conversation.turn import Example, Explanation, Offer, Turn
from dialogue.conversation.understanding import Interpretation
from dialogue.errors import InputError
from dialogue.shops import Query, Shop
from dialogue.shops.geo import distance_m

if TYPE_CHECKING:
    from dialogue.conversation.assistant import Assistant

_SURE = 0.5  # under this confidence, navigating and calling are confirmed first
_MOST_FAILURES = 3
_NEARBY_NAMES = 20
_PASSING = ("out_of_scope", "wait", "repeat", "thanks", "yes")  # they leave the last reply as the one to go on from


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
        rules, understander, state = load_rules(), self._assistant.understander, self._state
        if intent is not None and intent not in rules.intents and intent not in self._assistant.matcher.intents:
            raise InputError(f"no intent is called {intent!r}; the intents are {', '.join(rules.intents)}")
        whole = understander.interpret(check_text(text), state, situation)
        began, given = time.perf_counter(), intent is not None or query is not None
        intents: list[str] = []
        actions: list[str] = []
        borrowed: list[str] = []
        outcome: Outcome | None = None
        for part in [whole] if given else understander.requests(whole, state, situation):
            scene = self._scene(part, state, situation, intent or ("search" if query else part.intent), doubtful)
            conditions = Conditions.from_dict(query) if query else borrow_query(self._assistant.matcher, part, scene)
            scene = replace(scene, given=given, query=conditions)
            understood, action, latest = rules.carry_out(scene)
            reworded = borrow_reply(self._assistant.matcher, part, scene, understood, latest)
            intents, actions = [*intents, understood], [*actions, action]
            borrowed += ["query"] * bool(conditions and not query) + ["reply"] * bool(reworded)
            outcome = _both(outcome, reworded or latest)
            state = _after(outcome, state)
            if outcome.system_intent in ("ask_which", "ask_what", "confirm_shop", "none_found", "offer_relaxation"):
                break
        assert outcome is not None
        self._state = _remembering(replace(state, position=situation.position), whole.text, intents[0], outcome)
        times = whole.times_ms | {"action": (time.perf_counter() - began) * 1000}
        inference = whole.inference
        explanation = Explanation(
            whole.parse,
            inference.ranking,
            inference.matches,
            whole.slots.to_dict(),
            tuple(actions),
            tuple(borrowed),
            times,
        )
        return self._turn(whole, intents[0], outcome, situation, explanation)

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

    def _scene(self, part: Interpretation, state: State, situation: Situation, intent: str, doubtful: bool) -> Scene:
        confidence = part.confidence if intent == part.intent else 1.0
        likeliest_question = next((other for other, _ in part.inference.ranking if other.startswith("ask_")), None)
        store, config = self._assistant.shops, self._assistant.config.conversation
        return Scene(
            store,
            config,
            situation,
            state,
            part.slots,
            part.topic(intent),
            {shop.id: shop for shop in part.in_play},
            likeliest_question,
            doubtful or confidence < _SURE,
        )

    def _turn(
        self, heard: Interpretation, intent: str, outcome: Outcome, situation: Situation, explanation: Explanation
    ) -> Turn:
        matches = heard.inference.matches
        closest = next((match for match in matches if match.example.intent == intent), matches[0] if matches else None)
        return Turn(
            heard=heard.text,
            intent=intent,
            confidence=heard.confidence,
            example=Example(closest.example.text, closest.score) if closest else None,
            query=outcome.search.conditions.to_dict() if outcome.search else None,
            total=outcome.search.total if outcome.search else None,
            shops=tuple(
                Offer(
                    s.id, wording.name(s).text, round(distance_m(situation.position, s.position)), s.genre, s.position
                )
                for s in outcome.shops
            ),
            focus=self._state.focus,
            reply=outcome.reply.text,
            spoken=outcome.reply.spoken,
            events=outcome.events,
            system_intent=outcome.system_intent,
            ends=outcome.ends,
            explanation=explanation,
        )


def _both(first: Outcome | None, second: Outcome) -> Outcome:
    """One reply to two requests: it still offers at most three shops and asks one question."""
    if first is None:
        return second
    asking = second if second.question or second.events else first
    # A list that only led to the second request's shop need not be heard.
    passed_over = first.search and (second.events or set(second.shops) - set(first.shops))
    return replace(
        second,
        statement=second.statement if passed_over else wording.run_on(first.statement, second.statement),
        question=asking.question,
        waiting=asking.waiting,
        shops=(second.shops if passed_over else first.shops or second.shops)[:OFFERED_AT_ONCE],
        events=first.events + second.events,
        search=second.search or first.search,
        aside=False,
    )


def _after(outcome: Outcome, before: State) -> State:
    return before if outcome.aside else replace(outcome.state, waiting=outcome.waiting, topic=outcome.topic)


def _remembering(state: State, heard: str, intent: str, outcome: Outcome) -> State:
    state, reply = replace(state, failures=0), outcome.reply
    if outcome.aside and intent in _PASSING:
        return state
    last = LastReply(reply.text, reply.spoken, outcome.system_intent, tuple(shop.id for shop in outcome.shops))
    turns = Said("user", heard[:200], intent), Said("system", reply.text[:200], outcome.system_intent)
    return replace(state, last_reply=last).remember(*turns)
