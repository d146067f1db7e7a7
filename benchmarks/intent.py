"""Accuracy of intent inference on the public corpora, beside a TF-IDF SVM, and the shipped corpus on real requests."""

import json
import os
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean

from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.pipeline import make_pipeline, make_union
from sklearn.svm import LinearSVC

from benchmarks.common import ANNAI, print_table
from benchmarks.intent_corpora import CORPORA, corpus_path
from dialogue import Assistant
from dialogue.evaluation import metrics
from dialogue.intent import Dialogue, read_corpus, write_corpus
from dialogue.intent.corpus import Example, examples_of
from dialogue.text.morphemes import tokenise
from dialogue.text.normalise import normalise

EVERYDAY = ("weather", "music", "play", "alarm", "calendar")
# Left out of both lists: takeaway, recommendation, transport and general, which partly ask for what annai does.
SIMILAR = ("datetime", "email", "news", "iot", "audio", "lists", "social", "qa", "cooking")


def through_annai_infer(name: str, method: str, folder: Path) -> list[dict]:
    """The inferred turns of `dev`, from a copy that has none of the user's labels."""
    dev = read_corpus(corpus_path(name, "dev"))
    blank = [Dialogue(d.id, tuple(replace(t, intent=None) if t.speaker == "user" else t for t in d.turns)) for d in dev]
    write_corpus(blank, folder / "dev.jsonl")
    command = [ANNAI, "infer", "--corpus", corpus_path(name, "train"), "--method", method, folder / "dev.jsonl"]
    printed = subprocess.run(command, capture_output=True, check=True).stdout.splitlines()
    turns = [turn for line in printed for turn in json.loads(line)["turns"]]
    return [turn for turn, given in zip(turns, (t for d in dev for t in d.turns), strict=True) if given.is_example]


def words(text: str) -> list[str]:
    return [morpheme.base for morpheme in tokenise(text)]


def characters(example: Example) -> list[str]:
    text = normalise(example.text)
    return [text[start : start + size] for size in (1, 2, 3) for start in range(len(text) - size + 1)]


def last_system_turn(example: Example) -> list[str]:
    return words(next((turn.text for turn in reversed(example.history) if turn.speaker == "system"), "")) or [""]


def last_four_turns(example: Example) -> list[str]:
    return [word for turn in example.history[-4:] for word in words(turn.text)] or [""]


def svm(train: Sequence[Example], test: Sequence[Example], *contexts) -> list[str]:
    views = [lambda example: words(example.text), characters, *contexts]
    features = make_union(*(TfidfVectorizer(analyzer=view, sublinear_tf=True) for view in views))
    model = make_pipeline(features, LinearSVC(C=0.5, random_state=0))
    return list(model.fit(train, [example.intent for example in train]).predict(test))


def accuracy_column(name: str, folder: Path) -> dict[str, str]:
    train, dev = (examples_of(read_corpus(corpus_path(name, split))) for split in ("train", "dev"))
    learned = through_annai_infer(name, "learned", folder)
    guesses = {
        "learned": [turn["intent"] for turn in learned],
        "paper": [turn["intent"] for turn in through_annai_infer(name, "paper", folder)],
        "TF-IDF SVM, with the system's last turn": svm(train, dev, last_system_turn),
        "TF-IDF SVM, also with the last four turns": svm(train, dev, last_system_turn, last_four_turns),
    }
    right = {who: [guess == case.intent for guess, case in zip(row, dev, strict=True)] for who, row in guesses.items()}
    dialogues = [id(case.dialogue) for case in dev]
    column = {who: f"{100 * fmean(row):.1f}" for who, row in right.items()}
    interval = metrics.bootstrap(right["learned"], dialogues)
    paired = metrics.compare(right["learned"], right["TF-IDF SVM, with the system's last turn"], dialogues)
    calibration = metrics.calibration([turn["confidence"] for turn in learned], right["learned"])
    return column | {
        "learned: 95% interval": f"{100 * interval.low:.1f} to {100 * interval.high:.1f}",
        "learned: McNemar p against the first SVM": f"{paired.p_value:.2g}",
        "learned: calibration error": f"{100 * calibration.error:.1f}",
        "Turns scored": f"{len(dev):,}",
    }


def real_requests(split: str) -> dict[str, tuple[list[str], str]]:
    """Sets of people's own words, each with the intent that it should get."""
    wanted = [
        next((case for case in examples_of([dialogue]) if case.intent == "search_restaurant"), None)
        for dialogue in read_corpus(corpus_path("jmultiwoz", split))
    ]
    commands = examples_of(read_corpus(corpus_path("massive", split)))
    return {
        "JMultiWOZ: a restaurant request that opens a dialogue": (
            [case.text for case in wanted if case and case.position == 0],
            "search",
        ),
        "JMultiWOZ: a dialogue's first restaurant request, anywhere in it": (
            [case.text for case in wanted if case],
            "search",
        ),
        "MASSIVE: weather, music, alarm, calendar": (
            [case.text for case in commands if case.intent.startswith(EVERYDAY)],
            "out_of_scope",
        ),
        "MASSIVE: those, and mail, news, home, lists, questions and so on": (
            [case.text for case in commands if case.intent.startswith(EVERYDAY + SIMILAR)],
            "out_of_scope",
        ),
    }


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ANNAI_HOME"] = folder
        columns = [accuracy_column(name, Path(folder)) for name in CORPORA]
        rows = [[row, *(column[row] for column in columns)] for row in columns[0]]
        print_table("Intent accuracy on dev (%)", ["", *CORPORA], rows)
        assistant, rows = Assistant.load(), []
        for name, (texts, intent) in real_requests("dev").items():
            share = fmean(assistant.conversation().say(text).intent == intent for text in texts)
            rows.append([name, intent, f"{len(texts):,}", f"{100 * share:.1f}"])
        print_table(
            "The shipped corpus on people's requests (dev)", ["Requests", "Should be", "Turns", "Are (%)"], rows
        )


if __name__ == "__main__":
    main()
