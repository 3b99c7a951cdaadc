"""Training's own kernel against plain PyTorch, which a GPU runs, and both against the core."""

import numpy as np
import pytest

torch = pytest.importorskip("torch", reason="`make test-training` installs PyTorch")

from mimikopi import _core  # noqa: E402
from mimikopi.analysis.common.models import prepare  # noqa: E402
from training.fitting.graph import Graph  # noqa: E402
from training.fitting.networks import NETWORKS  # noqa: E402
from training.recipe import RECIPES, read_recipe  # noqa: E402

pytestmark = pytest.mark.parametrize("kind", NETWORKS)


def random_graph(kind):
    torch.manual_seed(0)
    return NETWORKS[kind].graph(**read_recipe(RECIPES / f"{kind}.toml").network)


def features_for(graph, frames):
    features = 2 * torch.rand(2, frames, *graph.shapes["input"])
    features[:, 0] = 0  # the core starts as if it had heard silence for ever
    return features


def outputs_and_gradients(graph, features):
    graph.zero_grad()
    outputs = graph(features, ("live", "far"))
    sum(out.sin().square().sum() for out in outputs).backward()
    return [*(out.detach() for out in outputs), *(p.grad for p in graph.parameters())]


def test_plain_pytorch_gives_the_same_outputs_and_gradients(kind):
    graph = random_graph(kind)
    features, results = features_for(graph, 64 if kind == "drums" else 24), []
    for graph.uses_kernel in (True, False):
        results.append(outputs_and_gradients(graph, features))
    for own, plain in zip(*results, strict=True):
        # A unit on the very edge of its ReLU may fall either way.
        assert plain.norm() > 0 and (own - plain).norm() < 2e-3 * plain.norm()


def test_rounding_to_bfloat16_leaves_each_gradient_its_direction(kind):
    graph = random_graph(kind)
    # An odd number, since the rounding kernel takes frames in pairs.
    features, results = features_for(graph, 65 if kind == "drums" else 25), []
    for graph.may_round in (True, False):
        results.append(outputs_and_gradients(graph, features))
    for rounded, exact in zip(*results, strict=True):
        assert (rounded - exact).norm() < 0.1 * exact.norm()


def test_off_the_cpu_no_layer_makes_a_tensor_on_it(kind):
    graph = random_graph(kind)
    outputs = graph.to("meta")(features_for(graph, 24).to("meta"), ("live", "far"))
    sum(out.sum() for out in outputs).backward()
    assert {p.grad.device.type for p in graph.parameters()} == {"meta"}


def test_the_core_runs_what_the_recipe_packages(kind):
    file = NETWORKS[kind].packaged(random_graph(kind), {})
    graph, model = Graph.of_model(file), prepare(file)
    features = features_for(graph, 64)
    for name, expected in zip(("live", "far"), graph(features, ("live", "far")), strict=True):
        computed, _ = _core.infer(getattr(model, name).weights, features[0].numpy())
        np.testing.assert_allclose(computed, expected[0].detach().ravel(), atol=0.06)
