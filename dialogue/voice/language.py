"""What drivers are likely to say: word trigrams of the examples, in which a class's words stand for each other."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from dialogue.speech.reading import pronounce
from dialogue.text.lexicon import Lexicon
from dialogue.text.morphemes import Morpheme
from dialogue.text.sound import reading_of, sound_key
from dialogue.text.vocabulary import Entry, Vocabulary

EDGE, UNKNOWN, NUMBER = "<edge>", "<unknown>", "<number>"
_DISCOUNT = 0.8
_KANA = re.compile("[ァ-ヶー]+")
_STANDARD_NAME, _OTHER_NAME = 2.0, 0.5  # what a vocabulary word counts for beside its uses in the examples


class Word(NamedTuple):
    text: str
    token: str  # what the trigrams count: the text, or a class such as <genre> or <number>円
    sound: str  # empty for punctuation and pauses
    weight: float = 0.0  # the log of its share of its class


def words_of(text: str, lexicon: Lexicon) -> list[Word]:
    """A number and its counters make one word, since they are read together: 二つ目, 4時."""
    words: list[Word] = []
    for morpheme in lexicon.analyse(text):
        counting = bool(words) and words[-1].token.startswith(NUMBER)
        is_figure = morpheme.subpos == "数詞" and morpheme.surface not in ("何", "なん")
        if counting and (
            _is_counter(morpheme) or (words[-1].token == NUMBER and (is_figure or morpheme.surface in ",."))
        ):
            whole = words[-1].text + morpheme.surface
            token = words[-1].token + (morpheme.base if _is_counter(morpheme) else "")
            words[-1] = Word(whole, token, sound_key(pronounce(whole)))
        elif morpheme.is_symbol:
            words.append(Word(morpheme.surface, "", ":" * (morpheme.surface == "ー")))
        else:
            token = f"<{morpheme.word_class}>" if morpheme.word_class else NUMBER if is_figure else morpheme.surface
            said = morpheme.pronunciation if _KANA.fullmatch(morpheme.pronunciation) else pronounce(morpheme.surface)
            words.append(Word(morpheme.surface, token, sound_key(said) or "?"))
    return words


def _is_counter(morpheme: Morpheme) -> bool:
    return not morpheme.word_class and ("助数詞" in morpheme.detail or morpheme.pos == "接尾辞")


class LanguageModel:
    def __init__(self, sentences: Iterable[Sequence[Word]], vocabulary: Vocabulary) -> None:
        said = [[word for word in sentence if word.token] for sentence in sentences]
        self._follow = _count_trigrams([word.token for word in sentence] for sentence in said)
        self._totals = {history: counts.total() for history, counts in self._follow.items()}
        self.words = _weigh(Counter(word for sentence in said for word in sentence), vocabulary)
        self._weights = {(word.token, word.text): word.weight for word in self.words}
        self.log_probability = lru_cache(100_000)(self._log_probability)

    def knows(self, token: str) -> bool:
        return token in self._follow[()]

    def weight(self, word: Word) -> float | None:
        return self._weights.get((word.token, word.text))

    def _log_probability(self, history: tuple[str, ...], token: str) -> float:
        """Interpolated Kneser-Ney. An unknown word has the chance that its place holds a word not seen there."""
        probability = 1.0 if token == UNKNOWN else 0.0
        for start in range(len(history), -1, -1):
            if counts := self._follow.get(history[start:]):
                own = max(counts.get(token, 0) - _DISCOUNT, 0)
                probability = (own + _DISCOUNT * len(counts) * probability) / self._totals[history[start:]]
        return math.log(probability + 1e-9)


def _count_trigrams(sentences: Iterable[list[str]]) -> dict[tuple[str, ...], Counter[str]]:
    follow: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
    for sentence in sentences:
        tokens = [EDGE, EDGE, *sentence, EDGE]
        for first, second, token in zip(tokens, tokens[1:], tokens[2:], strict=False):
            # A shorter history counts a word once for each longer history that it has followed.
            for history in ((first, second), (second,), ()):
                follow[history][token] += 1
                if follow[history][token] > 1:
                    break
    return dict(follow)


def _weigh(uses: Counter[Word], vocabulary: Vocabulary) -> list[Word]:
    """Every word that can be put into a hypothesis. Names are not among them: they come from the database."""
    counts: dict[tuple[str, str], float] = defaultdict(float)
    spellings: dict[tuple[str, str], str] = {}
    classes: dict[str, Iterable[tuple[str, Entry]]] = {
        "<genre>": vocabulary.genres.items(),
        "<chain>": vocabulary.chains.items(),
        "<dish>": vocabulary.dishes.items(),
        "<facility>": vocabulary.facilities.items(),
    }
    listed = [
        (
            Word(text, token, _sound(text, entry.reading if text == name else "")),
            _STANDARD_NAME if text == name else _OTHER_NAME,
        )
        for token, entries in classes.items()
        for name, entry in entries
        for text in (entry.words if token == "<facility>" else (name, *entry.words))
    ]
    for word, count in (*((word, count**0.7) for word, count in uses.most_common()), *listed):
        if word.token not in ("<shop>", "<landmark>") and word.sound.isascii() and word.sound not in ("", "?"):
            counts[word.token, word.sound] += count
            spellings.setdefault((word.token, word.sound), word.text)
    totals: dict[str, float] = defaultdict(float)
    for (token, _), share in counts.items():
        totals[token] += share
    return [
        Word(spellings[token, sound], token, sound, math.log(count / totals[token]))
        for (token, sound), count in counts.items()
    ]


def _sound(text: str, reading: str) -> str:
    reading = reading or reading_of(text)
    return sound_key(reading if _KANA.fullmatch(reading) else pronounce(text))
