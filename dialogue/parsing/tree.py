"""A sentence of a treebank."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Node:
    text: str
    head: int | None  # -1 for none; None where the source does not say, as in a transcript
    disfluent: bool = False
    abandoned: bool = False


Tree = tuple[Node, ...]


def text_of(tree: Tree) -> str:
    return "".join(node.text for node in tree)
