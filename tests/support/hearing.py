"""Runs analysers on arrays, and scores what they hear."""

from __future__ import annotations

from collections import namedtuple

import numpy as np

from mimikopi.analysis import analyse_recording, make_analyser
from mimikopi.analysis.drums.kit import Kit
from mimikopi.events import Hit, NoteOff, NoteOn
from mimikopi.learning.examples import cut_examples, inspect
from mimikopi.outputs.harmony import add_harmony
from mimikopi.settings import parse_settings

TOLERANCE_S = 0.05
Heard = namedtuple("Heard", "time_s name key velocity end_s", defaults=(0, 0.0))


class InMemory:
    def __init__(self, audio, rate_hz):
        self.audio = np.asarray(audio, np.float32).reshape(
            len(audio), *(np.shape(audio)[1:] or [1])
        )
        self.rate_hz, self.channels = rate_hz, self.audio.shape[1]
        self.expected_samples = len(audio)

    def blocks(self):
        return (self.audio[first : first + 32768] for first in range(0, len(self.audio), 32768))


def settings_of(mode, **values):
    lists = {name: v if isinstance(v, list) else [v] for name, v in values.items()}
    return parse_settings(mode, [(name, word) for name in lists for word in lists[name]])


def from_file(mode, audio, rate_hz, **values):
    settings = settings_of(mode, **values)
    take = analyse_recording(mode, settings, InMemory(audio, rate_hz))
    if settings.chords:
        add_harmony(take, settings)
    return take.events


def feed(analyser, audio, block=4096):
    blocks = (audio[first : first + block] for first in range(0, len(audio), block))
    return [event for piece in blocks for event in analyser.process(piece)]


def from_stream(mode, audio, rate_hz, block=4096, **values):
    audio = InMemory(audio, rate_hz).audio
    analyser = make_analyser(mode, settings_of(mode, **values), rate_hz, audio.shape[1])
    return feed(analyser, audio, block) + analyser.flush()


def heard(events, rate_hz):
    """The hits and notes in order of time. Fails unless notes begin and end in turn."""
    found, sounding = [], {}
    for event in events:
        if isinstance(event, Hit):
            found.append(Heard(event.sample / rate_hz, event.piece, event.key, event.velocity))
        elif isinstance(event, NoteOn):
            assert sounding.setdefault((event.part, event.key), event) is event
        elif isinstance(event, NoteOff):
            on = sounding.pop((event.part, event.key))
            assert event.sample > on.sample
            found.append(
                Heard(on.sample / rate_hz, on.part, on.key, on.velocity, event.sample / rate_hz)
            )
    assert not sounding
    return sorted(found)


def pairs(expected, found, same=lambda one: one.name):
    """Each expected sound with the found one that it matches, if any."""
    free, matched = list(found), []
    for one in expected:
        near = [
            f for f in free if abs(f.time_s - one.time_s) <= TOLERANCE_S and same(f) == same(one)
        ]
        if near:
            matched.append((one, min(near, key=lambda f: abs(f.time_s - one.time_s))))
            free.remove(matched[-1][1])
    return matched


def f_measure(expected, found, same=lambda one: one.name):
    return 2 * len(pairs(expected, found, same)) / max(len(expected) + len(found), 1)


def place(timed_audio, length):
    """Mixes (sample, audio) pairs."""
    mix = np.zeros(length, np.float32)
    for start, audio in timed_audio:
        mix[start : start + len(audio)] += audio[: length - start]
    return mix


def kit_from(takes_by_label, rate_hz):
    """Learns each label from its takes, played one after another."""
    kit = Kit()
    for label, takes in takes_by_label.items():
        timed = [(n * rate_hz + 999, take[: rate_hz * 9 // 10]) for n, take in enumerate(takes)]
        recording = InMemory(place(timed, (len(takes) + 1) * rate_hz), rate_hz)
        origin = inspect(label, recording).origin
        kit = kit.with_examples(label, cut_examples(label, recording, origin))
    return kit
