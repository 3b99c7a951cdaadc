"""A learned kit. It keeps its examples as audio, so that any later method can use it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from mimikopi import _core
from mimikopi.analysis.common.archives import archive_bytes, checked_label, read_archive
from mimikopi.analysis.common.shapes import core_attack_windows
from mimikopi.analysis.drums.pieces import GENERAL_MIDI_KEYS, PIECES, piece_named
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.system.files import write_atomically

FORMAT_VERSION = 1
MOST_SOUNDS = 16
MOST_EXAMPLES = 32
# A label that is no piece gets the first unused key from here up.
FIRST_FREE_KEY = 60
# Two sounds whose templates differ by less than this are often mistaken for each other.
ALIKE_DB = 3.5
# In that comparison, each template has a floor this far below its loudest cell.
HEARD_RANGE_DB = 50.0


@dataclass(frozen=True)
class Sound:
    label: str
    key: int
    # Mono at 32 kHz, each from 2 ms before its attack.
    examples: tuple[Floats, ...]

    def for_core(self) -> _core.Sound:
        piece = piece_named(self.label)
        return _core.Sound(PIECES.index(piece) if piece else -1, list(self.examples))

    def shape_db(self) -> Floats:
        power = _core.kit_template(self.for_core(), core_attack_windows())
        return np.asarray(10 * np.log10(power / power.max() + 10 ** (-HEARD_RANGE_DB / 10)))


@dataclass(frozen=True)
class Kit:
    sounds: tuple[Sound, ...] = ()

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(sound.label for sound in self.sounds)

    def find(self, label: str) -> Sound | None:
        return next((sound for sound in self.sounds if sound.label == label), None)

    def check_room_for(self, label: str) -> None:
        if not self.find(checked_label(label)) and len(self.sounds) >= MOST_SOUNDS:
            raise MimikopiError(f"a kit holds {MOST_SOUNDS} labels; forget one before {label}")

    def with_examples(self, label: str, examples: list[Floats]) -> Kit:
        """Adds to a label that is known; its oldest examples go when there are too many."""
        self.check_room_for(label)
        known = self.find(label) or Sound(label, self._free_key(label), ())
        sound = Sound(label, known.key, (*known.examples, *examples)[-MOST_EXAMPLES:])
        return Kit((*self.without(label).sounds, sound))

    def without(self, label: str) -> Kit:
        return Kit(tuple(sound for sound in self.sounds if sound.label != label))

    def _free_key(self, label: str) -> int:
        taken = {sound.key for sound in self.sounds}
        usual = GENERAL_MIDI_KEYS.get(piece_named(label) or "", FIRST_FREE_KEY)
        return next(k for k in count(FIRST_FREE_KEY) if k not in taken) if usual in taken else usual

    def likeness_warnings(self) -> list[str]:
        """About the newest sound."""
        *others, newest = self.sounds
        shape_db = newest.shape_db()
        return [
            f"{newest.label} and {other.label} sound too alike to tell apart reliably; "
            "play them more differently, or forget one"
            for other in others
            if np.std(other.shape_db() - shape_db) < ALIKE_DB
        ]

    def save(self, path: Path) -> None:
        write_atomically(path, self.contents())

    def contents(self) -> bytes:
        arrays: dict[str, Floats] = {}
        listed = []
        for number, sound in enumerate(self.sounds):
            named = {f"{number}-{take}.f32": audio for take, audio in enumerate(sound.examples)}
            listed.append({"label": sound.label, "key": sound.key, "examples": list(named)})
            arrays |= named
        return archive_bytes("kit", FORMAT_VERSION, {"sounds": listed}, arrays)


def _from_manifest(manifest: Any, array: Callable[[str], Floats]) -> Kit:
    sounds = []
    for entry in manifest["sounds"]:
        if not (0 < len(entry["examples"]) <= MOST_EXAMPLES and entry["key"] in range(128)):
            raise ValueError(entry)
        examples = tuple(array(name) for name in entry["examples"])
        sounds.append(Sound(checked_label(entry["label"]), int(entry["key"]), examples))
    if not 0 < len({sound.label for sound in sounds}) == len(sounds) <= MOST_SOUNDS:
        raise ValueError(manifest)
    return Kit(tuple(sounds))


def load_kit(source: Path | bytes) -> Kit:
    return read_archive(source, "kit", FORMAT_VERSION, _from_manifest)
