"""The user's own examples."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    state = op.create_table("example_state", sa.Column("revision", sa.Integer, primary_key=True, autoincrement=False))
    op.bulk_insert(state, [{"revision": 0}])
    op.create_table(
        "example_dialogues",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("origin", sa.Text, nullable=False),
        sa.Column("revision", sa.Integer, nullable=False),
        sa.Column("place", sa.Integer, nullable=False),
        sa.Column("record", sa.Text, nullable=False),
    )
    op.create_index("example_dialogues_by_origin", "example_dialogues", ["origin"])
