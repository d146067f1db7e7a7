"""Builds a folder of weights from treebanks."""

from collections.abc import Sequence
from random import Random

from dialogue.parsing.training.fitting import Recipe
from dialogue.parsing.training.spoken import Speaker, joined, unpunctuated
from dialogue.parsing.tree import Tree

DISFLUENCY = Recipe(outputs=1, embedding=16, first=48, second=16, linear_bits=16, epochs=4, rarest=8)
CHUNKER = Recipe(outputs=1, embedding=32, first=96, second=32, linear_bits=19, epochs=5)
ARCS = Recipe(outputs=2, embedding=48, first=128, second=48, linear_bits=19, epochs=6)

_SHORT = 8  # bunsetsu; people seldom speak longer sentences


def fluent_variants(trees: Sequence[Tree], random: Random) -> list[Tree]:
    """Every tree as a recogniser gives it, and some again: punctuated, with pauses, loose, inverted or run on."""
    speaker, variants = Speaker(random), []
    for index, tree in enumerate(trees):
        variants.append(unpunctuated(tree))
        spoken = tree
        if 1 < len(tree) <= _SHORT:
            spoken = speaker.invert(spoken) if random.random() < 0.15 else spoken
            spoken = speaker.loosen(spoken) if random.random() < 0.2 else spoken
        following = trees[index + 1 : index + random.choice((2, 2, 3))]
        if max(map(len, [tree, *following])) <= _SHORT and random.random() < 0.12:
            spoken = joined([spoken, *following])
        if spoken != tree:
            variants.append(random.choice((unpunctuated, unpunctuated, speaker.pause, speaker.pause, tuple))(spoken))
        elif random.random() < 0.15:
            variants.append(random.choice((speaker.pause, tuple))(tree))
    return [variant for variant in variants if variant]
