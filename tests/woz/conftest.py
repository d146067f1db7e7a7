import pytest

from tests.woz.pair import Pair, open_desk


@pytest.fixture(scope="session")
def shared_desk(tmp_path_factory):
    return open_desk(tmp_path_factory.mktemp("woz") / "annai.db")


@pytest.fixture
def pair(shared_desk):
    """A new participant, in a database that other tests use too: make no examples in it."""
    return Pair(shared_desk)


@pytest.fixture
def desk(tmp_path):
    desk = open_desk(tmp_path / "annai.db")
    yield desk
    desk.assistant.database.close()
