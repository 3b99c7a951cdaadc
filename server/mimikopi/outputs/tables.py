"""CSV for spreadsheets and JSON for programs; docs/files.md gives both layouts."""

from __future__ import annotations

import csv
import io
import json
import math
import statistics
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from typing import Any

from mimikopi.events import Notice
from mimikopi.notation.notes import Note, notes_of
from mimikopi.outputs.labels import key_name, printable
from mimikopi.outputs.sheet import Sheet

CSV_COLUMNS = (
    "start_s", "end_s", "part", "key", "name", "velocity",
    "cents", "vibrato_hz", "vibrato_cents", "tremolo_hz", "tremolo_db",
)  # fmt: skip


def render_csv(sheet: Sheet) -> bytes:
    text = io.StringIO()
    writer = csv.DictWriter(text, CSV_COLUMNS)
    writer.writeheader()
    for note in sheet.notes:
        row = _row(note)
        writer.writerow(row | {"part": _as_text(row["part"]), "name": _as_text(row["name"])})
    return text.getvalue().encode()


def render_json(sheet: Sheet) -> bytes:
    take, tempo_map = sheet.take, sheet.tempo_map
    missed = notes_of(replace(take, events=take.missed), sheet.settings.hit_length)
    document = {
        "format": "mimikopi take",
        "version": 1,
        "mode": take.mode,
        "duration_s": _seconds(take.samples / take.rate_hz),
        "parts": sheet.parts,
        "tempo": {
            "bpm": round(tempo_map.tempo_bpm, 3),
            "meter": tempo_map.meter.beats,
            "time_signature": str(tempo_map.meter),
            "pickup_beats": tempo_map.pickup,
            "assumed": tempo_map.is_assumed,
            "beats_s": [_seconds(tempo_map.time_at(beat)) for beat in range(sheet.beats)],
            **_signatures(sheet),
        },
        "key": str(key) if (key := sheet.key) else None,
        "keys": _spans(
            (start_s, end_s, str(key))
            for (start_s, key), (end_s, _) in pairwise([*sheet.keys, (sheet.length_s, None)])
        ),
        "sections": _spans(take.sections),
        "chords": _spans(sheet.chords),
        "notes": [_row(n) | _curves(n) | _confidence(n) for n in sheet.notes if not n.is_hit],
        "hits": [_row(n) | _confidence(n) for n in sheet.notes if n.is_hit],
        "missed": {
            "notes": [_place(n) | _confidence(n) for n in missed if not n.is_hit],
            "hits": [_place(n) | _confidence(n) for n in missed if n.is_hit],
        },
        "report": {
            name: float(value) if math.isfinite(value) else None
            for name, value in take.report.items()
        },
        "notices": [event.text for event in take.events if isinstance(event, Notice)],
    }
    return json.dumps(document).encode() + b"\n"


def _spans(spans: Iterable[tuple[float, float, str]]) -> list[dict[str, Any]]:
    return [
        {"start_s": _seconds(start_s), "end_s": _seconds(end_s), "label": label}
        for start_s, end_s, label in spans
    ]


def _signatures(sheet: Sheet) -> dict[str, Any]:
    rows = [
        {"start_s": _seconds(sheet.tempo_map.time_at(beat)), "time_signature": str(meter)}
        for beat, meter in sheet.tempo_map.signatures
    ]
    return {"signatures": rows} if len(rows) > 1 else {}


def _confidence(note: Note) -> dict[str, float]:
    return {} if note.confidence is None else {"confidence": note.confidence}


def _place(note: Note) -> dict[str, Any]:
    return {
        "start_s": _seconds(note.start_s),
        "end_s": _seconds(note.end_s),
        "part": note.part,
        "key": note.key,
        "name": note.piece or key_name(note.key),
        "velocity": note.velocity,
    }


def _row(note: Note) -> dict[str, Any]:
    if note.is_hit:
        return _place(note)
    return _place(note) | {
        "cents": round(_usual_cents(note), 1),
        "vibrato_hz": round(float(note.vibrato_hz), 2),
        "vibrato_cents": round(float(note.vibrato_cents), 1),
        "tremolo_hz": round(float(note.tremolo_hz), 2),
        "tremolo_db": round(float(note.tremolo_db), 2),
    }


def _curves(note: Note) -> dict[str, Any]:
    return {
        "bends": [(_seconds(time_s), round(cents, 1)) for time_s, cents in note.bends],
        "loudness": [(_seconds(time_s), value) for time_s, value in note.loudness],
    }


def _usual_cents(note: Note) -> float:
    """The median over time: bends come only when the pitch moves, so a scoop has most of them."""
    moments_s = (note.start_s + (note.end_s - note.start_s) * step / 50 for step in range(1, 50))
    held, index, cents = [], 0, 0.0
    for moment_s in moments_s if note.bends else [note.start_s]:
        while index < len(note.bends) and note.bends[index][0] <= moment_s:
            index, cents = index + 1, note.bends[index][1]
        held.append(cents)
    return statistics.median(held)


def _seconds(time_s: float) -> float:
    return round(float(time_s), 4)


def _as_text(label: str) -> str:
    """A spreadsheet would run a cell that begins like a formula."""
    label = printable(label)
    is_formula = unicodedata.normalize("NFKC", label).lstrip().startswith(("=", "+", "-", "@"))
    return f"'{label}" if is_formula else label
