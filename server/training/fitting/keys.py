"""Counts the chords of POP909's songs by their degree in the key."""

from __future__ import annotations

from pathlib import Path
from zipfile import ZipFile

import numpy as np

from mimikopi.analysis.harmony.keys import (
    DOMINANT,
    FAMILIES,
    KINDS_OF_KEY,
    MAJOR,
    NO_THIRD,
    family_of,
    find_keys,
)  # fmt: skip
from mimikopi.analysis.harmony.labels import ChordName, chord_named
from mimikopi.settings.music import pitch_class_of
from training.sounds.recordings import is_held_out
from training.workspace import Workspace, files_in

# POP909 has no blues, so its twelve bars are counted instead, with a few triads for the sevenths.
_TWELVE_BARS = (0, 0, 0, 0, 5, 5, 0, 0, 7, 5, 0, 0)
_BLUES_SHARES = {DOMINANT: 0.85, MAJOR: 0.1, NO_THIRD: 0.05}
# Of chords that are misheard, or that other music borrows more often than these songs do.
_STRAY_SHARE, _STRAY_MOVES = 0.06, 0.3
# A song's tonic, whether it is in a minor key, and its chords with their lengths.
Song = tuple[int, bool, list[tuple[ChordName, float]]]


def _songs(workspace: Workspace, held_out: bool) -> list[Song]:
    """Those that stay in one key."""
    songs = []
    with ZipFile(files_in(workspace.samples, "midi/pop909/pop909.zip")[0]) as archive:
        names = sorted(name for name in archive.namelist() if name.endswith("key_audio.txt"))
        for number, name in enumerate(names):
            keys = archive.read(name).decode().split()[2::3]
            if len(keys) != 1 or is_held_out(number) != held_out:
                continue
            chords: list[tuple[ChordName, float]] = []
            for line in archive.read(name.replace("key_audio", "chord_midi")).decode().splitlines():
                start_s, end_s, label = line.split()
                if chord := chord_named(label.replace("(b7)", "").partition("/")[0]):
                    held_s = chords.pop()[1] if chords and chords[-1][0] == chord else 0
                    chords.append((chord, held_s + float(end_s) - float(start_s)))
            songs.append((pitch_class_of(keys[0].split(":")[0]), keys[0].endswith("min"), chords))
    return songs


def fit_keys(workspace: Workspace, path: Path) -> None:
    chords = np.zeros((len(KINDS_OF_KEY), 12, len(FAMILIES)))
    moves = np.zeros((len(KINDS_OF_KEY), 12, 12))
    for tonic, is_minor, played in _songs(workspace, False):
        degrees = [(pitch_class_of(chord.root) - tonic) % 12 for chord, _ in played]
        np.add.at(chords[int(is_minor)], (degrees, [family_of(c.quality) for c, _ in played]), 1)
        np.add.at(moves[int(is_minor)], (degrees[:-1], degrees[1:]), 1)
    for family, share in _BLUES_SHARES.items():
        np.add.at(chords[2, :, family], list(_TWELVE_BARS), share)
    # Players differ in how rich their chords are, so a seventh or a fifth tells only its root.
    chords[:2, :, DOMINANT] += 0.08 * chords[:2, :, MAJOR]
    chords[:2, :, NO_THIRD] = 0.15 * chords[:2].sum(axis=2)
    chords /= chords.sum(axis=(1, 2), keepdims=True)
    chords = (1 - _STRAY_SHARE) * chords + _STRAY_SHARE / chords[0].size
    expected = moves.sum(2, keepdims=True) * moves.sum(1, keepdims=True)
    ratios = (moves + 5) / (expected / (moves.sum(axis=(1, 2), keepdims=True) + 1) + 5)
    ratios = (1 - _STRAY_MOVES) * ratios + _STRAY_MOVES
    np.savez(path, chords=np.log(chords, dtype=np.float32), moves=np.log(ratios, dtype=np.float32))


def held_out_share(workspace: Workspace) -> float:
    """Of the chords that the shipped table puts in their song's key."""
    return float(np.mean([
        (pitch_class_of(key.tonic), key.mode == "minor") == (tonic, is_minor)
        for tonic, is_minor, played in _songs(workspace, True)
        for key in find_keys(played)
    ]))  # fmt: skip
