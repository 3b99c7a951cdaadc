"""A stream that is opened again keeps what it was set to and taught."""

import numpy as np
import pytest

from mimikopi.analysis.drums.kit import load_kit
from mimikopi.client import CommandError
from support.audio_files import tune
from support.daemon import at
from support.jack import NO_JACK
from support.tones import RATE_HZ, at_times, knock


def knocks(*shape):
    return at_times((0.2 + 0.5 * n, knock(n, *shape)) for n in range(3)).astype(np.float32)


def value(client, key):
    return client.call("/get", "kit", key)[0].arguments[2:]


def test_sounds_settings_and_learning_carry_on_at_another_rate(daemon):
    client = daemon.client(tcp=True)
    client.open("kit", "drums", rate=RATE_HZ, sensitivity=0.25)
    client.call("/learn", "kit", "low")
    client.audio("kit", knocks(90, 300, 0.04))
    client.call("/learn", "kit", "high")
    client.set("kit", sensitivity=0.75, keymap="low=40")
    for rate_hz in (22050, RATE_HZ):
        client.close("kit")
        with pytest.raises(CommandError, match=NO_JACK):
            client.open("kit", "drums", "jack", sensitivity=0.25, resume="on")
        client.open("kit", "drums", rate=rate_hz, sensitivity=0.25, resume="on")
        assert (value(client, "rate"), value(client, "sensitivity")) == ((rate_hz,), (0.75,))
    client.audio("kit", knocks(3100, 7000, 0.03))
    client.call("/learn/stop", "kit")
    hits = at("/hit", client.audio("kit", knocks(90, 300, 0.04)))
    assert [(label, key) for _, label, key, *_ in hits] == [("low", 40)] * 3
    client.call("/save", "kit", "mykit")
    sounds = load_kit(daemon.folder / "mykit.kit").sounds
    assert [(sound.label, len(sound.examples)) for sound in sounds] == [("low", 3), ("high", 3)]


def test_an_instrument_carries_on(daemon):
    client = daemon.client(tcp=True)
    client.open("kit", "parts")
    client.call("/learn", "kit", "organ")
    client.audio("kit", np.tile(tune(), 2).astype(np.float32))
    client.close("kit")
    client.open("kit", "parts", rate=44100, resume="on")
    client.call("/learn/stop", "kit")
    client.call("/save", "kit", "organ")
    assert (daemon.folder / "organ.instrument").exists()


def test_without_resume_or_in_another_mode_it_starts_anew(client):
    for mode, settings, warnings in (
        ("drums", {}, 0),
        ("drums", {}, 0),
        ("notes", {"resume": 1}, 1),
    ):
        assert len(at("/warning", client.open("kit", mode, **settings))) == warnings
        assert value(client, "sensitivity") == (0.5,)
        client.set("kit", sensitivity=0.75)
        client.close("kit")


def test_a_name_that_says_no_format_gets_a_short_answer(client):
    client.open("kit", "drums")
    with pytest.raises(
        CommandError,
        match=r"in \.kit for what was learned, or \.mid for the take, or \.toml for the set-up$",
    ):
        client.call("/save", "kit", "mykit")
