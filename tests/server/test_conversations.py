import asyncio
import sqlite3
import threading
import time

import pytest
from sqlalchemy import text
from starlette.exceptions import HTTPException

from dialogue import Assistant, database
from dialogue.server import queueing
from dialogue.server.conversations import Conversations
from tests.server.town import HERE, RAMEN, UDON, client_for, offered, post_turn, say, town_database, with_settings


def saying(words):
    return lambda conversation: conversation.say(words, **HERE)


def said_in(conversations, name):
    history = conversations.resume(name).state.get("history", [])
    return [turn["text"] for turn in history if turn["speaker"] == "user"]


def stored(assistant):
    with assistant.database.read() as connection:
        return connection.scalar(text("SELECT count(*) FROM conversations"))


def test_a_turn_that_loses_a_race_is_taken_again_after_the_winner(database_url):
    assistant = Assistant.load(town_database(database_url))
    ours, theirs = Conversations(assistant), Conversations(assistant)
    rivals = [UDON, RAMEN]  # the first makes the row, and the second changes it

    def overtaken(conversation):
        if rivals:
            theirs.take("a", saying(rivals.pop(0)))
        return conversation.say("二番目の電話番号は", **HERE)

    assert ours.take("a", overtaken).focus == "r2"
    assert said_in(theirs, "a") == [UDON, RAMEN, "二番目の電話番号は"]


def test_idle_conversations_expire_and_rates_recover(database_url):
    assistant, now = with_settings(Assistant.load(town_database(database_url)), turns_per_minute=1), 1.8e9
    conversations = Conversations(assistant, lambda: now)
    for name in ("idle", "busy"):
        conversations.take(name, saying(RAMEN))
    with pytest.raises(HTTPException, match="429"):
        conversations.take("busy", saying(UDON))
    now += 29 * 60
    conversations.take("busy", saying(UDON))
    now += 2 * 60
    assert (said_in(conversations, "idle"), said_in(conversations, "busy")) == ([], [RAMEN, UDON])
    conversations.forget_idle()
    assert stored(assistant) == 1


def test_a_running_server_deletes_what_has_expired(tmp_path):
    assistant = Assistant.load(town_database(tmp_path / "town.db"))
    with client_for(assistant, idle_minutes=0.001) as client:
        say(client, "a", RAMEN)
        deadline = time.monotonic() + 60
        while stored(assistant) and time.monotonic() < deadline:
            time.sleep(0.1)
    assert stored(assistant) == 0


def test_a_locked_database_refuses_the_turn_and_loses_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(database, "LOCK_WAIT_S", 0.1)
    client = client_for(Assistant.load(town_database(tmp_path / "town.db")))
    say(client, "a", RAMEN)
    other = sqlite3.connect(tmp_path / "town.db")
    other.execute("BEGIN IMMEDIATE")
    refused = post_turn(client, "a", "他には")
    other.close()
    assert (refused.status_code, refused.headers["retry-after"]) == (503, "1")
    assert str(tmp_path) not in refused.text
    assert offered(say(client, "a", "他には")) == ["r4", "r5", "r6"]


def test_postgresql_going_away_and_coming_back(postgres, postgres_url):
    client = client_for(Assistant.load(town_database(postgres_url)))
    say(client, "a", RAMEN)
    postgres.stop()
    try:
        assert client.get("/health").status_code == 503
        refused = post_turn(client, "a", "他には")
    finally:
        postgres.start()
    assert refused.status_code == 503
    assert str(postgres.port) not in refused.text
    assert offered(say(client, "a", "他には")) == ["r4", "r5", "r6"]
    postgres.restart()
    assert say(client, "a", "最初の店の電話番号は")["focus"] == "r4"


def test_a_full_or_stuck_line_refuses_without_beginning_the_work(monkeypatch):
    line, gate, done = queueing.Line(threads=1, length=2), threading.Event(), []

    async def crowd():
        stuck = asyncio.create_task(line.run(gate.wait))
        await asyncio.sleep(0)
        monkeypatch.setattr(queueing, "LONGEST_WAIT_S", -1)
        late = asyncio.create_task(line.run(lambda: done.append("late")))
        await asyncio.sleep(0)
        with pytest.raises(HTTPException, match="already waiting"):
            await line.run(lambda: done.append("extra"))
        gate.set()
        assert await stuck
        with pytest.raises(HTTPException, match="waited more"):
            await late

    asyncio.run(crowd())
    assert not done
