import pytest

from dialogue.database import open_database
from dialogue.shops import ImportOptions, ShopStore, import_files


class Town:
    """A database, and a folder to write the files that are imported into it."""

    def __init__(self, url, folder):
        self.url, self.folder, self.database = url, folder, open_database(url)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def load(self, content, name="shops.csv", **options):
        return import_files(self.database, [self.write(name, content)], ImportOptions(**options))[0]

    @property
    def store(self):
        return ShopStore(self.database)

    @property
    def shops(self):
        return {shop.name: shop for shop in self.store.all()}


@pytest.fixture
def town(tmp_path):
    """On SQLite, for what does not depend on the database."""
    town = Town(str(tmp_path / "town.db"), tmp_path)
    yield town
    town.database.close()


@pytest.fixture
def any_town(database_url, tmp_path):
    town = Town(database_url, tmp_path)
    yield town
    town.database.close()
