"""One run of a recipe, in its own folder: train, average, fit the thresholds, score, package."""

from __future__ import annotations

import time
import zlib
from dataclasses import asdict, dataclass, replace
from functools import cached_property, partial
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
import torch

from mimikopi.analysis.common.model_file import ModelFile
from mimikopi.analysis.common.models import prepare
from mimikopi.errors import MimikopiError
from mimikopi.system.files import write_atomically
from training.fitting.batches import Batches
from training.fitting.graph import Graph
from training.fitting.growth import grow_into
from training.fitting.learner import Learner, rate_share
from training.fitting.networks import NETWORKS
from training.labelled_clips import recordings_in
from training.recipe import RENDERED, Recipe
from training.validation.scores import print_scores, score_model
from training.validation.suites import Suite, suites_for
from training.validation.thresholds import with_fitted_thresholds
from training.workspace import Workspace

CHECKPOINT_STEPS = 200


@dataclass
class Run:
    recipe: Recipe
    workspace: Workspace
    folder: Path
    corpus: Path | None = None
    start: ModelFile | None = None  # to refine, in place of random weights
    device: str = "cpu"

    def __post_init__(self) -> None:
        self._kind = NETWORKS[self.recipe.kind]
        self._before = self.start.training if self.start else {}
        self._cpu_s = 0.0
        for folder in (Path(e.source) for e in self.recipe.data if e.source != RENDERED):
            if self.corpus and folder.is_relative_to(self.corpus.resolve()):
                raise MimikopiError(f"{folder} lies in the corpus, which judges the training")
            recordings_in(folder)  # so that a fault in one shows now

    @property
    def model_path(self) -> Path:
        return self.folder / f"{self.recipe.kind}.npz"

    @cached_property
    def _suites(self) -> list[Suite]:
        renders = any(entry.source == RENDERED for entry in self.recipe.data)
        return suites_for(self.recipe.kind, self.workspace if renders else None, self.corpus, "odd")

    @cached_property
    def _identity(self) -> dict[str, Any]:
        """What a checkpoint must share with the run that resumes it."""
        arrays = self.start.arrays.values() if self.start else ()
        start = zlib.crc32(b"".join(array.tobytes() for array in arrays))
        identity = asdict(replace(self.recipe, validation_steps=1)) | {"starting weights": start}
        del identity["kept_share"]  # which changes no step
        return identity

    def _random_graph(self) -> Graph:
        torch.manual_seed(self.recipe.seed)
        try:
            return self._kind.graph(**self.recipe.network)
        except TypeError as error:
            raise MimikopiError(f"the recipe's [network] is wrong: {error}") from None

    def _graph(self) -> Graph:
        if not self.start:
            return self._random_graph()
        ours = self._kind.outputs()
        theirs = {n: replace(o, decoders=ours[n].decoders) for n, o in self.start.outputs.items()}
        if theirs != ours or self.start.kind != self.recipe.kind:
            raise MimikopiError("the model to refine has other outputs than this recipe trains")
        learned = Graph.of_model(self.start, self._kind.change_gain)
        if not self.recipe.network:
            return learned
        grown = self._random_graph()
        grow_into(grown, learned, tuple(output.layer for output in ours.values()))
        return grown

    def _resume(self, learner: Learner) -> None:
        if not (self.folder / "checkpoint.pt").exists():
            return
        state = torch.load(self.folder / "checkpoint.pt", self.device)
        # Until the rate begins to fall, a run has done just what one of another length would.
        lengths = state["run"]["steps"], self.recipe.steps
        if all(rate_share(state["learner"]["step"], steps) == 1 for steps in lengths):
            state["run"]["steps"] = self.recipe.steps
        # Nor has it heard the data that joins later.
        heard = [
            [entry for entry in run["data"] if entry["after"] < state["learner"]["step"]]
            for run in (state["run"], self._identity)
        ]
        if heard[0] == heard[1]:
            state["run"]["data"] = self._identity["data"]
        if changed := [
            key for key, value in self._identity.items() if state["run"].get(key) != value
        ]:
            raise MimikopiError(
                f"the run in {self.folder} began with another {changed[0]}; "
                "give this one a --name of its own, or remove that folder"
            )
        learner.restore(state["learner"])
        self._cpu_s = state["cpu_s"]

    def _keep(self, learner: Learner) -> None:
        # Written aside first, so that an interruption cannot spoil the only checkpoint.
        state = {"run": self._identity, "learner": learner.state(), "cpu_s": self._cpu_s}
        torch.save(state, self.folder / "checkpoint.new")
        (self.folder / "checkpoint.new").replace(self.folder / "checkpoint.pt")

    @torch.no_grad()
    def _result(self, learner: Learner) -> Graph:
        """A run leans towards its last clips. Between its start and its end, both lean less."""
        if not (self.start and self.recipe.kept_share):
            return learner.average
        graph = self._graph().to(self.device)
        for weight, learned in zip(graph.parameters(), learner.average.parameters(), strict=True):
            weight.lerp_(learned, 1 - self.recipe.kept_share)
        return graph

    def _packaged(self, learner: Learner) -> ModelFile:
        training = {
            "recipe": self.recipe.record(),
            "steps": self._before.get("steps", 0) + learner.step,
            "core_hours": round(self._before.get("core_hours", 0) + self._cpu_s / 3600, 2),
        }
        refined = {"refined_from": self._before} if self.start else {}
        return self._kind.packaged(self._result(learner), training | refined)

    def _scored(self, model: ModelFile, path: Path) -> None:
        scores = score_model(prepare(model), self._suites)
        print_scores(scores)
        write_atomically(
            path, replace(model, training=model.training | {"scores": scores}).contents()
        )

    def _train(self, learner: Learner) -> None:
        recipe, kind = self.recipe, self._kind
        # A refinement goes on to clips that its starting weights have not heard.
        seed = recipe.seed, self._before.get("steps", 0)
        data = tuple(replace(entry, after=recipe.batches_in(entry.after)) for entry in recipe.data)
        batches = Batches(kind.examples, kind.batch_size, self.workspace, data, seed)
        losses = []
        rendered = batches.rendered_ahead(
            range(*map(recipe.batches_in, (learner.step, recipe.steps)))
        )
        for step in range(learner.step, recipe.steps):
            own = list(islice(rendered, recipe.batches_in(step + 1) - recipe.batches_in(step)))
            began_s = time.process_time()
            losses.append(
                learner.learn_from([partial(kind.loss, learner.graph, b) for b, _ in own])
            )
            self._cpu_s += sum(spent_s for _, spent_s in own) + time.process_time() - began_s
            is_last, validates = (
                learner.step == recipe.steps,
                learner.step % recipe.validation_steps == 0,
            )
            if learner.step % CHECKPOINT_STEPS == 0 or is_last or validates:
                self._keep(learner)
                print(
                    f"step {learner.step} of {recipe.steps}: loss {np.mean(losses):.4f},",
                    f"{self._cpu_s / 3600:.2f} core-hours",
                    flush=True,
                )
                losses.clear()
            if validates and not is_last:
                self._scored(self._packaged(learner), self.folder / "latest.npz")

    def make(self) -> Path:
        """Goes on from the folder's checkpoint. A run that has finished is left as it is."""
        torch.set_flush_denormal(True)  # which are slow
        try:
            return self._make()
        finally:
            torch.set_flush_denormal(False)

    def _make(self) -> Path:
        learner = Learner(
            self._graph().to(self.device), self.recipe.steps, self.recipe.learning_rate
        )
        self.folder.mkdir(parents=True, exist_ok=True)
        self._resume(learner)
        if learner.step == self.recipe.steps and self.model_path.exists():
            print("this run has finished already")
            return self.model_path
        prepare(self._packaged(learner), "this network")  # hours before the core would refuse it
        weights = sum(weight.numel() for weight in learner.graph.parameters())
        print(f"{weights} weights, on {self.device}, from step {learner.step}", flush=True)
        self._train(learner)
        self._scored(with_fitted_thresholds(self._packaged(learner), self._suites), self.model_path)
        return self.model_path
