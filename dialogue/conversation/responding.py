"""Carries out the one or two requests of a turn, and moves the conversation's state on."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from dialogue.config import ConversationConfig
from dialogue.conversation.actions.scene import OFFERED_AT_ONCE, Outcome, Scene
from dialogue.conversation.by_example.borrowing import borrow_query, borrow_reply
from dialogue.conversation.conditions import Conditions
from dialogue.conversation.replies import wording
from dialogue.conversation.request import Situation
from dialogue.conversation.rules import load_rules
from dialogue.conversation.state import LastReply, Said, State
from dialogue.conversation.understanding.interpreter import Interpretation
from dialogue.errors import InputError
from dialogue.intent import LiveMatcher
from dialogue.parsing import Parser
from dialogue.shops import ShopStore

_SURE = 0.5  # under this confidence, navigating and calling are confirmed first
_PASSING = ("out_of_scope", "wait", "repeat", "thanks", "yes")  # they leave the last reply as the one to go on from
_UNFINISHED = (
    "ask_which",
    "ask_what",
    "confirm_shop",
    "none_found",
    "offer_relaxation",
)  # no second request can follow


@dataclass(frozen=True)
class Response:
    intent: str
    actions: tuple[str, ...]
    borrowed: tuple[str, ...]
    outcome: Outcome
    state: State


@dataclass(frozen=True)
class Responder:
    store: ShopStore
    parser: Parser
    matcher: LiveMatcher
    config: ConversationConfig

    def respond(self, requests: list[Interpretation], state: State, situation: Situation, doubtful: bool) -> Response:
        first, *others = requests
        response = self._carry_out(first, self._scene(first, state, situation, doubtful))
        for request in others if response.outcome.system_intent not in _UNFINISHED else ():
            second = self._carry_out(request, self._scene(request, response.state, situation, doubtful))
            outcome = _both(response.outcome, second.outcome)
            actions, borrowed = response.actions + second.actions, response.borrowed + second.borrowed
            response = Response(response.intent, actions, borrowed, outcome, _after(outcome, second.state))
        return _remembering(response, "".join(request.text for request in requests))

    def obey(
        self,
        heard: Interpretation,
        state: State,
        situation: Situation,
        intent: str | None,
        query: Mapping[str, Any] | None,
    ) -> Response:
        """Responds with the intention or the query that a wizard or a script gives."""
        intents = load_rules().intents
        if intent is not None and intent not in intents and intent not in self.matcher.intents:
            raise InputError(f"no intent is called {intent!r}; the intents are {', '.join(intents)}")
        topic = heard.topic(intent or ("search" if query else heard.intent))
        scene = replace(self._scene(heard, state, situation, False), topic=topic, given=True, doubtful=False)
        scene = replace(scene, query=Conditions.from_dict(query) if query else None)
        return _remembering(self._carry_out(heard, scene), heard.text)

    def _scene(self, heard: Interpretation, state: State, situation: Situation, doubtful: bool) -> Scene:
        questions = (intent for intent, _ in heard.inference.ranking if intent.startswith("ask_"))
        return Scene(
            self.store,
            self.config,
            situation,
            state,
            heard.slots,
            heard.topic(heard.intent),
            fetched={shop.id: shop for shop in heard.in_play},
            likeliest_question=next(questions, None),
            doubtful=doubtful or heard.confidence < _SURE,
        )

    def _carry_out(self, heard: Interpretation, scene: Scene) -> Response:
        lent = None if scene.query else borrow_query(self.matcher, self.parser, heard, scene)
        scene = replace(scene, query=lent) if lent else scene
        intent, action, outcome = load_rules().carry_out(scene)
        reworded = borrow_reply(self.matcher, heard, scene, intent, outcome)
        borrowed = tuple(what for what, used in (("query", lent), ("reply", reworded)) if used)
        outcome = reworded or outcome
        return Response(intent, (action,), borrowed, outcome, _after(outcome, scene.state))


def _both(first: Outcome, second: Outcome) -> Outcome:
    """One reply to two requests: it still offers at most three shops and asks one question."""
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


def _remembering(response: Response, heard: str) -> Response:
    intent, outcome = response.intent, response.outcome
    state, reply = replace(response.state, failures=0), outcome.reply
    if intent == "out_of_scope" and state.waiting and state.waiting.unprompted:
        state = replace(state, waiting=None)  # the next うん may be a passenger's
    if outcome.aside and intent in _PASSING:
        return replace(response, state=state)
    last = LastReply(reply.text, reply.spoken, outcome.system_intent, tuple(shop.id for shop in outcome.shops))
    turns = Said("user", heard[:200], intent), Said("system", reply.text[:200], outcome.system_intent)
    return replace(response, state=replace(state, last_reply=last).remember(*turns))
