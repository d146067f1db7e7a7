import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dialogue.server.shapes import Event, TurnAnswer
from tests.server.town import HERE, RAMEN, UDON, client_for, offered, post_turn, say


def test_http_answers_as_python_does(client, assistant):
    conversation = assistant.conversation()
    for text in (RAMEN, "二番目は何時までやってる", "そこに案内して"):
        answer = say(client, "same", text)
        assert answer == conversation.say(text, **HERE).to_dict()
    assert answer["events"][0]["shop"] == "r2"


def test_conversations_are_apart(client):
    say(client, "one", RAMEN)
    say(client, "two", UDON)
    assert say(client, "one", "二番目の電話番号は")["focus"] == "r2"
    assert say(client, "two", "二番目の電話番号は")["focus"] == "u2"


@pytest.mark.parametrize("nameless", [{}, {"conversation": None}, {"conversation": ""}])
def test_a_request_without_a_name_begins_its_own_conversation(client, nameless):
    first = client.post("/api/turn", json={"text": RAMEN, **HERE, **nameless}).json()
    stranger = client.post("/api/turn", json={"text": "二番目の電話番号は", **HERE, **nameless}).json()
    assert stranger["focus"] is None
    assert say(client, first["conversation"], "二番目の電話番号は")["focus"] == "r2"


@pytest.mark.parametrize("name", ["車\x00一", "'; DROP TABLE conversations; --", 7])
def test_any_name_will_do(client, name):
    for text in (RAMEN, "二番目の電話番号は"):
        response = client.post("/api/turn", content=json.dumps({"conversation": name, "text": text, **HERE}))
    assert response.json()["focus"] == "r2"


def test_the_position_is_remembered(client):
    client.post("/api/turn", json={"conversation": "north", "text": "こんにちは", "position": [35.206, 136.9]})
    assert offered(client.post("/api/turn", json={"conversation": "north", "text": RAMEN}).json())[0] == "r6"


def test_a_retry_with_its_key_is_not_a_second_turn(client):
    say(client, "retry", RAMEN)
    first, again = (say(client, "retry", "他には", headers={"Idempotency-Key": "k1"}) for _ in range(2))
    assert first == again
    assert offered(again) == ["r4", "r5", "r6"]
    assert say(client, "retry", "他には", headers={"Idempotency-Key": "k2"}) != first


def test_forgetting(client):
    say(client, "fleet/1", RAMEN)
    assert client.delete("/api/conversations/fleet/1").status_code == 204
    assert say(client, "fleet/1", "二番目の電話番号は")["focus"] is None


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"", "empty"),
        (b"{", "not valid JSON"),
        (b"[" * 50_000, "not valid JSON"),
        (b"[1]", "JSON object"),
        (b"{}", "text"),
        (b'{"text": 5}', "text"),
        (b'{"text": " "}', "empty"),
        (b'{"text": "a", "position": [99, 0]}', "position"),
        (b'{"text": "a", "position": [NaN, 0]}', "position"),
        (b'{"text": "a", "now": "noon"}', "now"),
        (b'{"audio": "turn.wav"}', "opens no paths"),
        ('{"text": "近く"}'.encode("cp932"), "UTF-8"),
        (json.dumps({"text": "あ" * 2001}).encode(), "2000"),
        (json.dumps({"text": "㌀" * 2000}).encode(), "2,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_request_is_told_why(client, body, cause):
    response = client.post("/api/turn", content=body)
    assert response.status_code == 400
    assert cause in response.json()["error"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_json_as_windows_saves_it(client, encoding):
    body = json.dumps({"text": RAMEN, **HERE}, ensure_ascii=False).encode(encoding)
    assert offered(client.post("/api/turn", content=body).json()) == ["r1", "r2", "r3"]


ANY_TEXT = st.text(st.characters() | st.sampled_from("\ud800\x00/{}近店"), max_size=12)
ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | ANY_TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(ANY_TEXT, inner, max_size=2),
    max_leaves=4,
)
KEYS = ("conversation", "position", "now", "heading", "speed_kmh", "sender", "metadata", "token")


@settings(max_examples=150, deadline=None, derandomize=True)
@given(ANY_TEXT, st.dictionaries(st.sampled_from(KEYS), ANY_JSON, max_size=2))
def test_no_body_makes_the_server_fail(client, text, others):
    body = json.dumps({"text": text, "message": text, **others})
    for path in ("/api/turn", "/webhooks/rest/webhook", "/model/parse"):
        response = client.post(path, content=body)
        assert response.status_code == 200 or (response.status_code == 400 and response.json()["error"])


def test_a_conversation_has_a_rate_but_a_client_has_none(assistant):
    client = client_for(assistant, turns_per_minute=2)
    responses = [post_turn(client, "hasty", "こんにちは") for _ in range(3)]
    assert [response.status_code for response in responses] == [200, 200, 429]
    assert 0 < int(responses[2].headers["retry-after"]) <= 60
    assert post_turn(client, "calm", "こんにちは").status_code == 200


def test_the_document_leads_a_stranger_to_a_turn(client):
    document = client.get("/openapi.json").json()
    example = document["paths"]["/api/turn"]["post"]["requestBody"]["content"]["application/json"]["schema"]
    assert client.post("/api/turn", json=example["examples"][0]).json()["intent"] == "search"
    for reference in json.dumps(document).split('"$ref": "')[1:]:
        assert reference.split('"')[0].removeprefix("#/components/schemas/") in document["components"]["schemas"]
    assert client.get("/docs").status_code == 404


def test_the_documented_answer_is_the_real_one(client):
    answer = client.post("/api/turn?explain=true", json={"text": "さくら坂に案内して", **HERE}).json()
    TurnAnswer.model_validate(answer)
    assert answer.keys() == TurnAnswer.model_fields.keys()
    assert answer["events"][0].keys() <= Event.model_fields.keys()


def test_shops_for_cards_and_the_map(client):
    shops = client.get("/api/shops?id=r4&id=none&id=r5").json()
    assert [(shop["id"], shop["open_now"], shop["parking_spaces"]) for shop in shops] == [
        ("r4", True, 30),
        ("r5", None, None),
    ]
    box = {"south": 35.2055, "west": 136.89, "north": 35.2062, "east": 136.91}
    assert {place["id"]: place["landmark"] for place in client.get("/api/map", params=box).json()} == {
        "t1": True,
        "c4": False,
    }
    crowded = client.get("/api/map", params=box | {"south": 35.16, "north": 35.21, "limit": 25}).json()
    latitudes = [place["position"][0] for place in crowded]
    assert len(crowded) <= 25 and crowded[0]["id"] == "t1" and min(latitudes) < 35.172 and max(latitudes) > 35.206
    for wrong in ({"south": 36}, {"north": "nan"}, {"limit": 1001}):
        assert client.get("/api/map", params=box | wrong).status_code == 400
