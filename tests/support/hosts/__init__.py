"""Small VST3, CLAP and LV2 hosts, which see the plug-in's MIDI and give it a DAW's transport."""

from __future__ import annotations

import os
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from support.hosts.clap import Clap
from support.hosts.deck import Deck
from support.hosts.lv2 import Lv2
from support.hosts.vst3 import Vst3
from support.plugin import built

FORMATS = {"vst3": Vst3, "clap": Clap, "lv2": Lv2}
_decks: list[Deck] = []


def _load(format_name: str, environment: dict, copies: int, options: dict) -> None:
    os.environ.update(environment)
    path = built(f"mimikopi.{format_name}")
    _decks.extend(Deck(FORMATS[format_name](path, **options)) for _ in range(copies))


def _use(name: str, arguments: tuple, options: dict):
    results = []
    for deck in _decks:
        found = getattr(deck if hasattr(deck, name) else deck.plugin, name)
        results.append(found(*arguments, **options) if callable(found) else found)
    return results[0]


class Daw:
    """A Deck and its plug-in in a process of their own. Their members are all called as methods."""

    def __init__(self, format_name: str, environment: dict, copies: int = 1, **options) -> None:
        built(f"mimikopi.{format_name}")
        self._process = ProcessPoolExecutor(1, get_context("spawn"))
        self.process_id = self._process.submit(os.getpid).result()
        self._process.submit(_load, format_name, environment, copies, options).result()

    def __getattr__(self, name: str):
        return lambda *words, **options: self._process.submit(_use, name, words, options).result()

    def quit(self) -> None:
        self._process.shutdown()
