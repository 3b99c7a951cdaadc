"""A learned instrument. It keeps its audio, so that any later timbre model can use it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from mimikopi.analysis.common.archives import archive_bytes, checked_label, read_archive
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.analysis.common.models import shipped_model
from mimikopi.analysis.parts.names import DRUMS, OTHER
from mimikopi.analysis.parts.note_features import Measured, NoteFeatures, NoteMeasurer
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.settings import Settings
from mimikopi.system.files import write_atomically

FORMAT_VERSION = 1
RATE_HZ = 16000
LONGEST_S = 120
FEWEST_NOTES = 5
# An instrument plays chords if this share of its notes sound on through the next one's start.
CHORD_SHARE = 0.3
# Only an overlap longer than this counts.
OVERLAP_S = 0.15


def checked_name(name: object) -> str:
    label = checked_label(name)
    if label.lower() in (DRUMS, OTHER):
        raise MimikopiError(f"{label} is a part already; give the instrument another name")
    return label


@dataclass(frozen=True, eq=False)
class Instrument:
    name: str
    audio: Floats  # mono, at RATE_HZ

    @cached_property
    def notes(self) -> list[NoteFeatures]:
        peak_db = float(20 * np.log10(np.abs(self.audio).max(initial=1e-4)))
        measurer = NoteMeasurer(
            Settings(), Origin(RATE_HZ, 1, True, peak_db - 10), shipped_model("pitch")
        )
        findings = measurer.process(self.audio) + measurer.flush()
        notes = [note for found in findings if isinstance(found, Measured) for note in found.notes]
        if len(notes) < FEWEST_NOTES:
            raise MimikopiError(
                f"heard only {len(notes)} notes of {self.name}; play about 20 seconds of it, alone"
            )
        return sorted(notes, key=lambda note: note.start)

    @property
    def centre(self) -> Floats:
        return np.asarray(np.mean([note.timbre_embedding for note in self.notes], axis=0))

    @property
    def plays_chords(self) -> bool:
        overlaps = [
            min(note.end or 0, after.end or 0) - after.start > OVERLAP_S * RATE_HZ
            for note, after in pairwise(self.notes)
        ]
        return bool(np.mean(overlaps) > CHORD_SHARE)

    def save(self, path: Path) -> None:
        write_atomically(path, self.contents())

    def contents(self) -> bytes:
        manifest = {"name": self.name, "audio": "audio.f32"}
        return archive_bytes("instrument", FORMAT_VERSION, manifest, {"audio.f32": self.audio})


def _from_manifest(manifest: Any, array: Callable[[str], Floats]) -> Instrument:
    return Instrument(
        checked_name(manifest["name"]), array(manifest["audio"])[: LONGEST_S * RATE_HZ]
    )


def load_instrument(source: Path | bytes) -> Instrument:
    return read_archive(source, "instrument", FORMAT_VERSION, _from_manifest)
