"""From a user's audio files to a kit or an instrument."""

from __future__ import annotations

from pathlib import Path

from mimikopi.analysis.drums.kit import Kit
from mimikopi.analysis.parts.instrument import Instrument
from mimikopi.analysis.parts.instrument_recorder import InstrumentRecorder
from mimikopi.errors import MimikopiError
from mimikopi.learning.examples import cut_examples, inspect
from mimikopi.learning.sample_names import label_samples
from mimikopi.sources.files.audio_file import AudioFile
from mimikopi.sources.files.folders import recordings_in, visible_entries

# What lies about in a folder of samples without being one.
NOT_AUDIO = (".kit", ".txt", ".md", ".asd", ".reapeaks", ".db", ".ini", ".xml", ".sfz", ".csv")
_DEEPEST_SUBFOLDER = 3  # also ends a loop of links


def label_files(folder: Path) -> dict[Path, str]:
    """Each file of a kit's folder, and the sound that it is an example of."""
    entries = visible_entries(folder)
    files = [path for path in entries if not path.is_dir() and path.suffix.lower() not in NOT_AUDIO]
    for _ in range(_DEEPEST_SUBFOLDER):
        subfolders = [path for path in entries if path.is_dir()]
        files += [path for subfolder in subfolders for path in recordings_in(subfolder)]
        entries = [path for subfolder in subfolders for path in visible_entries(subfolder)]
    if not files:
        raise MimikopiError(f"{folder} holds no examples; add files such as kick.wav and snare.wav")
    labels = label_samples([path.relative_to(folder) for path in files])
    return dict(zip(files, labels, strict=True))


def learn_kit(folder: Path) -> tuple[Kit, list[str]]:
    """The kit of a folder with files or a subfolder for each sound, and any warnings."""
    kit, warnings = Kit(), []
    for path, label in label_files(folder).items():
        recording = AudioFile(path)
        inspection = inspect(str(path), recording)
        examples = cut_examples(str(path), recording, inspection.origin)
        kit = kit.with_examples(label, examples)
        warnings += [f"{path}: {text}" for text in recording.warnings]
        warnings += inspection.warnings + kit.likeness_warnings()
    return kit, list(dict.fromkeys(warnings))


def learn_instrument(name: str, paths: list[Path]) -> tuple[Instrument, list[str]]:
    """The instrument that plays alone in these files, and any warnings."""
    instrument, warnings = None, []
    for path in paths:
        recording = AudioFile(path)
        inspection = inspect(str(path), recording)
        recorder = InstrumentRecorder(name, inspection.origin)
        for block in recording.blocks():
            recorder.process(block)
        instrument = recorder.instrument(instrument)
        warnings += [f"{path}: {text}" for text in recording.warnings] + inspection.warnings
    if instrument is None:
        raise MimikopiError(f"name a recording of {name}")
    return instrument, warnings
