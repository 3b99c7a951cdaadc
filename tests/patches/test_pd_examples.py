"""Each example and help patch is played in headless Pd, against the real daemon."""

import re
from contextlib import ExitStack

import numpy as np
import pytest

from mimikopi import demo_piece
from mimikopi.analysis.drums.kit import load_kit
from mimikopi.analysis.drums.pieces import PIECES
from mimikopi.outputs.labels import key_name
from mimikopi.settings import DECLARATIONS
from patches import sounds
from patches.pd_bench import PD_FOLDER, Bench
from support.drummer import COUNT_IN, ROCK, drumming
from support.programs import wait_for
from support.takes import played


@pytest.fixture
def example(daemon, tmp_path, cleanup):
    def start(name, controls=(), displays=()):
        text = (PD_FOLDER / f"{name}.pd").read_text()
        pd = Bench(tmp_path, text, daemon.port, controls, displays)
        cleanup.callback(pd.stop)
        pd.wait("status", "connected", 1)
        return pd

    return start


def asked(pd, key):
    before = len(pd.printed("status", "value", key))
    pd.send("mimikopi0", f"get {key}")
    return pd.wait("status", "value", key, count=before + 1)[-1]


def perform(pd, path, audio):
    """Returns once the daemon has heard all of it."""
    pd.wait("status", "open", 1)
    pd.play(sounds.as_file(path, audio))
    end_s = asked(pd, "time_s")[0] + len(audio) / sounds.RATE_HZ
    wait_for(lambda: asked(pd, "time_s")[0] > end_s, "the end of the audio")


def keys_from_the_speaker(pd):
    return [round(pitch) for level_db, pitch in pd.printed("speaker") if level_db > 60]


def test_drum_replacer(example, tmp_path):
    pd = example("examples/drum-replacer", displays=["route kick"])
    audio, hits = sounds.drums()
    perform(pd, tmp_path / "drums.wav", audio)
    kicks_s = [time_s for *_, time_s in pd.printed("display")]
    assert sounds.share_found(sounds.times_of(hits, "kick"), kicks_s) >= 0.8
    assert 75 < max(level_db for level_db, _ in pd.printed("speaker")) < 100
    wait_for(lambda: pd.printed("speaker")[-1][0] < 30, "the drums to fall silent")


def test_the_bass_line_follows_the_drums(example, tmp_path):
    pd = example("examples/bass-follows-drums", displays=["pipe 0"])
    perform(
        pd, tmp_path / "drums.wav", drumming([COUNT_IN, ROCK], [150], rate_hz=sounds.RATE_HZ)[0]
    )
    assert pd.printed("display")[:6] == [[1], [2], [3], [4], [1], [2]]
    assert {33, 36, 38} <= set(keys_from_the_speaker(pd))


def test_the_replacer_has_a_sound_for_every_piece_and_for_a_learned_one(example):
    pd = example("examples/drum-replacer", ["route kick"])
    pd.send("pd", "dsp 1")
    for piece in (*PIECES, "cajon"):
        wait_for(lambda: pd.wait("speaker")[-1][0] < 30, "silence")
        before = len(pd.printed("speaker"))
        pd.send("click-route-kick", f"{piece} 60 127 0")
        wait_for(lambda b=before: any(db > 55 for db, _ in pd.printed("speaker")[b:]), piece)


def test_the_box_says_what_the_stream_is_doing(example):
    pd = example("examples/learn-a-kit", ["learn low", "learn/stop"])
    steps = (
        ("pd", "dsp 1"),
        ("mimikopi0", "learn low"),
        ("mimikopi0", "learn/stop"),
        ("mimikopi0", "calibrate 60"),
        ("pd", "dsp 0"),
    )
    for count, step in enumerate(steps, 1):
        pd.wait("status", "activity", count=count)
        pd.send(*step)
    said = [word for (word,) in pd.wait("status", "activity", count=6)]
    assert said == ["idle", "listening", "learning", "listening", "calibrating", "idle"]


def test_the_tune_to_try_is_in_tune_though_its_rate_is_not_pds_and_it_stops(example):
    pd = example("examples/sing-to-a-synth", ["set transpose -12"], ["pd name"])
    pd.wait("status", "open", 1)
    pd.click("set transpose -12")
    pd.click("try a tune")
    keys = [note.key - 12 for note in demo_piece.melody().sounds[:4]]
    assert [name for (name,) in pd.wait("display", count=4)[:4]] == list(map(key_name, keys))
    pd.click("stop")
    wait_for(lambda: asked(pd, "level_db") == [-100], "silence")
    assert len(pd.printed("display")) < len(demo_piece.melody().sounds)


@pytest.mark.parametrize(
    "name",
    [
        "pd/mimikopi-help.pd",
        "pd/mimikopi~-help.pd",
        "help/mimikopi.maxhelp",
        "help/mimikopi~.maxhelp",
    ],
)
def test_the_help_lists_every_setting_and_piece(name):
    listed = re.findall(
        r'(?:#X text \d+ \d+ |"text": ")(\w+)[;"]', (PD_FOLDER.parent / name).read_text()
    )
    assert {*DECLARATIONS, *PIECES} <= set(listed)


def test_learn_a_kit(example, tmp_path):
    controls = ["learn low", "learn high", "learn/stop", "save a .kit", "load a .kit"]
    pd = example("examples/learn-a-kit", controls, ["route learned"])
    pd.wait("status", "open", 1)
    for label, frequency_hz in (("low", 110), ("high", 1300)):
        pd.click(f"learn {label}")
        perform(pd, tmp_path / f"{label}.wav", sounds.knocks(*[frequency_hz] * 5))
        assert pd.printed("display", label)[-1][0] >= 4
    pd.click("learn/stop")
    pd.click("save a .kit", choosing=tmp_path / "my table.kit")
    pd.wait("status", "done", "save")
    pd.send("mimikopi0", "open")
    pd.wait("status", "done", "open", count=2)
    pd.click("load a .kit", choosing=tmp_path / "my table.kit")
    pd.wait("status", "done", "set")
    before = len(pd.printed("hits"))
    perform(pd, tmp_path / "both.wav", sounds.knocks(1300, 110, 110, 1300))
    assert [hit[0] for hit in pd.printed("hits")[before:]] == ["high", "low", "low", "high"]


def test_learning_outlasts_the_change_to_pd_s_real_rate_and_a_reopening(example, tmp_path):
    pd = example("examples/learn-a-kit", ["learn low", "learn/stop", "save a .kit"])
    pd.send("mimikopi0", "rate 44100")  # what Pd reports until DSP starts
    pd.wait("status", "open", 1)
    wait_for(lambda: asked(pd, "rate") == [44100], "the first rate")
    pd.click("learn low")
    pd.wait("status", "done", "learn")
    pd.send("pd", "dsp 1")
    wait_for(lambda: asked(pd, "rate") == [48000], "the real rate")
    perform(pd, tmp_path / "low.wav", sounds.knocks(*[110] * 5))
    pd.click("learn/stop")
    pd.wait("status", "done", "learn/stop")
    for message, count in (("open", 1), ("open drums port {}", 0)):
        opened = len(pd.printed("status", "done", "open"))
        pd.send("mimikopi0", message.format(pd.port))
        pd.wait("status", "done", "open", count=opened + 1)
        assert asked(pd, "resume") == [count]
        if count:
            pd.click("save a .kit", choosing=tmp_path / "mykit")
            assert pd.wait("status", "file") == [[str(tmp_path / "mykit.kit")]]
    ((label, examples),) = ((s.label, s.examples) for s in load_kit(tmp_path / "mykit.kit").sounds)
    assert (label, len(examples)) == ("low", 5)


def test_the_same_patch_gets_the_same_midi_channel_in_each_run_of_pd(
    recorder, start_daemon, tmp_path
):
    daemon = start_daemon("--midi-out", f"jack:{recorder.port}")
    text = (PD_FOLDER / "examples" / "sing-to-a-synth.pd").read_text()
    # The rest is what a person takes to open the patch again.
    tone = np.concatenate(
        [np.zeros(2 * 48000), 0.3 * np.sin(np.arange(24000) * 0.0576), [0] * 9600]
    )
    for _ in range(3):
        before = len(recorder.messages("note_on"))
        with ExitStack() as stack:
            pd = Bench(tmp_path, text, daemon.port)
            stack.callback(pd.stop)
            perform(pd, tmp_path / "tone.wav", tone)
        wait_for(lambda before=before: len(recorder.messages("note_on")) > before, "a note")
    assert {message.channel for message in recorder.messages("note_on")} == {0}


def test_sing_to_a_synth(example, tmp_path):
    pd = example("examples/sing-to-a-synth", displays=["$2"])
    audio, notes = sounds.melody()
    perform(pd, tmp_path / "tune.wav", audio)
    assert sounds.holds_in_order(keys_from_the_speaker(pd), [note.key for note in notes])
    bends = pd.printed("expression", "bend", "melody")
    assert bends and pd.printed("display")[:5] == [[cents] for _, cents, _ in bends[:5]]
    assert 75 < max(level_db for level_db, _ in pd.printed("speaker")) < 100
    wait_for(lambda: pd.printed("speaker")[-1][0] < 30, "the synth to fall silent")


def test_follow_one_part(example, tmp_path):
    pd = example("examples/follow-one-part", ["set part clarinet"], ["route violin"])
    pd.click("set part clarinet")
    pd.wait("status", "value", "part", "clarinet")
    audio, notes = sounds.melody()
    perform(pd, tmp_path / "tune.wav", audio)
    followed = [
        key for key, velocity, _ in pd.printed("expression", "note", "clarinet") if velocity
    ]
    assert len(set(followed) & {note.key for note in notes}) >= 3
    assert len(set(keys_from_the_speaker(pd)) & {key + 12 for key in followed}) >= 3
    assert {key for key, _, channel in pd.printed("notes") if channel == 1} == set(followed)
    assert not pd.printed("display")


def test_transcribe_a_file(example, tmp_path):
    pd = example("examples/transcribe-a-file", ["empty melody"], ["route tempo_bpm"])
    audio, notes = sounds.melody()
    pd.click("empty melody", choosing=sounds.as_file(tmp_path / "bümm 音.wav", audio))
    pd.wait("status", "done", "transcribe")
    ((path,),) = pd.printed("status", "smf")
    assert path == str(tmp_path / "bümm 音.mid")
    keys = [note.key for note in played(path)]
    assert sounds.holds_in_order(keys, [note.key for note in notes])
    assert [key for key, velocity, _ in pd.printed("notes") if velocity] == keys
    assert pd.printed("status", "progress") and pd.printed("display")


def test_piano_roll(example, tmp_path):
    pd = example("examples/piano-roll")
    audio, notes = sounds.melody()
    perform(pd, tmp_path / "tune.wav", audio)
    pd.send("pd-bench.pd", f"savetofile drawn.pd {tmp_path}")
    wait_for(lambda: "saved to" in pd.console, "the drawing")
    lines = (tmp_path / "drawn.pd").read_text().splitlines()
    cells = [tuple(map(int, line.split()[3:6])) for line in lines if line.startswith("#X scalar")]
    orange = [key for _, key, colour in sorted(cells) if colour == 830]
    assert sounds.holds_in_order(orange, [note.key for note in notes])
    assert len(cells) > len(orange)
    coords = next(
        line.split() for line in lines if line.startswith("#X coords") and " 300 " in line
    )
    top_key, bottom_key = int(coords[3]), int(coords[5])
    assert top_key > max(orange) and min(orange) > bottom_key


def test_the_help_of_the_signal_object(example, tmp_path):
    steps = ["open melody", "set sensitivity", "set level", "get lookahead"]
    pd = example("mimikopi~-help", [*steps, "DSP", "bng", "close"])
    pd.click("DSP"), pd.click(steps[0])
    wait_for(lambda: pd.printed("status", "open")[-1:] == [[1]], "the stream")
    for step in steps[1:]:
        pd.click(step)
    pd.wait("status", "level")
    pd.click("bng", choosing=tmp_path / "take.json")
    assert pd.wait("status", "file") and '"melody"' in (tmp_path / "take.json").read_text()
    assert pd.printed("status", "value", "lookahead") == [["auto"]]
    assert not pd.printed("status", "error")


def test_the_help_of_the_control_object(jack_server, example, tmp_path):
    pd = example("mimikopi-help", ["open melody jack", "set sensitivity", "panic", "bng"])
    pd.click("open melody jack"), pd.click("set sensitivity"), pd.click("panic")
    pd.click("bng", choosing=sounds.as_file(tmp_path / "tune.wav", sounds.melody()[0]))
    for command in ("open", "set", "panic", "transcribe"):
        pd.wait("status", "done", command)
    assert (tmp_path / "tune.mid").exists() and not pd.printed("status", "error")
