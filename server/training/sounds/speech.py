"""Nonsense speech from text-to-speech voices, cut into syllables for the singer."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np
from scipy.ndimage import gaussian_filter, gaussian_filter1d
from scipy.signal import find_peaks, resample_poly, stft

from mimikopi.arrays import Floats
from training.chance import pick
from training.sounds.files import RATE_HZ
from training.workspace import Workspace

FRAME = 256
ENVELOPE_HZ = np.fft.rfftfreq(2 * FRAME, 1 / RATE_HZ)
VOICES = (
    "en/en_US/ljspeech/medium/en_US-ljspeech-medium",
    "en/en_US/john/medium/en_US-john-medium",
    "en/en_GB/cori/high/en_GB-cori-high",
)
CONSONANTS = "d ɹ m f s l t n k b w j ʃ h m l d s p z".split()  # noqa: SIM905
VOWELS = "ɑː iː oʊ eɪ uː ɔː ɛ aɪ ɑː iː".split()  # noqa: RUF001, SIM905


@dataclass(frozen=True)
class Syllable:
    """Spectral envelopes in dB, [frame, bin], before the vowel and from its start on."""

    consonant_db: Floats
    vowel_db: Floats


def _speak(voice: str, sentences: int) -> Floats:
    import onnxruntime
    from huggingface_hub import hf_hub_download

    rng = np.random.default_rng(len(voice))
    config = json.loads(
        Path(hf_hub_download("rhasspy/piper-voices", f"{voice}.onnx.json")).read_text()
    )
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = 1
    model = onnxruntime.InferenceSession(
        hf_hub_download("rhasspy/piper-voices", f"{voice}.onnx"), options
    )
    pieces = []
    for _ in range(sentences):
        words = [f"{pick(rng, CONSONANTS)}\u02c8{pick(rng, VOWELS)}" for _ in range(9)]
        ids = [
            n for letter in f"^{' '.join(words)}." for n in (*config["phoneme_id_map"][letter], 0)
        ] + [2]
        inputs = {
            "input": np.array([ids]),
            "input_lengths": np.array([len(ids)]),
            "scales": np.array([0.6, 1.25, 0.7], np.float32),
        }
        pieces.append(model.run(None, inputs)[0].ravel())
    audio = resample_poly(np.concatenate(pieces), RATE_HZ, config["audio"]["sample_rate"])
    return np.asarray(audio / audio.std(), np.float32)


@cache
def load_speech(workspace: Workspace) -> list[Floats]:
    return workspace.cached(
        "speech", [], lambda: [_speak(voice, 8 if "high" in voice else 24) for voice in VOICES]
    )


def _syllables(audio: Floats) -> list[Syllable]:
    power = np.abs(stft(audio, nperseg=2 * FRAME, noverlap=FRAME)[2].T) ** 2
    level_db = 10 * np.log10(
        power[:, (ENVELOPE_HZ > 450) & (ENVELOPE_HZ < 3200)].sum(axis=1) + 1e-9
    )
    level_db = gaussian_filter1d(level_db, 1.2)
    # Smoothing along frequency removes the speaker's own pitch.
    envelope_db = 10 * np.log10(gaussian_filter(power, (0.8, 2.0)) + 1e-10)
    top = int(np.searchsorted(ENVELOPE_HZ, 9500))
    envelope_db[:, top:] = envelope_db[:, top, None] - np.linspace(0, 12, FRAME + 1 - top)
    peaks = find_peaks(
        level_db, height=np.percentile(level_db, 90) - 14, prominence=9, distance=16
    )[0]
    syllables = []
    for before, peak, after in zip(peaks, peaks[1:], peaks[2:], strict=False):
        dip = before + int(np.argmin(level_db[before:peak]))
        start = dip + int(np.argmax(level_db[dip : peak + 1] > level_db[peak] - 7))
        end = peak + int(np.argmax(level_db[peak:after] < level_db[peak] - 7))
        if end - start >= 8:
            shift = 10 * np.log10(power[start:end].sum(axis=1).mean())
            lead = max(min(dip, start - 6) - 3, start - 18)
            syllables.append(
                Syllable(envelope_db[lead:start] - shift, envelope_db[start:end] - shift)
            )
    return syllables


@cache
def load_syllables(workspace: Workspace) -> list[list[Syllable]]:
    return [_syllables(audio) for audio in load_speech(workspace)]
