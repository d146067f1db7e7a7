"""Cuts a CTranslate2 Whisper model's vocabulary down to what Japanese needs.

Whisper scores 51,865 tokens at every step, which is over half of its decoder's work. Japanese needs about 3,500.
"""

import json
import re
import struct
from collections.abc import Sequence
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

_FORMAT_VERSION = 6
_BYTE_TOKENS = 256  # they come first, and can spell anything
# Kana, kanji, their punctuation, numbers, and pieces of characters (U+FFFD), which spell the rarer kanji.
_JAPANESE = re.compile(r" ?(?:[\u3000-\u30ff\u4e00-\u9fff\ufffd]+|[0-9]+|[A-Z])| ?Wi|Fi|fi|ATM|km")


def write_japanese_model(source: Path, target: Path, tokenizer: Any) -> list[int]:
    """Write the smaller model. Return, for each of its tokens, the id that the tokenizer knows it by."""
    names = _token_names(source)
    end = names.index("<|endoftext|>")
    texts = tokenizer.decode_batch([[token] for token in range(end)])
    kept = [token for token, text in enumerate(texts) if token < _BYTE_TOKENS or not text or _JAPANESE.fullmatch(text)]
    kept += range(end, names.index("<|notimestamps|>") + 2)
    new_ids = {old: new for new, old in enumerate(kept)}
    config = json.loads((source / "config.json").read_bytes())
    for key in ("lang_ids", "suppress_ids", "suppress_ids_begin"):
        config[key] = [new_ids[token] for token in config.get(key) or () if token in new_ids]
    (target / "config.json").write_text(json.dumps(config), encoding="utf-8")
    (target / "vocabulary.json").write_text(json.dumps([names[token] for token in kept]), encoding="utf-8")
    with (source / "model.bin").open("rb") as reader, (target / "model.bin").open("wb") as writer:
        _copy_weights(reader, writer, len(names), kept)
    return kept


def _token_names(folder: Path) -> list[str]:
    if (listed := folder / "vocabulary.json").is_file():
        return list(json.loads(listed.read_bytes()))
    return (folder / "vocabulary.txt").read_text(encoding="utf-8").removesuffix("\n").split("\n")


def _copy_weights(reader: BinaryIO, writer: BinaryIO, vocabulary_size: int, kept: Sequence[int]) -> None:
    """Copy model.bin, with only the kept rows of each tensor that has a row for every token."""

    def read(layout: str) -> tuple[int, ...]:
        return struct.unpack(f"<{layout}", reader.read(struct.calcsize(f"<{layout}")))

    def copy(layout: str) -> int:
        writer.write(struct.pack(f"<{layout}", *(values := read(layout))))
        return values[-1]

    if (version := copy("I")) != _FORMAT_VERSION:
        raise ValueError(f"its format is version {version}, not {_FORMAT_VERSION}")
    writer.write(reader.read(copy("H")))  # the kind of model
    for _ in range(copy("II")):  # its revision, and how many tensors
        writer.write(reader.read(copy("H")))  # the tensor's name
        rank = copy("B")
        *shape, element_type, size = read(f"{rank}IBI")
        data = reader.read(size)
        if shape and shape[0] == vocabulary_size:
            data = np.frombuffer(data, np.uint8).reshape(vocabulary_size, -1)[list(kept)].tobytes()
            shape[0] = len(kept)
        writer.write(struct.pack(f"<{rank}IBI", *shape, element_type, len(data)))
        writer.write(data)
    writer.write(reader.read())  # aliases between tensors
