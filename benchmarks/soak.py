"""Memory over 100,000 turns: 200 conversations that never end, on the move, with an unheard-of word in every turn."""

import random
import re
import sys
import tempfile
from pathlib import Path

from benchmarks.common import print_table
from dialogue import Assistant
from dialogue.intent import shipped_dialogues

TURNS, STEP = 100_000, 10_000


def own_memory() -> float:
    """In MB, without mapped files such as the dictionary, whose pages the kernel can drop. Linux only."""
    return int(re.findall(r"RssAnon:\s*(\d+)", Path("/proc/self/status").read_text(encoding="ascii"))[0]) / 1024


def main(folder: Path) -> None:
    assistant, rng, rows = Assistant.load(folder / "demo.db"), random.Random(0), []
    texts = [turn.text for dialogue in shipped_dialogues() for turn in dialogue.turns if turn.speaker == "user"]
    conversations = [assistant.conversation() for _ in range(200)]
    for turn in range(1, TURNS + 1):
        stray = "".join(chr(rng.randint(ord("ア"), ord("ン"))) for _ in range(4))
        position = (rng.uniform(35.1, 35.22), rng.uniform(136.85, 136.98))
        rng.choice(conversations).say(f"{stray}、{rng.choice(texts)}", position=position, now="2026-12-22T12:00")
        if turn % STEP == 0:
            print(f"soak: {turn:,} turns", file=sys.stderr)
            rows.append(f"{own_memory():.0f}")
    print_table("Soak", ["Thousands of turns", *map(str, range(10, 101, 10))], [["Memory, MB", *rows]])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
