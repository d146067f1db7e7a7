import numpy as np
import pytest
from sqlalchemy import event

from dialogue.errors import StorageError
from dialogue.speech.audio import Audio
from dialogue.woz.erasing import erase
from tests.woz.pair import Pair, open_desk


def test_a_full_disk_stores_no_half_of_a_turn_and_the_dialogue_goes_on(desk):
    pair, engine = Pair(desk), desk.assistant.database.engine
    pair.say("ラーメン食べたい")
    before, sound = pair.record, Audio(np.ones(16_000 * 25, np.float32) / 2, 16_000)

    def fill_the_disk(connection, _):
        connection.execute("PRAGMA max_page_count = 1")  # SQLite takes this as its present size

    erase(desk.assistant.database, Pair(desk).participant)  # which leaves the file without free pages
    event.listen(engine, "connect", fill_the_disk)
    engine.dispose()
    with pytest.raises(StorageError, match="free some disk space"):
        desk.spoke(pair.id, sound, 0)
    assert pair.record == before

    event.remove(engine, "connect", fill_the_disk)
    engine.dispose()
    assert "こがらし" in pair.accept().text


def test_a_dialogue_goes_on_after_postgresql_restarts(postgres, postgres_url):
    pair = Pair(open_desk(postgres_url))
    pair.say("ラーメン食べたい\x00")
    pair.accept()
    postgres.restart()
    assert "八雲堂" in pair.say("二番目の店は何時まで").text
    pair.desk.assistant.database.close()
