"""The key signature, and whether a black key is a sharp or a flat."""

# music21 is typed only in part.
# mypy: allow-untyped-calls

from __future__ import annotations

from collections import Counter

from music21 import key, note, pitch, stream

from mimikopi.notation.notes import Note


def find_key(notes: list[Note]) -> key.Key:
    lengths_s: Counter[int] = Counter()
    for played in notes:
        if not played.is_hit:
            lengths_s[played.key % 12] += 1 + round(8 * min(played.end_s - played.start_s, 2))
    if len(lengths_s) < 3:
        return key.Key("C")
    profile: stream.Stream[note.Note] = stream.Stream()
    for pitch_class, length in lengths_s.items():
        profile.append(note.Note(60 + pitch_class, quarterLength=length))
    found = profile.analyze("key")
    # Seven sharps are five flats.
    tonality: key.Key = key.KeySignature((found.sharps + 6) % 12 - 6).asKey(found.mode)
    return tonality


def spell(midi_key: int, tonality: key.Key) -> pitch.Pitch:
    """The name nearest to the key on the line of fifths; minor keys lean to their leading note."""
    flattest = tonality.sharps - (3 if tonality.mode == "major" else 2)
    fifths = flattest + (7 * midi_key - flattest) % 12  # C is 0, G is 1, F is -1
    if not -8 <= fifths <= 12:  # no double sharps or flats
        fifths += 12 if fifths < 0 else -12
    sharps, letter = divmod(fifths + 1, 7)
    spelled = pitch.Pitch("FCGDAEB"[letter] + {-1: "-", 0: "", 1: "#"}[sharps])
    spelled.octave = (midi_key - sharps) // 12 - 1
    return spelled
