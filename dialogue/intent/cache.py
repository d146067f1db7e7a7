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
    if arrays := load(path, key):
        with suppress(OSError):
            os.utime(path)  # pruning keeps those that were used last
        return arrays
    from filelock import FileLock

    with ExitStack() as stack:
        with suppress(OSError):  # a time-out is one too
            path.parent.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(path.with_suffix(".lock"), timeout=_PATIENCE))
        if not (arrays := load(path, key)):
            arrays = make()
            with suppress(StorageError, OSError):
                save(arrays, path, key)
                _prune(path)
    return arrays


def load(path: Path, key: str) -> Arrays:
    """Empty unless the file is whole: each member has a CRC, and the archive's comment has the key and their names."""
    try:
        with zipfile.ZipFile(path) as archive:
            if archive.comment != _seal(key, archive.namelist()):
                return {}
            return {name: np.load(io.BytesIO(archive.read(name))) for name in archive.namelist()}
    except Exception:  # damage can surface as almost any error of zipfile or numpy
        return {}


def _seal(key: str, names: Iterable[str]) -> bytes:
    return f"{key} {' '.join(names)}".encode()


def save(arrays: Arrays, path: Path, key: str, compression: int = zipfile.ZIP_STORED) -> None:
    with replacing(path) as draft, zipfile.ZipFile(draft, "w", compression) as archive:
        archive.comment = _seal(key, arrays)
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
