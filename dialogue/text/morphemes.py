"""Morphological analysis with MeCab and UniDic."""

import csv
import re
import threading
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from dialogue.text.normalise import PAUSE, katakana, normalise

# MeCab's time is quadratic in a run of unknown characters, so long text goes to it in pieces.
_PIECE = re.compile(r".{1,400}\Z|.{200,400}[。、!?をはが]|.{1,400}", re.DOTALL)
_tagger_lock = threading.Lock()


@dataclass(frozen=True, slots=True)
class Morpheme:
    """A word, or a pause. The surfaces of a text's morphemes add up to the normalised text."""

    surface: str
    base: str  # UniDic's lemma (ある → 有る), or the surface where it has none
    pos: str  # 名詞, 動詞, 助詞, …
    subpos: str = ""  # 普通名詞, 格助詞, フィラー, …
    detail: str = ""  # サ変可能, 地名, …
    conjugation: str = ""  # 五段-カ行, 助動詞-マス, …
    form: str = ""  # 連用形-一般, …
    reading: str = ""  # katakana as written (トウキョウ, ハ); for an unknown word, its own letters
    pronunciation: str = ""  # katakana as said (トーキョー, ワ)
    known: bool = True  # whether the dictionary has it
    word_class: str = ""  # genre, dish, chain, facility, shop or landmark, once a lexicon has marked it
    value: str = ""  # its standard name in that class: マック → マクドナルド

    @property
    def is_pause(self) -> bool:
        return self.pos == "pause"

    @property
    def is_symbol(self) -> bool:
        return self.pos in ("補助記号", "空白", "pause")

    @property
    def is_function_word(self) -> bool:
        return self.pos in ("助詞", "助動詞")


PAUSE_MORPHEME = Morpheme(PAUSE, PAUSE, "pause")


def tokenise(text: str) -> tuple[Morpheme, ...]:
    """The morphemes of any string, after normalising it. Safe to call from several threads."""
    morphemes: list[Morpheme] = []
    for index, stretch in enumerate(normalise(text).split(PAUSE)):
        if index:
            morphemes.append(PAUSE_MORPHEME)
        space = ""
        for piece in _PIECE.findall(stretch):
            with _tagger_lock:
                lines = _tagger().parse(space + piece)
            morphemes += map(_morpheme, filter(None, lines.split("\n")))
            space = " " if piece.endswith(" ") else ""
    return tuple(morphemes)


@cache
def _tagger() -> Any:
    import fugashi
    import unidic_lite

    # A line for each word, which is quicker to read than nodes: the word with any space before it, then its features.
    layout = r'-O "" -F "%M\t%H\n" -U "%M\t%H\n" -E ""'
    return fugashi.GenericTagger(f'-r "{unidic_lite.DICDIR}/mecabrc" -d "{unidic_lite.DICDIR}" {layout}')


@lru_cache(maxsize=30_000)
def _morpheme(line: str) -> Morpheme:
    surface, _, features = line.partition("\t")
    word, used = surface.lstrip(" "), features.split(",", 18)[:18]
    if '"' in "".join(used):
        used = next(csv.reader([features]))
    fields = ["" if field == "*" else field for field in used]
    pos, subpos, detail, _, conjugation, form = fields[:6]
    known, letters = len(fields) > 17, katakana(word)
    # Loanwords' lemmas carry their origin: ラーメン-Rahmen.
    base = (fields[7].partition("-")[0] if known else "") or word
    reading = (fields[17] if known else "") or letters
    pronunciation = (fields[9] if known else "") or letters
    return Morpheme(surface, base, pos, subpos, detail, conjugation, form, reading, pronunciation, known)
