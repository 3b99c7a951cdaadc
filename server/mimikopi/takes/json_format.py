"""Reads the JSON output back, also after a script has edited it. docs/files.md has its keys."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from itertools import pairwise

from mimikopi.analysis.drums.pieces import GENERAL_MIDI_KEYS, piece_named
from mimikopi.analysis.harmony.labels import NO_CHORD, QUALITIES, chord_named
from mimikopi.errors import MimikopiError
from mimikopi.events import (
    Bend,
    Chord,
    Event,
    Expression,
    Hit,
    Loudness,
    Mute,
    NoteOff,
    NoteOn,
    Notice,
)
from mimikopi.settings import MODES, defaults_of, limits
from mimikopi.settings.declare import LONGEST_S, choice
from mimikopi.settings.music import TONALITY, Meter
from mimikopi.take import Beats, Span, Take
from mimikopi.takes.journal_format import FORMAT, Recorded, position_of
from mimikopi.takes.json_values import Value, read_json

VERSION = 1
# The times have four decimals.
RATE_HZ = 10000
_LONGEST_NAME = 64
_USUAL_VELOCITY = 100
# Rounding, quantizing and a lead-in can put a time a little outside the audio.
_SPARE_S = 100
# A MIDI file has no quarter note of 17 s, and a lead-in may be stretched by half.
_SHORTEST_QUARTER_S, _LONGEST_QUARTER_S = 0.04, 10
_FURTHEST_CENTS = 4800
_PIECE_OF_KEY = {key: piece for piece, key in GENERAL_MIDI_KEYS.items()}


def _sample(time: Value) -> int:
    return max(round(time.number(-_SPARE_S, LONGEST_S + _SPARE_S) * RATE_HZ), 0)


def _span(row: Value) -> tuple[int, int]:
    start, end = _sample(row["start_s"]), _sample(row["end_s"])
    if end < start:
        row["end_s"].refuse("no earlier than start_s")
    return start, max(end, start + 1)


def _velocity(row: Value) -> int:
    return row["velocity"].otherwise(_USUAL_VELOCITY).whole(1, 127)


def _confidence(row: Value) -> float | None:
    return row["confidence"].number(0, 1) if row["confidence"] else None


def _points(curve: Value) -> list[tuple[int, Value]]:
    points = []
    for point in curve.items(limits.TAKE_NOTES):
        if len(pair := list(point.items(2))) < 2:
            point.refuse("a pair of seconds and a value")
        points.append((_sample(pair[0]), pair[1]))
    return sorted(points, key=lambda point: point[0])


def _note(row: Value, usual_part: str) -> list[Event]:
    start, end = _span(row)
    note = row["part"].otherwise(usual_part).text(_LONGEST_NAME), row["key"].whole(0, 127)
    bends = _points(row["bends"])
    if not bends and row["cents"].value:
        bends = [(start, row["cents"])]
    events: list[Event] = [NoteOn(start, *note, _velocity(row), _confidence(row))]
    events += [Bend(at, *note, c.number(-_FURTHEST_CENTS, _FURTHEST_CENTS)) for at, c in bends]
    events += [Loudness(at, *note, value.whole(0, 127)) for at, value in _points(row["loudness"])]
    names = ("vibrato_hz", "vibrato_cents", "tremolo_hz", "tremolo_db")
    if any(figures := [row[name].otherwise(0).number(0, _FURTHEST_CENTS) for name in names]):
        events.append(Expression(start, *note, *figures))
    return [*events, NoteOff(end, *note)]


def _notes(rows: Value, usual_part: str) -> list[Event]:
    """One key of a part cannot sound twice at once, so a note ends where the next begins."""
    notes = [_note(row, usual_part) for row in rows.items(limits.TAKE_NOTES)]
    notes.sort(key=lambda note: note[0].sample)
    latest: dict[tuple[str, int], list[Event]] = {}
    for note in notes:
        start = note[0]
        assert isinstance(start, NoteOn)
        before = latest.get((start.part, start.key))
        if before and before[-1].sample > start.sample:
            before[-1] = replace(before[-1], sample=start.sample)
        latest[start.part, start.key] = note
    return [event for note in notes for event in note]


def _hit(row: Value) -> tuple[Hit, int | None]:
    """And its length. Of a usual piece's name and key, one is enough."""
    name = row["name"].text(_LONGEST_NAME) if row["name"] else ""
    usual_key = GENERAL_MIDI_KEYS.get(piece_named(name) or "")
    key = row["key"].otherwise(usual_key).whole(0, 127)
    piece = row["name"].otherwise(_PIECE_OF_KEY.get(key)).text(_LONGEST_NAME)
    start, end = _span(row) if row["end_s"] else (_sample(row["start_s"]), None)
    hit = Hit(start, piece, key, _velocity(row), _confidence(row))
    return hit, None if end is None else end - start


def _hits(rows: Value, usual_ms: float) -> tuple[list[Event], float]:
    """And the `hit_length` with which they were written."""
    hits = sorted(map(_hit, rows.items(limits.TAKE_NOTES)), key=lambda pair: pair[0].sample)
    events: list[Event] = []
    lengths_ms = Counter[float]()
    for hit, length in hits:
        events.append(hit)
        if hit.piece == "hihat_open":
            events.append(Mute(hit.sample + (length or RATE_HZ // 4), hit.piece, hit.key))
        elif length:
            lengths_ms[min(max(round(1000 * length / RATE_HZ), 1), 2000)] += 1
    return events, float(max(lengths_ms, key=lengths_ms.__getitem__, default=usual_ms))


def _chords(rows: Value) -> list[Event]:
    spans = []
    for row in rows.items(limits.TAKE_NOTES):
        label = row["label"].text(_LONGEST_NAME)
        if label != NO_CHORD and not chord_named(label):
            row["label"].refuse(
                f"N, or a root with one of {', '.join(QUALITIES)}, as in F#:min or G:maj/3"
            )
        spans.append((*_span(row), label))
    changes: dict[int, str] = {}
    for start, end, label in sorted(spans):
        # An earlier chord that overlaps this one ends here instead.
        while changes and next(reversed(changes)) >= start:
            changes.popitem()
        changes |= {start: label, end: NO_CHORD}
    return [Chord(sample, label) for sample, label in changes.items()]


def _keys(document: Value) -> tuple[tuple[float, str], ...]:
    def key_of(label: Value) -> str:
        return str(label.parsed(TONALITY.parse, "such as F# minor"))

    if not document["key"]:
        return ()
    rows = document["keys"].items(limits.TAKE_NOTES)
    keys = sorted((_sample(row["start_s"]) / RATE_HZ, key_of(row["label"])) for row in rows)
    opening = key_of(document["key"])
    # A script that changes the opening key means it for the whole take.
    return ((0, opening), *(keys[1:] if keys and keys[0][1] == opening else ()))


def _meter(signature: Value) -> str:
    return signature.parsed(lambda word: position_of(0, 120, word, 0).meter, "such as 4/4 or 6/8")


def _signatures(rows: Value, last: str) -> tuple[tuple[float, str], ...]:
    signatures = [
        (row["start_s"].number(-_SPARE_S, LONGEST_S + _SPARE_S), _meter(row["time_signature"]))
        for row in rows.items(limits.TAKE_BEATS)
    ]
    if any(after[0] <= before[0] for before, after in pairwise(signatures)):
        rows.refuse("in order of time")
    # A script that changes the time signature means it for the whole take.
    return tuple(signatures) if signatures and signatures[-1][1] == last else ()


def _beats(tempo: Value) -> Beats | None:
    """None for the 120 BPM that is written where no tempo was asked for."""
    if not tempo:
        return None
    # The first release wrote only the number of beats in a bar.
    meter = _meter(tempo["time_signature"] or tempo["meter"].otherwise(4))
    signatures = _signatures(tempo["signatures"], meter)
    quarters = Meter.of(meter).quarters_in_beat
    shortest_s, longest_s = _SHORTEST_QUARTER_S * quarters, _LONGEST_QUARTER_S * quarters
    rows = list(tempo["beats_s"].items(limits.TAKE_BEATS))
    times_s = [row.number(-_SPARE_S, LONGEST_S + _SPARE_S) for row in rows]
    for row, (before_s, time_s) in zip(rows[1:], pairwise(times_s), strict=True):
        if not shortest_s <= time_s - before_s <= longest_s:
            row.refuse(f"{shortest_s:g} to {longest_s:g} s after the beat before")
    if len(rows) > 1 and times_s[-1] <= 0:
        rows[-1].refuse("after the start of the audio, as the last beat")
    pickup = tempo["pickup_beats"].otherwise(0).whole(0, 255)
    is_plain = tempo["bpm"].value == 120 and not (pickup or signatures) and times_s[:1] == [0]
    is_plain &= tempo["assumed"].value is not False
    steps_s = {round(after - before, 4) for before, after in pairwise(times_s)}
    if len(times_s) < 2 or (is_plain and steps_s == {0.5} and meter == "4"):
        return None
    return Beats(tuple(times_s), meter, pickup, signatures)


def read_json_take(data: bytes) -> Recorded:
    document = read_json(data)
    if not isinstance(document.value, dict) or document["format"].value != FORMAT:
        raise MimikopiError(f'it is no take: its "format" is not "{FORMAT}"')
    if document["version"].whole(1, 1 << 30) > VERSION:
        raise MimikopiError("it was written by a newer mimikopi; upgrade to read it")
    mode = document["mode"].parsed(choice(*MODES).parse, f"one of {', '.join(MODES)}")
    parts = [part.text(_LONGEST_NAME) for part in document["parts"].items(limits.TAKE_PARTS)]
    notes = _notes(document["notes"], parts[0] if parts else "notes")
    parts += [event.part for event in notes if isinstance(event, NoteOn)]
    hits, hit_length_ms = _hits(document["hits"], defaults_of(mode).hit_length)
    take = Take(mode, RATE_HZ, notes + hits + _chords(document["chords"]))
    missed = document["missed"].otherwise({})
    take.missed = _notes(missed["notes"], parts[0] if parts else "notes")
    take.missed += _hits(missed["hits"], hit_length_ms)[0]
    take.parts = tuple(dict.fromkeys(parts))
    if len(take.parts) > limits.TAKE_PARTS:
        document["notes"].refuse(f"in at most {limits.TAKE_PARTS} parts")
    starts = (event.sample for event in take.events if isinstance(event, Hit | NoteOn))
    take.samples = max([_sample(document["duration_s"].otherwise(0)), *starts])
    take.events += [Notice(take.samples, n.text(1 << 12)) for n in document["notices"].items(1000)]
    figures = ((name, document["report"][name]) for name in document["report"].names())
    take.report = {name: value.number(-1e9, 1e9) for name, value in figures if value}
    take.beats = _beats(document["tempo"])
    take.keys = _keys(document)
    take.sections = tuple(
        Span(_span(row)[0] / RATE_HZ, _span(row)[1] / RATE_HZ, row["label"].text(_LONGEST_NAME))
        for row in document["sections"].items(limits.TAKE_NOTES)
    )
    # Only with `mpe` can a chord's notes each have been given bends.
    mpe = mode == "notes" and any(isinstance(event, Bend) for event in notes)
    return Recorded(take, "", replace(defaults_of(mode), hit_length=hit_length_ms, mpe=mpe))
