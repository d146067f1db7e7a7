"""Features as numbers, so that a whole sentence's are made by one matrix product."""

from collections.abc import Sequence
from typing import Any
from zlib import crc32

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]


def code(text: str) -> int:
    """A 24-bit hash that is the same in every process."""
    return crc32(text.encode("utf-8", "replace")) & 0xFFFFFF


class Templates:
    """Conjunctions of named columns, each written as `a+b+c`."""

    def __init__(self, columns: Sequence[str], templates: str) -> None:
        self._multipliers = np.zeros((len(columns), len(templates.split())))
        self._salts = np.array([code(template) for template in templates.split()], dtype=np.float64)
        for index, template in enumerate(templates.split()):
            for name in template.split("+"):
                # 24-bit codes times 25-bit multipliers: sums of up to fifteen are exact in a float64.
                self._multipliers[columns.index(name), index] = code(f"{name} of {template}") * 2 + 1

    def keys(self, values: Floats) -> Ints:
        """A key for each row and template. Any number of its low bits will do as a hash."""
        sums = values.dot(self._multipliers)
        sums += self._salts
        keys: Ints = sums.astype(np.int64)
        return keys
