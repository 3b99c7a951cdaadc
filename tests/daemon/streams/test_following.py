"""Following a drummer: /beat, the take's grid, MIDI clock through a real jackd, and Link."""

import json
import subprocess
import sys

import numpy as np
import pytest

from mimikopi.client import CommandError
from support.daemon import at, environment
from support.drum_sounds import RATE_HZ, hihat, kick, snare
from support.drummer import COUNT_IN, CRASHED, FILL, REST, ROCK, drumming
from support.programs import require, wait_for
from support.takes import messages_of, played
from support.tones import at_times, tone

PHRASE = [CRASHED, ROCK, ROCK, FILL]


def follow(client, audio, name="kit"):
    """Rows of place, BPM and time, each of which came before its time."""
    rows, block = [], RATE_HZ // 50
    start_s = client.status()[name]["time_s"]
    for first in range(0, len(audio), block):
        for _, *beat in at("/beat", client.audio(name, audio[first : first + block])):
            assert beat[2] >= start_s + (first + block) / RATE_HZ - 1e-3
            rows.append(beat)
    return np.array(rows).reshape(-1, 3)


def rest(client, seconds):
    return follow(client, np.zeros(round(seconds * RATE_HZ), np.float32))


def test_from_a_count_in_through_a_fill_and_a_break_until_the_band_stops(daemon):
    client = daemon.client(tcp=True)
    client.open("kit", "drums", rate=RATE_HZ, follow="on", ignore="kick")
    bars = [COUNT_IN, *PHRASE, CRASHED, REST, *PHRASE[:2]]
    audio, beats_s = drumming(bars, [116, 116, 123, 123, 123], length_s=25)
    places, tempi_bpm, times_s = follow(client, audio).T
    assert times_s[: len(beats_s) - 4] == pytest.approx(beats_s[4:], abs=0.04)
    assert places.tolist() == [1 + beat % 4 for beat in range(len(places))]
    assert (tempi_bpm[0], tempi_bpm[-1]) == pytest.approx((116, 123), abs=1.5)
    assert times_s[-1] < beats_s[-1] + 5 and client.status()["kit"]["followed_bpm"] == 0

    client.call("/save", "kit", "take.mid")
    snares = [n.start_beat for n in played(daemon.folder / "take.mid") if n.key == 38]
    lead = sum(
        m.numerator * 4 / m.denominator
        for m in messages_of(daemon.folder / "take.mid", "time_signature")[:-1]
    )
    assert (np.array(snares[-4:]) - lead) % 4 == pytest.approx([1, 3, 1, 3], abs=0.08)


def test_from_nothing_it_locks_and_keeps_its_level_through_half_time_and_double_time(daemon):
    half = {kick: (0,), snare: (2,), hihat: (0, 1, 2, 3)}
    double = {kick: (0, 1, 2, 3), snare: (0.5, 1.5, 2.5, 3.5), hihat: np.arange(8) / 2}
    audio, beats_s = drumming([*PHRASE, *[half] * 4, *[double] * 4], [108])
    client = daemon.client(tcp=True)
    client.open("kit", "drums", rate=RATE_HZ, follow="on")
    _, _, times_s = follow(client, audio[: round(beats_s[-1] * RATE_HZ)]).T
    assert times_s[0] < 5.5
    assert times_s == pytest.approx(
        beats_s[np.abs(beats_s - times_s[0]).argmin() :][: len(times_s)], abs=0.03
    )


def test_it_follows_notes_too(daemon):
    struck = [
        (0.5 + 0.55 * beat, tone(root + step, 0.45, level=0.06, decay_s=0.5))
        for beat, root in enumerate(np.repeat([48, 53, 55, 48, 45, 53, 55, 48], 3))
        for step in ((12, 16, 19) if beat % 3 else (-12,))
    ]
    client = daemon.client(tcp=True)
    client.open("kit", "notes", follow="on", tempo=105, meter="3/4", rate=RATE_HZ)
    places, _, times_s = follow(client, at_times(struck))[-9:].T
    beats = (times_s - 0.5) / 0.55
    assert beats == pytest.approx(np.round(beats), abs=0.08)
    assert places.tolist() == (np.round(beats) % 3 + 1).tolist()


def test_taps_start_it_hold_keeps_it_and_downbeat_moves_the_bar(client):
    client.open("kit", "drums", rate=RATE_HZ)
    with pytest.raises(CommandError, match="follow on"):
        client.call("/tap", "kit")
    client.set("kit", follow="on")
    with pytest.raises(CommandError, match="no beat yet"):
        client.call("/downbeat", "kit")
    for _ in range(4):
        beats = rest(client, 0.6)
        client.call("/tap", "kit")
    assert beats[-1] == pytest.approx([4, 100, 2.4], abs=0.01)
    client.set("kit", follow="hold")
    beats = rest(client, 12.06)
    assert beats[:, 2] == pytest.approx(3 + 0.6 * np.arange(20), abs=0.01)
    assert beats[:, 0].tolist() == [1, 2, 3, 4] * 5
    client.call("/downbeat", "kit")
    assert rest(client, 2.4)[:, 0].tolist() == [2, 3, 4, 1]
    client.set("kit", follow="on")
    assert 8 <= len(rest(client, 12)) <= 10


def test_pads_are_the_players_overrides(daemon):
    client = daemon.client(tcp=True)
    with pytest.raises(CommandError, match="nothing called"):
        client.open("kit", "drums", hold_pad="spoon")
    client.open(
        "kit", "drums", rate=RATE_HZ, follow="on", tempo=120, downbeat_pad="kick", hold_pad="snare"
    )
    beats = follow(client, drumming([{kick: (0,)}, {snare: (1.3,)}], [120], length_s=12)[0])
    assert client.call("/get", "kit", "follow")[-1].arguments[2] == "hold"
    assert beats[:, 2] == pytest.approx(1 + 0.5 * np.arange(len(beats)), abs=0.015)
    assert beats[:4, 0].tolist() == [2, 3, 4, 1] and len(beats) > 20


def test_the_clock_starts_on_a_downbeat_and_loses_no_tick(recorder, midi_daemon):
    client = midi_daemon.client(tcp=True)
    client.open("kit", "drums", rate=RATE_HZ, clock="on")
    with pytest.raises(CommandError, match="another stream sends the clock"):
        client.open("second", "drums", clock="on")
    for _ in range(4):
        rest(client, 0.5)
        client.call("/tap", "kit")
    client.set("kit", follow="hold")
    first = rest(client, 4.52)
    client.set("kit", tempo=140)
    rest(client, 60 / 140)
    client.call("/downbeat", "kit")
    second = rest(client, 4)
    client.close("kit")
    wait_for(lambda: len(recorder.messages("stop")) == 2, "the end")
    messages = recorder.messages()
    marks = [at for at, message in enumerate(messages) if message.type != "clock"]
    kinds = [messages[at].type for at in marks]
    assert kinds == ["songpos", "start", "stop", "songpos", "continue", "stop"]
    # The tenth beat has become a downbeat, which the receiver learns a bar later.
    assert (first[0, 0], len(first), second[3, 0]) == (1, 9, 1)
    assert marks[2] - marks[1] - 1 == 24 * 13
    assert [messages[marks[at]].pos for at in (0, 3)] == [0, 48]
    client.open("second", "drums", clock="on")


def test_link_leads_a_second_peer(tmp_path):
    pytest.importorskip("link")
    # Link finds its peers by multicast, so all of this runs in a network namespace of its own.
    alone = [require("unshare", "util-linux"), "--net", "--map-root-user"]
    require("ip", "iproute2")
    if subprocess.run([*alone, "true"], capture_output=True).returncode:
        pytest.skip("no network namespace can be made here")
    command = [*alone, sys.executable, "-m", "support.link_stage", tmp_path]
    ran = subprocess.run(command, env=environment(), capture_output=True, text=True, timeout=120)
    assert ran.returncode == 0, ran.stderr
    seen = json.loads(ran.stdout)
    assert (seen["peers"], seen["was_playing"], seen["is_playing"]) == (1, True, False)
    assert seen["tempo_bpm"] == pytest.approx(150, abs=0.05)
    # The audio's pace is only as even as this machine; the benchmark has the milliseconds.
    assert np.median(np.abs(seen["errors_beats"])) < 0.1
