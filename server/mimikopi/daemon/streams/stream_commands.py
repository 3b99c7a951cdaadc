"""The commands that take their turn in a stream's audio. They run on the stream's thread."""

from __future__ import annotations

from collections.abc import Callable

from mimikopi.analysis.controls.selection import left_out_names
from mimikopi.analysis.drums.groups import sensitivity_of
from mimikopi.daemon.net.request import Request, as_text, as_whole_number
from mimikopi.daemon.net.setting_words import apply_pairs, read_pairs, value_words
from mimikopi.daemon.services.shared import Services
from mimikopi.daemon.streams import calibration
from mimikopi.daemon.streams.pipeline import Pipeline
from mimikopi.daemon.streams.stream import Stream, output_targets
from mimikopi.errors import MimikopiError
from mimikopi.osc.packets import Atom, write_bundles, write_message
from mimikopi.settings import DECLARATIONS, setting_name
from mimikopi.settings.declare import number, suggestion
from mimikopi.sources.osc_audio import OscAudio
from mimikopi.takes.journal_format import HOST_TEMPI_BPM, LONGEST_BAR_QUARTERS, position_of

_LONGEST_SKIP_S = 600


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
    names["earlier_takes"] = services.earlier_takes.modes_of(str(stream.name))
    values |= {key: words or ("none",) for key, words in (names | _pads(pipeline)).items()}
    values["take_start_s"] = (pipeline.publisher.recorder.journal.origin_s,)
    if not request.arguments:
        messages = (write_message("/value", request.name, key, *values[key]) for key in values)
        for packet in write_bundles(messages):
            request.reply(packet)
        request.done()
    elif (key := setting_name(as_text(request.arguments[0]))) in values:
        request.reply(write_message("/value", request.name, key, *values[key]))
    else:
        raise MimikopiError(f"this stream has no {key[:40]!r}; {suggestion(key, values)}")


def _pads(pipeline: Pipeline) -> dict[str, tuple[Atom, ...]]:
    """What the settings come to for each piece, which a family's name or an alias would hide."""
    analyser, settings = pipeline.analyser, pipeline.settings
    given = settings.piece_sensitivity, settings.sensitivity
    return {
        "piece_keys": analyser.piece_keys,
        "piece_sensitivities": tuple(float(sensitivity_of(p, *given)) for p in analyser.pieces),
        "left_out": left_out_names(settings, analyser.pieces, analyser.parts),
    }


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
            "TEMPO is from {} to {}, METER such as 4/4 or 6/8, and QUARTERS from 0 to {}".format(
                *HOST_TEMPI_BPM, LONGEST_BAR_QUARTERS
            )
        ) from None
    pipeline.publisher.recorder.locate(position)
    request.done()


def _clear(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    services.earlier_takes.keep(str(stream.name), stream.mode, pipeline.begin_take())
    request.done()


def _tap(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    pipeline.publisher.conductor.tap(pipeline.samples)
    request.done()


def _downbeat(request: Request, stream: Stream, pipeline: Pipeline, services: Services) -> None:
    pipeline.publisher.conductor.downbeat(pipeline.samples)
    request.done()


STREAM_COMMANDS: dict[str, Callable[[Request, Stream, Pipeline, Services], None]] = {
    "set": _set,
    "get": _get,
    "learn": _learn,
    "learn/stop": _stop,
    "forget": _forget,
    "calibrate": _calibrate,
    "skip": _skip,
    "position": _position,
    "clear": _clear,
    "tap": _tap,
    "downbeat": _downbeat,
}
