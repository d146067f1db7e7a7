"""A sentence of a treebank."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Node:
    text: str
    head: int | None  # -1 for none; None where the source does not say, as in a transcript
    disfluent: bool = False
    abandoned: bool = False


Tree = tuple[Node, ...]
Lines = Iterable[tuple[int, str]]  # each with its number in the file


class LineError(ValueError):
    def __init__(self, number: int, problem: str) -> None:
        super().__init__(f"line {number}: {problem}")


def text_of(tree: Tree) -> str:
    return "".join(node.text for node in tree)


def is_parsed(tree: Tree) -> bool:
    """False for a transcript, which marks only its disfluencies."""
    return all(node.head is not None for node in tree) and not all(node.disfluent for node in tree)
