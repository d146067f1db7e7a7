"""The state of the server's conversations."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "conversations",
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("version", sa.Text, nullable=False),
        sa.Column("state", sa.Text, nullable=False),
        sa.Column("last_turn_at", sa.Double, nullable=False),
        sa.Column("minute_began_at", sa.Double, nullable=False),
        sa.Column("minute_turns", sa.Integer, nullable=False),
        sa.Column("request_key", sa.Text),
        sa.Column("answer", sa.Text),
    )
