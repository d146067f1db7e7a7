"""Finds fillers and word fragments. Rules pick the suspects, and a trained model judges the doubtful ones."""

from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dialogue.parsing.hashing import Templates
from dialogue.parsing.network import Inputs, Network, item_keys
from dialogue.parsing.wording import load_wording
from dialogue.parsing.words import ATTRIBUTES, Gap, Word, attribute_codes
from dialogue.text.morphemes import Morpheme
from dialogue.text.normalise import hiragana, katakana

_LONGEST_FRAGMENT = 4  # kana

# x is the suspect; a and b come before it, y and z after.
_TEMPLATES = Templates(
    [f"{place}.{attribute}" for place in "abxyz" for attribute in ATTRIBUTES] + ["look", "echo", "hesitancy"],
    """
    look+echo x.surface+echo x.surface+x.tag x.surface+hesitancy look+echo+hesitancy x.tag+echo x.surface+x.gap+b.gap
    x.surface+y.tag x.surface+b.key x.surface+y.base x.surface+b.base x.key+b.pos+echo x.key+y.pos+echo
    b.pos+x.pos+y.pos+echo x.surface+y.pos+z.pos x.surface+b.form+y.form a.pos+b.pos+x.surface x.shape+y.shape+echo
    """,
)


class Look(IntEnum):
    """What a word seems to be, out of context."""

    WORD = 0
    KANA = 1  # short enough to be a fragment, if what follows begins the same way
    STRAY = 2  # a lone kana that is no particle or verb
    POSSIBLE_FILLER = 3
    FILLER = 4


class Suspects(NamedTuple):
    fillers: list[int]  # beyond doubt
    doubtful: list[int]
    facts: list[tuple[int, int, int]]  # of each doubtful word: its look, its echo, and how hesitant the turn is


@lru_cache(maxsize=30_000)
def look_of(morpheme: Morpheme) -> Look:
    wording, said = load_wording(), hiragana(morpheme.surface)
    if morpheme.word_class or said in wording.answers:
        return Look.WORD
    if wording.filler.fullmatch(said) and (said == morpheme.surface or morpheme.pos == "感動詞"):
        return Look.FILLER
    if said == morpheme.surface and (wording.possible_filler.fullmatch(said) or morpheme.subpos == "フィラー"):
        return Look.POSSIBLE_FILLER
    if len(said) > _LONGEST_FRAGMENT or not all("ぁ" <= letter <= "ゖ" or letter == "ー" for letter in said):
        return Look.WORD
    lone = said == morpheme.surface and len(said.rstrip("っーゃゅょ")) == 1
    return Look.STRAY if lone and morpheme.pos in ("記号", "感動詞", "名詞", "副詞") else Look.KANA


def find_suspects(words: Sequence[Word]) -> Suspects:
    looks = [look_of(word.morpheme) for word in words]
    fillers = [index for index, look in enumerate(looks) if look == Look.FILLER]
    echoes = _echoes(words, looks)
    doubtful = [
        index
        for index, look in enumerate(looks)
        if (Look.KANA < look < Look.FILLER or index in echoes) and not _points(words, index)
    ]
    signs = len(fillers) + sum(words[index].morpheme.subpos == "フィラー" for index in doubtful)
    facts = [
        (int(looks[index]), echoes.get(index, 0), min(signs - (words[index].morpheme.subpos == "フィラー"), 3))
        for index in doubtful
    ]
    return Suspects(fillers, doubtful, facts)


def _echoes(words: Sequence[Word], looks: Sequence[Look]) -> dict[int, int]:
    """The words in a short run of kana that the next word starts with again (わた私), each with the run's length."""
    echoes: dict[int, int] = {}
    for start, first_look in enumerate(looks):
        if not Look.WORD < first_look < Look.FILLER:
            continue
        said = ""
        for end in range(start + 1, len(words)):
            said += katakana(words[end - 1].morpheme.surface)
            if not Look.WORD < looks[end - 1] < Look.FILLER or len(said) > _LONGEST_FRAGMENT:
                break
            resumed = end + (looks[end] == Look.FILLER and end + 1 < len(words))
            if _starts_with(words[resumed : resumed + 2], said.rstrip("ッ") or said):
                echoes |= dict.fromkeys(range(start, end), len(said))
    return echoes


def _starts_with(words: Sequence[Word], said: str) -> bool:
    first = words[0].morpheme
    if first.reading[:1] != said[0] or first.reading == said or first.is_function_word:
        return False
    reading = "".join(word.morpheme.reading for word in words)
    return reading.startswith(said) or first.pronunciation.startswith(said)


def _points(words: Sequence[Word], index: int) -> bool:
    """Whether this is the あの of あの店, or the ん of 次のん."""
    if index and (words[index - 1].morpheme.surface, words[index].morpheme.surface) == ("の", "ん"):
        return words[index - 1].gap == words[index].gap == Gap.NONE
    if words[index].morpheme.surface not in ("あの", "その") or words[index].gap >= Gap.PAUSE:
        return False
    pointed_at = load_wording().pointed_at
    for word in words[index + 1 : index + 4]:
        if word.morpheme.surface in pointed_at or word.morpheme.word_class in ("genre", "chain", "shop"):
            return True
        if word.morpheme.pos not in ("名詞", "接頭辞"):
            break
    return False


def disfluency_inputs(words: Sequence[Word], suspects: Suspects) -> Inputs:
    """A row for each doubtful word."""
    codes, facts = attribute_codes(words, before=2, after=2), np.array(suspects.facts)
    slots = np.array(suspects.doubtful)[:, None] + np.arange(5)
    values = np.concatenate([codes[slots].reshape(len(slots), -1), facts], axis=1)
    return Inputs(item_keys(codes), slots, facts, _TEMPLATES.keys(values))


def find_disfluent(network: Network, words: Sequence[Word]) -> set[int]:
    suspects = find_suspects(words)
    if not suspects.doubtful:
        return set(suspects.fillers)
    scores = network.scores(disfluency_inputs(words, suspects))[:, 0].tolist()
    return {*suspects.fillers, *(index for index, score in zip(suspects.doubtful, scores, strict=True) if score > 0)}
