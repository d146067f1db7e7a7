"""The default arc model: each bunsetsu chooses among its candidates, from the paper's attributes and many more."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dialogue.parsing.clauses import Ending, ending_of, is_predicate
from dialogue.parsing.hashing import Floats, Ints, Templates, code
from dialogue.parsing.network import Inputs, Network, item_keys
from dialogue.parsing.structure import content_index
from dialogue.parsing.words import ATTRIBUTES, Chunk, Gap, attribute_codes

_FARTHEST_LEFT = 4

# A bunsetsu is described by five of its words, and by itself as a whole.
_WORDS = {
    "content": ("base", "pos", "tag", "form", "last", "shape"),
    "stem": ("base", "tag", "last"),  # the word before the closing particles, often a suffix
    "first": ("base", "tag", "shape"),
    "last": ("surface", "key", "form", "gap"),
    "previous": ("key",),
}
_ROLES = np.array([role for role, names in enumerate(_WORDS.values()) for _ in names])
_PICKED = np.array([ATTRIBUTES.index(name) for names in _WORDS.values() for name in names])
_COLUMNS = [f"{role}.{name}" for role, names in _WORDS.items() for name in names] + ["tail", "kind", "length"]
_COMPARED = ("last.key", "content.base", "content.tag", "stem.last", "stem.tag", "first.base", "first.tag", "kind")
_COMPARED_COLUMNS = np.array([_COLUMNS.index(name) for name in _COMPARED])
_COUNTED = ("predicates", "topics", "pauses", "cases", "clauses", "sentences")
_FACTS = ("distance", "rest", "place", "twins", "rivals", "later", *_COUNTED, *(f"same.{name}" for name in _COMPARED))
_DISTANCES = np.array([0, 1, 2, 3, 4, 5, 6, 6, 7, 7, 7, *[8] * 60, 12, 11, 10, 9])  # indexed by j - i

# i is the dependent, j the candidate and k the bunsetsu after it.
_TEMPLATES = Templates(
    [f"{place}.{name}" for place in "ijk" for name in _COLUMNS] + list(_FACTS),
    """
    i.last.key+distance+i.last.gap i.tail+distance i.tail+rest i.content.base+distance i.stem.base+i.last.key+distance
    i.last.key+j.kind+distance i.last.key+j.last.key+rest i.last.key+j.last.key+distance i.tail+j.tail i.tail+j.kind
    i.last.key+j.tail i.tail+j.last.key i.last.key+j.content.tag i.last.key+j.content.base i.last.key+j.stem.base
    i.last.key+j.first.base i.last.key+j.first.tag+distance i.last.key+j.content.base+distance
    i.content.base+j.content.base i.content.base+i.last.key+j.content.base i.stem.base+i.last.key+j.kind
    i.stem.tag+i.last.key+j.content.base i.stem.tag+i.last.key+j.content.tag i.content.base+j.last.key
    i.stem.last+i.last.key+j.stem.last i.content.base+i.last.key+j.content.pos i.kind+j.kind+distance+rest
    i.last.key+i.last.gap+j.last.gap+j.kind i.last.gap+j.last.gap+pauses+distance i.last.key+j.kind+predicates
    i.last.key+j.kind+topics+rest i.last.key+j.kind+twins i.last.key+j.kind+rivals i.last.key+j.kind+later
    i.last.key+j.kind+cases i.last.key+clauses+sentences+rest i.last.key+j.last.key+k.kind
    i.last.key+j.kind+k.content.base i.last.key+j.last.key+k.last.key i.last.key+j.kind+place+rest
    i.last.key+same.content.tag+same.stem.last+same.stem.tag i.last.key+same.content.base+same.first.base+same.last.key
    i.last.key+i.content.shape+j.content.shape+same.first.tag i.previous.key+i.last.key+j.kind+rest
    """,
)


class Candidates(NamedTuple):
    dependents: Ints
    heads: Ints


def arc_inputs(chunks: Sequence[Chunk]) -> tuple[Inputs, Candidates]:
    """A row for each candidate: any later bunsetsu, none, or a near earlier one that could have ended the sentence."""
    size = len(chunks)
    codes, flags = _describe(chunks)
    offsets = np.arange(size) - np.arange(size)[:, None]
    allowed = (offsets >= 0) | ((offsets >= -_FARTHEST_LEFT) & (flags[:, -1] > 0))
    allowed[-1, -_FARTHEST_LEFT - 1 :] = True
    i, j = np.nonzero(allowed)
    slots = np.array([i, j, j + 1, i + 1, i - 1, j - 1, np.full_like(i, size - 1)]).T % (size + 1)
    facts = _facts(codes[:size, _COMPARED_COLUMNS], flags[:, :-1], i, j)
    values = np.concatenate([codes[slots[:, :3]].reshape(len(i), -1), facts], axis=1)
    return Inputs(item_keys(codes), slots, facts, _TEMPLATES.keys(values)), Candidates(i, j)


def _describe(chunks: Sequence[Chunk]) -> tuple[Floats, Ints]:
    """Each bunsetsu's _COLUMNS, with a blank row last; and its _COUNTED flags, then whether a sentence may end there."""
    words = attribute_codes([word for chunk in chunks for word in chunk], after=1)
    places, wholes, flags, start = [], [], [], 0
    for chunk in chunks:
        morphemes = [word.morpheme for word in chunk]
        last, end, stem = morphemes[-1], len(chunk) - 1, len(chunk) - 1
        while stem and morphemes[stem].is_function_word:
            stem -= 1
        content = content_index(morphemes)
        places.append((start + content, start + stem, start, start + end, start + end - 1 if end else -1))
        predicate, ending = is_predicate(chunk), ending_of(chunk)
        tail = "".join(morpheme.surface for morpheme in morphemes[stem + 1 :]) or last.pos + last.form
        kind = f"{morphemes[content].pos}{predicate}{ending}{last.pos == '助詞'}"
        wholes.append((code(tail), code(kind), min(end, 6)))
        topic, case = last.subpos == "係助詞", last.subpos == "格助詞" and last.base != "の"
        pause = chunk[-1].gap >= Gap.PAUSE
        flags.append((predicate, topic, pause, case, ending == Ending.CLAUSE, ending == Ending.SENTENCE, ending > 0))
        start += len(chunk)
    picked = words[np.array([*places, (-1,) * len(_WORDS)])[:, _ROLES], _PICKED]
    return np.concatenate([picked, [*wholes, (0, 0, 0)]], axis=1), np.array(flags, dtype=np.int64)


def _facts(compared: Floats, flags: Ints, i: Ints, j: Ints) -> Ints:
    """The _FACTS of each pair."""
    same = compared[:, None] == compared
    totals, alike = flags.cumsum(axis=0), same.cumsum(axis=1)
    near = np.minimum(i, j)
    far = np.maximum(np.maximum(i, j) - 1, near)
    counts = [
        len(flags) - 1 - j,
        i,
        alike[i, far, 0] - alike[i, near, 0],  # bunsetsu between the two that end like the dependent
        alike[j, far, -1] - alike[j, near, -1],  # and those of the candidate's kind
        totals[-1, 0] - totals[j, 0],  # predicates after the candidate
    ]
    capped = np.minimum(np.concatenate([np.array(counts).T, totals[far] - totals[near]], axis=1), 3)
    return np.concatenate([_DISTANCES[j - i, None], capped, same[i, j]], axis=1)


def choice_scores(scores: Floats, rows: Ints, candidates: Candidates) -> Floats:
    """A table of log shares, with a row for each dependent and a column for each head.

    The network scores each pair twice: for choosing the candidate, and for passing over it to a later one.
    """
    shape = (rows[-1] + 1, candidates.heads.max() + 1)
    chosen, passed = np.full(shape, -np.inf), np.zeros(shape)
    passing = scores[:, 1] * (candidates.heads > candidates.dependents)
    chosen[rows, candidates.heads] = scores[:, 0] - passing
    passed[rows, candidates.heads] = passing
    chosen += passed.cumsum(axis=1)
    chosen -= chosen.max(axis=1, keepdims=True)
    shares: Floats = chosen - np.log(np.exp(chosen).sum(axis=1, keepdims=True))
    return shares


@dataclass(frozen=True)
class LearnedModel:
    network: Network

    def log_shares(self, chunks: Sequence[Chunk]) -> Floats:
        inputs, candidates = arc_inputs(chunks)
        return choice_scores(self.network.scores(inputs), candidates.dependents, candidates)
