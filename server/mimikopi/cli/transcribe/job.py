"""The work on one input file."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

from mimikopi.errors import MimikopiError
from mimikopi.events import Hit, NoteOn, Notice
from mimikopi.outputs.write import write_take
from mimikopi.settings import Settings
from mimikopi.take import Take


@dataclass(frozen=True)
class Job:
    mode: str
    settings: Settings
    input: Path
    outputs: tuple[Path, ...]


@dataclass
class Outcome:
    summary: str = ""
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)


def run_job(job: Job, progress: Callable[[float], None]) -> Outcome:
    from mimikopi.transcription import transcribe_file  # not needed for --help

    try:
        take = transcribe_file(job.mode, job.input, job.settings, progress)
    except MimikopiError as error:
        return Outcome(errors=[str(error)])
    outcome = Outcome(
        warnings=[f"{job.input}: {e.text}" for e in take.events if isinstance(e, Notice)]
    )
    written = []
    for output in job.outputs:
        try:
            if os.path.exists(output) and output.samefile(job.input):
                raise MimikopiError(f"{output} is the input itself; choose another name")
            write_take(take, output, job.settings, job.input)
            written.append(str(output))
        except MimikopiError as error:
            outcome.errors.append(str(error))
    if written:
        outcome.summary = f"{job.input}: {_counts(take)} -> {', '.join(written)}"
        if take.report:
            figures = (f"{name} {value:.4g}" for name, value in take.report.items())
            outcome.summary += f"\n  {', '.join(figures)}"
    return outcome


def _counts(take: Take) -> str:
    hits = sum(isinstance(event, Hit) for event in take.events)
    by_part = Counter(event.part for event in take.events if isinstance(event, NoteOn))
    counts = []
    if take.mode != "drums":
        counts.append(_plural(by_part.total(), "note"))
        if len(parts := dict.fromkeys([*take.parts, *by_part])) > 1:
            counts[0] += f" ({', '.join(f'{part} {by_part[part]}' for part in parts)})"
    if hits or take.mode == "drums":
        counts.append(_plural(hits, "hit"))
    return f"{' and '.join(counts)} in {take.samples / take.rate_hz:.1f} s"


def _plural(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"
