"""Settings of a live stream's source, meter and MIDI channel."""

from __future__ import annotations

from dataclasses import dataclass

from mimikopi.settings.declare import PITCHED_MODES, SWITCH, TEXT, Kind, number, or_word, setting


@dataclass(frozen=True)
class StreamSettings:
    rate: int = setting(
        48000,
        number(8000, 768000, "Hz", whole=True),
        "Sample rate of audio over OSC; other sources have their own",
        fixed=True,
        streams_only=True,
    )
    channels: int = setting(
        1, number(1, 8, whole=True), "Channels of audio", fixed=True, streams_only=True
    )
    first_channel: int = setting(
        1,
        number(1, 256, whole=True),
        "The sound device's input at which those channels begin",
        fixed=True,
        streams_only=True,
    )
    connect: tuple[str, ...] = setting(
        (),
        Kind("a JACK port, such as system:capture_1", TEXT.parse),
        "Connect these to the stream's JACK inputs in turn, whenever they are there",
        repeated=True,
        fixed=True,
        streams_only=True,
    )
    resume: bool = setting(
        False,
        SWITCH,
        "Carry on with the settings and learned sounds of the last stream of this name",
        fixed=True,
        streams_only=True,
    )
    level: bool = setting(False, SWITCH, "Report the input's peak, every 50 ms", streams_only=True)
    osc_midi: bool = setting(
        False, SWITCH, "Also send the stream's MIDI messages as /midi events", streams_only=True
    )
    midi_channel: int | None = setting(
        None,
        or_word(or_word(number(0, 16, whole=True), "off", 0), "auto", None),
        "The stream's first channel on the MIDI port; auto takes a free one, and 10 for drums",
        streams_only=True,
    )
    midi_programs: bool = setting(
        False,
        SWITCH,
        "Send each part's General MIDI program to the port, replacing the synthesiser's own sound",
        modes=PITCHED_MODES,
        streams_only=True,
    )
    output: tuple[str, ...] = setting(
        (),
        Kind("a file to write, such as take.mid", TEXT.parse),
        "Where the take goes when the stream closes or the file job ends",
        repeated=True,
        streams_only=True,
        is_path=True,
    )
