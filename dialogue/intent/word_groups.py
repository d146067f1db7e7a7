"""Groups of words that are used alike, by which 雨 in an example also speaks for 雪 in an utterance."""

import zlib
from functools import cache, lru_cache

import numpy as np

from dialogue import paths
from dialogue.intent.sparse import Arrays


@cache
def _table() -> Arrays:
    with np.load(paths.DATA / "intent/word_groups.npz") as arrays:
        return dict(arrays)


@lru_cache(maxsize=20_000)
def groups_of(word: str) -> tuple[str, ...]:
    """From the broadest group to the finest; none for a rare word."""
    table, checksum = _table(), np.uint32(zlib.crc32(word.encode()))
    place = table["checksums"].searchsorted(checksum) % len(table["checksums"])
    if table["checksums"][place] != checksum:
        return ()
    return tuple(f"{level} {group}" for level, group in enumerate(table["groups"][table["rows"][place]]))
