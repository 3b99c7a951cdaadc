"""The recipe's scorer, its cross-mixes, its thresholds and its supply. None needs PyTorch."""

from dataclasses import replace

import mir_eval
import numpy as np
import pytest
import soundfile

from mimikopi import demo_piece
from mimikopi.analysis.common.model_file import read_model_file
from mimikopi.analysis.common.models import prepare, shipped_model
from mimikopi.analysis.common.shapes import DATA
from support.hearing import from_file, from_stream, heard
from training.clip_stream import ClipStream
from training.labels import Label
from training.validation import cross_mixes
from training.validation.clips import Clip
from training.validation.listening import heard_in
from training.validation.measures import (
    count_chroma,
    count_frames,
    count_hits,
    count_notes,
    count_spared,
    f_measure,
)
from training.validation.scores import score_model
from training.validation.suites import Suite
from training.validation.thresholds import with_fitted_thresholds, worth_of
from training.workspace import Workspace

RATE_HZ = 32000


def demo_clip(stem, length_s=4):
    labels = [Label(s.time_s, s.time_s + 0.1, s.key) for s in stem.sounds if s.time_s < length_s]
    return Clip("demo", stem.audio[: length_s * RATE_HZ], RATE_HZ, labels)


@pytest.mark.parametrize("seed", range(5))
def test_notes_and_hits_are_matched_as_mir_eval_matches_them(seed):
    rng = np.random.default_rng(seed)
    onsets_s, keys = rng.permutation(300)[:120].reshape(2, 60) * 0.011, rng.uniform(60, 63, (2, 60))
    notes = [
        [Label(t, t + 1, k) for t, k in zip(*some, strict=True)]
        for some in zip(onsets_s, keys, strict=True)
    ]
    arrays = [
        a for t, k in zip(onsets_s, keys, strict=True) for a in (np.c_[t, t + 1], 2 ** (k / 12))
    ]
    pairs = mir_eval.transcription.match_notes(*arrays, pitch_tolerance=70, offset_ratio=None)
    assert count_notes(*notes).tolist() == [len(pairs), 60, 60]
    hats = [[Label(t, t, key) for t in some] for some, key in zip(onsets_s, (42, 46), strict=True)]
    assert count_hits(*hats)[3].tolist() == [
        len(mir_eval.util.match_events(*onsets_s, 0.05)),
        60,
        60,
    ]
    assert count_hits(*hats)[:, 1].sum() == 60


def test_frames_count_where_the_key_is_near_the_sung_pitch():
    sung = [Label(0, 1, 60.6), Label(1, 2, 64)]
    found = [Label(0.5, 1, 60), Label(1, 1.3, 76), Label(1.3, 2.5, 65)]
    assert count_frames(sung, found).tolist() == [50, 200, 200]
    assert count_chroma(sung, found).tolist() == [80, 200, 200]


@pytest.mark.parametrize(("way", "listen"), [("file", from_file), ("live", from_stream)])
@pytest.mark.parametrize(
    ("mode", "decoder", "name"),
    [
        ("drums", "hits", None),
        ("melody", "tune", None),
        ("notes", "notes", None),
        ("song", "other", "other"),
    ],
)
def test_it_scores_what_the_product_hears(way, listen, mode, decoder, name):
    kind, stem = ("drums", demo_piece.drums) if mode == "drums" else ("pitch", demo_piece.melody)
    clip = demo_clip(stem(RATE_HZ))
    never = {"onset.kick": 1, "onset": 1, "unannounced": 0}
    usual, deaf = heard_in(clip, shipped_model(kind), way, decoder, [{}, never])
    product = [
        h for h in heard(listen(mode, clip.audio, RATE_HZ), RATE_HZ) if name in (None, h.name)
    ]
    assert sorted((n.onset_s, n.key) for n in usual) == sorted((h.time_s, h.key) for h in product)
    assert len(deaf) < len(usual)


def test_fitting_lowers_a_threshold_that_loses_hits():
    file = read_model_file(DATA / "drums.npz")
    live = file.outputs["live"]
    strict = replace(live, decoders={"hits": live.decoders["hits"] | {"onset.hihat": 0.99}})
    file = replace(file, outputs=file.outputs | {"live": strict})
    suites = [Suite("demo", "hits", count_hits, [demo_clip(demo_piece.drums(RATE_HZ))])]
    fitted = with_fitted_thresholds(file, suites)
    before, after = (score_model(prepare(one), suites)["demo"]["live"] for one in (file, fitted))
    assert after > before and fitted.outputs["live"].decoders["hits"]["onset.hihat"] < 0.99


@pytest.mark.parametrize(("decoder", "is_raised"), [("tune", False), ("voice", True)])
def test_fitting_does_not_make_a_lone_player_wait_live(monkeypatch, decoder, is_raised):
    def stricter_is_better(suite, model, way, variants):
        strictness = [one["onset"] + one.get("sung_onset", 0) for one in variants]
        return np.array([[40 * value, 100, 100] for value in strictness])

    monkeypatch.setattr("training.validation.thresholds.counts_in", stricter_is_better)
    file = read_model_file(DATA / "pitch.npz")
    fitted = with_fitted_thresholds(file, [Suite("any", decoder, count_notes, [])])
    before, after = (one.outputs["live"].decoders[decoder] for one in (file, fitted))
    assert after["sung_onset"] > before["sung_onset"]
    assert (after["onset"] > before["onset"]) == is_raised


def test_a_threshold_is_not_worth_moving_if_one_suite_pays_for_anothers_gain():
    suites = [Suite(name, "tune", count_notes, []) for name in ("in a band", "alone")]

    def counts(*right):
        return [np.array([number, 100, 100]) for number in right]

    assert worth_of(suites, counts(66, 87), counts(60, 90)) < 0
    assert worth_of(suites, counts(66, 89), counts(60, 90)) > 0


def test_a_line_is_marked_down_for_each_note_that_it_takes_from_another_player():
    played = [Label(at, at + 0.5, 60 + at) for at in range(4)]
    shares = [f_measure(count_spared(played, played[:taken])) for taken in (0, 1, 4)]
    assert shares == pytest.approx([1, 0.75, 0])


def test_cross_mixes_keep_to_their_half_and_their_labels_to_the_audio(tmp_path):
    times_s = np.arange(0.5, 12, 0.7)
    for suite, level in (("drums-solo", 1), ("notes-guitar", 0)):
        (tmp_path / suite).mkdir()
        for name in "abc":
            audio = np.full(12 * RATE_HZ, 1e-4)
            audio[np.rint(times_s * RATE_HZ).astype(int)] += 0.9 * level
            soundfile.write(tmp_path / suite / f"{name}.flac", audio, RATE_HZ)
            rows = [f"{time_s},{time_s + 0.05},36,drums" for time_s in times_s] * level
            (tmp_path / suite / f"{name}.csv").write_text(
                "\n".join(["onset,offset,pitch,part", *rows])
            )
    odd, even = (cross_mixes.drum_mixes(None, tmp_path, half) for half in ("odd", "even"))
    assert len(odd) >= 200
    assert [{name for mix in some for name in mix.name.split(" + ")} for some in (odd, even)] == [
        {"a", "c"},
        {"b"},
    ]
    for mix in odd[:20]:
        clicks_s = np.flatnonzero(np.diff(mix.audio) > 0.3 * np.diff(mix.audio).max()) / RATE_HZ
        labelled_s = np.array([label.onset_s for label in mix.labels])
        inner = [
            t[(t > 0.05) & (t < cross_mixes.DRUM_MIX_S - 0.05)] for t in (clicks_s, labelled_s)
        ]
        np.testing.assert_allclose(*inner, atol=1e-3)


def test_the_cache_notices_samples_that_are_added_or_changed(tmp_path):
    workspace, made = Workspace(tmp_path / "samples", tmp_path / "cache"), []
    (workspace.samples / "kit").mkdir(parents=True)

    def load():
        def read():
            made.append(1)
            return sorted(path.read_text() for path in workspace.samples.glob("*/*"))

        return workspace.cached("kits", [workspace.samples], read), len(made)

    (workspace.samples / "kit" / "a").write_text("kick")
    assert load() == load() == (["kick"], 1)
    (workspace.samples / "kit" / "b").write_text("snare")
    assert load() == (["kick", "snare"], 2)
    (workspace.samples / "kit" / "b").write_text("tom")
    assert load() == (["kick", "tom"], 3)
    assert len(list(workspace.cache.glob("*/kits/*"))) == 1


def test_one_clip_that_fails_is_reported_and_replaced_but_a_broken_renderer_stops(capsys):
    def draw(*outcomes):
        left = iter(outcomes)
        stream = ClipStream("test", (0,), lambda _rng, _number: 1 / next(left), 1, 8)
        return stream.draw(np.random.default_rng(0), 0)

    assert draw(0, 2) == 0.5 and "could not be rendered" in capsys.readouterr().err
    with pytest.raises(ZeroDivisionError):
        draw(0, 0)
