"""Lays out the picture."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, MaxNLocator

from mimikopi.analysis.harmony.labels import chord_named
from mimikopi.arrays import Floats
from mimikopi.notation.notes import Note
from mimikopi.outputs.labels import key_name, pieces_of, printable
from mimikopi.outputs.picture.backdrop import KEYS, LOWEST_KEY, backdrop
from mimikopi.outputs.sheet import Sheet, follows_tempo

# Okabe and Ito's colours, which stay apart for colour-blind readers.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7a7000", "#000000")
_DPI = 100
_INCHES_A_SECOND, _NARROWEST_IN, _WIDEST_IN = 0.5, 10.0, 160.0
_KEY_IN, _LANE_IN, _MARGINS_IN = 0.085, 0.26, 0.9
_FEWEST_KEYS = 25
_LONGEST_LABEL = 32
_TILE_COLUMNS = 256


def draw(sheet: Sheet) -> Figure:
    length_s = max(sheet.length_s, 0.1)
    width_in = min(
        max((length_s - sheet.settings.start) * _INCHES_A_SECOND, _NARROWEST_IN), _WIDEST_IN
    )
    keys, pieces = _key_range(sheet.notes), pieces_of(sheet.notes)
    heights_in = [_KEY_IN * len(keys)] * (sheet.take.mode != "drums")
    heights_in += [_LANE_IN * max(2, len(pieces))] * sheet.has_drums
    figure = Figure((width_in, sum(heights_in) + _MARGINS_IN), _DPI, layout="constrained")
    panels = figure.subplots(len(heights_in), sharex=True, squeeze=False, height_ratios=heights_in)
    top, bottom = panels[0, 0], panels[-1, 0]
    if sheet.take.mode != "drums":
        _piano_roll(top, sheet, keys, round(width_in * _DPI))
    if sheet.has_drums:
        _drum_lanes(bottom, sheet.notes, pieces)
    for axes in panels[:, 0]:
        _bar_lines(axes, sheet, width_in)
        axes.spines[:].set_color("0.7")
    top.set_title(sheet.title, loc="left", fontsize=10)
    _time_axis(bottom, sheet.settings.start, length_s, width_in)
    return figure


def _key_range(notes: list[Note]) -> range:
    keys = [note.key for note in notes if not note.is_hit] or [60]
    spare = max(3, (_FEWEST_KEYS - (max(keys) - min(keys))) // 2)
    return range(min(keys) - spare, max(keys) + spare + 1)


def _piano_roll(axes: Axes, sheet: Sheet, keys: range, columns: int) -> None:
    if (image := backdrop(sheet, columns)) is not None:
        _draw_backdrop(axes, image, sheet.length_s)
    handles = []
    for index, part in enumerate(sheet.parts):
        colour = _COLOURS[index % len(_COLOURS)]
        notes = [note for note in sheet.notes if note.part == part and not note.is_hit]
        fills = [(colour, 0.25 + 0.6 * note.velocity / 127) for note in notes]
        boxes = [_box(note) for note in notes]
        axes.add_collection(PolyCollection(boxes, facecolors=fills, edgecolors=colour, lw=0.6))
        curves = [_pitch_curve(note) for note in notes if note.bends]
        axes.add_collection(LineCollection(curves, colors="black", linewidths=0.6))
        handles.append(Patch(color=colour))
    if len(handles) > 1:
        # Beside the title; a leading space keeps a name such as "_lead" from being hidden.
        names = [f" {_label(part)}" for part in sheet.parts]
        axes.legend(
            handles, names, loc="lower right", bbox_to_anchor=(1, 1), ncols=min(len(names), 8),
            frameon=False, borderpad=0, handlelength=1, handletextpad=0.2,
        )  # fmt: skip
    for chord in sheet.chords:
        name = chord_named(chord.label)
        if name and chord.end_s - chord.start_s > 0.8:  # a shorter one has no room
            axes.text(chord.start_s, keys[-1], name.written, va="top", clip_on=True)
    octaves = [key for key in keys if key % 12 == 0]
    axes.set_yticks(octaves, [key_name(key) for key in octaves])
    axes.grid(axis="y", color="0.8", linewidth=0.5)
    axes.set_axisbelow(True)
    axes.set_ylim(keys[0] - 0.5, keys[-1] + 0.5)


def _draw_backdrop(axes: Axes, image: Floats, length_s: float) -> None:
    """In tiles, since matplotlib holds several copies of each, in floats, at the picture's size."""
    column_s = length_s / image.shape[1]
    for first in range(0, image.shape[1], _TILE_COLUMNS):
        tile = image[:, first : first + _TILE_COLUMNS + 1]  # with an overlap, which hides the seam
        times_s = first * column_s, (first + tile.shape[1]) * column_s
        # "none" keeps the image as small as its data, in an SVG too.
        axes.imshow(
            tile**0.5, "Greys", aspect="auto", interpolation="none", vmin=0, vmax=1.5,
            origin="lower", extent=(*times_s, LOWEST_KEY - 0.5, LOWEST_KEY + KEYS - 0.5),
        )  # fmt: skip


def _box(note: Note) -> list[tuple[float, float]]:
    low, high = note.key - 0.42, note.key + 0.42
    return [(note.start_s, low), (note.end_s, low), (note.end_s, high), (note.start_s, high)]


def _pitch_curve(note: Note) -> list[tuple[float, float]]:
    points = [(time_s, note.key + cents / 100) for time_s, cents in note.bends]
    return [*points, (note.end_s, points[-1][1])]


def _drum_lanes(axes: Axes, notes: list[Note], pieces: list[str]) -> None:
    """A stroke's height is its velocity; an open hi-hat has a tail for as long as it rings."""
    for lane, piece in enumerate(pieces):
        colour = _COLOURS[lane % len(_COLOURS)]
        hits = [note for note in notes if note.piece == piece]
        starts_s = [hit.start_s for hit in hits]
        reaches = [0.08 + 0.36 * hit.velocity / 127 for hit in hits]
        axes.axhline(lane, color="0.88", linewidth=0.5, zorder=0)
        lows, highs = [lane - reach for reach in reaches], [lane + reach for reach in reaches]
        axes.vlines(starts_s, lows, highs, colour, linewidth=2)
        if piece == "hihat_open":
            axes.hlines([lane] * len(hits), starts_s, [hit.end_s for hit in hits], colour)
    axes.set_yticks(range(len(pieces)), [_label(piece) for piece in pieces])
    axes.set_ylim(-0.6, max(1, len(pieces)) - 0.4)


def _bar_lines(axes: Axes, sheet: Sheet, width_in: float) -> None:
    """Only where the tempo means something, and there is room."""
    has_beats = sheet.take.positions or sheet.take.beats or follows_tempo(sheet.settings)
    if sheet.settings.tempo == "off" and not has_beats:
        return
    if len(times_s := sheet.downbeats_s) < 8 * width_in:
        across = axes.get_xaxis_transform()
        axes.vlines(times_s, 0, 1, "0.75", linewidth=0.6, transform=across, zorder=0.7)


def _time_axis(axes: Axes, start_s: float, length_s: float, width_in: float) -> None:
    axes.set_xlim(start_s, max(length_s, start_s + 0.1))
    axes.xaxis.set_major_locator(MaxNLocator(round(width_in * 1.2), steps=[1, 2, 5, 10]))
    if length_s < 60:
        axes.xaxis.set_major_formatter(FuncFormatter(lambda time_s, _: f"{time_s:g} s"))
    else:
        axes.xaxis.set_major_formatter(
            FuncFormatter(lambda time_s, _: f"{time_s // 60:.0f}:{time_s % 60:02.0f}")
        )


def _label(text: str) -> str:
    text = printable(text)
    return text if len(text) <= _LONGEST_LABEL else f"{text[: _LONGEST_LABEL - 1]}…"
