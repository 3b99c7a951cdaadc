"""What all that is printed of one take shares: bars, rehearsal marks, keys, chords and swing."""

from __future__ import annotations

import math
from bisect import bisect_right
from functools import cached_property

from mimikopi.analysis.harmony.labels import NO_CHORD, spelled, transposed
from mimikopi.errors import MimikopiError
from mimikopi.notation.swing import find_swing
from mimikopi.outputs.harmony import chart_chords, sections_of
from mimikopi.outputs.labels import printable
from mimikopi.outputs.sheet import Sheet
from mimikopi.settings import DECLARATIONS
from mimikopi.settings.music import Key

_SHARPS = range(-6, 7)


class Chart:
    """Bars count from 0, and beats from the first bar line."""

    def __init__(self, sheet: Sheet, layout: str) -> None:
        self.sheet, self.layout, self.meter = sheet, layout, sheet.tempo_map.meter
        self.bar_lines = sheet.bar_lines
        self.bars = len(self.bar_lines) - 1
        self._sections = sections_of(sheet)
        marks = {self._bar_at(start_s): printable(label) for start_s, _, label in self._sections}
        self.marks = {bar: label for bar, label in marks.items() if bar < self.bars}
        keys = {0: sheet.key or Key(0, "major")}
        keys |= {self._bar_at(start_s): key for start_s, key in sheet.keys[1:]}
        self._keys = {bar: key for bar, key in sorted(keys.items()) if bar < self.bars}
        self.key_bars = list(self._keys)
        is_free = sheet.settings.quantize in ("off", "auto")
        self.swing = find_swing(sheet.all_parts, sheet.tempo_map) if is_free else None

    def _bar_at(self, time_s: float) -> int:
        """That of the nearest bar line."""
        beat = self.sheet.tempo_map.beat_at(time_s) - self.bar_lines[0]
        return max(round(beat / self.meter.beats), 0)

    def key_in(self, bar: int, semitones: int = 0) -> Key:
        """As an instrument that is written so much higher reads it."""
        key = self._keys[self.key_bars[max(bisect_right(self.key_bars, bar) - 1, 0)]]
        if not semitones % 12:
            return key
        sharps = key.sharps + (7 * semitones + 5) % 12 - 5
        return key._replace(sharps=sharps if sharps in _SHARPS else (sharps + 6) % 12 - 6)

    @cached_property
    def _changes(self) -> dict[int, str]:
        sheet, mode = self.sheet, self.sheet.take.mode
        # A song has chords unless they were turned off; other modes only if they were asked for.
        is_wanted = self.layout == "chords" or (self.layout == "lead" and mode != "song")
        spans = chart_chords(
            sheet, self._sections, is_wanted and mode in DECLARATIONS["chords"].modes
        )
        if not spans and self.layout == "chords":
            raise MimikopiError("no chords were heard; a chord chart needs song, notes or parts")
        starts = [(span.start_s, span.label) for span in spans]
        starts += [(span.end_s, NO_CHORD) for span in spans[-1:]]
        beats = {
            max(round(sheet.tempo_map.beat_at(time_s)) - self.bar_lines[0], 0): label
            for time_s, label in starts
        }
        # The last chord rings to the end of its bar, and through one more if that is the end.
        if beats and beats.pop(last := max(beats)) == NO_CHORD:
            bar = math.ceil(last / self.meter.beats)
            if bar < self.bars - 1:
                beats[bar * self.meter.beats] = NO_CHORD
        return beats

    def chords(self, semitones: int = 0) -> dict[int, str]:
        """The label at each beat where it changes."""
        changes, before = {}, NO_CHORD
        for beat, label in self._changes.items():
            if label != before and (bar := beat // self.meter.beats) < self.bars:
                changes[beat] = spelled(transposed(label, semitones), self.key_in(bar, semitones))
            before = label
        return changes
