"""What the optimiser must learn, on a network of three small layers."""

import pytest

pytest.importorskip("torch", reason="`make test-training` installs PyTorch")

import torch

from mimikopi.analysis.common.model_file import Layer
from training.fitting.graph import Graph
from training.fitting.learner import Learner
from training.fitting.muon import Muon

STEPS = 300


def network():
    torch.manual_seed(0)
    layers = [
        Layer("first", "input", 16, relu=False),
        Layer("hidden", "first", 16, (0, 1)),
        Layer("out", "hidden", 1, relu=False),
    ]
    graph = Graph(layers, 1, 16)
    graph.uses_kernel = False
    return graph


def unexplained_share(graph):
    """Of the first channel's rises from frame to frame, once it has been trained on them."""

    def loss():
        features = noise()
        rises = features[..., :1].diff(dim=1).relu()
        (out,) = graph(features, ("out",))
        return (out[:, 1:] - rises).square().mean() / rises.var()

    learner = Learner(graph, STEPS, 0.01)
    return [learner.learn_from([loss]) for _ in range(STEPS)][-1]


def noise():
    return torch.randn(4, 64, 1, 16)


def test_a_layer_that_has_fallen_silent_learns_again():
    graph = network()
    with torch.no_grad():
        graph.weights["hidden"].mul_(0.01)
        graph.biases["hidden"].fill_(-0.3)
    assert unexplained_share(graph) < 0.05


def test_a_step_does_not_shift_a_channel_by_its_inputs_level():
    graph, features = network(), 30 + noise()
    learner = Learner(graph, STEPS, 0.01)
    levels = []
    for _ in range(100):
        learner.learn_from([lambda: graph(features, ("out",))[0].square().mean()])
        levels.append(graph(features, ("first",))[0].detach().mean((0, 1, 2)))
    # Uncentred, sixteen weights would each move it by 30 times their step.
    assert torch.stack(levels).diff(dim=0).abs().max() < 0.03


def test_a_step_does_not_mostly_stir_what_all_inputs_share():
    torch.manual_seed(0)
    weight = torch.zeros(4, 32, 1, 1)
    layer, shared = Muon(weight), torch.full((32,), 32**-0.5)
    for number in range(1, 100):
        weight.zero_()
        weight.grad = torch.randn(4, 32, 1, 1) + 3 * torch.randn(4, 1, 1, 1)
        layer.step(number, 0.01)
    step = weight.flatten(1)
    # Unwhitened, it would take one of the step's four directions.
    assert (step @ shared).square().sum() < 0.05 * step.square().sum()
