"""A score played by people whose tempo moves, and heard by a transcriber that makes mistakes."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.beats.onsets import PITCHED, Stroke
from training.chance import Rng, log_uniform, pick, wander, weighted
from training.rhythm.band import Band
from training.rhythm.scores import (
    CRASH,
    HIHAT,
    KICK,
    OPEN_HIHAT,
    PEDAL,
    RIDE,
    SNARE,
    TOM,
    Score,
    grooves,
    songs,
)  # fmt: skip
from training.rhythm.styles import STYLES
from training.workspace import Workspace

LENGTH_S = 26
SLOWEST_BPM, FASTEST_BPM = 48, 215
SOURCES = {"drummer": 0.37, "made-up drums": 0.2, "song": 0.14, "made-up band": 0.29}
_MISTAKEN_FOR = {
    KICK: (TOM,), SNARE: (TOM, HIHAT), TOM: (KICK, SNARE), HIHAT: (OPEN_HIHAT, RIDE),
    OPEN_HIHAT: (HIHAT, CRASH), RIDE: (HIHAT, CRASH, OPEN_HIHAT), CRASH: (RIDE, OPEN_HIHAT),
}  # fmt: skip


@dataclass(frozen=True)
class BeatTake:
    source: str
    strokes: list[Stroke]
    beats_s: Floats  # from a bar line before the first stroke
    meter: int
    is_cut: bool  # inside a bar


def _table(*parts: object) -> Floats:
    return np.concatenate([np.asarray(part, float).reshape(-1, 4) for part in parts])


def _bars_for(tempo_bpm: float, meter: int) -> int:
    return round(LENGTH_S * tempo_bpm / 60 / meter) + 1


def _excerpt(rng: Rng, score: Score) -> tuple[int, int]:
    """Its first beat and its length."""
    beats = min(score.meter * _bars_for(score.tempo_bpm, score.meter), score.beats)
    return score.meter * int(rng.integers((score.beats - beats) // score.meter + 1)), beats


def _drummer(rng: Rng, space: Workspace, held_out: bool, near_bpm: float = 0) -> Score:
    """With `near_bpm`, in four and at about that tempo."""
    choices = [s for s in grooves(space, held_out, "beat") if s.tempo_bpm < FASTEST_BPM]
    weights = np.array([min(score.beats, 400) ** 0.7 for score in choices])
    if near_bpm:
        paces = np.log([score.tempo_bpm / near_bpm for score in choices])
        weights *= (np.exp(-((paces / 0.12) ** 2)) + 1e-9) * [s.meter == 4 for s in choices]
    score = choices[int(rng.choice(len(choices), p=weights / weights.sum()))]
    first, beats = _excerpt(rng, score)
    rows = score.stretch(first, beats)
    if score.meter == 4 and beats > 16 and rng.random() < 0.25:
        fill, at = pick(rng, grooves(space, held_out, "fill")), 4 * int(rng.integers(2, beats // 4))
        if fill.meter == 4 and abs(np.log(fill.tempo_bpm / score.tempo_bpm)) < 0.3:
            rest = rows[(rows[:, 0] < at - 0.12) | (rows[:, 0] >= at + 3.88)]
            rows = _table(rest, fill.stretch(0, 4) + np.array([at, 0, 0, 0]))
    return Score(score.tempo_bpm, score.meter, beats, rows)


def _song(rng: Rng, space: Workspace, held_out: bool) -> Score:
    song = pick(rng, songs(space, held_out))
    first, beats = _excerpt(rng, song)
    piano, tune = song.stretch(first, beats), song.stretch(first, beats, song.tune)
    parts = pick(rng, ([piano], [piano, tune], [piano, tune], [piano, tune], [piano, tune], [tune]))
    if song.meter == 4 and rng.random() < 0.35:
        parts.append(_drummer(rng, space, held_out, song.tempo_bpm).stretch(0, beats))
    rows = _table(*parts)
    rows[:, 2] += rng.integers(-5, 6)
    return Score(song.tempo_bpm * log_uniform(rng, 0.95, 1.2), song.meter, beats, rows)


def _made_up(rng: Rng, has_band: bool) -> Score:
    style = STYLES[weighted(rng, {name: style.share for name, style in STYLES.items()})]
    low, high = np.log(style.tempi_bpm)
    tempo_bpm = float(np.exp(low + (high - low) * rng.beta(1.5, 1.5)))
    bars = _bars_for(tempo_bpm, len(style.kick.split()))
    band = Band(rng, style, bars)
    chords, bass, tune = band.accompaniment()
    if has_band:
        shares = ((chords, 0.95), (bass, 0.7), (tune, 0.35), (band.drums(), 0.3))
        rows = _table([], *(part for part, share in shares if rng.random() < share))
    else:
        # A band that is not listened for still causes false hits.
        leaks = _table(chords[::3], bass)
        leaks = leaks[rng.random(len(leaks)) < pick(rng, (0, 0, 0.03, 0.12))]
        leaks[:, 1] = np.where(leaks[:, 2] < 46, pick(rng, (KICK, TOM)), pick(rng, (HIHAT, SNARE)))
        rows = _table(band.drums(), leaks * (1, 1, 0, 0.6))
    # Each step is played early or late as a whole, and its notes a little apart.
    steps = np.rint(rows[:, 0] * 6).astype(int) + 1
    looseness_s = pick(rng, (0, 1, 1)) * rng.uniform(0.003, 0.02 if has_band else 0.013)
    shifts_s = rng.normal(0, looseness_s, 6 * band.meter * bars + 12)[steps]
    rows[:, 0] += (shifts_s + rng.normal(0, looseness_s / 2, len(rows))) * tempo_bpm / 60
    rows[:, 3] += rng.normal(0, 500 * looseness_s, len(rows))
    return Score(tempo_bpm, band.meter, band.meter * bars, rows)


def _beat_times(rng: Rng, tempo_bpm: float, count: int) -> Floats:
    beats, pace = np.arange(count), np.zeros(count)
    kind = weighted(
        rng, {"steady": 0.3, "loose": 0.25, "swaying": 0.3, "slowing": 0.1, "new": 0.05}
    )
    if kind != "steady":
        pace += rng.uniform(0, 0.015) * wander(rng, count, rng.uniform(1, 6))
    if kind == "swaying":
        pace += rng.uniform(0.02, 0.07) * np.sin(
            2 * np.pi * (beats / rng.uniform(14, 70) + rng.random())
        )
    if kind == "slowing":
        turn = rng.uniform(0.2, 0.8)
        pace += rng.uniform(-0.45, 0.2) * np.maximum(beats / count - turn, 0) / (1 - turn)
    if kind == "new":
        pace += rng.uniform(-0.3, 0.3) * (beats > rng.uniform(0.3, 0.7) * count)
    tempi_bpm = np.clip(tempo_bpm * np.exp(pace), 0.92 * SLOWEST_BPM, 1.1 * FASTEST_BPM)
    return np.concatenate([[0], np.cumsum(60 / tempi_bpm)])


def _heard(rng: Rng, rows: Floats) -> Floats:
    """The rows' times are now seconds."""
    care = pick(rng, (0.2, 0.5, 1, 1, 2))
    kinds, is_note = rows[:, 1].astype(int), rows[:, 1] == PITCHED
    losses = np.append(
        care * rng.uniform(0, 1, PEDAL + 1) ** 2 * (0.04, 0.06, 0.3, 0.2, 0.2, 0.3, 0.25, 1.5),
        care * rng.uniform(0.03, 0.16),
    )
    is_kept = (rng.random(len(rows)) > losses[kinds]) & (
        is_note | (rows[:, 3] > rng.uniform(10, 42) + rng.normal(0, 7, len(rows)))
    )
    heard = np.where(kinds == PEDAL, HIHAT, kinds)
    for kind, others in _MISTAKEN_FOR.items():
        share = care * rng.random() ** 3 * (0.5 if kind > SNARE else 0.04)
        heard[(kinds == kind) & (rng.random(len(rows)) < share)] = pick(rng, others)
    if rng.random() < 0.03:  # a kit of sounds with names of their own, or clapping
        heard[~is_note] = pick(rng, (TOM, TOM, SNARE))
    velocities = 127 * (rows[:, 3].clip(1, 127) / 127) ** rng.uniform(0.4, 1.2)
    velocities *= rng.uniform(0.75, 1.25, PEDAL + 2)[kinds]
    velocities += rng.normal(0, rng.uniform(2, 14), len(rows))
    times_s = rows[:, 0] + rng.normal(0, 1, len(rows)) * np.where(is_note, 0.007 * care, 0.002)
    rows = np.column_stack([times_s, heard, rows[:, 2], velocities.clip(8, 127)])[is_kept]
    false = rows[rng.random(len(rows)) < 0.03 * care]
    false[:, 0] += rng.uniform(0, 0.4, len(false)) * (rng.random(len(false)) < 0.6)
    false[:, 1] = np.where(false[:, 1] == PITCHED, PITCHED, rng.integers(0, PEDAL, len(false)))
    false[:, 2] += rng.choice((-12, 12, 12, 7, 1, -2), len(false))
    return _table(rows, false * (1, 1, 1, 0.6))


def random_take(rng: Rng, space: Workspace, held_out: bool = False) -> BeatTake:
    source = weighted(rng, SOURCES)
    if source.startswith("made-up"):
        score = _made_up(rng, source == "made-up band")
    else:
        score = (_drummer if source == "drummer" else _song)(rng, space, held_out)
    meter, rows = score.meter, score.rows + np.array([2 * score.meter, 0, 0, 0])
    if rng.random() < 0.12:  # a break
        at = meter * int(rng.integers(4, 5 + score.beats // meter))
        rows = rows[
            (rows[:, 0] < at + 0.1) | (rows[:, 0] > at + meter * pick(rng, (1, 1, 2)) - 0.1)
        ]
    opening = weighted(rng, {"cut": 0.7, "whole": 0.2, "counted in": 0.1})
    if opening == "counted in":
        stick = pick(rng, (SNARE, HIHAT, HIHAT, TOM))
        rows = _table([(meter + beat, stick, 0, 75) for beat in range(meter)], rows)
    first = 2 * meter + rng.uniform(0, meter) if opening == "cut" else 0
    end = score.beats + 2 * meter - rng.uniform(0, meter)
    rows = rows[(rows[:, 0] > first) & (rows[:, 0] < end)]
    tempo_bpm = np.clip(score.tempo_bpm * np.exp(rng.normal(0, 0.06)), SLOWEST_BPM, FASTEST_BPM)
    beats_s = _beat_times(rng, tempo_bpm, score.beats + 3 * meter)
    rows[:, 0] = np.interp(rows[:, 0], np.arange(len(beats_s)), beats_s)
    strokes = [Stroke(t, int(kind), int(key), v) for t, kind, key, v in _heard(rng, rows).tolist()]
    if len(strokes) < 12:
        return random_take(rng, space, held_out)
    return BeatTake(source, strokes, beats_s, meter, opening == "cut")
