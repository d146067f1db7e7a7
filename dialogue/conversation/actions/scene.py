"""What an action is given, and what it gives back."""

from dataclasses import dataclass, replace

from dialogue.config import ConversationConfig
from dialogue.conversation.actions.finder import Finder
from dialogue.conversation.conditions import Conditions
from dialogue.conversation.replies.templates import NOTHING, Phrase
from dialogue.conversation.request import Situation
from dialogue.conversation.state import Frame, State, Topic, Waiting
from dialogue.conversation.turn import Event
from dialogue.conversation.understanding.slots import Slots
from dialogue.shops import Shop, ShopStore
from dialogue.shops.geo import distance_m

OFFERED_AT_ONCE = 3


@dataclass(frozen=True)
class Scene:
    store: ShopStore
    config: ConversationConfig
    situation: Situation
    state: State
    slots: Slots
    topic: Topic
    fetched: dict[str, Shop]  # so that a turn reads a shop only once
    likeliest_question: str | None = None  # the likeliest of the questions
    doubtful: bool = False  # the speech or the intention: nothing is set in motion without asking
    given: bool = False  # the intention was given, not inferred
    agreed: Waiting | None = None  # the question that this turn says yes to
    query: Conditions | None = None  # given by a wizard or borrowed from an example, in place of the slots'

    @property
    def finder(self) -> Finder:
        return Finder(self.store, self.config)

    def shops(self, ids: tuple[str | None, ...]) -> list[Shop]:
        """In the order given, less any that have left the database."""
        wanted = [shop for shop in ids if shop]
        self.fetched.update((shop.id, shop) for shop in self.store.get(set(wanted) - self.fetched.keys()))
        return [self.fetched[shop] for shop in wanted if shop in self.fetched]

    def distance_to(self, shop: Shop) -> float:
        return distance_m(self.situation.position, shop.position)

    def with_state(self, state: State) -> "Scene":
        return replace(self, state=state)


@dataclass(frozen=True)
class Outcome:
    state: State
    system_intent: str
    statement: Phrase = NOTHING
    question: Phrase = NOTHING  # apart from the statement, so that a reply to two requests still asks one thing
    waiting: Waiting | None = None
    shops: tuple[Shop, ...] = ()
    events: tuple[Event, ...] = ()
    search: Frame | None = None  # the one that the reply is about
    topic: Topic | None = None  # the question answered, which 「ささ舟は?」 can take up
    aside: bool = False  # it changes nothing: what was being asked or answered still stands
    caveat: bool = False  # the statement says how the results differ from what was asked, and must be heard
    alternative: Phrase = NOTHING  # the part of the statement that the question is about
    ends: bool = False

    @property
    def reply(self) -> Phrase:
        return self.statement + self.question
