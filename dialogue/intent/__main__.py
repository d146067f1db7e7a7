"""`python -m dialogue.intent` makes the shipped fit again. Run it after changing the examples or the matching code."""

import os
import tempfile

from dialogue.config import load_config
from dialogue.intent import prefit, shipped_dialogues, training
from dialogue.intent.corpus import examples_of
from dialogue.intent.matcher import analyser, cache_key
from dialogue.intent.method import Sample
from dialogue.parsing import Parser
from dialogue.progress import silent


def main() -> None:
    with tempfile.TemporaryDirectory() as empty:  # so that none of this user's settings or vocabulary get in
        os.environ |= {"ANNAI_HOME": empty, "ANNAI_CONFIG": ""}
        dialogues, parser = shipped_dialogues(), Parser.load()
        key = cache_key(dialogues, parser, load_config().intent)
        prefit.save(training.fit(Sample.of(examples_of(dialogues)), analyser(parser), silent), key)
    print(f"Wrote {prefit.PATH} ({prefit.PATH.stat().st_size / 1e6:.1f} MB)")


if __name__ == "__main__":
    main()
