"""The words that the models see: morphemes, with punctuation and pauses folded into the gaps between them."""

from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dialogue.parsing.hashing import Floats, code
from dialogue.parsing.wording import load_wording
from dialogue.text.morphemes import Morpheme


class Gap(IntEnum):
    NONE = 0
    MARK = 1  # a bracket, a middle dot and the like
    PAUSE = 2  # a pause mark or a comma
    STOP = 3


class Word(NamedTuple):
    morpheme: Morpheme
    parts: tuple[Morpheme, ...]  # the morpheme with the punctuation around it
    gap: Gap  # what follows it


Chunk = Sequence[Word]

_GAPS = {"ー": Gap.NONE, "っ": Gap.NONE} | dict.fromkeys("|、,…", Gap.PAUSE) | dict.fromkeys("。.!?", Gap.STOP)


def words_of(morphemes: Sequence[Morpheme]) -> list[Word]:
    """Every morpheme but the pauses ends up in one word's parts, unless there is nothing but punctuation."""
    words: list[Word] = []
    symbols: list[Morpheme] = []
    for morpheme in morphemes:
        if morpheme.is_symbol and not morpheme.word_class:
            symbols.append(morpheme)
        elif words and not symbols and (whole := _one_interjection(words[-1].morpheme, morpheme)):
            words[-1] = Word(whole, (*words[-1].parts, morpheme), Gap.NONE)
        elif symbols:
            opening = _close_last(words, symbols, morpheme) if words else symbols
            words.append(Word(morpheme, (*_spoken(opening), morpheme), Gap.NONE))
            symbols = []
        else:
            words.append(Word(morpheme, (morpheme,), Gap.NONE))
    if symbols and words:
        _close_last(words, symbols, None)
    return words


def _one_interjection(first: Morpheme, second: Morpheme) -> Morpheme | None:
    """MeCab cuts up interjections that it does not know (い|え, あの|う), and the pieces would pass for fillers."""
    if first.pos != "感動詞" or first.word_class or second.word_class:
        return None
    wording, said = load_wording(), first.surface + second.surface
    if said in wording.answers:
        return Morpheme(said, said, "感動詞", "一般")
    if second.pos == "感動詞" and (wording.filler.fullmatch(said) or wording.possible_filler.fullmatch(said)):
        return Morpheme(said, said, "感動詞", "フィラー")
    return None


def _spoken(symbols: Sequence[Morpheme]) -> list[Morpheme]:
    return [symbol for symbol in symbols if not symbol.is_pause]


def _close_last(words: list[Word], symbols: list[Morpheme], following: Morpheme | None) -> list[Morpheme]:
    """Give the last word the symbols after it, and return those that open the following one."""
    last, split = words[-1], len(symbols)
    gap = max(_GAPS.get(symbol.surface[-1:], Gap.MARK) for symbol in symbols)
    if following:
        split = next((i for i, symbol in enumerate(symbols) if symbol.subpos == "括弧開"), split)
        if symbols[0].surface in ".," and (last.morpheme.surface[-1:] + following.surface[:1]).isascii():
            gap = Gap.MARK  # 1.5, 1,500
    words[-1] = Word(last.morpheme, (*last.parts, *_spoken(symbols[:split])), gap)
    return symbols[split:]


def without(words: Sequence[Word], dropped: set[int]) -> list[Word]:
    """The other words. A pause after a dropped word passes to the word before it."""
    kept: list[Word] = []
    for index, word in enumerate(words):
        if index not in dropped:
            kept.append(word)
        elif kept and word.gap >= Gap.PAUSE > kept[-1].gap:
            kept[-1] = kept[-1]._replace(gap=Gap.PAUSE)
    return kept


ATTRIBUTES = ("surface", "base", "pos", "tag", "form", "key", "first", "last", "shape", "ending", "gap")
_CLOSED = ("助詞", "助動詞", "連体詞", "接続詞", "代名詞", "副詞")
_NO_WORD = np.zeros(len(ATTRIBUTES))


def attribute_codes(words: Sequence[Word], before: int = 0, after: int = 0) -> Floats:
    """A row of ATTRIBUTES for each word, with blank rows for the places beyond either end."""
    return np.array([_NO_WORD] * before + [_codes(word.morpheme, word.gap) for word in words] + [_NO_WORD] * after)


@lru_cache(maxsize=30_000)
def _codes(morpheme: Morpheme, gap: Gap) -> Floats:
    surface, pos = morpheme.surface.strip(), morpheme.pos + morpheme.subpos
    form = morpheme.pos + morpheme.form.partition("-")[0]
    closed = morpheme.pos in _CLOSED or morpheme.subpos in ("非自立可能", "助動詞語幹") or morpheme.detail == "副詞可能"
    key = pos + form + (morpheme.base if closed else morpheme.detail)
    shape = f"{_script(surface[:1])}{_script(surface[-1:])}{min(len(surface), 4)}{morpheme.known}"
    tag = pos + morpheme.detail + morpheme.conjugation.partition("-")[0]
    values = (surface, morpheme.base + morpheme.pos, pos, tag, form, key, surface[:1], surface[-1:], shape)
    return np.array([*map(code, values), code(surface[-2:]), gap], dtype=np.float64)


def _script(letter: str) -> str:
    if letter.isascii():
        return "digit" if letter.isdigit() else "latin"
    return "hiragana" if "ぁ" <= letter <= "ゖ" else "katakana" if "ァ" <= letter <= "ー" else "kanji"
