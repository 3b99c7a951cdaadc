"""A recipe: all that decides what a training run makes, as a TOML file gives it."""

from __future__ import annotations

import sys
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from mimikopi.analysis.common.model_file import KINDS
from mimikopi.errors import MimikopiError
from training.clips import FURTHER_STYLES, STYLES
from training.drum_clips import DRUM_STYLES

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

RECIPES = Path(__file__).parent / "recipes"
RENDERED = "rendered"
STYLES_OF = {"drums": DRUM_STYLES, "pitch": (*STYLES, *FURTHER_STYLES)}


@dataclass(frozen=True)
class Data:
    source: str  # RENDERED, or a folder of labelled recordings
    share: float  # of the examples, beside the other entries'
    after: int = 0  # it joins the others after this step
    styles: tuple[tuple[str, float], ...] = ()  # of rendered clips, each with its weight


@dataclass(frozen=True)
class Recipe:
    kind: str
    seed: int
    steps: int
    learning_rate: float
    validation_steps: int
    network: dict[str, int]
    data: tuple[Data, ...]
    doubled_after: int | None = None  # from then on a step learns from two batches
    kept_share: float = 0  # of a refinement's starting weights, in its result

    def __post_init__(self) -> None:
        counts = (self.steps, self.validation_steps, self.seed + 1)
        if self.kind not in KINDS:
            raise MimikopiError(f"a recipe's kind is {' or '.join(KINDS)}")
        if not all(isinstance(count, int) and count > 0 for count in counts):
            raise MimikopiError("steps and validation_steps are whole and above 0, and seed whole")
        if not (self.data and all(entry.share > 0 for entry in self.data)):
            raise MimikopiError("a recipe needs data, and each entry a share above 0")
        joins = [entry.after for entry in self.data]
        if not (all(isinstance(step, int) for step in joins) and min(joins) == 0):
            raise MimikopiError(
                "`after` is a whole number of steps, and some data needs to have none"
            )
        for entry in self.data:
            known = STYLES_OF[self.kind] if entry.source == RENDERED else ()
            if not all(style in known and weight > 0 for style, weight in entry.styles):
                raise MimikopiError(
                    "only rendered data has styles, each with a weight above 0: "
                    + ", ".join(STYLES_OF[self.kind])
                )
        if not 0 < self.learning_rate < 1:
            raise MimikopiError("learning_rate lies between 0 and 1")
        if not 0 <= self.kept_share < 1:
            raise MimikopiError("kept_share is 0 or more, and less than 1")
        after = self.doubled_after
        if after is not None and not (isinstance(after, int) and after >= 0):
            raise MimikopiError("doubled_after is a whole number of steps")

    def batches_in(self, steps: int) -> int:
        return steps + (0 if self.doubled_after is None else max(steps - self.doubled_after, 0))

    def as_refinement(self, steps: int, learning_rate: float) -> Recipe:
        """Late data joins at the same share of the way. It is soon learned, and from the first
        step it would take the music's time."""
        return replace(
            self,
            steps=steps,
            learning_rate=learning_rate,
            network={},
            data=tuple(replace(e, after=e.after * steps // self.steps) for e in self.data),
            doubled_after=None if self.doubled_after is None else 0,
        )

    def with_folder(self, folder: Path, share: float) -> Recipe:
        total = sum(entry.share for entry in self.data)
        return replace(self, data=(*self.data, Data(str(folder.resolve()), share * total)))

    def record(self) -> dict[str, Any]:
        """For the model file, which may be passed on, and so names no path on this computer."""
        data = [
            asdict(entry) | {"source": Path(entry.source).name, "styles": dict(entry.styles)}
            for entry in self.data
        ]
        return asdict(self) | {"data": data}


def read_recipe(path: Path) -> Recipe:
    """A folder's path starts at the recipe's own folder."""

    def data_of(entry: dict[str, Any]) -> Data:
        source, styles = entry["source"], tuple(dict(entry.get("styles", {})).items())
        if source != RENDERED:
            source = str((path.parent / Path(source).expanduser()).resolve())
        return replace(Data(**entry), source=source, styles=styles)

    try:
        table = tomllib.loads(path.read_text("utf-8-sig"))
        table["data"] = tuple(map(data_of, table["data"]))
        return Recipe(**table)
    except OSError as error:
        raise MimikopiError(f"cannot read {path}: {error.strerror}") from None
    except KeyError as error:
        raise MimikopiError(f"{path} lacks the key {error}") from None
    except (ValueError, TypeError) as error:
        raise MimikopiError(f"{path} is no recipe: {str(error).split('__init__() ')[-1]}") from None
