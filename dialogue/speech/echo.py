"""Takes the assistant's own voice out of what the microphone heard."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from dialogue.speech.audio import SPEECH_RATE, Samples

LONGEST_DELAY = SPEECH_RATE  # samples from handing a phrase over to hearing it: buffers, the network, the cabin
_WINDOW, _HOP = 512, 256
_TAPER = np.sqrt(np.hanning(_WINDOW + 1)[:-1])
_TAPS = range(-1, 4)  # frames of the played sound that make up one frame of its echo
_CLEAR_PEAK = 12.0  # standard deviations; unrelated sounds stay under it
_FADING = 0.6  # of the echo's power from one frame to the next
_LEFT_OVER = 0.15  # the share of the echo's power that the filter is expected to miss

Spectra = NDArray[np.complex128]


def without_echo(heard: Samples, played: Samples) -> Samples:
    """`played` begins LONGEST_DELAY samples before `heard`, and ends with it."""
    offset = _offset(heard, played) if played.any() and len(heard) > _WINDOW else None
    if offset is None:
        return heard
    microphone, source = _spectra(heard), _spectra(played[offset : offset + len(heard)])
    echo = _fit(microphone, source)
    rest = microphone - echo
    # Reverberation and a distorting loudspeaker leave some echo: silence whatever is not well above it.
    power = np.abs(echo) ** 2
    for frame in range(1, len(power)):
        power[frame] = np.maximum(power[frame], _FADING * power[frame - 1])
    kept = _smooth(np.abs(rest) ** 2) > _LEFT_OVER * _smooth(power)
    return _samples(rest * kept)[: len(heard)]


def _offset(heard: Samples, played: Samples) -> int | None:
    """Where `heard` begins in `played`, by cross-correlation of their phases. None if it holds no echo."""
    size = 1 << len(played).bit_length()
    cross = np.fft.rfft(played, size) * np.fft.rfft(heard, size).conj()
    correlation = np.abs(np.fft.irfft(cross / (np.abs(cross) + 1e-6), size)[: LONGEST_DELAY + 1])
    peak = int(correlation.argmax())
    return peak if correlation[peak] > _CLEAR_PEAK * np.sqrt(np.mean(correlation**2)) else None


def _fit(microphone: Spectra, source: Spectra) -> Spectra:
    """For each frequency, the short filter of the source that comes closest to the microphone."""
    padded = np.pad(source, ((_TAPS[-1], -_TAPS[0]), (0, 0)))
    taps = sliding_window_view(padded, len(_TAPS), axis=0).transpose(1, 0, 2)  # frequency, frame, tap
    adjoint = taps.conj().transpose(0, 2, 1)
    gram = adjoint @ taps
    ridge = (1e-3 * np.trace(gram, axis1=1, axis2=2).real + 1e-6)[:, None, None] * np.eye(len(_TAPS))
    weights = np.linalg.solve(gram + ridge, adjoint @ microphone.T[:, :, None])
    return np.asarray((taps @ weights)[:, :, 0].T)


def _smooth(power: NDArray[np.float64], bins: int = 15) -> NDArray[np.float64]:
    return np.asarray(sliding_window_view(np.pad(power, ((0, 0), (bins // 2,) * 2)), bins, axis=1).sum(axis=2))


def _spectra(samples: Samples) -> Spectra:
    padded = np.pad(samples, (_HOP, _WINDOW))
    return np.fft.rfft(sliding_window_view(padded, _WINDOW)[::_HOP] * _TAPER)


def _samples(spectra: Spectra) -> Samples:
    frames = np.fft.irfft(spectra) * _TAPER
    return np.asarray((frames[:-1, _HOP:] + frames[1:, :_HOP]).ravel(), np.float32)
