"""A chord chart: its rows of bars by section, and those as plain text."""

from __future__ import annotations

from itertools import groupby, pairwise
from typing import NamedTuple

from mimikopi.analysis.harmony.labels import chord_named
from mimikopi.outputs.chart import Chart
from mimikopi.outputs.sheet import Sheet
from mimikopi.settings.engraving import TRANSPOSITIONS, chosen_for

NO_CHORD, SAME_BAR, SAME_BEAT = "N.C.", "%", "."
_BARS_IN_LINE = 4
_LONGEST_WRITTEN_REST_BARS = 8


class Row(NamedTuple):
    first_bar: int  # from 0
    mark: str
    new_key: str
    # A bar with one chord has one word, and another has a word for each beat.
    bars: list[list[str]]
    resting_bars: int = 0  # in place of those


def _semitones(chart: Chart) -> int:
    return TRANSPOSITIONS[chosen_for("", chart.sheet.settings.written_in) or "C"]


def _bars(chart: Chart) -> list[list[str]]:
    names = {beat: chord_named(label) for beat, label in chart.chords(_semitones(chart)).items()}
    changes = {beat: name.written if name else NO_CHORD for beat, name in names.items()}
    beats, bars, sounding = chart.meter.beats, [], NO_CHORD
    for bar in range(chart.bars):
        words: list[str] = []
        for beat in range(beats * bar, beats * (bar + 1)):
            before, sounding = sounding, changes.get(beat, sounding)
            words.append(SAME_BEAT if words and sounding == before else sounding)
        bars.append(words[:1] if set(words[1:]) <= {SAME_BEAT} else words)
    return bars


def rows_of(chart: Chart, bars_in_row: int) -> list[Row]:
    """A section, a key and a long rest each begin a row."""
    bars, starts, rests = _bars(chart), {*chart.marks, *chart.key_bars}, set()
    for is_rest, run in groupby(range(chart.bars), lambda bar: bars[bar] == [NO_CHORD]):
        if len(resting := list(run)) > _LONGEST_WRITTEN_REST_BARS and is_rest:
            starts |= {resting[0], resting[-1] + 1}
            rests.update(resting)
    rows = []
    for start, end in pairwise(sorted({*starts, chart.bars})):
        is_new_key = start and start in chart.key_bars
        key = str(chart.key_in(start, _semitones(chart))) if is_new_key else ""
        headings = chart.marks.get(start, ""), key
        if start in rests:
            rows.append(Row(start, *headings, [], end - start))
            continue
        for first in range(start, end, bars_in_row):
            own = bars[first : min(first + bars_in_row, end)]
            signs = [[SAME_BAR] if bar == before else bar for before, bar in pairwise(own)]
            rows.append(Row(first, *headings, [own[0], *signs]))
            headings = "", ""
    return rows


def summary_of(chart: Chart) -> str:
    sheet = chart.sheet
    written_in = chosen_for("", sheet.settings.written_in)
    facts = (
        sheet.key and chart.key_in(0, _semitones(chart)),
        chart.meter,
        f"{round(sheet.tempo_map.tempo_bpm)} BPM",
        chart.swing,
        _semitones(chart) and f"for instruments in {written_in}",
    )
    return ", ".join(str(fact) for fact in facts if fact)


def render(sheet: Sheet) -> bytes:
    chart = Chart(sheet, "chords")
    rows = rows_of(chart, _BARS_IN_LINE)
    width = max([2 * chart.meter.beats, *(len(" ".join(bar)) for row in rows for bar in row.bars)])
    lines = [*filter(None, [sheet.title]), summary_of(chart)]
    for row in rows:
        heading = f"{row.mark and f'[{row.mark}]'} {row.new_key}".strip()
        lines += ["", heading] if heading else [""] * (not row.first_bar)
        cells = [" ".join(bar).ljust(width) for bar in row.bars]
        cells = cells or [f"{NO_CHORD} for {row.resting_bars} bars"]
        lines.append(f"{row.first_bar + 1:3} | {' | '.join(cells)} |")
    return "\n".join([*lines, ""]).encode()
