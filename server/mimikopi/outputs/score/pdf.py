"""A PDF: Verovio engraves the staves, and Typst sets the text and makes the pages."""

from __future__ import annotations

import json
import os
import re
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

import typst
import verovio

from mimikopi.errors import MimikopiError
from mimikopi.outputs.chart import Chart
from mimikopi.outputs.chord_chart import rows_of, summary_of
from mimikopi.outputs.score.corrections import corrected, needs_correction
from mimikopi.outputs.score.musicxml import Score, name_of
from mimikopi.outputs.sheet import Sheet

# The room that pages.typ leaves on A4, in tenths of a millimetre, with the right margin, into
# which a line's last chord symbol may reach.
_WIDTH, _HEIGHT, _MARGIN = 1860, 2560, 100
# Verovio's unit is half a staff space, and 0.9 mm before scaling.
_PART_SCALE, _KEYBOARD_SCALE, _SCORE_SCALE = 0.92, 0.8, 0.66
# A lead sheet is made smaller, by these steps, until it has no more pages than a stand holds.
_LEAD_SHARES, _LEAD_PAGES, _LEAD_S_ON_PAGE = (1, 0.88, 0.76), 3, 80
_MOST_SHORT_ROWS = 20
# Verovio writes these signs within text in a web font, which a PDF cannot load.
_SIGNS = str.maketrans("\uea64\uea65\uea66\ueca5\ueca7\uecb7", "♭♮♯♩♪.")
_SIGN = re.compile(r'<tspan font-family="Leipzig" font-size="\d+px">([^<]*)')
_TEXT_STYLE = (
    "text {font-family: 'Libertinus Serif'} g.tabGrp {font-weight: bold} "
    "g.tabGrp tspan {font-size: 380px} .sign {font-family: 'DejaVu Sans Mono'; font-size: 420px}"
)
_engraving_lock = threading.Lock()  # Verovio's log and fonts are global


@contextmanager
def _fonts_path() -> Iterator[str]:
    """On Windows, Verovio cannot open a path such as that of a user called José."""
    folder, before = Path(verovio.__file__).parent / "data", None
    if sys.platform == "win32" and not str(folder).isascii():
        before = Path.cwd()
        os.chdir(folder)
    try:
        yield "." if before else str(folder)
    finally:
        if before:
            os.chdir(before)


def engraved(chart: Chart, score: Score, scale: float) -> list[str]:
    """Each page as SVG."""
    options = {
        "pageWidth": round((_WIDTH + _MARGIN) / scale), "pageHeight": round(_HEIGHT / scale),
        "pageMarginLeft": 25, "pageMarginRight": round(_MARGIN / scale),
        "pageMarginTop": 10, "pageMarginBottom": 10,
        "breaks": "line" if score.systems.line_starts else "auto",
        "header": "none", "footer": "none", "svgCss": _TEXT_STYLE,
        "font": "Leipzig", "smuflTextFont": "none", "svgViewBox": True, "xmlIdSeed": 1,
        "spacingSystem": 4, "spacingStaff": 8, "minLastJustification": 0.5, "condense": "none",
        "multiRestStyle": "block", "justifyVertically": True, "justificationMaxVertical": 0.12,
    }  # fmt: skip
    with _engraving_lock, _fonts_path() as fonts:
        verovio.enableLog(verovio.LOG_OFF)
        engraver = verovio.toolkit(False)
        engraver.setResourcePath(fonts)
        engraver.setOptions(options)
        is_read = engraver.loadData(score.musicxml())
        if is_read and needs_correction(chart, score):
            is_read = engraver.loadData(corrected(engraver.getMEI(), chart, score))
        if not is_read:
            raise MimikopiError("the engraver failed; write a .musicxml, and print that")
        pages = [engraver.renderToSVG(page + 1) for page in range(engraver.getPageCount())]
    return [_SIGN.sub(_plain_sign, page) for page in pages]


def _plain_sign(found: re.Match[str]) -> str:
    return f'<tspan class="sign">{found[1].translate(_SIGNS)}'


def _pages(chart: Chart, score: Score) -> list[str]:
    if not score.systems.is_for_one_player:
        return engraved(chart, score, _SCORE_SCALE if len(score.parts) > 1 else _KEYBOARD_SCALE)
    for share in _LEAD_SHARES if chart.layout == "lead" else (1,):
        score.shrink(share)
        pages = engraved(chart, score, share * _PART_SCALE)
        if len(pages) <= max(_LEAD_PAGES, chart.sheet.length_s / _LEAD_S_ON_PAGE):
            break
    return pages


def render(sheet: Sheet) -> bytes:
    chart = Chart(sheet, sheet.settings.layout)
    content: dict[str, object] = {"title": sheet.title}
    if chart.layout == "chords":
        bars_in_row = 4 if len(rows_of(chart, 4)) <= _MOST_SHORT_ROWS else 8
        rows = [row._asdict() for row in rows_of(chart, bars_in_row)]
        content |= {"about": summary_of(chart), "rows": rows, "bars_in_row": bars_in_row}
    else:
        score = Score(chart)
        about = name_of(score.parts[0]) if len(score.parts) == 1 else ""
        content |= {"about": about, "pages": _pages(chart, score)}
    # All of it reaches Typst as data, so no title or label is ever read as markup.
    template = (files(__package__) / "pages.typ").read_bytes()
    return typst.compile(template, sys_inputs={"content": json.dumps(content)})
