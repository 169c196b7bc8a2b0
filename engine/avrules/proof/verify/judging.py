"""Hold one run to its scenario, and keep what a verdict needs of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from avrules.core import UNITS, either
from avrules.design import DUTIES, INFLOW, Finding, Result
from avrules.i18n import Measure, Message, Station
from avrules.proof.verify.envelope import Pressures
from avrules.proof.verify.gaps import unsized_air_valves
from avrules.proof.verify.outcome import Gap, Margin, RunOutcome, Trial
from avrules.proof.verify.waivers import SAME_SITE, beyond_waivers
from avrules.ruleset import Scenario, contract
from avrules.simulation import Peak, Run, SurgeRun


def outcome_of(run: Run | SurgeRun, trial: Trial, limits: Sequence[str]) -> RunOutcome:
    """An error fails a run, and so does any finding of a check in `limits`."""
    vacuum, pressure = _vacuum_margin(run, trial), _pressure_margin(run)
    failures, remarks = [], []
    pressures = _pressures(run)
    for finding in (*run.findings, *beyond_waivers(run, pressures)):
        if finding.severity == "error" or finding.rule in limits:
            failure = replace(finding, severity="error")
            valve = None if finding.valve else _valve_for(finding, run, trial, pressure)
            failures.append(_governed_by(valve, failure, run) if valve else failure)
        else:
            remarks.append(finding)
    return RunOutcome(
        trial=trial,
        title=run.title,
        lowest=run.lowest,
        highest=run.highest,
        vacuum=vacuum,
        pressure=pressure,
        failures=failures,
        remarks=remarks,
        waived=run.waived,
        gaps=list(_gaps(run, limits)),
        checks_not_applied=run.checks_not_applied,
        assumptions=run.assumptions,
        pressures=pressures,
    )


def with_assumed_limits(outcome: RunOutcome, scenario: Scenario, result: Result) -> RunOutcome:
    """A limit that is only assumed cannot fail a design. To miss it leaves the run unproved."""
    ruleset = result.ruleset
    warnings = {check.name for check in ruleset.checks if check.name in scenario.limits and check.severity != "error"}
    missed = list(dict.fromkeys(each.rule for each in outcome.failures if each.rule in warnings))
    if not missed or not scenario.settled_by or any(_is_known(name, scenario, result) for name in scenario.settled_by):
        return outcome
    message = Message(
        "It misses the limit of {checks}, which is only assumed. Give {names} to settle it.",
        checks=missed,
        names=either(list(scenario.settled_by)),
    )
    return replace(
        outcome,
        failures=[replace(each, severity="warning") if each.rule in missed else each for each in outcome.failures],
        gaps=[*outcome.gaps, Gap(message, scenario.settled_by[:1])],
    )


def with_guessed_sizes(outcome: RunOutcome, result: Result) -> RunOutcome:
    """Nor can a valve whose size is a guess. The scenario already has a gap for it."""
    guessed = {each.id for each in unsized_air_valves(result)} - {outcome.trial.stuck}
    failures = [replace(each, severity="warning") if each.valve in guessed else each for each in outcome.failures]
    return replace(outcome, failures=failures)


def _is_known(name: str, scenario: Scenario, result: Result) -> bool:
    """Whether a parameter is given, or has its default from a document."""
    parameter = result.ruleset.parameters[name]
    has_cited_default = parameter.default is not None and bool(parameter.source.ref)
    return has_cited_default or name in scenario.settings or result.line_view.is_stated(name)


def _governed_by(valve: str, failure: Finding, run: Run | SurgeRun) -> Finding:
    """A finding about the pipe says where its valve is, since that may be far from it."""
    scheduled = next(each for each in run.result.valves if each.id == valve)
    if scheduled.status == "missing":
        message = Message("{finding} The code asks for {id}, at {station}, which is missing.")
    elif scheduled.is_closed:
        message = Message("{finding} It is governed by {id}, at {station}, which is closed.")
    else:
        message = Message("{finding} It is governed by {id}, at {station}.")
    message = message.filled(finding=failure.message, id=valve, station=Station(scheduled.chainage))
    return replace(failure, valve=valve, message=message)


def severity_of(outcome: RunOutcome) -> tuple[bool, float, float]:
    """Orders the runs of one scenario. What lets water out is judged by its vacuum, and the rest by their pressure."""
    if outcome.trial.operation in ("drain", "burst"):
        margin, extreme = outcome.vacuum, -outcome.lowest.pressure
    else:
        margin, extreme = outcome.pressure, outcome.highest.pressure
    return bool(outcome.failures), -margin.spare if margin else -np.inf, extreme


def _gaps(run: Run | SurgeRun, limits: Sequence[str]) -> Iterator[Gap]:
    """A limit that could not be applied has not been met.

    The pipe's class is the exception in draining and filling, unless `limits` asks for it. Neither puts more on the
    pipe than its service does, but for a surge, which has a limit of its own where there is no class.
    """
    if not run.is_finished:
        name = run.result.ruleset.name_of(contract.TIME_LIMIT if isinstance(run, Run) else contract.SURGE_TIME)
        yield Gap(
            Message(
                "The run ended before the water had settled. Give a {name} of more than {duration}.",
                name=name,
                duration=Measure(run.duration, UNITS["s"], digits=4),
            ),
            (name,),
        )
    ruleset = run.result.ruleset
    only_class = (ruleset.name_of(contract.PRESSURE_CLASS),)
    errors = {check.name for check in ruleset.checks if check.severity == "error"}
    for check in run.checks_not_applied:
        names = tuple(need.parameter.name for need in run.needs if check in need.checks)
        if check not in limits and (check not in errors or names == only_class):
            continue  # water hammer has already asked for the class
        if names:
            yield Gap(Message("Give {names} to check {check}.", names=list(names), check=check), names)
        else:
            yield Gap(Message("The check {check} has no answer on this line.", check=check))


def _vacuum_margin(run: Run | SurgeRun, trial: Trial) -> Margin | None:
    peak = run.worst_vacuum
    if not peak or peak.limit is None:
        return None
    return Margin("vacuum", -peak.pressure + 0.0, peak.limit, peak.chainage, _nearest_inlet(run, trial, peak.chainage))


def _pressure_margin(run: Run | SurgeRun) -> Margin | None:
    peaks: list[Peak | None] = [run.worst_pressure, run.worst_surge if isinstance(run, Run) else None]
    margins = [
        Margin("pressure", peak.pressure, peak.limit, peak.chainage, None)
        for peak in peaks
        if peak and peak.limit is not None
    ]
    if not margins:
        return None
    least = min(margins, key=lambda margin: margin.spare)
    is_without_air = isinstance(run, Run) and least is margins[0]
    return least if is_without_air else replace(least, valve=_hardest_closing(run))


def _hardest_closing(run: Run | SurgeRun) -> str | None:
    """The air valve whose closing adds most to the pressure, if any closes before the peak."""
    if isinstance(run, Run):
        shares = {each.valve.id: each.surge_share_allowed for each in run.valves}
        rises = {id_: -share for id_, share in shares.items() if share is not None}
    else:
        peak = run.worst_pressure or run.highest
        earlier = [each for each in run.valves if each.slam_at is not None and each.slam_at <= peak.time]
        rises = {each.valve.id: each.slam_rise for each in earlier if each.slam_rise}
    return max(rises, key=rises.__getitem__, default=None)


def _nearest_inlet(run: Run | SurgeRun, trial: Trial, chainage: float) -> str | None:
    """The stuck valve; or else the nearest that let air in, or with none, that could have.

    One that is missing or closed counts too, since the vacuum near it is for want of it.
    """
    if trial.stuck:
        return trial.stuck
    if isinstance(run, Run):
        passed_air = [each.valve for each in run.valves if each.peak_flow > 0]
    else:
        passed_air = [each.valve for each in run.valves if each.air_admitted > 0]
    inlets = passed_air or [each.valve for each in run.valves if DUTIES[each.valve.kind] & INFLOW]
    absent = [each for each in run.result.valves if each.status == "missing" or each.is_closed]
    inlets += [each for each in absent if each.entity == "air_valve" and DUTIES[each.kind] & INFLOW]
    return min(inlets, key=lambda valve: abs(valve.chainage - chainage)).id if inlets else None


def _valve_for(finding: Finding, run: Run | SurgeRun, trial: Trial, pressure: Margin | None) -> str | None:
    """The valve that governs a finding about the pipe."""

    def is_at(chainage: float) -> bool:
        return finding.chainage is not None and abs(finding.chainage - chainage) < SAME_SITE

    has_vacuum = [peak for peak in (run.worst_vacuum, run.lowest) if peak and peak.pressure < 0]
    if peak := next((peak for peak in has_vacuum if is_at(peak.chainage)), None):
        return _nearest_inlet(run, trial, peak.chainage)
    waived_at = {each.chainage for each in run.waived if each.rule == finding.rule}
    if finding.chainage is not None and any(peak.chainage in waived_at for peak in has_vacuum):
        return _nearest_inlet(run, trial, finding.chainage)  # a vacuum beyond the one that is waived
    if pressure and is_at(pressure.chainage):
        return pressure.valve
    return trial.stuck


def _pressures(run: Run | SurgeRun) -> Pressures:
    if isinstance(run, Run):
        return Pressures(run.envelope.along, run.envelope.min_pressure, run.envelope.max_pressure)
    heads, weight = run.envelope, run.water_weight
    lowest, highest = (weight * (head - heads.elevation) for head in (heads.min_head, heads.max_head))
    return Pressures(heads.along, lowest, highest)
