"""The C++ core. Arrays go in with any shape and come out flat; the headers say what they hold."""

from collections.abc import Sequence
from enum import Enum

from mimikopi.arrays import Floats

_Event = tuple[int, int, int, list[float], int]

class Source:
    rate_hz: int
    channels: int
    least_peak_db: float
    tuning_cents: float
    is_file: bool

class Options:
    sensitivity: float
    sound_sensitivities: list[float]
    gate_db: float
    first_bend: bool
    lookahead_s: float
    lowest_key: int
    highest_key: int
    shortest_s: float
    bends: bool
    salience: bool
    misses: bool

class ViewShape:
    def __init__(self, window: Floats, bands: Floats, /) -> None: ...

class FrontEndShape:
    def __init__(
        self,
        rate_hz: int,
        hop: int,
        views: Sequence[ViewShape],
        bands_per_position: int,
        range_db: float,
        peak_fall_db_per_s: float,
        /,
    ) -> None: ...

class LayerShape:
    def __init__(
        self,
        source: int,
        positions: int,
        channels: int,
        delays: Sequence[int],
        shifts: Sequence[int],
        stride: int,
        relu: bool,
        skip_delay: int,
        weights: Floats,
        bias: Floats,
        skip_source: int,
        retentions: Floats,
        /,
    ) -> None: ...

class NetworkShape:
    def __init__(
        self,
        positions: int,
        channels: int,
        layers: Sequence[LayerShape],
        delay_frames: int,
        first_channels: dict[str, int],
        /,
    ) -> None: ...

class Weights:
    def __init__(self, shape: NetworkShape, expected_activation: float, /) -> None: ...

class Thresholds:
    def __init__(self, values: dict[str, float], /) -> None: ...

class Processor:
    options: Options
    @property
    def steps(self) -> int: ...
    @property
    def latency_s(self) -> float: ...
    @property
    def frames_until_due(self) -> int: ...
    @property
    def decision_period_s(self) -> float: ...
    def process(self, block: Floats, /) -> list[_Event]: ...
    def flush(self) -> list[_Event]: ...

class HeadStart:
    def __init__(self, longest_frames: int, /) -> None: ...
    def begin(self, processors: Sequence[Processor], own_work_frames: int, /) -> None:
        """Keep the processors alive until the source has returned."""

    @property
    def listener(self) -> int: ...
    @property
    def busy_s(self) -> float: ...
    @property
    def last_frames(self) -> int: ...

class Survey(Processor):
    def __init__(self, source: Source, shape: FrontEndShape, /) -> None: ...
    @property
    def peak_db(self) -> float: ...
    @property
    def tuning_cents(self) -> float: ...

class Recorder(Processor):
    def __init__(self, source: Source, rate_hz: int, most_samples: int, /) -> None: ...
    @property
    def samples(self) -> Floats: ...

class Sound:
    def __init__(self, piece: int, examples: Sequence[Floats], /) -> None: ...

class AttackWindow:
    def __init__(self, end: int, view: ViewShape, /) -> None: ...

class KitTemplates:
    def __init__(self, kit: Sequence[Sound], windows: Sequence[AttackWindow], /) -> None: ...
    def level_db(self, sound: int, /) -> float:
        """Of its loudest example, on the scale of its hits."""

class HybridDetector(Processor):
    def __init__(
        self,
        source: Source,
        shape: FrontEndShape,
        weights: Weights,
        thresholds: Thresholds,
        windows: Sequence[AttackWindow],
        adapts: bool,
        /,
    ) -> None: ...
    def set_kit(self, kit: KitTemplates, /) -> None: ...

class TemplateDetector(Processor):
    def __init__(self, source: Source, seeds: Sequence[Floats], adapts: bool, /) -> None: ...
    def set_kit(self, kit: Sequence[Sound], /) -> None: ...
    def adapt_like(self, first_pass: TemplateDetector, /) -> None: ...

class ExampleCutter(Processor):
    def __init__(self, source: Source, /) -> None: ...
    def take_examples(self) -> list[Floats]: ...

class Line(Enum):
    notes = ...
    tune = ...
    voice = ...
    bass = ...
    other = ...

class Role(Enum):
    alone = ...
    in_chords = ...
    misses = ...
    trial = ...

class NoteDetector(Processor):
    def __init__(
        self, source: Source, shape: FrontEndShape, weights: Weights | None, /
    ) -> None: ...
    def add_harmonic(self) -> None: ...
    def add_specmurt(self) -> None: ...
    def add_line(self, line: Line, thresholds: Thresholds, role: Role, /) -> None: ...
    def add_chords(
        self, line: Line, thresholds: Thresholds, role: Role, splits: bool, /
    ) -> None: ...
    def levels(self, first_frame: int, end_frame: int, /) -> Floats: ...
    @property
    def tuning_cents(self) -> float: ...

def features(shape: FrontEndShape, samples: Floats, least_peak_db: float, /) -> Floats: ...
def pitch_features(shape: FrontEndShape, samples: Floats, least_peak_db: float, /) -> Floats: ...
def infer(weights: Weights, features: Floats, /) -> tuple[Floats, int]: ...
def instruction_set() -> str: ...
def kit_template(sound: Sound, windows: Sequence[AttackWindow], /) -> Floats: ...
def drum_pattern(example: Floats, /) -> Floats: ...
def mean_pattern(patterns: Sequence[Floats], /) -> Floats: ...

class HeardNote:
    end_s: float
    def __init__(
        self,
        onset_s: float,
        end_s: float,
        key: int,
        timbre: Sequence[float],
        embedding: Sequence[float],
        direction: Sequence[float],
        /,
    ) -> None: ...

class Tracker:
    def __init__(
        self, plays_chords: Sequence[bool], weights: Sequence[float], beam_width: int, /
    ) -> None: ...
    def set_weights(self, weights: Sequence[float], /) -> None: ...
    def add(self, note: HeardNote, /) -> None: ...
    def set_end(self, note: int, end_s: float, /) -> None: ...
    @property
    def score(self) -> float: ...
    def best(self, count: int, /) -> list[int]: ...
    def keep(self, count: int, /) -> None: ...

def sort_into_parts(
    notes: Sequence[HeardNote], plays_chords: Sequence[bool], weights: Sequence[float], /
) -> list[int]: ...
def choose_weights(
    notes: Sequence[HeardNote], plays_chords: Sequence[bool], usual: Sequence[float], /
) -> list[float]: ...
def beat_windows(
    times_s: Floats, rows: Floats, middles: Floats, beats_s: Floats, sees_ahead: bool, /
) -> Floats: ...
