"""The names that a driver may say now, as words for the language model."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache

from dialogue.shops import Shop
from dialogue.shops.names import name_forms
from dialogue.text.normalise import spelling_key
from dialogue.voice.language import Word

_SHORTEST = 4  # phonemes


def name_words(shops: Sequence[Shop]) -> list[Word]:
    """`shops` come likeliest first. Chains are left to the vocabulary."""
    words: dict[str, Word] = {}
    for rank, shop in enumerate(shops):
        for word in _forms(shop):
            words.setdefault(word.sound, word._replace(weight=-math.log(6 + 2 * rank)))
    return list(words.values())


@lru_cache(maxsize=4_096)
def _forms(shop: Shop) -> Iterable[Word]:
    token = "<landmark>" if shop.is_landmark else "<shop>"
    return [
        Word(_as_written(shop.name, form.spelling), token, form.sound)
        for form in name_forms(shop)
        if len(form.sound) >= _SHORTEST and (not shop.chain or (shop.branch and form.kind == "full"))
    ]


def _as_written(name: str, key: str) -> str:
    """The part of the name that a spelling key was made from."""
    letters = [(index, keyed) for index, letter in enumerate(name) for keyed in spelling_key(letter)]
    start = "".join(keyed for _, keyed in letters).find(key)
    return key if start < 0 else name[letters[start][0] : letters[start + len(key) - 1][0] + 1]
