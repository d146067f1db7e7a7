"""A program written against a release keeps working: what is pinned may be added to, never taken from."""

import json

import pytest

from dialogue import Assistant
from tests.compatibility.surface import PINNED, surface

RELEASED = json.loads(PINNED.read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def present(home, tmp_path_factory):
    return surface(Assistant.load(tmp_path_factory.mktemp("surface") / "annai.db"))


@pytest.mark.parametrize("part", RELEASED)
def test_nothing_that_was_released_has_gone(present, part):
    gone = {name: set(members) - set(present[part].get(name, ())) for name, members in RELEASED[part].items()}
    assert {name: members for name, members in gone.items() if members or name not in present[part]} == {}


def test_parameters_keep_their_places_and_new_ones_are_optional(present):
    for name, released in RELEASED["python"].items():
        placed = [parameter for parameter in released if not parameter.startswith("*")]
        assert present["python"][name][: len(placed)] == placed, name
        assert all(parameter.endswith("=") for parameter in set(present["python"][name]) - set(released)), name
