"""Many clips out of few recordings: real drums, voices and basses, among other real players."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import numpy as np

from mimikopi.arrays import Floats
from training.chance import Rng, gain, pick, weighted
from training.clips import CLIP_S
from training.drum_clips import drum_audio
from training.labels import PIECE_OF_KEY, Label
from training.music import studio
from training.music.composer import Composer
from training.sounds.bands import BAND_RATE_HZ, load_bands
from training.sounds.files import RATE_HZ
from training.sounds.recordings import load_recordings
from training.sounds.singers import load_singers
from training.validation.clips import Clip, Half, corpus_clips, half_of
from training.workspace import Workspace

DRUM_MIXES, VOICE_MIXES, BASS_MIXES = 240, 200, 60
DRUM_MIX_S, PITCHED_MIX_S = 7, 6
FADE_S = 0.02
# The suites without drums, and how often each is drawn. Strumming is what most passes for a hi-hat.
DRUMLESS = {
    "notes-guitar": 4, "notes-piano": 1, "melody-bass": 2, "melody-voice": 1, "notes-quartet": 0.5,
}  # fmt: skip

# Groups of clips, each with how often it is drawn.
Shelves = list[tuple[list[Clip], float]]


def _draw(rng: Rng, shelves: Shelves) -> Clip:
    weights = {number: weight for number, (clips, weight) in enumerate(shelves) if clips}
    return pick(rng, shelves[weighted(rng, weights)][0])


def _has_clips(shelves: Shelves) -> bool:
    return any(clips for clips, _ in shelves)


def _excerpt(rng: Rng, clip: Clip, length_s: float) -> tuple[Floats, list[Label]]:
    """At unit level. It fades in and out, since a cut is a click."""
    length, fade = round(length_s * clip.rate_hz), round(FADE_S * clip.rate_hz)
    first = int(rng.integers(max(len(clip.audio) - length, 0) + 1))
    audio = clip.audio[first : first + length].astype(np.float32)
    rise = np.minimum(np.arange(len(audio), dtype=np.float32) / fade, 1)
    audio, first_s = (
        np.pad(audio * rise * rise[::-1], (0, length - len(audio))),
        first / clip.rate_hz,
    )
    labels = [
        Label(label.onset_s - first_s, min(label.offset_s - first_s, length_s), *label[2:])
        for label in clip.labels
        if label.offset_s > first_s and label.onset_s - first_s < length_s - 2 * FADE_S
    ]
    return studio.normalised(audio), labels


def _mixes(
    rng: Rng,
    count: int,
    length_s: float,
    leads: Shelves,
    backing: Callable[[Rng], list[Clip]],
    backing_db: tuple[float, float],
) -> list[Clip]:
    mixes = []
    for _ in range(count):
        lead, players = _draw(rng, leads), backing(rng)
        audio, labels = _excerpt(rng, lead, length_s)
        band = sum(_excerpt(rng, player, length_s)[0] * gain(rng, -6, 0) for player in players)
        audio += studio.normalised(np.asarray(band)) * gain(rng, *backing_db)
        if rng.random() < 0.3:
            audio = studio.compress(rng, audio, lead.rate_hz)
        audio *= np.float32(gain(rng, -20, -1) / (np.abs(audio).max() + 1e-9))
        name = " + ".join(clip.name for clip in (lead, *players))
        mixes.append(Clip(name, audio, lead.rate_hz, labels))
    return mixes


def _struck_within(mixes: list[Clip]) -> list[Clip]:
    for mix in mixes:
        mix.labels[:] = [label for label in mix.labels if label.onset_s >= 0]
    return mixes


def _suite(corpus: Path | None, name: str, half: Half, rate_hz: int) -> list[Clip]:
    return [clip.at_rate(rate_hz) for clip in corpus_clips(corpus, name, half)]


def _bands_without_their_drums(corpus: Path | None, half: Half) -> list[Clip]:
    """drums-mix is drums-solo plus a band. The drums' gain shows best in the treble."""
    solos, bands = {clip.name: clip for clip in corpus_clips(corpus, "drums-solo", half)}, []
    for mix in corpus_clips(corpus, "drums-mix", half):
        if (solo := solos.get(mix.name)) and len(solo.audio) == len(mix.audio):
            mixed, alone = (np.diff(clip.audio, 2).astype(float) for clip in (mix, solo))
            audio = mix.audio - np.float32(mixed @ alone / (alone @ alone)) * solo.audio
            bands.append(Clip(f"{mix.name}'s band", audio, mix.rate_hz, []).at_rate(RATE_HZ))
    return bands


def _rendered_drums(workspace: Workspace, rng: Rng) -> Clip:
    composer = Composer(rng, CLIP_S, rng.uniform(0.35, 0.8), 0.3)
    audio, hits = drum_audio(workspace, rng, "performed", composer, held_out=True)
    key_of = {piece: key for key, piece in PIECE_OF_KEY.items()}
    return Clip("a kit", audio, RATE_HZ, [Label(h.time_s, h.end_s, key_of[h.piece]) for h in hits])


def drum_mixes(workspace: Workspace | None, corpus: Path | None, half: Half) -> list[Clip]:
    """Without a corpus there are no real drums, and kits that training holds out stand in."""
    rng = np.random.default_rng([1, half == "even"])
    weights = {"drums-solo": 3, "drums-busy": 2, "drums-learned": 1}
    drums: Shelves = [(_suite(corpus, name, half, RATE_HZ), w) for name, w in weights.items()]
    backing: Shelves = [(_suite(corpus, name, half, RATE_HZ), w) for name, w in DRUMLESS.items()]
    backing.append((_bands_without_their_drums(corpus, half), 6))
    if workspace:
        guitars = load_recordings(workspace, "guitar tracks", held_out=True)
        backing.append(([Clip("a guitar", audio, RATE_HZ, []) for audio in guitars], 1))
        if not _has_clips(drums):
            drums = [([_rendered_drums(workspace, rng) for _ in range(DRUM_MIXES // 4)], 1)]
    if not (_has_clips(drums) and _has_clips(backing)):
        return []

    def band(rng: Rng) -> list[Clip]:
        return [_draw(rng, backing) for _ in range(pick(rng, (1, 2, 2, 3)))]

    return _struck_within(_mixes(rng, DRUM_MIXES, DRUM_MIX_S, drums, band, (-3, 8)))


def _rhythm_section(corpus: Path | None, half: Half, *suites: str) -> list[list[Clip]]:
    players = [_suite(corpus, name, half, BAND_RATE_HZ) for name in ("drums-solo", *suites)]
    return players if all(players) else []


def voice_mixes(workspace: Workspace | None, corpus: Path | None, half: Half) -> list[Clip]:
    voices: Shelves = [(_suite(corpus, "melody-voice", half, BAND_RATE_HZ), 3)]
    section, bands = _rhythm_section(corpus, half, "melody-bass", "notes-guitar"), []
    if workspace:
        for songs in load_singers(workspace, held_out=True).values():
            clips = [Clip(s.name, s.audio, RATE_HZ, s.labels) for s in songs[half_of(half)]]
            voices.append(([clip.at_rate(BAND_RATE_HZ) for clip in clips], 0.5))
        tracks = load_bands(workspace, held_out=True)[half_of(half)]
        bands = [Clip("a band", audio, BAND_RATE_HZ, []) for audio, _ in tracks]
    if not (_has_clips(voices) and (section or bands)):
        return []

    def band(rng: Rng) -> list[Clip]:
        whole = bands and (not section or rng.random() < 0.65)
        return [pick(rng, players) for players in ([bands] if whole else section)]

    rng = np.random.default_rng([2, half == "even"])
    return _mixes(rng, VOICE_MIXES, PITCHED_MIX_S, voices, band, (-4, 4))


def bass_mixes(corpus: Path | None, half: Half) -> list[Clip]:
    basses = _suite(corpus, "melody-bass", half, BAND_RATE_HZ)
    section = _rhythm_section(corpus, half, "notes-guitar", "melody-voice")
    if not (basses and section):
        return []
    rng = np.random.default_rng([3, half == "even"])

    def band(rng: Rng) -> list[Clip]:
        return [pick(rng, players) for players in section]

    return _struck_within(_mixes(rng, BASS_MIXES, PITCHED_MIX_S, [(basses, 1)], band, (0, 8)))
