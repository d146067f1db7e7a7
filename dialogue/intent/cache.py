"""Keeps fits on disk. Nothing here can fail a start: a fit that cannot be read or written is simply made again."""

import hashlib
import io
import os
import time
import zipfile
from collections.abc import Callable, Iterable
from contextlib import ExitStack, suppress
from pathlib import Path

import numpy as np

from dialogue import paths
from dialogue.errors import StorageError
from dialogue.files.output import replacing
from dialogue.intent.sparse import Arrays

# Each shelf is pruned by itself, so that no run of experiments pushes out the fit that the assistant starts with.
SHIPPED, OWN, CORPORA = "shipped", "own", "corpora"

_KEPT = 4  # fits on a shelf
_KEPT_BYTES = 1_000_000_000
_PATIENCE = 120  # seconds to wait for another process that is making the same fit
_ABANDONED = 3_600  # seconds after which a draft or a lock is taken to be a dead process's


def fingerprint(texts: Iterable[str], patterns: Iterable[tuple[Path, str]]) -> str:
    """Changes with any of the texts, and with the content of any file that a pattern finds in its folder."""
    digest = hashlib.sha256()
    for text in texts:
        digest.update(text.encode(errors="surrogatepass") + b"\xff")
    for folder, pattern in patterns:
        for path in sorted(folder.glob(pattern)):
            with suppress(OSError):  # such as an editor's lock, which is a link to nowhere
                digest.update(path.name.encode(errors="surrogatepass") + b"\xff" + path.read_bytes() + b"\xff")
    return digest.hexdigest()[:32]


def _path(shelf: str, key: str) -> Path:
    return paths.cache() / "intent" / shelf / f"{key}.npz"


def holds(shelf: str, key: str) -> bool:
    return os.path.isfile(_path(shelf, key))  # noqa: PTH113 (Path.is_file raises on a folder that may not be read)


def clear(shelf: str) -> None:
    for path in _path(shelf, "").parent.glob("[!.]*.npz"):
        with suppress(OSError):
            path.unlink()


def cached(shelf: str, key: str, make: Callable[[], Arrays]) -> Arrays:
    path = _path(shelf, key)
    if arrays := _load(path):
        return arrays
    from filelock import FileLock

    with ExitStack() as stack:
        with suppress(OSError):  # a time-out is one too
            path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(path.with_suffix(".lock"), timeout=_PATIENCE))
        if not (arrays := _load(path)):
            arrays = make()
            with suppress(StorageError, OSError):
                _save(arrays, path)
                _prune(path)
    return arrays


def _load(path: Path) -> Arrays:
    """Empty unless the file is whole: the archive checks each member's CRC, and its comment counts the members."""
    try:
        with zipfile.ZipFile(path) as archive:
            arrays = {name: np.load(io.BytesIO(archive.read(name))) for name in archive.namelist()}
            if archive.comment != _seal(path, arrays):
                return {}
    except Exception:  # damage can surface as almost any error of zipfile or numpy
        return {}
    with suppress(OSError):
        path.touch()  # pruning keeps those that were used last
    return arrays


def _seal(path: Path, arrays: Arrays) -> bytes:
    return f"{path.stem} {' '.join(arrays)}".encode()


def _save(arrays: Arrays, path: Path) -> None:
    with replacing(path) as draft, zipfile.ZipFile(draft, "w") as archive:
        archive.comment = _seal(path, arrays)
        for name, array in arrays.items():
            with archive.open(name, "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)


def _prune(newest: Path) -> None:
    files = sorted(((path.stat(), path) for path in newest.parent.iterdir()), key=lambda file: -file[0].st_mtime)
    fits = size = 0
    for status, path in files:
        if path.suffix == ".npz" and not path.name.startswith("."):
            fits, size = fits + 1, size + status.st_size
            stale = fits > _KEPT or (fits > 2 and size > _KEPT_BYTES)
        else:
            stale = time.time() - status.st_mtime > _ABANDONED
        if stale and path != newest:
            path.unlink()
