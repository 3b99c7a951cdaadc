"""What the child processes do: transcribe a file, write a take, and list the devices."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from mimikopi.daemon.net.access import claim_new_name
from mimikopi.daemon.services.child import Send
from mimikopi.errors import MimikopiError
from mimikopi.outputs.write import write_take
from mimikopi.settings import Settings
from mimikopi.take import Take
from mimikopi.takes.excerpt import excerpt
from mimikopi.takes.journal_format import Recorded, read_journal

_PROGRESS_STEP = 0.01
_EVENTS_IN_CHUNK = 24


@dataclass(frozen=True)
class Target:
    """A file to write. Unless `replacing`, a name that is taken gets a number."""

    path: Path
    replacing: bool = True

    def write(self, take: Take, settings: Settings, audio_path: Path | None = None) -> Path:
        path = self.path if self.replacing else claim_new_name(self.path)
        try:
            write_take(take, path, settings, audio_path)
        except BaseException:
            if not self.replacing:
                with suppress(OSError):
                    path.unlink()
            raise
        return path


# A job's work on a file, with the settings of its command.
Work = Callable[[Send, Path, Settings, Sequence[Target]], None]


def transcribe(
    mode: str, send: Send, audio_path: Path, settings: Settings, targets: Sequence[Target]
) -> None:
    """Sends fractions done, the take without its events, the events in lists, and then paths."""
    from mimikopi.transcription import transcribe_file

    told = 0.0

    def progress(fraction: float) -> None:
        nonlocal told
        if told + _PROGRESS_STEP <= fraction < 1:
            told = float(fraction)
            send(told)

    take = transcribe_file(mode, audio_path, settings, progress)
    _hand_over(send, take, settings, targets, audio_path)


def render(
    pairs: Sequence[tuple[str, str]], send: Send, path: Path, _: Settings, targets: Sequence[Target]
) -> None:
    """As `transcribe`, but it first sends the settings, which depend on the take."""
    from mimikopi.takes.reopening import reopen

    take, settings = reopen(path, pairs)
    send(settings)
    _hand_over(send, take, settings, targets, None)


def _hand_over(
    send: Send, take: Take, settings: Settings, targets: Sequence[Target], audio_path: Path | None
) -> None:
    send(1.0)
    send(Take(take.mode, take.rate_hz, [], take.samples, take.parts, take.report))
    events = sorted(take.events, key=lambda event: event.sample)
    for start in range(0, len(events), _EVENTS_IN_CHUNK):
        send(events[start : start + _EVENTS_IN_CHUNK])
    for target in targets:
        send(target.write(take, settings, audio_path))


@dataclass(frozen=True)
class Changes:
    """How one /save departs from its stream's settings. The times are the take's own."""

    pairs: Sequence[tuple[str, str]]
    start_s: float | None = None
    end_s: float | None = None

    def applied(self, take: Take, settings: Settings) -> tuple[Take, Settings]:
        from mimikopi.takes.reopening import rewritten

        if (self.start_s, self.end_s) != (None, None):
            end = None if self.end_s is None else round(self.end_s * take.rate_hz)
            take = excerpt(take, round((self.start_s or 0) * take.rate_hz), end)
        return rewritten(Recorded(take, "", settings), self.pairs)


def write_journal(
    send: Send,
    data: bytes,
    records: int | None,
    settings: Settings,
    targets: Sequence[Target],
    changes: Changes | None,
) -> None:
    take = read_journal(data, "the take", records).take
    if changes:
        take, settings = changes.applied(take, settings)
    for target in targets:
        send(target.write(take, settings))


def list_devices(send: Send) -> None:
    """Here PortAudio can look afresh without disturbing a stream."""
    from mimikopi.outputs.system_midi import list_system_outputs
    from mimikopi.sources import device_list, jack_client

    with suppress(MimikopiError):
        for found in device_list.list_devices():
            send(("audio", found.full_name, found.channels))
    with suppress(MimikopiError):
        for name in list_system_outputs():
            send(("midi", name, 16))
    with suppress(MimikopiError):
        _, audio, midi = jack_client.list_jack_ports()
        for name in audio:
            send(("jack", name, 1))
        for name in midi:
            send(("midi", f"jack:{name}", 16))
