"""Wizard-of-Oz studies: participants, their logs and recordings, and back-channel tags."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "woz_studies",
        sa.Column("name", sa.Text, primary_key=True),
        sa.Column("key", sa.Text, nullable=False, unique=True),
        sa.Column("definition", sa.JSON, nullable=False),
    )
    op.create_table(
        "woz_participants",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("study", sa.Text, sa.ForeignKey("woz_studies.name"), nullable=False),
        sa.Column("key", sa.Text, nullable=False, unique=True),
        sa.Column("invited_at", sa.Double, nullable=False),
        sa.Column("consented_at", sa.Double),
        sa.Column("plan", sa.JSON),
        sa.Column("card", sa.Integer, nullable=False),
        sa.Column("state", sa.JSON),
    )
    op.create_table(
        "woz_entries",
        sa.Column("id", sa.Integer, primary_key=True),
        sa.Column("participant", sa.Text, sa.ForeignKey("woz_participants.id", ondelete="CASCADE"), nullable=False),
        sa.Column("card", sa.Integer, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("token", sa.Text),
        sa.Column("at", sa.Double, nullable=False),
        sa.Column("seconds", sa.Double),
        sa.Column("about", sa.Integer),
        sa.Column("heard", sa.Text),
        sa.Column("text", sa.Text, nullable=False),
        sa.Column("intent", sa.Text),
        sa.Column("labelled_by", sa.Text),
        sa.Column("confidence", sa.Double),
        sa.Column("detail", sa.JSON, nullable=False),
        sa.UniqueConstraint("participant", "token"),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "woz_sounds",
        _entry(),
        sa.Column("wav", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "woz_tags",
        _entry(),
        sa.Column("tagger", sa.Text, primary_key=True),
        sa.Column("text", sa.Text, nullable=False),
        sa.Column("segments", sa.JSON, nullable=False),
        sa.Column("ticks", sa.JSON, nullable=False),
    )


def _entry() -> sa.Column[int]:
    owner = sa.ForeignKey("woz_entries.id", ondelete="CASCADE")
    return sa.Column("entry", sa.Integer, owner, primary_key=True, autoincrement=False)
