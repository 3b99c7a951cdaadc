"""What each kind of model is judged on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from training.validation import cross_mixes
from training.validation.clips import Clip, Half, corpus_clips
from training.validation.measures import (
    Labels,
    count_chroma,
    count_frames,
    count_hits,
    count_notes,
    count_spared,
)
from training.workspace import Workspace

Measure = Callable[[Labels, Labels], Floats]
# A corpus's folder, and the decoder, the labelled part (or all) and the measure for it.
CORPUS_SUITES: dict[str, tuple[str, str | None, Measure]] = {
    **{
        f"drums-{name}": ("hits", None, count_hits)
        for name in ("solo", "mix", "busy", "stage", "single", "faults")
    },
    **{
        f"melody-{name}": ("tune", None, count_notes)
        for name in ("voice", "winds-strings", "bass", "stage", "faults")
    },
    "melody-song": ("tune", None, count_frames),
    "song-karaoke": ("voice", None, count_chroma),
    "parts-song": ("bass", "bass", count_frames),
    **{
        f"notes-{name}": ("notes", None, count_notes)
        for name in ("piano", "guitar", "quartet", "stage", "faults")
    },
}
# Hundreds of clips say more than a handful.
CROSS_MIX_WEIGHT = 3


@dataclass(frozen=True)
class Suite:
    name: str
    decoder: str  # as a model file names it
    measure: Measure
    clips: list[Clip]
    weight: float = 1


def suites_for(
    kind: str, workspace: Workspace | None, corpus: Path | None, half: Half
) -> list[Suite]:
    """Those that can be made of the corpus and of the samples that training holds out."""
    suites = [
        Suite(name, decoder, measure, corpus_clips(corpus, name, half, part))
        for name, (decoder, part, measure) in CORPUS_SUITES.items()
        if (decoder == "hits") == (kind == "drums")
    ]
    if corpus and not any(suite.clips for suite in suites):
        raise MimikopiError(f"{corpus} has no suite for {kind}, such as {suites[0].name}")
    if kind == "drums":
        drums = cross_mixes.drum_mixes(workspace, corpus, half)
        suites.append(Suite("drum mixes", "hits", count_hits, drums, CROSS_MIX_WEIGHT))
    else:
        voices = cross_mixes.voice_mixes(workspace, corpus, half)
        basses = cross_mixes.bass_mixes(corpus, half)
        # Frames alone would reward a decoder that breaks notes into pieces.
        for mode, decoder in ("melody", "tune"), ("song", "voice"):
            name = f"voice mixes, {mode}"
            suites += [
                Suite(name, decoder, count_frames, voices[::2], CROSS_MIX_WEIGHT),
                Suite(f"{name}'s notes", decoder, count_notes, voices[1::2], CROSS_MIX_WEIGHT),
            ]
        suites.append(Suite("bass mixes", "bass", count_notes, basses, CROSS_MIX_WEIGHT))
        # A player who passes for a singer gets a singer's later notes, which no other F shows.
        players = corpus_clips(corpus, "melody-winds-strings", half, None)
        suites.append(Suite("winds, not as a voice", "voice", count_spared, players))
    return [suite for suite in suites if suite.clips]
