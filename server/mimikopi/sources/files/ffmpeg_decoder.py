"""MP3, AAC, Ogg, the sound of videos and whatever else FFmpeg reads, through PyAV."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import av
import numpy as np
from av.container import InputContainer

from mimikopi.arrays import Floats
from mimikopi.sources.files.decoder import BLOCK_FRAMES, UnknownFormat, without_first

# Streams that do not declare their encoder's delay get that of the commonest encoder.
_USUAL_DELAY_FRAMES = {"mp3": 1105, "aac": 1024}
# A jump in the time stamps within this range is lost audio; a longer one is a new clock.
_SHORTEST_GAP_S, _LONGEST_GAP_S = 0.015, 60.0
_LARGEST_OGG_PAGE_BYTES = 65307
_NO_AUDIO = "it is not audio in a known format; convert it to WAV"
# Before version 19, PyAV refuses a file whose tags are not UTF-8 unless it is told otherwise.
_LENIENT_TAGS: dict[str, Any] = (
    {"metadata_errors": "ignore"} if int(av.__version__.partition(".")[0]) < 19 else {}
)


@contextmanager
def _open(path: Path) -> Iterator[InputContainer]:
    # FFmpeg gets no name to guess from, and no protocol with which a playlist could make it
    # open other files or the network.
    with path.open("rb") as named, open(named.fileno(), "rb", closefd=False) as file:
        options = {"protocol_whitelist": "none"}
        with av.open(file, "r", container_options=options, **_LENIENT_TAGS) as container:
            yield container


def _has_last_ogg_page(path: Path) -> bool:
    """Ogg declares no length; the last page carries a flag instead."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - _LARGEST_OGG_PAGE_BYTES))
        page = file.read().rpartition(b"OggS\0")[2]
    if len(page) < 22:
        return False
    flags, segments = page[0], page[21]
    return bool(flags & 4) and len(page) >= 22 + segments + sum(page[22 : 22 + segments])


class FfmpegDecoder:
    def __init__(self, path: Path) -> None:
        self._path = path
        self.skipped_damage = False
        try:
            with _open(path) as container:
                self._read_header(container)
        except (av.FFmpegError, OSError) as error:
            with path.open("rb") as file:
                is_mp4 = file.read(8)[4:] == b"ftyp"
            no_index = "its MP4 index is missing, as in a cut-off file; copy or export it again"
            raise UnknownFormat(no_index if is_mp4 else _NO_AUDIO) from error

    def _read_header(self, container: InputContainer) -> None:
        if not container.streams.audio:
            raise UnknownFormat("it holds no sound track; give a recording")
        stream = container.streams.audio[0]
        if stream.codec_context is None:
            raise UnknownFormat(_NO_AUDIO)
        first = next(self._frames(container), None)
        if first is None:
            raise UnknownFormat("none of its audio can be decoded; convert it to WAV")
        self.rate_hz: int = first.sample_rate
        self._layout = first.layout
        self.channels: int = len(first.layout.channels)
        duration_s = (container.duration or 0) / av.time_base
        if stream.duration and stream.time_base:
            duration_s = float(stream.duration * stream.time_base)
        self.expected_samples: int = max(0, round(duration_s * self.rate_hz))

        name = container.format.name
        if name == "caf":  # its duration is that of the bytes present, not of the header
            self.expected_samples = max(self.expected_samples, stream.frames)
        self._lacks_end = name == "ogg" and not _has_last_ogg_page(self._path)
        self._delay_frames = 0 if stream.start_time else _USUAL_DELAY_FRAMES.get(name, 0)
        # Without a header, the length is a guess from the first frames' bit rate.
        self._length_is_declared = not self._delay_frames and name not in ("mpeg", "mpegts")
        # A video's sound may begin after its picture; times count from the picture's start.
        self._lead_s = 0.0
        if container.streams.video and name != "mp3" and first.time is not None:
            self._lead_s = first.time - max(0, container.start_time or 0) / av.time_base

    def is_cut_off(self, samples: int) -> bool:
        is_short = samples < self.expected_samples - self.rate_hz // 4
        return self._lacks_end or (self._length_is_declared and is_short)

    def blocks(self) -> Iterator[Floats]:
        pending: list[Floats] = []
        frames = 0
        for piece in without_first(self._delay_frames, self._pieces()):
            pending.append(piece)
            frames += len(piece)
            if frames >= BLOCK_FRAMES:
                yield np.concatenate(pending)
                pending, frames = [], 0
        if pending:
            yield np.concatenate(pending)

    def _pieces(self) -> Iterator[Floats]:
        """The audio frame by frame, with silence where some was lost, so that times stay true."""
        resampler, form, due_s = None, None, None
        try:
            with _open(self._path) as container:
                for frame in self._frames(container):
                    if frame.time is not None:
                        yield from self._gap(self._lead_s if due_s is None else frame.time - due_s)
                        due_s = frame.time
                    if due_s is not None:
                        due_s += frame.samples / frame.sample_rate
                    # Joined files change their rate or channels midway.
                    new_form = (frame.sample_rate, frame.layout.name, frame.format.name)
                    if resampler is None or new_form != form:
                        resampler = av.AudioResampler("flt", self._layout, self.rate_hz)
                        form = new_form
                    for packed in resampler.resample(frame):
                        samples = np.frombuffer(
                            memoryview(packed.planes[0]), np.float32, packed.samples * self.channels
                        )
                        yield samples.reshape(-1, self.channels)
        except av.FFmpegError:
            self.skipped_damage = True

    def _gap(self, length_s: float) -> Iterator[Floats]:
        if _SHORTEST_GAP_S < length_s < _LONGEST_GAP_S:
            for left in range(round(length_s * self.rate_hz), 0, -BLOCK_FRAMES):
                yield np.zeros((min(left, BLOCK_FRAMES), self.channels), np.float32)

    def _frames(self, container: InputContainer) -> Iterator[av.AudioFrame]:
        stream = container.streams.audio[0]
        for packet in container.demux(stream):
            try:
                yield from stream.decode(packet)
            except av.FFmpegError:
                self.skipped_damage = True
