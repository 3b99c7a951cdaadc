"""`mimikopi patches`: hands out the Max package, which holds the Pd patches too."""

from __future__ import annotations

import argparse
from pathlib import Path

from mimikopi.errors import MimikopiError
from mimikopi.system.files import write_atomically

_PACKAGE = Path(__file__).resolve().parents[1]
# Installed, and in a checkout.
_HOMES = (_PACKAGE / "patches", _PACKAGE.parents[1] / "max_patches")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", metavar="DIR", type=Path, help="a folder called mimikopi is made in here"
    )
    parser.add_argument(
        "--replace", action="store_true", help="also replace files there that differ from these"
    )


def run(arguments: argparse.Namespace) -> int:
    source = next((home for home in _HOMES if home.is_dir()), None)
    if source is None:
        raise MimikopiError("this installation has no patches; install mimikopi again")
    target = arguments.folder.expanduser() / "mimikopi"
    try:
        kept = _copy(source, target, arguments.replace)
    except OSError as error:
        raise MimikopiError(
            f"cannot copy to {target}: {error.strerror}; choose another folder"
        ) from error
    for path in kept:
        print(f"kept {path}, which differs; --replace overwrites it")
    if (old_device := target / "devices" / "mimikopi.amxd").exists():
        print(f"{old_device} is now mimikopi-to-midi.amxd; delete it once no Live Set needs it")
    print(f"Pd:  add {target / 'pd'} to the search path, or open its examples")
    print(f"Max: {target} is a package, and belongs in Documents/Max 8/Packages (or Max 9)")
    return 0


def _copy(source: Path, target: Path, replace: bool) -> list[Path]:
    """Returns the files that were left alone, since the user may have edited them."""
    kept = []
    for original in sorted(path for path in source.rglob("*") if path.is_file()):
        copy, data = target / original.relative_to(source), original.read_bytes()
        if replace or not copy.exists():
            copy.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(copy, data)
        elif copy.read_bytes() != data:
            kept.append(copy)
    return kept
