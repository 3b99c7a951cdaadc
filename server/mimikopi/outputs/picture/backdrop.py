"""The specmurt piano roll of a whole take, no wider than the picture."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from mimikopi import analysis
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.events import Event, Salience
from mimikopi.outputs.sheet import Sheet
from mimikopi.settings import parse_settings
from mimikopi.sources.files.audio_file import AudioFile

LOWEST_KEY, KEYS = 21, 88
_NARROWEST_COLUMN_S = 0.0401  # just over the time between two Salience events


def backdrop(sheet: Sheet, most_columns: int) -> Floats | None:
    """[key, column] from 0 to 1. A take without Salience events has its audio heard again."""
    events: Iterator[Event] = iter(sheet.take.events)
    if sheet.audio_path and not any(isinstance(event, Salience) for event in sheet.take.events):
        events = _listen(sheet.audio_path)
    columns = max(1, min(most_columns, int(sheet.length_s / _NARROWEST_COLUMN_S)))
    columns_per_sample = columns / max(1.0, sheet.length_s * sheet.take.rate_hz)
    image = np.zeros((columns, KEYS), np.float32)
    try:
        for event in events:
            if isinstance(event, Salience):
                if event.sample > sheet.take.samples:  # only a region was transcribed
                    break
                column = image[min(columns - 1, max(0, int(event.sample * columns_per_sample)))]
                np.maximum(column, event.values, out=column)
    except MimikopiError:  # the audio has gone since; the notes are still worth drawing
        return None
    return image.T if image.any() else None


def _listen(path: Path) -> Iterator[Event]:
    """As a stream, since a long file's columns would fill the memory."""
    file = AudioFile(path)
    settings = parse_settings("notes", [("method", "specmurt"), ("salience", "on")])
    analyser = analysis.make_analyser("notes", settings, file.rate_hz, file.channels)
    for block in file.blocks():
        yield from analyser.process(block)
    yield from analyser.flush()
