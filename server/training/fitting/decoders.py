"""What a new model tells its decoders before its thresholds are fitted. docs/models.md says what
each number does."""

from __future__ import annotations

from mimikopi.analysis.common.model_file import Thresholds
from mimikopi.analysis.drums.pieces import PIECES_OF_FAMILY

Decoders = dict[str, Thresholds]


def _by_family(*probabilities: float) -> Thresholds:
    return {f"onset.{name}": p for name, p in zip(PIECES_OF_FAMILY, probabilities, strict=True)}


def drum_decoders(is_live: bool) -> Decoders:
    if is_live:
        hits = _by_family(0.65, 0.6, 0.72, 0.35, 0.66) | {
            "early_penalty": 2.8,
            "least_age_frames": 0.875,
        }
    else:
        hits = _by_family(0.29, 0.4, 0.35, 0.4, 0.53) | {
            "vote_share": 0.65,
            "timekeeping_raise": 1,
            "fitted_level_share": 0.8,
        }
    return {"hits": hits}


def pitch_decoders(is_live: bool) -> Decoders:
    line: Thresholds = {"sounding": 0.5, "lone_firm": 0.75, "unannounced": 1}
    if is_live:
        line |= {
            "onset": 0.6,
            "sung_onset": 0.4,
            "sung_doubted_onset": 0.85,
            "early_penalty": 0.87,
            "glimpse_frames": 0.8,
            "low_glimpse_frames": 1.7,
            "sung_glimpse_frames": 2.5,
            "most_slips": 0.05,
            "correction_frames": 6,
        }
        chords = {"onset": 0.55, "sounding": 0.4, "early_penalty": 3.6}
    else:
        line |= {"onset": 0.76, "held_weight": 2, "repeat_weight": 0.65, "rise_share": 0}
        chords = {
            "onset": 0.858,
            "sounding": 0.25,
            "peak_weight": 1.4,
            "held_weight": 3,
            "repeat_weight": 1.5,
        }
    # A lone player is heard soonest without an early penalty.
    tune = line | ({"early_penalty": 0} if is_live else {"rise_share": 0.8})
    return {"notes": chords, "tune": tune, "voice": line, "bass": line, "other": chords}
