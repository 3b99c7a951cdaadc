"""The commands that take their turn in a stream's audio. They run on the stream's thread."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from mimikopi.daemon.net.access import LEARNED_SUFFIXES
from mimikopi.daemon.net.request import Request, as_text
from mimikopi.daemon.net.setting_words import apply_pairs, read_pairs, value_words
from mimikopi.daemon.services.child_work import Target
from mimikopi.daemon.services.shared import Services
from mimikopi.daemon.streams.pipeline import Pipeline
from mimikopi.daemon.streams.stream import Stream, output_targets
from mimikopi.errors import MimikopiError
from mimikopi.osc.packets import write_bundles, write_message
from mimikopi.osc.protocol import written_message
from mimikopi.outputs.write import OUTPUT_SUFFIXES, check_format
from mimikopi.settings import DECLARATIONS, setting_name
from mimikopi.settings.declare import suggestion
from mimikopi.takes.journal import Journal

_LEARNED_SUFFIX_OF = {"drums": ".kit", "parts": ".instrument"}


def _set(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    pairs = read_pairs(request.arguments)
    keys = {key for key, _ in pairs}
    settings = services.files.located(apply_pairs(stream.mode, pairs, pipeline.settings), keys)
    for key in keys:
        if DECLARATIONS[key].fixed and getattr(settings, key) != getattr(pipeline.settings, key):
            raise MimikopiError(f"{key} is fixed while a stream is open; give it to /open")
    targets = stream.targets
    if "output" in keys:
        targets = output_targets(services.files, settings)
    pipeline.configure(settings)
    stream.targets = targets
    request.done()


def _get(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    values = {
        key: value_words(key, getattr(pipeline.settings, key))
        for key, declaration in DECLARATIONS.items()
        if stream.mode in declaration.modes
    }
    values |= {key: (float(value),) for key, value in pipeline.analyser.report().items()}
    values |= {key: (value,) for key, value in stream.status().items()}
    if not request.arguments:
        messages = (write_message("/value", request.name, key, *values[key]) for key in values)
        for packet in write_bundles(messages):
            request.reply(packet)
        request.done()
    elif (key := setting_name(as_text(request.arguments[0]))) in values:
        request.reply(write_message("/value", request.name, key, *values[key]))
    else:
        raise MimikopiError(f"this stream has no {key[:40]!r}; {suggestion(key, values)}")


def _learn(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    pipeline.learn(as_text(request.arguments[0]))
    request.done()


def _stop(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    pipeline.stop_learning()
    request.done()


def _forget(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    pipeline.forget(as_text(request.arguments[0]))
    request.done()


def _save(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    text, learned_suffix = as_text(request.arguments[0]), _LEARNED_SUFFIX_OF.get(stream.mode)
    # Pd's save dialogue adds no extension.
    if learned_suffix and pipeline.is_taught and not _suffix(request):
        text = text.strip('"') + learned_suffix
    elif _suffix(request) not in LEARNED_SUFFIXES:
        save_take(request, pipeline.publisher.journal, pipeline.mark(), services, learned_suffix)
        return
    path = services.files.to_write(text, LEARNED_SUFFIXES)
    pipeline.analyser.save_learned(path)
    services.log(f"wrote {path}")
    request.reply(written_message(request.name, str(path)))
    request.done()


def _suffix(request: Request) -> str:
    return Path(as_text(request.arguments[0]).strip('"')).suffix.lower()


def save_take(
    request: Request,
    journal: Journal,
    records: int | None,
    services: Services,
    learned_suffix: str | None = None,
) -> None:
    if _suffix(request) in LEARNED_SUFFIXES:
        raise MimikopiError("the stream has closed; save what it learns before /close")
    if learned_suffix and _suffix(request) not in OUTPUT_SUFFIXES:
        raise MimikopiError(
            f"end its name in {learned_suffix} for what was learned, or .mid for the take"
        )

    def write() -> None:
        with request.answering_errors():
            path = services.files.to_write(as_text(request.arguments[0]), OUTPUT_SUFFIXES)
            check_format(path)
            for written in services.write_journal(journal, records, [Target(path)]):
                request.reply(written_message(request.name, written))
            request.done()

    services.in_background("save", write)


STREAM_COMMANDS: dict[str, Callable[[Request, Stream, Pipeline, Services], None]] = {
    "set": _set,
    "get": _get,
    "learn": _learn,
    "learn/stop": _stop,
    "forget": _forget,
    "save": _save,
}
