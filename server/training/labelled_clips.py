"""Clips for training, cut from a folder of someone's own labelled recordings."""

from __future__ import annotations

from functools import cache
from pathlib import Path

import numpy as np
import soundfile
from scipy.signal import resample_poly

from mimikopi.analysis.common.front_ends import pitch_front_end
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from training.chance import Rng, weighted
from training.clips import CLIP_S, LENGTH, PitchedClip, as_heard
from training.drum_clips import DrumClip, drum_power
from training.fitting.outputs import LINES
from training.labels import PIECE_OF_KEY, Label, labelled_recordings, read_labels
from training.music import studio
from training.music.composer import Played
from training.music.drums.drummer import Struck
from training.music.ensembles import Stem
from training.sounds.files import RATE_HZ

TUNE_PARTS = ("voice", "melody")


@cache
def recordings_in(folder: Path) -> dict[Path, tuple[float, list[Label]]]:
    """Each one's length in seconds, and its labels."""
    try:
        found = {
            p: (soundfile.info(p).duration, read_labels(p)) for p in labelled_recordings(folder)
        }
    except soundfile.LibsndfileError as error:
        raise MimikopiError(str(error)) from None
    if not any(length_s for length_s, _ in found.values()):
        raise MimikopiError(f"{folder} holds no recording with a .csv of the same name beside it")
    return found


def _excerpt(folder: Path, rng: Rng) -> tuple[Floats, list[Label]]:
    """At unit level. All the recording's labels come with it, on the excerpt's clock."""
    recordings = recordings_in(folder)
    path = weighted(rng, {path: length_s for path, (length_s, _) in recordings.items()})
    length_s, labels = recordings[path]
    first_s = rng.uniform(0, max(length_s - CLIP_S, 0))
    with soundfile.SoundFile(path) as file:
        file.seek(int(first_s * file.samplerate))
        audio = file.read(int(CLIP_S * file.samplerate), "float32", always_2d=True).mean(axis=1)
        audio = resample_poly(np.nan_to_num(audio), RATE_HZ, file.samplerate)[:LENGTH]
    audio = studio.normalised(np.pad(audio, (0, LENGTH - len(audio))).astype(np.float32))
    moved = [Label(on_s - first_s, off_s - first_s, key, part) for on_s, off_s, key, part in labels]
    return studio.opened_at(audio, 0, RATE_HZ), moved


def labelled_drum_clip(folder: Path, rng: Rng, _number: int) -> DrumClip:
    audio, labels = _excerpt(folder, rng)
    hits = [
        Struck(label.onset_s, label.offset_s, PIECE_OF_KEY[round(label.key)], np.nan, np.nan)
        for label in labels
        if label.part in ("drums", "") and round(label.key) in PIECE_OF_KEY
    ]
    return DrumClip(
        drum_power(audio), [hit for hit in hits if 0 <= hit.time_s < CLIP_S], "recorded"
    )


def labelled_pitched_clip(folder: Path, rng: Rng, _number: int) -> PitchedClip:
    """A line is taught only by recordings that have labels for it, since others may lack them."""
    audio, labels = _excerpt(folder, rng)
    stems, parts = [], {label.part for label in labels} - {"drums"}
    for part in sorted(parts):
        notes = [Played(on_s, off_s, round(key)) for on_s, off_s, key, p in labels if p == part]
        family = part if part in ("voice", "bass") else "pad"
        stems.append(Stem(family, notes, audio, notes * (part in TUNE_PARTS), part == "bass"))
    taught = {
        "notes": bool(parts - {*TUNE_PARTS, "bass"}),
        "tune": bool(parts & {*TUNE_PARTS}),
        "voice": bool(parts & {*TUNE_PARTS}),
        "bass": "bass" in parts,
    }
    audio = resample_poly(audio, pitch_front_end().rate_hz, RATE_HZ) * np.float32(0.3)
    return as_heard("recorded", audio, stems, [float(taught[line] or not parts) for line in LINES])
