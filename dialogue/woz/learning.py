"""Turns logs into examples, and takes a participant out of both."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import delete

from dialogue.database import Database
from dialogue.intent import ExampleStore
from dialogue.woz.corpus import dialogues_of
from dialogue.woz.log import Log
from dialogue.woz.roster import Participant
from dialogue.woz.tables import participants


@dataclass(frozen=True)
class Learnt:
    examples: int
    left_out: int  # turns that no person has labelled


def learn(database: Database, members: Sequence[Participant], *, unchecked: bool = False) -> Learnt:
    """Running it again replaces the examples that it made, so that corrections carry over."""
    store, log = ExampleStore(database), Log(database)
    examples = turns = 0
    for participant in members:
        if dialogues := dialogues_of(log, participant, unchecked=unchecked):
            examples += store.add_dialogues(dialogues, _origin(participant))
            turns += sum(turn.speaker == "user" for dialogue in dialogues for turn in dialogue.turns)
    return Learnt(examples, turns - examples)


def erase(database: Database, participant: Participant) -> bool:
    """Their consent, log, recordings, tags and examples. False if a reader kept old bytes in SQLite's files for now."""
    ExampleStore(database).remove_origin(_origin(participant))
    with database.write() as connection:
        connection.execute(delete(participants).where(participants.c.id == participant.id))
    return _scrub(database) if database.is_sqlite else True


def _origin(participant: Participant) -> str:
    return f"woz:{participant.id}"


def _scrub(database: Database) -> bool:
    """Deleted rows linger in SQLite's free pages and in its write-ahead log until both are rewritten."""
    with database.read() as connection:
        cursor = connection.connection.cursor()
        cursor.execute("COMMIT")  # VACUUM cannot run in a transaction
        cursor.execute("VACUUM")
        cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        return not any((cursor.fetchone() or ())[:1])
