"""Speech to text: what a recogniser is, and which one the settings choose."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from dialogue import paths
from dialogue.config import SpeechConfig
from dialogue.errors import MissingPartError
from dialogue.speech import models
from dialogue.speech.audio import Samples


@dataclass(frozen=True)
class Hypothesis:
    text: str
    score: float  # a log probability; only differences within one n-best list mean anything
    sureness: float = 1.0  # from 0 to 1: the recogniser's mean probability of a word


class Recogniser(Protocol):
    name: str

    def recognise(self, samples: Samples, hints: Sequence[str] = ()) -> list[Hypothesis]:
        """The n-best for one stretch of speech at 16 kHz, best first. `hints` are likely words, the likeliest first."""


def load_recogniser(config: SpeechConfig) -> Recogniser:
    if config.recogniser != "whisper" and (folder := models.find_vosk(config.vosk_model)):
        from dialogue.speech.vosk import Vosk

        return Vosk(folder)
    if config.recogniser == "vosk":
        raise MissingPartError(
            "no Japanese Vosk model was found; get vosk-model-small-ja from the Vosk project, "
            f"and run: unzip vosk-model-small-ja-*.zip -d '{paths.models()}'"
        )
    from dialogue.speech.whisper import Whisper

    return Whisper(models.find_whisper(config.whisper_model))
