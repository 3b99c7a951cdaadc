"""Opens a .json or .take, to write it again with other settings and without its audio."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from mimikopi.analysis.controls.keys import KeyMap
from mimikopi.analysis.controls.selection import check_selection, choose_parts
from mimikopi.analysis.drums.pieces import PIECES
from mimikopi.analysis.harmony.labels import is_usual, transposed
from mimikopi.errors import MimikopiError
from mimikopi.events import Chord, Hit, Notice
from mimikopi.outputs.harmony import add_harmony
from mimikopi.settings import (
    DECLARATIONS,
    WRITING_SETTINGS,
    Settings,
    defaults_of,
    limits,
    parse_settings,
    setting_name,
)
from mimikopi.settings.declare import DRUM_MODES
from mimikopi.settings.music import TONALITY, Key, transposed_name
from mimikopi.settings.output import OutputSettings
from mimikopi.take import Take
from mimikopi.takes.journal_format import Recorded, read_journal
from mimikopi.takes.json_format import read_json_take

TAKE_SUFFIXES = (".json", ".take")


def _read(path: Path) -> Recorded:
    if path.suffix.lower() not in TAKE_SUFFIXES:
        raise MimikopiError(f"{path} is no .json or .take file; audio must be transcribed first")
    try:
        if not path.is_file():
            raise MimikopiError(f"there is no file {path}")
        if path.stat().st_size > limits.TAKE_BYTES:
            raise MimikopiError(f"{path} is too large; a take holds {limits.TAKE_BYTES >> 20} MB")
        data = path.read_bytes()
    except OSError as error:
        raise MimikopiError(f"cannot read {path}: {error.strerror or error}") from None
    if path.suffix.lower() == ".take":
        return read_journal(data, str(path))
    try:
        return read_json_take(data)
    except MimikopiError as error:
        raise MimikopiError(f"{path}: {error}") from None


def _transpose(take: Take, semitones: int) -> None:
    moved, take.missed = (
        KeyMap(take.rate_hz, is_file=True).apply(events, Settings(transpose=semitones))
        for events in (take.events, take.missed)
    )
    take.events = [
        replace(event, label=transposed(event.label, semitones))
        if isinstance(event, Chord)
        else event
        for event in moved
    ]
    keys = ((start_s, Key.of(label)) for start_s, label in take.keys)
    take.keys = tuple(
        (start_s, TONALITY.parse(f"{transposed_name(key.tonic, semitones)} {key.mode}"))
        for start_s, key in keys
    )


def _vocabulary_of(take: Take) -> bool | str:
    """The value of `chords` that its own need."""
    labels = [event.label for event in take.events if isinstance(event, Chord)]
    return bool(labels) if all(map(is_usual, labels)) else "full"


def reopen(path: Path, pairs: Iterable[tuple[str, Any]] = ()) -> tuple[Take, Settings]:
    """The take as the pairs change it, and the settings with which to write it."""
    pairs = [(setting_name(key), word) for key, word in pairs]
    for name, _ in pairs:
        if name in DECLARATIONS and name not in WRITING_SETTINGS:
            raise MimikopiError(f"{name} is a setting for listening; transcribe the audio again")
    recorded = _read(path)
    recorded.take.title = recorded.name or path.stem
    return rewritten(recorded, pairs)


def rewritten(recorded: Recorded, pairs: Iterable[tuple[str, Any]]) -> tuple[Take, Settings]:
    """The pairs are among WRITING_SETTINGS."""
    take, has_chords = recorded.take, _vocabulary_of(recorded.take)
    # A stream's other settings have had their effect on its events already.
    kept = {f.name: getattr(recorded.settings, f.name) for f in fields(OutputSettings)}
    base = replace(defaults_of(take.mode), **kept, mpe=recorded.settings.mpe, chords=has_chords)
    # Nothing has been chosen yet, so there is nothing for `none` to undo.
    pairs = [pair for pair in pairs if pair not in (("only", "none"), ("ignore", "none"))]
    settings = parse_settings(take.mode, pairs, base)
    if recorded.damaged_lines:
        damage = f"{recorded.damaged_lines} damaged lines were left out"
        take.events.append(Notice(take.samples, damage))
    if settings.chords != has_chords:
        take.events = [event for event in take.events if not isinstance(event, Chord)]
        if settings.chords:
            add_harmony(take, settings)
    if settings.transpose:
        _transpose(take, settings.transpose)
    pieces = {event.piece for event in take.events if isinstance(event, Hit)}
    pieces |= set(PIECES if take.mode in DRUM_MODES else ())
    # A song's JSON does not list a part that is silent.
    parts = {*take.parts, *(("voice", "bass", "other") if take.mode == "song" else ())}
    for setting in ("only", "ignore"):
        check_selection(setting, getattr(settings, setting), sorted(pieces), sorted(parts))
    take.parts += tuple(sorted(parts.difference(take.parts)))
    choose_parts(take, settings)
    return take, settings
