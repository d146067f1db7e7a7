"""From a turn's text to its parse, intention and slots. It changes nothing, so it can be tried on each hypothesis."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from dialogue.conversation.cues import load_cues
from dialogue.conversation.request import Situation
from dialogue.conversation.state import State, Topic
from dialogue.conversation.understanding.mentions import Mention, NameFinder
from dialogue.conversation.understanding.respelling import respell
from dialogue.conversation.understanding.slots import Slots, fill_slots
from dialogue.intent import Inference, LiveMatcher, Utterance
from dialogue.parsing import Parse, Parser, tokenise_speech
from dialogue.shops import Shop, ShopStore
from dialogue.text.lexicon import load_lexicon
from dialogue.text.morphemes import Morpheme
from dialogue.text.normalise import fold

_SURE_OF_HALF = 0.55  # the confidence that each half of a double request needs
_MOST_CUTS = 3
_OPENING_ONLY = ("search", "parking_search", "recommend")
_ANSWERED_TOGETHER = {"ask_parking", "ask_parking_capacity"}
_CLOSING_ONLY = ("call", "reserve")


@dataclass(frozen=True)
class Interpretation:
    text: str
    parse: Parse
    inference: Inference
    slots: Slots
    mentions: dict[str, Mention] = field(repr=False)
    times_ms: dict[str, float] = field(repr=False, compare=False)
    in_play: Sequence[Shop] = field(default=(), repr=False)

    @property
    def intent(self) -> str:
        return self.inference.intent

    @property
    def confidence(self) -> float:
        return self.inference.confidence

    def topic(self, intent: str) -> Topic:
        slots = self.slots
        facilities = slots.conditions.features + (
            (slots.kind.meets,) if slots.words.of_class("facility") and slots.kind.meets else ()
        )
        said = fold("".join(word.morpheme.surface for word in slots.words.words if word.morpheme.word_class != "shop"))
        return Topic(intent, said[:200], slots.kind.food or slots.unknown_kind, facilities, slots.when)


class Understander:
    def __init__(self, store: ShopStore, parser: Parser, matcher: LiveMatcher) -> None:
        self._store, self._parser, self._matcher = store, parser, matcher
        self._names = NameFinder(store)

    def interpret(self, text: str, state: State, situation: Situation) -> Interpretation:
        began = time.perf_counter()
        in_play = self.in_play(state)
        morphemes, mentions = self._names.mark(load_lexicon().mark(tokenise_speech(text)), situation.position, in_play)
        heard = self._interpret(text, respell(morphemes), mentions, state, situation, {"words": _since(began)})
        return replace(heard, in_play=in_play)

    def in_play(self, state: State) -> list[Shop]:
        """The shops that the talk has touched, the likeliest to be named first."""
        ids = [*(state.waiting.shops if state.waiting else ()), *(state.frame.offered if state.frame else ())]
        ids += [*reversed(state.talked_about), *(shop for frame in state.frames[::-1][:3] for shop in frame.offered)]
        return self._store.get(dict.fromkeys(ids))

    def requests(self, whole: Interpretation, state: State, situation: Situation) -> list[Interpretation]:
        """The turn as two requests where it holds two (何時まで、あと駐車場ある), or else as the one that it is."""
        if whole.intent == "out_of_scope" and whole.confidence > 0.9:
            return [whole]
        for cut in _cuts(whole.parse)[:_MOST_CUTS]:
            halves = [
                [morpheme for bunsetsu in part for morpheme in bunsetsu.morphemes]
                for part in (whole.parse.bunsetsu[:cut], whole.parse.bunsetsu[cut:])
            ]
            first, second = (
                self._interpret("".join(m.surface for m in half), half, whole.mentions, state, situation, {})
                for half in halves
            )
            if first.slots.words.has("instead"):  # 電話番号じゃなくて住所
                return [replace(whole, inference=second.inference)]
            if _is_a_question(first):
                second = _as_a_question(second)
            elif _is_a_question(second) and load_cues()["listing"].fullmatch(
                first.parse.bunsetsu[-1].morphemes[-1].surface
            ):
                first = _as_a_question(first)
            if _are_two_requests(first, second):
                return [first, second]
        return [whole]

    def _interpret(
        self,
        text: str,
        morphemes: Sequence[Morpheme],
        mentions: dict[str, Mention],
        state: State,
        situation: Situation,
        times: dict[str, float],
    ) -> Interpretation:
        began = time.perf_counter()
        parse = self._parser.parse_morphemes(morphemes)
        times["parse"], began = _since(began), time.perf_counter()
        history = [Utterance(said.speaker, said.text, said.intent) for said in state.history]
        inference = self._matcher.infer(parse, history)
        times["intent"], began = _since(began), time.perf_counter()
        slots = fill_slots(parse, mentions, situation.now)
        times["slots"] = _since(began)
        return Interpretation(text, parse, inference, slots, mentions, times)


def _since(began: float) -> float:
    return (time.perf_counter() - began) * 1000


def _cuts(parse: Parse) -> list[int]:
    """The bunsetsu before which one subject has ended and another is still to come, the most marked first."""
    cues, texts = load_cues(), ["" if b.abandoned or b.disfluent else fold(b.text) for b in parse.bunsetsu]
    whole = "".join(texts)
    found = {subject: match.span() for subject, pattern in cues.subjects.items() if (match := pattern.search(whole))}
    if len(found) < 2:
        return []
    first_ends, last_starts = min(end for _, end in found.values()), max(start for start, _ in found.values())
    cuts, offset = [], 0
    for index, text in enumerate(texts[:-1], 1):
        offset += len(text)
        joined = cues["joined"].search(text) or cues["second_follows"].match(whole, offset)
        if first_ends <= offset <= last_starts and joined and not cues["second_follows"].fullmatch(text):
            cuts.append(index)
    return sorted(
        cuts, key=lambda cut: not (texts[cut - 1][-1:] in "、。?" or cues["second_follows"].match(texts[cut]))
    )


def _is_a_question(half: Interpretation) -> bool:
    return half.intent.startswith("ask_") and half.confidence >= _SURE_OF_HALF


def _as_a_question(half: Interpretation) -> Interpretation:
    """Beside a question, 駐車場ある is one too, though alone it might narrow a search."""
    words = half.slots.words
    asked = [name for name, cue in load_cues().subjects.items() if cue.search(words.text)]
    wants_a_shop = words.has("described") or half.slots.kind.is_specific or half.slots.conditions.budget
    if _is_a_question(half) or wants_a_shop or len(asked) != 1 or not asked[0].startswith("ask_"):
        return half
    return replace(half, inference=replace(half.inference, intent=asked[0], confidence=_SURE_OF_HALF))


def _are_two_requests(first: Interpretation, second: Interpretation) -> bool:
    def is_request(half: Interpretation, also: tuple[str, ...]) -> bool:
        asks = half.intent.startswith("ask_") or half.intent in ("guide", *also)
        return asks and half.confidence >= _SURE_OF_HALF

    # 駐車場があるなら案内して is one request with a condition, and 駐車場があって今開いてる店 one search.
    hangs_on = (
        first.slots.words.has("conditional")
        or load_cues()["repair"].match(fold(second.text))
        or (second.slots.words.has("described") and first.intent not in _OPENING_ONLY)
    )
    different = first.intent != second.intent and {first.intent, second.intent} != _ANSWERED_TOGETHER and not hangs_on
    return bool(different) and is_request(first, _OPENING_ONLY) and is_request(second, _CLOSING_ONLY)
