"""200 conversations at once over HTTP, each answer checked against the same conversation held in one process."""

import asyncio
import json
import random
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np

from benchmarks.common import print_table
from dialogue import Assistant
from dialogue.intent import shipped_dialogues
from tests.browser import Server
from tests.databases import Postgres, postgres_programs

CONVERSATIONS, TURNS = 200, 12
WARM_UP = 10  # conversations before the measured ones


def make_scripts(centre):
    """Each car has its own words and place. The place is sent once, so later answers depend on the saved state."""
    chance = random.Random(0)
    dialogues = [[turn.text for turn in d.turns if turn.speaker == "user"] for d in shipped_dialogues()]
    chance.shuffle(dialogues)
    texts = iter([text for dialogue in dialogues if len(dialogue) > 1 for text in dialogue] * 2)
    scripts = [
        [{"text": next(texts), "now": "2026-12-22T12:00"} for _ in range(TURNS)] for _ in range(WARM_UP + CONVERSATIONS)
    ]
    for script in scripts:
        script[0]["position"] = [degrees + chance.uniform(-0.01, 0.01) for degrees in centre]
    return scripts[:WARM_UP], scripts[WARM_UP:]


def in_process(assistant, scripts):
    answers, delays = [], []
    for script in scripts:
        conversation = assistant.conversation()
        for request in script:
            began = time.perf_counter()
            answers.append(json.loads(json.dumps(conversation.say(**request).to_dict())))
            delays.append(time.perf_counter() - began)
    return answers, delays


async def post(connection, request):
    """By hand, because an HTTP library here would take as much of the two cores as the server does."""
    reader, writer = connection
    body = json.dumps(request).encode()
    writer.write(b"POST /api/turn HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n%b" % (len(body), body))
    head = await reader.readuntil(b"\r\n\r\n")
    return json.loads(await reader.readexactly(int(head.partition(b"content-length: ")[2].split()[0])))


async def over_http(ports, scripts, label):
    """All cars talk at once, without pausing. With two servers, each car changes server at every turn."""
    delays = []

    async def drive(number, script):
        connections, answers = [await asyncio.open_connection("127.0.0.1", port) for port in ports], []
        for index, request in enumerate(script, number):
            began = time.perf_counter()
            answers.append(await post(connections[index % len(ports)], request | {"conversation": f"{label}{number}"}))
            delays.append(time.perf_counter() - began)
        for _, writer in connections:
            writer.close()
        return answers

    conversations = await asyncio.gather(*(drive(number, script) for number, script in enumerate(scripts)))
    return [answer for answers in conversations for answer in answers], delays


def megabytes(server):
    status = Path(f"/proc/{server.process.pid}/status")
    return int(status.read_text("ascii").partition("VmHWM:")[2].split()[0]) // 1024 if status.exists() else 0


def milliseconds(delays, percentile):
    return f"{np.percentile(delays, percentile) * 1000:,.1f}"


def measure(url, processes, workers, warm_up, scripts, expected):
    with ExitStack() as stack:
        servers = [stack.enter_context(Server("serve", "--db", url, "--workers", workers)) for _ in range(processes)]
        ports = [server.port for server in servers]
        alone = [delay for n, one in enumerate(warm_up) for delay in asyncio.run(over_http(ports, [one], f"w{n}-"))[1]]
        began = time.perf_counter()
        answers, delays = asyncio.run(over_http(ports, scripts, "car"))
        rate = len(answers) / (time.perf_counter() - began)
        wrong = sum(answer != right for answer, right in zip(answers, expected, strict=True))
        times = milliseconds(alone, 50), milliseconds(delays, 50), milliseconds(delays, 99)
        return round(rate), *times, wrong, max(map(megabytes, servers))


def rows(folder):
    assistant = Assistant.load(folder / "reference.db")
    warm_up, scripts = make_scripts(assistant.config.position)
    in_process(assistant, warm_up)
    expected, delays = in_process(assistant, scripts)
    yield "Python calls, no server or saving", round(len(delays) / sum(delays)), milliseconds(delays, 50), *"––––"
    load = warm_up, scripts, expected
    yield "SQLite", *measure(folder / "one.db", 1, 1, *load)
    yield "SQLite, --workers 2", *measure(folder / "two.db", 1, 2, *load)
    if postgres_programs():
        with Postgres() as postgres:
            yield "PostgreSQL", *measure(postgres.new_database(), 1, 1, *load)
            yield "PostgreSQL, two servers in turn", *measure(postgres.new_database(), 2, 1, *load)


def main():
    header = [
        "Set-up",
        "Turns/s",
        "One car, median ms",
        "All, median ms",
        "All, p99 ms",
        "Wrong or lost",
        "MB a process",
    ]
    with tempfile.TemporaryDirectory() as folder:
        print_table(f"{CONVERSATIONS} conversations of {TURNS} turns at once", header, list(rows(Path(folder))))


if __name__ == "__main__":
    main()
