"""An audio or video file as a Recording, known by its content and never by its extension."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterator
from pathlib import Path

from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.sources.files.decoder import DamagedAudio, Decoder, UnknownFormat, without_first
from mimikopi.sources.files.sndfile_decoder import SndfileDecoder

# libsndfile starts faster and knows more about these. It is not offered the rest, because it
# guesses the length of a variable-rate MP3 and stops there, and prints as it probes.
_SNDFILE_SIGNATURES = (b"RIFF", b"RIFX", b"RF64", b"riff", b"FORM", b"fLaC", b"caff", b".snd")
_LOWEST_RATE_HZ, _HIGHEST_RATE_HZ = 4000, 768000


class AudioFile:
    """`warnings` is complete once `blocks` has run to its end. No file stays open in between."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path)
        self.warnings: list[str] = []
        try:
            self._decoder = _choose_decoder(self.path)
        except (OSError, ValueError, UnknownFormat) as error:
            raise self._unreadable(error) from error
        self.rate_hz = self._decoder.rate_hz
        self.channels = self._decoder.channels
        self.expected_samples = self._decoder.expected_samples
        if not _LOWEST_RATE_HZ <= self.rate_hz <= _HIGHEST_RATE_HZ:
            raise MimikopiError(
                f"cannot read {self.path}: its sample rate is {self.rate_hz} Hz; "
                f"convert it to between {_LOWEST_RATE_HZ} and {_HIGHEST_RATE_HZ} Hz"
            )

    def blocks(self) -> Iterator[Floats]:
        """float32 [frame, channel] from the start, anew on each call."""
        samples, damaged = 0, False
        try:
            try:
                for block in self._decoder.blocks():
                    samples += len(block)
                    yield block
            except DamagedAudio:
                damaged = True
                for block in self._salvage(samples):
                    samples += len(block)
                    yield block
        except OSError as error:
            raise self._unreadable(error) from error
        if self._decoder.is_cut_off(samples):
            self._warn(
                f"the file is cut off after {samples / self.rate_hz:.1f} s; that much is used"
            )
        elif damaged or self._decoder.skipped_damage:
            self._warn("the file is damaged; what could be read is used")

    def _salvage(self, from_sample: int) -> Iterator[Floats]:
        """FFmpeg steps over damage at which libsndfile gives up."""
        try:
            decoder = _ffmpeg_decoder(self.path)
        except UnknownFormat:
            return
        if (decoder.rate_hz, decoder.channels) == (self.rate_hz, self.channels):
            yield from without_first(from_sample, decoder.blocks())

    def _warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def _unreadable(self, error: Exception) -> MimikopiError:
        cause = error.strerror if isinstance(error, OSError) and error.strerror else str(error)
        if isinstance(error, FileNotFoundError):  # each system has its own words for it
            cause = "no such file or directory"
        return MimikopiError(f"cannot read {self.path}: {cause[:1].lower()}{cause[1:]}")


def _choose_decoder(path: Path) -> Decoder:
    mode = path.stat().st_mode
    if stat.S_ISDIR(mode):
        raise UnknownFormat("it is a folder; name the audio files in it")
    if not stat.S_ISREG(mode):
        raise UnknownFormat("it is a pipe or a device; save the audio as a file first")
    with path.open("rb") as file:
        signature = file.read(4)
    if not signature:
        raise UnknownFormat("the file is empty (0 bytes); record or copy it again")
    if signature == b"MThd":
        raise UnknownFormat("it is a MIDI file, not audio; give a recording")
    if signature not in _SNDFILE_SIGNATURES:
        return _ffmpeg_decoder(path)
    try:
        decoder = SndfileDecoder(path)
    except UnknownFormat:
        return _ffmpeg_decoder(path)
    if decoder.is_unfinished:
        try:
            return _ffmpeg_decoder(path)
        except UnknownFormat:
            pass
    return decoder


def _ffmpeg_decoder(path: Path) -> Decoder:
    try:
        from mimikopi.sources.files.ffmpeg_decoder import FfmpegDecoder  # slow to import
    except ImportError as error:
        raise UnknownFormat("this format needs PyAV; install mimikopi again") from error
    return FfmpegDecoder(path)
