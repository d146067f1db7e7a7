"""The acceptance town, as the server's tests use it."""

import copy

from fastapi.testclient import TestClient

from dialogue.database import open_database
from dialogue.server.app import create_app
from dialogue.shops import import_files
from tests.support import TOWN

HERE = {"position": [35.17, 136.9], "now": "2026-12-22T12:00"}
RAMEN, UDON = "近くにラーメン屋ある", "うどんが食べたい"
SPOKEN_SEARCH = "近くにラーメン屋はありますか"


def town_database(url, *more_files):
    database = open_database(url)
    import_files(database, [TOWN, *more_files])
    database.close()
    return str(url)


def with_settings(assistant, **server):
    """The same loaded assistant, under other server settings."""
    other = copy.copy(assistant)
    other.config = assistant.config.model_copy(update={"server": assistant.config.server.model_copy(update=server)})
    return other


def client_for(assistant, token=None, **server):
    return TestClient(create_app(with_settings(assistant, **server), token), base_url="http://localhost")


def post_turn(client, conversation, text, **options):
    return client.post("/api/turn", json={"conversation": conversation, "text": text, **HERE}, **options)


def say(client, conversation, text, **options):
    response = post_turn(client, conversation, text, **options)
    assert response.status_code == 200, response.text
    return response.json()


def offered(answer):
    return [shop["id"] for shop in answer["shops"]]
