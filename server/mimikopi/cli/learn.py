"""`mimikopi learn kit` and `mimikopi learn instrument`."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from mimikopi.errors import MimikopiError
from mimikopi.learning import label_files, learn_instrument, learn_kit


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(dest="kind", required=True)
    kit = kinds.add_parser("kit", help="from a folder with a file of hits for each sound")
    kit.add_argument("folder", type=Path, metavar="DIR", help="holds kick.wav, Snare/ and so on")
    instrument = kinds.add_parser("instrument", help="from about 20 s of it, played alone")
    instrument.add_argument("name", metavar="NAME", help="what its part is to be called")
    instrument.add_argument("audio", type=Path, nargs="+", metavar="AUDIO")
    for kind in (kit, instrument):
        kind.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")


def run(arguments: argparse.Namespace) -> int:
    output: Path = arguments.output
    if output.name and not output.suffix:
        output = output.with_suffix(f".{arguments.kind}")
    if output.suffix.lower() != f".{arguments.kind}":
        raise MimikopiError(f"the output's name must end in .{arguments.kind}")
    if arguments.kind == "kit":
        for path, label in label_files(arguments.folder).items():
            print(f"{path.relative_to(arguments.folder)} -> {label}", flush=True)
        kit, warnings = learn_kit(arguments.folder)
        lines = [f"{s.label}: key {s.key}, examples {len(s.examples)}" for s in kit.sounds]
        kit.save(output)
    else:
        instrument, warnings = learn_instrument(arguments.name, arguments.audio)
        manner = "chords" if instrument.plays_chords else "one note at a time"
        lines = [f"{instrument.name}: {len(instrument.notes)} notes heard; plays {manner}"]
        instrument.save(output)
    print(*lines, f"wrote {output}", sep="\n")
    for warning in warnings:
        print(f"mimikopi: {warning}", file=sys.stderr)
    return 0
