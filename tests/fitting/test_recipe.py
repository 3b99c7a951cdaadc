"""The whole recipe, on a tiny network and a folder of synthesised recordings."""

import shutil

import numpy as np
import pytest
import soundfile

pytest.importorskip("torch", reason="`make test-training` installs PyTorch")

from mimikopi import demo_piece
from mimikopi.analysis.common.model_file import Layer, read_model_file
from mimikopi.analysis.common.models import load_model
from mimikopi.analysis.common.shapes import DATA
from mimikopi.errors import MimikopiError
from training import __main__ as command
from training.fitting.batches import Batches
from training.fitting.graph import Graph
from training.fitting.growth import grow_into
from training.fitting.learner import Learner
from training.recipe import RENDERED, Data, Recipe

RATE_HZ = 16000
RECIPE = """kind = "{kind}"
seed = 3
steps = 6
learning_rate = 0.01
validation_steps = 4
doubled_after = 3
network = {{ {network} }}
data = [{{ source = "mine", share = 1 }}]
"""
TINY = {
    "drums": "width = 16, hidden = 16, means = 16, band_blocks = 0",
    "pitch": "width = 16, hidden = 16, scene_width = 16, middle_width = 0",
}


def write_recording(path, kind, length_s):
    stem = demo_piece.drums(RATE_HZ) if kind == "drums" else demo_piece.melody(RATE_HZ)
    path.parent.mkdir(parents=True, exist_ok=True)
    soundfile.write(path, stem.audio[: length_s * RATE_HZ], RATE_HZ)
    part = "drums" if kind == "drums" else "melody"
    rows = [
        f"{s.time_s},{s.time_s + s.length_s},{s.key},{part}"
        for s in stem.sounds
        if s.time_s < length_s
    ]
    path.with_suffix(".csv").write_text("\n".join(["onset,offset,pitch,part", *rows]))


@pytest.fixture
def kind():
    return "drums"


@pytest.fixture
def train(tmp_path, monkeypatch, kind):
    """Runs the command, with a copy of the shipped files in their place."""
    monkeypatch.setattr(command, "DATA", shutil.copytree(DATA, tmp_path / "data"))
    monkeypatch.setattr(command, "REFERENCES", tmp_path / "pytorch.npz")
    write_recording(tmp_path / "mine" / "take.wav", kind, 8)
    suite = "drums-solo" if kind == "drums" else "melody-voice"
    write_recording(tmp_path / "corpus" / suite / "a.flac", kind, 1)
    (tmp_path / "recipe.toml").write_text(RECIPE.format(kind=kind, network=TINY[kind]))

    def run(name, *words):
        places = {"--recipe": "recipe.toml", "--cache": "cache", "--samples": "none"}
        given = [word for flag, place in places.items() for word in (flag, tmp_path / place)]
        command.main([str(word) for word in (kind, *given, "--name", name, *words)])
        return tmp_path / "cache" / "runs" / name / f"{kind}.npz"

    return run


def same_weights(first, second):
    first, second = (read_model_file(path).arrays for path in (first, second))
    return all(np.array_equal(first[name], second[name]) for name in first)


@pytest.mark.parametrize("kind", TINY)
def test_it_validates_as_it_goes_and_packages_a_model_with_its_record(train, tmp_path, capsys):
    path = train("run", "--corpus", tmp_path / "corpus")
    assert capsys.readouterr().out.count("file   live") == 2
    training = read_model_file(path).training
    assert load_model(path).kind == training["recipe"]["kind"]
    assert (training["steps"], training["recipe"]["seed"]) == (6, 3)
    assert set(training["scores"]["mean"]) == {"file", "live"}
    assert str(tmp_path) not in repr(training)


def test_a_run_that_is_stopped_and_resumed_makes_the_same_weights(train, monkeypatch, capsys):
    whole, learn = train("whole"), Learner.learn_from

    def stopping(learner, losses):
        if learner.step == 5:
            raise KeyboardInterrupt
        return learn(learner, losses)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Learner, "learn_from", stopping)
        train("broken")
    assert same_weights(whole, train("broken"))
    assert "from step 4" in capsys.readouterr().out


def test_data_can_join_a_run_that_has_not_got_that_far(train, tmp_path, monkeypatch):
    recipe, learn = tmp_path / "recipe.toml", Learner.learn_from
    plain, alone = recipe.read_text(), train("alone")
    write_recording(tmp_path / "more" / "take.wav", "drums", 7)

    def joining(after):
        entry = f'{{ source = "more", share = 9, after = {after} }}'
        recipe.write_text(plain.replace("share = 1 }", f"share = 1 }}, {entry}"))

    def stopping(learner, losses):
        if learner.step == 4:
            raise KeyboardInterrupt
        return learn(learner, losses)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Learner, "learn_from", stopping)
        train("changed")
    joining(3)
    with pytest.raises(MimikopiError, match="began with another data"):
        train("changed")
    joining(4)
    assert same_weights(train("changed"), train("planned"))
    assert not same_weights(train("changed"), alone)


def test_only_install_replaces_the_shipped_file(train, tmp_path):
    shipped = tmp_path / "data" / "drums.npz"
    made = train("run").read_bytes()
    assert train("run").read_bytes() == made
    assert shipped.read_bytes() == (DATA / "drums.npz").read_bytes()
    with pytest.raises(MimikopiError, match="began with another steps"):
        train("run", "--steps", 9)
    train("run", "--install")
    assert shipped.read_bytes() == made


def test_a_refinement_starts_from_the_model_and_hears_new_clips(train, monkeypatch):
    first_batches = []

    def in_this_process(batches, steps):
        first_batches.append(batches.batch(0)[0])
        return ((batches.batch(step), 0) for step in steps)

    monkeypatch.setattr(Batches, "rendered_ahead", in_this_process)
    first = train("first")
    before, after = map(read_model_file, (first, train("more", "--refine", 2, "--model", first)))
    assert not np.array_equal(*first_batches)
    assert (after.training["steps"], after.training["refined_from"]) == (8, before.training)
    for name, array in before.arrays.items():
        np.testing.assert_allclose(after.arrays[name], array, atol=0.01)


def test_a_finished_refinement_can_keep_a_share_of_its_starting_weights(train, tmp_path):
    first, recipe = train("first"), tmp_path / "recipe.toml"
    path = train("more", "--refine", 40, "--model", first)
    before, after = (read_model_file(model).arrays for model in (first, path))
    path.unlink()
    recipe.write_text("kept_share = 0.75\n" + recipe.read_text())
    blended = read_model_file(train("more", "--refine", 40, "--model", first)).arrays

    def moved(arrays):
        return np.concatenate([(arrays[n].astype(float) - before[n]).ravel() for n in before])

    assert moved(blended) @ moved(after) / (moved(after) @ moved(after)) == pytest.approx(
        0.25, abs=0.05
    )


LARGER = {
    "drums": "width = 32, hidden = 32, means = 16, band_blocks = 2",
    "pitch": "width = 16, hidden = 32, scene_width = 32, middle_width = 16",
}


@pytest.mark.parametrize("kind", TINY)
def test_a_grown_model_keeps_what_it_had_learned_and_trains_the_rest(train, tmp_path, kind):
    small = train("small")
    (tmp_path / "recipe.toml").write_text(RECIPE.format(kind=kind, network=LARGER[kind]))
    large = train("large", "--refine", 2, "--model", small, "--grow")
    before, after = (read_model_file(path).arrays for path in (small, large))
    assert sum(a.size for a in after.values()) > 1.2 * sum(a.size for a in before.values())
    for name, array in before.items():
        np.testing.assert_allclose(after[name][tuple(map(slice, array.shape))], array, atol=0.01)
    assert all(array.any() for name, array in after.items() if name.endswith(".weight"))

    (tmp_path / "recipe.toml").write_text(RECIPE.format(kind=kind, network=TINY[kind]))
    with pytest.raises(MimikopiError, match="has no room for the model's layer"):
        train("smaller", "--refine", 2, "--model", large, "--grow")


def test_a_network_that_would_answer_otherwise_is_not_grown_into():
    small, large = (Graph([Layer("live", "input", 16, (0, delay))], 4, 4) for delay in (1, 2))
    with pytest.raises(MimikopiError, match="joined otherwise"):
        grow_into(large, small, ("live",))


def test_a_refinement_takes_in_late_data_at_the_same_share_of_the_way():
    data = (Data(RENDERED, 1), Data(RENDERED, 0.25, after=7500))
    recipe = Recipe("pitch", 0, 10_000, 0.01, 1000, {"width": 8}, data, doubled_after=1600)
    refinement = recipe.as_refinement(2000, 0.002)
    assert [entry.after for entry in refinement.data] == [0, 1500]
    assert refinement.batches_in(refinement.steps) == 4000


def test_what_cannot_be_trained_on_is_refused_at_once(train, tmp_path):
    with pytest.raises(MimikopiError, match="lies in the corpus"):
        train("run", "--corpus", tmp_path / "corpus", "--add", tmp_path / "corpus" / "drums-solo")
    with pytest.raises(MimikopiError, match="holds no recording"):
        train("run", "--add", tmp_path / "data")
    (tmp_path / "mine" / "take.csv").write_text("onset,offset,pitch\n0,1,36\n1,soon,38\n")
    with pytest.raises(MimikopiError, match=r"take\.csv, line 3"):
        train("run")
    styled = RECIPE.replace("share = 1", "share = 1, styles = {{ polka = 1 }}")
    (tmp_path / "recipe.toml").write_text(styled.format(kind="drums", network=""))
    with pytest.raises(MimikopiError, match="only rendered data has styles"):
        train("run")
    (tmp_path / "recipe.toml").write_text(RECIPE.format(kind="drums", network="") + "epochs = 3")
    with pytest.raises(MimikopiError, match="epochs"):
        train("run")
