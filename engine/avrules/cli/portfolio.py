"""`avrules check` on many profiles at once."""

import multiprocessing
import os
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from pathlib import Path

from avrules.cli import options
from avrules.cli.console import complain, progress
from avrules.cli.destinations import NAME, Destinations
from avrules.core import InputError, Location, write_whole
from avrules.design import LineOutcome, summary_of
from avrules.reports.text.portfolio import PORTFOLIO_WRITERS, Portfolio
from avrules.workflows.job import Job, prepare

_MAX_WORKERS = 61  # the most that Windows allows
_jobs: list[Job] = []  # in a worker: its one job


def check_many(
    shared: options.Shared, ruleset: str, job: Job, profiles: Sequence[str], format: str, given: Destinations
) -> int:
    """Gives the exit status: the worst of any line."""
    summaries = [path for path in given.reports if NAME not in str(path)]
    each = Destinations([path for path in given.reports if path not in summaries], given.profile)
    destinations = [each.named_for(profile) for profile in profiles]
    _check_names(profiles, job, summaries, destinations)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    lines: list[LineOutcome] = []
    # Workers start afresh on every system: a forked one would inherit the progress bar's thread.
    pool = ProcessPoolExecutor(min(cores, len(profiles), _MAX_WORKERS), multiprocessing.get_context("spawn"))
    with pool, progress(shared.style.say("Placing and sizing")) as report:
        futures = [pool.submit(_check_one, shared, ruleset, *line) for line in zip(profiles, destinations, strict=True)]
        for profile, future in zip(profiles, futures, strict=True):
            report(profile, len(lines) / len(profiles))
            try:
                lines.append(future.result())
            except BrokenExecutor:
                lines.append(
                    LineOutcome(profile, None, f"{profile}: a worker stopped, perhaps out of memory\n  Check it alone.")
                )
            except KeyboardInterrupt:
                pool.shutdown(cancel_futures=True)
                raise
    portfolio = Portfolio(job.ruleset, lines)
    files = options.rendered(summaries, PORTFOLIO_WRITERS, portfolio, shared.style)
    options.deliver(format, options.printed(format, PORTFOLIO_WRITERS, portfolio, shared.style), files, shared.style)
    for line in lines:
        if line.error:
            complain(line.error)
    return max(2 if line.summary is None else int(line.summary.errors > 0) for line in lines)


def _check_names(
    profiles: Sequence[str], job: Job, summaries: Sequence[Path], destinations: Sequence[Destinations]
) -> None:
    if "-" in profiles:
        raise InputError("standard input cannot be one of several profiles", "Save it as a file.")
    for path in summaries:
        if path.suffix.lower() not in PORTFOLIO_WRITERS:
            remedy = (
                f"For a file for each line, put {NAME} in its name. The summary may be {', '.join(PORTFOLIO_WRITERS)}."
            )
            raise InputError("several profiles cannot share this file", remedy, Location(str(path)))
    inputs = [*map(Path, profiles), *job.files]
    options.check_outputs(summaries, PORTFOLIO_WRITERS, inputs)
    for each in destinations:
        each.check(inputs)
    for path, count in Counter(path for each in destinations for path in each.paths).items():
        if count > 1:
            remedy = f"Put {NAME} in its name, and give the profiles different names."
            raise InputError("several profiles would write this file", remedy, Location(str(path)))


def _check_one(shared: options.Shared, ruleset: str, profile: str, destinations: Destinations) -> LineOutcome:
    try:
        if not _jobs:
            _jobs.append(prepare(ruleset, shared.options))
        result = _jobs[0].design(_jobs[0].read(profile))
        style = shared.style_for(result.profile)
        write_whole(destinations.rendered(result, style))
    except InputError as error:
        return LineOutcome(profile, None, str(error) if error.file == profile else f"{profile}: {error}")
    except Exception as error:  # one line must not stop the rest, whatever is wrong with it
        return LineOutcome(profile, None, f"{profile}: avrules failed on it: {type(error).__name__}: {error}")
    return LineOutcome(profile, summary_of(result, tuple(map(style.show, result.profile.notes))))
