"""Streams over OSC, in a real daemon."""

import numpy as np
import pytest
import soundfile

from mimikopi.client import CommandError
from mimikopi.version import __version__
from support.daemon import at, receive_until
from support.jack import NO_JACK
from support.signals import blob, hit_samples, note_edges, pulses, smf_edges, smf_onsets_s


def test_hello_and_ping(client):
    assert client.call("/hello") == [("/welcome", (__version__, 1))]
    assert client.call("/ping") == [("/pong", ())]
    for token in (7, 0.5, "ping 音"):
        assert client.call("/ping", token) == [("/pong", (token,))]
    assert client.call("/ping", 2**40) == [("/pong", (str(2**40),))]


@pytest.mark.parametrize("tcp", [False, True])
def test_hits_keep_their_samples(probe, tcp):
    client = probe.client(tcp=tcp)
    assert client.open("kit", "drums") == [("/done", ("kit", "open"))]
    messages = client.audio("kit", pulses(96000, [0, 2047, 50001]))
    assert hit_samples(messages) == [0, 2047, 50001]
    assert messages[0] == ("/hit", ("kit", "snare", 38, 100, 0.0))
    closing = client.close("kit")
    assert ("kit", "heard", 96000) in at("/value", closing)
    assert closing[-1] == ("/done", ("kit", "close"))


def test_everything_as_floats_as_pd_sends_it(client):
    client.send("/open", 1003.0, "drums", "osc", "rate", 48000.0, "channels", 2.0)
    stereo = np.stack([pulses(256, [70, 200]), np.zeros(256)], axis=1)
    for index, block in enumerate(np.split(stereo, 4)):
        client.send("/audio", 1003.0, float((2**20 - 2 + index) % 2**20), *block.ravel().tolist())
    messages = client.sync()
    assert messages[0] == ("/done", (1003, "open"))
    assert hit_samples(messages) == [70, 200]
    assert {type(name) for name, *_ in at("/hit", messages)} == {int}


def test_numbers_as_integers_and_text(client):
    client.open("kit", "drums", rate="48000")
    client.send("/audio", "kit", "0", 0, 0.0, 1, 0)
    client.send("/audio", "kit", 1, "0", "0.9")
    assert hit_samples(client.sync()) == [2, 5]


def test_close_ends_a_sounding_note(client):
    client.open("voice", "melody")
    messages = client.audio("voice", pulses(4800, [1000], 9999)) + client.close("voice")
    assert note_edges(messages) == [(True, 1000), (False, 4800)]


@pytest.mark.parametrize("command", [("/cancel", "voice"), ("/panic",)])
def test_cancel_and_panic_end_it_too(client, command):
    client.open("voice", "melody")
    client.audio("voice", pulses(4800, [1000], 9999))
    assert note_edges(client.call(*command)) == [(False, 4800)]


def test_after_panic_the_stream_runs_on_and_no_note_ends_twice(client):
    client.open("voice", "melody")
    client.audio("voice", pulses(4800, [1000], 9999))
    client.call("/panic")
    assert note_edges(client.audio("voice", pulses(4800, [100]))) == [(True, 4900), (False, 4910)]


def test_streams_and_clients_are_kept_apart(probe):
    first, second, watcher = probe.client(), probe.client(), probe.client(tcp=True)
    first.open("a", "drums")
    second.open("b", "drums")
    watcher.call("/subscribe", "b")
    assert hit_samples(first.audio("a", pulses(999, [1]))) == [1]
    assert hit_samples(second.audio("b", pulses(999, [2]))) == [2]
    assert (first.sync(), hit_samples(watcher.sync())) == ([], [2])
    watcher.call("/unsubscribe", "b")
    second.audio("b", pulses(999, [2]))
    assert watcher.sync() == []


def test_bye_ends_the_events_but_not_the_stream(client):
    client.open("kit", "drums")
    client.call("/bye")
    assert client.audio("kit", pulses(480, [1])) == []
    assert client.status()["kit"]["time_s"] == pytest.approx(0.01)


def test_the_status_gives_the_delay_that_the_hits_have_had(client):
    client.open("kit", "drums")
    assert client.status()["kit"]["delay_ms"] == pytest.approx(10)
    for number in range(5):  # each hit is known 1440 frames, or 30 ms, after it began
        client.send("/audio", "kit", number, blob(pulses(1920, [480])))
        client.sync()
    status = client.status()["kit"]
    assert status["delay_ms"] >= 30
    assert status["longest_delay_ms"] == pytest.approx(10)


def test_close_and_open_at_once_as_a_reloaded_patch_does(client):
    client.open("voice", "melody")
    client.audio("voice", pulses(4800, [1000], 9999))
    client.send("/close", "voice")
    client.send("/open", "voice", "drums", "osc")
    client.send("/audio", "voice", 500, blob(pulses(64, [3])))
    messages = receive_until(client, "/hit")
    assert at("/done", messages) == [("voice", "close"), ("voice", "open")]
    assert (note_edges(messages), hit_samples(messages)) == ([(False, 4800)], [3])


def test_a_sync_after_close_is_answered_after_it(client):
    client.open("kit", "drums")
    client.send("/close", "kit")
    assert client.sync()[-1] == ("/done", ("kit", "close"))


def test_a_name_is_refused_while_in_use_and_free_once_abandoned(probe):
    first, second = probe.client(), probe.client()
    first.open("kit", "drums")
    with pytest.raises(CommandError, match="open already"):
        second.open("kit", "melody")
    assert second.receive(3.2) is None
    second.open("kit", "melody")
    assert receive_until(first, "/done")[-1].arguments == ("kit", "close")
    assert second.status()["kit"]["mode"] == "melody"


def test_set_and_get(client):
    client.open("band", "parts", part=["violin", "flute"])
    assert client.call("/get", "band", "part") == [("/value", ("band", "part", "violin", "flute"))]
    client.call("/set", "band", "part", "piano", "bassoon", "sensitivity", 0.75, "level", "on")
    values = {key: rest for _, key, *rest in at("/value", client.call("/get", "band"))}
    assert values["part"] == ["piano", "bassoon"]
    assert (values["sensitivity"], values["level"], values["lookahead"]) == ([0.75], [1], ["auto"])
    assert (values["heard"], values["mode"]) == ([0], ["parts"])


def test_every_setting_that_get_gives_can_be_set_again(client):
    from mimikopi.settings import DECLARATIONS, MODES

    for mode in MODES:
        client.open(mode, mode)
        before = [v for v in at("/value", client.call("/get", mode)) if v[1] in DECLARATIONS]
        client.call("/set", mode, *(word for _, *words in before for word in words))
        assert at("/value", client.call("/get", mode))[: len(before)] == before


def test_a_bad_set_changes_nothing(client):
    client.open("kit", "drums")
    with pytest.raises(CommandError, match="rate is fixed"):
        client.set("kit", sensitivity=0.25, rate=44100)
    assert client.call("/get", "kit", "sensitivity")[0].arguments[2] == 0.5


def test_level_on_request(client):
    client.open("kit", "drums")
    assert client.audio("kit", np.full(4800, 0.1)) == []
    client.set("kit", level="on")
    levels = [m for _ in range(20) for m in client.audio("kit", np.full(480, -0.1))]
    assert [db for _, db in at("/level", levels)] == pytest.approx([-20] * 4)
    assert at("/level", client.audio("kit", np.full(2400, np.nan)))[-1] == ("kit", -100)


def test_learning_starts_and_stops_in_its_place_in_the_audio(client, tmp_path):
    client.open("kit", "drums")
    block = blob(pulses(64, [5]))
    client.send("/audio", "kit", 0, block)
    client.send("/learn", "kit", "mug 音")
    client.send("/audio", "kit", 1, block)
    client.send("/audio", "kit", 2, block)
    client.send("/learn/stop", "kit")
    client.send("/audio", "kit", 3, block)
    messages = client.call("/save", "kit", tmp_path / "my.kit")
    assert at("/learned", messages) == [("kit", "mug 音", 1), ("kit", "mug 音", 2)]
    assert hit_samples(messages) == [5, 197]
    assert at("/file", messages) == [("kit", str(tmp_path / "my.kit"))]
    assert (tmp_path / "my.kit").read_text() == "2 examples"


def test_save_writes_the_take_so_far_and_again_after_close(client, tmp_path):
    client.open("voice", "melody")
    client.audio("voice", pulses(48000, [24000], 48000))
    saving = client.call("/save", "voice", tmp_path / "a.mid")
    assert saving == [("/smf", ("voice", str(tmp_path / "a.mid"))), ("/done", ("voice", "save"))]
    assert smf_edges(tmp_path / "a.mid") == [(True, pytest.approx(0.5)), (False, pytest.approx(1))]
    client.audio("voice", pulses(48000, [24000], 4800))
    client.send("/close", "voice")
    client.call("/save", "voice", tmp_path / "a.mid")
    assert smf_onsets_s(tmp_path / "a.mid") == pytest.approx([0.5, 1.5])


def test_output_is_written_on_close_and_never_over_an_earlier_take(client, tmp_path):
    for start, name in ((4800, "take.mid"), (9600, "take-2.mid")):
        client.open("kit", "drums", output=tmp_path / "take.mid")
        client.audio("kit", pulses(12000, [start]))
        assert at("/smf", client.close("kit")) == [("kit", str(tmp_path / name))]
    assert smf_onsets_s(tmp_path / "take.mid") == pytest.approx([0.1])


def test_a_file_is_played_as_a_stream(client, tmp_path):
    soundfile.write(tmp_path / "a b.wav", pulses(24000, [100, 23000]), 48000)
    client.open("tape", "drums", f"file:{tmp_path / 'a b.wav'}")
    assert hit_samples(receive_until(client, "/state", "tape", "ended")) == [100, 23000]
    assert ("tape", "heard", 24000) in at("/value", client.close("tape"))


def test_a_failing_analyser_ends_its_own_stream_only_and_the_take_stays(client, tmp_path):
    client.open("good", "drums")
    client.open("bad", "melody")
    client.audio("bad", pulses(4800, [480], 9999))
    client.send("/audio", "bad", 3, 1000.0)
    messages = receive_until(client, "/error", "bad", "listen")
    assert [starts for starts, _ in note_edges(messages)] == [False]
    client.call("/save", "bad", tmp_path / "bad.mid")
    assert smf_onsets_s(tmp_path / "bad.mid") == pytest.approx([0.01], abs=1e-3)
    assert hit_samples(client.audio("good", pulses(64, [1]))) == [1]


@pytest.mark.parametrize(
    ("command", "name", "advice"),
    [
        (("/opne", "x"), "-", "no command is called /opne; use /hello"),
        (("/open", "x", "drums"), "x", "send /open NAME MODE SOURCE"),
        (("/open", "x", "drum", "osc"), "x", "did you mean drums"),
        (("/open", "x", "drums", "mic"), "x", "use osc, jack"),
        (("/open", "x", "drums", "osc", "sensitivty", 1), "x", "did you mean sensitivity"),
        (("/open", "x", "drums", "osc", "output", "a.mid", "rat", 1), "x", "did you mean rate"),
        (("/open", "x", "drums", "osc", "rate"), "x", "rate needs a value"),
        (("/open", "x", "drums", "osc", "rate", float("nan")), "x", "8000 to 768000"),
        (("/open", "x", "drums", "osc", "kit", "absent.kit"), "x", "does not exist"),
        (("/open", "x", "drums", "osc", "output", "absent/a.mid"), "x", "make it first"),
        (("/open", "x", "drums", "file:absent.wav"), "x", "does not exist"),
        (("/open", "x", "drums", "jack"), "x", NO_JACK),
        (("/open", "x" * 49, "drums", "osc"), "-", "1 to 48 bytes"),
        (("/open", "-", "drums", "osc"), "-", "use another name"),
        (("/close", "x"), "x", "no stream is called x"),
        (("/cancel", "x"), "x", "no stream or job"),
        (("/subscribe", "x"), "x", "no stream or job"),
        (("/save", "x", "a.mid"), "x", "no take is called x"),
        (("/save", "kit", "my", "take.mid"), "kit", "spaces as one argument"),
        (("/save", "kit", "a.doc"), "kit", "or .mid for the take"),
        (("/get", "kit", "sensitive"), "kit", "did you mean sensitivity"),
        (("/set", "kit", "sensitivity", b"1234"), "kit", "only samples may be a blob"),
        (("/forget", "kit", "mug"), "kit", "nothing to forget"),
        (("/hello", 70000), "-", "cannot reply to port 70000"),
        (("/audio", "x", 0, 0.0), "x", "/open it first"),
        (("/audio", "kit", 0.5, 0.0), "kit", "SEQUENCE is a whole number"),
        (("/audio", "kit", 0, b"12345"), "kit", "whole frames"),
        (("/audio", "kit", 0, "loud"), "kit", "samples are numbers"),
    ],
)
def test_a_bad_command_says_what_to_do(client, command, name, advice):
    client.open("kit", "drums")
    client.send(*command)
    address, (about, word, text) = client.receive()
    assert (address, about, word) == ("/error", name, command[0][1:])
    assert advice in text
    assert hit_samples(client.audio("kit", pulses(64, [1]))) == [1]
    assert client.status().keys() == {"-", "kit"}


def test_audio_for_no_stream_is_answered_once_not_for_every_block(client):
    for number in range(50):
        client.send("/audio", "gone", number, 0.0)
    client.send("/ping")
    assert 1 <= len(at("/error", receive_until(client, "/pong"))) <= 3


def test_capitals_do_not_matter_in_modes_sources_and_keys(client):
    client.open("kit", "Drums", "OSC", Sensitivity=0.25)
    assert client.status()["kit"]["mode"] == "drums"
    assert client.call("/get", "kit", "SENSITIVITY")[0].arguments[2] == 0.25
