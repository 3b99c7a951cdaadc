"""A type-1 Standard MIDI File: a track of tempi and chords, one for each part, one for drums."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator
from heapq import heappop, heappush
from itertools import count

import mido

from mimikopi.events import Bend, Loudness, NoteOff, NoteOn
from mimikopi.notation.notes import DRUMS, Note
from mimikopi.notation.tempo_map import TICKS_PER_QUARTER
from mimikopi.outputs.general_midi import DRUM_CHANNEL
from mimikopi.outputs.midi_encoder import MidiEncoder, note_off, note_on
from mimikopi.outputs.sheet import Sheet
from mimikopi.settings.music import Meter

_Timed = tuple[int, mido.Message]
_Pitched = NoteOn | NoteOff | Bend | Loudness


def render(sheet: Sheet) -> bytes:
    tracks = [_track("", _conductor(sheet))]
    tracks += [_track(part, _pitched(sheet, part)) for part in sheet.parts]
    if sheet.has_drums:
        tracks.append(_track(DRUMS, _drums(sheet)))
    buffer = io.BytesIO()
    mido.MidiFile(type=1, ticks_per_beat=TICKS_PER_QUARTER, tracks=tracks).save(file=buffer)
    return buffer.getvalue()


def _conductor(sheet: Sheet) -> list[_Timed]:
    tempo_map = sheet.tempo_map
    timed = [
        (tempo_map.tick_at(beat), _signature(meter, meter)) for beat, meter in tempo_map.signatures
    ]
    first_bar, meter = timed[0][0], tempo_map.signatures[0][1]
    for unit in (max(meter.unit, 4), 8, 16, 32):
        count, rest = divmod(first_bar * unit, 4 * TICKS_PER_QUARTER)
        if count and not rest:
            timed.append((0, _signature(Meter(count, unit), meter)))
            break
    for beat, length_us in tempo_map.changes_us:
        timed.append((tempo_map.tick_at(beat), mido.MetaMessage("set_tempo", tempo=length_us)))
    for start_s, key in sheet.keys:
        name = key.tonic + "m" * (key.mode == "minor")
        tick = _tick(sheet, start_s) if start_s else 0
        timed.append((tick, mido.MetaMessage("key_signature", key=name)))
    for start_s, _, label in sheet.take.sections:
        marker = mido.MetaMessage("marker", text=_text(f"Section {label}"))
        timed.append((_tick(sheet, start_s), marker))
    for chord in sheet.chords:
        timed.append(
            (_tick(sheet, chord.start_s), mido.MetaMessage("marker", text=_text(chord.label)))
        )
    return sorted(timed, key=lambda pair: pair[0])


def _signature(bar: Meter, counted_as: Meter) -> mido.MetaMessage:
    """A pickup clicks as the bars after it do. A quarter note has 24 clocks."""
    clocks = 36 if counted_as.is_compound else 96 // counted_as.unit
    return mido.MetaMessage(
        "time_signature", numerator=bar.numerator, denominator=bar.unit, clocks_per_click=clocks
    )


def _pitched(sheet: Sheet, part: str) -> Iterator[_Timed]:
    encoder = MidiEncoder(sheet.take.mode, sheet.settings, sheet.parts)
    for message in encoder.setup_of(part):
        yield 0, message
    # With MPE the parts share their channels, so the encoder must hear them all.
    notes = [n for n in sheet.notes if not n.is_hit and (n.part == part or sheet.settings.mpe)]
    for event in _in_order(sheet, notes):
        for message in encoder.encode(event):
            if event.part == part:
                yield event.sample, message


def _in_order(sheet: Sheet, notes: list[Note]) -> Iterator[_Pitched]:
    """The notes' events, with ticks for their times. At one tick, notes end before others start."""
    waiting: list[tuple[int, bool, int, _Pitched]] = []
    numbers = count()
    for note, start, end in _spans(sheet, notes):
        while waiting and waiting[0][0] < _tick(sheet, note.start_s):
            yield heappop(waiting)[-1]
        for event in _events(sheet, note, start, end):
            heappush(waiting, (event.sample, not isinstance(event, NoteOff), next(numbers), event))
    while waiting:
        yield heappop(waiting)[-1]


def _events(sheet: Sheet, note: Note, start: int, end: int) -> Iterator[_Pitched]:
    yield NoteOn(start, note.part, note.key, note.velocity)
    for time_s, cents in note.bends:
        if (tick := max(start, _tick(sheet, time_s))) < end:
            yield Bend(tick, note.part, note.key, cents)
    for time_s, value in note.loudness:
        if (tick := max(start, _tick(sheet, time_s))) < end:
            yield Loudness(tick, note.part, note.key, value)
    yield NoteOff(end, note.part, note.key)


def _drums(sheet: Sheet) -> list[_Timed]:
    timed = [(0, mido.Message("program_change", channel=DRUM_CHANNEL, program=0))]
    for hit, start, end in _spans(sheet, [note for note in sheet.notes if note.is_hit]):
        timed.append((start, note_on(DRUM_CHANNEL, hit.key, hit.velocity)))
        timed.append((end, note_off(DRUM_CHANNEL, hit.key)))
    return sorted(timed, key=lambda pair: (pair[0], pair[1].type == "note_on"))


def _spans(sheet: Sheet, notes: list[Note]) -> Iterator[tuple[Note, int, int]]:
    """Each note's ticks: at least one long, and never overlapping another on the same key."""
    free_from: dict[tuple[str, int], int] = {}
    for note in notes:
        start = max(_tick(sheet, note.start_s), free_from.get((note.part, note.key), 0))
        end = free_from[note.part, note.key] = max(_tick(sheet, note.end_s), start + 1)
        yield note, start, end


def _tick(sheet: Sheet, time_s: float) -> int:
    return sheet.tempo_map.tick_at(sheet.tempo_map.beat_at(time_s))


def _text(text: str) -> str:
    """UTF-8 by way of Latin-1, because mido's own choice of charset is global to all threads."""
    return text.encode("utf-8", "replace").decode("latin-1")


def _track(name: str, timed: Iterable[_Timed]) -> Iterator[mido.Message]:
    """Made as it is written, since a long take's bends would fill the memory."""
    if name:
        yield mido.MetaMessage("track_name", name=_text(name))
    last_tick = 0
    for tick, message in timed:
        message.time, last_tick = tick - last_tick, tick
        yield message
