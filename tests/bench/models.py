"""Models that a benchmark is given in place of the shipped ones."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from mimikopi.analysis.common.model_file import KINDS, read_model_file
from mimikopi.analysis.common.models import KINDS_OF_MODE


def models_of(mode: str, paths: Sequence[str]) -> list[str]:
    """A mode refuses a model of a kind that it does not use."""
    kinds = KINDS_OF_MODE.get(mode, KINDS)
    return [path for path in paths if read_model_file(Path(path)).kind in kinds]
