"""Recognition with Whisper, on CTranslate2."""

import math
import os
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import ctranslate2
import numpy as np
from faster_whisper.feature_extractor import FeatureExtractor
from tokenizers import Tokenizer

from dialogue.errors import MissingPartError
from dialogue.speech.audio import SPEECH_RATE, Samples
from dialogue.speech.models import INSTALL
from dialogue.speech.pruning import write_japanese_model
from dialogue.speech.recognisers import Hypothesis
from dialogue.text.normalise import normalise

# Whisper was trained on 30 s windows. Shorter ones are faster and no worse, until it misses the silence and loops.
_SHORTEST_WINDOW, _SILENCE_AFTER, _LONGEST_WINDOW = 8, 3, 30  # seconds
_BEAM = 10
_PROMPT_TOKENS = 80
_TOKENS_PER_SECOND = 10  # more than anybody says
_TASK = ("<|startoftranscript|>", "<|ja|>", "<|transcribe|>", "<|notimestamps|>")
_LOOP = re.compile(r"(\D{2,}?)\1{2,}.*")


class Whisper:
    name = "whisper"

    def __init__(self, folder: Path) -> None:
        threads = int(os.environ.get("OMP_NUM_THREADS") or min(4, os.cpu_count() or 1))
        try:
            self._tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
            with tempfile.TemporaryDirectory() as pruned:
                self._tokens = write_japanese_model(folder, Path(pruned), self._tokenizer)
                self._model = ctranslate2.models.Whisper(pruned, compute_type="int8", intra_threads=threads)
        except Exception as error:  # the tokenizer raises nothing narrower
            raise MissingPartError(
                f"the speech model in {folder} cannot be loaded ({error}); run: {INSTALL}"
            ) from error
        self._ids = {token: index for index, token in enumerate(self._tokens)}
        self._features = FeatureExtractor(feature_size=self._model.n_mels)

    def recognise(self, samples: Samples, hints: Sequence[str] = ()) -> list[Hypothesis]:
        seconds = len(samples) / SPEECH_RATE
        prompt = self._prompt(hints)
        (result,) = self._model.generate(
            self._encode(samples),
            [prompt],
            beam_size=_BEAM,
            num_hypotheses=_BEAM,
            # CTranslate2 writes at most half of max_length.
            max_length=min(448, max(len(prompt) + (most := 6 + round(seconds * _TOKENS_PER_SECOND)), 2 * most)),
            return_scores=True,
        )
        return [
            Hypothesis(text, mean * len(ids), math.exp(mean))
            for ids, mean in zip(result.sequences_ids, result.scores, strict=True)
            if (text := self._text(ids))
        ]

    def _encode(self, samples: Samples) -> Any:
        window = min(_LONGEST_WINDOW, max(_SHORTEST_WINDOW, math.ceil(len(samples) / SPEECH_RATE) + _SILENCE_AFTER))
        level = np.float32(0.5 / max(np.abs(samples).max(initial=0), 0.01))
        features = self._features(np.pad(samples * level, (0, 800)))[:, : window * 100]
        silence = max(features.max() - 2, -1.5)  # what the extractor gives for it
        features = np.pad(features, ((0, 0), (0, window * 100 - features.shape[1])), constant_values=silence)
        return self._model.encode(ctranslate2.StorageView.from_array(np.ascontiguousarray(features[None], np.float32)))

    def _prompt(self, hints: Sequence[str]) -> list[int]:
        """The hints, as if they had been said just before. The likeliest come last."""
        tokens: list[int] = []
        for hint in hints:
            more = self._tokenizer.encode(f"{hint}。", add_special_tokens=False).ids
            if len(tokens) + len(more) <= _PROMPT_TOKENS and all(token in self._ids for token in more):
                tokens = more + tokens
        before = [self._tokenizer.token_to_id("<|startofprev|>"), *tokens] if tokens else []
        return [self._ids[token] for token in (*before, *map(self._tokenizer.token_to_id, _TASK))]

    def _text(self, ids: Sequence[int]) -> str:
        text = self._tokenizer.decode([self._tokens[index] for index in ids]).replace("\ufffd", "")
        return _LOOP.sub(r"\1", normalise(text))
