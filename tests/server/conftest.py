import os

import pytest
from fastapi.testclient import TestClient

from dialogue import Assistant
from dialogue.errors import MissingPartError
from dialogue.server.app import create_app
from tests.server.town import town_database


@pytest.fixture(scope="session")
def town_url(tmp_path_factory):
    return town_database(tmp_path_factory.mktemp("town") / "town.db")


@pytest.fixture(scope="session")
def assistant(town_url):
    return Assistant.load(town_url)


@pytest.fixture(scope="session")
def client(assistant):
    with TestClient(create_app(assistant), base_url="http://localhost") as client:
        yield client


@pytest.fixture(scope="session")
def voice(client):
    voice = client.app.state.service.voice()
    try:
        voice.warm_up()
    except MissingPartError as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))
    return voice
