"""Compares words by how they sound, whatever script they were written in."""

import re
from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz.distance import Levenshtein

from dialogue.text.morphemes import Morpheme, tokenise
from dialogue.text.normalise import spelling_key

_ROWS = {
    "": "アイウエオ", "k": "カキクケコ", "g": "ガギグゲゴ", "s": "サシスセソ", "z": "ザジズゼゾ", "t": "タチツテト",
    "d": "ダヂヅデド", "n": "ナニヌネノ", "h": "ハヒフヘホ", "b": "バビブベボ", "p": "パピプペポ", "m": "マミムメモ",
    "r": "ラリルレロ",
}  # fmt: skip
# One letter a phoneme, so that edit distance counts sounds: S is sh, C is ch, c is ts, N is ン, Q is ッ.
_PHONEMES = str.maketrans(
    {kana: consonant + vowel for consonant, row in _ROWS.items() for kana, vowel in zip(row, "aiueo", strict=True)}
    | {"シ": "Si", "ジ": "ji", "ヂ": "ji", "チ": "Ci", "ツ": "cu", "ヅ": "zu", "フ": "fu", "ヴ": "bu"}
    | {"ヤ": "ya", "ユ": "yu", "ヨ": "yo", "ワ": "wa", "ヲ": "o", "ヰ": "i", "ヱ": "e", "ン": "N", "ッ": "Q"}
    | {"ャ": "_ya", "ュ": "_yu", "ョ": "_yo", "ァ": "_a", "ィ": "_i", "ゥ": "_u", "ェ": "_e", "ォ": "_o"}
    | {"ヮ": "wa", "ヵ": "ka", "ヶ": "ga", "ー": ":"}
)
_GLIDE = re.compile(r"(?<=[SCj])i_y?|(?<=[A-Za-z])[aiueo]_|_")
_LENGTHENED = re.compile(r"(?<=a)a|(?<=[ie])i|(?<=[uo])u|(?<=e)e|(?<=o)o")
_LONG = re.compile(":+")
_BLURRED = str.maketrans("gzdbpjCcfN", "ksthhSSshn", ":Q")


def reading_of(text: str) -> str:
    """The likeliest reading in katakana. Digits and unknown Latin words stay as they are."""
    return join_readings(tokenise(text))


def join_readings(morphemes: Iterable[Morpheme]) -> str:
    return "".join(morpheme.reading for morpheme in morphemes if not morpheme.is_symbol or morpheme.surface == "ー")


@lru_cache(maxsize=20_000)
def sound_key(kana: str) -> str:
    """Phonemes, equal for spellings that are said alike: トウキョウ and とーきょー, ヤイヅ and ヤイズ."""
    phonemes = _GLIDE.sub("", spelling_key(kana).translate(_PHONEMES))
    return _LONG.sub(":", _LENGTHENED.sub(":", phonemes))


def blur(key: str) -> str:
    """A sound key without what is most often misheard or misread: length, doubling and voicing."""
    return key.translate(_BLURRED)


def sound_similarity(a: str, b: str) -> float:
    """From 0 to 1, for two sound keys. A difference that `blur` removes costs a third of any other."""
    return (Levenshtein.normalized_similarity(a, b) + 2 * Levenshtein.normalized_similarity(blur(a), blur(b))) / 3
