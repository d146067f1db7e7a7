import pytest

from dialogue import Assistant
from tests.server.town import client_for, offered, say, town_database

USUAL = "いつものやつ頼むわ"


def test_adding_relabelling_and_removing_count_from_the_next_turn_in_every_worker(tmp_path):
    url = town_database(tmp_path / "town.db")
    editor, worker = client_for(Assistant.load(url)), client_for(Assistant.load(url))
    before = say(worker, None, USUAL)
    assert offered(before) != ["k1"]

    added = editor.post("/api/examples", json={"text": USUAL, "intent": "search", "query": {"genre": "カレー"}})
    path = f"/api/examples/{added.json()['id']}"
    assert offered(say(worker, None, USUAL)) == ["k1"]

    assert editor.patch(path, json={"intent": "help", "query": None}).status_code == 204
    assert say(worker, None, USUAL)["intent"] == "help"
    assert editor.get("/api/examples").json() == {
        "total": 1,
        "examples": [added.json() | {"text": USUAL, "intent": "help", "query": None, "reply": None}],
    }

    assert editor.delete(path).status_code == 204
    assert say(worker, None, USUAL)["reply"] == before["reply"]
    assert "no example" in editor.delete(path).json()["error"]


@pytest.mark.parametrize(
    ("example", "cause"),
    [
        ({"text": USUAL, "intent": "serach"}, "is not one of"),
        ({"text": " ", "intent": "search"}, "text"),
        ({"text": USUAL, "intent": ""}, "intent"),
        ({"text": USUAL, "intent": "search", "query": {"colour": "red"}}, "colour"),
        ({"text": USUAL, "intent": "search", "replies": "はい"}, "replies"),
    ],
)
def test_a_bad_example_is_not_stored(client, example, cause):
    assert cause in client.post("/api/examples", json=example).json()["error"]
    assert client.get("/api/examples").json()["total"] == 0


def test_examples_can_be_closed_to_clients(assistant):
    client = client_for(assistant, edit_examples=False)
    assert client.post("/api/examples", json={"text": USUAL, "intent": "search"}).status_code == 403
    assert client.get("/api/examples").status_code == 403
