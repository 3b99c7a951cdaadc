"""A take as lines of JSON that can be appended one at a time. docs/daemon.md describes them."""

from __future__ import annotations

import json
import math
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from mimikopi import events
from mimikopi.errors import MimikopiError
from mimikopi.settings import MODES, Settings, defaults_of, parse_settings
from mimikopi.settings.declare import number
from mimikopi.settings.music import Meter
from mimikopi.take import Position, Take
from mimikopi.takes.held_notes import HeldNotes

FORMAT = "mimikopi take"
VERSION = 1
HOST_TEMPI_BPM = 10, 999
LONGEST_BAR_QUARTERS = 64

Record = tuple[Any, ...]

# Spelt out, so that a change to an event class cannot change the format unnoticed.
_EVENTS: dict[str, tuple[type, dict[str, type]]] = {
    "hit": (events.Hit, {"piece": str, "key": int, "velocity": int}),
    "mute": (events.Mute, {"piece": str, "key": int}),
    "on": (events.NoteOn, {"part": str, "key": int, "velocity": int}),
    "off": (events.NoteOff, {"part": str, "key": int}),
    "bend": (events.Bend, {"part": str, "key": int, "cents": float}),
    "loudness": (events.Loudness, {"part": str, "key": int, "value": int}),
    "expression": (
        events.Expression,
        {"part": str, "key": int}
        | dict.fromkeys(("vibrato_hz", "vibrato_cents", "tremolo_hz", "tremolo_db"), float),
    ),
    "chord": (events.Chord, {"label": str}),
}
_WORDS = {kind: word for word, (kind, _) in _EVENTS.items()}
KEPT_EVENTS = tuple(_WORDS)


@dataclass
class Recorded:
    take: Take
    name: str
    settings: Settings
    damaged_lines: int = 0


def header_line(name: str, mode: str, rate_hz: int) -> bytes:
    return _line(
        {"format": FORMAT, "version": VERSION, "name": name, "mode": mode, "rate_hz": rate_hz}
    )


def record_line(record: events.Event | Record) -> bytes:
    if isinstance(record, tuple):
        return _line(record)
    word = _WORDS[type(record)]
    values = [kind(getattr(record, field)) for field, kind in _EVENTS[word][1].items()]
    return _line([word, int(record.sample), *values])


def _line(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode() + b"\n"


def read_journal(data: bytes, title: str, most_records: int | None = None) -> Recorded:
    """Notes that still sound where it stops are ended there. `title` is for error messages."""
    first, *lines = data.split(b"\n")
    recorded = _read_header(first, title)
    take, sounding = recorded.take, HeldNotes()
    # What follows the last line end is a line that was cut short, or nothing.
    for line in lines[:-1][:most_records]:
        try:
            if event := _read_record(json.loads(line), recorded):
                take.events += sounding.follow([event])
                take.samples = max(take.samples, event.sample)
        except (ValueError, TypeError, AttributeError, OverflowError, RecursionError):
            recorded.damaged_lines += 1
    take.events += sounding.release(take.samples)
    return recorded


def _read_header(line: bytes, title: str) -> Recorded:
    with suppress(ValueError, TypeError, KeyError, OverflowError, RecursionError):
        header = json.loads(line)
        if header["format"] == FORMAT and header["version"] > VERSION:
            raise MimikopiError(f"{title} was written by a newer mimikopi; upgrade to read it")
        if header["format"] == FORMAT and header["mode"] in MODES and int(header["rate_hz"]) > 0:
            take = Take(header["mode"], int(header["rate_hz"]))
            return Recorded(take, str(header["name"]), defaults_of(take.mode))
    raise MimikopiError(f"{title} is not a mimikopi take, or its first line is damaged")


def _read_record(record: list[Any], recorded: Recorded) -> events.Event | None:
    word, *values = record
    take = recorded.take
    if word in _EVENTS:
        kind, fields = _EVENTS[word]
        known = {
            field: _checked(as_type(value))
            for (field, as_type), value in zip(fields.items(), values[1:], strict=True)
        }
        event: events.Event = kind(sample=int(values[0]), **known)
        return event
    if word == "clock":
        (samples,) = values
        take.samples = max(take.samples, int(samples))
    elif word == "position":
        take.positions.append(position_of(int(values[0]), *values[1:]))
    elif word == "parts":
        take.parts = tuple(dict.fromkeys((*take.parts, *map(str, values))))
    elif word == "report":
        (figures,) = values
        take.report = {key: float(value) for key, value in figures.items()}
    elif word == "settings":
        recorded.settings = defaults_of(take.mode)
        for key, value in values:
            with suppress(MimikopiError):
                recorded.settings = parse_settings(take.mode, [(key, value)], recorded.settings)
    return None


def position_of(sample: int, tempo: Any, meter: Any, quarters: Any) -> Position:
    tempo_bpm = number(*HOST_TEMPI_BPM).parse(tempo)
    count, _, unit = str(meter).partition("/")
    bar = Meter(int(number(1, 64, whole=True).parse(count)), int(unit or 4))
    if bar.unit not in (1, 2, 4, 8, 16, 32) or 4 * bar.numerator > LONGEST_BAR_QUARTERS * bar.unit:
        raise ValueError(meter)
    word = str(bar).removesuffix("/4")
    return Position(sample, tempo_bpm, word, number(0, LONGEST_BAR_QUARTERS).parse(quarters))


def _checked(value: Any) -> Any:
    if isinstance(value, int) and not 0 <= value <= 127:
        raise ValueError(value)
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(value)
    return value
