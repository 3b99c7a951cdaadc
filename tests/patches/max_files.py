"""Reading the Max package's files."""

import json
import struct
from pathlib import Path

PACKAGE = Path(__file__).parents[2] / "max_patches"
PATCHERS = sorted(
    path for path in PACKAGE.rglob("*") if path.suffix in (".maxpat", ".maxhelp", ".amxd")
)
ABSTRACTIONS = {path.stem: path for path in (PACKAGE / "patchers").iterdir()}


def device_chunks(path):
    data, chunks = path.read_bytes(), {}
    while data:
        name, size = struct.unpack("<4sI", data[:8])
        chunks[name], data = data[8 : 8 + size], data[8 + size :]
        assert len(chunks[name]) == size
    return chunks


def read_patcher(path):
    if path.suffix == ".amxd":
        return json.loads(device_chunks(path)[b"ptch"].removesuffix(b"\0"))["patcher"]
    return json.loads(path.read_text("utf-8"))["patcher"]


def boxes_of(patcher):
    return [entry["box"] for entry in patcher["boxes"]]


def cords_of(patcher):
    """(box id, outlet, box id, inlet)"""
    lines = (entry["patchline"] for entry in patcher["lines"])
    return [(*line["source"], *line["destination"]) for line in lines]


def class_of(box):
    return box["text"].split()[0] if box["maxclass"] == "newobj" else box["maxclass"]
