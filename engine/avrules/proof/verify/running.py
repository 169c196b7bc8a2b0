"""Carry out one trial. This is the piece of work that is sent to another process."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from avrules.core import InputError
from avrules.design import Result
from avrules.proof.pool import Report
from avrules.proof.verify.judging import outcome_of
from avrules.proof.verify.outcome import Gap, RunOutcome, Trial
from avrules.proof.verify.trials import Stretch
from avrules.simulation import Plan, Run, SurgePlan, SurgeRun, simulate, simulate_surge


@dataclass(frozen=True, eq=False)
class Task:
    result: Result
    trial: Trial
    limits: tuple[str, ...]
    between: Stretch  # a burst at every site is at those within this
    vacuum_margin: float


@dataclass(frozen=True)
class TaskOutcome:
    runs: list[RunOutcome] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    screened: int = 0


def carry_out(task: Task, report: Report) -> TaskOutcome:
    """A run that is refused, or that does not converge, is a gap in the proof."""
    trial, runs = task.trial, []
    try:
        result = task.result.with_settings(trial.settings)
        trials = list(_bursts(result, task)) if trial.operation == "burst" and trial.at is None else [trial]
        for each in trials:
            runs.append(outcome_of(_run(result, each, report), each, task.limits))
    except InputError as error:
        return TaskOutcome(runs, [Gap(error, _asked_for(task.result, error))])
    return TaskOutcome(runs)


def _bursts(result: Result, task: Task) -> Iterator[Trial]:
    """The foot of each grade, and of each leg."""
    shape = result.shape
    start, end = shape.grades[:-1], shape.grades[1:]
    feet = np.where(shape.line.elevation[start] < shape.line.elevation[end], start, end)
    for chainage in shape.line.chainage[np.union1d(feet, shape.feet)].tolist():
        if task.between[0] <= chainage <= task.between[1]:
            yield replace(task.trial, at=chainage)


def _run(result: Result, trial: Trial, report: Report) -> Run | SurgeRun:
    def told(task: object, share: float | None) -> None:
        report(share or 0.0)

    if trial.operation == "trip":
        return simulate_surge(result, SurgePlan("trip"), told, refine=False, pictures=False)
    if trial.operation == "close":
        return simulate_surge(result, SurgePlan("close", trial.at), told, refine=False, pictures=False)
    if trial.operation == "burst":
        plan = Plan("drain", burst=trial.at)
    elif trial.operation == "drain":
        plan = Plan("drain", section=trial.at, one_at_a_time=trial.one_at_a_time)
    else:
        plan = Plan("fill", section=trial.at)
    return simulate(result, plan, told, find_safe_flow=False)


def _asked_for(result: Result, error: InputError) -> tuple[str, ...]:
    """The parameters that a refusal names, and that have no value for the whole line."""
    view, words = result.line_view, dict.fromkeys(re.findall(r"\w+", f"{error.cause} {error.remedy}"))
    return tuple(name for name in words if name in result.ruleset.parameters and not view.given_at(name)[0])
