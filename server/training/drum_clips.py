"""What the drum network is trained on: drums, backing and noise, rendered apart to be mixed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np
from scipy.signal import butter, sosfilt

from mimikopi.analysis.common.front_ends import drum_front_end
from mimikopi.arrays import Floats
from training import spectra
from training.chance import Rng, gain, log_uniform, pick, weighted
from training.clips import CLIP_S, LENGTH
from training.music import studio
from training.music.composer import CELLS, SLOW_CELLS, Composer, restrike
from training.music.drums.drum_parts import (
    BASIC_STYLES,
    HI_HATS,
    around_the_toms,
    percussion_part,
    varied_part,
)
from training.music.drums.drum_set import Build
from training.music.drums.drummer import Drummer, Struck
from training.music.drums.grooves import Stroke
from training.music.drums.performances import load_performances
from training.music.ensembles import SOLO_FAMILIES, Session
from training.music.fingering import fingered
from training.sounds.files import RATE_HZ
from training.sounds.heard_bands import heard_stretch
from training.sounds.kits import load_kits
from training.sounds.recordings import excerpt, load_recordings
from training.sounds.speech import load_speech
from training.workspace import Workspace

# Drum and backing clips on the same grid can be mixed in any pairing. (beats a minute, swing)
GRIDS = (
    (66, 0), (80, 0), (90, 0), (97, 0.16), (101, 0), (110, 0), (120, 0), (127, 0), (136, 0.14),
    (146, 0), (168, 0), (190, 0.1), (205, 0),
)  # fmt: skip
# A style that begins with one of these words is played on such a kit, and seldom compressed.
MACHINES: tuple[Build, ...] = ("synthesised", "analogue")
PLAYING = {
    "performed": 35, "composed": 26, "driving": 13, "programmed": 10, "sound check": 16, "rolls": 5,
    "one microphone": 3,
}  # fmt: skip
REAL_BAND = "real band"
DRUM_STYLES = (
    *(f"{kit} {style}".strip() for kit in ("", *MACHINES) for style in (*PLAYING, *BASIC_STYLES)),
    REAL_BAND,
)
# Of the clips, those that are played around the toms; and of those, on a small kit.
TOMS_SHARE, SMALL_KIT_SHARE = 0.25, 0.6
MICROPHONES = (("kick",), ("snare", "rimshot", "sidestick"), HI_HATS)
BACKING_ROLES = {
    "bass": 8, "guitar": 4, "strummed": 5, "guitar line": 2.5, "driven": 3.5, "guitar tracks": 3.5,
    "keyboard": 2.5, "tambourine": 1.2, "shaker": 0.7,
    "passages": 1, "singer": 5, "solo": 2.5, "synthesiser": 0.7, "speech": 1, REAL_BAND: 7,
}  # fmt: skip


@dataclass
class DrumClip:
    power: Floats  # [frame, band, view], of audio at unit level
    hits: list[Struck]
    style: str


def _on_grid(rng: Rng, number: int) -> Composer:
    grid = number % len(GRIDS)
    composer = Composer(rng, CLIP_S, 60 / GRIDS[grid][0], 0.3 + 0.0007 * grid)
    composer.swing = GRIDS[grid][1]
    return composer


def drum_power(audio: Floats) -> Floats:
    return spectra.band_power(drum_front_end(), audio)[..., 0]


def _reverberated(workspace: Workspace, rng: Rng, audio: Floats, held_out: bool) -> Floats:
    wet_db = (-26, pick(rng, (-6, 3)))
    if rng.random() < 0.5:
        return studio.reverberate(rng, audio, RATE_HZ, wet_db)
    room = pick(rng, load_recordings(workspace, "rooms", held_out))
    return studio.in_room(rng, audio, room, RATE_HZ, wet_db)


def _one_microphone(
    drummer: Drummer, strokes: list[Stroke], length: int
) -> tuple[Floats, list[Struck]]:
    """One piece from close by. The rest of the kit bleeds in, faint and dull, and is no hit."""
    rng, played = drummer.rng, [stroke.role for stroke in strokes]
    own = pick(rng, [roles for roles in MICROPHONES if set(roles) & set(played)] or [played])
    audio, hits = drummer.play([stroke for stroke in strokes if stroke.role in own], length)
    bleed = drummer.play([stroke for stroke in strokes if stroke.role not in own], length)[0]
    bleed = sosfilt(butter(1, log_uniform(rng, 400, 6000), fs=RATE_HZ, output="sos"), bleed)
    scale = np.abs(audio).max() / (np.abs(bleed).max() + 1e-9) * gain(rng, -50, -32)
    return audio + (bleed * scale).astype(np.float32), hits


def drum_audio(
    workspace: Workspace,
    rng: Rng,
    style: str,
    composer: Composer,
    held_out: bool,
    on_toms: bool = False,
) -> tuple[Floats, list[Struck]]:
    machine: Build = next((kit for kit in MACHINES if style.startswith(kit)), "")
    style = style.removeprefix(machine).strip()
    strokes = varied_part(rng, style, composer, load_performances(workspace, held_out))
    electronic_share = {"programmed": 0.85, "sound check": 0.4, "rolls": 0.2}.get(style, 0.15)
    is_small = on_toms and rng.random() < SMALL_KIT_SHARE
    build: Build = machine or ("small" if is_small else "")
    if on_toms and style not in ("rolls", "one microphone", *BASIC_STYLES):
        strokes = around_the_toms(rng, composer, strokes)
    drummer = Drummer(rng, load_kits(workspace, held_out), electronic_share, build)
    play = partial(_one_microphone, drummer) if style == "one microphone" else drummer.play
    audio, hits = play(strokes, LENGTH)
    dry_level = audio.std()
    if rng.random() < (0.35 if drummer.drums.electronic else 0.75):
        audio = _reverberated(workspace, rng, audio, held_out)
    loud = 0.3 if machine else 2.3 if style == "driving" else 1
    if rng.random() < 0.3 * loud:
        audio = studio.compress(rng, audio, RATE_HZ)
    if rng.random() < 0.2 * loud:
        audio = studio.saturate(audio, rng.uniform(0.7, 4))
    elif rng.random() < 0.08:
        ceiling = np.abs(audio).max() * gain(rng, -20, -3)
        audio = np.clip(audio, -ceiling, ceiling)
    if rng.random() < (0.12 if drummer.drums.electronic else 0.03):  # 8-bit samples and files
        step = np.abs(audio).max() / log_uniform(rng, 30, 300)
        audio = np.rint(audio / step) * step
    audio = studio.normalised(audio)
    for hit in hits:
        hit.level_db += float(20 * np.log10(audio.std() / dry_level))
    return audio, hits


def _real_band(workspace: Workspace, rng: Rng, held_out: bool) -> DrumClip:
    stretch = heard_stretch(workspace, rng, "kit", LENGTH, held_out)
    audio = studio.opened_at(studio.normalised(stretch.audio), 0, RATE_HZ)
    hits = [Struck(at_s, at_s + 0.2, piece, np.nan, np.nan) for at_s, piece in stretch.hits]
    return DrumClip(drum_power(audio), hits, REAL_BAND)


def drum_clip(
    workspace: Workspace,
    rng: Rng,
    number: int,
    held_out: bool = False,
    styles: Mapping[str, float] = PLAYING,
) -> DrumClip:
    style, on_toms = weighted(rng, styles), rng.random() < TOMS_SHARE
    if style == REAL_BAND:
        return _real_band(workspace, rng, held_out)
    audio, hits = drum_audio(workspace, rng, style, _on_grid(rng, number), held_out, on_toms)
    if rng.random() < 0.1:  # a recording that begins in the middle of the playing
        opening_s = rng.uniform(0.3, 3)
        audio = studio.opened_at(audio, int(opening_s * RATE_HZ), RATE_HZ)
        hits = [hit for hit in hits if hit.time_s > opening_s - 0.008]
    if hits and style == "sound check" and rng.random() < 0.3:  # samples that are cut short
        for hit, following in pairwise(hits):
            cut_s = hit.time_s + log_uniform(rng, 0.02, 0.6)
            audio[int(cut_s * RATE_HZ) : int(following.time_s * RATE_HZ)] = 0
            hit.end_s = min(hit.end_s, cut_s)
    return DrumClip(drum_power(audio), hits, style)


def _plucked(workspace: Workspace, role: str, session: Session, held_out: bool) -> Floats:
    """Often with short notes and long rests, so that each attack stands bare."""
    rng, is_bass = session.rng, role == "bass"
    instrument = session.shelf.choose(rng, "bass" if is_bass else "guitar")
    if role == "guitar":
        notes = restrike(session.composer.guitar())
    else:
        low = instrument.key_range[0] + int(rng.integers(10 if is_bass else 24))
        notes = session.composer.line(low, low + 14, pick(rng, (CELLS, CELLS, SLOW_CELLS)))
    if rng.random() < 0.55:
        held, rests = rng.uniform(0.3, 0.9), pick(rng, (0, 0.3, 0.6))
        played = rng.random(round(CLIP_S * 3) + 3) >= rests
        notes = [note for note in notes if played[int(min(note.start_s, CLIP_S) * 3)]] or notes
        for note in notes:
            note.slurred = False
            note.end_s = note.start_s + max(held * min(note.end_s - note.start_s, 1), 0.07)
    audio = session.perform(instrument, notes, []).audio
    if rng.random() < 0.25:
        return audio
    return fingered(rng, audio, notes, load_recordings(workspace, "fret noise", held_out), is_bass)


def _backing(workspace: Workspace, role: str, session: Session, held_out: bool) -> Floats:
    rng = session.rng
    if role == REAL_BAND:
        return heard_stretch(workspace, rng, "no drums", LENGTH, held_out).audio
    if role == "speech":
        return excerpt(rng, load_speech(workspace), LENGTH)
    if role in ("tambourine", "shaker"):
        strokes = percussion_part(rng, session.composer, role)
        return Drummer(rng, load_kits(workspace, held_out), 0).play(strokes, LENGTH)[0]
    if role == "guitar tracks":
        return excerpt(rng, load_recordings(workspace, role, held_out), LENGTH)
    if role in ("bass", "guitar", "guitar line"):
        audio = _plucked(workspace, role, session, held_out)
        return studio.saturate(audio, log_uniform(rng, 0.3, 5)) if role == "bass" else audio
    if role == "solo":
        return session.line(weighted(rng, SOLO_FAMILIES), False).audio
    if role in ("driven", "strummed"):
        return session.accompaniment(role)[0].audio
    return np.asarray(getattr(session, role)()[0].audio)


def backing_clip(workspace: Workspace, rng: Rng, number: int, held_out: bool = False) -> DrumClip:
    """One player who is no drummer."""
    role = weighted(rng, BACKING_ROLES)
    session = Session.random(workspace, rng, _on_grid(rng, number), LENGTH, held_out)
    audio = studio.normalised(_backing(workspace, role, session, held_out))
    if role in ("singer", "solo") and rng.random() < 0.4:
        audio += studio.handling_noise(rng, LENGTH, RATE_HZ) * gain(rng, -40, -20)
    if role != "bass" and rng.random() < 0.65:
        audio = _reverberated(workspace, rng, audio, held_out)
    if rng.random() < 0.3:
        audio = studio.compress(rng, audio, RATE_HZ)
    opening_s = rng.uniform(0, 2) * (rng.random() < 0.3)
    audio = studio.opened_at(studio.normalised(audio), int(opening_s * RATE_HZ), RATE_HZ)
    return DrumClip(drum_power(audio), [], role)


def noise_clip(rng: Rng, _number: int) -> DrumClip:
    """It begins in the first frame, as suddenly as an input that is opened."""
    audio = studio.input_noise(rng, LENGTH * 6 // 10, RATE_HZ)
    if rng.random() < 0.65:
        return DrumClip(drum_power(studio.opened_at(audio, 0, RATE_HZ)), [], "noise")
    audio[: rng.integers(drum_front_end().hop)] = 0
    return DrumClip(drum_power(audio), [], "noise")
