"""The words of hesitation and self-correction, from data/parser/disfluencies.yml."""

import re
from functools import cache, cached_property

from pydantic import PositiveFloat

from dialogue.datafiles import Checked, load_data


class TrainingWording(Checked):
    fillers: dict[str, PositiveFloat]
    editing_terms: dict[str, PositiveFloat]
    dropped_particles: tuple[str, ...]
    interjections: tuple[str, ...]


class Wording(Checked):
    fillers: tuple[re.Pattern[str], ...]
    possible_fillers: tuple[re.Pattern[str], ...]
    noticing: re.Pattern[str]
    answers: frozenset[str]
    pointed_at: frozenset[str]
    editing_terms: frozenset[str]
    weak_editing_terms: frozenset[str]
    negations: frozenset[str]
    doubled: frozenset[str]
    training: TrainingWording

    @cached_property
    def filler(self) -> re.Pattern[str]:
        return re.compile("|".join(pattern.pattern for pattern in self.fillers))

    @cached_property
    def possible_filler(self) -> re.Pattern[str]:
        return re.compile("|".join(pattern.pattern for pattern in self.possible_fillers))

    @cached_property
    def editing_term(self) -> re.Pattern[str]:
        terms = sorted(
            self.editing_terms | self.weak_editing_terms | self.negations, key=lambda term: (-len(term), term)
        )
        return re.compile(f"(?:{self.noticing.pattern})?(?:{'|'.join(map(re.escape, terms))})")


@cache
def load_wording() -> Wording:
    return load_data("parser/disfluencies.yml", Wording)
