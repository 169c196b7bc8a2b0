"""Many lines under one ruleset, checked side by side on the machine's cores."""

import functools
import os
import pickle
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from avrules.core import InputError, Location
from avrules.design import LineOutcome, Result, summary_of
from avrules.i18n import Message, Style
from avrules.ruleset import Ruleset
from avrules.workflows.job import Job, Progress, check, style_for, unwatched

_MAX_WORKERS = 61  # the most that Windows allows

Deliver = Callable[[Result, Style], None]


@dataclass(frozen=True)
class Portfolio:
    ruleset: Ruleset
    lines: Sequence[LineOutcome]


def check_portfolio(
    job: Job, lines: Sequence[tuple[str, Deliver]], style: Style, progress: Progress = unwatched
) -> Portfolio:
    """Each line is a profile's file and what to do with its design. That is done in a worker, so it must pickle."""
    import multiprocessing  # here, so that a single check starts without these
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor

    if any(file == "-" for file, _ in lines):
        raise InputError(Message("standard input cannot be one of several profiles"), Message("Save it as a file."))
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    outcomes: list[LineOutcome] = []
    pickled_job = pickle.dumps(job)
    # Workers start afresh on every system: a forked one would inherit the progress bar's thread.
    with ProcessPoolExecutor(min(cores, len(lines), _MAX_WORKERS), multiprocessing.get_context("spawn")) as pool:
        futures = [(file, pool.submit(_check_one, pickled_job, file, deliver, style)) for file, deliver in lines]
        for file, future in futures:
            progress(file, len(outcomes) / len(lines))
            try:
                outcomes.append(future.result())
            except BrokenExecutor:
                error = InputError(
                    Message("a worker stopped, perhaps out of memory"), Message("Check it alone."), Location(file)
                )
                outcomes.append(LineOutcome(file, None, style.show(error)))
            except KeyboardInterrupt:
                pool.shutdown(cancel_futures=True)
                raise
    return Portfolio(job.ruleset, outcomes)


@functools.lru_cache(1)
def _unpickled(pickled_job: bytes) -> Job:
    """A worker unpickles the job once, since that takes as long as checking a short line."""
    job: Job = pickle.loads(pickled_job)
    return job


def _check_one(pickled_job: bytes, file: str, deliver: Deliver, style: Style) -> LineOutcome:
    try:
        result = check(_unpickled(pickled_job), file)
        style = style_for(result, style)
        deliver(result, style)
    except InputError as error:
        return LineOutcome(file, None, style.show(error) if error.file == file else f"{file}: {style.show(error)}")
    except Exception as error:  # one line must not stop the rest, whatever is wrong with it
        fault = f"{type(error).__name__}: {error}"
        return LineOutcome(file, None, style.say("{file}: avrules failed on it: {fault}", file=file, fault=fault))
    return LineOutcome(file, summary_of(result, tuple(map(style.show, result.profile.notes))))
