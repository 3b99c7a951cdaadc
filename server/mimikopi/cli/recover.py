"""`mimikopi recover`"""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from mimikopi.daemon.services.child_work import Target
from mimikopi.errors import MimikopiError
from mimikopi.events import Hit, NoteOn
from mimikopi.takes.folder import Takes, default_takes_folder
from mimikopi.takes.journal_format import read_journal


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "paths",
        metavar="TAKE",
        type=Path,
        nargs="*",
        default=[],
        help=".take files; without any, all that were neither closed nor recovered",
    )
    add("--takes", type=Path, metavar="DIR", help="the folder that `serve --takes` was given")
    add("--list", action="store_true", help="only list the takes that are kept, closed ones too")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("-o", "--output", type=Path, metavar="FILE", help="for a single take")
    where.add_argument(
        "--out-dir", type=Path, default=Path(), metavar="DIR", help="(default: here)"
    )


def run(arguments: argparse.Namespace) -> int:
    takes = Takes(arguments.takes or default_takes_folder())
    cut_short = takes.cut_short()
    if arguments.list:
        for path in takes.all():
            print(path, *["(not closed)"] * (path in cut_short))
        return 0
    paths = arguments.paths or cut_short
    if not paths:
        print(f"no take in {takes.folder} was cut short; --list shows the closed ones")
    if arguments.output and len(paths) > 1:
        raise MimikopiError(f"there are {len(paths)} takes; name one, or use --out-dir")
    status = 0
    for path in paths:
        fresh = Target(arguments.out_dir / f"{path.stem}.mid", replacing=False)
        try:
            _recover(path, Target(arguments.output) if arguments.output else fresh)
            takes.mark_recovered(path)
        except MimikopiError as error:
            print(f"mimikopi: {error}", file=sys.stderr)
            status = 1
    return status


def _recover(path: Path, target: Target) -> None:
    try:
        recorded = read_journal(path.read_bytes(), str(path))
        target.path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise MimikopiError(f"cannot use {error.filename}: {error.strerror}") from None
    take = recorded.take
    written = target.write(take, recorded.settings)
    sounds = sum(isinstance(event, Hit | NoteOn) for event in take.events)
    damage = f"; {recorded.damaged_lines} damaged lines left out" * bool(recorded.damaged_lines)
    print(f"{written}: {sounds} notes in {take.samples / take.rate_hz:.1f} s{damage}")
