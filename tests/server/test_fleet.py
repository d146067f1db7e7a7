import signal
import ssl
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor

import httpx

from dialogue import Assistant
from dialogue.server.conversations import Conversations
from tests.browser import Server
from tests.server.town import RAMEN, UDON, offered, say, town_database
from tests.support import need_program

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


def test_workers_serve_https_and_end_with_the_first_process(town_url, tmp_path):
    cert, key = tmp_path / "cert.pem", tmp_path / "key.pem"
    names = ["-subj", "/CN=annai", "-addext", "subjectAltName=IP:127.0.0.1"]
    request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", *names]
    subprocess.run([need_program("openssl", "openssl"), *request, "-out", cert, "-keyout", key], check=True)
    with Server("serve", "--db", town_url, "--workers", 2, "--cert", cert, "--key", key) as server:
        server.process.send_signal(signal.SIGSTOP)  # so that only the second worker can answer
        trust = ssl.create_default_context(cafile=cert)
        with httpx.Client(base_url=f"https://127.0.0.1:{server.port}", verify=trust, timeout=120) as client:
            assert offered(say(client, "worker", RAMEN)) == ["r1", "r2", "r3"]
        server.process.kill()
        deadline = time.monotonic() + 120
        while server.listens():
            assert time.monotonic() < deadline
            time.sleep(0.1)
