"""Trains the beat network to tell, of each onset, the tempo and the place in the bar."""

from __future__ import annotations

import time
from collections import deque
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from mimikopi import _core
from mimikopi.arrays import Floats
from mimikopi.beats.network import BAR_BEATS, FIRSTS, PHASES, TEMPI_BPM, TEMPO_STEP
from mimikopi.beats.onsets import Onsets, onsets_of
from training.chance import Rng
from training.rhythm.takes import BeatTake, random_take
from training.workspace import Workspace

STEPS, LEARNING_RATE, WEIGHT_DECAY = 40000, 0.0025, 0.06
HIDDEN, HIDDEN_LAYERS, TEMPO_KNOTS = 128, 2, 9
POOL_TAKES, TAKES_IN_BATCH, ONSETS_OF_TAKE = 3000, 32, 3
# Of the wrong tempi, so many are tried for each onset, most often those that are easily taken.
RIVALS = 9
_CONFUSED_RATIOS = {1: 2, 2: 1.5, 1 / 2: 1.5, 3 / 2: 0.5, 2 / 3: 0.7, 3 / 4: 0.3, 4 / 3: 0.5}


@dataclass(frozen=True)
class _Labelled:
    onsets: Onsets
    tempi: Floats  # as indices of TEMPI_BPM, with a fraction
    places: Floats  # in phases from the bar line
    meter: int
    is_cut: bool

    @staticmethod
    def of(take: BeatTake) -> _Labelled:
        onsets, counts = onsets_of(take.strokes), np.arange(len(take.beats_s))
        beats = np.interp(onsets.times_s, take.beats_s, counts)
        beat_s = np.interp(beats, counts[1:], np.diff(take.beats_s))
        tempi = (np.log(60 / beat_s / TEMPI_BPM[0]) / TEMPO_STEP).clip(0, len(TEMPI_BPM) - 1.001)
        return _Labelled(onsets, tempi, beats % take.meter * PHASES, take.meter, take.is_cut)


class _Network(nn.Module):
    def __init__(self, window_size: int) -> None:
        super().__init__()
        self.first = nn.Parameter(0.05 * torch.randn(window_size, HIDDEN))
        self.knots = nn.Parameter(torch.zeros(2, TEMPO_KNOTS, HIDDEN))
        self.hidden = nn.ModuleList(nn.Linear(HIDDEN, HIDDEN) for _ in range(HIDDEN_LAYERS))
        self.last = nn.Linear(HIDDEN, BAR_BEATS * PHASES)
        apart = torch.linspace(0, TEMPO_KNOTS - 1, len(TEMPI_BPM))[:, None] - torch.arange(
            TEMPO_KNOTS
        )
        self.spread = torch.exp(-(apart**2))

    def forward(self, windows: Tensor, tempi: Tensor, sees_ahead: bool) -> Tensor:
        biases = self.spread[tempi] @ self.knots[int(sees_ahead)]
        state = torch.relu(windows @ self.first[: windows.shape[-1]] + biases)
        for layer in self.hidden:
            state = state + torch.relu(layer(state))
        return self.last(state)

    def save(self, path: Path) -> None:
        layers = [layer for layer in self.hidden if isinstance(layer, nn.Linear)]
        tensors = {
            "first": self.first,
            "tempo_biases": self.spread @ self.knots,
            "hidden": torch.stack([layer.weight.T for layer in layers]),
            "hidden_biases": torch.stack([layer.bias for layer in layers]),
            "last": self.last.weight.T,
            "last_biases": self.last.bias,
        }
        arrays = {name: one.detach().half().contiguous().numpy() for name, one in tensors.items()}
        np.savez_compressed(path, allow_pickle=False, **arrays)


def _rivals(rng: Rng, tempi: Floats) -> tuple[Floats, Floats]:
    """[onset, tried]: the two tempi beside the true one and some others; and what to add to their
    logarithms, so that they stand for all."""
    below, indices = tempi.astype(int)[:, None], np.arange(len(TEMPI_BPM))
    near = sum(
        weight * np.exp(-0.5 * ((indices - tempi[:, None] - np.log(ratio) / TEMPO_STEP) / 1.1) ** 2)
        for ratio, weight in _CONFUSED_RATIOS.items()
    )
    chances = np.where((indices == below) | (indices == below + 1), 0, 0.15 + near)
    chances /= chances.sum(axis=1, keepdims=True)
    draws = (np.arange(RIVALS) + rng.random((len(tempi), 1))) / RIVALS
    drawn = (chances.cumsum(axis=1)[:, None, :-1] < draws[..., None]).sum(axis=2)
    added = -np.log(RIVALS * np.take_along_axis(chances, drawn, 1) + 1e-3)
    return np.hstack([below, below + 1, drawn]), np.pad(added, ((0, 0), (2, 0)))


def _loss(network: _Network, rng: Rng, takes: list[_Labelled], sees_ahead: bool) -> Tensor:
    chosen = [(take, rng.integers(len(take.tempi), size=ONSETS_OF_TAKE)) for take in takes]
    tempi = np.concatenate([take.tempi[at] for take, at in chosen])
    places = np.concatenate([take.places[at] for take, at in chosen])
    meters = np.repeat([take.meter for take in takes], ONSETS_OF_TAKE)
    tried, added = _rivals(rng, tempi)
    windows = [
        _core.beat_windows(*take.onsets, at.repeat(2 + RIVALS), 60 / TEMPI_BPM[own], sees_ahead)
        for (take, at), own in zip(chosen, tried.reshape(len(takes), -1), strict=True)
    ]
    fits = network(
        torch.from_numpy(np.concatenate(windows)), torch.from_numpy(tried.ravel()), sees_ahead
    )
    fits = fits.view(*tried.shape, -1) + torch.from_numpy(added).float()[..., None]
    firsts = PHASES * np.array([FIRSTS[meter] for meter in meters])
    wanted = np.zeros((len(tempi), 2, BAR_BEATS * PHASES), np.float32)
    for later, share in enumerate((1 - places % 1, places % 1)):
        place = firsts + (places.astype(int) + later) % (PHASES * meters)
        wanted[np.arange(len(tempi)), :, place] = share[:, None] * np.c_[1 - tempi % 1, tempi % 1]
    return (fits.logsumexp((1, 2)) - (fits[:, :2] * torch.from_numpy(wanted)).sum((1, 2))).mean()


def fit_beats(workspace: Workspace, steps: int, path: Path) -> None:
    rng = np.random.default_rng(0)
    pool = deque(
        (_Labelled.of(random_take(rng, workspace)) for _ in range(min(steps, 300))), POOL_TAKES
    )
    held_out = [_Labelled.of(random_take(rng, workspace, True)) for _ in range(min(steps, 300))]
    network = _Network(_core.beat_windows(*pool[0].onsets, np.zeros(1), np.ones(1), True).shape[1])
    optimiser = torch.optim.AdamW(network.parameters(), weight_decay=WEIGHT_DECAY, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, LEARNING_RATE, total_steps=steps + 1, pct_start=0.05, anneal_strategy="linear"
    )
    torch.set_flush_denormal(True)
    for step in range(1, steps + 1):
        pool.append(_Labelled.of(random_take(rng, workspace)))
        takes = [pool[at] for at in rng.integers(len(pool), size=2 * TAKES_IN_BATCH)]
        # For a file, where it begins and ends is weighed apart from the network.
        cut = sorted(takes[TAKES_IN_BATCH:], key=lambda take: not take.is_cut)
        half = TAKES_IN_BATCH // 2
        optimiser.zero_grad()
        (
            _loss(network, rng, takes[:half], False) + _loss(network, rng, cut[:half], True)
        ).backward()
        optimiser.step()
        schedule.step()
        if step % 2000 == 0 or step == steps:
            with torch.no_grad():
                live, file = (
                    _loss(network, np.random.default_rng(0), held_out, a) for a in (False, True)
                )
            print(f"step {step}: held-out loss {live:.3f} live, {file:.3f} for a file, "
                  f"{time.process_time() / 60:.1f} core-minutes", flush=True)  # fmt: skip
            network.save(path)
