"""The commands that take their turn in a stream's audio. They run on the stream's thread."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from mimikopi.daemon.net.access import LEARNED_SUFFIXES, SETUP_SUFFIX, FileAccess
from mimikopi.daemon.net.request import Request, as_text, as_whole_number
from mimikopi.daemon.net.setting_words import apply_pairs, read_pairs, value_words
from mimikopi.daemon.services.child_work import Target
from mimikopi.daemon.services.setups import WIRING, Setup, read_setup, setup_text
from mimikopi.daemon.services.shared import Services
from mimikopi.daemon.streams import calibration
from mimikopi.daemon.streams.pipeline import Pipeline
from mimikopi.daemon.streams.stream import Stream, output_targets
from mimikopi.errors import MimikopiError
from mimikopi.osc.packets import write_bundles, write_message
from mimikopi.osc.protocol import written_message
from mimikopi.outputs.write import OUTPUT_SUFFIXES, check_format
from mimikopi.settings import DECLARATIONS, setting_name
from mimikopi.settings.declare import number, suggestion
from mimikopi.sources.osc_audio import OscAudio
from mimikopi.system.files import write_atomically
from mimikopi.takes.journal import Journal
from mimikopi.takes.journal_format import HOST_TEMPI_BPM, position_of

_LONGEST_SKIP_S = 600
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
        if stream.mode in declaration.modes and not declaration.files_only
    }
    values |= {key: (float(value),) for key, value in pipeline.analyser.report().items()}
    values |= {key: (value,) for key, value in stream.status().items()}
    analyser = pipeline.analyser
    names = {"pieces": analyser.pieces, "parts": analyser.parts, "learned": analyser.learned_labels}
    names["learning"] = () if pipeline.learning_label is None else (pipeline.learning_label,)
    values |= {key: labels or ("none",) for key, labels in names.items()}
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


def _calibrate(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    kind = number(calibration.SHORTEST_S, calibration.LONGEST_S, "seconds")
    try:
        seconds = kind.parse(as_text((*request.arguments, calibration.USUAL_S)[0]))
    except ValueError:
        raise MimikopiError(f"it listens for {kind.values}") from None
    pipeline.calibrate(calibration.Calibration(request, round(seconds * stream.source.rate_hz)))


def _skip(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    frames = as_whole_number((*request.arguments, 0)[0], "FRAMES")
    if not isinstance(stream.source, OscAudio):
        raise MimikopiError("only a stream of audio over OSC can skip")
    if not 0 <= frames <= _LONGEST_SKIP_S * stream.source.rate_hz:
        raise MimikopiError(f"FRAMES is from 0 to {_LONGEST_SKIP_S} seconds of audio")
    pipeline.skip(frames)
    stream.dropped_frames += frames
    request.done()


def _position(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    try:
        position = position_of(pipeline.samples, *map(as_text, request.arguments))
    except ValueError:
        raise MimikopiError(
            "TEMPO is from {} to {}, METER such as 4/4 or 6/8, and QUARTERS from 0 to 12".format(
                *HOST_TEMPI_BPM
            )
        ) from None
    pipeline.publisher.journal.locate(position)
    request.done()


def _load(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    from mimikopi.analysis import make_analyser

    setup, files = setup_named(request, services)
    if setup.mode != stream.mode:
        raise MimikopiError(
            f"it is a set-up of {setup.mode}, not {stream.mode}; /close the stream first"
        )
    wiring = {key: getattr(pipeline.settings, key) for key in WIRING}
    settings = replace(files.located(setup.settings), **wiring)
    analyser = make_analyser(stream.mode, settings, settings.rate, settings.channels, setup.learned)
    pipeline.change_analyser(analyser, settings)
    request.done()


def setup_named(request: Request, services: Services) -> tuple[Setup, FileAccess]:
    """With the access by which its own paths are found."""
    path = services.files.to_read(as_text(request.arguments[0]))
    setup = read_setup(path, str(request.name))
    settings = apply_pairs(setup.mode, read_pairs(request.arguments[1:]), setup.settings)
    return replace(setup, settings=settings), services.files.beside(path)


def _save_setup(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    learned = tuple(pipeline.analyser.learned_sounds())
    setup = Setup(
        str(stream.name), stream.mode, stream.source_name, pipeline.settings, learned=learned
    )

    def write() -> None:
        with request.answering_errors():
            path = services.files.to_write(as_text(request.arguments[0]), (SETUP_SUFFIX,))
            write_atomically(path, setup_text(setup))
            request.reply(written_message(request.name, str(path)))
            request.done()

    services.in_background("save", write)


def _save(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    text, learned_suffix = as_text(request.arguments[0]), _LEARNED_SUFFIX_OF.get(stream.mode)
    if _suffix(request) == SETUP_SUFFIX:
        _save_setup(request, stream, pipeline, services)
        return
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
    if _suffix(request) in (*LEARNED_SUFFIXES, SETUP_SUFFIX):
        raise MimikopiError(
            "the stream has closed; save its set-up or what it learns before /close"
        )
    if learned_suffix and _suffix(request) not in OUTPUT_SUFFIXES:
        raise MimikopiError(
            f"end its name in {learned_suffix} for what was learned, or .mid for the take, "
            "or .toml for the set-up"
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
    "calibrate": _calibrate,
    "skip": _skip,
    "position": _position,
    "save": _save,
    "load": _load,
}
