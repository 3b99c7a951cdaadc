"""Pitched instruments: recorded libraries and General MIDI fonts."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

import numpy as np

from mimikopi.analysis.common.front_ends import key_hz
from mimikopi.arrays import Floats
from training.chance import Rng, pick, weighted
from training.sounds.files import FONTS, RATE_HZ, envelope, play_font, read
from training.workspace import Workspace, files_in

HELD_OUT = ("tim", "ixox", "weresax")

# family: lowest key, highest key, whether it decays, General MIDI programs
FAMILIES: dict[str, tuple[int, int, bool, tuple[int, ...]]] = {
    "violin": (55, 96, False, (40, 110)),
    "viola": (48, 84, False, (41,)),
    "cello": (36, 76, False, (42,)),
    "contrabass": (28, 57, False, (43,)),
    "bass": (23, 60, True, (32, 33, 34, 35, 36, 38)),
    "flute": (59, 98, False, (73, 74)),
    "piccolo": (74, 108, False, (72, 78, 79)),
    "oboe": (58, 91, False, (68, 69)),
    "clarinet": (50, 91, False, (71,)),
    "bassoon": (34, 72, False, (70,)),
    "saxophone": (39, 86, False, (64, 65, 66, 67)),
    "trumpet": (54, 84, False, (56, 59)),
    "horn": (36, 77, False, (60,)),
    "trombone": (40, 74, False, (57,)),
    "tuba": (26, 58, False, (58,)),
    "piano": (21, 108, True, (0, 1)),
    "epiano": (28, 100, True, (2, 4, 5, 6, 7)),
    "mallets": (45, 108, True, (11, 12, 46)),
    "guitar": (40, 86, True, (24, 25, 26, 27)),
    "driven": (40, 84, True, (28, 29, 30)),
    "organ": (36, 96, False, (17, 20, 21, 22)),
    "pad": (36, 91, False, (48, 50, 61, 80, 81)),
    "voice": (40, 81, False, (52, 53)),
}


@dataclass(frozen=True)
class Sample:
    audio: Floats
    key: float
    attack: int  # where a listener would put the onset
    loop: tuple[int, int]  # two waveform peaks to play back and forth between
    audible: int
    brightness: float


@dataclass(frozen=True)
class Instrument:
    family: str
    library: str
    samples: list[Sample] = field(repr=False)
    recorded: bool = False

    @property
    def decays(self) -> bool:
        return FAMILIES[self.family][2]

    @property
    def key_range(self) -> tuple[int, int]:
        low, high = FAMILIES[self.family][:2]
        keys = [sample.key for sample in self.samples]
        return max(low, int(min(keys)) - 4), min(high, int(max(keys)) + 4)


def prepare(audio: Floats, key: float, decays: bool) -> Sample | None:
    if len(audio) < 0.3 * RATE_HZ or np.abs(audio).max() < 2e-4:
        return None
    level = envelope(audio, 0.012)
    early = level[: int(0.25 * RATE_HZ)].max()
    if early < 0.15 * level.max():
        return None
    attack = int(np.argmax(level > (0.15 if decays else 0.22) * early))
    body = envelope(audio, 0.06)
    strong = int(np.flatnonzero(body > 0.45 * body.max())[-1])
    if not decays and strong - attack < 0.3 * RATE_HZ:
        return None
    first, last = attack + int(0.4 * (strong - attack)), max(strong - 1500, 0)
    loop = (
        first + int(np.argmax(audio[first : first + 1200])),
        last + int(np.argmax(audio[last : last + 1200])),
    )
    audible = int(np.flatnonzero(body > 0.015 * body.max())[-1])
    head = audio[: attack + 6000]
    brightness = float(np.sum(np.diff(head) ** 2) / np.sum(head**2))
    audio = audio / body[: attack + int(0.6 * RATE_HZ)].max()
    audio[-3000:] *= np.linspace(1, 0, 3000)
    return Sample(audio.astype(np.float32), key, attack, loop, audible, brightness)


def _recorded(workspace: Workspace) -> list[Instrument]:
    instruments = []
    for folder in files_in(workspace.samples, "pitched/*-*"):
        family, library = folder.name.split("-", 1)
        family = "contrabass" if folder.name == "bass-philharmonia" else family  # it is bowed
        samples = [
            prepare(read(path, 4), int(path.name[:3]), FAMILIES[family][2])
            for path in sorted(folder.glob("*.ogg"))
        ]
        instruments.append(Instrument(family, library, [s for s in samples if s], recorded=True))
    return instruments


def _from_font(font: str) -> list[Instrument]:
    strikes = [
        (program, key, velocity)
        for family, (low, high, decays, programs) in FAMILIES.items()
        for program in programs
        for key in range(low + 1, high + 1, 3)
        for velocity in ((50, 110) if family in ("piano", "guitar") else (95,))
    ]
    family_of = {p: family for family, row in FAMILIES.items() for p in row[3]}
    samples = defaultdict(list)
    for (program, key, _), audio in zip(strikes, play_font(font, 0, strikes, 2.4), strict=True):
        sample = prepare(audio, key, FAMILIES[family_of[program]][2])
        if sample and _sounds_as(sample):
            samples[program].append(sample)
    return [Instrument(family_of[p], font, found) for p, found in samples.items() if len(found) > 5]


def _sounds_as(sample: Sample) -> bool:
    """Some presets transpose or add a lower octave, which would make the labels wrong."""
    part = sample.audio[sample.attack : sample.attack + 16384]
    power = np.abs(np.fft.rfft(part * np.hanning(len(part)), 32768)) ** 2
    ratio = np.fft.rfftfreq(32768, 1 / RATE_HZ) / key_hz(sample.key)
    halves = power[(np.abs(ratio % 1 - 0.5) < 0.04) & (ratio < 4)].sum()
    odd = power[(np.abs(ratio % 2 - 1) < 0.06) & (ratio < 10)].sum()
    return bool(halves < 0.1 * odd and odd > 0.02 * power[ratio < 10].sum())


@cache
def load_instruments(workspace: Workspace) -> list[Instrument]:
    instruments = workspace.cached(
        "libraries", [workspace.samples / "pitched"], partial(_recorded, workspace)
    )
    for font in ("fluid", "musescore", "freepats", "tim"):
        instruments += workspace.cached(
            f"font-{font}", [Path(FONTS[font])], partial(_from_font, font)
        )
    return instruments


class Shelf:
    """The instruments for training, or those held out of it."""

    def __init__(self, workspace: Workspace, held_out: bool) -> None:
        self.by_family: dict[str, list[Instrument]] = defaultdict(list)
        for instrument in load_instruments(workspace):
            if (instrument.library in HELD_OUT) == held_out and instrument.samples:
                self.by_family[instrument.family].append(instrument)

    def choose(self, rng: Rng, family: str) -> Instrument:
        options = self.by_family[family] or pick(rng, [o for o in self.by_family.values() if o])
        return options[weighted(rng, {n: 1 + 3 * i.recorded for n, i in enumerate(options)})]
