"""`mimikopi learn kit` and `mimikopi learn instrument`."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from mimikopi.errors import MimikopiError
from mimikopi.learning import learn_kit


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(dest="kind", required=True)
    kit = kinds.add_parser("kit", help="from a folder with a file of hits for each sound")
    kit.add_argument("folder", type=Path, metavar="DIR", help="holds kick.wav, snare.wav and so on")
    instrument = kinds.add_parser("instrument", help="from about 20 s of it, played alone")
    instrument.add_argument("name", metavar="NAME", help="what its part is to be called")
    instrument.add_argument("audio", type=Path, nargs="+", metavar="AUDIO")
    for kind in (kit, instrument):
        kind.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")


def run(arguments: argparse.Namespace) -> int:
    output: Path = arguments.output
    if output.suffix.lower() != f".{arguments.kind}":
        raise MimikopiError(f"the output's name must end in .{arguments.kind}")
    kit, warnings = learn_kit(arguments.folder)
    kit.save(output)
    for sound in kit.sounds:
        print(f"{sound.label}: key {sound.key}, examples {len(sound.examples)}")
    for warning in warnings:
        print(f"mimikopi: {warning}", file=sys.stderr)
    return 0
