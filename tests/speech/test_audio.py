import contextlib
import random

import av
import numpy as np
import pytest
import soundfile

from dialogue.errors import InputError
from dialogue.speech.audio import SPEECH_RATE, Audio, read_audio, wav_bytes, write_audio


def tone(rate, seconds=1.0):
    return (0.5 * np.sin(2 * np.pi * 440 * np.arange(int(rate * seconds)) / rate)).astype(np.float32)


def assert_is_the_tone(audio):
    samples = audio.at(SPEECH_RATE).samples
    assert audio.seconds == pytest.approx(1, abs=0.1)
    assert np.abs(np.fft.rfft(samples)).argmax() / audio.seconds == pytest.approx(440, abs=2)
    assert samples.std() == pytest.approx(0.354, abs=0.04)


@pytest.mark.parametrize(
    ("name", "rate", "channels", "subtype"),
    [
        ("a.wav", 8_000, 1, "PCM_16"),
        ("a.wav", 8_000, 1, "ULAW"),
        ("a.wav", 44_100, 2, "PCM_16"),
        ("a.wav", 48_000, 1, "PCM_24"),
        ("a.wav", 22_050, 1, "FLOAT"),
        ("a.mp3", 44_100, 2, None),
        ("録音.flac", 16_000, 1, None),
        ("a.ogg", 48_000, 1, "OPUS"),
        ("a.aiff", 44_100, 1, None),
    ],
)
def test_every_usual_format_gives_the_same_sound(tmp_path, name, rate, channels, subtype):
    soundfile.write(tmp_path / name, np.tile(tone(rate)[:, None], channels), rate, subtype)
    assert_is_the_tone(read_audio(tmp_path / name))
    assert_is_the_tone(read_audio((tmp_path / name).read_bytes()))


@pytest.mark.parametrize(("name", "codec"), [("memo.m4a", "aac"), ("browser.webm", "libopus")])
def test_what_phones_and_browsers_record(tmp_path, name, codec):
    with av.open(str(tmp_path / name), "w") as media:
        stream = media.add_stream(codec, rate=48_000, layout="mono")
        frame = av.AudioFrame.from_ndarray(tone(48_000)[None], format="flt", layout="mono")
        frame.sample_rate = 48_000
        media.mux([*stream.encode(frame), *stream.encode(None)])
    assert_is_the_tone(read_audio(tmp_path / name))


def test_a_written_file_reads_back(tmp_path):
    write_audio(Audio(tone(24_000), 24_000), tmp_path / "a.wav")
    assert_is_the_tone(read_audio(tmp_path / "a.wav"))


WAV = wav_bytes(Audio(tone(SPEECH_RATE), SPEECH_RATE))


def test_a_streamed_wav_does_not_know_its_length():
    assert_is_the_tone(read_audio(WAV[:4] + b"\xff" * 4 + WAV[8:40] + b"\xff" * 4 + WAV[44:]))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (wav_bytes(Audio.silence(0)), "no sound"),
        (WAV[:20], "cut off"),
        (WAV[: len(WAV) // 2], "cut off"),
        (b"not audio at all", "not audio"),
        (WAV[:24] + (1).to_bytes(4, "little") + WAV[28:], "at 1 Hz"),
    ],
    ids=["empty", "header only", "half a header", "half", "text", "1 Hz"],
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, content, cause):
    (tmp_path / "bad.wav").write_bytes(content)
    with pytest.raises(InputError, match=f"bad.wav: .*{cause}"):
        read_audio(tmp_path / "bad.wav")


def test_a_path_that_is_no_file(tmp_path):
    for path, cause in ((tmp_path / "gone.wav", "No such file"), (tmp_path, "folder"), ("a\0b", "null")):
        with pytest.raises(InputError, match=cause):
            read_audio(path)


def test_a_small_file_that_holds_a_long_recording_is_refused(tmp_path):
    soundfile.write(tmp_path / "long.flac", np.zeros(8_000 * 600, np.int16), 8_000)
    with pytest.raises(InputError, match="limit of 120 seconds"):
        read_audio(tmp_path / "long.flac")


def test_floats_out_of_range_are_tamed(tmp_path):
    samples = tone(SPEECH_RATE) * 32768
    samples[:2] = np.nan, np.inf
    soundfile.write(tmp_path / "a.wav", samples, SPEECH_RATE, "FLOAT")
    assert read_audio(tmp_path / "a.wav").samples.std() == pytest.approx(0.707, abs=0.01)


@pytest.mark.parametrize("name", ["a.wav", "a.flac", "a.mp3", "a.ogg"])
def test_damaged_files_give_sound_or_a_message(tmp_path, name):
    soundfile.write(tmp_path / name, tone(SPEECH_RATE, 0.3), SPEECH_RATE)
    whole, chance = (tmp_path / name).read_bytes(), random.Random(1)
    for _ in range(100):
        damaged = bytearray(whole[: chance.choice([len(whole), chance.randrange(1, len(whole))])])
        for _ in range(3):
            damaged[chance.randrange(min(100, len(damaged)))] = chance.randrange(256)
        with contextlib.suppress(InputError):
            assert np.abs(read_audio(bytes(damaged)).samples).max() <= 1
