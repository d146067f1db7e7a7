"""Sparse vectors and matrices in plain numpy, because importing scipy would slow every start."""

import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Arrays = dict[str, Array]  # all that a fit consists of, and all that is cached
BLOCK_SHIFT = 32  # a feature's key is its block's number above a checksum of its name


@dataclass(frozen=True, slots=True)
class Vector:
    keys: Array  # ascending
    values: Array

    @classmethod
    def of(cls, blocks: Iterable[tuple[int, Mapping[str, float]]]) -> Self:
        """From named features in numbered blocks."""
        found: dict[int, float] = {}
        for block, features in blocks:
            offset = block << BLOCK_SHIFT
            found.update({offset + zlib.crc32(name.encode()): value for name, value in features.items()})
        keys = np.fromiter(found, np.int64, len(found))
        order = keys.argsort()
        return cls(keys[order], np.fromiter(found.values(), np.float32, len(found))[order])


def look_up(table: Array, keys: Array) -> tuple[Array, Array]:
    """Where each key stands in an ascending table, and whether it is there at all."""
    if not len(table):
        return np.zeros(len(keys), np.intp), np.zeros(len(keys), bool)
    places = np.minimum(table.searchsorted(keys), len(table) - 1)
    return places, table[places] == keys


@dataclass(frozen=True, slots=True)
class Matrix:
    """Compressed rows: row i holds `values` in `columns`, both from starts[i] up to starts[i + 1]."""

    starts: Array
    columns: Array
    values: Array

    @classmethod
    def of(cls, vectors: Sequence[Vector]) -> Self:
        return cls(
            np.cumsum([0, *(len(vector.keys) for vector in vectors)]),
            np.concatenate([np.zeros(0, np.int32), *(vector.keys for vector in vectors)]),
            np.concatenate([np.zeros(0, np.float32), *(vector.values for vector in vectors)]),
        )

    @classmethod
    def load(cls, arrays: Arrays, name: str) -> Self:
        return cls(arrays[f"{name}.starts"], arrays[f"{name}.columns"], arrays[f"{name}.values"])

    def arrays(self, name: str) -> Arrays:
        return {f"{name}.starts": self.starts, f"{name}.columns": self.columns, f"{name}.values": self.values}

    def __len__(self) -> int:
        return len(self.starts) - 1

    def row(self, number: int) -> Vector:
        span = slice(self.starts[number], self.starts[number + 1])
        return Vector(self.columns[span], self.values[span])

    def lengths(self, rows: Array) -> Array:
        lengths: Array = self.starts[rows + 1] - self.starts[rows]
        return lengths

    def take(self, rows: Array) -> "Matrix":
        lengths = self.lengths(rows)
        starts = np.concatenate([[0], lengths.cumsum()])
        cells = np.arange(starts[-1]) + np.repeat(self.starts[rows] - starts[:-1], lengths)
        return Matrix(starts, self.columns[cells], self.values[cells])

    def row_of_cells(self) -> Array:
        return np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.starts))

    def transposed(self, width: int) -> "Matrix":
        order = self.columns.argsort(kind="stable")
        starts = np.concatenate([[0], np.bincount(self.columns, minlength=width).cumsum()])
        return Matrix(starts, self.row_of_cells()[order], self.values[order])

    def sum_of_rows(self, weights: Vector, width: int) -> Array:
        """The rows named by the vector's keys, each times its value, added up."""
        chosen = self.take(weights.keys)
        return np.bincount(chosen.columns, chosen.values * np.repeat(weights.values, np.diff(chosen.starts)), width)
