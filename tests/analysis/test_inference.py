"""The product computes what training computed. Training's `--install` renews the fixture."""

import json
import subprocess
import sys
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from mimikopi import _core
from mimikopi.analysis.common.front_ends import drum_front_end, pitch_front_end
from mimikopi.analysis.common.models import shipped_model
from mimikopi.analysis.common.shapes import DATA, core_front_end
from mimikopi.analysis.parts.timbre import timbre_network
from support.daemon import environment
from training import spectra

FIXTURE = Path(__file__).parent / "fixtures" / "pytorch.npz"


@pytest.fixture(scope="module")
def pytorch():
    with np.load(FIXTURE) as arrays:
        return dict(arrays)


def largest_errors():
    """Of each network's output against PyTorch's: the largest, and the standard deviation."""
    errors = {}
    with np.load(FIXTURE) as pytorch:
        for name, output in product(("drums", "pitch"), ("live", "far")):
            network = getattr(shipped_model(name), output).weights
            expected = pytorch[f"{name}.{output}"].ravel()
            error = _core.infer(network, pytorch[f"{name}.input"])[0][-len(expected) :] - expected
            errors[f"{name}.{output}"] = float(np.abs(error).max()), float(error.std())
    return errors


@pytest.mark.parametrize("wanted_set", ["baseline", "avx2", "best"])
def test_the_core_runs_each_network_as_pytorch_does(wanted_set):
    # The kernels are chosen once in a process.
    printed = subprocess.check_output(
        [sys.executable, __file__], env=environment(MIMIKOPI_SIMD=wanted_set)
    )
    instruction_set, errors = json.loads(printed)
    # With AVX2 and AVX-512 the core works in 16 bits; the outputs are logits that span about 20.
    limits = (0.06, 0.01) if instruction_set.startswith("avx") else (1e-3, 1e-4)
    assert len(errors) == 4
    assert not {name: pair for name, pair in errors.items() if not all(np.less(pair, limits))}


def test_the_timbre_network_runs_as_in_pytorch(pytorch):
    computed = timbre_network().embed(pytorch["timbre.frames"], pytorch["timbre.whole"])
    np.testing.assert_allclose(np.concatenate(computed), pytorch["timbre.output"], atol=1e-3)


def bursts():
    rng = np.random.default_rng(0)
    noise = rng.standard_normal(12800) + 3 * np.sin(np.arange(12800) * 0.03)
    return (noise * np.repeat(rng.random(16) ** 4, 800)).astype(np.float32)


def test_the_core_hears_drums_as_training_does():
    level_db = spectra.decibels(spectra.band_power(drum_front_end(), bursts()))
    expected, _ = spectra.normalise(drum_front_end(), level_db, -45)
    computed = _core.features(core_front_end(drum_front_end()), bursts(), -45)
    np.testing.assert_allclose(computed, expected.ravel(), atol=2e-3)


@pytest.mark.parametrize("gain", [1, 0.005])
def test_the_core_hears_pitch_as_training_does(gain):
    audio = gain * bursts()
    power = spectra.view_power(pitch_front_end(), audio)
    powers = spectra.in_bands(pitch_front_end(), power), spectra.peak_power(power[0])
    expected = spectra.pitch_features(
        *map(spectra.decibels, powers), spectra.periodicity(audio), -45
    )
    computed = _core.pitch_features(core_front_end(pitch_front_end()), audio, -45)
    np.testing.assert_allclose(computed, expected.ravel(), atol=5e-3)


def test_the_weights_stay_small():
    assert 0 < sum(path.stat().st_size for path in DATA.iterdir()) < 5e6


if __name__ == "__main__":
    print(json.dumps([_core.instruction_set(), largest_errors()]))
