"""Simulate one trial. This is the piece of work that is sent to another process."""

from dataclasses import dataclass

from avrules.core import InputError
from avrules.design import Result
from avrules.proof.pool import Report
from avrules.proof.verify.gaps import gap_of
from avrules.proof.verify.judging import outcome_of
from avrules.proof.verify.outcome import Gap, RunOutcome, Trial
from avrules.simulation import Plan, Run, SurgePlan, SurgeRun, simulate, simulate_surge


@dataclass(frozen=True, eq=False)
class Task:
    result: Result
    trial: Trial
    limits: tuple[str, ...] = ()  # those of its scenario


def carry_out(task: Task, report: Report) -> RunOutcome | Gap:
    """A run that is refused, or that does not converge, is a gap in the proof."""
    try:
        run = _run(task.result.with_settings(task.trial.settings), task.trial, report)
    except InputError as error:
        return gap_of(task.result, error)
    return outcome_of(run, task.trial, task.limits)


def _run(result: Result, trial: Trial, report: Report) -> Run | SurgeRun:
    def told(task: object, share: float | None) -> None:
        report(share or 0.0)

    if trial.operation == "trip":
        return simulate_surge(result, SurgePlan("trip"), told, refine=False, pictures=False)
    if trial.operation == "close":
        return simulate_surge(result, SurgePlan("close", trial.at), told, refine=False, pictures=False)
    if trial.operation == "burst":
        plan = Plan("drain", burst=trial.at, stuck=trial.stuck, line_valves_open=True)
    elif trial.operation == "drain":
        plan = Plan("drain", section=trial.at, one_at_a_time=trial.one_at_a_time, stuck=trial.stuck)
    else:
        plan = Plan("fill", section=trial.at, stuck=trial.stuck)
    return simulate(result, plan, told, find_safe_flow=False)
