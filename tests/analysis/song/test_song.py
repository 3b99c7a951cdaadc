"""A band of the demo's drums, a bass and chords, with and without a singer."""

import json

import mido
import numpy as np
import pytest
import soundfile

import mimikopi
from mimikopi import demo_piece
from mimikopi.events import Chord
from support.daemon import at
from support.faults import Misheard, errors_in
from support.hearing import Heard, f_measure, from_file, from_stream, heard
from support.tones import RATE_HZ, at_times, tone

BEAT_S = 60 / demo_piece.TEMPO_BPM
BARS = {
    "A:min": (33, 57, 60, 64),
    "F:maj": (29, 53, 57, 60),
    "C:maj": (36, 55, 60, 64),
    "G:maj": (31, 55, 59, 62),
}
BASS = [
    Heard(0.3 + (4 * bar + beat) * BEAT_S, "bass", keys[0])
    for bar, keys in enumerate(BARS.values())
    for beat in range(4)
]
SUNG = [
    Heard(0.3 + 2 * n * BEAT_S, "voice", key)
    for n, key in enumerate([69, 67, 65, 69, 67, 72, 71, 67])
]
KNOWN_FAULTS = {
    "the_voice_has_each_note_from_its_beginning": {
        "from_file": (4, "one note begins late, and one is split"),
        "from_stream": (4, "two notes begin late"),
    }
}
VOWELS_HZ = ((750, 1200, 2800), (400, 2100, 2900), (500, 900, 2700))


def sung(number, key):
    """A vowel that scoops, wavers and drifts, after a breath of noise."""
    harmonics_hz = 440 * 2 ** ((key - 69) / 12) * np.arange(1, 16)
    levels = sum(
        1 / (1 + ((harmonics_hz - hz) / 180) ** 2) / n
        for n, hz in enumerate(VOWELS_HZ[number % 3], 1)
    )
    levels[0] += 0.6

    def pitch(s):
        wavering = 0.35 * np.minimum(s / 0.4, 1) * np.sin(2 * np.pi * 5.5 * s) + 0.08 * np.sin(
            13 * s + number
        )
        return key - 0.8 * np.exp(-s / 0.04) + wavering

    audio = tone(pitch, 1.8 * BEAT_S, levels, 0.14, tremolo=(1.3, 1.5))
    return audio + np.random.default_rng(number).normal(0, 0.002, len(audio)).astype(np.float32)


def band(with_singer=True):
    timed = [(0, 0.4 * demo_piece.drums(RATE_HZ).audio)]
    timed += [
        (n.time_s, tone(n.key, 0.9 * BEAT_S, (1, 0.6, 0.3, 0.1), 0.1, decay_s=0.6)) for n in BASS
    ]
    timed += [
        (
            0.3 + (4 * bar + half) * BEAT_S,
            tone(key, 1.9 * BEAT_S, (1, 0.5, 0.3, 0.15, 0.1), 0.04, decay_s=0.9),
        )
        for bar, keys in enumerate(BARS.values())
        for half in (0, 2)
        for key in keys[1:]
    ]
    timed += [(n.time_s, sung(number, n.key)) for number, n in enumerate(SUNG) if with_singer]
    return at_times(timed)


def of_part(events, name):
    return [note for note in heard(events, RATE_HZ) if note.name == name]


@pytest.mark.parametrize("listen", [from_file, from_stream])
def test_it_gives_the_voice_the_bass_the_drums_and_the_chords(listen):
    audio = band()
    events = listen("song", audio, RATE_HZ)
    assert {note.key for note in of_part(events, "voice")} >= {69, 67}
    assert f_measure(BASS, of_part(events, "bass"), lambda note: note.key) >= 0.85
    assert of_part(events, "other")
    hits = [sound for sound in heard(events, RATE_HZ) if not sound.end_s]
    assert hits == heard(listen("drums", audio, RATE_HZ), RATE_HZ)
    labels = [event.label.rstrip("7") for event in events if isinstance(event, Chord)]
    assert [label for label in dict.fromkeys(labels) if label != "N"] == list(BARS)


@pytest.mark.parametrize("listen", [from_file, from_stream])
def test_the_voice_has_each_note_from_its_beginning(listen):
    notes = of_part(listen("song", band(), RATE_HZ), "voice")
    if f_measure(SUNG, notes, lambda note: note.key) < 0.85:
        raise Misheard(
            *errors_in(*([(n.time_s, n.key) for n in some] for some in (SUNG, notes)), 0.05)
        )


def test_melody_follows_the_singer_of_a_song():
    notes = heard(from_file("melody", band(), RATE_HZ), RATE_HZ)
    assert f_measure(SUNG, notes, lambda note: note.key) >= 0.85


@pytest.mark.parametrize("with_singer", [True, False])
def test_its_files_leave_out_a_voice_that_is_not_there(tmp_path, with_singer):
    soundfile.write(tmp_path / "song.wav", band(with_singer), RATE_HZ)
    result = mimikopi.transcribe("song", tmp_path / "song.wav")
    for suffix in ("mid", "json"):
        result.save(tmp_path / f"song.{suffix}")
    midi = mido.MidiFile(tmp_path / "song.mid")
    assert [track.name for track in midi.tracks[1:]] == ["voice"] * with_singer + [
        "bass",
        "other",
        "drums",
    ]
    assert {m.channel for m in midi.tracks[-1] if m.type == "note_on"} == {9}
    assert len(json.loads((tmp_path / "song.json").read_text())["chords"]) >= len(BARS)


def test_the_daemon_hears_a_song_live_and_as_a_job(daemon):
    client, audio = daemon.client(tcp=True), band()
    soundfile.write(daemon.folder / "song.wav", audio, RATE_HZ)
    client.open("live", "song", rate=RATE_HZ)
    live = client.audio("live", audio) + client.close("live")
    for messages in (live, client.call("/transcribe", "job", "song", "song.wav")):
        assert {note[1] for note in at("/note", messages)} == {"voice", "bass", "other"}
        assert at("/hit", messages) and at("/chord", messages)
