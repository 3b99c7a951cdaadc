"""Finds the subcommand and turns errors into one line."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from mimikopi.cli.mode_guide import MODE_GUIDE
from mimikopi.errors import MimikopiError
from mimikopi.version import __version__

# Each is a module beside this one with `add_arguments(parser)` and `run(arguments) -> int`.
COMMANDS = {
    "serve": "run the daemon",
    "ui": "open the control page in a browser, starting a daemon if none answers",
    "transcribe": "turn audio files into MIDI files, tables, pictures or scores",
    "render": "write a .json or .take in any of those formats, without its audio",
    "learn": "make a kit or an instrument from your own recordings",
    "autostart": "start the daemon whenever you log in, or no longer",
    "send": "send one OSC command to the daemon and print the replies",
    "recover": "write the live takes that a crash cut short",
    "demo": "stream a short synthesised piece through a daemon",
    "devices": "list audio inputs and MIDI outputs",
    "doctor": "check audio, MIDI and the network port",
    "patches": "copy the Pd and Max patches to a folder",
}


def main(argv: Sequence[str] | None = None) -> int:
    # numpy's BLAS would start a thread for each core, which costs time and gains nothing here.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A file's name may hold more than the output's encoding can, above all in a Windows pipe.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        return _run(list(sys.argv[1:] if argv is None else argv))
    except MimikopiError as error:
        print(f"mimikopi: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _run(words: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="mimikopi",
        description="Transcribes music to MIDI and OSC, live or from files.",
        epilog=f"{MODE_GUIDE}\nas in: mimikopi transcribe drums take.wav",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"mimikopi {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if words[:1] == [name]:  # importing the others would slow every start
            module = import_module(f"mimikopi.cli.{name}")
            module.add_arguments(command)
    arguments = parser.parse_args(words)
    return int(module.run(arguments))
