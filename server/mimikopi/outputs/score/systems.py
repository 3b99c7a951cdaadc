"""How the bars lie on the page: gathered rests, repeat signs, and where each line begins."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, pairwise

from mimikopi.analysis.harmony.labels import NO_CHORD, chord_named
from mimikopi.outputs.chart import Chart
from mimikopi.outputs.score.parts import Part

# Widths are in staff spaces, as an engraver roughly needs them.
_LINE_WIDTH, _BAR_LINE_WIDTH, _REST_WIDTH, _LETTER_WIDTH = 112, 1.6, 8.0, 1.5
_MOST_BARS_IN_LINE = 8
# Against a line's squared share of empty room: for an odd number of bars, and for six or two.
_ODD_COST, _UNSQUARE_COST = 0.25, 0.08
_SHORTEST_GATHERED_BARS = 2


class Systems:
    def __init__(self, chart: Chart, parts: list[Part], staff_share: float = 1) -> None:
        self._chart, self._parts, self._line_width = chart, parts, _LINE_WIDTH / staff_share
        self._headed = {*chart.marks, *chart.key_bars}
        changes = {} if parts[0].is_drums else chart.chords(parts[0].semitones)
        # By bar, and by beat in it.
        self.chords: dict[int, dict[int, str]] = {}
        for beat, label in changes.items():
            bar, place = divmod(beat, chart.meter.beats)
            self.chords.setdefault(bar, {})[place] = label
        self._sounding = [NO_CHORD]  # as each bar begins
        for bar in range(chart.bars):
            self._sounding.append([self._sounding[-1], *self.chords.get(bar, {}).values()][-1])
        # The length of each gathered rest, by its first bar.
        self.rests = self._gathered_rests()
        self.is_for_one_player = sum(not s.tuning for part in parts for s in part.staves) == 1
        self.line_starts = self._line_starts()
        self._restate_chords()

    def _gathered_rests(self) -> dict[int, int]:
        shows_chords = self._chart.layout in ("lead", "chords") or len(self._parts) > 1

        def is_silent(bar: int) -> bool:
            has_chord = {self._sounding[bar], *self.chords.get(bar, {}).values()} != {NO_CHORD}
            is_played = any(part.symbols_in(bar) for part in self._parts)
            return not is_played and not (shows_chords and has_chord)

        rests = {}
        for start, end in pairwise(sorted({*self._headed, self._chart.bars})):
            for silent, run in groupby(range(start, end), is_silent):
                if len(bars := list(run)) >= _SHORTEST_GATHERED_BARS and silent:
                    rests[bars[0]] = len(bars)
        return rests

    def _restate_chords(self) -> None:
        """A player who comes in after a rest, or at a letter, must see what is sounding."""
        for bar in (*self._headed, *(first + count for first, count in self.rests.items())):
            if self._sounding[bar] != NO_CHORD:
                self.chords[bar] = {0: self._sounding[bar]} | self.chords.get(bar, {})
        for first, count in self.rests.items():
            for bar in range(first, first + count):
                self.chords.pop(bar, None)

    def repeats(self, part: Part, bar: int) -> bool:
        """Whether the drums play the bar before again. A line's first bar is written out."""

        def strokes(at: int) -> list[tuple[object, ...]]:
            return [(s.length, *(hit.piece for hit in s.notes)) for s in part.symbols_in(at)]

        if not part.is_drums or bar in self._headed or bar in self.line_starts:
            return False
        return bool(own := strokes(bar)) and own == strokes(bar - 1)

    def _width(self, bar: int) -> float:
        if bar in self.rests:
            return 2 * _REST_WIDTH
        symbols = [symbol for part in self._parts for symbol in part.symbols_in(bar)]
        starts = sorted({float(symbol.start) for symbol in symbols})
        quarters: Iterator[float] = (
            (end - start) * self._chart.meter.quarters_in_beat
            for start, end in pairwise([*starts, self._chart.bar_lines[bar + 1]])
        )
        notes = sum(1.55 + 1.7 * length**0.7 for length in quarters) or _REST_WIDTH
        names = (chord_named(label) for label in self.chords.get(bar, {}).values())
        letters = [1.5 + (len(name.written) if name else 4) for name in names]
        return _BAR_LINE_WIDTH + max(notes, _LETTER_WIDTH * len(letters) * max(letters, default=0))

    def _line_starts(self) -> set[int]:
        """In one player's chart each section begins a line. A score is left to the engraver."""
        if not self.is_for_one_player:
            return set()
        hidden = {bar for first, n in self.rests.items() for bar in range(first + 1, first + n)}
        bars = [bar for bar in range(self._chart.bars) if bar not in hidden]
        widths = [self._width(bar) for bar in bars]
        best: list[tuple[float, int]] = [(0, 0)]  # the cost up to each bar, and its line's start
        for end in range(1, len(bars) + 1):
            choices: list[tuple[float, int]] = []
            for start in range(end - 1, max(end - _MOST_BARS_IN_LINE, 0) - 1, -1):
                room, count = 1 - sum(widths[start:end]) / self._line_width, end - start
                if room < 0 and choices:
                    break
                cost = room**2 + _ODD_COST * (count % 2) + _UNSQUARE_COST * bool(count % 4)
                # Neither an upbeat nor a rest needs a line of its own.
                cost += sum(
                    0.1 if at == 1 or {bars[at - 1], bars[at]} & self.rests.keys() else 1
                    for at in range(start + 1, end)
                    if bars[at] in self._chart.marks
                )
                choices.append((best[start][0] + cost, start))
            best.append(min(choices))
        starts, end = set(), len(bars)
        while end := best[end][1]:
            starts.add(bars[end])
        return starts
