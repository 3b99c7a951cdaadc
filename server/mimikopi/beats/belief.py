"""The probability of each tempo and each phase in the beat, carried from onset to onset."""

from __future__ import annotations

import math

import numpy as np

from mimikopi.arrays import Floats
from mimikopi.beats.habits import Habits
from mimikopi.beats.network import FIRSTS, PHASES, TEMPI_BPM

# Twice as fine as the network's, both ways.
FINE_BPM = np.geomspace(TEMPI_BPM[0], TEMPI_BPM[-1], 2 * len(TEMPI_BPM) - 1)
CELLS = 2 * PHASES
_CELLS_PER_S = (CELLS * FINE_BPM / 60)[:, None]
_ROWS = np.arange(len(FINE_BPM))
_STEP = np.exp(-np.abs(_ROWS[:, None] - _ROWS) / 0.9) * (_ROWS[:, None] != _ROWS)
_STEP = (_STEP / _STEP.sum(axis=0) + 1e-15).astype(np.float32)
_CELL_RANGE, _ROW_STARTS = np.arange(CELLS), CELLS * _ROWS[:, None]
# No onset alone may rule anything out.
_LEAST_CHANCE = 1e-4


def _finer(count: int, fine_count: int) -> Floats:
    """[fine, coarse]: interpolation, around the end if there is room for that."""
    apart = np.abs(np.arange(fine_count)[:, None] / 2 - np.arange(count))
    apart = np.minimum(apart, count - apart) if fine_count == 2 * count else apart
    return np.asarray(np.maximum(1 - apart, 0), np.float32)


_FINER_TEMPI, _FINER_PHASES = _finer(len(TEMPI_BPM), len(FINE_BPM)), _finer(PHASES, CELLS).T


def chances_of(fits: Floats, meter: int | None = None) -> Floats:
    """[onset, tempo, phase], from the network's [onset, tempo, beat of a bar, phase]."""
    if meter in FIRSTS:
        fits = fits[:, :, FIRSTS[meter] : FIRSTS[meter] + meter]
    chances = np.exp(np.maximum(fits - fits.max(axis=(1, 2, 3), keepdims=True), -40)).sum(axis=2)
    return np.asarray(chances / chances.sum(axis=(1, 2), keepdims=True))


def evidence_of(chances: Floats, tempi: Floats, habits: Habits) -> Floats:
    """[onset, fine tempo, cell]. It all but rules out the tempi that were not tried."""
    fine = _FINER_TEMPI[:, tempi] @ (chances @ _FINER_PHASES + _LEAST_CHANCE / CELLS) + 1e-20
    of_tempo = fine.sum(axis=2, keepdims=True)
    return np.asarray(
        fine**habits.phase_trust * of_tempo ** (habits.tempo_trust - habits.phase_trust)
    )


def near(values: Floats, centre: float, spread: float, period: float = math.inf) -> Floats:
    apart = np.abs(values - centre) % period
    return np.asarray(np.exp(-0.5 * (np.minimum(apart, period - apart) / spread) ** 2))


class Belief:
    def __init__(self, habits: Habits) -> None:
        self._habits = habits
        self.chances = np.full((len(FINE_BPM), CELLS), 1 / (len(FINE_BPM) * CELLS), np.float32)
        self.time_s: float | None = None

    def assume(self, tempo_bpm: float, phase: float | None, time_s: float | None) -> None:
        """The phase is from 0 to 1."""
        of_tempo = near(np.log(FINE_BPM), math.log(tempo_bpm), 0.03)[:, None]
        of_phase = np.ones(CELLS) if phase is None else near(_CELL_RANGE, phase * CELLS, 1, CELLS)
        chances = of_tempo * of_phase + 1e-12
        self.chances, self.time_s = (chances / chances.sum()).astype(np.float32), time_s

    def hear(self, time_s: float, evidence: Floats) -> None:
        chances = self.chances
        if self.time_s is not None:
            passed_s = time_s - self.time_s
            drift, leap, slip = self._changes(passed_s)
            shifts = _CELLS_PER_S * passed_s
            whole = shifts.astype(int)
            sources = _CELL_RANGE - whole
            earlier, later = (chances.take(_ROW_STARTS + (sources - n) % CELLS) for n in (0, 1))
            chances = earlier + (shifts - whole).astype(np.float32) * (later - earlier)
            chances += drift * (_STEP @ chances - chances)
            chances += slip / CELLS * chances.sum(axis=1, keepdims=True) + leap / chances.size
        chances = chances * evidence
        self.chances, self.time_s = chances / chances.sum(), time_s

    def likeliest(self, chances: Floats | None = None) -> tuple[int, int]:
        row, cell = divmod(int((self.chances if chances is None else chances).argmax()), CELLS)
        return row, cell

    def around(self, row: int, cell: int, rows: int = 4, cells: int = 3) -> Floats:
        return self.chances[max(row - rows, 0) : row + rows + 1].take(
            range(cell - cells, cell + cells + 1), axis=1, mode="wrap"
        )

    def before(self, chances: Floats, passed_s: float, row: int, cell: int) -> tuple[int, int]:
        """The likeliest row and cell of an earlier onset, given those of the next."""
        drift, leap, slip = self._changes(passed_s)
        steps = drift * _STEP[row] + (1 - drift) * (row == _ROWS)
        apart = (_CELL_RANGE + _CELLS_PER_S * passed_s - cell + PHASES) % CELLS - PHASES
        onward = steps[:, None] * (0.5 * np.exp(-np.minimum(apart**2, 50)) + slip / CELLS)
        return self.likeliest(chances * (onward + leap / chances.size))

    def _changes(self, passed_s: float) -> tuple[float, float, float]:
        """After a rest, any phase and tempo are far likelier."""
        habits, span_s = self._habits, abs(passed_s)
        rested = 1 + (span_s / 1.5) ** 6
        drift = 1 - math.exp(-habits.drift_per_s * span_s)
        leap, slip = (
            min(rate * span_s * rested, 1.0) for rate in (habits.leap_per_s, habits.slip_per_s)
        )
        return 0.8 * drift, leap, slip
