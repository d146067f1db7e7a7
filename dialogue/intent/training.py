"""Fits the learned method. Only this needs scikit-learn, so a start with a cached fit never imports it."""

import warnings
from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix
from sklearn.exceptions import ConvergenceWarning
from sklearn.svm import LinearSVC

from dialogue.intent.corpus import SYSTEM, Example, Utterance
from dialogue.intent.features import REMEMBERED_TURNS, Block, describe
from dialogue.intent.index import BLOCK_WEIGHTS, Index, Space, wording_of
from dialogue.intent.learned import USUAL_MIX, evidence
from dialogue.intent.method import Analyse, Sample, calibrate
from dialogue.intent.ngrams import IntentNgrams
from dialogue.intent.sparse import Array, Arrays, Matrix
from dialogue.progress import Progress

_COST = 0.4  # the bound on how much one example can weigh
_ORDER = 3
_MOST_HELD_OUT = 3_000


def fit(sample: Sample, analyse: Analyse, progress: Progress, weights: dict[Block, float] = BLOCK_WEIGHTS) -> Arrays:
    described = sample.map(lambda example: describe(analyse(example.text), _worded_history(example)), progress)
    space = Space.of(described, weights)
    placed = [space.place(vector) for vector in described]
    index = Index.of([wording_of(space, *pair) for pair in zip(described, placed, strict=True)], space.wording_width)
    rows = Matrix.of(placed)
    matrix = csr_matrix((rows.values, rows.columns, rows.starts), (len(rows), len(space.keys)))
    shared = np.bincount(rows.columns, minlength=len(space.keys)) > (1 if len(rows) > 20000 else 0)
    matrix = matrix[:, shared].astype(np.float64)
    cases, truths = [], []
    for held in sample.held_out():
        table, bias = _fit_table(matrix[~held], sample.labels[~held], len(sample.intents))
        ngrams = IntentNgrams.of((sample.examples[n] for n in np.flatnonzero(~held)), sample.intents, _ORDER)
        places = np.flatnonzero(held)[:: 1 + held.sum() // _MOST_HELD_OUT]
        for place, support in zip(places, matrix[places] @ table[:-1].astype(np.float32) + bias, strict=True):
            nearest = sample.best_of_each_intent(np.where(held, 0, index.estimate(index.rows.row(place))))
            cases.append(evidence(support, nearest, ngrams.lift(sample.examples[place].history)))
            truths.append(sample.labels[place])
    table, bias = _fit_table(matrix, sample.labels, len(sample.intents))
    return {
        **space.arrays(),
        **index.arrays(),
        **IntentNgrams.of(sample.examples, sample.intents, _ORDER).arrays(),
        "table": table,
        "table_rows": np.where(shared, shared.cumsum() - 1, -1).astype(np.int32),
        "bias": bias,
        "mix": calibrate(cases, truths, USUAL_MIX),
    }


def _worded_history(example: Example) -> Sequence[Utterance]:
    recent = example.history[-REMEMBERED_TURNS:]
    return () if any(turn.speaker == SYSTEM and turn.intent for turn in example.dialogue.turns) else recent


def _fit_table(matrix: csr_matrix, labels: Array, intents: int) -> tuple[Array, Array]:
    table, bias = np.zeros((matrix.shape[1] + 1, intents), np.float16), np.full(intents, -1.0)
    for intent in range(intents):
        if 0 < (labels == intent).sum() < len(labels):
            with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
                machine = LinearSVC(C=_COST, tol=0.1, dual=True, random_state=0).fit(matrix, labels == intent)
            table[:-1, intent], bias[intent] = machine.coef_[0], machine.intercept_[0]
    return table, bias
