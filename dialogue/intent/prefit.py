"""The fit of the shipped examples, made in advance so that the very first start is quick.

It is used only while its key matches, that is, until the examples, the vocabulary or the matching code change.
To make it again: python -m dialogue.intent
"""

import zipfile
from pathlib import Path

import numpy as np

from dialogue import paths
from dialogue.intent import cache
from dialogue.intent.index import Index
from dialogue.intent.sparse import Arrays, Matrix

PATH = paths.DATA / "intent/shipped.fit"
_TABLE_STEP = 1 / 128  # weights are rounded, which changes a support by about 0.005 and lets them compress
_VALUE_STEP = 1 / 2048


def save(arrays: Arrays, key: str, path: Path = PATH) -> None:
    """Ascending numbers are kept as differences, and the inverted index is left to be made from the rows."""
    small = {name: array for name, array in arrays.items() if not name.startswith("postings.")}
    small["width"] = np.array(len(arrays["postings.starts"]) - 1)
    small["table"] = (arrays["table"] / _TABLE_STEP).round().astype(np.int16)
    small["rows.values"] = (arrays["rows.values"] / _VALUE_STEP).round().astype(np.int16)
    for name in ("keys", "rows.columns"):
        small[name] = np.diff(arrays[name], prepend=0).astype(arrays[name].dtype)
    cache.save(small, path, key, zipfile.ZIP_DEFLATED)


def load(key: str, path: Path = PATH) -> Arrays:
    """Empty unless the file is whole and was made for this key."""
    if not (arrays := cache.load(path, key)):
        return {}
    arrays["table"] = (arrays["table"] * np.float32(_TABLE_STEP)).astype(np.float16)
    arrays["rows.values"] = arrays["rows.values"] * np.float32(_VALUE_STEP)
    for name in ("keys", "rows.columns"):
        arrays[name] = arrays[name].cumsum(dtype=arrays[name].dtype)
    rows = Matrix.load(arrays, "rows")
    return Index(rows, rows.transposed(int(arrays.pop("width")))).arrays() | arrays
