import pytest

from dialogue import Assistant
from dialogue.shops import import_files
from tests.support import TOWN

CAR, NOON = (35.17, 136.9), "2026-12-22T12:00"


def load(url, *files):
    assistant = Assistant.load(url)
    import_files(assistant.database, files)
    return assistant


@pytest.fixture(scope="session")
def town(home, tmp_path_factory):
    return load(tmp_path_factory.mktemp("town") / "town.db", TOWN)


@pytest.fixture
def own_town(tmp_path):
    """A town whose examples and shops a test may change."""
    return load(tmp_path / "town.db", TOWN)


@pytest.fixture
def with_shops(tmp_path):
    def make(rows):
        path = tmp_path / "shops.csv"
        path.write_text(rows, encoding="utf-8")
        return load(tmp_path / "shops.db", path)

    return make


@pytest.fixture
def talk(town):
    """Say some turns in a new conversation, and get the last answer."""

    def say(*texts, assistant=town, **situation):
        conversation = assistant.conversation()
        return [conversation.say(text, **{"position": CAR, "now": NOON} | situation) for text in texts][-1]

    return say
