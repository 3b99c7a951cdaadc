"""Finds the beat and the bar in strokes as they come, and keeps to them."""

from __future__ import annotations

import math

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.beats.bars import bar_evidence, barrings
from mimikopi.beats.belief import CELLS, FINE_BPM, Belief, chances_of, evidence_of
from mimikopi.beats.network import (
    ALL_TEMPI,
    BAR_BEATS,
    PHASES,
    TEMPI_BPM,
    TEMPO_STEP,
    BeatNetwork,
    nearest_tempi,
)  # fmt: skip
from mimikopi.beats.onsets import CUES, SOUNDS, OnsetDescriber, Onsets, Stroke
from mimikopi.beats.timing import Timing

_KEPT_ONSETS = 256
# Once it has the beat, it tries this many tempi on either side.
_TEMPO_REACH = 3
# Before it locks, it listens this long, or half as long if it was told the tempo.
_LISTENING_S, _FEWEST_ONSETS = 3.6, 5
_SURE, _LOST, _SURE_OF_BAR, _SURE_OF_NEW_BAR = 0.4, 0.08, 0.4, 0.8
# Unless it was told the tempo, one onset in this time is tried at every tempo. If those keep
# speaking against it, it searches them all for a while.
_AUDIT_S, _SEARCH_S, _LEAST_SUPPORT = 1.5, 5.0, 0.3
_HINDSIGHT_BEATS, _REVIEW_S, _RECOUNTED_BEATS = 3, 0.8, 12


class Listener:
    """`timing` is None until it has the beat, and `barring` until it has the bar."""

    def __init__(self, network: BeatNetwork, meter: int | None, tempo_bpm: float | None) -> None:
        self._network, self._habits, self._meter = network, network.live_habits, meter
        self._describer, self._belief = OnsetDescriber(), Belief(self._habits)
        self._times_s, self._rows = np.zeros(0), np.zeros((0, CUES + SOUNDS), np.float32)
        self._barrings = barrings(meter)
        self._bar_chances = np.ones(len(self._barrings))
        self.timing: Timing | None = None
        self.barring: tuple[int, int] | None = None
        self._is_bar_given, self._given_bpm = False, tempo_bpm
        self._first_s = self._audited_s = self._searching_until_s = -math.inf
        self._support, self._reviewed_s = 1.0, -math.inf
        if tempo_bpm:
            self._belief.assume(tempo_bpm, None, None)

    def take_beat(self, time_s: float, tempo_bpm: float, beat: float) -> None:
        """From the player."""
        self.timing, self._given_bpm = Timing(self._habits, time_s, beat, tempo_bpm), tempo_bpm
        self._belief.assume(tempo_bpm, beat % 1, time_s)
        self._searching_until_s, self._reviewed_s = -math.inf, time_s

    def take_downbeat(self, beat: int, is_certain: bool) -> None:
        meter = self._meter or (self.barring or self._barrings[0])[0]
        self.barring, self._is_bar_given = (meter, beat % meter), is_certain
        self._bar_chances = np.array([1 if way == self.barring else 0.01 for way in self._barrings])

    def hear(self, groups: list[list[Stroke]]) -> None:
        times_s, rows = zip(*map(self._describer.describe, groups), strict=True)
        self._times_s = np.concatenate([self._times_s[-_KEPT_ONSETS:], times_s])
        self._rows = np.concatenate([self._rows[-_KEPT_ONSETS:], np.array(rows, np.float32)])
        if self._first_s == -math.inf:
            self._first_s = times_s[0]
        tempi = self._tempi(times_s[-1])
        fits = self._fits(len(groups), tempi)
        chances = chances_of(fits, self._meter)
        own = int(np.abs(TEMPI_BPM[tempi] - 60 * self.timing.rate).argmin()) if self.timing else 0
        evidence = evidence_of(chances, tempi, self._habits)
        for time_s, own_evidence, phases in zip(
            times_s, evidence, chances[:, own].tolist(), strict=True
        ):
            self._belief.hear(time_s, own_evidence)
            if self.timing:
                self.timing.hear(time_s + self._habits.anticipation_s, phases)
        if not self.timing or self._has_strayed(self.timing):
            self._lock()
            return
        self._count_bars(self.timing, fits[:, own])
        if not self._given_bpm and times_s[-1] > self._audited_s + _AUDIT_S:
            self._audit(self.timing)

    def _fits(self, count: int, tempi: Floats) -> Floats:
        """Of the last onsets: [onset, tried, beat of a bar, phase]."""
        middles = np.arange(len(self._times_s) - count, len(self._times_s)).repeat(len(tempi))
        onsets = Onsets(self._times_s, self._rows)
        fits = self._network.fits(onsets, middles, np.tile(tempi, count), False)
        return fits.reshape(count, len(tempi), BAR_BEATS, PHASES)

    def _tempi(self, time_s: float) -> Floats:
        tempo_bpm = 60 * self.timing.rate if self.timing else self._given_bpm
        if not tempo_bpm:
            return ALL_TEMPI
        own = int(nearest_tempi(np.array(tempo_bpm)))
        if time_s < self._searching_until_s:
            return np.asarray(
                ALL_TEMPI[~_are_octaves(own) | (np.abs(ALL_TEMPI - own) <= _TEMPO_REACH)]
            )
        return ALL_TEMPI[max(own - _TEMPO_REACH, 0) : own + _TEMPO_REACH + 1]

    def _has_strayed(self, timing: Timing) -> bool:
        row = round(2 * math.log(60 * timing.rate / FINE_BPM[0]) / TEMPO_STEP)
        return bool(self._belief.around(row, round(timing.beat * CELLS), 4, 2).sum() < _LOST)

    def _lock(self) -> None:
        belief, time_s = self._belief, float(self._times_s[-1])
        row, cell = belief.likeliest()
        listened_s = (time_s - self._first_s) * (2 if self._given_bpm else 1)
        is_early = listened_s < _LISTENING_S or len(self._times_s) < _FEWEST_ONSETS
        if (is_early and not self.timing) or belief.around(row, cell).sum() < _SURE:
            return
        # The count goes on from where it was.
        before = self.timing
        beat = (
            before.beat + (cell / CELLS - before.beat + 0.5) % 1 - 0.5 if before else cell / CELLS
        )
        self.timing = timing = Timing(self._habits, time_s, beat, float(FINE_BPM[row]))
        if before and abs(beat - before.beat) < 0.2 and abs(timing.rate / before.rate - 1) < 0.1:
            return
        self._audited_s, self._support = time_s, 1.0
        self._bar_chances, self._is_bar_given = np.ones(len(self._barrings)), False
        self._reviewed_s = timing.time_at(beat - _RECOUNTED_BEATS)
        recent = int(np.sum(self._times_s > self._reviewed_s))
        self._count_bars(timing, self._fits(recent, nearest_tempi(FINE_BPM[row : row + 1]))[:, 0])

    def _count_bars(self, timing: Timing, fits: Floats) -> None:
        """Each onset counts at once, and again when the beats after it have been heard."""
        if self._is_bar_given:
            return
        beats = timing.beat + timing.rate * (self._times_s - timing.time_s)
        evidence = self._habits.bar_trust * bar_evidence(
            fits, beats[-len(fits) :], self._meter
        ).sum(axis=0)
        ripe_s = timing.time_at(timing.beat - _HINDSIGHT_BEATS)
        if ripe_s > self._reviewed_s + _REVIEW_S:
            middles = np.arange(*np.searchsorted(self._times_s, (self._reviewed_s, ripe_s)))
            self._reviewed_s = ripe_s
            if len(middles):
                tempi = nearest_tempi(np.full(len(middles), 60 * timing.rate))
                later = self._network.fits(Onsets(self._times_s, self._rows), middles, tempi, True)
                evidence += self._habits.hindsight_trust * bar_evidence(
                    later, beats[middles], self._meter
                ).sum(axis=0)
        chances = self._bar_chances + self._habits.new_bar * len(fits) / len(self._barrings)
        chances *= np.exp(evidence - evidence.max())
        self._bar_chances = chances = chances / chances.sum()
        if chances.max() > (_SURE_OF_NEW_BAR if self.barring else _SURE_OF_BAR):
            self.barring = self._barrings[int(chances.argmax())]

    def _audit(self, timing: Timing) -> None:
        self._audited_s, own = timing.time_s, int(nearest_tempi(np.array(60 * timing.rate)))
        support = float(chances_of(self._fits(1, ALL_TEMPI))[0, _are_octaves(own)].sum())
        self._support += 0.45 * (support - self._support)
        if self._support < _LEAST_SUPPORT and timing.time_s > self._searching_until_s:
            self._searching_until_s = timing.time_s + _SEARCH_S
            self._belief.chances += 0.05 / self._belief.chances.size


def _are_octaves(tempo: int) -> Floats:
    """Which tempi are about that one, or its half or double."""
    octaves = (ALL_TEMPI - tempo) * TEMPO_STEP / math.log(2)
    return np.asarray(np.abs(octaves - np.rint(octaves)) < 0.16)
