"""The keys of a take, and whether a black key is a sharp or a flat in it."""

from __future__ import annotations

from bisect import bisect_right
from itertools import groupby
from typing import NamedTuple

import numpy as np

from mimikopi.analysis.harmony.keys import find_keys
from mimikopi.analysis.harmony.labels import chord_named
from mimikopi.notation.notes import ChordSpan, Note
from mimikopi.settings.music import Key, alter_of, pitch_class_of, plain_name

# How often each degree sounds in a stretch of music (Temperley 2007, on the Kostka-Payne corpus).
_PROFILES = {
    "major": (0.748, 0.060, 0.488, 0.082, 0.670, 0.460, 0.096, 0.715, 0.104, 0.366, 0.057, 0.400),
    "minor": (0.712, 0.084, 0.474, 0.618, 0.049, 0.460, 0.105, 0.747, 0.404, 0.067, 0.133, 0.330),
}


class KeySpan(NamedTuple):
    start_s: float
    key: Key


def key_at(keys: list[KeySpan], time_s: float) -> Key:
    return keys[max(bisect_right(keys, time_s + 1e-3, key=lambda span: span.start_s) - 1, 0)].key


def keys_of_chords(spans: list[ChordSpan], given: Key | None = None) -> list[KeySpan]:
    """The first counts from the start of the take."""
    named = [(chord, span) for span in spans if (chord := chord_named(span.label))]
    if given or not named:
        return [KeySpan(0, given)] if given else []
    keys = find_keys([(chord, span.end_s - span.start_s) for chord, span in named])
    runs = groupby(zip(keys, named, strict=True), lambda pair: pair[0])
    found = [KeySpan(next(run)[1][1].start_s, key) for key, run in runs]
    return [KeySpan(0, found[0].key), *found[1:]]


def is_polyphonic(notes: list[Note]) -> bool:
    """Whether half as much again sounds as one line would."""
    sounding_s = covered_s = end_s = 0.0
    for note in notes:
        if not note.is_hit:
            sounding_s += note.end_s - note.start_s
            covered_s += max(note.end_s - max(note.start_s, end_s), 0)
            end_s = max(end_s, note.end_s)
    return sounding_s > 1.5 * covered_s


def find_key(notes: list[Note]) -> Key | None:
    """For music without chords. None where too few pitches are played to tell."""
    weights = np.zeros(12)
    for note in notes:
        if not note.is_hit:
            weights[note.key % 12] += 0.125 + min(note.end_s - note.start_s, 2)
    if np.count_nonzero(weights) < 3:
        return None

    def fit(key: Key) -> float:
        profile = np.roll(_PROFILES[key.mode], 7 * key.sharps - 3 * (key.mode == "minor"))
        return float(np.sqrt(weights) @ (profile - profile.mean()) / profile.std())

    return max((Key(sharps, mode) for mode in _PROFILES for sharps in range(-6, 6)), key=fit)


def spell(midi_key: int, key: Key, chord_label: str = "") -> tuple[str, int]:
    """Name and octave, nearest the key on the line of fifths; minor leans to its leading note.

    Outside the key, a tone of the chord is spelled as in the chord.
    """
    flattest = key.sharps - (3 if key.mode == "major" else 2)
    fifths = flattest + (7 * midi_key - flattest) % 12
    name = plain_name(fifths)
    if not -1 <= fifths - key.sharps <= 5 and (chord := chord_named(chord_label)):
        name = next((tone for tone in chord.tones if pitch_class_of(tone) == midi_key % 12), name)
    return name, (midi_key - alter_of(name)) // 12 - 1
