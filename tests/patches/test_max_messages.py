"""The messages that the Max patchers send, against the real daemon; see max_bench.py."""

import numpy as np
import pytest

from patches import sounds
from patches.max_bench import World
from patches.max_files import PACKAGE, read_patcher
from support.drummer import COUNT_IN, ROCK, drumming
from support.takes import played

HITS, NOTES, EXPRESSION, STATUS = range(4)


@pytest.fixture
def load(cleanup):
    def start(name, daemon, **options):
        world = World(read_patcher(next(PACKAGE.rglob(f"*{name}*"))), daemon.port, **options)
        cleanup.callback(world.close)
        world.status("connected", 1)
        return world

    return start


def heard_by(world, name, inlet=0):
    return [message for at, message in world.find(name)[0].heard if at == inlet]


def max_path(path):
    return path.as_posix() if path.drive else f"Macintosh HD:{path}"


def test_drum_replacer_sends_every_sample_and_gets_the_hits(daemon, load):
    world, other = load("drum-replacer.maxpat", daemon), load("drum-replacer.maxpat", daemon)
    world.status("open", 1), other.status("open", 1)
    world.find("flonum")[0].receive(0, [0.5])
    audio, hits = sounds.drums()
    world.play(audio)
    name = next(message[1] for message in world.sent if message[0] == "/open")
    assert [m for m in world.sent if m[0] in ("/open", "/set")] == [
        ["/open", name, "drums", "osc", "rate", 48000],
        ["/set", name, "sensitivity", 0.5],
    ]
    blocks = [message for message in world.sent if message[0] == "/audio"]
    assert [block[2] for block in blocks] == list(range(len(blocks)))
    samples = np.concatenate([block[3:] for block in blocks])
    assert len(audio) - len(samples) < 400 and np.array_equal(samples, audio[: len(samples)])
    kicks_s = [time_s for _, time_s in world.main.outlet(HITS, "kick", 36)]
    assert sounds.share_found(sounds.times_of(hits, "kick"), kicks_s) >= 0.8
    world.wait(lambda: len(heard_by(world, "noteout")) == 2 * len(world.main.outlet(HITS)))
    assert {channel for *_, channel in heard_by(world, "noteout")} == {10}
    other.step()
    assert not other.main.outlet(HITS) and not world.main.outlet(STATUS, "error")


def test_a_restart_keeps_the_settings_and_no_note_hangs(start_daemon, load):
    first = start_daemon()
    world = load("sing-to-a-synth.maxpat", first, rate_hz=44100)
    world.click("set bends on"), world.click("set bends off")
    world.status("open", 1)
    world.play(0.3 * np.sin(2 * np.pi * 440 * np.arange(30000) / 44100))
    assert [(key, channel) for key, _, channel in world.main.outlet(NOTES)] == [(69, 1)]
    assert heard_by(world, "mtof")[-1] == [69] and heard_by(world, "line~")[-1][0] > 0
    first.process.kill()
    world.status("connected", 0)
    assert world.main.outlet(NOTES)[-1] == [69, 0, 1] and heard_by(world, "line~")[-1][0] == 0
    start_daemon("--port", first.port)
    world.status("done", "open", count=2)
    for key, value in (("bends", 0), ("rate", 44100)):
        world.main.receive(1, ["get", key])
        assert world.status("value", key) == [[value]]


def test_learn_a_kit(daemon, load, tmp_path):
    world = load("learn-a-kit.maxpat", daemon)
    world.status("open", 1)
    for label, frequency_hz in (("low", 110), ("high", 1300)):
        world.click(f"learn {label}")
        world.play(sounds.knocks(*[frequency_hz] * 5))
    world.click("learn/stop")
    world.click("name my.kit", max_path(tmp_path / "my table.kit"))
    world.status("done", "save")
    world.click("forget high")
    world.click("prepend set kit", max_path(tmp_path / "my table.kit"))
    world.status("done", "set")
    world.play(sounds.knocks(1300, 110, 1300))
    assert [hit[0] for hit in world.main.outlet(HITS)][-3:] == ["high", "low", "high"]
    assert not world.main.outlet(STATUS, "error")


def test_learning_outlasts_a_change_of_rate(daemon, load):
    world = load("learn-a-kit.maxpat", daemon)
    world.status("open", 1)
    for count, rate_hz in enumerate((44100, 48000), 2):
        if rate_hz == 48000:
            world.click("learn low")
        world.main.receive(1, ["rate", rate_hz])
        world.status("open", 1, count=count)
    world.play(sounds.knocks(110, 110, 110))
    assert world.status("learned", "low", 2)


def test_follow_one_part(daemon, load):
    world = load("follow-one-part.maxpat", daemon)
    world.click("set part clarinet")
    world.status("value", "part", "clarinet")
    audio, notes = sounds.melody()
    world.play(audio)
    followed = {key for key, *_ in world.main.outlet(EXPRESSION, "note", "clarinet")}
    assert len(followed & {note.key for note in notes}) >= 3
    assert {key for key, _, channel in world.main.outlet(NOTES) if channel == 1} == followed


def test_transcribe_a_file(daemon, load, tmp_path):
    world = load("transcribe-a-file.maxpat", daemon)
    audio, notes = sounds.melody()
    path = sounds.as_file(tmp_path / "bümm 音.wav", audio)
    world.click("prepend transcribe melody", max_path(path))
    world.status("done", "transcribe")
    ((written,),) = world.main.outlet(STATUS, "smf")
    assert sounds.holds_in_order([n.key for n in played(written)], [note.key for note in notes])
    assert [written] in [box.shown for box in world.find("message")]
    assert heard_by(world, "slider") and world.find("flonum")[0].shown


def test_piano_roll(daemon, load):
    world = load("piano-roll.maxpat", daemon)
    world.status("open", 1)
    audio, notes = sounds.melody()
    world.play(audio)
    cells = [message for message in heard_by(world, "lcd") if message[0] == "paintrect"]
    orange = [108 - top // 4 for _, _, top, _, _, red, _, blue in cells if red != blue]
    assert sounds.holds_in_order(orange, [note.key for note in notes])
    assert len(cells) > len(orange)


def test_the_help_of_the_signal_object(daemon, load, tmp_path):
    world = load("mimikopi~.maxhelp", daemon)
    world.status("open", 1)
    world.click("open melody")
    world.status("open", 1, count=2)
    for text in ("set sensitivity", "set level", "get lookahead"):
        world.click(text)
    world.play(sounds.melody()[0][:48000])
    world.click("name take.mid", max_path(tmp_path / "take.mid"))
    assert played(world.status("smf")[0][0]) and world.main.outlet(STATUS, "level")
    world.click("close")
    world.status("done", "close", count=2)
    assert list(daemon.client().status()) == ["-"] and not world.main.outlet(STATUS, "error")


def test_the_help_of_the_control_object(daemon, load, tmp_path):
    world = load("mimikopi.maxhelp", daemon)
    world.click("open melody device:")
    world.wait(
        lambda: world.main.outlet(STATUS, "error", "open") or world.main.outlet(STATUS, "open")
    )
    assert ["melody", "device:BlackHole"] in [m[2:] for m in world.sent if m[0] == "/open"]
    path = sounds.as_file(tmp_path / "tune.wav", sounds.melody()[0])
    daemon.client().open("room", "drums", f"file:{path}")
    world.main.receive(0, ["open", "melody", f"file:{max_path(path)}", "name", "room", "port", 7])
    assert heard_by(world, "udpsend") == [["port", 7]]
    world.wait(lambda: world.main.outlet(NOTES))
    assert daemon.client().status()["room"]["mode"] == "melody"
    world.click("panic"), world.click("devices")
    world.status("done", "panic"), world.status("done", "devices")
    world.find("freebang")[0].emit(0, ["bang"])
    world.wait(lambda: list(daemon.client().status()) == ["-"])


def test_the_live_device_plays_its_track_back_as_midi(daemon, load):
    world = load("mimikopi-to-midi.amxd", daemon)
    world.status("open", 1)
    world.find("live.dial")[0].receive(0, [0.625])
    world.find("live.menu")[0].receive(0, [1])
    world.status("open", 1, count=2)
    audio, notes = sounds.melody()
    world.play(audio)
    keys = [key for key, velocity in heard_by(world, "midiformat") if velocity]
    assert sounds.holds_in_order(keys, [note.key for note in notes])
    assert {channel for (channel,) in heard_by(world, "midiformat", 6)} == {1}
    assert 0 < max(abs(bend) for (bend,) in heard_by(world, "midiformat", 5)) <= 1
    world.main.receive(1, ["get", "sensitivity"])
    assert world.status("value", "sensitivity") == [[0.625]]
    assert heard_by(world, "live.comment")[-1] == ["set", "listening"]

    tracks = world.find("umenu")[0]
    assert heard_by(world, "umenu")[-3:] == [
        ["append", "Synth"],
        ["append", "No Output"],
        ["set", 1],
    ]
    tracks.emit(0, [0])
    assert world.script(world.find("js")[0]).evaljs("LiveAPI.values.routing_type.identifier") == 7


def test_the_bass_line_follows_the_drums(daemon, load):
    world = load("bass-follows-drums.maxpat", daemon)
    world.status("open", 1)
    world.play(drumming([COUNT_IN, ROCK, ROCK], [150], rate_hz=sounds.RATE_HZ)[0])
    world.wait(lambda: len(heard_by(world, "noteout")) >= 16)
    assert [round(bpm) for _, bpm, _ in world.main.outlet(STATUS, "cue")[:8]] == pytest.approx(
        [150] * 8, abs=3
    )
    assert {key for (key,) in heard_by(world, "noteout")} == {33, 36, 38}
