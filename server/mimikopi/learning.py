"""From a user's audio files to a kit or an instrument."""

from __future__ import annotations

from pathlib import Path

from mimikopi.analysis.instrument import Instrument
from mimikopi.analysis.instrument_lesson import InstrumentLesson
from mimikopi.analysis.kit import Kit
from mimikopi.analysis.lessons import cut_examples, inspect
from mimikopi.analysis.pieces import piece_named
from mimikopi.errors import MimikopiError
from mimikopi.sources.file import AudioFile

# What lies about in a folder of samples without being one.
NOT_AUDIO = (".kit", ".txt", ".md", ".asd", ".reapeaks", ".db", ".ini", ".xml", ".sfz", ".csv")


def _example_files(folder: Path) -> list[Path]:
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise MimikopiError(f"cannot read the folder {folder}: {error.strerror}") from None
    hidden = [path for path in paths if path.name.startswith(".") or path.is_dir()]
    files = [path for path in paths if path not in hidden and path.suffix.lower() not in NOT_AUDIO]
    if not files:
        raise MimikopiError(f"{folder} holds no examples; add files such as kick.wav and snare.wav")
    return files


def learn_kit(folder: Path) -> tuple[Kit, list[str]]:
    """The kit of a folder with a file for each sound, and any warnings."""
    kit, warnings = Kit(), []
    for path in _example_files(folder):
        recording = AudioFile(path)
        inspection = inspect(str(path), recording)
        examples = cut_examples(str(path), recording, inspection.origin)
        kit = kit.with_examples(piece_named(path.stem) or path.stem, examples)
        warnings += [f"{path}: {text}" for text in recording.warnings]
        warnings += inspection.warnings + kit.likeness_warnings()
    return kit, list(dict.fromkeys(warnings))


def learn_instrument(name: str, paths: list[Path]) -> tuple[Instrument, list[str]]:
    """The instrument that plays alone in these files, and any warnings."""
    instrument, warnings = None, []
    for path in paths:
        recording = AudioFile(path)
        inspection = inspect(str(path), recording)
        lesson = InstrumentLesson(name, inspection.origin)
        for block in recording.blocks():
            lesson.process(block)
        instrument = lesson.instrument(instrument)
        warnings += [f"{path}: {text}" for text in recording.warnings] + inspection.warnings
    if instrument is None:
        raise MimikopiError(f"name a recording of {name}")
    return instrument, warnings
