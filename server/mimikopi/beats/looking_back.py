"""The beats and bars of a whole take. The network sees what follows each onset too, and the path
through the beliefs is traced from the end."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from mimikopi.arrays import Floats, Ints
from mimikopi.beats.bars import bar_evidence, barrings
from mimikopi.beats.belief import CELLS, FINE_BPM, Belief, chances_of, evidence_of, near
from mimikopi.beats.network import (
    ALL_TEMPI,
    BAR_BEATS,
    PHASES,
    TEMPI_BPM,
    BeatNetwork,
    nearest_tempi,
)
from mimikopi.beats.onsets import BAR_MARKS, CUES, DRUM_KINDS, Onsets
from mimikopi.system.cores import mapped

# These keep the memory small. The path through a belief is settled once so many have followed it.
_PAIRS_AT_ONCE, _MOST_KEPT, _HINDSIGHT = 480, 600, 150
# A drummer keeps time so well that one onset in this span says as much as all of them.
# With a longer one, a sudden change of tempo is placed less exactly.
_DRUMMED_GAP_S = 0.7
# Music that was not cut out of more begins on a downbeat, unless it has an upbeat, and ends with a
# bar or on the first beat of the next. As logarithms of odds; they settle a bar of like halves.
_OPENING, _CLOSING, _ON_BEAT = 0.7, 0.7, 0.15
# People tap near this tempo when the music leaves them the choice.
_USUAL_BPM, _USUAL_OCTAVES = 110, 0.42
# An end that is followed by this much silence was no cut, and counts for more.
_RUNG_OUT_S, _RUNG_OUT_CLOSING = 0.45, 4.5


def _fits(
    network: BeatNetwork, onsets: Onsets, tempi: Floats, chosen: Ints | None = None
) -> Iterator[Floats]:
    """Some onsets at a time, [onset, tempo, beat of a bar, phase]. `tempi` is [onset, tempo], for
    all the onsets or the chosen ones."""
    step = _PAIRS_AT_ONCE // tempi.shape[1]
    places = np.arange(len(tempi)) if chosen is None else chosen

    def fits_from(first: int) -> Floats:
        own = tempi[first : first + step]
        middles = places[first : first + step].repeat(own.shape[1])
        fits = network.fits(onsets, middles, own.ravel(), True)
        return fits.reshape(*own.shape, BAR_BEATS, PHASES)

    return mapped(fits_from, range(0, len(tempi), step))


def _leaning(onsets: Onsets) -> Floats:
    """[tempo, 1]. The lone tunes that the network knows are all slow, so it would halve others."""
    sounds = onsets.rows[:, CUES:] > 0
    is_lone = (sounds.sum(axis=1) == 1) & ~sounds[:, : len(DRUM_KINDS)].any(axis=1)
    weights = near(np.log2(TEMPI_BPM), np.log2(_USUAL_BPM), _USUAL_OCTAVES) ** int(
        is_lone.mean() > 0.9
    )
    return np.asarray(weights[:, None] / weights.mean(), np.float32)


def _tried(onsets: Onsets) -> Ints:
    """The onsets at which the tempi are tried."""
    tried, drummed_s, last = [0], -np.inf, len(onsets.times_s) - 1
    has_drums = np.any(onsets.rows[:, CUES : CUES + len(DRUM_KINDS)], axis=1)
    times_s = onsets.times_s.tolist()
    for at, time_s in enumerate(times_s[1:], 1):
        drummed_s = time_s if has_drums[at] else drummed_s
        is_drummed = time_s - drummed_s < _DRUMMED_GAP_S and at < last
        if not (is_drummed and times_s[at + 1] - times_s[tried[-1]] < _DRUMMED_GAP_S):
            tried.append(at)
    return np.array(tried)


def _traced(belief: Belief, kept: list[Floats], times_s: Floats) -> list[tuple[int, int]]:
    """The likeliest row and cell in each of the latest beliefs. The times are theirs."""
    path = [belief.likeliest()]
    for at in range(len(kept) - 2, -1, -1):
        path.append(belief.before(kept[at], times_s[at + 1] - times_s[at], *path[-1]))
    return path[::-1]


def count_beats(network: BeatNetwork, onsets: Onsets, meter: int | None, any_half: bool) -> Floats:
    """For each onset, how many beats have passed. With `any_half`, a beat may trade places with
    its offbeat, as it does after a bar of 7/8."""
    tried, habits = _tried(onsets), network.file_habits
    times_s, belief, leaning = onsets.times_s[tried], Belief(habits), _leaning(onsets)
    kept: list[Floats] = []
    path: list[tuple[int, int]] = []
    tempi = np.broadcast_to(ALL_TEMPI, (len(tried), len(ALL_TEMPI)))
    for fits in _fits(network, onsets, tempi, tried):
        chances = chances_of(fits, meter) * leaning
        if any_half:
            chances = (chances + np.roll(chances, PHASES // 2, axis=2)) / 2
        for evidence in evidence_of(chances, ALL_TEMPI, habits):
            belief.hear(times_s[len(path) + len(kept)], evidence)
            kept.append(belief.chances)
        if len(kept) >= _MOST_KEPT:
            path += _traced(belief, kept, times_s[len(path) :])[:-_HINDSIGHT]
            del kept[:-_HINDSIGHT]
    path += _traced(belief, kept, times_s[len(path) :])
    rows, cells = np.array(path).T
    expected = np.diff(times_s) * FINE_BPM[rows[:-1]] / 60
    unit = 0.5 if any_half else 1
    slips = (np.diff(cells) / CELLS - expected + unit / 2) % unit - unit / 2
    # A slip back must not stop the count, so it becomes most of a beat on.
    steps = np.where(expected + slips < -1.5 / CELLS, expected + slips + unit, expected + slips)
    counts = cells[0] / CELLS + np.concatenate([[0], np.cumsum(steps)])
    return np.asarray(np.interp(onsets.times_s, times_s, counts))


def steady_phase_s(network: BeatNetwork, onsets: Onsets, beat_s: float) -> float:
    """The time of a beat, where the tempo is known and steady."""
    while 60 / beat_s > TEMPI_BPM[-1]:
        beat_s *= 2
    tempi = np.full((len(onsets.times_s), 1), nearest_tempi(np.array(60 / beat_s)))
    chances = np.concatenate([chances_of(fits)[:, 0] for fits in _fits(network, onsets, tempi)])
    offsets = np.arange(4 * CELLS) / (4 * CELLS)
    merits, rows = [], np.arange(len(chances))
    for offset in offsets:
        below, share = np.divmod((onsets.times_s / beat_s - offset) * PHASES, 1)
        sides = (chances[rows, (below.astype(int) + side) % PHASES] for side in (0, 1))
        merits.append(np.log((1 - share) * next(sides) + share * next(sides) + 0.01).sum())
    return float(offsets[np.argmax(merits)] * beat_s)


def find_bars(
    network: BeatNetwork,
    onsets: Onsets,
    beats_s: Floats,
    meter: int | None,
    beats_in_pulse: int,
    length_s: float,
) -> tuple[int, int]:
    """The beats in a bar, and the index of one that begins a bar."""
    beats = np.interp(onsets.times_s, beats_s, np.arange(len(beats_s)))
    lengths_s = np.interp(beats, np.arange(len(beats_s) - 1) + 0.5, np.diff(beats_s))
    tempi = nearest_tempi(60 / (beats_in_pulse * lengths_s))[:, None]
    fits = np.concatenate(list(_fits(network, onsets, tempi)))[:, 0]
    merits = network.file_habits.bar_trust * bar_evidence(fits, beats, meter).sum(axis=0)
    if beats_in_pulse > 1:
        # An odd bar upsets the network's pulse, so the bass and the low drums have a say.
        marks = onsets.rows[:, BAR_MARKS].sum(axis=1)
        merits += [
            marks @ (np.rint(beats - first) % count == 0) for count, first in barrings(meter)
        ]
    counts, firsts = np.array(barrings(meter)).T
    last = dict(zip(DRUM_KINDS, onsets.rows[-1, 1:], strict=False))
    ends_on_backbeat = last["snare"] > 0 and not (last["kick"] or last["crash"])
    closing = np.ceil(beats[-1] - _ON_BEAT + ends_on_backbeat / 2)
    merits += _OPENING * (np.abs((beats[0] - firsts + 0.5) % counts - 0.5) < _ON_BEAT)
    silence_s = length_s - onsets.times_s[-1]
    has_rung_out = silence_s > max(_RUNG_OUT_S, 1.5 * np.median(np.diff(onsets.times_s)))
    merits += (_RUNG_OUT_CLOSING if has_rung_out else _CLOSING) * ((closing - firsts) % counts == 0)
    return barrings(meter)[int(merits.argmax())]
