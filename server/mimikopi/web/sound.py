"""What the editor needs of a recording, from the decoders whose times the notes have."""

from __future__ import annotations

import io
import wave
from pathlib import Path
from typing import Any

import numpy as np

from mimikopi.errors import MimikopiError
from mimikopi.settings import limits

ENVELOPE_HZ = 200


def envelope_of(path: Path) -> bytes:
    """The RMS level of each step, up to 255 for the loudest."""
    from mimikopi.sources.files.audio_file import AudioFile

    recording, first = AudioFile(path), 0
    energies: list[Any] = [np.zeros(1)]
    for block in recording.blocks():
        steps = (first + np.arange(len(block))) * ENVELOPE_HZ // recording.rate_hz
        # The step in which this block begins may have begun in the one before.
        begun = max(first - 1, 0) * ENVELOPE_HZ // recording.rate_hz
        sums = np.bincount(steps - begun, np.square(block, dtype=float).sum(axis=1), minlength=1)
        energies[-1][-1] += sums[0]
        if len(sums) > 1:
            energies.append(sums[1:])
        first += len(block)
    levels = np.sqrt(np.nan_to_num(np.concatenate(energies), posinf=0))
    return bytes(np.round(255 * levels / max(levels.max(), 1e-9)).astype(np.uint8))


def wav_of(path: Path) -> bytes:
    """For a format that the browser cannot play. More than two channels become one."""
    from mimikopi.sources.files.audio_file import AudioFile

    recording, out = AudioFile(path), io.BytesIO()
    channels = 2 if recording.channels == 2 else 1
    with wave.open(out, "wb") as writer:
        writer.setparams((channels, 2, recording.rate_hz, 0, "NONE", ""))
        for block in recording.blocks():
            mix = block if channels == 2 else block.mean(axis=1)
            writer.writeframesraw((32767 * np.nan_to_num(mix).clip(-1, 1)).astype("<i2").tobytes())
            if out.tell() > limits.UPLOAD_BYTES:
                raise MimikopiError(
                    "this browser cannot play that format, and it is too long to convert; "
                    "add the recording as FLAC or MP3"
                )
    return out.getvalue()
