"""A confidence says at which sensitivity a note would be found, without listening again."""

import json

import numpy as np
import pytest

import mimikopi
from mimikopi import demo_piece
from support.tones import RATE_HZ, at_times, tone


def faint_notes():
    """They fade into noise, and are so short that many are doubtful."""
    notes = at_times(
        (0.3 + 0.4 * n, tone(60 + 5 * n % 12, 0.06, level=0.1 * 0.93**n)) for n in range(64)
    )
    return notes + np.random.default_rng(0).normal(0, 0.01, len(notes)).astype(np.float32)


def faint_drums():
    drums = demo_piece.drums(RATE_HZ).audio
    faded = drums * np.geomspace(1, 0.02, len(drums), dtype=np.float32)
    return faded + np.random.default_rng(0).normal(0, 0.01, len(drums)).astype(np.float32)


def heard(mode, audio, path, **settings):
    mimikopi.transcribe(mode, audio, rate_hz=RATE_HZ, **settings).save(path)
    take = json.loads(path.read_text())
    return take["notes"] + take["hits"], take["missed"]["notes"] + take["missed"]["hits"]


@pytest.mark.parametrize("mode", ["drums", "melody", "notes", "song"])
def test_it_foretells_what_another_sensitivity_finds(mode, tmp_path):
    audio, path = faint_drums() if mode == "drums" else faint_notes(), tmp_path / "take.json"
    found, missed = heard(mode, audio, path, sensitivity=0.3)
    assert all(0.7 <= row["confidence"] < 1 for row in found)
    assert missed and all(row["confidence"] < 0.7 for row in missed)
    mimikopi.load(path).save(again := tmp_path / "again.json")
    assert sum(map(len, json.loads(again.read_text())["missed"].values())) == len(missed)

    foretold = [row for row in found + missed if row["confidence"] >= 0.2]
    eager, _ = heard(mode, audio, path, sensitivity=0.8)
    alike = [
        any(abs(a["start_s"] - b["start_s"]) < 0.05 and a["key"] == b["key"] for b in foretold)
        for a in eager
    ]
    assert len(eager) > len(found)
    assert 2 * sum(alike) / (len(eager) + len(foretold)) > 0.9
