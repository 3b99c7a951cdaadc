"""A piano roll over the specmurt picture, and a lane for each drum, as PNG or SVG."""

from __future__ import annotations

import io
import threading
import warnings

import matplotlib
from matplotlib import font_manager

from mimikopi.outputs.picture.drawing import draw
from mimikopi.outputs.sheet import Sheet

# matplotlib's own font lacks Chinese, Japanese and Korean; each system has one of these.
_WIDE_FONTS = (
    "Hiragino Sans", "PingFang SC", "Apple SD Gothic Neo", "Arial Unicode MS", "Yu Gothic",
    "Microsoft YaHei", "Malgun Gothic", "Noto Sans CJK JP", "IPAGothic", "Droid Sans Fallback",
)  # fmt: skip
_style_lock = threading.Lock()  # matplotlib's style is global


def render_png(sheet: Sheet) -> bytes:
    return _render(sheet, "png")


def render_svg(sheet: Sheet) -> bytes:
    return _render(sheet, "svg")


def _render(sheet: Sheet, kind: str) -> bytes:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    fonts = ["DejaVu Sans", *(name for name in _WIDE_FONTS if name in installed), "sans-serif"]
    buffer = io.BytesIO()
    with _style_lock, matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rc("font", family=fonts, size=9)
        matplotlib.rc("text", parse_math=False)  # a label may hold dollar signs
        matplotlib.rc("svg", fonttype="none")  # text stays text
        matplotlib.rc("image", composite_image=False)  # which would undo the backdrop's tiles
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        draw(sheet).savefig(buffer, format=kind)
    return buffer.getvalue()
