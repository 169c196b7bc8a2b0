"""Simulate one trial. This is the piece of work that is sent to another process."""

from dataclasses import dataclass, replace

from avrules.core import InputError
from avrules.design import Result
from avrules.proof.pool import Report
from avrules.proof.verify.gaps import gap_of
from avrules.proof.verify.judging import outcome_of
from avrules.proof.verify.outcome import Gap, RunOutcome, Trial
from avrules.ruleset import contract
from avrules.simulation import Plan, Run, SurgePlan, SurgeRun, simulate, simulate_surge


@dataclass(frozen=True, eq=False)
class Task:
    result: Result
    trial: Trial
    limits: tuple[str, ...] = ()  # those of its scenario


def carry_out(task: Task, report: Report) -> RunOutcome | Gap:
    """A run that is refused, or that does not converge, is a gap in the proof."""
    try:
        run = _run(task.result, task.trial, report)
        outcome = outcome_of(run, task.trial, task.limits)
        if not outcome.failures and (untimed := _without_surge_time(task)):
            settled = _run(task.result, untimed, report)
            if settled.duration > run.duration:
                return outcome_of(settled, untimed, task.limits)
    except InputError as error:
        return gap_of(error)
    return outcome


def _without_surge_time(task: Task) -> Trial | None:
    """A `surge_time` may end water hammer before its worst, so it only lengthens a run, unless the scenario sets it."""
    trial, name = task.trial, task.result.ruleset.name_of(contract.SURGE_TIME)
    if trial.operation not in ("trip", "close") or name in trial.settings:
        return None
    is_given, _ = task.result.line_view.given_at(name)
    return replace(trial, settings={**trial.settings, name: "none"}) if is_given else None


def _run(design: Result, trial: Trial, report: Report) -> Run | SurgeRun:
    result = design.with_settings(trial.settings)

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
