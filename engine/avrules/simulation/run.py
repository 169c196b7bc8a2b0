"""Simulate a design: run each section, then gather and judge what they did."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from avrules.core import InputError, Location
from avrules.design import Result, inputs_of
from avrules.i18n import Message, Style
from avrules.ruleset import contract
from avrules.simulation.plant.pipe import pipe_of
from avrules.simulation.plant.plan import Plan, sections_of, settings_of
from avrules.simulation.plant.supply import supply_of
from avrules.simulation.plant.valves import fitted_to
from avrules.simulation.results.gather import gathered
from avrules.simulation.results.judge import judged, trial_of
from avrules.simulation.results.outcome import Run, ValveRun
from avrules.simulation.results.premises import premises_of
from avrules.simulation.rigid_column import figures
from avrules.simulation.rigid_column.figures import Done
from avrules.simulation.rigid_column.log import Log
from avrules.simulation.rigid_column.march import Stalled
from avrules.simulation.rigid_column.remnants import is_filled
from avrules.simulation.rigid_column.section import Section, Setup, section_of
from avrules.simulation.safe_flow import Trial, confirmed_flow

MOST_ERROR = 1e-3  # of either balance: beyond it, a run has not converged
_THROTTLED = 0.99  # of the flow that is set: a supply that never gives this much is held back by its own valve

Report = Callable[[Message, float], None]


class NotConverged(InputError):
    """The simulation could not be carried through, so it has no figures."""


def simulate(result: Result, plan: Plan | Literal["drain", "fill"], report: Report = lambda *_: None) -> Run:
    """`report` is told what is being done, and the share of it that is."""
    plan = Plan(plan) if isinstance(plan, str) else plan
    model = result.model
    plan = replace(plan, stuck_shut=plan.stuck_shut or model.inputs.single(contract.STUCK_SHUT) == 1)
    settings, indices, pipe = settings_of(model), sections_of(model, plan), pipe_of(model)
    supply = None if plan.drains else supply_of(model, pipe)
    setup = Setup(model, plan, settings, pipe, fitted_to(result, pipe, plan.drains), supply)
    parts = _run_sections(setup, [section_of(setup, index) for index in indices], report)
    valves = [list(figures.valve_runs(setup, part)) for part in parts]
    if plan.stuck_shut:
        valves = _fail_each(setup, parts, valves, report)
    run = gathered(result, setup, parts, [each for own in valves for each in own])
    run = judged(replace(run, confirmed_fill_flow=_safe_flow(result, setup, indices, run, report)))
    inputs = inputs_of(model)
    return replace(run, result=replace(result, inputs=inputs), assumptions=list(premises_of(setup, parts, inputs)))


def _run(setup: Setup, section: Section, report: Callable[[float], None], stuck: int | None = None) -> Log:
    network = section.system.network
    try:
        with np.errstate(all="ignore"):  # an iterate that overflows is not finite, and its step is cut
            log = section.run(report, stuck)
    except Stalled as stalled:
        why = f"the solver made no headway after {Style().number(stalled.time, 4)} s"
    else:
        water, air = figures.balance_errors(Done(section, log, 0))
        if max(water, air / float(network.points.air_density.mean())) <= MOST_ERROR * network.volume:
            return log
        why = "its water or its air does not balance"
    start, end = (Style().station(each) for each in network.points.chainage[[0, -1]].tolist())
    failing = "" if stuck is None else f" with {section.air_valves[stuck].valve.id} stuck shut"
    raise NotConverged(
        f"the simulation of {start} to {end}{failing} did not converge: {why}",
        "It has no result. Try a longer opening_time, a lower flow or a larger tolerance.",
        Location(setup.model.shape.profile.name),
    )


def _run_sections(setup: Setup, sections: Sequence[Section], report: Report) -> list[Done]:
    """Sections drain together, and fill in turn. One level feeds only as far as its water gets."""
    task = Message("Draining") if setup.plan.drains else Message("Filling")
    shares = np.cumsum([0, *(each.system.network.volume for each in sections)])
    parts: list[Done] = []
    clock, is_fed = 0.0, True
    for section, start, end in zip(sections, shares / shares[-1], shares[1:] / shares[-1], strict=False):

        def advance(share: float, start: float = start, end: float = end) -> None:
            report(task, start + share * (end - start))

        log = _run(setup, section if is_fed else replace(section, stages=[]), advance)
        part = Done(section, log, clock)
        if setup.supply:
            level = setup.supply.level
            part = replace(part, is_filled=is_filled(part, level))
            if is_fed and not log.has_air and level > part.network.level.max():
                log.add_standing_level(level)
            clock += log.duration
            is_fed = math.isnan(level) or (is_fed and bool(part.is_filled))
        parts.append(part)
    return parts


def _fail_each(
    setup: Setup, parts: Sequence[Done], valves: list[list[ValveRun]], report: Report
) -> list[list[ValveRun]]:
    total, count = sum(map(len, valves)), 0
    for part, own in zip(parts, valves, strict=True):
        for at, valve in enumerate(own):
            task = Message("With {id} stuck shut", id=valve.valve.id)

            def advance(share: float, task: Message = task, count: int = count) -> None:
                report(task, (count + share) / total)

            is_idle = not part.section.stages or not part.log.final.totals.any()
            failed = part.log if is_idle else _run(setup, part.section, advance, at)
            own[at] = figures.with_failure(setup, valve, part, failed)
            count += 1
    return valves


def _safe_flow(result: Result, setup: Setup, indices: Sequence[int], run: Run, report: Report) -> float | None:
    """A flow at which the same supply has been run, and has kept within the ruleset's limits."""
    supply = setup.supply
    if supply is None:
        return None

    def fill_at(flow: float) -> Trial:
        slower = replace(setup, supply=replace(supply, flow=flow))
        try:
            parts = _run_sections(slower, [section_of(slower, index) for index in indices], report)
        except NotConverged:
            return Trial(is_safe=False, estimate=math.nan)
        valves = [valve for part in parts for valve in figures.valve_runs(slower, part)]
        tried = gathered(result, slower, parts, valves)
        trial = trial_of(tried)
        # A surge goes with the flow, so the share of it that the pipe can take points to the next flow to try.
        shares = [each.surge_share_allowed for each in tried.valves if each.surge_share_allowed]
        return trial._replace(estimate=min([trial.estimate, *(flow * share for share in shares)]))

    own = trial_of(run)
    estimate = own.estimate
    if run.peak_flow < _THROTTLED * supply.flow and not math.isnan(supply.level):
        estimate = min(estimate, run.peak_flow)  # that level gives no more, so no more can be confirmed
    least = 2 * max(each.volume for each in run.sections) / setup.settings.time_limit
    found = confirmed_flow(fill_at, estimate, least)
    if found is None and own.is_safe and supply.flow <= estimate:
        return supply.flow  # this very run has confirmed it
    return found
