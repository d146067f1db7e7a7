"""Infers what a driver wants from the most similar examples."""

from dialogue.intent.corpus import Dialogue, Utterance
from dialogue.intent.formats import read_corpus, shipped_dialogues, write_corpus
from dialogue.intent.live import LiveMatcher
from dialogue.intent.matcher import Inference, Match, Matcher
from dialogue.intent.store import ExampleStore, StoredExample

__all__ = [
    "Dialogue",
    "ExampleStore",
    "Inference",
    "LiveMatcher",
    "Match",
    "Matcher",
    "StoredExample",
    "Utterance",
    "read_corpus",
    "shipped_dialogues",
    "write_corpus",
]
