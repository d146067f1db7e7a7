"""The pairs of bunsetsu that the learned model scores, with the indices for reading their features at once."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from dialogue.parsing.hashing import Floats, Ints
from dialogue.parsing.network import slot_rows

FARTHEST_LEFT = 4  # bunsetsu
_DISTANCES = (-3, -2, -1, 0, 1, 2, 3, 4, 6, 10)  # the least distance of each class
POSITIONS = (*(f"from{distance}" for distance in _DISTANCES), "rest", "place", "distance")


class Candidates(NamedTuple):
    """A row for each pair, by dependent and then by head. A bunsetsu paired with itself has no head."""

    dependents: Ints
    starts: Ints  # each dependent's first row
    cells: Ints  # in a square table of dependents by heads
    rightward: Floats
    items: Ints  # the dependent, the candidate and the bunsetsu after that
    slots: Ints  # those, the other neighbours, and the last bunsetsu
    positions: Floats
    near: Ints  # cells in a table of running totals: a count is the far cell less the near one
    far: Ints


@lru_cache(maxsize=256)
def candidates_of(size: int, sentence_ends: tuple[int, ...], afterthought: bool, flag_count: int) -> Candidates:
    """Any later bunsetsu, none, or a near sentence end to the left; for a final afterthought, any near bunsetsu."""
    offsets = np.arange(size) - np.arange(size)[:, None]
    leftward = np.zeros((size, size), bool)
    leftward[:, list(sentence_ends)] = True
    leftward[-1] |= afterthought
    i, j = np.nonzero((offsets >= 0) | (leftward & (offsets >= -FARTHEST_LEFT)))
    items = np.column_stack([i, j, j + 1, i + 1, i - 1, j - 1, np.full_like(i, size - 1)]) % (size + 1)
    classes = np.searchsorted(_DISTANCES, np.maximum(j - i, _DISTANCES[0]), side="right") - 1
    positions = [np.eye(len(_DISTANCES))[classes], np.minimum(size - 1 - j, 3), np.minimum(i, 3), classes - 3]
    return Candidates(
        i,
        np.searchsorted(i, np.arange(size)),
        i * size + j,
        (j > i).astype(np.float64),
        np.ascontiguousarray(items[:, :3]),
        slot_rows(items),
        np.column_stack(positions).astype(np.float32),
        *_count_cells(i, j, size, flag_count),
    )


def _count_cells(i: Ints, j: Ints, size: int, flag_count: int) -> tuple[Ints, Ints]:
    """The table has a column for each flag, then twice one for each bunsetsu: who ends like it, who is of its kind.

    The counts are each flag between the two, the first flag after the candidate, and between the two those that
    end like the dependent and those of the candidate's kind.
    """
    columns = np.column_stack([np.tile([*range(flag_count), 0], (len(i), 1)), flag_count + i, flag_count + size + j])
    near = np.repeat(np.minimum(i, j)[:, None], columns.shape[1], axis=1)
    far = np.maximum(np.maximum(i, j)[:, None] - 1, near)
    near[:, flag_count], far[:, flag_count] = j, size - 1
    width = flag_count + 2 * size
    return near * width + columns, far * width + columns
