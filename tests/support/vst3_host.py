"""The VST3 in pedalboard, in a process of its own, as a DAW's would be."""

from __future__ import annotations

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from support.plugin import built

_loaded = []


def _load(path: str, environment: dict) -> None:
    os.environ.update(environment)
    import pedalboard

    _loaded.append(pedalboard.load_plugin(path))


def _set(values: dict) -> None:
    for name, value in values.items():
        setattr(_loaded[0], name, value)


def _get(name: str):
    value = getattr(_loaded[0], name)
    return list(value) if name == "parameters" else value


def _process(audio, rate_hz: int, block: int):
    return _loaded[0].process(audio, rate_hz, buffer_size=block, reset=False)


class Vst3Host:
    def __init__(self, environment: dict, channels: int = 2) -> None:
        path = built("mimikopi.vst3" if channels == 2 else "mimikopi-mono.vst3").resolve()
        if sys.platform == "win32":
            path = path / "Contents" / "x86_64-win" / path.name
        self._process = ProcessPoolExecutor(1, get_context("spawn"))
        self._process.submit(_load, str(path), environment).result()

    def set(self, **values) -> None:
        self._process.submit(_set, values).result()

    def get(self, name: str):
        return self._process.submit(_get, name).result()

    def process(self, audio, rate_hz: int, block: int = 512):
        """[channel, frame], as fast as it will go."""
        return self._process.submit(_process, audio, rate_hz, block).result()

    def stop(self) -> None:
        self._process.submit(_loaded_away).result()
        self._process.shutdown()


def _loaded_away() -> None:
    _loaded.clear()
