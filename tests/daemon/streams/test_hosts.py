"""What a plug-in needs of the daemon: /midi, /skip, /position, clips, and an end when idle."""

import os
from fractions import Fraction

import mido
import numpy as np
import pytest

from mimikopi.client import CommandError
from mimikopi.outputs.sheet import make_sheet
from mimikopi.settings import Settings
from mimikopi.takes.journal_format import read_journal
from support.daemon import at
from support.programs import PATIENCE_S
from support.takes import played, written

RATE_HZ = 48000


def pulses(frames, length=RATE_HZ):
    audio = np.zeros(length, np.float32)
    for frame in frames:
        audio[frame : frame + 100] = 1
    return audio


def test_midi_events_carry_their_own_frames(client):
    client.open("kit", "drums", osc_midi=1, hit_length=50, midi_channel=2)
    messages = client.audio("kit", pulses([1000, 2000, 9000])) + client.close("kit")
    on, off = ("kit", 0x91, 38, 100), ("kit", 0x81, 38, 0)
    frames = zip([on, off] * 3, (1000, 2000, 2000, 4400, 9000, 11400), strict=True)
    assert at("/midi", messages) == [(*message, frame) for message, frame in frames]


def test_a_skip_ends_the_notes_and_moves_the_clock(client):
    client.open("tune", "melody")
    messages = client.audio("tune", np.ones(RATE_HZ, np.float32)) + client.call(
        "/skip", "tune", 24000
    )
    messages += client.audio("tune", pulses([0])) + client.sync()
    assert [note[3:] for note in at("/note", messages)][:3] == [(100, 0), (0, 1), (100, 1.5)]
    assert not at("/midi", messages)


@pytest.mark.parametrize(
    "words",
    [("/skip", -1), ("/skip", 1 << 30), ("/position", 0, "4/4", 0), ("/position", 90, "4/5", 0)],
)
def test_a_place_that_cannot_be_is_refused(client, words):
    client.open("kit", "drums")
    with pytest.raises(CommandError, match=" is from "):
        client.call(words[0], "kit", *words[1:])


def test_every_pass_of_a_take_lies_on_the_hosts_beats(probe, client):
    client.open("kit", "drums")
    # Tempo, quarters since the bar line at the start, and frames. A hit falls on each bar line.
    for tempo_bpm, quarters, frames in ((120, 1.5, 250_000), (90, 0.25, 170_000), (90, 3, 200_000)):
        client.call("/position", "kit", tempo_bpm, "4/4", quarters)
        client.audio("kit", pulses([round((4 - quarters) * 60 / tempo_bpm * RATE_HZ)], frames))
    client.call("/save", "kit", "passes.mid")
    midi, tick, bars = mido.MidiFile(probe.folder / "passes.mid"), 0, []
    bar_ticks, first_bar = 4 * midi.ticks_per_beat, 0
    for message in midi.merged_track:
        tick += message.time
        if message.type == "time_signature":
            first_bar = tick
        if message.type == "note_on":
            bars.append((tick - first_bar) / bar_ticks)
    assert len(bars) == 3 and bars == pytest.approx(np.round(bars), abs=0.002)


def test_a_daemon_that_is_told_to_stops_once_its_clients_have_gone(start_daemon):
    daemon = start_daemon("--stop-when-idle", 2)
    client = daemon.client(tcp=True)
    client.open("kit", "drums")
    assert client.receive(3) is None and daemon.process.poll() is None
    client.close("kit")
    client.disconnect()
    assert daemon.process.wait(PATIENCE_S) == 0


@pytest.mark.parametrize(
    "meters", [("4/4", "7/8"), ("3/4", "3/16"), ("6/8", "1/8"), ("2/2", "13/4")]
)
def test_a_take_changes_its_meter_with_the_host(probe, client, meters):
    client.open("kit", "drums")
    bar_lines_s, time_s = [], 0
    for meter in meters:
        bar_s = 2 * float(Fraction(meter))
        client.call("/position", "kit", 120, meter, 0)
        bar_frames = round(bar_s * RATE_HZ)
        client.audio("kit", pulses([0, bar_frames, 2 * bar_frames], 3 * bar_frames))
        bar_lines_s += [time_s + n * bar_s for n in range(3)]
        time_s += 3 * bar_s
    client.call("/close", "kit")
    take = read_journal(max(probe.takes.glob("*.take"), key=os.path.getmtime).read_bytes(), "").take
    assert make_sheet(take, Settings()).downbeats_s[:6] == pytest.approx(bar_lines_s, abs=1e-4)
    score = written(take, probe.folder / "a.musicxml").read_text(encoding="utf-8")
    assert f"<beats>{meters[1].partition('/')[0]}</beats>" in score


def test_a_stretch_of_a_take_begins_on_the_hosts_bar_line(probe, client):
    client.open("kit", "drums")
    client.call("/position", "kit", 140, "4/4", 0)
    client.audio("kit", pulses([0, 20000, RATE_HZ - 500]))
    client.call("/position", "kit", 120, "3/4", 2)
    client.audio("kit", pulses([12000, 24000, 47000]))
    client.call("/save", "kit", "pass.mid", "start", 1, "end", 1.9)
    beats = [note.start_beat for note in played(probe.folder / "pass.mid")]
    assert beats == pytest.approx([2, 2.5, 3], abs=0.002)


def test_clear_begins_a_take_and_the_old_one_can_be_saved_and_recovered(probe, client):
    client.open("kit", "drums", quantize="off")
    client.audio("kit", pulses([12000, 36000]))
    client.call("/clear", "kit")
    heard = client.audio("kit", pulses([24000], 4 * RATE_HZ))
    assert [hit[-1] for hit in at("/hit", heard)] == [1.5]
    assert client.call("/get", "kit", "take_start_s")[-1].arguments[2:] == (1,)
    client.call("/save", "kit", "new.mid")
    client.call("/save", "kit", "old.mid", "drums", "tempo", 60)
    assert [note.start_s for note in played(probe.folder / "new.mid")] == [0.5]
    assert [note.start_beat for note in played(probe.folder / "old.mid")] == [0.25, 0.75]
    client.close("kit")
    kept = (read_journal(path.read_bytes(), "it").take for path in probe.takes.glob("*.take"))
    samples = {tuple(event.sample for event in take.events) for take in kept}
    assert {(12000, 36000), (24000,)} <= samples


def test_a_note_that_sounds_across_clear_stays_in_the_old_take(probe, client):
    client.open("tune", "melody")
    client.audio("tune", np.ones(RATE_HZ, np.float32))
    client.call("/clear", "tune")
    client.audio("tune", np.concatenate([np.ones(RATE_HZ, np.float32), pulses([24000])]))
    for name, words, starts_s in (("new.mid", (), [1.5]), ("old.mid", ("melody",), [0])):
        client.call("/save", "tune", name, *words)
        assert [note.start_s for note in played(probe.folder / name)] == starts_s


@pytest.mark.parametrize(
    ("words", "why"),
    [
        (("my", "take.mid"), "too many arguments"),
        (("a.mid", "sensitivity", 1), "a setting for listening"),
        (("a.toml", "tempo", 90), "settings go with a take"),
        (("a.mid", "tempo", 9), "20 to 400"),
    ],
)
def test_save_refuses_settings_that_it_cannot_use(client, words, why):
    client.open("kit", "drums")
    with pytest.raises(CommandError, match=why):
        client.call("/save", "kit", *words)
