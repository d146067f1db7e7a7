"""Reads a hypothesis again by its sound: likely sentences that sound like it, such as 駐車場 for ジューサジョウ."""

import heapq
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from dialogue.speech.phonetics import distances, morae
from dialogue.text.normalise import PAUSE
from dialogue.voice.language import EDGE, NUMBER, UNKNOWN, LanguageModel, Word

# Log probabilities.
_UNKNOWN_WORD, _UNKNOWN_PHONEME = -3.0, -0.9
_RARE_MEMBER = -7.0
_NUMBER = -2.5
_REPLACEMENT = -0.7

_LONGEST_WORD = 14  # morae
_WORDS_AT_A_PLACE = 40
_BEAM = 8
_READINGS = 4
_COARSE = str.maketrans("gzdbpjCcfNm", "ksthhSSshnn", ":Q")


@dataclass(frozen=True)
class Reading:
    text: str
    sound: str
    likelihood: float  # the language model's log probability, less a little for each word replaced


Arc = tuple[int, Word, float]  # where it ends, the word, and the log probability of hearing that stretch for it
Path = tuple[float, float, tuple[tuple[int, Word], ...]]  # its score, its likelihood, and its words with their ends


class WordIndex:
    """Finds the words that sound like each of many stretches."""

    def __init__(self, words: Sequence[Word]) -> None:
        self._words = sorted(words, key=lambda word: len(word.sound.translate(_COARSE)))
        self._keys = [word.sound.translate(_COARSE) for word in self._words]
        self._lengths = np.array([len(key) for key in self._keys])

    def near(self, sounds: Sequence[str]) -> list[tuple[str, Word]]:
        by_length: dict[int, list[str]] = defaultdict(list)
        for sound in sounds:
            by_length[len(sound.translate(_COARSE))].append(sound)
        pairs = []
        for length, group in by_length.items():
            edits = _edits_allowed(length)
            first, last = self._lengths.searchsorted([length - edits, length + edits + 1])
            keys = [sound.translate(_COARSE) for sound in group]
            found = cdist(keys, self._keys[first:last], scorer=Levenshtein.distance, score_cutoff=edits, dtype=np.uint8)
            rows, columns = (found <= edits).nonzero()
            pairs += [
                (group[i], self._words[j]) for i, j in zip(rows.tolist(), (columns + first).tolist(), strict=True)
            ]
        return pairs


def _edits_allowed(length: int) -> int:
    return min(5, (length + 1) // 3)


class Respeller:
    def __init__(self, model: LanguageModel) -> None:
        self._model = model
        self._index = WordIndex(model.words)
        self._priors = {word.token: model.log_probability((), word.token) for word in model.words}

    def readings(self, hypotheses: Sequence[Sequence[Word]], names: Sequence[Word], strictness: float) -> list[Reading]:
        """Each hypothesis as it stands and as it may have been meant. `strictness` is what one edit costs."""
        pieces = [[mora for word in words for mora in morae(word.sound)] for words in hypotheses]
        stretches = {"".join(heard[start:end]) for heard in pieces for start, end in _spans(len(heard))}
        similar = self._similar(sorted(stretches), names, strictness)
        readings: dict[str, Reading] = {}
        for words, heard in zip(hypotheses, pieces, strict=True):
            own, marks = self._own_arcs(words)
            arcs = [self._best_arcs(heard, start, similar) + own[start] for start in range(len(heard))]
            for _, likelihood, path in (*self._search(arcs), *self._search(own)):
                text = _spell(path, marks)
                if text not in readings or readings[text].likelihood < likelihood:
                    readings[text] = Reading(text, "".join(word.sound for _, word in path), likelihood)
        return list(readings.values())

    def _similar(
        self, stretches: list[str], names: Sequence[Word], strictness: float
    ) -> dict[str, list[tuple[float, Word, float]]]:
        """For each stretch its similar words, each with a rough merit and the log probability of the mishearing."""
        pairs = self._index.near(stretches) + WordIndex(names).near(stretches)
        costs = distances([sound for sound, _ in pairs], [word.sound for _, word in pairs]) * -strictness + _REPLACEMENT
        similar = defaultdict(list)
        for (sound, word), cost in zip(pairs, costs.tolist(), strict=True):
            merit = cost + word.weight + self._priors.get(word.token, -5.0) - _UNKNOWN_PHONEME * len(sound)
            similar[sound].append((merit, word, cost))
        return similar

    @staticmethod
    def _best_arcs(heard: list[str], start: int, similar: dict[str, list[tuple[float, Word, float]]]) -> list[Arc]:
        ends = enumerate(accumulate(heard[start : start + _LONGEST_WORD]), start + 1)
        found = [(merit, end, word, cost) for end, sound in ends for merit, word, cost in similar.get(sound, ())]
        return [(end, word, cost) for _, end, word, cost in heapq.nlargest(_WORDS_AT_A_PLACE, found)]

    def _own_arcs(self, words: Sequence[Word]) -> tuple[list[list[Arc]], dict[int, str]]:
        """The hypothesis's own words, and the places of its pauses and commas."""
        arcs: list[list[Arc]] = []
        marks: dict[int, str] = {}
        for word in words:
            if length := len(morae(word.sound)):
                arcs += [[(len(arcs) + length, self._weighed(word), 0.0)], *([] for _ in range(length - 1))]
            elif word.text in (PAUSE, "、", "。", "?", "!") and marks.get(len(arcs)) != PAUSE:
                marks[len(arcs)] = PAUSE if word.text == PAUSE else "、"
        return arcs, marks

    def _weighed(self, word: Word) -> Word:
        if not self._model.knows(word.token):
            return word._replace(token=UNKNOWN, weight=_UNKNOWN_WORD + _UNKNOWN_PHONEME * len(word.sound))
        # No number is likelier than another for having been in the examples.
        least = _NUMBER if word.token.startswith(NUMBER) else _RARE_MEMBER if word.token.startswith("<") else 0.0
        return word._replace(weight=max(least, self._model.weight(word) or -math.inf))

    def _search(self, arcs: Sequence[Sequence[Arc]]) -> list[Path]:
        """Viterbi, over the last two words."""
        log_probability = self._model.log_probability
        reached: list[dict[tuple[str, str], Path]] = [{} for _ in range(len(arcs) + 1)]
        reached[0][EDGE, EDGE] = (0.0, 0.0, ())
        for start, leaving in enumerate(arcs):
            for history, (score, likelihood, path) in _best(reached[start]):
                for end, word, cost in leaving:
                    step = log_probability(history, word.token) + word.weight
                    rival = reached[end].get(state := (history[1], word.token))
                    if rival is None or rival[0] < score + step + cost:
                        reached[end][state] = (
                            score + step + cost,
                            likelihood + step + _REPLACEMENT * bool(cost),
                            (*path, (end, word)),
                        )
        ended = [
            (score + (step := log_probability(history, EDGE)), likelihood + step, path)
            for history, (score, likelihood, path) in reached[-1].items()
        ]
        return heapq.nlargest(_READINGS, ended)


def _best(paths: dict[tuple[str, str], Path]) -> list[tuple[tuple[str, str], Path]]:
    ranked = heapq.nlargest(_BEAM, paths.items(), key=lambda item: item[1][0])
    return [item for item in ranked if item[1][0] > ranked[0][1][0] - 8]


def _spans(length: int) -> list[tuple[int, int]]:
    return [(start, end) for start in range(length) for end in range(start + 1, min(length, start + _LONGEST_WORD) + 1)]


def _spell(path: Sequence[tuple[int, Word]], marks: dict[int, str]) -> str:
    """A comma stays if it falls between two words; a pause moves there."""
    text, start = "", 0
    for end, word in path:
        paused = any(marks.get(place) == PAUSE for place in range(start + 1, end + 1))
        text += word.text + (PAUSE if paused else marks.get(end, ""))
        start = end
    return text.rstrip(f"、{PAUSE}")
