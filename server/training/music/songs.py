"""A band: a singer or an instrument in front, over chords and a bass."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.signal import butter, sosfilt

from mimikopi.analysis.common.front_ends import key_hz
from training.chance import gain, log_uniform, pick, weighted
from training.music import studio
from training.music.composer import restrike
from training.music.ensembles import SOLO_FAMILIES, Session, Stem
from training.music.vocal_lines import harmony_to, singable
from training.sounds.arrangements import Excerpt
from training.sounds.files import RATE_HZ

ACCOMPANISTS = {"guitar": 3.5, "strummed": 2, "piano": 4, "epiano": 1.5, "driven": 2.5, "pad": 2,
                "organ": 0.8}  # fmt: skip
FILLING = {"guitar": 4, "driven": 2, "piano": 2, "violin": 1.5, "pad": 2, "waveform": 2,
           "saxophone": 1, "flute": 1, "trumpet": 1, "mallets": 0.5}  # fmt: skip


def _produced(session: Session, stem: Stem) -> Stem:
    rng = session.rng
    if rng.random() < 0.6:
        stem.audio = studio.compress(rng, stem.audio, RATE_HZ)
    if rng.random() < 0.5:
        stem.audio = studio.reverberate(rng, stem.audio, RATE_HZ, (-22, -5))
    stem.audio = studio.normalised(stem.audio)
    return stem


def instrumental_lead(session: Session) -> list[Stem]:
    family = weighted(session.rng, SOLO_FAMILIES | {"bass": 0, "contrabass": 0, "tuba": 0})
    return [_produced(session, session.line(family, True, session.rng.uniform(0.35, 0.9)))]


def vocals(session: Session, song: Excerpt | None) -> list[Stem]:
    """The lead at unit level, and at times a harmony behind it."""
    rng = session.rng
    lead = session.singer(song)[0]
    if rng.random() < 0.25:  # close to the microphone, with little but its fundamental
        dull = butter(1, log_uniform(rng, 150, 700), fs=RATE_HZ, output="sos")
        lead.audio = sosfilt(dull, lead.audio).astype(np.float32)
    elif rng.random() < 0.3:  # thinned, to cut through the mix
        thin = butter(2, log_uniform(rng, 150, 600), "high", fs=RATE_HZ, output="sos")
        lead.audio = sosfilt(thin, lead.audio).astype(np.float32)
    if rng.random() < 0.12:
        lead.audio = studio.saturate(lead.audio, log_uniform(rng, 1.5, 8))
    if rng.random() < 0.15:
        lead.audio = studio.doubled(rng, lead.audio, RATE_HZ)
    if rng.random() < 0.2:
        lead.audio = studio.echoed(rng, lead.audio, RATE_HZ)
    stems = [_produced(session, lead)]
    if lead.notes and rng.random() < 0.16:
        harmony = session.vocoded(harmony_to(rng, lead.notes, session.composer.scale), leads=False)
        stems.append(_produced(session, harmony))
        stems[-1].audio *= gain(rng, -15, -5)
    return stems


def amateur(session: Session, song: Excerpt | None) -> list[Stem]:
    """Under the band's tune, often at the bottom of the voice, and with lips on the microphone."""
    rng = session.rng
    if song is None and rng.random() < 0.35:
        lead = session.singer()[0]
    else:
        tune = (song or session.arranged()).tune or session.composer.line(55, 69)
        middle_key = int(rng.integers(*pick(rng, ((42, 51), (46, 56), (54, 66)))))
        notes = singable(rng, tune, session.composer.scale, middle_key)
        lead = session.vocoded(notes, True, untrained=rng.random() < 0.5)
    if lead.notes and rng.random() < 0.55:
        corner_hz = key_hz(np.median([note.key for note in lead.notes])) * log_uniform(rng, 0.5, 2)
        dull = sosfilt(butter(2, corner_hz, fs=RATE_HZ, output="sos"), lead.audio)
        lead.audio = (dull + lead.audio * gain(rng, -34, -14)).astype(np.float32)
    return [_produced(session, lead)]


def double_tracked(session: Session, song: Excerpt | None) -> list[Stem]:
    """As on a record: bright and even, sung twice or through a chorus, with others behind."""
    rng, scale = session.rng, session.composer.scale
    lead = session.singer(song)[0]
    if not lead.notes:
        return [lead]
    if rng.random() < 0.4:
        late_s = rng.uniform(0, 0.025)
        again = [replace(n, start_s=n.start_s + late_s, end_s=n.end_s + late_s) for n in lead.notes]
        lead.audio = lead.audio + session.vocoded(again, False).audio * gain(rng, -8, 0)
    elif rng.random() < 0.5:
        lead.audio = studio.doubled(rng, lead.audio, RATE_HZ)
    if rng.random() < 0.6:
        thin = butter(
            pick(rng, (1, 2)), log_uniform(rng, 150, 900), "high", fs=RATE_HZ, output="sos"
        )
        lead.audio = sosfilt(thin, lead.audio).astype(np.float32)
    lead.audio = studio.compress(rng, lead.audio, RATE_HZ)
    stems = [_produced(session, lead)]
    if rng.random() < 0.3:
        stems.append(_produced(session, session.vocoded(harmony_to(rng, lead.notes, scale), False)))
        stems[-1].audio *= gain(rng, -12, -3)
    return stems


def _accompanist(session: Session, song: Excerpt | None) -> Stem:
    family = weighted(session.rng, ACCOMPANISTS)
    if song and song.piano and family in ("piano", "epiano"):
        return session.perform(session.shelf.choose(session.rng, family), restrike(song.piano), [])
    return session.accompaniment(family)[0]


def backing(session: Session, song: Excerpt | None, fills: bool) -> list[Stem]:
    """Together at about unit level. A fill is a line that is not the tune."""
    rng = session.rng
    stems = [_accompanist(session, None if n else song) for n in range(pick(rng, (1, 1, 2, 2)))]
    if fills and rng.random() < 0.55:
        family = weighted(rng, FILLING)
        stems.append(session.line(family, False, rng.uniform(0.2, 0.8), rng.random() < 0.5))
    for stem in stems:
        stem.audio *= gain(rng, -9, 0)
    if rng.random() < 0.8:
        stems += session.bassist(alone=False)
        stems[-1].audio *= gain(rng, -8, 4)
    level = np.float32(np.sqrt(sum(np.mean(stem.audio**2) for stem in stems)) + 1e-6)
    for stem in stems:
        stem.audio /= level
    return stems


def wavering_backing(session: Session) -> list[Stem]:
    """Guitars and keys that are tracked twice or chorused. Their partials beat, and if only
    singers' ever did, that would pass for a voice."""
    rng, tuning, stems = session.rng, session.tuning, []
    for _ in range(pick(rng, (1, 2, 2))):
        session.tuning = tuning + rng.normal(0, 0.08)
        stems += session.accompaniment(weighted(rng, ACCOMPANISTS | {"strummed": 9, "guitar": 6}))
    session.tuning = tuning
    if rng.random() < 0.4:
        stems.append(session.line(weighted(rng, FILLING), False, rng.uniform(0.1, 0.6), True))
    for stem in stems:
        if rng.random() < 0.6:
            stem.audio = studio.doubled(rng, stem.audio, RATE_HZ)
        if rng.random() < 0.2:
            stem.audio = studio.echoed(rng, stem.audio, RATE_HZ)
        _produced(session, stem).audio *= gain(rng, -7, 0)
    if rng.random() < 0.6:
        stems += session.bassist(alone=False)
        stems[-1].audio *= gain(rng, -8, 2)
    return stems


def in_part(session: Session, singer: Stem) -> Stem:
    """The singer comes in late, or leaves early."""
    if not singer.notes:
        return singer
    turn_s, leaves = pick(session.rng, singer.notes).start_s - 0.04, session.rng.random() < 0.6
    rise = np.clip((np.arange(len(singer.audio)) / RATE_HZ - turn_s) / 0.03, 0, 1)
    notes = [note for note in singer.notes if (note.start_s < turn_s) == leaves]
    notes = [replace(n, end_s=min(n.end_s, turn_s)) if leaves else n for n in notes]
    audio = singer.audio * (1 - rise if leaves else rise).astype(np.float32)
    return replace(singer, notes=notes, melody=notes, audio=audio)
