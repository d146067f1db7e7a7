"""Where the public intent corpora are."""

from pathlib import Path

from benchmarks.common import SHARED

CORPORA = ("massive", "asdc", "jmultiwoz")


def corpus_path(name: str, split: str) -> Path:
    return SHARED / f"corpora/intents/{name}.{split}.jsonl.gz"
