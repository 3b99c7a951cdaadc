"""The timbre network of `parts`, taught on notes inside mixtures."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from mimikopi.analysis.common.front_ends import pitch_front_end
from mimikopi.analysis.parts import timbre_features as features
from mimikopi.analysis.parts.names import INSTRUMENTS
from mimikopi.analysis.parts.timbre import (
    ATTACK_FRAMES,
    PLAYER_EMBEDDING_SIZE,
    TIMBRE_EMBEDDING_SIZE,
)
from mimikopi.arrays import Floats
from training import spectra
from training.chance import Rng, pick, weighted
from training.clips import PitchedClip, styled_clip
from training.fitting.targets import tone_db
from training.sounds.instruments import FAMILIES
from training.workspace import Workspace

WIDTH = 96
CLIPS = 2000
STYLES = {
    "chamber": 50, "solo": 14, "keyboard": 9, "guitar": 7, "singer": 6, "song": 8, "bassist": 3,
    "synthesiser": 3,
}  # fmt: skip
CLIPS_PER_STEP, NOTES_PER_STEM = 24, 3
KIN = {"contrabass": "bass", "piccolo": "flute", "driven": "guitar", "epiano": "piano"}
CLASS_OF_FAMILY = [
    INSTRUMENTS.index(name)
    if (name := KIN.get(family, family)) in INSTRUMENTS
    else len(INSTRUMENTS)
    for family in FAMILIES
]


@dataclass
class Example:
    frames: Floats
    whole: Floats
    instrument: int


Ensemble = list[list[Example]]  # one clip's notes, by player


class TimbreModel(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.first, self.second = nn.Linear(features.FRAME_FEATURES, WIDTH), nn.Linear(WIDTH, WIDTH)
        self.note = nn.Linear(2 * WIDTH + features.NOTE_FEATURES, 2 * WIDTH)
        self.out = nn.Linear(2 * WIDTH, TIMBRE_EMBEDDING_SIZE + PLAYER_EMBEDDING_SIZE)
        self.centres = nn.Parameter(0.3 * torch.randn(len(INSTRUMENTS) + 1, TIMBRE_EMBEDDING_SIZE))

    def forward(self, examples: list[Example]) -> tuple[Tensor, Tensor]:
        lengths = np.array([len(example.frames) for example in examples])
        owner = torch.from_numpy(np.repeat(np.arange(len(examples)), lengths))
        early = torch.from_numpy(np.concatenate([np.arange(n) < ATTACK_FRAMES for n in lengths]))
        frames = torch.from_numpy(np.concatenate([example.frames for example in examples])).float()
        hidden = self.second(self.first(frames).relu()).relu()
        empty = torch.zeros(len(examples), WIDTH)
        pooled = [
            empty.index_add(0, owner[early], hidden[early]) / ATTACK_FRAMES,
            empty.index_add(0, owner, hidden) / torch.from_numpy(lengths)[:, None],
            torch.from_numpy(np.stack([example.whole for example in examples])),
        ]
        joined = functional.dropout(torch.cat(pooled, 1), 0.1, self.training)
        out = self.out(self.note(joined).relu())
        return out[:, :TIMBRE_EMBEDDING_SIZE], out[:, TIMBRE_EMBEDDING_SIZE:]


def _ensemble(rng: Rng, clip: PitchedClip) -> Ensemble:
    """The notes as a transcriber would hand them over: a little off, and not all found."""
    hop_s = pitch_front_end().hop_s
    level_db = spectra.unpack(clip.levels).transpose(0, 2, 1, 3).reshape(len(clip.levels), 3, -1)
    level_db += tone_db(rng, features.BANDS, rng.uniform(0, 4))
    starts = ((clip.notes["start_s"] + rng.normal(0, 0.012, len(clip.notes))) / hop_s).astype(int)
    ends, keys = (clip.notes["end_s"] / hop_s).astype(int), clip.notes["key"].astype(int)
    found = rng.random(len(keys)) < 0.9
    players: Ensemble = []
    for stem in np.unique(clip.notes["stem"]):
        players.append([])
        usable = (clip.notes["stem"] == stem) & (starts > 0) & (starts < len(level_db) - 8)
        for index in rng.permutation(np.flatnonzero(usable & (keys >= 21) & (keys <= 108)))[:14]:
            first = starts[index]
            longest = pick(rng, (int(rng.integers(4, 9)), features.MOST_FRAMES))
            count = min(max(ends[index] - first, 3), longest, len(level_db) - first)
            near = found & (starts < first + count) & (ends > first - 2) & (keys != keys[index])
            others = zip(keys[near], starts[near] - first, ends[near] - first, strict=True)
            cover = features.covered(keys[index], count, others)
            frames, whole = features.describe(
                level_db[first - 1 : first + count], keys[index], cover
            )
            instrument = CLASS_OF_FAMILY[clip.notes["family"][index]]
            players[-1].append(Example(frames.astype(np.float16), whole, instrument))
    return [notes for notes in players if notes]


def _loss(
    model: TimbreModel, rng: Rng, ensembles: list[Ensemble], prior: Tensor
) -> tuple[Tensor, float]:
    chosen = [
        (pick(rng, notes), clip, player)
        for clip in range(CLIPS_PER_STEP)
        for player, notes in enumerate(pick(rng, ensembles))
        for _ in range(NOTES_PER_STEM)
    ]
    timbre_embeddings, player_embeddings = model([example for example, _, _ in chosen])
    instrument, clip_of, player_of = torch.tensor([(e.instrument, c, p) for e, c, p in chosen]).T
    logits = -0.5 * (timbre_embeddings[:, None] - model.centres).square().sum(2)
    # With the prior added here, the logits alone are likelihoods.
    loss = functional.cross_entropy(logits + prior.log(), instrument, label_smoothing=0.05)
    loss = loss - 0.01 * logits.gather(1, instrument[:, None]).mean()
    left, right = torch.nonzero(torch.triu(clip_of[:, None] == clip_of, 1)).T
    alike = 2.5 - 0.5 * (player_embeddings[left] - player_embeddings[right]).square().sum(1)
    same = (player_of[left] == player_of[right]).float()
    loss = loss + 1.5 * functional.binary_cross_entropy_with_logits(alike, same)
    return loss, float((logits.argmax(1) == instrument).float().mean())


def _ensembles(workspace: Workspace, clips: int, held_out: bool) -> list[Ensemble]:
    ensembles = []
    for number in range(clips):
        rng = np.random.default_rng([held_out, number])
        clip = styled_clip(workspace, rng, weighted(rng, STYLES), held_out)
        # Chamber groups teach most, so they are heard twice, through different equalisers.
        ensembles += [_ensemble(rng, clip) for _ in range(1 + (clip.style == "chamber"))]
    return [ensemble for ensemble in ensembles if ensemble]


def fit_timbre(workspace: Workspace, steps: int, path: Path) -> None:
    rng = np.random.default_rng(0)
    pools = _ensembles(workspace, CLIPS, False), _ensembles(workspace, 96, True)
    counts = np.bincount([notes[0].instrument for ensemble in pools[0] for notes in ensemble])
    prior = torch.tensor(counts / counts.sum()).float()
    model = TimbreModel()
    optimiser = torch.optim.AdamW(model.parameters(), weight_decay=0.1)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimiser, 0.006, steps, pct_start=0.1)
    for step in range(1, steps + 1):
        loss, right = _loss(model.train(), rng, pools[0], prior)
        optimiser.zero_grad()
        loss.backward()  # type: ignore[no-untyped-call]
        optimiser.step()
        schedule.step()
        if step % 1000 == 0 or step == steps:
            with torch.no_grad():
                unseen = np.mean([_loss(model.eval(), rng, pools[1], prior)[1] for _ in range(12)])
            print(
                f"step {step}: {right:.2f} right, {unseen:.2f} on held-out instruments", flush=True
            )
    weights = {name: value.numpy().astype(np.float16) for name, value in model.state_dict().items()}
    np.savez(path, allow_pickle=False, **weights)
