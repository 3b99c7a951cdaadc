"""The instruments that were named, and how much a note sounds like each of them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from weakref import WeakKeyDictionary

import numpy as np

from mimikopi.analysis.parts.instrument import Instrument, load_instrument
from mimikopi.analysis.parts.names import CHORD_INSTRUMENTS, DRUMS, INSTRUMENTS, is_instrument_file
from mimikopi.analysis.parts.note_features import NoteFeatures
from mimikopi.analysis.parts.timbre import timbre_network
from mimikopi.arrays import Floats
from mimikopi.errors import MimikopiError
from mimikopi.settings.declare import suggestion

MOST_PARTS = 14
# Real instruments stray from the ones that the network was trained on, so it is believed less.
TRUST = 0.8
# Added to each likelihood ratio, so that timbre alone never rules an instrument out.
DOUBT = 0.02
# A built-in instrument whose timbre embedding is this near a named one's is no rival to it.
SAME_KIND_DISTANCE = 2.5
# A learned one can lie between many of them, and would take all their notes if none were its rival.
MOST_LEARNED_KIN = 2
# The mean log likelihood ratio, less the best rival's lead, above which a part counts as playing.
# Parts that are played mostly score over 0.6. Losing one costs more than keeping one that is not.
LEAST_PRESENCE = -0.3


@dataclass(frozen=True, eq=False)
class Role:
    name: str
    plays_chords: bool
    centre: Floats
    instrument: Instrument | None = None


def learned_role(instrument: Instrument) -> Role:
    """One short take can be untypical, so what is known of its kind counts as much."""
    centre = instrument.centre
    if (kind := instrument.name.lower()) in INSTRUMENTS:
        centre = (centre + timbre_network().centres[INSTRUMENTS.index(kind)]) / 2
    return Role(instrument.name, instrument.plays_chords, centre, instrument)


def _role(word: str) -> Role:
    if is_instrument_file(word):
        return learned_role(load_instrument(Path(word).expanduser()))
    name = word.lower()
    if name not in INSTRUMENTS:
        known = suggestion(word, (*INSTRUMENTS, DRUMS))
        raise MimikopiError(f"no instrument is called {word[:40]!r}; {known}")
    return Role(name, name in CHORD_INSTRUMENTS, timbre_network().centres[INSTRUMENTS.index(name)])


def named_roles(words: Iterable[str]) -> dict[str, Role]:
    """An instrument that is named twice has two parts, as in `violin` and `violin 2`."""
    roles: dict[str, Role] = {}
    for role in map(_role, sorted(word for word in words if word.lower() != DRUMS)):
        names = (role.name, *(f"{role.name} {n}" for n in range(2, len(roles) + 2)))
        name = next(name for name in names if name not in roles)
        roles[name] = replace(role, name=name)
    return roles


def _kin(role: Role) -> list[int]:
    """The built-in instruments that are no rivals to it."""
    distances = np.linalg.norm(timbre_network().centres - role.centre, axis=1)
    near = [int(n) for n in np.argsort(distances) if distances[n] <= SAME_KIND_DISTANCE]
    return near[:MOST_LEARNED_KIN] if role.instrument else near


class Ensemble:
    def __init__(self, roles: dict[str, Role]) -> None:
        if len(roles) > MOST_PARTS:
            raise MimikopiError(f"name at most {MOST_PARTS} instruments")
        self.names = tuple(sorted(roles))
        self.plays_chords = [roles[name].plays_chords for name in self.names]
        named = [roles[name].centre for name in self.names]
        kin = {index for role in roles.values() for index in _kin(role)}
        unnamed = [centre for n, centre in enumerate(timbre_network().centres) if n not in kin]
        self._centres = np.array(named + (unnamed or [timbre_network().centres[-1]]))
        self._timbres: WeakKeyDictionary[NoteFeatures, list[float]] = WeakKeyDictionary()

    def timbre_of(self, note: NoteFeatures) -> list[float]:
        """Log likelihood ratios: for each named part, and last for any other instrument."""
        if note not in self._timbres:
            self._timbres[note] = self._timbre(note.timbre_embedding)
        return self._timbres[note]

    def _timbre(self, timbre_embedding: Floats) -> list[float]:
        logits = -0.5 * TRUST * ((self._centres - timbre_embedding) ** 2).sum(axis=1)
        likelihoods = np.exp(logits - logits.max())
        ratios = likelihoods / likelihoods.mean() + DOUBT
        count = len(self.names)
        return [*np.log(ratios[:count]).tolist(), float(np.log(ratios[count:].mean()))]

    def is_playing(self, line: int, notes: Sequence[NoteFeatures]) -> bool:
        """Whether these notes, taken together, are the part's and not an unnamed instrument's.

        Few notes get the benefit of the doubt.
        """
        timbre_embeddings = [note.timbre_embedding for note in notes]
        likeness = [self.timbre_of(note)[line] for note in notes]
        misfits = 0.5 * ((self._centres - np.mean(timbre_embeddings, axis=0)) ** 2).sum(axis=1)
        rival_lead = max(misfits[line] - misfits[len(self.names) :].min(), 0.0)
        return bool(np.mean(likeness) - rival_lead > LEAST_PRESENCE - 2 / len(timbre_embeddings))
