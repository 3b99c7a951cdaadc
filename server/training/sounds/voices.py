"""Real singing and speech, taken apart by the WORLD vocoder into syllables to be sung anew."""

from __future__ import annotations

import warnings
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from types import ModuleType

import av
import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.signal import find_peaks, resample_poly

from mimikopi.arrays import Floats
from training.sounds.files import RATE_HZ
from training.sounds.singers import Song, load_singers
from training.workspace import Workspace, files_in

VOICE_RATE_HZ, VOICE_FRAME_S, ENVELOPE_BINS = 16000, 0.008, 257
SPEAKERS = Path("/usr/share/asterisk/sounds")
# Spoken instructions, and none of the package's tones and noises.
PROMPTS = ("demo-congrats", "demo-instruct", "demo-echotest", "vm-options", "priv-callee-options")
LONGEST_CONSONANT_FRAMES = 14
# Enough of a singer who has many recordings of the same few vowels.
MOST_SONGS = 5


@dataclass(frozen=True)
class Syllable:
    """Each array is [frame, ...]: the consonant, then the vowel from frame `vowel` on."""

    envelope_db: Floats
    aperiodicity_db: Floats
    wavering: Floats  # semitones from the note's pitch; no number where it is unvoiced
    vowel: int


@dataclass(frozen=True)
class Voice:
    syllables: list[Syllable]  # in the order in which they were said
    key: float  # its median pitch
    sings: bool
    has_words: bool


def world() -> ModuleType:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of its use of pkg_resources
        import pyworld

    return pyworld


def _syllables(audio: Floats, onsets_s: list[float] | None) -> tuple[list[Syllable], Floats]:
    """And the voiced frames' keys. Without onsets it is speech, whose vowels are its loud parts."""
    vocoder, samples = world(), audio.astype(float)
    hz, times_s = vocoder.dio(samples, VOICE_RATE_HZ, 65, 1100, frame_period=1000 * VOICE_FRAME_S)
    hz = vocoder.stonemask(samples, hz, times_s, VOICE_RATE_HZ)
    envelope = vocoder.cheaptrick(samples, hz, times_s, VOICE_RATE_HZ, fft_size=1024)[:, ::2]
    aperiodicity = vocoder.d4c(samples, hz, times_s, VOICE_RATE_HZ, threshold=0.5, fft_size=1024)
    aperiodicity_db = vocoder.code_aperiodicity(aperiodicity, VOICE_RATE_HZ).astype(np.float16)
    keys = 69 + 12 * np.log2(np.where(hz > 0, hz, np.nan) / 440)
    level_db = gaussian_filter1d(10 * np.log10(envelope[:, 10:110].sum(axis=1) + 1e-12), 1.2)
    if onsets_s is None:
        peaks = find_peaks(level_db, np.percentile(level_db, 90) - 14, prominence=5, distance=12)[0]
        dips = [a + np.argmin(level_db[a:b]) for a, b in zip([0, *peaks], peaks, strict=False)]
        starts = [
            int(dip + np.argmax(level_db[dip : peak + 1] > level_db[peak] - 4.5))
            for dip, peak in zip(dips, peaks, strict=True)
        ]
    else:
        starts = [round(onset_s / VOICE_FRAME_S) for onset_s in onsets_s]
    syllables, ended = [], 0
    for start, following in zip(starts, [*starts[1:], len(hz)], strict=True):
        own_db, first = level_db[start:following], max(ended, start - LONGEST_CONSONANT_FRAMES)
        held = np.flatnonzero((own_db > own_db.max(initial=-200) - 8) & (hz[start:following] > 0))
        if len(held) < 6:
            continue
        ended = start + int(held[-1]) + 1
        if len(held) < 0.85 * (ended - start):
            continue
        own_keys = keys[first:ended] - np.nanmedian(keys[start:ended])
        envelope_db = 10 * np.log10(envelope[first:ended] + 1e-16)
        envelope_db -= 10 * np.log10(envelope[start:ended].sum(axis=1).mean())
        parts = envelope_db.astype(np.float16), aperiodicity_db[first:ended]
        syllables.append(Syllable(*parts, own_keys.astype(np.float32), start - first))
    return syllables, keys[hz > 0]


def _voice(analysed: list[tuple[list[Syllable], Floats]], sings: bool) -> Voice:
    syllables = [syllable for found, _ in analysed for syllable in found]
    key = float(np.median(np.concatenate([keys for _, keys in analysed])))
    lengths = [len(syllable.wavering) - syllable.vowel for syllable in syllables]
    # Exercises and choral parts hold their vowels for far longer than words do.
    return Voice(syllables, key, sings, float(np.median(lengths or [0])) * VOICE_FRAME_S < 0.25)


def _singers(songs: list[Song]) -> list[Voice]:
    voices = []
    for singer in sorted({song.singer for song in songs}):
        own = [song for song in songs if song.singer == singer]
        analysed = [
            _syllables(
                resample_poly(song.audio, VOICE_RATE_HZ, RATE_HZ),
                [label.onset_s for label in song.labels],
            )
            for song in (own[:: max(len(own) // MOST_SONGS, 1)] if singer else own)
        ]
        voices.append(_voice(analysed, sings=True))
    return voices


def _spoken(path: Path) -> Floats:
    with av.open(str(path), format="g722") as container:
        return (
            np.concatenate([frame.to_ndarray()[0] for frame in container.decode(audio=0)]) / 32768
        )


def _speaker(folder: Path) -> Voice:
    paths = [path for path in files_in(folder, "*.g722") if path.stem in PROMPTS]
    return _voice([_syllables(_spoken(path), None) for path in paths], sings=False)


@cache
def load_voices(workspace: Workspace, held_out: bool) -> list[Voice]:
    voices = []
    for name, songs in load_singers(workspace, held_out).items():
        title, sources = (
            f"voices-{name}{'-held-out' * held_out}",
            [workspace.samples / "singing" / name],
        )
        voices += workspace.cached(title, sources, partial(_singers, songs))
    for folder in [] if held_out else files_in(SPEAKERS, "??_??_?_*"):
        voices.append(
            workspace.cached(f"voices-{folder.name}", [folder], partial(_speaker, folder))
        )
    return [voice for voice in voices if len(voice.syllables) >= 12]
