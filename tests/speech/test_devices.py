"""Real PortAudio, on an ALSA device that reads and writes files. Only its breakdown is staged."""

import subprocess
import sys
from ctypes.util import find_library

import numpy as np
import pytest

from tests.support import annai, need_system_package

PROGRAM = """
import sounddevice
from dialogue.speech import devices
from dialogue.speech.audio import Audio

def fail_once(kind, method):
    real = getattr(kind, method)
    def failing(*_):
        setattr(kind, method, real)
        raise sounddevice.PortAudioError("unplugged")
    setattr(kind, method, failing)

fail_once(sounddevice.InputStream, "read")
blocks = devices.microphone(None, print)
heard = Audio.from_pcm(b"".join(next(blocks) for _ in range(20)))
blocks.close()

import threading
reported = threading.Event()
fail_once(sounddevice.OutputStream, "write")
loudspeaker = devices.Loudspeaker(None, lambda message: (print(message), reported.set()))
loudspeaker.play(Audio.silence(0.01))
reported.wait(30)
loudspeaker.play(heard)
loudspeaker.close()
"""


@pytest.fixture
def alsa(tmp_path, monkeypatch):
    if sys.platform != "linux":
        pytest.skip("needs ALSA")
    need_system_package(find_library("portaudio"), "libportaudio2")
    monkeypatch.setenv("ALSA_CONFIG_PATH", str(tmp_path / "alsa.conf"))
    return tmp_path / "alsa.conf"


def test_sound_passes_through_devices_that_have_each_failed_once(alsa, tmp_path):
    (tmp_path / "in.raw").write_bytes((np.sin(np.arange(400_000) / 20) * 16_000).astype("<i2").tobytes())
    files = f'infile "{tmp_path}/in.raw" file "{tmp_path}/out.raw" format raw'
    alsa.write_text(f"pcm.default {{ type file slave.pcm {{ type null }} {files} }}", encoding="utf-8")
    run = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, encoding="utf-8", timeout=120)
    assert run.returncode == 0, run.stderr
    assert [line.split(",")[0] for line in run.stdout.splitlines()] == [
        "the microphone failed",
        "the loudspeaker failed",
    ]
    assert np.abs(np.fromfile(tmp_path / "out.raw", "<f4")).max() == pytest.approx(0.49, abs=0.1)


def test_with_no_microphone_talk_says_what_to_do():
    need_system_package(find_library("portaudio"), "libportaudio2")
    run = annai("talk", "--microphone", "no such device")
    assert run.returncode == 1
    assert "annai talk --audio IN" in run.stderr
