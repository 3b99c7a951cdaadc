"""WAV and its relatives, AIFF, CAF and FLAC, through libsndfile."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

import soundfile

from mimikopi.arrays import Floats
from mimikopi.sources.files.decoder import BLOCK_FRAMES, DamagedAudio, UnknownFormat

# Programs that write to a pipe cannot know the length, and put a number about this large.
_UNKNOWN_BYTES = range(0x7F000000, 0x100000000)
_UNKNOWN_FRAMES = 2**62


class _ForwardFile(soundfile.SoundFile):  # type: ignore[misc]
    def __init__(self, path: Path) -> None:
        # soundfile encodes text strictly, which fails on a name from another locale.
        super().__init__(str(path) if sys.platform == "win32" else os.fsencode(path))

    def seekable(self) -> bool:
        """Otherwise soundfile seeks after each read, which in FLAC is a search of the file."""
        return False


class SndfileDecoder:
    skipped_damage = False

    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            with _ForwardFile(path) as file:
                self.rate_hz: int = file.samplerate
                self.channels: int = file.channels
                self.expected_samples: int = file.frames if file.frames < _UNKNOWN_FRAMES else 0
                self._lacks_bytes = _lacks_bytes(file.extra_info)
                # A recorder that crashed leaves its audio behind a header that says zero.
                self.is_unfinished = file.frames == 0 and path.stat().st_size > 8192
        except (soundfile.SoundFileError, TypeError) as error:  # TypeError: named *.raw
            raise UnknownFormat(str(error)) from error

    def blocks(self) -> Iterator[Floats]:
        try:
            with _ForwardFile(self._path) as file:
                while len(block := file.read(BLOCK_FRAMES, "float32", always_2d=True)):
                    yield block
        except soundfile.SoundFileError as error:
            raise DamagedAudio from error

    def is_cut_off(self, samples: int) -> bool:
        return self._lacks_bytes or samples < self.expected_samples


def _lacks_bytes(log: str) -> bool:
    """libsndfile shortens a cut-off file's length without a word, except in its log."""
    sizes = re.findall(r"(?:data|SSND|riff|Riff size) *: (\d+) \(should be (\d+)\)", log)
    return any(
        int(said) > int(found) + 8 and int(said) not in _UNKNOWN_BYTES for said, found in sizes
    )
