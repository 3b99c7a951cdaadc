"""The seed templates of the `template` method: each piece's mean over the training kits."""

from __future__ import annotations

import numpy as np

from mimikopi import _core
from mimikopi.analysis.drums.pieces import SEED_PIECES
from mimikopi.arrays import Floats
from training.sounds.kits import load_kits
from training.workspace import Workspace

LEAD_SAMPLES = 48  # a kit's example begins 64 before its attack, and a sample here 16


def seed_templates(workspace: Workspace) -> Floats:
    kits = [kit for kit in load_kits(workspace, False) if not kit.electronic]
    seeds = []
    for piece in SEED_PIECES:
        takes = [layers[-1] for kit in kits for layers in kit.sounds.get(piece, [])[:2]]
        patterns = [_core.drum_pattern(np.pad(take, (LEAD_SAMPLES, 0))) for take in takes]
        seeds.append(_core.mean_pattern(patterns))
    return np.array(seeds, np.float16)
