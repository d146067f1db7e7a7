"""Memory over 100,000 turns: 200 conversations that never end, on the move, with words that seldom recur."""

import random
import resource
import sys
import tempfile
from pathlib import Path

from benchmarks.common import print_table
from dialogue import Assistant
from dialogue.intent import shipped_dialogues

TURNS, STEP = 100_000, 10_000


def main(folder: Path) -> None:
    assistant, rng, rows = Assistant.load(folder / "demo.db"), random.Random(0), []
    texts = [turn.text for dialogue in shipped_dialogues() for turn in dialogue.turns if turn.speaker == "user"]
    conversations = [assistant.conversation() for _ in range(200)]
    for turn in range(1, TURNS + 1):
        stray = "".join(chr(rng.randint(ord("ア"), ord("ン"))) for _ in range(rng.choice((0, 0, 0, 4))))
        position = (rng.uniform(35.1, 35.22), rng.uniform(136.85, 136.98))
        rng.choice(conversations).say(stray + rng.choice(texts), position=position, now="2026-12-22T12:00")
        if turn % STEP == 0:
            print(f"soak: {turn:,} turns", file=sys.stderr)
            rows.append(f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f}")
    print_table("Soak", ["Thousands of turns", *map(str, range(10, 101, 10))], [["Peak memory, MB", *rows]])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
