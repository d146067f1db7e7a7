"""The examples as points in the space of features, and the search for those closest to an utterance."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from dialogue.intent.features import FIRST_CONTEXT_BLOCK, Block
from dialogue.intent.sparse import BLOCK_SHIFT, Array, Arrays, Matrix, Vector, look_up

# Each block's weight in the similarity, chosen by cross-validation inside the training sets.
BLOCK_WEIGHTS = {
    Block.MORPHEMES: 1.2,
    Block.DEPENDENCIES: 0.15,
    Block.WORD_CLASSES: 0.15,
    Block.CHARACTERS: 1.2,
    Block.READINGS: 0.7,
    Block.GRAMMAR: 0.4,
    Block.RELATED_WORDS: 0.7,
    Block.SYSTEM_TURN: 0.4,
    Block.QUESTION: 0.7,
    Block.ECHO: 0.35,
    Block.EARLIER_TURNS: 0.6,
}
_RARITY = 0.85  # the power of the inverse document frequency
_POSTINGS = 25_000  # how much of the inverted index one search reads, rarest features first


@dataclass(frozen=True)
class Space:
    """The features that the examples have, each weighted by how rare it is."""

    keys: Array
    rarity: Array  # one more than the keys: the last is for a feature that no example has
    weights: Array  # of the blocks

    @classmethod
    def of(cls, described: Sequence[Vector], weights: dict[Block, float]) -> Self:
        keys, counts = np.unique(np.concatenate([vector.keys for vector in described]), return_counts=True)
        rarity = (1 + np.log((1 + len(described)) / (1 + np.append(counts, 0)))) ** _RARITY
        return cls(keys, rarity.astype(np.float32), np.array([weights[block] for block in Block]))

    @classmethod
    def flat(cls) -> Self:
        """A space in which no feature is rarer than another."""
        return cls(np.zeros(0, np.int64), np.ones(1, np.float32), np.array(list(BLOCK_WEIGHTS.values())))

    @classmethod
    def load(cls, arrays: Arrays) -> Self:
        return cls(arrays["keys"], arrays["rarity"], arrays["block_weights"])

    def arrays(self) -> Arrays:
        return {"keys": self.keys, "rarity": self.rarity, "block_weights": self.weights}

    def weigh(self, described: Vector) -> Vector:
        """A wording with no context as a vector of length 1, under the features' own keys."""
        values = self._weighed(described, *look_up(self.keys, described.keys))
        return Vector(described.keys, values / self.length(described))

    def place(self, described: Vector) -> Vector:
        """The known features, under their column numbers."""
        columns, known = look_up(self.keys, described.keys)
        return Vector(columns[known].astype(np.int32), self._weighed(described, columns, known)[known])

    def _weighed(self, described: Vector, columns: Array, known: Array) -> Array:
        """Each block gets the length of its weight. Unknown features count towards it, and so weaken the rest."""
        values = described.values * self.rarity[np.where(known, columns, -1)]
        blocks = described.keys >> BLOCK_SHIFT
        squares = np.bincount(blocks, values * values, len(Block))
        weighed: Array = (values * np.sqrt(self.weights[blocks] / squares[blocks])).astype(np.float32)
        return weighed

    @cached_property
    def wording_width(self) -> int:
        """The columns before this one describe the utterance, and the rest its context."""
        return int(self.keys.searchsorted(FIRST_CONTEXT_BLOCK << BLOCK_SHIFT))

    def length(self, described: Vector) -> float:
        """The length of the utterance's own part of the weighed vector."""
        present = np.bincount(described.keys >> BLOCK_SHIFT, minlength=len(Block))[:FIRST_CONTEXT_BLOCK] > 0
        return float(self.weights[:FIRST_CONTEXT_BLOCK][present].sum()) ** 0.5 or 1.0


@dataclass(frozen=True)
class Index:
    """The wording of every example as a vector of length 1, so that a dot product is a cosine."""

    rows: Matrix
    postings: Matrix

    @classmethod
    def of(cls, wordings: Sequence[Vector], width: int) -> Self:
        rows = Matrix.of(wordings)
        return cls(rows, rows.transposed(width))

    @classmethod
    def load(cls, arrays: Arrays) -> Self:
        return cls(Matrix.load(arrays, "rows"), Matrix.load(arrays, "postings"))

    def arrays(self) -> Arrays:
        return self.rows.arrays("rows") | self.postings.arrays("postings")

    def estimate(self, wording: Vector) -> Array:
        """The similarity to every example, without the commonest features where those would take long."""
        lengths = self.postings.lengths(wording.keys)
        order = lengths.argsort(kind="stable")
        chosen = order[: max(3, lengths[order].cumsum().searchsorted(_POSTINGS))]
        return self.postings.sum_of_rows(Vector(wording.keys[chosen], wording.values[chosen]), len(self.rows))


def compare(wording: Vector, blocks: Array, examples: Matrix) -> Array:
    """The exact similarity to some examples: a row for each, with a column for each block's part in it."""
    places, shared = look_up(wording.keys, examples.columns)
    places = places[shared]
    cells = examples.row_of_cells()[shared] * FIRST_CONTEXT_BLOCK + blocks[places]
    parts = np.bincount(cells, examples.values[shared] * wording.values[places], len(examples) * FIRST_CONTEXT_BLOCK)
    return parts.reshape(len(examples), FIRST_CONTEXT_BLOCK)


def wording_of(space: Space, described: Vector, placed: Vector) -> Vector:
    end = placed.keys.searchsorted(space.wording_width)
    return Vector(placed.keys[:end], placed.values[:end] / space.length(described))


def highest(scores: Array, count: int) -> Array:
    """The places of the highest scores, in no order."""
    return np.argpartition(-scores, count)[:count] if count < len(scores) else np.arange(len(scores))
