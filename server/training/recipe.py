"""A recipe: all that decides what a training run makes, as a TOML file gives it."""

from __future__ import annotations

import sys
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from mimikopi.analysis.common.model_file import KINDS
from mimikopi.errors import MimikopiError

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

RECIPES = Path(__file__).parent / "recipes"
RENDERED = "rendered"


@dataclass(frozen=True)
class Data:
    source: str  # RENDERED, or a folder of labelled recordings
    share: float  # of the examples, beside the other entries'


@dataclass(frozen=True)
class Recipe:
    kind: str
    seed: int
    steps: int
    learning_rate: float
    validation_steps: int
    network: dict[str, int]
    data: tuple[Data, ...]

    def __post_init__(self) -> None:
        counts = (self.steps, self.validation_steps, self.seed + 1)
        if self.kind not in KINDS:
            raise MimikopiError(f"a recipe's kind is {' or '.join(KINDS)}")
        if not all(isinstance(count, int) and count > 0 for count in counts):
            raise MimikopiError("steps and validation_steps are whole and above 0, and seed whole")
        if not (self.data and all(entry.share > 0 for entry in self.data)):
            raise MimikopiError("a recipe needs data, and each entry a share above 0")
        if not 0 < self.learning_rate < 1:
            raise MimikopiError("learning_rate lies between 0 and 1")

    def with_folder(self, folder: Path, share: float) -> Recipe:
        return replace(self, data=(*self.data, Data(str(folder.resolve()), share)))

    def record(self) -> dict[str, Any]:
        """For the model file, which may be passed on, and so names no path on this computer."""
        data = [{"source": Path(entry.source).name, "share": entry.share} for entry in self.data]
        return asdict(self) | {"data": data}


def read_recipe(path: Path) -> Recipe:
    """A folder's path starts at the recipe's own folder."""

    def located(source: str) -> str:
        whole = (path.parent / Path(source).expanduser()).resolve()
        return source if source == RENDERED else str(whole)

    try:
        table = tomllib.loads(path.read_text("utf-8-sig"))
        data = (Data(**entry | {"source": located(entry["source"])}) for entry in table["data"])
        table["data"] = tuple(data)
        return Recipe(**table)
    except OSError as error:
        raise MimikopiError(f"cannot read {path}: {error.strerror}") from None
    except KeyError as error:
        raise MimikopiError(f"{path} lacks the key {error}") from None
    except (ValueError, TypeError) as error:
        raise MimikopiError(f"{path} is no recipe: {str(error).split('__init__() ')[-1]}") from None
