"""What the learned similarity compares: an utterance and its context, as weighted features in a few blocks."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from dialogue.datafiles import Checked, load_data
from dialogue.intent.corpus import SYSTEM, USER, Utterance
from dialogue.intent.sparse import Vector
from dialogue.intent.word_groups import groups_of
from dialogue.parsing import Parse
from dialogue.text.morphemes import Morpheme, tokenise
from dialogue.text.normalise import katakana
from dialogue.text.vocabulary import load_vocabulary

Bag = dict[str, float]

NAME_CLASSES = ("shop", "landmark")  # their spelling says nothing about the intention
LITERAL = 0.5  # what a genre, dish, chain, facility or numeral counts for as itself, beside its class
DISFLUENT = 0.15  # what a filler, a fragment or an abandoned word counts for
_REMEMBERED_TURNS = 4
_REMEMBERED_CHARACTERS = 300  # of each earlier turn, from its end
# One private-use character stands for each class, so that it takes one place in an n-gram of characters.
_SIGNS = {name: chr(0xE000 + n) for n, name in enumerate(("shop", "landmark", "genre", "chain", "dish", "facility"))}


class Block(IntEnum):
    MORPHEMES = 0
    DEPENDENCIES = 1
    WORD_CLASSES = 2
    CHARACTERS = 3
    READINGS = 4
    GRAMMAR = 5
    RELATED_WORDS = 6
    SYSTEM_TURN = 7
    QUESTION = 8
    ECHO = 9
    EARLIER_TURNS = 10


BLOCK_NAMES = tuple(block.name.lower() for block in Block)
FIRST_CONTEXT_BLOCK = int(Block.SYSTEM_TURN)


def describe(parse: Parse, history: Sequence[Utterance] = (), literally: bool = True) -> Vector:
    """Unless `literally`, a genre, dish, chain, facility or numeral counts only as its class."""
    fluent = [unit for unit in parse.bunsetsu if not (unit.disfluent or unit.abandoned)]
    said = _words(morpheme for unit in parse.bunsetsu for morpheme in unit.morphemes)
    meant = _words(morpheme for unit in fluent for morpheme in unit.morphemes) or said
    views = [(said, False, DISFLUENT)] if len(said) > len(meant) else []
    if literally and any(map(_sign, meant)):
        views.append((meant, True, LITERAL))
    views.append((meant, False, 1.0))
    bags: dict[int, Bag] = defaultdict(dict)
    for words, literal, weight in views:  # from the lightest up, so that a feature keeps its highest weight
        for block, names in _wording(words, literal).items():
            bags[block].update(dict.fromkeys(names, weight))
    bags[Block.DEPENDENCIES] = dict.fromkeys(_dependencies(parse), 1.0)
    bags[Block.WORD_CLASSES] = dict.fromkeys(_classes(meant), 1.0)
    for block, names in _context(meant, history[-_REMEMBERED_TURNS:]).items():
        bags[block] = dict.fromkeys(names, 1.0)
    return Vector.of(bags.items())


def _words(morphemes: Iterable[Morpheme]) -> list[Morpheme]:
    """A recogniser writes punctuation as it likes, so it is left out."""
    return [morpheme for morpheme in morphemes if not morpheme.is_symbol]


class _Distinct(Checked):
    genres: tuple[str, ...]


@cache
def _distinct_signs() -> dict[str, str]:
    genres = load_data("intent/distinct_genres.yml", _Distinct).genres
    return {genre: chr(0xE100 + number) for number, genre in enumerate(genres)}


def class_sign(word: Morpheme) -> str:
    """The same for the words that count as the same; empty for a word of no class."""
    distinct = _distinct_signs().get(word.value) if word.word_class == "genre" else None
    return distinct or _SIGNS.get(word.word_class, word.word_class)


def _sign(word: Morpheme, literal: bool = False) -> str:
    """What stands in the word's place, if anything."""
    if literal and word.word_class not in NAME_CLASSES:
        return ""
    return class_sign(word) if word.word_class else "0" * (word.subpos == "数詞")


def _wording(words: Sequence[Morpheme], literal: bool) -> dict[Block, list[str]]:
    if not words:
        return {}
    signed = [(_sign(word, literal), word) for word in words]
    bases = [sign or word.value or word.base for sign, word in signed]
    spelling = "".join(sign or katakana(word.surface.lower()) for sign, word in signed)
    sounds = "".join(sign or word.reading for sign, word in signed)
    tags = [word.base if word.is_function_word else word.pos + word.subpos + word.detail for word in words]
    content = [(base, word) for base, word in zip(bases, words, strict=True) if not word.is_function_word]
    plain = [(base, word) for base, word in content if base in (word.value, word.base)]
    return {
        Block.MORPHEMES: bases + _pairs(bases) + _pairs([base for base, _ in content]),
        Block.CHARACTERS: [*spelling, *_ngrams(spelling)],
        Block.READINGS: _ngrams(sounds),
        Block.GRAMMAR: tags + _pairs(tags),
        Block.RELATED_WORDS: [group for base, word in plain for group in groups_of(base) or groups_of(word.surface)],
    }


def _pairs(words: Sequence[str]) -> list[str]:
    return [f"{first} {second}" for first, second in pairwise(["^", *words, "$"])]


def _ngrams(letters: str) -> list[str]:
    text = f"^{letters}$"
    return [text[start : start + size] for size in (2, 3) for start in range(len(text) - size + 1)]


def _dependencies(parse: Parse) -> list[str]:
    heads = [_sign(unit.content) or unit.content.base for unit in parse.bunsetsu]
    return [
        f"{heads[number]} {heads[unit.head] if unit.head >= 0 else ''}"
        for number, unit in enumerate(parse.bunsetsu)
        if not (unit.disfluent or unit.abandoned)
    ]


def _classes(words: Sequence[Morpheme]) -> list[str]:
    classes = [word.word_class for word in words if word.word_class]
    genres = [word.value for word in words if word.word_class == "genre"]
    return classes + [load_vocabulary().lineage(genre)[-1] for genre in genres]


class _Remembered(NamedTuple):
    words: list[str]
    content: list[str]
    nouns: set[str]


@lru_cache(maxsize=512)
def _remembered(text: str) -> _Remembered:
    morphemes = tokenise(text[-_REMEMBERED_CHARACTERS:])
    words = [word for word in morphemes if not word.is_symbol or word.surface == "?"]
    content = [word.base for word in words if not word.is_function_word]
    return _Remembered([word.base for word in words], content, _nouns(words))


def _nouns(words: Sequence[Morpheme]) -> set[str]:
    return {word.base for word in words if word.pos == "名詞"}


def _context(words: Sequence[Morpheme], recent: Sequence[Utterance]) -> dict[Block, list[str]]:
    if any(turn.speaker == SYSTEM and turn.intent for turn in recent):
        # Intentions stand for the system's turns, because a running system has a wording of its own. They count only
        # together with a word, so they say nothing about an utterance whose words are unknown.
        asked_for = [turn.intent for turn in recent[-1:] if turn.speaker == SYSTEM]
        content = [_sign(word) or word.base for word in words if not word.is_function_word]
        return {Block.SYSTEM_TURN: [f"{intent}: {word}" for intent in asked_for for word in content]}
    last = {turn.speaker: _remembered(turn.text) for turn in recent}
    earlier = [word for turn in recent for word in _remembered(turn.text).content]
    blocks = {
        Block.EARLIER_TURNS: earlier + [f"{USER}:{word}" for word in last[USER].content] if USER in last else earlier
    }
    if asked := last.get(SYSTEM):
        nouns = _nouns(words)
        blocks[Block.SYSTEM_TURN] = asked.words + _pairs(asked.words)
        # How the system's turn ends tells what kind of answer it invites, unless the user has spoken since.
        blocks[Block.QUESTION] = [" ".join([recent[-1].speaker, *asked.words[::-1][:size]]) for size in range(6)]
        blocks[Block.ECHO] = [f"echoed {min(len(nouns & asked.nouns), 3)}", f"new {min(len(nouns - asked.nouns), 4)}"]
    return blocks
