"""What a patch or a test plays: sums of sines with hard edges, untouched by any player's hand."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from mimikopi.analysis.common.front_ends import key_hz
from mimikopi.arrays import Floats
from training.chance import Rng, gain, log_uniform, pick, weighted
from training.music import studio
from training.music.bassist import bass_line
from training.music.composer import CELLS, SLOW_CELLS, Played, restrike
from training.music.ensembles import Session, Stem
from training.music.ornaments import with_trills
from training.sounds.files import RATE_HZ
from training.sounds.synthesised import BAR_MODES

HELD_CELLS = ((2,), (3,), (4,), (1,))
BEATS = ((1,),)
HIGHEST_HZ = 8500


class Misleading(NamedTuple):
    timbre: str
    lowest_keys: tuple[int, int]
    share: float  # where no kind is named
    cells: tuple[tuple[tuple[float, ...], ...], ...] = (SLOW_CELLS, BEATS, CELLS)


MISLEADING = {
    # These could be hum, or a kick.
    "low": Misleading("sine", (23, 31), 3),
    "sine": Misleading("sine", (30, 52), 2),
    "drop": Misleading("sine", (23, 31), 2),
    # These could be their own octave.
    "no fundamental": Misleading("no fundamental", (36, 52), 3.5),
    "low string": Misleading("low string", (21, 26), 0, (SLOW_CELLS, BEATS)),
    # Both rise at first, but a vibrato from its key, and more slowly.
    "scoop": Misleading("reed", (48, 72), 0, (CELLS, SLOW_CELLS)),
    "vibrato": Misleading("reed", (48, 72), 2.5, (SLOW_CELLS, BEATS, HELD_CELLS)),
}


@dataclass(frozen=True)
class Patch:
    ratios: Floats
    levels: Floats
    decays_s: Floats
    edge_s: float
    knock: float
    vibrato: float = 0  # in semitones, from the start
    glide: float = 0  # the semitones from which a note falls or rises into its key
    glide_s: float = 1


def _patch(rng: Rng, kind: str) -> Patch:
    ratios = np.arange(1.0, rng.integers(4, 13))
    levels = ratios ** -rng.uniform(0.5, 2) * 10 ** rng.normal(0, 0.15, len(ratios))
    decay_s, steepness, knock = pick(rng, (1e3, 1e3, log_uniform(rng, 0.3, 2))), 0.0, 0.0
    if kind == "sine":
        ratios, levels = ratios[:2], np.array([1, pick(rng, (0, 1)) * gain(rng, -35, -15)])
    elif kind == "no fundamental":
        ratios = np.arange(2.0, rng.integers(7, 14))
        levels = ratios ** -rng.uniform(0, 2.2) * 10 ** rng.normal(0, 0.15, len(ratios))
    elif kind == "bar":
        ratios = np.array(pick(rng, (*BAR_MODES, *BAR_MODES[:2])), float)
        ratios[1:] *= rng.normal(1, 0.012, len(ratios) - 1)
        levels = np.array([1, *(gain(rng, -14, 3) / (1 + n) for n in range(len(ratios) - 1))])
        decay_s = log_uniform(rng, 0.12, 0.9)
    elif kind == "low string":
        orders = np.arange(1, rng.integers(12, 34))
        ratios = orders * np.sqrt(1 + log_uniform(rng, 3e-5, 3e-4) * orders**2)
        levels = orders ** -rng.uniform(0.6, 1.4) * 10 ** rng.normal(0, 0.1, len(orders))
        levels[:2] *= gain(rng, -42, -6) ** np.array([1, 0.3])
        decay_s = log_uniform(rng, 0.6, 3)
    elif kind == "string":
        decay_s = log_uniform(rng, 0.1, 2.5)
    elif rng.random() < 0.25:
        levels[1::2] *= 0.05
    if kind in ("bar", "string", "low string"):
        steepness, knock = rng.uniform(0.2, 0.9), gain(rng, -45, -14)
    decays_s = decay_s * ratios**-steepness
    return Patch(ratios, levels / levels.max(), decays_s, log_uniform(rng, 0.002, 0.02), knock)


def _note(rng: Rng, patch: Patch, key: float, count: int) -> Floats:
    times_s = np.arange(count, dtype=np.float32) / RATE_HZ
    swing = np.sin(2 * np.pi * rng.uniform(4, 7.5) * times_s + pick(rng, (0, 0, np.pi)))
    keys = key + patch.vibrato * swing + patch.glide * np.exp(-times_s / patch.glide_s)
    cycles, audio = np.cumsum(key_hz(keys), dtype=float) / RATE_HZ, np.zeros(count, np.float32)
    for ratio, level, decay_s in zip(patch.ratios, patch.levels, patch.decays_s, strict=True):
        if ratio * key_hz(key) < HIGHEST_HZ:
            wave = np.sin((2 * np.pi * ratio * cycles).astype(np.float32))
            audio += wave * np.exp(times_s * np.float32(-1 / decay_s)) * np.float32(level)
    audio *= np.minimum(np.minimum(times_s, times_s[::-1]) / patch.edge_s, 1)
    knock = audio[:1500]
    knock += patch.knock * rng.standard_normal(len(knock)) * np.exp(-times_s[:1500] / 0.006)
    return audio


def _stem(session: Session, patch: Patch, notes: list[Played], leads: bool) -> Stem:
    rng, audio = session.rng, np.zeros(session.length, np.float32)
    range_db = pick(rng, (0, 0, 20))
    for note in notes:
        first = round(note.start_s * RATE_HZ)
        count = min(round(note.end_s * RATE_HZ), len(audio)) - first
        if count > 1:
            sound = _note(rng, patch, note.key + session.tuning, count)
            audio[first : first + count] += sound * 10 ** (range_db * (note.force - 1) / 20)
        note.end_s = min(note.end_s, note.start_s + 4 * patch.decays_s[0])
    family = "mallets" if len(patch.ratios) < 6 and patch.knock else "pad"
    return Stem(family, notes, studio.normalised(audio), notes if leads else [])


def _detached(rng: Rng, notes: list[Played]) -> list[Played]:
    gap_s = pick(rng, (0.005, 0.03, 0.1, 0.15))
    for note in notes:
        note.end_s = max(note.end_s - gap_s * rng.uniform(0.6, 1), note.start_s + 0.06)
    return notes


def tone(session: Session) -> list[Stem]:
    rng = session.rng
    kind = weighted(
        rng, {"sine": 5, "reed": 8, "no fundamental": 2.5, "bar": 3, "string": 2, "low string": 1.2}
    )
    lowest_keys = {"bar": (48, 80), "low string": (21, 26), "no fundamental": (36, 58)}
    low = int(rng.integers(*lowest_keys.get(kind, pick(rng, ((24, 34), (40, 72), (60, 95))))))
    patch, cells = _patch(rng, kind), pick(rng, (CELLS, SLOW_CELLS, SLOW_CELLS, HELD_CELLS))
    manner = weighted(rng, {"steady": 5, "vibrato": 2, "glide": 3, "trill": 0.7})
    if kind not in ("sine", "reed"):
        manner = "steady"
    elif manner == "glide" and low < 40:
        patch = replace(patch, glide=rng.uniform(2, 10), glide_s=log_uniform(rng, 0.008, 0.025))
    elif manner == "glide":
        patch = replace(patch, glide=-rng.uniform(0.7, 2), glide_s=log_uniform(rng, 0.02, 0.06))
        cells = SLOW_CELLS
    elif manner == "vibrato" and low >= 40:
        patch, cells = replace(patch, vibrato=rng.uniform(0.2, 1)), HELD_CELLS
    notes = _detached(rng, session.composer.line(low, low + 14, cells))
    if manner == "trill" and low > 50:
        notes = with_trills(rng, notes, 0.7)
    return [_stem(session, patch, notes, True)]


def _misleading_patch(rng: Rng, kind: str) -> Patch:
    patch = _patch(rng, MISLEADING[kind].timbre)
    if kind == "drop":
        return replace(patch, glide=rng.uniform(3, 9), glide_s=log_uniform(rng, 0.008, 0.025))
    if kind == "scoop":
        return replace(patch, glide=-rng.uniform(0.8, 2), glide_s=log_uniform(rng, 0.025, 0.055))
    if kind == "vibrato":
        return replace(patch, vibrato=rng.uniform(0.3, 1))
    if kind == "no fundamental":
        return replace(patch, levels=patch.levels * (patch.ratios / 2) ** -rng.uniform(0, 1))
    return patch


def misleading_tone(session: Session, kind: str | None = None) -> list[Stem]:
    rng = session.rng
    kind = kind or weighted(rng, {name: one.share for name, one in MISLEADING.items() if one.share})
    low, cells = int(rng.integers(*MISLEADING[kind].lowest_keys)), pick(rng, MISLEADING[kind].cells)
    notes = _detached(rng, session.composer.line(low, low + 14, cells))
    return [_stem(session, _misleading_patch(rng, kind), notes, True)]


def _chords(session: Session, low: int) -> Stem:
    """Each is struck at once, and held."""
    rng, composer = session.rng, session.composer
    step, held = pick(rng, (1, 2, 2, 4)), rng.uniform(0.7, 0.99)
    notes = [
        Played(composer.time_s(beat), composer.time_s(beat + held * step), low + (pitch - low) % 12)
        for beat in range(0, int(composer.beats), step)
        for pitch in composer.chord(beat)
    ]
    return _stem(session, _patch(rng, pick(rng, ("reed", "reed", "string"))), notes, False)


def tones(session: Session) -> list[Stem]:
    """A tune over chords; or lines that hold their notes while others come and go."""
    rng, composer = session.rng, session.composer
    low = int(rng.integers(43, 62))
    if rng.random() < 0.45:
        tune = _detached(rng, composer.line(low + 14, low + 30, pick(rng, (CELLS, SLOW_CELLS))))
        chords = _chords(session, low)
        chords.audio *= gain(rng, -7, 3)
        return [chords, _stem(session, _patch(rng, pick(rng, ("reed", "string"))), tune, True)]
    stems: list[Stem] = []
    for _ in range(pick(rng, (2, 2, 3))):
        first = low + int(rng.integers(pick(rng, (3, 20))))
        line = _detached(rng, composer.line(first, first + 9, pick(rng, (HELD_CELLS, SLOW_CELLS))))
        others = [note for stem in stems for note in stem.notes]
        # Two such notes on one key would beat or cancel.
        notes = [
            note
            for note in line
            if rng.random() < 0.8
            and not any(
                o.key == note.key and o.start_s < note.end_s and note.start_s < o.end_s
                for o in others
            )
        ]
        stems.append(_stem(session, _patch(rng, pick(rng, ("sine", "reed", "reed"))), notes, False))
        stems[-1].audio *= gain(rng, -6, 0)
    return stems


def fuzz(session: Session) -> list[Stem]:
    """Power chords through a clipper, with no loudspeaker behind it."""
    rng = session.rng
    patch = _patch(rng, "string")
    patch = replace(patch, decays_s=patch.decays_s * log_uniform(rng, 0.6, 3) / patch.decays_s[0])
    stem = _stem(session, patch, restrike(session.composer.power_chords()), False)
    driven = studio.saturate(stem.audio, log_uniform(rng, 3, 40))
    return [replace(stem, family="driven", audio=studio.normalised(driven))]


def backing(session: Session) -> list[Stem]:
    """Chords and a bass, together at about unit level."""
    rng = session.rng
    notes = bass_line(session.composer, int(rng.integers(27, 35)))
    bass = _stem(session, _patch(rng, pick(rng, ("reed", "string", "sine"))), notes, False)
    chords = _chords(session, int(rng.integers(50, 62)))
    bass.audio *= gain(rng, -6, 0)
    chords.audio *= gain(rng, -9, 0)
    return [chords, replace(bass, family="bass", is_bass=True)]
