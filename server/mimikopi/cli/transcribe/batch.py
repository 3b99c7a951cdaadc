"""Runs many jobs at once, one process a core."""

from __future__ import annotations

import signal
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from mimikopi.cli.transcribe.job import Job, Outcome, run_job
from mimikopi.errors import MimikopiError
from mimikopi.system.cores import cores, limit_cores
from mimikopi.system.interrupts import children_deaf_to_ctrl_c

_POLL_S = 0.1
_MOST_WORKERS = 61  # Windows can wait on no more

# In a worker: the fraction done of every job, and the flag that tells it to stop.
_fractions: Any = None
_stop: Any = None


def run_jobs(
    jobs: list[Job], workers: int | None, progress: Callable[[float], None]
) -> Iterator[Outcome]:
    """Outcomes come in the order of the jobs. `progress` hears of the whole batch."""
    limit_cores(workers)
    workers = min(workers or cores(), len(jobs), _MOST_WORKERS)
    if workers > 1:
        yield from _in_processes(jobs, workers, progress)
        return

    def report(index: int, fraction: float) -> None:
        progress((index + fraction) / len(jobs))

    for index, job in enumerate(jobs):
        yield run_job(job, partial(report, index))


def _in_processes(
    jobs: list[Job], workers: int, progress: Callable[[float], None]
) -> Iterator[Outcome]:
    # Imported here, since one file should not wait for them.
    import multiprocessing
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, wait

    context = multiprocessing.get_context("spawn")  # the only method that every system has
    fractions, stop = context.RawArray("d", len(jobs)), context.RawValue("b", 0)
    pool = ProcessPoolExecutor(
        workers, context, _start_worker, (fractions, stop, max(cores() // workers, 1))
    )
    try:
        with children_deaf_to_ctrl_c():
            futures = [pool.submit(_work, index, job) for index, job in enumerate(jobs)]
        for future in futures:
            while not wait([future], _POLL_S).done:
                progress(sum(fractions) / len(jobs))
            yield future.result()
    except BrokenExecutor as error:
        raise MimikopiError(
            "a worker process was ended, perhaps for lack of memory; try again with --jobs 1"
        ) from error
    finally:
        stop.value = 1
        pool.shutdown(cancel_futures=True)


def _start_worker(fractions: Any, stop: Any, own_cores: int) -> None:
    global _fractions, _stop
    limit_cores(own_cores)
    _fractions, _stop = fractions, stop
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears Ctrl-C and raises the flag


def _work(index: int, job: Job) -> Outcome:
    def progress(fraction: float) -> None:
        if _stop.value:
            raise MimikopiError("stopped")
        _fractions[index] = fraction

    outcome = run_job(job, progress)
    _fractions[index] = 1.0
    return outcome
