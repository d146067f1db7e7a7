import pytest

from dialogue import Assistant
from dialogue.shops import import_files
from dialogue.voice import Voice
from tests.support import TOWN


@pytest.fixture(scope="session")
def town_db(home, tmp_path_factory):
    return tmp_path_factory.mktemp("voice") / "town.db"


@pytest.fixture(scope="session")
def assistant(town_db):
    loaded = Assistant.load(town_db)
    import_files(loaded.database, [TOWN])
    return loaded


@pytest.fixture(scope="session")
def voice(assistant):
    return Voice.load(assistant)


@pytest.fixture
def conversation(assistant):
    return assistant.conversation()


@pytest.fixture
def here():
    return {"position": (35.17, 136.9), "now": "2026-12-22T12:00"}
