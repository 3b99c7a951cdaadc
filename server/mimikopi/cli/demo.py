"""`mimikopi demo`"""

from __future__ import annotations

import argparse
import io
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import mido

from mimikopi import demo_piece
from mimikopi.cli.serve.display import note_name
from mimikopi.daemon.options import Options
from mimikopi.daemon.server import Daemon
from mimikopi.demo_piece import Sound, Stem
from mimikopi.errors import MimikopiError
from mimikopi.osc.client import Client, Message
from mimikopi.system.files import write_atomically

_BLOCK_S = 0.02
_TOLERANCE_S = 0.05


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "-o",
        "--output",
        type=Path,
        default=Path("mimikopi-demo.mid"),
        metavar="FILE",
        help="the MIDI file to write (default %(default)s)",
    )
    add("--fast", action="store_true", help="do not wait for real time")


def run(arguments: argparse.Namespace) -> int:
    if arguments.output.suffix.lower() not in (".mid", ".midi"):
        raise MimikopiError("the demo writes a MIDI file; end its name in .mid")
    stems = {"drums": demo_piece.drums(), "melody": demo_piece.melody()}
    with (
        TemporaryDirectory() as folder,
        Daemon(Options(port=0, midi_out="none", takes=Path(folder)), lambda text: None) as daemon,
        Client(port=daemon.port) as client,
    ):
        print(f"A daemon is on port {daemon.port}. Sending it drums and a tune, as Pd would:")
        for mode, stem in stems.items():
            client.open(mode, mode, rate=stem.rate_hz, tempo=demo_piece.TEMPO_BPM)
        heard = []
        for sound in _sounds(_stream(client, stems, arguments.fast)):
            heard.append(sound)
            shown = f"{'':14}{note_name(sound.key)}" if sound.name == "melody" else sound.name
            print(f"{sound.time_s:6.2f} s  {shown}", flush=True)
        saved = [Path(folder, f"{mode}.mid") for mode in stems]
        for mode, path in zip(stems, saved, strict=True):
            client.call("/save", mode, path)
        write_atomically(arguments.output, _together(saved))
    hits, notes = (_found(stem.sounds, heard) for stem in stems.values())
    print(
        f"Heard {hits} of {len(stems['drums'].sounds)} hits and {notes} of "
        f"{len(stems['melody'].sounds)} notes, and {len(heard) - hits - notes} that were not there."
    )
    print(f"Wrote {arguments.output}")
    return 0


def _stream(client: Client, stems: dict[str, Stem], fast: bool) -> Iterator[Message]:
    began_s = time.monotonic()
    for index in range(int(demo_piece.LENGTH_S / _BLOCK_S) + 1):
        if not fast:
            time.sleep(max(0.0, began_s + index * _BLOCK_S - time.monotonic()))
        for name, stem in stems.items():
            frames = round(_BLOCK_S * stem.rate_hz)
            yield from client.audio(name, stem.audio[index * frames : (index + 1) * frames])
    for name in stems:
        yield from client.close(name)


def _sounds(messages: Iterable[Message]) -> Iterator[Sound]:
    for message in messages:
        if message.address in ("/hit", "/note"):
            _, name, key, velocity, time_s = message.arguments
            if velocity:
                yield Sound(time_s, name, key)


def _found(played: Iterable[Sound], heard: list[Sound]) -> int:
    return sum(
        any(h.key == sound.key and abs(h.time_s - sound.time_s) <= _TOLERANCE_S for h in heard)
        for sound in played
    )


def _together(paths: list[Path]) -> bytes:
    """They have one tempo, so the first file's tempo track serves for all."""
    first, *others = map(mido.MidiFile, paths)
    for other in others:
        first.tracks += other.tracks[1:]
    data = io.BytesIO()
    first.save(file=data)
    return data.getvalue()
