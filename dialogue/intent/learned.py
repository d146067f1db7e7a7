"""The default method: a similarity to every stored example, with a fitted weight for each example.

An intent's support is Σ weight(example, intent) · similarity(utterance, example). The similarity is a dot product,
so the sum over the examples is done once, at fitting, and leaves a table with a row for each feature.
"""

from collections.abc import Sequence

import numpy as np

from dialogue.intent.corpus import Utterance
from dialogue.intent.features import Block, describe
from dialogue.intent.index import Index, Space, compare, highest, wording_of
from dialogue.intent.method import MATCHES, Closeness, Sample, Verdict, softmax
from dialogue.intent.ngrams import IntentNgrams
from dialogue.intent.sparse import BLOCK_SHIFT, Array, Arrays, Vector
from dialogue.parsing import Parse

USUAL_MIX = (4.0, 3.0, 0.6)  # of the rows of `evidence`
_FAR = 0.2  # an utterance with no example as similar as this is out of scope
_CANDIDATES = 10  # examples that are compared exactly: so many of the likeliest intent, and so many of any


class LearnedMethod:
    def __init__(self, sample: Sample, arrays: Arrays) -> None:
        self._sample = sample
        self.space = Space.load(arrays)
        self._index = Index.load(arrays)
        self._ngrams = IntentNgrams(arrays)
        self._table, self._table_rows, self._bias = arrays["table"], arrays["table_rows"], arrays["bias"]
        self._mix = arrays["mix"]

    def judge(self, parse: Parse, history: Sequence[Utterance]) -> Verdict:
        described = describe(parse, history)
        placed = self.space.place(described)
        wording = wording_of(self.space, described, placed)
        similarities = self._index.estimate(wording)
        support = placed.values @ self._table[self._table_rows[placed.keys]].astype(np.float32) + self._bias
        nearest = self._sample.best_of_each_intent(similarities)
        logits = self._mix @ evidence(support, nearest, self._ngrams.lift(history))
        if (outside := self._sample.out_of_scope) is not None and nearest.max() < _FAR:
            logits[outside] = max(logits[outside], logits.max() + 1)
        return Verdict(softmax(logits), self._closest(wording, similarities, int(logits.argmax())))

    def similarities(self, parse: Parse) -> Array:
        described = describe(parse)
        return self._index.estimate(wording_of(self.space, described, self.space.place(described)))

    def _closest(self, wording: Vector, similarities: Array, intent: int) -> list[Closeness]:
        start, end = self._sample.bounds[intent : intent + 2]
        its_own = start + highest(similarities[start:end], _CANDIDATES)
        candidates = np.concatenate([its_own, highest(similarities, _CANDIDATES)])
        parts = compare(wording, self.space.keys[wording.keys] >> BLOCK_SHIFT, self._index.rows.take(candidates))
        scores = parts.sum(axis=1)
        order = [scores[: len(its_own)].argmax(), *(-scores).argsort(kind="stable")]
        rows = list({candidates[row]: row for row in order}.values())[:MATCHES]
        return [Closeness(int(candidates[row]), min(float(scores[row]), 1.0), named_parts(parts[row])) for row in rows]


def named_parts(parts: Array) -> dict[str, float]:
    return {block.name.lower(): part for block, part in zip(Block, parts.tolist(), strict=False)}


def evidence(support: Array, nearest: Array, lift: Array) -> Array:
    """What speaks for each intent. Context helps an intent only as far as one of its examples is near."""
    return np.stack([support, nearest, lift * np.minimum(nearest / 0.4, 1)])
