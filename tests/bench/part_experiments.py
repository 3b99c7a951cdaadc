"""Itoyama's experiments and harder ones, on instruments that training never saw.

PYTHONPATH=server:tests python -m bench.part_experiments SAMPLES_DIR CACHE_DIR
"""

from __future__ import annotations

import sys
import tempfile
from collections import defaultdict
from pathlib import Path

import numpy as np

from mimikopi.analysis.common.core_analyser import Kind
from mimikopi.analysis.common.interfaces import Origin
from mimikopi.analysis.common.models import Models
from mimikopi.analysis.parts.analyser import PartsAnalyser
from mimikopi.analysis.parts.instrument_recorder import InstrumentRecorder
from mimikopi.analysis.parts.names import CHORD_INSTRUMENTS, INSTRUMENTS
from support.hearing import Heard, f_measure, feed, from_file, heard, settings_of
from training.music import studio
from training.music.composer import Composer
from training.music.sampler import play
from training.sounds.files import RATE_HZ
from training.sounds.instruments import Shelf
from training.workspace import Workspace

TUNES, LENGTH_S = 10, 20
STACKED = ((69, 86), (60, 77), (43, 62))
CROSSING = ((60, 82),) * 3
LINE_INSTRUMENTS = [
    name for name in INSTRUMENTS if name not in (*CHORD_INSTRUMENTS, "bass", "voice")
]
PANS = (0.45, 0.785, 1.12)


class GivenNotes:
    """Stands in for the note finder: the real spectra, and the true notes."""

    def __init__(self, processor, notes):
        self.processor = processor
        changes = [(n.end_s, Kind.NOTE_OFF, n.key) for n in notes]
        changes += [(n.time_s, Kind.NOTE_ON, n.key) for n in notes]
        self.events = [
            (kind, key, round(time_s * RATE_HZ), [80, 0, 1], int(time_s * 50) + 26)
            for time_s, kind, key in sorted(changes, key=lambda change: change[0])
        ]

    def __getattr__(self, name):
        return getattr(self.processor, name)

    def process(self, block):
        self.processor.process(block)
        due = [event for event in self.events if event[4] < self.processor.steps]
        del self.events[: len(due)]
        return due

    def flush(self):
        assert not self.events
        return []


def render(shelf, families, ranges, seed):
    """The stems and the notes of a tune in which no two parts share a key at once."""
    rng = np.random.default_rng(seed)
    composer = Composer(rng, LENGTH_S, rng.uniform(0.45, 0.8), 0.3)
    stems, notes = [], []
    for family, (low, high) in zip(families, ranges, strict=True):
        line = [
            note
            for note in composer.line(low, high)
            if not any(
                n.key == note.key and n.time_s < note.end_s + 0.01 and note.start_s < n.end_s + 0.01
                for n in notes
            )
        ]
        audio = play(rng, shelf.by_family[family][0], line, 0, (LENGTH_S + 5) * RATE_HZ)
        stems.append(studio.reverberate(rng, 0.1 * studio.normalised(audio), RATE_HZ, (-20, -10)))
        notes += [Heard(note.start_s, family, note.key, 0, note.end_s) for note in line]
    return np.array(stems), notes


def panned(stems):
    return stems.T @ np.array([np.cos(PANS), np.sin(PANS)], np.float32).T


def spaced(stems):
    right = sum(np.roll(stem, lag) for stem, lag in zip(stems, (-9, 0, 9), strict=True))
    return np.stack([stems.sum(axis=0), right], axis=1)


def mono(stems):
    return stems.sum(axis=0)[:, None]


def given(audio, notes, **values):
    analyser = PartsAnalyser(
        settings_of("parts", **values), Origin(RATE_HZ, audio.shape[1], True), Models()
    )
    finder = analyser._measurer._finder
    finder.processor = GivenNotes(finder.processor, notes)
    return feed(analyser, audio, RATE_HZ) + analyser.flush()


def scores(notes, events, names):
    found = heard(events, RATE_HZ)
    return {
        name: f_measure(
            *([n for n in some if n.name == name] for some in (notes, found)), lambda n: n.key
        )
        for name in names
    }


def report(title, results):
    by_part = {name: np.mean([result[name] for result in results]) for name in results[0]}
    parts = "  ".join(f"{name} {f:.3f}" for name, f in by_part.items())
    print(f"{title:58} F {np.mean(list(by_part.values())):.3f}  ({parts})", flush=True)


def itoyama(shelf):
    for families, named in (
        (("violin", "flute", "piano"), ["violin", "flute", "piano"]),
        (("flute", "violin", "piano"), ["violin", "flute", "piano"]),
        (("trumpet", "clarinet", "piano"), ["piano"]),
    ):
        results = defaultdict(list)
        for seed in range(TUNES):
            stems, notes = render(shelf, families, STACKED, seed)
            for weights in ("auto", "equal"):
                events = given(panned(stems), notes, part=named, weights=weights)
                results[weights].append(scores(notes, events, named))
        for weights, result in results.items():
            report(f"{'-'.join(families)}, notes given, {weights} weights", result)


def crossing(shelf):
    results, names = defaultdict(list), ["violin", "flute", "clarinet"]
    for seed in range(TUNES):
        stems, notes = render(shelf, names, CROSSING, seed)
        for mix in (mono, panned, spaced):
            events = given(mix(stems), notes, part=names)
            results[f"notes given, {mix.__name__}"].append(scores(notes, events, names))
        events = from_file("parts", mono(stems), RATE_HZ, part=names)
        results["audio alone, mono"].append(scores(notes, events, names))
    for title, result in results.items():
        report(f"one register for all, {title}", result)


def absent_and_learned(shelf, folder):
    shares, results, names = defaultdict(list), defaultdict(list), ["violin", "flute", "clarinet"]
    recorder = InstrumentRecorder("violin", Origin(RATE_HZ, 1))
    recorder.process(render(shelf, ["violin"], [(57, 84)], 99)[0][0])
    recorder.instrument().save(folder / "my.instrument")
    for seed in range(TUNES):
        stems, notes = render(shelf, names, CROSSING, seed)
        found = heard(given(mono(stems), notes, part=["trumpet", "piano", "cello"]), RATE_HZ)
        for name in ("trumpet", "piano", "cello"):
            shares[name].append(np.mean([note.name == name for note in found]))
        for title, word in (("built in", "violin"), ("learned", str(folder / "my.instrument"))):
            results[title].append(scores(notes, given(mono(stems), notes, part=word), ["violin"]))
    print(
        "share of notes given to an absent instrument:",
        *(f"{n} {np.mean(s):.3f}" for n, s in shares.items()),
    )
    for title, result in results.items():
        report(f"one register for all, only the violin named, {title}", result)


def trio(shelf, seed):
    """Any three instruments, each in a register of its own range: names, stems and notes."""
    rng = np.random.default_rng(seed)
    names = [str(name) for name in rng.choice(LINE_INSTRUMENTS, 3, replace=False)]
    lows = [shelf.by_family[name][0].key_range[0] + int(rng.integers(3, 12)) for name in names]
    return names, *render(shelf, names, [(low, low + 15) for low in lows], seed)


def lost_players(shelf):
    results = []
    for seed in range(4 * TUNES):
        names, stems, notes = trio(shelf, seed)
        results += scores(
            notes, from_file("parts", mono(stems), RATE_HZ, part=names), names
        ).values()
    lost = sum(f < 0.1 for f in results)
    print(f"any three, all named: F {np.mean(results):.3f}; {lost} of {len(results)} players lost")


def main():
    shelf = Shelf(Workspace(Path(sys.argv[1]), Path(sys.argv[2])), held_out=True)
    itoyama(shelf)
    crossing(shelf)
    lost_players(shelf)
    with tempfile.TemporaryDirectory() as folder:
        absent_and_learned(shelf, Path(folder))


if __name__ == "__main__":
    main()
