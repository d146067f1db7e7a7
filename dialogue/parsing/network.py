"""The one kind of model behind every learned decision: a small neural network beside a linear model."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dialogue.parsing.hashing import Floats, Ints, look_up


class Inputs(NamedTuple):
    """The decisions to make in one sentence, a row each."""

    items: Ints  # the attribute keys of each word or bunsetsu
    slots: Ints  # for each row, the items that it looks at
    facts: Ints  # for each row, small numbers (under FACT_VALUES) such as a distance
    conjunctions: Ints  # for each row, the keys of the linear model's features


FACT_VALUES = 16


def item_keys(codes: Floats) -> Ints:
    """Keep equal codes in different columns apart."""
    keys: Ints = codes.astype(np.uint32) + (np.arange(1, codes.shape[1] + 1, dtype=np.uint32) << 24)
    return keys


def spread(values: Ints, size: int) -> Ints:
    """Row numbers in a table that is shared by the columns of `values`."""
    return values + np.arange(0, values.shape[1] * size, size)


@dataclass(frozen=True)
class Network:
    """The two halves are trained apart and their scores added, which does better than either."""

    vocabulary: Ints
    embeddings: Floats
    projection: Floats  # an item's vector to its share of the first layer, for every slot
    facts: Floats
    hidden: Floats
    bias: Floats
    output: Floats
    linear: Floats

    def scores(self, inputs: Inputs) -> Floats:
        vectors = self.embeddings.take(look_up(self.vocabulary, inputs.items).T, axis=0).sum(axis=0)
        shares = (vectors @ self.projection).reshape(-1, len(self.hidden))
        slot_count = inputs.slots.shape[1]
        first = shares.take((inputs.slots * slot_count + np.arange(slot_count)).T, axis=0).sum(axis=0)
        first += self.facts.take(spread(inputs.facts, FACT_VALUES).T, axis=0).sum(axis=0)
        second = np.maximum(np.maximum(first, 0) @ self.hidden + self.bias, 0)
        linear = self.linear.take(inputs.conjunctions.T & (len(self.linear) - 1), axis=0).sum(axis=0)
        scores: Floats = second @ self.output + linear
        return scores
