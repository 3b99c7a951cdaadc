"""[mimikopi~] and [mimikopi] in headless Pd, against the real daemon."""

import subprocess
from collections import Counter

import numpy as np
import pytest

from patches import sounds
from patches.pd_bench import HEADLESS, PD_FOLDER, Bench, escaped, patch_of
from support.programs import require, wait_for


@pytest.fixture
def bench(tmp_path, cleanup):
    def start(port, *boxes, folder=tmp_path):
        cords = " ".join(f"0>{n}" for n, box in enumerate(boxes, 1) if box.startswith("mimikopi~"))
        started = Bench(folder, patch_of("mimikopi.input~", *boxes, cords=cords), port)
        cleanup.callback(started.stop)
        return started

    return start


def streams(daemon):
    return {name: row for name, row in daemon.client().status().items() if name != "-"}


def unended(notes):
    sounding = Counter()
    for key, velocity, channel in notes:
        sounding[key, channel] = velocity
    return +sounding


@pytest.mark.parametrize("path", sorted(PD_FOLDER.rglob("*.pd")), ids=lambda path: path.stem)
def test_each_patch_loads_in_vanilla_pd_without_a_word(path):
    command = [require("pd", "puredata"), *HEADLESS, "-nostdpath", "-noloadbang", "-open", path]
    result = subprocess.run([*command, "-send", "pd quit"], capture_output=True, text=True)
    assert result.stderr == ""


def test_two_copies_hear_the_same_signal_each_in_its_own_mode(daemon, bench, tmp_path):
    (drums, hits), (melody, notes) = sounds.drums(), sounds.melody()
    pd = bench(daemon.port, "mimikopi~ drums", "mimikopi~ melody lowest C3")
    pd.wait("status", "open", 1), pd.wait("status1", "open", 1)
    pd.play(sounds.as_file(tmp_path / "my take.wav", np.concatenate([drums, melody])))
    wait_for(lambda: min(row["time_s"] for row in streams(daemon).values()) > 8, "the end")
    assert [row["lost_blocks"] for row in streams(daemon).values()] == [0, 0]
    pd.send("mimikopi0", "close"), pd.send("mimikopi1", "close")
    pd.wait("status", "done", "close"), pd.wait("status1", "done", "close")

    for piece, key in (("kick", 36), ("snare", 38)):
        found_s = [time_s for _, time_s in pd.printed("hits", piece, key) if time_s < 3.8]
        assert sounds.share_found(sounds.times_of(hits, piece), found_s) >= 0.8
    assert {channel for *_, channel in pd.printed("notes")} == {10}
    assert len(pd.printed("notes")) == 2 * len(pd.printed("hits"))
    keys = [key for key, velocity, _ in pd.printed("notes1") if velocity]
    assert sounds.holds_in_order(keys, [note.key for note in notes])
    assert {channel for *_, channel in pd.printed("notes1")} == {1}
    assert not unended(pd.printed("notes1")) and not pd.printed("hits1")
    assert pd.printed("expression1", "bend", "melody") and pd.printed("expression1", "note")


def test_it_comes_back_after_a_restart_with_its_settings_and_no_note_hangs(
    start_daemon, bench, tmp_path
):
    first = start_daemon()
    pd = bench(first.port, "mimikopi~ melody highest 100")
    for message in ("set sensitivity 0.9", "set lowest 40", "set sensitivity 0.625"):
        pd.send("mimikopi0", message)
    pd.wait("status", "open", 1)
    tone = 0.3 * np.sin(2 * np.pi * 440 * np.arange(60 * 48000) / 48000)
    pd.play(sounds.as_file(tmp_path / "tone.wav", tone))
    pd.wait("notes", 69)
    first.process.kill()
    pd.wait("status", "connected", 0)
    assert pd.wait("notes", 69, 0) and not unended(pd.printed("notes"))
    assert "mimikopi serve" in pd.console

    second = start_daemon("--port", first.port)
    pd.wait("status", "done", "open", count=2)
    for key, value in (("sensitivity", 0.625), ("lowest", 40), ("highest", 100)):
        pd.send("mimikopi0", f"get {key}")
        assert pd.wait("status", "value", key) == [[value]]
    wait_for(lambda: unended(pd.printed("notes")), "the note again")
    pd.send("pd", "dsp 0")
    wait_for(lambda: not unended(pd.printed("notes")), "its end")
    assert len(streams(second)) == 1


def test_a_stream_that_vanishes_is_opened_again_and_can_change_mode(daemon, bench):
    pd = bench(daemon.port, "mimikopi~ drums")
    pd.wait("status", "open", 1)
    daemon.client().close(*streams(daemon))
    pd.wait("status", "done", "open", count=2)
    pd.send("mimikopi0", "open notes split on")
    pd.wait("status", "done", "open", count=3)
    assert [row["mode"] for row in streams(daemon).values()] == ["notes"]
    assert not pd.printed("status", "error")


def test_a_mistake_is_told_once_and_can_be_mended(daemon, bench):
    pd = bench(daemon.port, "mimikopi~ drumz", "mimikopi~ drums level on")
    pd.send("pd", "dsp 1")
    pd.wait("status1", "level", count=40)  # two seconds, or four more tries
    ((message,),) = pd.printed("status", "error", "open")
    assert "did you mean drums" in message
    pd.send("mimikopi0", "open drums")
    assert pd.wait("status", "open", 1)


def test_a_named_stream_replaces_its_namesake_from_another_run_of_pd(daemon, bench, tmp_path):
    path = sounds.as_file(tmp_path / "tune.wav", sounds.melody()[0])
    daemon.client().open("room", "drums", f"file:{path}")
    pd = bench(daemon.port, f"mimikopi melody file:{escaped(path)} name room")
    assert pd.wait("notes", sounds.melody()[1][0].key)
    assert {name: row["mode"] for name, row in streams(daemon).items()} == {"room": "melody"}
    pd.send("mimikopi0", f"save {escaped(tmp_path / 'a take.mid')}")
    assert pd.wait("status", "smf") == [[str(tmp_path / "a take.mid")]]


def test_two_programs_with_the_same_patch_do_not_clash(daemon, bench, tmp_path):
    for name in "ab":
        (tmp_path / name).mkdir()
        bench(daemon.port, "mimikopi~ drums", folder=tmp_path / name).wait("status", "open", 1)
    assert len(streams(daemon)) == 2


def test_the_control_twin_hears_jack(jack_server, daemon, bench):
    pd = bench(daemon.port, "mimikopi drums jack name bus level on")
    assert pd.wait("status", "level", count=3)
    assert streams(daemon)["bus"]["source"] == "jack"
