"""Shops, their sources, and the indexes that find them by place, genre, chain and name."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

_TEXTS = (
    "id", "given_id", "name", "reading", "genre", "other_genres", "address", "phone", "hours", "hours_text",
    "closed_text", "parking_fee", "menu", "features", "lacks", "chain", "branch", "aliases",
    "attribution", "forms", "menu_key",
)  # fmt: skip
_DAYS = [f"open_{day}" for day in range(7)]


def upgrade() -> None:
    state = op.create_table(
        "shop_state",
        sa.Column("revision", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("content", sa.Text, nullable=False),
    )
    op.bulk_insert(state, [{"revision": 0, "content": "new"}])
    op.create_table(
        "shop_sources",
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("name", sa.Text, nullable=False, unique=True),
        sa.Column("path", sa.Text, nullable=False),
        sa.Column("attribution", sa.Text, nullable=False),
        sa.Column("imported_at", sa.Text, nullable=False),
        sa.Column("shops", sa.Integer, nullable=False),
    )
    op.create_table(
        "shop_genres",
        sa.Column("genre", sa.Text, primary_key=True),
        sa.Column("other_genres", sa.Text, primary_key=True),
        sa.Column("shops", sa.Integer, nullable=False),
    )
    op.create_table(
        "shops",
        sa.Column("number", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("source", sa.Integer, nullable=False),
        sa.Column("twin_of", sa.Integer),
        sa.Column("band", sa.Integer),
        sa.Column("lat", sa.Double, nullable=False),
        sa.Column("lon", sa.Double, nullable=False),
        sa.Column("parking", sa.Integer),
        sa.Column("parking_spaces", sa.Integer),
        sa.Column("budget", sa.Integer),
        sa.Column("rating", sa.Double),
        sa.Column("hours_kind", sa.Integer, nullable=False),
        *(sa.Column(name, sa.BigInteger, nullable=False) for name in _DAYS),
        *(sa.Column(name, sa.Text, nullable=False) for name in _TEXTS),
    )
    op.create_table(
        "shop_names",
        sa.Column("name_hash", sa.BigInteger, primary_key=True),
        sa.Column("band", sa.Integer, primary_key=True),
        sa.Column("lon", sa.Double, primary_key=True),
        sa.Column("shop", sa.Integer, primary_key=True),
        sa.Column("lat", sa.Double, nullable=False),
        sa.Column("kind", sa.Integer, nullable=False),
        sa.Column("hidden", sa.Integer, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_index("shops_by_id", "shops", ["id"], unique=True)
    op.create_index("shops_by_place", "shops", ["band", "lon", "lat", "genre"])
    _index_where("shops_by_given_id", ["given_id"], "given_id <> id AND given_id <> ''")
    _index_where("shops_by_chain", ["chain", "band", "lon", "lat"], "chain <> ''")
    _index_where("shops_by_other_genres", ["other_genres", "band", "lon", "lat", "genre"], "other_genres <> ''")
    # A search counts thousands of shops in a city centre, so this index holds all that conditions test.
    place = ["genre", "band", "lon"]
    tested = ["lat", "number", "parking", "budget", "rating", "hours_kind", *_DAYS, "chain", "features", "other_genres"]
    if op.get_bind().dialect.name == "sqlite":
        op.create_index("shops_by_genre", "shops", [*place, *tested, "menu_key"])
    else:  # PostgreSQL's index rows are too short for a menu
        op.create_index("shops_by_genre", "shops", place, postgresql_include=tested)


def _index_where(name: str, columns: list[str], condition: str) -> None:
    op.create_index(name, "shops", columns, sqlite_where=sa.text(condition), postgresql_where=sa.text(condition))
