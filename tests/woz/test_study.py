import pytest
import yaml

from dialogue import Assistant
from dialogue.errors import ConfigError
from dialogue.woz.queries import card_warnings
from dialogue.woz.study import SHIPPED, Study, read_study
from tests.woz.pair import STUDY


def test_the_shipped_cards_find_what_they_are_meant_to(tmp_path):
    study = read_study()
    assert any(card.finds_nothing for card in study.cards)
    assert card_warnings(study, Assistant.load(tmp_path / "demo.db")) == []


def test_a_card_that_the_shops_contradict_is_warned_of(shared_desk):
    card = {"title": "麺", "text": "探す", "query": {"genre": "うどん"}, "finds_nothing": True}
    warnings = card_warnings(Study(**STUDY | {"cards": [card]}), shared_desk.assistant)
    assert warnings == ["the card '麺' is meant to find nothing, but its query finds 2"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16"])
def test_a_study_reads_the_same_as_windows_saves_it(tmp_path, encoding):
    path = tmp_path / "調査.yml"
    path.write_text(SHIPPED.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    assert read_study(path) == read_study()


@pytest.mark.parametrize(
    "change, cause",
    [
        ({"cards": []}, "cards"),
        ({"cards": [{"title": n, "text": n} for n in range(201)]}, "200"),
        ({"consent": " "}, "consent"),
        ({"position": [136.9, 35.1]}, "position"),
        ({"now": "0001-01-01T00:00"}, "now"),
        ({"concent": "x"}, "concent: unknown key"),
        ({"cards": [{"title": "a", "text": "b", "query": {"gerne": "寿司"}}]}, "gerne"),
    ],
)
def test_a_wrong_study_is_refused_with_its_cause(tmp_path, change, cause):
    path = tmp_path / "study.yml"
    path.write_text(yaml.safe_dump(STUDY | change), encoding="utf-8")
    with pytest.raises(ConfigError, match=cause):
        read_study(path)


def test_links_outlive_a_restart_and_participants_keep_what_they_agreed_to(shared_desk):
    roster = shared_desk.roster
    cards = [{"title": n, "text": "探す"} for n in range(30)]
    study = Study(**STUDY | {"name": "shuffled", "shuffle": True, "cards": cards})
    key, (first,) = roster.register(study), roster.seat("shuffled", 1)
    roster.consent(first, study)

    reworded = study.model_copy(update={"consent": "新しい文"})
    assert roster.register(reworded) == key
    roster.consent(first, reworded)
    again, second = roster.seat("shuffled", 2)
    assert again.key == first.key != second.key
    assert again.plan.consent == study.consent
    assert again.plan.cards != study.cards == tuple(sorted(again.plan.cards, key=lambda card: int(card.title)))
