"""A chord chart as plain text: four bars to a line, by section."""

from __future__ import annotations

from mimikopi.analysis.harmony.labels import chord_named
from mimikopi.errors import MimikopiError
from mimikopi.outputs.labels import printable
from mimikopi.outputs.sheet import Sheet

_BARS_IN_LINE = 4
_NO_CHORD, _SAME_BAR, _SAME_BEAT = "N.C.", "%", "."


def _bar_of(sheet: Sheet, time_s: float, first_beat: int) -> int:
    return max(
        round((sheet.tempo_map.beat_at(time_s) - first_beat) / sheet.tempo_map.meter.beats), 0
    )


def _bars(sheet: Sheet, first_beat: int, count: int) -> list[str]:
    """A bar with one chord has only its name; another has a word for each beat."""
    changes = {}
    for chord in sheet.chords:
        name = chord_named(chord.label)
        beat = max(round(sheet.tempo_map.beat_at(chord.start_s)) - first_beat, 0)
        changes[beat] = name.written if name else _NO_CHORD
    beats, bars, sounding = sheet.tempo_map.meter.beats, [], _NO_CHORD
    for bar in range(count):
        words: list[str] = []
        for beat in range(beats * bar, beats * (bar + 1)):
            before, sounding = sounding, changes.get(beat, sounding)
            words.append(_SAME_BEAT if words and sounding == before else sounding)
        bars.append(words[0] if set(words[1:]) <= {_SAME_BEAT} else " ".join(words))
    return bars


def render(sheet: Sheet) -> bytes:
    if not sheet.chords:
        raise MimikopiError(
            "a chord chart needs chords; use song, or notes or parts with chords on"
        )
    tempo_map, beats = sheet.tempo_map, sheet.tempo_map.meter.beats
    lines = sheet.bar_lines
    bars = _bars(sheet, lines[0], len(lines) - 1)
    headings = {0: ""} | {
        _bar_of(sheet, start_s, lines[0]): f"[{printable(label)}]"
        for start_s, _, label in sheet.take.sections
    }
    for start_s, key in sheet.keys[1:]:
        bar = _bar_of(sheet, start_s, lines[0])
        headings[bar] = f"{headings.get(bar, '')} {key}".lstrip()
    about = (sheet.key, tempo_map.meter, f"{round(tempo_map.tempo_bpm)} BPM")
    text = [*filter(None, [sheet.title]), ", ".join(map(str, filter(None, about)))]
    width, starts = max(map(len, [*bars, " " * 2 * beats])), sorted(headings)
    for start, end in zip(starts, [*starts[1:], len(bars)], strict=True):
        text += ["", *filter(None, [headings[start]])] * (start < len(bars))
        for first in range(start, min(end, len(bars)), _BARS_IN_LINE):
            line = bars[first : min(first + _BARS_IN_LINE, end)]
            words = (
                _SAME_BAR if at and bar == line[at - 1] else bar for at, bar in enumerate(line)
            )
            text.append(
                f"{first + 1:3} | " + " | ".join(word.ljust(width) for word in words) + " |"
            )
    return "\n".join([*text, ""]).encode()
