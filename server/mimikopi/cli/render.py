"""`mimikopi render`: a .json or .take in; any format out, without listening again."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from mimikopi.cli.flags import add_setting_flags, setting_pairs
from mimikopi.errors import MimikopiError
from mimikopi.events import Notice
from mimikopi.outputs.write import OUTPUT_SUFFIXES, check_format, write_take
from mimikopi.settings import WRITING_SETTINGS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("take", metavar="TAKE", type=Path, help="a .json or .take file")
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        type=Path,
        action="append",
        required=True,
        help=f"write this file ({' '.join(OUTPUT_SUFFIXES)}); may be repeated",
    )
    add_setting_flags(parser, shown=WRITING_SETTINGS)


def run(arguments: argparse.Namespace) -> int:
    from mimikopi.takes.reopening import reopen  # not needed for --help

    for output in arguments.output:
        check_format(output)
    take, settings = reopen(arguments.take, setting_pairs(arguments))
    for output in arguments.output:
        if output.exists() and output.samefile(arguments.take):
            raise MimikopiError(f"{output} is the take itself; choose another name")
    for event in take.events:
        if isinstance(event, Notice):
            print(f"mimikopi: {arguments.take}: {event.text}", file=sys.stderr)
    for output in arguments.output:
        write_take(take, output, settings)
        print(f"{arguments.take} -> {output}", flush=True)
    return 0
