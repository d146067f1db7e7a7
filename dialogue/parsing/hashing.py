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
                # 24-bit codes times 26-bit multipliers: sums of up to eight are exact in a float64.
                self._multipliers[columns.index(name), index] = code(f"{name} of {template}") * 4 + 1

    def keys(self, values: Floats) -> Ints:
        """A 32-bit key for each row and template."""
        sums = (values @ self._multipliers + self._salts).astype(np.int64)
        return (sums ^ (sums >> 23)).astype(np.uint32)


def look_up(known: Ints, keys: Ints) -> Ints:
    """Each key's place in the sorted `known`, whose first entry stands for all that are missing."""
    places = np.searchsorted(known, keys, side="right") - 1
    found: Ints = places * (known[places] == keys)
    return found
