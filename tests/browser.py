"""Fixtures for real servers and a real browser."""

import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pytest

from tests.support import ANNAI, need_system_package

CHROMIUM_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",  # every page must work offline
]


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    """`annai ARGUMENTS --port N` in a process of its own. After `kill`, `start` brings it back on the same port."""

    def __init__(self, *arguments, env=None, program=ANNAI):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._command = [program, *map(str, arguments), "--port", str(self.port)]
        self._env = os.environ | {"PYTHONUNBUFFERED": "1"} | (env or {})

    def __enter__(self):
        self._folder = Path(tempfile.mkdtemp(prefix="annai-server-"))
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.kill()
        shutil.rmtree(self._folder)

    @property
    def output(self):
        """What it has printed since its last start."""
        return (self._folder / "output").read_text(encoding="utf-8")

    @property
    def links(self):
        return re.findall(r"http://\S+", self.output)

    def start(self):
        with (self._folder / "output").open("wb") as output:
            self.process = subprocess.Popen(
                self._command, env=self._env, stdout=output, stderr=output, start_new_session=True
            )
        deadline = time.monotonic() + 600
        while not self.listens():
            assert self.process.poll() is None and time.monotonic() < deadline, self.output
            time.sleep(0.1)

    def kill(self):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGKILL)  # with any workers that it started
        self.process.wait()

    def listens(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


@contextmanager
def chromium_pages():
    """Gives open_page(url, microphone=WAV, **context options). Each page has a profile of its own.

    The WAV is played once from when the page opens the microphone. A script error or a breach of the CSP fails.
    """
    from playwright.sync_api import expect, sync_playwright

    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    need_system_package(program, "chromium")
    expect.set_options(timeout=60_000)
    browsers, faults = {}, []

    def open_page(url, microphone=None, **options):
        if microphone not in browsers:
            flags = list(CHROMIUM_FLAGS)
            if microphone:
                flags += ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"]
                flags += [f"--use-file-for-fake-audio-capture={microphone}%noloop"]
            browsers[microphone] = playwright.chromium.launch(executable_path=program, args=flags)
            stack.callback(browsers[microphone].close)
        page = browsers[microphone].new_page(**{"locale": "ja-JP"} | options)
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.goto(url)
        return page

    with sync_playwright() as playwright, ExitStack() as stack:
        yield open_page
    assert not faults


@pytest.fixture
def open_page():
    with chromium_pages() as opener:
        yield opener
