"""Finding the recordings in a folder."""

from __future__ import annotations

from pathlib import Path

from mimikopi.errors import MimikopiError

_SOUND = "aac aif aifc aiff au bwf caf flac m4a mka mp2 mp3 oga ogg opus rf64 w64 wav wave wma wv"
_VIDEO = "avi m4v mkv mov mp4 mpeg mpg webm"
_SUFFIXES = frozenset(f".{name}" for name in f"{_SOUND} {_VIDEO}".split())


def visible_entries(folder: Path) -> list[Path]:
    """Without what macOS leaves on other systems' disks and in archives."""
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise MimikopiError(f"cannot read the folder {folder}: {error.strerror}") from None
    return [path for path in paths if not path.name.startswith((".", "__MACOSX"))]


def recordings_in(folder: Path) -> list[Path]:
    """By their extensions, and not in subfolders."""
    paths = visible_entries(folder)
    return [path for path in paths if path.suffix.lower() in _SUFFIXES and not path.is_dir()]
