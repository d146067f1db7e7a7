"""One spelling for what keyboards and recognisers write in many ways."""

import re
import unicodedata

PAUSE = "|"

# Controls (MeCab stops at a NUL) become spaces; invisible marks and lone surrogates go.
_CONTROL = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff]")
# Vosk spaces every word; only a space between Latin words means anything.
_IDLE_SPACE = re.compile(r"(?<![!-{}~À-ɏ]) | (?![!-{}~À-ɏ])")
_TO_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_TO_HIRAGANA = {katakana: hiragana for hiragana, katakana in _TO_KATAKANA.items()}
_NOT_SPOKEN = re.compile(r"[\W_]+")


def normalise(text: str) -> str:
    """NFKC, without control characters or the spaces between Japanese words. Pause marks stay."""
    text = _CONTROL.sub(" ", unicodedata.normalize("NFKC", _INVISIBLE.sub("", text)))
    return _IDLE_SPACE.sub("", text)


def katakana(text: str) -> str:
    return text.translate(_TO_KATAKANA)


def hiragana(text: str) -> str:
    return text.translate(_TO_HIRAGANA)


def fold(text: str) -> str:
    """Hiragana and lower case, letter for letter, so that offsets hold."""
    return "".join(letter.lower() if letter.isascii() else letter for letter in hiragana(text))


def spelling_key(text: str) -> str:
    """Equal for spellings that differ only in case, kana script or punctuation: セブン-イレブン, せぶんいれぶん."""
    return _NOT_SPOKEN.sub("", katakana(text.lower()))
