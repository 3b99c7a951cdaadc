"""/calibrate, and set-ups through /save, /load and --config."""

import tracemalloc
from pathlib import Path

import numpy as np
import pytest

from mimikopi.client import CommandError
from mimikopi.daemon.services.setups import Setup, read_setup, setup_text
from mimikopi.errors import MimikopiError
from mimikopi.settings import Settings
from support.daemon import at, receive_until
from support.tones import RATE_HZ, at_times, knock, line

FIXTURES = Path(__file__).parent / "fixtures"
SOUNDS = {"wood": (900, 3000, 0.02), "pot": (300, 900, 0.05)}
PLAYED = at_times([(0.3, knock(7, *SOUNDS["wood"])), (1, knock(8, *SOUNDS["pot"]))])
SETTINGS = {"gate": -40, "keymap": "pot=70", "velocity_high": 99, "adapt": "off"}


def struck(client, name):
    return [(piece, key) for _, piece, key, _, _ in at("/hit", client.audio(name, PLAYED))]


def value(client, name, key):
    return client.call("/get", name, key)[-1].arguments[2:]


def test_calibration_sets_the_gate_above_the_band(daemon):
    client = daemon.client(tcp=True)
    client.open("voice", "melody", rate=RATE_HZ)
    band = 0.02 * line([48, 50, 52, 53])
    client.send("/calibrate", "voice", 2)
    replies = client.audio("voice", band)
    assert at("/value", replies) == [
        ("voice", "gate", round(20 * np.log10(np.abs(band).max()) + 6))
    ]
    assert at("/done", replies) == [("voice", "calibrate")] and at("/note", replies)
    notes = at("/note", client.audio("voice", np.concatenate([band, line([60])])))
    assert [key for _, _, key, velocity, _ in notes if velocity] == [60]


def test_calibration_says_when_it_cannot_finish(client):
    client.open("kit", "drums")
    with pytest.raises(CommandError, match=r"0\.1 to 60 seconds"):
        client.call("/calibrate", "kit", 0)
    client.send("/calibrate", "kit")
    client.send("/close", "kit")
    assert "closed" in receive_until(client, "/error", "kit", "calibrate")[-1].arguments[2]


def test_a_saved_setup_comes_back_by_load_and_by_config(start_daemon, tmp_path):
    client, path = start_daemon().client(tcp=True), tmp_path / "stage.toml"
    client.open("kit", "drums", rate=RATE_HZ, adapt="off")
    for label, sound in SOUNDS.items():
        client.call("/learn", "kit", label)
        client.audio("kit", at_times((0.3 + n, knock(n, *sound)) for n in range(3)))
    client.call("/learn/stop", "kit")
    client.set("kit", **SETTINGS)
    for _ in range(2):  # it may replace its own file
        assert at("/file", client.call("/save", "kit", path)) == [("kit", str(path))]
    client.open("open", "drums", rate=RATE_HZ, sensitivity=0.1)
    client.call("/load", "open", path)
    client.call("/load", "new", path)
    from_config = start_daemon("--config", path).client(tcp=True)
    from_config.call("/subscribe", "kit")
    for asker, name in ((client, "open"), (client, "new"), (from_config, "kit")):
        assert struck(asker, name) == [("wood", 60), ("pot", 70)]
        assert [value(asker, name, key) for key in ("gate", "sensitivity")] == [(-40,), (0.5,)]


def test_a_version_2_setup_opens_whole(daemon):
    client = daemon.client(tcp=True)
    client.call("/load", "kit", FIXTURES / "version-2.toml")
    assert struck(client, "kit") == [("wood", 60), ("pot", 70)]
    stored = [value(client, "kit", key) for key in (*SETTINGS, "learned")]
    assert stored == [(-40,), ("pot=70",), (99,), (0,), ("wood", "pot")]


def test_a_setup_holds_the_instruments_that_came_from_files(daemon, tmp_path):
    client, copy = daemon.client(), tmp_path / "my.instrument"
    copy.write_bytes(
        (Path(__file__).parents[2] / "analysis/fixtures/version-1.instrument").read_bytes()
    )
    client.open("band", "parts", part=[copy, "piano"], scale="D minor")
    client.call("/save", "band", tmp_path / "a.toml")
    copy.unlink()
    client.call("/load", "again", tmp_path / "a.toml")
    for key in ("parts", "scale"):
        assert value(client, "again", key) == value(client, "band", key)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("version = 3", "newer mimikopi"),
        ("", "no stream called kit"),
        ("[streams.a]\nmode='melody'\nsource='osc'", "set-up of melody, not drums"),
        ("[streams.a]\nmode='drums'\nsource='osc'\nlearned=['?']", "damaged"),
        ("[streams.a]\nmode='drums'\nsource='osc'\nhold_pad='spoon'", "nothing called"),
        ("[streams.a]\nmode='drums'\nsource='osc'\ngate=-9\nlearned=['AAAA']", "damaged"),
    ],
)
def test_a_bad_setup_changes_nothing(daemon, tmp_path, text, words):
    client, path = daemon.client(), tmp_path / "a.toml"
    path.write_text(text)
    client.open("kit", "drums", gate=-50)
    with pytest.raises(CommandError, match=words):
        client.call("/load", "kit", path)
    assert value(client, "kit", "gate") == (-50,)


def test_save_spares_other_toml_files_and_load_stays_in_the_folder(start_daemon, tmp_path):
    (folder := tmp_path / "shared").mkdir()
    (tmp_path / "secret.kit").touch()
    (folder / "a.toml").write_text("[streams.a]\nmode='drums'\nsource='osc'\nkit='../secret.kit'")
    client = start_daemon("--folder", folder).client()
    client.open("kit", "drums")
    with pytest.raises(CommandError, match="may not be mimikopi's"):
        client.call("/save", "kit", "a.toml")
    for name in ("kit", "other"):
        with pytest.raises(CommandError, match="outside the daemon's folder"):
            client.call("/load", name, "a.toml")


def test_a_long_line_costs_no_more_for_a_line_typed_above_the_heading(tmp_path):
    path, sounds = tmp_path / "a.toml", bytes(300_000)
    path.write_bytes(
        b"# mine\n" + setup_text(Setup("a", "drums", "osc", Settings(), learned=(sounds,)))
    )
    tracemalloc.start()
    try:
        assert read_setup(path, "a").learned == (sounds,)
        path.write_bytes(path.read_bytes().replace(b'AAAA"', b'AAAA" oops'))
        with pytest.raises(MimikopiError, match="not valid TOML"):
            read_setup(path, "a")
        assert tracemalloc.get_traced_memory()[1] < 10 * path.stat().st_size
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("words", [("/load", "kit", "slow.toml"), ("/save", "kit", "slow.kit")])
def test_a_slow_disk_holds_up_later_commands_but_no_audio(start_daemon, tmp_path, words):
    daemon = start_daemon(probe=True, PROBE_SLOW_DISK=str(tmp_path / "ready"))
    (daemon.folder / "slow.toml").write_text("[streams.a]\nmode='drums'\nsource='osc'\ngate=-9")
    player, asker, stroke = daemon.client(), daemon.client(), np.float32([0, 1, 0])
    player.open("kit", "drums")
    player.call("/learn", "kit", "snare")
    player.audio("kit", stroke)
    player.call("/learn/stop", "kit")
    asker.send(*words)
    asker.send("/set", "kit", "gate", -30)
    asker.call("/ping")
    assert len(at("/hit", player.audio("kit", stroke))) == 1
    assert value(player, "kit", "gate") == ("off",)
    (tmp_path / "ready").touch()
    done = at("/done", receive_until(asker, "/done", "kit", "set"))
    assert done == [("kit", words[0][1:]), ("kit", "set")] and value(player, "kit", "gate") == (
        -30,
    )


def test_audio_that_follows_a_load_over_tcp_is_heard_with_it(daemon):
    client = daemon.client(tcp=True)
    client.open("kit", "drums", rate=RATE_HZ)
    client.send("/load", "kit", FIXTURES / "version-2.toml")
    assert struck(client, "kit") == [("wood", 60), ("pot", 70)]


def test_parts_takes_a_new_lookahead_and_keeps_its_instruments(daemon):
    client = daemon.client(tcp=True)
    instrument = Path(__file__).parents[2] / "analysis/fixtures/version-1.instrument"
    client.open("band", "parts", rate=RATE_HZ, part=instrument)
    client.call("/learn", "band", "whistle")
    client.audio("band", line([72, 74, 76, 77, 79, 81, 83, 84]))
    client.call("/learn/stop", "band")
    before = [value(client, "band", key) for key in ("parts", "learned", "longest_delay_ms")]
    client.set("band", lookahead=500)
    after = [value(client, "band", key) for key in ("parts", "learned", "longest_delay_ms")]
    assert after[:2] == before[:2] and after[1] == ("whistle",) and after[2] > before[2]
