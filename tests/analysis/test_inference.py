"""The product computes what training computed. `python -m training` renews the fixture."""

from pathlib import Path

import numpy as np
import pytest

from mimikopi import _core
from mimikopi.analysis.common.front_ends import drum_front_end, pitch_front_end
from mimikopi.analysis.common.shapes import DATA, core_front_end, core_network
from mimikopi.analysis.parts.timbre import timbre_network
from training import spectra


@pytest.fixture(scope="module")
def pytorch():
    with np.load(Path(__file__).parent / "fixtures" / "pytorch.npz") as arrays:
        return dict(arrays)


@pytest.mark.parametrize("output", ["live", "far"])
@pytest.mark.parametrize("name", ["drums", "notes", "melody"])
def test_the_core_runs_a_network_as_pytorch_does(pytorch, name, output):
    expected = pytorch[f"{name}.{output}"].ravel()
    computed = _core.infer(core_network(DATA / f"{name}.npz", output), pytorch[f"{name}.input"])
    # With AVX2 the core works in 16 bits; the outputs are logits that span about 20.
    np.testing.assert_allclose(computed[-len(expected) :], expected, atol=0.06)
    assert np.std(computed[-len(expected) :] - expected) < 0.01


def test_the_timbre_network_runs_as_in_pytorch(pytorch):
    computed = timbre_network().embed(pytorch["timbre.frames"], pytorch["timbre.whole"])
    np.testing.assert_allclose(np.concatenate(computed), pytorch["timbre.output"], atol=1e-3)


@pytest.mark.parametrize("front_end", [drum_front_end, pitch_front_end])
def test_the_core_hears_as_training_does(front_end):
    rng = np.random.default_rng(0)
    audio = (rng.standard_normal(12800) * np.repeat(rng.random(16) ** 4, 800)).astype(np.float32)
    expected, _ = spectra.normalise(front_end(), spectra.band_db(front_end(), audio), -45)
    computed = _core.features(core_front_end(front_end), audio, -45)
    np.testing.assert_allclose(computed, expected.ravel(), atol=2e-3)


def test_the_weights_stay_small():
    assert 0 < sum(path.stat().st_size for path in DATA.iterdir()) < 5e6
