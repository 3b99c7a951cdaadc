"""/save and /load. The disk is slow, so a stream's thread only hands over or takes over."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from mimikopi.daemon.net.access import LEARNED_SUFFIXES, SETUP_SUFFIX, FileAccess
from mimikopi.daemon.net.request import Request, as_text
from mimikopi.daemon.net.setting_words import Pairs, apply_pairs, read_pairs
from mimikopi.daemon.services.child_work import Changes, Target
from mimikopi.daemon.services.setups import WIRING, Setup, read_setup, setup_text
from mimikopi.daemon.services.shared import Services
from mimikopi.daemon.streams.pipeline import Pipeline
from mimikopi.daemon.streams.stream import Stream
from mimikopi.errors import MimikopiError
from mimikopi.osc.protocol import COMMANDS, written_message
from mimikopi.outputs.write import OUTPUT_SUFFIXES, check_format
from mimikopi.settings import DECLARATIONS, MODES, WRITING_SETTINGS, Settings, setting_name
from mimikopi.system.files import write_atomically
from mimikopi.takes.journal import Journal

_LEARNED_SUFFIX_OF = {"drums": ".kit", "parts": ".instrument"}
_REGION = ("start", "end")

# The part of a /save that is left for another thread.
Writing = Callable[[], None]


def setup_named(request: Request, services: Services) -> tuple[Setup, FileAccess]:
    """With the access by which its own paths are found."""
    path = services.files.to_read(as_text(request.arguments[0]))
    setup = read_setup(path, str(request.name))
    settings = apply_pairs(setup.mode, read_pairs(request.arguments[1:]), setup.settings)
    return replace(setup, settings=settings), services.files.beside(path)


def prepare_load(
    request: Request, stream: Stream, services: Services
) -> Callable[[Pipeline], None]:
    """Reads the files, and returns what is left for the stream's thread."""
    from mimikopi.analysis import make_analyser

    setup, files = setup_named(request, services)
    if setup.mode != stream.mode:
        raise MimikopiError(
            f"it is a set-up of {setup.mode}, not {stream.mode}; /close the stream first"
        )
    stream.opened.wait()
    if stream.pipeline is None:
        raise MimikopiError(f"{request.name} is not open; /open it first")
    settings = _wired_as(stream.pipeline, files.located(setup.settings))
    analyser = make_analyser(stream.mode, settings, settings.rate, settings.channels, setup.learned)

    def take_over(pipeline: Pipeline) -> None:
        pipeline.change_analyser(analyser, _wired_as(pipeline, settings))
        request.done()

    return take_over


def _wired_as(pipeline: Pipeline, settings: Settings) -> Settings:
    return replace(settings, **{key: getattr(pipeline.settings, key) for key in WIRING})


def save_words(request: Request) -> tuple[str | None, Pairs]:
    """The MODE and the settings that follow the path of a /save."""
    words = [as_text(argument) for argument in request.arguments[1:]]
    mode = words.pop(0).lower() if words and words[0].lower() in MODES else None
    if words and setting_name(words[0]) not in DECLARATIONS:
        raise MimikopiError(
            f"too many arguments; send {COMMANDS['/save'].usage}, "
            "with a path that has spaces as one argument"
        )
    pairs = read_pairs(words)
    for key, _ in pairs:
        if key in DECLARATIONS and key not in (*WRITING_SETTINGS, *_REGION):
            raise MimikopiError(f"{key} is a setting for listening; /set it before you play")
    if pairs and _suffix(request) not in OUTPUT_SUFFIXES:
        raise MimikopiError(
            f"settings go with a take; end its name in {', '.join(OUTPUT_SUFFIXES)}"
        )
    return mode, pairs


def _changes(request: Request, journal: Journal) -> Changes | None:
    _, pairs = save_words(request)
    region = apply_pairs("song", [pair for pair in pairs if pair[0] in _REGION])
    start_s = region.start - journal.origin_s if "start" in dict(pairs) else None
    end_s = None if region.end is None else region.end - journal.origin_s
    others = [pair for pair in pairs if pair[0] not in _REGION]
    return Changes(others, start_s, end_s) if pairs else None


def may_save_learned(request: Request) -> bool:
    return _suffix(request) in ("", *LEARNED_SUFFIXES)


def prepare_save(
    request: Request, stream: Stream, pipeline: Pipeline, services: Services
) -> Writing:
    """On the stream's thread."""
    text, learned_suffix = as_text(request.arguments[0]), _LEARNED_SUFFIX_OF.get(stream.mode)
    if _suffix(request) == SETUP_SUFFIX:
        learned = tuple(pipeline.analyser.learned_sounds())
        setup = Setup(
            str(stream.name), stream.mode, stream.source_name, pipeline.settings, learned=learned
        )
        to_write = services.files.to_write
        return lambda: _write(request, to_write(text, (SETUP_SUFFIX,)), setup_text(setup))
    # Pd's save dialogue adds no extension.
    if learned_suffix and pipeline.is_taught and not _suffix(request):
        text = text.strip('"') + learned_suffix
    elif _suffix(request) not in LEARNED_SUFFIXES:
        journal = pipeline.publisher.recorder.journal
        return prepare_take(request, journal, pipeline.mark(), services, learned_suffix)
    return _prepare_learned(request, text, stream.mode, pipeline, services)


def _prepare_learned(
    request: Request, text: str, mode: str, pipeline: Pipeline, services: Services
) -> Writing:
    sounds, labels = pipeline.analyser.learned_sounds(), pipeline.analyser.learned_labels
    is_learning = pipeline.learning_label is not None

    def write() -> None:
        path = services.files.to_write(text, LEARNED_SUFFIXES)
        if mode not in _LEARNED_SUFFIX_OF:
            raise MimikopiError("only drums and parts streams learn, so this has nothing to save")
        if path.suffix.lower() != _LEARNED_SUFFIX_OF[mode]:
            raise MimikopiError(
                "a drums stream learns a kit; name a .kit file"
                if mode == "drums"
                else "a parts stream learns an instrument; name an .instrument file"
            )
        if mode == "parts" and is_learning:
            raise MimikopiError("still learning; send /learn/stop first")
        # A parts stream's sounds begin with those of its files, and end with that learned last.
        if not sounds or (mode == "parts" and not labels):
            raise MimikopiError("nothing has been learned; send /learn NAME LABEL and play")
        _write(request, path, sounds[-1])
        services.log(f"wrote {path}")

    return write


def _write(request: Request, path: Path, contents: bytes) -> None:
    write_atomically(path, contents)
    request.reply(written_message(request.name, str(path)))
    request.done()


def _suffix(request: Request) -> str:
    return Path(as_text(request.arguments[0]).strip('"')).suffix.lower()


def prepare_take(
    request: Request,
    journal: Journal,
    records: int | None,
    services: Services,
    learned_suffix: str | None = None,
) -> Writing:
    if _suffix(request) in (*LEARNED_SUFFIXES, SETUP_SUFFIX):
        raise MimikopiError(
            "the stream has closed; save its set-up or what it learns before /close"
        )
    if learned_suffix and _suffix(request) not in OUTPUT_SUFFIXES:
        raise MimikopiError(
            f"end its name in {learned_suffix} for what was learned, or .mid for the take, "
            "or .toml for the set-up"
        )
    changes = _changes(request, journal)

    def write() -> None:
        path = services.files.to_write(as_text(request.arguments[0]), OUTPUT_SUFFIXES)
        check_format(path)
        for written in services.write_journal(journal, records, [Target(path)], changes):
            request.reply(written_message(request.name, written))
        request.done()

    return write
