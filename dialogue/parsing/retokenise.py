"""Morphemes of speech: mends what MeCab, which expects fluent text, makes of fillers and of names that look like them."""

from collections.abc import Sequence

from dialogue.text.lexicon import load_lexicon
from dialogue.text.morphemes import Morpheme, tokenise


def speech_morphemes(text: str) -> Sequence[Morpheme]:
    morphemes = tokenise(text)
    if any(morpheme.pos == "感動詞" for morpheme in morphemes):
        return load_lexicon().mark(morphemes)  # the ま of はま寿司 is no filler
    return morphemes
