"""Takes made by hand, and a MIDI file read back."""

from typing import NamedTuple

import mido

from mimikopi.events import Hit, Mute, NoteOff, NoteOn
from mimikopi.outputs.write import write_take
from mimikopi.settings import parse_settings
from mimikopi.take import Take

RATE_HZ = 44100
DRUM_KEYS = {"kick": 36, "snare": 38, "hihat_closed": 42, "hihat_open": 46, "crash": 49}


def at(time_s):
    return round(time_s * RATE_HZ)


def note(start_s, end_s, key, part="notes", velocity=90):
    return [NoteOn(at(start_s), part, key, velocity), NoteOff(at(end_s), part, key)]


def hit(time_s, piece, velocity=100, rings_s=0.2):
    key = DRUM_KEYS.get(piece, 60)
    mute = [Mute(at(time_s + rings_s), piece, key)] if piece == "hihat_open" else []
    return [Hit(at(time_s), piece, key, velocity), *mute]


def take_of(mode, groups, parts=()):
    events = sorted((event for group in groups for event in group), key=lambda e: e.sample)
    return Take(mode, RATE_HZ, events, max([0, *(e.sample for e in events)]) + at(0.5), parts)


def written(take, path, audio_path=None, **settings):
    write_take(take, path, parse_settings(take.mode, settings.items()), audio_path)
    return path


class Played(NamedTuple):
    start_s: float
    end_s: float
    start_beat: float
    end_beat: float
    key: int
    channel: int
    velocity: int


def played(path):
    """The file's notes as a player's clock finds them. Each must end, and only once."""
    midi = mido.MidiFile(path)
    notes, sounding = [], {}
    time_s, ticks, beat_us = 0.0, 0, 500000
    for message in mido.merge_tracks(midi.tracks):
        time_s += mido.tick2second(message.time, midi.ticks_per_beat, beat_us)
        ticks += message.time
        beat = ticks / midi.ticks_per_beat
        if message.type == "set_tempo":
            beat_us = message.tempo
        elif message.type == "note_on":
            assert (message.note, message.channel) not in sounding
            sounding[message.note, message.channel] = time_s, beat, message.velocity
        elif message.type == "note_off":
            start_s, start_beat, velocity = sounding.pop(place := (message.note, message.channel))
            notes.append(Played(start_s, time_s, start_beat, beat, *place, velocity))
    assert not sounding
    return sorted(notes, key=lambda note: (note.start_s, note.key))


def messages_of(path, kind):
    return [m for track in mido.MidiFile(path).tracks for m in track if m.type == kind]
