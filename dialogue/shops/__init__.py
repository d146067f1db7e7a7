"""The shop database: searching it, finding names in it, and filling it from files."""

from dialogue.shops.importing import ImportOptions, Report, import_files, remove_shops
from dialogue.shops.model import Found, Hit, MenuItem, NameForm, NameHit, Query, Shop, Source
from dialogue.shops.store import ShopStore

__all__ = [
    "Found", "Hit", "ImportOptions", "MenuItem", "NameForm", "NameHit", "Query", "Report", "Shop", "ShopStore",
    "Source", "import_files", "remove_shops",
]  # fmt: skip
