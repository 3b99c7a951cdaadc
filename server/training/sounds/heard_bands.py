"""Stretches of real bands with model-labelled hits: those that the shipped drum network hears in
the whole track, as a file. It is right more often so than live, or under further players."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, partial
from typing import Literal

import numpy as np
from scipy.signal import resample_poly

from mimikopi.analysis.common.models import shipped_model
from mimikopi.analysis.common.shapes import DATA
from mimikopi.analysis.drums.pieces import PIECES_OF_FAMILY
from mimikopi.arrays import Floats
from mimikopi.events import Hit
from training.chance import Rng, pick
from training.sounds.bands import load_bands
from training.sounds.files import RATE_HZ
from training.validation.clips import Clip
from training.validation.listening import hits_in
from training.workspace import Workspace

Kind = Literal["kit", "no drums"]
STRETCH_S, STEP_S = 12, 4
# A few hits in a stretch are more likely mistakes than drums, and are what there is to learn.
MOST_STRAY_HITS = 3
LEAST_KICKS, LEAST_SNARES = 6, 3
# Below this mean, the pictures of stretches show many hits that are missed or misnamed.
LEAST_CONFIDENCE = 0.8
SPEEDS = ((1, 1), (1, 1), (15, 16), (16, 15), (7, 8), (8, 7))


@dataclass(frozen=True)
class Stretch:
    audio: Floats
    hits: list[tuple[float, str]]  # seconds and piece


def kind_of(hits: list[Hit]) -> Kind | None:
    """None, if the labels cannot be trusted."""
    if len(hits) <= MOST_STRAY_HITS:
        return "no drums"
    kicks, snares = (sum(h.piece in PIECES_OF_FAMILY[f] for h in hits) for f in ("kick", "snare"))
    is_sure = np.mean([hit.confidence or 0 for hit in hits]) >= LEAST_CONFIDENCE
    return "kit" if is_sure and kicks >= LEAST_KICKS and snares >= LEAST_SNARES else None


def _hits(tracks: list[Floats]) -> list[list[Hit]]:
    audios = (track.astype(np.float32) / (2 * float(np.abs(track).max())) for track in tracks)
    return [hits_in(Clip("", a, RATE_HZ, []), shipped_model("drums"), "file", {}) for a in audios]


@cache
def load_stretches(workspace: Workspace, held_out: bool) -> dict[Kind, list[list[Stretch]]]:
    """By track, so that a long one counts no more than a short one."""
    tracks = [track for track, _ in load_bands(workspace, held_out, RATE_HZ)]
    sources = [DATA / "drums.npz", workspace.cache / "sounds" / f"bands-{RATE_HZ}"]
    heard = workspace.cached(f"band-hits-{held_out}", sources, partial(_hits, tracks))
    stretches: dict[Kind, list[list[Stretch]]] = {"kit": [], "no drums": []}
    length = STRETCH_S * RATE_HZ
    for track, hits in zip(tracks, heard, strict=True):
        own: dict[Kind, list[Stretch]] = {}
        for first in range(0, len(track) - length, STEP_S * RATE_HZ):
            inside = [hit for hit in hits if 0 <= hit.sample - first < length]
            if kind := kind_of(inside):
                labels = [((hit.sample - first) / RATE_HZ, hit.piece) for hit in inside]
                stretch = Stretch(track[first : first + length], labels if kind == "kit" else [])
                own.setdefault(kind, []).append(stretch)
        for kind, found in own.items():
            stretches[kind].append(found)
    return stretches


def heard_stretch(
    workspace: Workspace, rng: Rng, kind: Kind, length: int, held_out: bool
) -> Stretch:
    """At one of several speeds."""
    stretch = pick(rng, pick(rng, load_stretches(workspace, held_out)[kind]))
    up, down = pick(rng, SPEEDS)
    audio = resample_poly(stretch.audio.astype(np.float32), up, down)[:length]
    hits = [(time_s * up / down, piece) for time_s, piece in stretch.hits]
    return Stretch(audio, [hit for hit in hits if hit[0] < length / RATE_HZ])
