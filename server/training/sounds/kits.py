"""Drum kits: every sound sorted into the pieces, their variants and things to ignore."""

from __future__ import annotations

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import soundfile

from mimikopi.arrays import Floats
from training.sounds.files import FONTS, RATE_HZ, envelope, play_font, read
from training.workspace import Workspace, files_in

HELD_OUT = ("sonor", "ColomboAcousticDrumkit", "tim", "machine-rz1")
HYDROGEN = Path("/usr/share/hydrogen/data/drumkits")
SONIC_PI = Path("/usr/share/sonic-pi/samples")
LMMS = Path("/usr/share/lmms/samples/drums")
ELECTRONIC = ("Electr", "808", "sonic-pi-synth", "machine", "lmms", "-24", "-25")

# The first pattern that matches a sound's name gives its role; None leaves the sound out.
ROLES: tuple[tuple[str, str | None], ...] = (
    (r"roll|choke|swish|redo|nasty|hardcore|^rim\d|stomp|guitar|^\d+$|sample:|- *$", None),
    (r"side o?hh|hat (low|ring)|drum \d$|free", None),
    (r"tambourine", "tambourine"),
    (r"shaker|maraca", "shaker"),
    (r"clap", "clap"),
    (r"cowbell|agogo", "cowbell"),
    (r"cajon|djembe|sangban|dunun|kenkeni|zap|fx|whistle|^click|darbuka|castanet", "percussion"),
    (r"conga|bongo|clav|block|snap|glass|tabla|triangle|wood|blip", "percussion"),
    (r"side ?stick|rim click|^stick$|- stick", "sidestick"),
    (r"kick|bass ?drum|^bd_|drum_bass", "kick"),
    (r"snare|^sn_", "snare"),
    (r"pedal|\bpd\b", "pedal"),
    (r"(hat|hh).*(open|\bop\b)|open.*(hat|hh)|cymbal_open", "hihat_open"),
    (r"hat|hh|cymbal_closed", "hihat_closed"),
    (r"ride.*(bell|cup)|bell$", "bell"),
    (r"crash/ride|ride-crash|flink|cymbal \d|cymbal_(soft|hard)", None),
    (r"ride", "ride"),
    (r"crash|china|splash|cymbal", "crash"),
    (r"floor|tom.lo|low tom", "tom_low"),
    (r"tom.mid|middle tom|tom 2", "tom_mid"),
    (r"tom", "tom_high"),
)
GENERAL_MIDI = {
    "kick": (35, 36), "sidestick": (37,), "snare": (38, 40), "tom_low": (41, 43),
    "tom_mid": (45, 47), "tom_high": (48, 50), "hihat_closed": (42,), "pedal": (44,),
    "hihat_open": (46,), "ride": (51, 59), "bell": (53,), "crash": (49, 52, 55, 57),
    "tambourine": (54,), "shaker": (69, 70, 82), "clap": (39,), "cowbell": (56, 67),
    "percussion": (60, 61, 62, 63, 64, 73, 75, 76, 81),
}  # fmt: skip
ZEPPELIN = {
    "kick": (36,), "sidestick": (37,), "snare": (38, 40), "tom_low": (41, 43), "tom_high": (45, 47),
    "hihat_closed": (42,), "pedal": (44,), "hihat_open": (46,), "ride": (51,), "bell": (53,),
    "crash": (49, 57), "tambourine": (54,),
}  # fmt: skip

Layers = list[Floats]  # one sound, from its softest take to its hardest


@dataclass
class Kit:
    name: str
    sounds: dict[str, list[Layers]] = field(default_factory=lambda: defaultdict(list))

    def add(self, role: str | None, takes: list[Floats]) -> None:
        layers = [_trimmed(take) for take in takes if len(take) > 400 and np.abs(take).max() > 2e-4]
        if role and layers:
            self.sounds[role].append(layers)

    @property
    def electronic(self) -> bool:
        return any(word in self.name for word in ELECTRONIC)


def _trimmed(audio: Floats) -> Floats:
    """Start at the attack, end in a fade, and bring the loudest 20 ms to unit level."""
    start = max(int(np.argmax(np.abs(audio) > 0.08 * np.abs(audio).max())) - 16, 0)
    level = envelope(audio[start:], 0.02)
    end = int(np.flatnonzero(level > 0.001 * level.max())[-1])
    audio = audio[start : start + end + 1] / level.max()
    fade = len(audio) // 4
    audio[len(audio) - fade :] *= np.linspace(1, 0, fade)
    return audio.astype(np.float32)


def _role(name: str) -> str | None:
    return next((role for pattern, role in ROLES if re.search(pattern, name.lower())), None)


def _hydrogen(folder: Path) -> Kit:
    kit = Kit(folder.name)
    for instrument in ElementTree.parse(folder / "drumkit.xml").findall(".//{*}instrument"):
        role = _role((instrument.findtext("{*}name") or "").split(" (")[0])
        paths = [folder / (name.text or "") for name in instrument.findall(".//{*}filename")]
        kit.add(role, [read(path) for path in paths if role and path.is_file()])
    return kit


def _font(font: str, program: int) -> Kit:
    kit = Kit(f"{font}-{program}")
    keys = ZEPPELIN if font == "zeppelin" else GENERAL_MIDI
    velocities = (20, 45, 70, 95, 120) if font == "zeppelin" else (60, 115)
    roles = [(role, key) for role in keys for key in keys[role] if not program or key < 52]
    strikes = [(program, key, velocity) for _, key in roles for velocity in velocities]
    takes = iter(play_font(font, 0 if font == "zeppelin" else 9, strikes, 2.5))
    for role, _ in roles:
        kit.add(role, [next(takes) for _ in velocities])
    return kit


def _load(workspace: Workspace) -> list[Kit]:
    kits = [_hydrogen(folder) for folder in files_in(HYDROGEN, "*")]
    for folder in files_in(workspace.samples, "drums/*"):
        kits.append(Kit(folder.name))
        for piece in sorted({path.stem.rsplit("_", 1)[0] for path in folder.glob("*.ogg")}):
            kits[-1].add(piece, [read(path) for path in sorted(folder.glob(f"{piece}_*.ogg"))])
    kits += [Kit("hand percussion"), Kit("lmms")]
    for path in sorted((workspace.samples / "percussion").glob("*/*.ogg")):
        kits[-2].add(_role(path.parent.name), [read(path)])
    for path in sorted(LMMS.glob("*.ogg")):
        with suppress(soundfile.LibsndfileError):  # a few are not what their names say
            kits[-1].add(_role(path.stem), [read(path)])
    for name, patterns in (
        ("sonic-pi", ["drum_*", "tabla_*", "perc_snap*"]),
        ("sonic-pi-synth", ["bd_*", "sn_*", "elec_snare", "elec_*kick", "elec_blip*"]),
    ):
        kits.append(Kit(name))
        for path in sorted(p for pattern in patterns for p in SONIC_PI.glob(f"{pattern}.flac")):
            kits[-1].add(_role(path.stem), [read(path)])
    programs = {
        "fluid": (0, 8, 16, 25, 32), "musescore": (0, 3, 6, 11, 18, 34), "freepats": (0,),
        "zeppelin": (0,), "tim": (0, 16),
    }  # fmt: skip
    return kits + [_font(font, program) for font in programs for program in programs[font]]


@cache
def load_kits(workspace: Workspace, held_out: bool) -> list[Kit]:
    sources = [workspace.samples / "drums", workspace.samples / "percussion", HYDROGEN, SONIC_PI]
    sources += [LMMS, *map(Path, FONTS.values())]
    kits = workspace.cached("drum-kits", sources, partial(_load, workspace))
    return [kit for kit in kits if kit.name.startswith(HELD_OUT) == held_out]


def seconds(audio: Floats) -> Floats:
    return np.arange(len(audio), dtype=np.float32) / RATE_HZ
