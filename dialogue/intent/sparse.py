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
        checksums: list[int] = []
        values: list[float] = []
        numbers: list[int] = []
        for block, features in blocks:
            checksums += map(zlib.crc32, map(str.encode, features))
            values += features.values()
            numbers += [block << BLOCK_SHIFT] * len(features)
        keys = np.array(checksums, np.int64) + np.array(numbers, np.int64)
        order = keys.argsort()
        return cls(keys[order], np.array(values, np.float32)[order])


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
        firsts, ends = self.starts[rows], self.starts[rows + 1]
        spans = [slice(0), *map(slice, firsts.tolist(), ends.tolist())]
        starts = np.zeros(len(spans), np.int64)
        (ends - firsts).cumsum(out=starts[1:])
        columns, values = self.columns, self.values
        return Matrix(starts, np.concatenate([columns[s] for s in spans]), np.concatenate([values[s] for s in spans]))

    def row_of_cells(self) -> Array:
        return np.arange(len(self), dtype=np.int32).repeat(self.starts[1:] - self.starts[:-1])

    def transposed(self, width: int) -> "Matrix":
        order = self.columns.argsort(kind="stable")
        starts = np.concatenate([[0], np.bincount(self.columns, minlength=width).cumsum()])
        return Matrix(starts, self.row_of_cells()[order], self.values[order])

    def sum_of_rows(self, weights: Vector, width: int) -> Array:
        """The rows named by the vector's keys, each times its value, added up."""
        chosen = self.take(weights.keys)
        factors = weights.values.repeat(chosen.starts[1:] - chosen.starts[:-1])
        return np.bincount(chosen.columns, chosen.values * factors, width)
