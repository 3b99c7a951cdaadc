"""`mimikopi transcribe`: audio files in; MIDI files, tables, pictures and scores out."""

from __future__ import annotations

import argparse
import os
import sys
from pathlib import Path

from mimikopi.cli.flags import add_setting_flags, settings_from_flags
from mimikopi.cli.mode_guide import MODE_GUIDE
from mimikopi.cli.transcribe.batch import run_jobs
from mimikopi.cli.transcribe.job import Outcome
from mimikopi.cli.transcribe.plan import plan_jobs
from mimikopi.cli.transcribe.progress import ProgressBar
from mimikopi.errors import MimikopiError
from mimikopi.outputs.write import OUTPUT_SUFFIXES
from mimikopi.settings import MODES, mode_named

_MODES_EXPLAINED = (
    "drums for hits, melody for one line with its bends, notes for several notes at once, "
    "or parts for notes sorted by instrument"
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.description = f"{parser.description}\n\n{MODE_GUIDE}"
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.add_argument("mode", metavar="MODE", type=_mode, help=f"one of {', '.join(MODES)}")
    parser.add_argument(
        "inputs", metavar="INPUT", nargs="+", help="an audio or video file, or a folder of them"
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        type=Path,
        action="append",
        default=[],
        help=f"write this file ({' '.join(OUTPUT_SUFFIXES)}); may be repeated",
    )
    where.add_argument(
        "--out-dir",
        metavar="DIR",
        type=Path,
        help="write DIR/<input stem>.mid; by default the current folder, replacing nothing",
    )
    parser.add_argument(
        "--format",
        metavar="EXTENSION",
        action="append",
        default=[],
        help="without -o, write this kind of file instead of mid; may be repeated",
    )
    parser.add_argument(
        "--jobs", metavar="N", type=int, help="files to work on at once; by default one a core"
    )
    add_setting_flags(parser)


def _mode(word: str) -> str:
    is_input = os.path.lexists(word) or Path(word).suffix or Path(word).name != word
    if is_input and word.lower() not in MODES:
        raise MimikopiError(
            f"before {word}, say what to listen for: {_MODES_EXPLAINED}; "
            "as in `mimikopi transcribe drums take.wav`"
        )
    return mode_named(word)


def run(arguments: argparse.Namespace) -> int:
    settings = settings_from_flags(arguments.mode, arguments)
    if arguments.jobs is not None and arguments.jobs < 1:
        raise MimikopiError("--jobs takes a number from 1 up")
    jobs = plan_jobs(
        arguments.mode,
        settings,
        arguments.inputs,
        arguments.output,
        arguments.out_dir,
        arguments.format,
    )
    failed = False
    with ProgressBar() as bar:
        for outcome in run_jobs(jobs, arguments.jobs, bar.show):
            bar.clear()
            _print(outcome)
            failed |= bool(outcome.errors)
    return int(failed)


def _print(outcome: Outcome) -> None:
    for problem in (*outcome.warnings, *outcome.errors):
        print(f"mimikopi: {problem}", file=sys.stderr)
    if outcome.summary:
        print(outcome.summary, flush=True)
