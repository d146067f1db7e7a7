"""Time and memory of the matcher. Each size is fitted, and then loaded, in a process of its own."""

import os
import random
import resource
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import fmean, quantiles

from benchmarks.common import print_table
from benchmarks.intent_corpora import corpus_path
from dialogue.config import load_config
from dialogue.intent import Dialogue, Matcher, Utterance, read_corpus, shipped_dialogues
from dialogue.parsing import Parser

SIZES = {"the shipped corpus": None, "MASSIVE train": 0, "MASSIVE train, grown by splicing": 100_000}


def corpus(size: int | None) -> list[Dialogue]:
    """No public corpus has 100,000 examples, so new ones are spliced from two of the same intent."""
    if size is None:
        return shipped_dialogues()
    dialogues = read_corpus(corpus_path("massive", "train"))
    turns, chance, alike = [dialogue.turns[0] for dialogue in dialogues], random.Random(0), {}
    for turn in turns:
        alike.setdefault(turn.intent, []).append(turn.text)
    while len(dialogues) < size:
        turn = chance.choice(turns)
        other = chance.choice(alike[turn.intent])
        text = turn.text[: chance.randint(1, len(turn.text))] + other[chance.randrange(len(other)) :]
        dialogues.append(Dialogue(f"spliced-{len(dialogues)}", (Utterance("user", text, turn.intent),)))
    return dialogues


def measure(size: int | None) -> tuple[int, float, float, list[float]]:
    """The examples, the seconds to fit or load, the peak memory in MB, and each utterance's milliseconds."""
    dialogues, parser, config = corpus(size), Parser.load(), load_config().intent
    start = time.perf_counter()
    matcher = Matcher.fit(dialogues, parser, config)
    seconds, times = time.perf_counter() - start, []
    matcher.infer("準備")
    for dialogue in read_corpus(corpus_path("massive", "dev")):
        start = time.perf_counter()
        matcher.infer(dialogue.turns[0].text)
        times.append(1000 * (time.perf_counter() - start))
    return len(matcher.sample.examples), seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, times


def main() -> None:
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        os.environ |= {"ANNAI_HOME": folder, "OPENBLAS_NUM_THREADS": "1"}
        with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
            for name, size in SIZES.items():
                (examples, fit, peak, _), (_, load, _, times) = pool.map(measure, [size, size])
                speed = [f"{fmean(times):.2f}", f"{quantiles(times, n=20)[-1]:.2f}"]
                rows.append([name, f"{examples:,}", f"{fit:.1f}", f"{peak:,.0f}", f"{load:.2f}", *speed])
    header = ["Corpus", "Examples", "Fit (s)", "Peak (MB)", "Load (s)", "Utterance, mean (ms)", "95th percentile (ms)"]
    print_table("The matcher's speed, parsing included", header, rows)


if __name__ == "__main__":
    main()
