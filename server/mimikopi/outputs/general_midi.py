"""What General MIDI fixes. Channels and programs count from 0, as on the wire."""

DRUM_CHANNEL = 9
PITCHED_CHANNELS = tuple(channel for channel in range(16) if channel != DRUM_CHANNEL)
EXPRESSION_CONTROLLER = 11

_PROGRAMS = {
    "piano": 0,
    "guitar": 25,
    "bass": 32,
    "violin": 40,
    "viola": 41,
    "cello": 42,
    "voice": 53,
    "trumpet": 56,
    "trombone": 57,
    "horn": 60,
    "saxophone": 65,
    "oboe": 68,
    "bassoon": 70,
    "clarinet": 71,
    "flute": 73,
    # A sound that sustains, so that bends and swells can be heard.
    "melody": 73,
}


def program_of(part: str) -> int:
    """The piano stands in for any part that is not a known instrument."""
    return _PROGRAMS.get(part.lower(), 0)
