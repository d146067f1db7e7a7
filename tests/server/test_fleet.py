from concurrent.futures import ThreadPoolExecutor

import httpx

from dialogue import Assistant
from dialogue.server.conversations import Conversations
from tests.browser import Server
from tests.server.town import RAMEN, UDON, offered, say, town_database

QUESTIONS = ["電話番号は", "何時までやってる", "定休日はいつ", "予算はいくら"]


def test_two_processes_on_one_postgresql(postgres_url):
    conversations = Conversations(Assistant.load(town_database(postgres_url)))
    with (
        Server("serve", "--db", postgres_url) as one,
        Server("serve", "--db", postgres_url) as other,
        httpx.Client(base_url=one.url, timeout=120) as first,
        httpx.Client(base_url=other.url, timeout=120) as second,
        ThreadPoolExecutor(8) as threads,
    ):

        def drive(number):
            name, (search, shop) = f"car{number}", [(RAMEN, "r2"), (UDON, "u2")][number % 2]
            say(first, name, search)
            assert say(second, name, "二番目は駐車場ある")["focus"] == shop

        list(threads.map(drive, range(16)))

        for number in range(8):  # four turns of one conversation at the same moment, two on each process
            list(threads.map(say, [first, second] * 2, [f"car{number}"] * 4, QUESTIONS))
            history = conversations.resume(f"car{number}").state["history"]
            assert {turn["text"] for turn in history[-8::2]} == set(QUESTIONS)

        say(first, "killed", RAMEN)
        one.kill()
        assert offered(say(second, "killed", "他には")) == ["r4", "r5", "r6"]
        other.kill()
        one.start()
        assert say(first, "killed", "最初の店に案内して")["events"][0]["shop"] == "r4"
        assert one.links[0] == f"{one.url}/"
