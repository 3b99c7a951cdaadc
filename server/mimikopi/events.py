"""What analysers report. `sample` counts frames of the source's own audio from its start.

An event is stamped with when its sound began, so events arrive only roughly in order of time.
For one part and key they are strictly in order, and each NoteOn is followed by one NoteOff.

A `confidence` is one less the least `sensitivity` that finds the hit or note: 0.5 just passes at
the usual one. It is None where the decision could not wait, or no network made it.
"""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class Hit:
    sample: int
    piece: str
    key: int
    velocity: int
    confidence: float | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Mute:
    """An open hi-hat stops ringing. Every `hihat_open` hit is followed by one."""

    sample: int
    piece: str
    key: int


@dataclass(frozen=True, slots=True)
class NoteOn:
    sample: int
    part: str
    key: int
    velocity: int
    confidence: float | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class NoteOff:
    sample: int
    part: str
    key: int


@dataclass(frozen=True, slots=True)
class Bend:
    """A sounding note's distance from its key."""

    sample: int
    part: str
    key: int
    cents: float


@dataclass(frozen=True, slots=True)
class Loudness:
    """A sounding note's level, as a controller value from 0 to 127."""

    sample: int
    part: str
    key: int
    value: int


@dataclass(frozen=True, slots=True)
class Expression:
    """Depths are half the swing from trough to crest; all four are zero where there is none."""

    sample: int
    part: str
    key: int
    vibrato_hz: float
    vibrato_cents: float
    tremolo_hz: float
    tremolo_db: float


@dataclass(frozen=True, slots=True)
class Chord:
    """It lasts until the next. The label is Harte's: `C:maj`, `A:min7`, or `N` for none."""

    sample: int
    label: str


@dataclass(frozen=True, slots=True)
class Salience:
    """One column of the specmurt piano roll: 0 to 1 for each of the piano's keys, 21 to 108."""

    sample: int
    values: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Learned:
    """One more example of `label` was heard."""

    sample: int
    label: str
    count: int


@dataclass(frozen=True, slots=True)
class Notice:
    """Something that the user should read, such as two labels that sound alike."""

    sample: int
    text: str


Event = (
    Hit
    | Mute
    | NoteOn
    | NoteOff
    | Bend
    | Loudness
    | Expression
    | Chord
    | Salience
    | Learned
    | Notice
)
