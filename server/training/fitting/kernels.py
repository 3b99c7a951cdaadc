"""Compiles kernels.cpp for the processor at hand, and calls it."""

from __future__ import annotations

import ctypes
import os
import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from torch import Tensor

LANES = 16


@cache
def _library(may_round: bool) -> ctypes.CDLL:
    flags = "-std=c++17 -O2 -march=native -ffp-contract=fast -fno-strict-aliasing -shared -fPIC"
    with TemporaryDirectory() as folder:
        library, source = f"{folder}/kernels.so", Path(__file__).with_suffix(".cpp")
        command = [os.environ.get("CXX", "c++"), *flags.split(), *["-DMAY_ROUND"] * may_round]
        subprocess.run([*command, source, "-o", library], check=True)
        loaded = ctypes.CDLL(library)
    loaded.KeepFreedMemory()
    return loaded


def call(kernel: str, may_round: bool, *tensors: Tensor | None) -> None:
    """`may_round` lets a processor that is quicker so multiply in bfloat16."""
    places = (ctypes.c_void_p(None if t is None else t.data_ptr()) for t in tensors)
    getattr(_library(may_round), kernel)(*places)
