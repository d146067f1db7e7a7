"""Finds the names of shops and landmarks in an utterance: whole, in part, by reading and by near sound."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from dialogue.conversation.cues import fold, load_cues
from dialogue.intent import shipped_dialogues
from dialogue.shops import NameForm, Shop, ShopStore
from dialogue.shops.geo import distance_m
from dialogue.shops.names import name_forms
from dialogue.text.lexicon import merge
from dialogue.text.morphemes import Morpheme
from dialogue.text.normalise import spelling_key
from dialogue.text.sound import blur, sound_key, sound_similarity
from dialogue.text.vocabulary import load_vocabulary

Point = tuple[float, float]

_LONGEST_NAME = 10  # morphemes
_MOST_SPANS = 400  # in a rambling turn, only the last stretch is searched for names
_NEARBY_SHOPS = 400  # whose names are compared in part and by near sound
_LOCAL_M, _FAR_M = 5_000, 50_000
_DOUBTFUL, _SURE = 0.76, 0.9  # sound similarities
_NOUNS = ("名詞", "接尾辞", "接頭辞", "形状詞", "記号")
_KANA = re.compile("[ぁ-ー]+")

_spelling = lru_cache(maxsize=10_000)(spelling_key)


@dataclass(frozen=True)
class Mention:
    said: str
    shops: tuple[Shop, ...]  # those that it may mean, nearest first
    sure: bool  # a doubtful one is confirmed before it is used
    whole: bool  # not just a part of the name, or a near sound


@dataclass(frozen=True)
class _Span:
    start: int
    end: int
    morphemes: Sequence[Morpheme]
    spelling: str
    sound: str

    @property
    def said(self) -> str:
        return "".join(morpheme.surface for morpheme in self.morphemes).strip()

    @property
    def is_noun(self) -> bool:
        return self.morphemes[-1].pos in _NOUNS and not self.morphemes[0].is_function_word


@dataclass(frozen=True)
class _Candidate:
    span: _Span
    quality: float
    mention: Mention


class _Forms:
    """The names of some shops, laid out for comparing."""

    def __init__(self, shops: Iterable[tuple[str, Sequence[NameForm]]]) -> None:
        self.forms = [(shop, form) for shop, forms in shops for form in forms]
        self._blurred = [blur(form.sound) for _, form in self.forms]
        self._all = "\n".join(f"{form.spelling}\n{form.sound}" for _, form in self.forms)

    def containing(self, span: _Span) -> list[str]:
        # A kanji word with another spelling is another word; only kana is taken on its sound.
        keys = [span.spelling] if len(span.spelling) >= 2 else []
        keys += [span.sound] if len(span.sound) >= (5 if _KANA.fullmatch(span.spelling) else 7) else []
        keys = [key for key in keys if key in self._all]
        return [shop for key in keys for shop, form in self.forms if key in form.spelling or key in form.sound]

    def sounding_like(self, span: _Span) -> tuple[float, list[str]]:
        if len(blurred := blur(span.sound)) < 5:
            return 0.0, []
        close = process.extract(blurred, self._blurred, scorer=Levenshtein.normalized_similarity, score_cutoff=0.7)
        scores = [(sound_similarity(span.sound, self.forms[index][1].sound), index) for _, _, index in close]
        best = max((score for score, _ in scores), default=0.0)
        return best, [self.forms[index][0] for score, index in scores if score > best - 0.03]


class NameFinder:
    def __init__(self, store: ShopStore) -> None:
        self._store = store
        self._nearby: dict[int, tuple[object, _Forms]] = {}

    def mark(
        self, morphemes: Sequence[Morpheme], position: Point, in_play: Sequence[Shop]
    ) -> tuple[tuple[Morpheme, ...], dict[str, Mention]]:
        """The morphemes with each name made one word, and what each such word's `value` means."""
        spans = list(_spans(morphemes))[-_MOST_SPANS:]
        candidates = list(self._exact(spans, morphemes, position, in_play))
        unclaimed = [span for span in spans if not any(_inside(span, other.span) for other in candidates)]
        candidates += self._inexact(unclaimed, morphemes, position, in_play)
        chosen: list[_Candidate] = []
        for candidate in sorted(candidates, key=lambda c: -len(c.span.sound) * c.quality**4):
            if all(candidate.span.end <= c.span.start or c.span.end <= candidate.span.start for c in chosen):
                chosen.append(candidate)
        marked, mentions = list(morphemes), {}
        for candidate in sorted(chosen, key=lambda c: -c.span.start):
            span, mention = candidate.span, candidate.mention
            word_class = "landmark" if mention.shops[0].is_landmark else "shop"
            marked[span.start : span.end] = [merge(span.morphemes, word_class, mention.said)]
            mentions[mention.said] = mention
        return tuple(marked), mentions

    def _exact(
        self, spans: list[_Span], morphemes: Sequence[Morpheme], position: Point, in_play: Sequence[Shop]
    ) -> Iterator[_Candidate]:
        keys = {span.spelling for span in spans} | {span.sound for span in spans if len(span.sound) >= 4}
        hits: dict[str, list[tuple[Shop, str]]] = {}
        for hit in self._store.named(keys, position):
            hits.setdefault(hit.key, []).append((hit.shop, hit.kind))
        for shop in in_play:
            for form in name_forms(shop):
                for key in keys & {form.spelling, form.sound}:
                    hits.setdefault(key, []).append((shop, form.kind))
        for span in spans:
            spelt = hits.get(span.spelling, [])
            named = spelt + hits.get(span.sound, [])
            if not named or _is_generic(span):
                continue
            at_hand = [shop for shop, _ in named if shop in in_play]
            if _is_everyday(span) and not (at_hand and spelt and _stands_alone(span, morphemes)):
                continue
            # Across a country every word is some shop's name, so a far one must be named in full.
            in_full = [shop for shop, kind in spelt if kind == "full" and (shop.is_landmark or len(span.spelling) > 4)]
            within_reach = [shop for shop, _ in named if distance_m(position, shop.position) <= _FAR_M]
            likeliest = at_hand or [shop for shop, kind in spelt if kind == "full" and shop in within_reach]
            shops = _nearest_first(
                likeliest or [s for s, _ in spelt if s in within_reach] or within_reach or in_full, position
            )
            plain = span.is_noun and _stands_alone(span, morphemes)
            if shops and (plain or at_hand or len(span.sound) >= 7):
                sure = bool(at_hand or spelt) or distance_m(position, shops[0].position) <= _LOCAL_M
                yield _Candidate(span, 1.0, Mention(span.said, shops, sure, whole=True))

    def _inexact(
        self, spans: list[_Span], morphemes: Sequence[Morpheme], position: Point, in_play: Sequence[Shop]
    ) -> Iterator[_Candidate]:
        spans = [span for span in spans if _may_be_name(span, morphemes)]
        if not spans:
            return
        at_hand = _Forms((shop.id, name_forms(shop)) for shop in in_play)
        for span in spans:
            # An everyday word can still pick among the shops just offered: 駅前のほう.
            everyday = _is_everyday(span)
            for forms in [at_hand] if everyday else [at_hand, self._near(position)]:
                picking = load_cues()["picking"].match(_text(morphemes[span.end :]))
                containing = forms.containing(span) if span.is_noun and (picking or not everyday) else []
                score, alike = (0.0, []) if everyday else forms.sounding_like(span)
                if score >= _SURE or (score >= _DOUBTFUL and not containing):
                    ids, quality = alike, score * 0.98
                    sure = score >= _SURE or (forms is at_hand and score >= 0.85)
                elif containing:
                    ids, quality, sure = containing, 0.88, forms is at_hand or len(span.sound) >= 6
                else:
                    continue
                if shops := _nearest_first(self._store.get(list(dict.fromkeys(ids))[:10]), position):
                    yield _Candidate(span, quality, Mention(span.said, shops, sure, whole=False))
                    break

    def _near(self, position: Point) -> _Forms:
        # The store hands back the same object for as long as an area's names stand.
        names = self._store.names_near(position, _NEARBY_SHOPS)
        if (entry := self._nearby.get(id(names))) is None:
            if len(self._nearby) > 64:
                self._nearby.clear()
            entry = self._nearby[id(names)] = (names, _Forms(names))
        return entry[1]


def _spans(morphemes: Sequence[Morpheme]) -> Iterator[_Span]:
    for start, first in enumerate(morphemes):
        spelling, reading = "", ""
        for end, last in enumerate(morphemes[start : start + _LONGEST_NAME], start + 1):
            if first.is_symbol or last.is_pause or last.surface in "。?":
                break
            if last.is_symbol and last.surface != "ー":
                continue
            spelling, reading = spelling + _spelling(last.surface), reading + last.reading
            if spelling and not (end - start == 1 and (first.word_class or first.is_function_word)):
                yield _Span(start, end, morphemes[start:end], spelling, sound_key(reading))


def _inside(span: _Span, other: _Span) -> bool:
    return other.start <= span.start and span.end <= other.end


def _text(morphemes: Sequence[Morpheme]) -> str:
    return fold("".join(morpheme.surface for morpheme in morphemes[:8]))


def _own_pieces(span: _Span) -> list[str]:
    """What is left of a span without the words of the vocabulary."""
    return "".join(" " if morpheme.word_class else morpheme.surface for morpheme in span.morphemes).split()


def _is_generic(span: _Span) -> bool:
    """焼肉店 and カフェレストラン are kinds of place, even where a shop has just that name."""
    return all(load_cues()["generic_piece"].fullmatch(fold(piece)) for piece in _own_pieces(span))


def _is_everyday(span: _Span) -> bool:
    return not any(m.subpos == "固有名詞" and len(m.surface) > 1 for m in span.morphemes) and _in_examples(span.said)


def _stands_alone(span: _Span, morphemes: Sequence[Morpheme]) -> bool:
    """Whether it is not just a piece of a longer compound."""
    idle = load_cues().idle_words
    beside = [*morphemes[max(0, span.start - 1) : span.start], *morphemes[span.end : span.end + 1]]
    return not any(
        word.pos == "名詞" and not word.word_class and word.base not in idle and not _in_examples(word.surface)
        for word in beside
    )


def _may_be_name(span: _Span, morphemes: Sequence[Morpheme]) -> bool:
    """Whether it sits where a name does, and has something of its own."""
    if len(span.morphemes) > 6 or (span.start and span.morphemes[0].is_function_word) or _is_generic(span):
        return False
    if not load_cues()["after_name"].match(_text(morphemes[span.end :])):
        return False
    if not span.is_noun and not _KANA.fullmatch(span.spelling[-3:]):
        return False
    pieces = _own_pieces(span)
    return (span.is_noun and pieces == [span.said]) or not all(map(_in_examples, pieces))


def _nearest_first(shops: Iterable[Shop], position: Point) -> tuple[Shop, ...]:
    """Of several places with one name, those in this town."""
    unique = sorted({shop.id: shop for shop in shops}.values(), key=lambda shop: distance_m(position, shop.position))
    local = [shop for shop in unique if distance_m(position, shop.position) <= _LOCAL_M] or unique
    return tuple(local[:1] if local and all(shop.is_landmark for shop in local) else local)


@lru_cache(maxsize=10_000)
def _in_examples(words: str) -> bool:
    return words in _everyday_speech()


@cache
def _everyday_speech() -> str:
    """All that the examples' drivers say, less their names: what occurs here is not taken for a name."""
    text = "\n".join(turn.text for dialogue in shipped_dialogues() for turn in dialogue.turns if turn.speaker == "user")
    names = load_vocabulary().example_names
    for name in sorted((*names.shop, *names.landmark), key=len, reverse=True):
        text = text.replace(name, "\n")
    return text
