"""Clips of pitched music as the networks hear them, with their notes."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.signal import resample_poly

from mimikopi.analysis.common.front_ends import pitch_front_end
from mimikopi.arrays import Floats
from training import spectra
from training.chance import Rng, gain, log_uniform, pick, weighted
from training.fitting.outputs import LINES
from training.music import plain_tones, songs, studio
from training.music.composer import Composer, Played
from training.music.drums.drum_parts import varied_part
from training.music.drums.drummer import Drummer
from training.music.drums.performances import load_performances
from training.music.ensembles import Session, Stem
from training.sounds.bands import band_excerpt, load_bands
from training.sounds.files import RATE_HZ
from training.sounds.instruments import FAMILIES
from training.sounds.kits import load_kits
from training.sounds.recordings import excerpt, load_recordings
from training.sounds.speech import load_speech
from training.workspace import Workspace

CLIP_S = 10.24
LENGTH = round(CLIP_S * RATE_HZ)
STYLES = {
    "chamber": 14, "keyboard": 7, "passages": 10, "pianist": 11, "guitar": 13, "solo": 10,
    "singer": 12, "bassist": 7, "song": 24, "karaoke": 26, "synthesiser": 5, "rarity": 10,
    "nobody": 5, "drums": 2,
}  # fmt: skip
PLAIN_PLAYERS: dict[str, Callable[[Session], list[Stem]]] = {
    "tone": plain_tones.tone,
    "tones": plain_tones.tones,
    "fuzz": plain_tones.fuzz,
    "misleading tone": plain_tones.misleading_tone,
    **{
        kind: partial(plain_tones.misleading_tone, kind=kind)
        for kind in ("scoop", "vibrato", "low string")
    },
}
# Played only where a recipe names them.
FURTHER_STYLES = (
    "amateur",
    "beginner",
    "record",
    "interlude",
    "plain song",
    "machine",
    "voicelike",
    *PLAIN_PLAYERS,
)
LONE_STYLES = ("solo", "voicelike", "synthesiser", "rarity", "tone", "misleading tone")
PIANO_STYLES = ("keyboard", "passages", "pianist")
NOTE_ROW = np.dtype(
    [("start_s", "f4"), ("end_s", "f4"), ("key", "i2"), ("family", "i1"), ("stem", "i1")]
)


@dataclass
class PitchedClip:
    """`levels` and `peaks` are packed; `lines` and `weights` are in the order of LINES."""

    style: str
    levels: Floats
    peaks: Floats
    periodicity: Floats
    lines: list[Floats]
    weights: list[float]  # how much each line's loss counts; 0 where the notes are unknown

    @property
    def notes(self) -> Floats:
        return self.lines[0]


def _line(stem: Stem, name: str) -> list[Played]:
    played = {
        "notes": stem.notes,
        "tune": stem.melody,
        "voice": stem.melody if stem.family == "voice" else [],
        "bass": stem.notes if stem.is_bass else [],
    }
    return played[name]


def _rows(stems: list[Stem], name: str) -> Floats:
    rows = [
        (note.start_s, note.end_s, note.key, list(FAMILIES).index(stem.family), index)
        for index, stem in enumerate(stems)
        for note in _line(stem, name)
        if note.start_s < CLIP_S - 0.02
    ]
    return np.sort(np.array(rows, NOTE_ROW), order="start_s")


def _drums(session: Session) -> Floats:
    rng, shelves = session.rng, (session.workspace, session.held_out)
    style = pick(rng, ("performed", "composed", "programmed", "driving"))
    strokes = varied_part(rng, style, session.composer, load_performances(*shelves))
    drummer = Drummer(rng, load_kits(*shelves), 0.7 if style == "programmed" else 0.25)
    return studio.normalised(drummer.play(strokes, LENGTH)[0])


def _machine(session: Session) -> Floats:
    rng, shelves = session.rng, (session.workspace, session.held_out)
    strokes = varied_part(rng, "programmed", session.composer, load_performances(*shelves))
    return studio.normalised(Drummer(rng, load_kits(*shelves), 1).play(strokes, LENGTH)[0])


def _song(session: Session, weights: dict[str, float]) -> tuple[list[Stem], Floats]:
    rng = session.rng
    front = weighted(rng, {"singer": 74, "instrument": 14, "nobody": 12})
    song = session.arranged() if rng.random() < 0.45 else None
    leads = songs.vocals(session, song) if front == "singer" else []
    leads += songs.instrumental_lead(session) if front == "instrument" else []
    band = songs.backing(session, song, front == "singer")
    unlabelled = np.zeros(LENGTH, np.float32)
    if rng.random() < 0.75:
        unlabelled += _drums(session) * gain(rng, -10, 4)
    weights["notes"] = 0.4
    if rng.random() < 0.15:
        tracks = load_recordings(session.workspace, "guitar tracks", session.held_out)
        unlabelled += studio.normalised(excerpt(rng, tracks, LENGTH)) * gain(rng, -10, 0)
        weights["notes"] = 0
    level = gain(rng, -5, 6) if front == "singer" else gain(rng, 0, 9)
    for stem in leads:
        stem.audio *= level
    return leads + band, unlabelled


def _karaoke(session: Session, weights: dict[str, float]) -> tuple[list[Stem], Floats]:
    """A singer over a real band, whose own notes nobody has written down."""
    rng = session.rng
    weights["notes"] = weights["bass"] = 0
    band = band_excerpt(rng, load_bands(session.workspace, session.held_out), LENGTH, RATE_HZ)
    if rng.random() < 0.25:
        band = studio.normalised(band + _drums(session) * gain(rng, -8, 2))
    if rng.random() < 0.08:  # whatever leads here, it is no singer
        weights["tune"] = 0
        return [], band
    session.tuning *= 0.3  # the band is in tune
    singers, level = songs.vocals(session, None), gain(rng, -5, 6)
    for singer in singers:
        singer.audio *= level
    return singers, band


def _in_front(session: Session, style: str, weights: dict[str, float]) -> tuple[list[Stem], Floats]:
    """An amateur or a recorded star, over a real band or a rendered one."""
    rng, band, song = session.rng, list[Stem](), None
    sing, range_db = {
        "amateur": (songs.amateur, (-4, 5)),
        "record": (songs.double_tracked, (-8, 2)),
    }[style]
    if rng.random() < 0.55:
        weights["notes"] = weights["bass"] = 0
        session.tuning *= 0.3
        audio = band_excerpt(rng, load_bands(session.workspace, session.held_out), LENGTH, RATE_HZ)
        singers = sing(session, None)
    else:
        weights["notes"], audio = 0.4, np.zeros(LENGTH, np.float32)
        song = session.arranged() if rng.random() < 0.7 else None
        singers = sing(session, song)
        band = songs.backing(session, song, True)
    if rng.random() < (0.8 if band else 0.3):
        audio += _drums(session) * gain(rng, -10, 0)
    level = gain(rng, *range_db)
    for singer in singers:
        singer.audio *= level
    return singers + band, audio


def _interlude(session: Session, weights: dict[str, float]) -> tuple[list[Stem], Floats]:
    """A band that goes on without its singer."""
    rng, audio = session.rng, np.zeros(LENGTH, np.float32)
    singers = songs.double_tracked(session, None)[:1] if rng.random() < 0.6 else []
    singers = [songs.in_part(session, one) if rng.random() < 0.7 else one for one in singers]
    for singer in singers:
        singer.audio *= gain(rng, -4, 5)
    weights["notes"], band = 0.4, songs.wavering_backing(session)
    if rng.random() < 0.3:
        tracks = load_recordings(session.workspace, "guitar tracks", session.held_out)
        audio += studio.normalised(excerpt(rng, tracks, LENGTH)) * gain(rng, -6, 2)
        weights["notes"] = 0
    if rng.random() < 0.6:
        audio += _drums(session) * gain(rng, -12, 0)
    return singers + band, audio


def _plain_song(session: Session) -> tuple[list[Stem], Floats]:
    rng = session.rng
    singers = [session.line("singer", True)] if rng.random() < 0.65 else []
    for singer in singers:
        singer.audio *= gain(rng, -3, 6)
    return singers + plain_tones.backing(session), _machine(session) * gain(rng, -14, 0)


def _played(session: Session, style: str) -> tuple[list[Stem], Floats, list[float]]:
    rng, weights = session.rng, dict.fromkeys(LINES, 1.0)
    if style in ("song", "karaoke"):
        stems, audio = (_song if style == "song" else _karaoke)(session, weights)
    elif style in ("amateur", "record"):
        stems, audio = _in_front(session, style, weights)
    elif style == "interlude":
        stems, audio = _interlude(session, weights)
    elif style == "plain song":
        stems, audio = _plain_song(session)
    elif style == "machine":
        stems, audio = [], _machine(session)
    elif style in PLAIN_PLAYERS:
        stems, audio = PLAIN_PLAYERS[style](session), np.zeros(LENGTH, np.float32)
    else:
        stems = [] if style in ("nobody", "drums") else getattr(session, style)()
        audio = np.zeros(LENGTH, np.float32)
    if style in ("passages", "pianist") or (style == "tones" and not stems[-1].melody):
        weights["tune"] = 0
    # Whether a lone low instrument is a band's bass, nobody could say.
    if style in LONE_STYLES and any(n.key < 48 for n in stems[0].notes):
        weights["bass"] = 0
    if style == "drums" or rng.random() < 0.02:
        audio += _drums(session) * gain(rng, -12, 0)
    # Someone talks in the next room.
    if style in ("singer", "beginner", "solo", "voicelike") and rng.random() < 0.25:
        audio += excerpt(rng, load_speech(session.workspace), LENGTH) * gain(rng, -48, -28)
    return stems, sum((stem.audio for stem in stems), audio), list(weights.values())


def _recorded(session: Session, audio: Floats, style: str) -> Floats:
    rng, rate_hz = session.rng, pitch_front_end().rate_hz
    audio = studio.normalised(resample_poly(audio, rate_hz, RATE_HZ))
    direct = rng.random() < {
        "synthesiser": 0.6,
        "bassist": 0.65,
        "rarity": 0.5,
        "song": 0.45,
        "karaoke": 0.7,
        "amateur": 0.7,
        "record": 0.7,
        "interlude": 0.5,
        **dict.fromkeys((*PLAIN_PLAYERS, "plain song", "machine"), 0.85),
    }.get(style, 0.1)
    if rng.random() < 0.4 and not direct:
        audio += studio.handling_noise(rng, len(audio), rate_hz) * gain(rng, -35, -12)
    if not direct:
        wet_db = (-20, 4) if style in PIANO_STYLES else (-24, pick(rng, (-6, -2, 6)))
        if rng.random() < 0.5:
            audio = studio.reverberate(rng, audio, rate_hz, wet_db)
        else:
            room = pick(rng, load_recordings(session.workspace, "rooms", session.held_out))
            audio = studio.in_room(
                rng, audio, resample_poly(room, rate_hz, RATE_HZ), rate_hz, wet_db
            )
    if rng.random() < (0.4 if style in ("song", "karaoke", "record") else 0.08):
        audio = studio.compress(rng, audio, rate_hz)
    if rng.random() < 0.1:
        ceiling = np.abs(audio).max() * gain(rng, -22, -3)
        audio = np.clip(audio, -ceiling, ceiling)
    audio = studio.normalised(audio)
    if rng.random() < (0.55 if style == "nobody" else 0.15):
        audio += studio.input_noise(rng, len(audio), rate_hz, hums=True) * gain(rng, -45, -15)
    elif rng.random() < (0.4 if direct else 0.85) or style == "nobody":
        noise = studio.input_noise(rng, len(audio), rate_hz)
        audio += noise * gain(rng, -62, pick(rng, (-35, -20, -12)))
    return studio.opened_at(studio.normalised(audio) * np.float32(0.3), 0, rate_hz)


def as_heard(style: str, audio: Floats, stems: list[Stem], weights: list[float]) -> PitchedClip:
    """The audio is at the front end's rate."""
    power = spectra.view_power(pitch_front_end(), audio)
    return PitchedClip(
        style,
        spectra.pack(spectra.decibels(spectra.in_bands(pitch_front_end(), power))),
        spectra.pack(spectra.decibels(spectra.peak_power(power[0]))),
        spectra.periodicity(audio).astype(np.float16),
        [_rows(stems, name) for name in LINES],
        weights,
    )


def styled_clip(workspace: Workspace, rng: Rng, style: str, held_out: bool) -> PitchedClip:
    lead_in_s = pick(rng, (0, 0.05, 0.4, 1.0, 2.0)) * rng.uniform(0.7, 1.3)
    composer = Composer(rng, CLIP_S, log_uniform(rng, 0.33, 0.95), lead_in_s)
    if style in ("song", "bassist", "amateur", "record", "interlude", "plain song"):
        composer.chord_beats = pick(rng, (2, 4, 4))
    session = Session.random(workspace, rng, composer, LENGTH, held_out)
    stems, audio, weights = _played(session, style)
    return as_heard(style, _recorded(session, audio, style), stems, weights)


def pitched_clip(
    workspace: Workspace, rng: Rng, _number: int, styles: Mapping[str, float] = STYLES
) -> PitchedClip:
    return styled_clip(workspace, rng, weighted(rng, styles), held_out=False)
