"""Audio for the probe analyser, and reading what comes back."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import mido
import numpy as np

from mimikopi.client import Message
from mimikopi.demo_piece import Stem
from support.daemon import at

RATE_HZ = 48000


def pulses(frames: int, starts: Iterable[int], width: int = 10) -> np.ndarray:
    audio = np.zeros(frames, np.float32)
    for start in starts:
        audio[start : start + width] = 0.75
    return audio


def blob(audio: np.ndarray) -> bytes:
    return audio.astype(">f4").tobytes()


def hit_samples(messages: list[Message]) -> list[int]:
    return [round(time_s * RATE_HZ) for *_, time_s in at("/hit", messages)]


def note_edges(messages: list[Message]) -> list[tuple[bool, int]]:
    """Whether each /note starts one, and its sample."""
    return [(speed > 0, round(time_s * RATE_HZ)) for *_, speed, time_s in at("/note", messages)]


def smf_edges(path: Path | str) -> list[tuple[bool, float]]:
    """Whether each note message in a MIDI file starts one, and its time in seconds."""
    edges, time_s = [], 0.0
    for message in mido.MidiFile(path):
        time_s += message.time
        if message.type in ("note_on", "note_off"):
            edges.append((message.type == "note_on" and message.velocity > 0, time_s))
    return edges


def smf_onsets_s(path: Path | str) -> list[float]:
    return [time_s for starts, time_s in smf_edges(path) if starts]


def bundle(*elements: bytes, time_tag: int = 1) -> bytes:
    sized = (len(element).to_bytes(4, "big") + element for element in elements)
    return b"#bundle\0" + time_tag.to_bytes(8, "big") + b"".join(sized)


def drum_f(stem: Stem, heard: list[tuple[int, float]]) -> float:
    """The F-measure of (key, seconds) within 30 ms, wherever in them the piece began."""
    found = max(
        sum(
            any(key == s.key and abs(time_s - shift_s - s.time_s) < 0.03 for key, time_s in heard)
            for s in stem.sounds
        )
        for shift_s in (time_s - stem.sounds[0].time_s for _, time_s in heard[:8])
    )
    return 2 * found / (len(heard) + len(stem.sounds))
