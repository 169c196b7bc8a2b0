"""Simulate a design: build its plant, solve it, and judge what happened."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from avrules.design import LineView, Result
from avrules.i18n import Message
from avrules.ruleset import contract
from avrules.simulation import rigid_column
from avrules.simulation.plant import Plan, Plant, Supply, plant_of, required, view_for
from avrules.simulation.results.gather import gathered
from avrules.simulation.results.history import History, NotConverged, Report, Solver
from avrules.simulation.results.judge import frames_of, judged
from avrules.simulation.results.outcome import Run
from avrules.simulation.results.premises import premises_of
from avrules.simulation.results.valves import with_failure
from avrules.simulation.safe_flow import FillTrial, confirmed_flow

_THROTTLED = 0.99  # of the flow that is set: a supply that never gives this much is held back by its own valve


def simulate(
    result: Result,
    plan: Plan | Literal["drain", "fill"],
    report: Report = lambda *_: None,
    *,
    find_safe_flow: bool = True,
) -> Run:
    """Run one plan. `report` is told what is being done, and the share of it that is.

    The search for a safe filling flow takes several more runs. Without it a filling has no `safe_fill_flow`.
    """
    plan = Plan(plan) if isinstance(plan, str) else plan
    simulator = Simulator.of(result, plan)
    if not plan.stuck_shut and simulator.view.parameter(contract.STUCK_SHUT) == 1:
        plan = replace(plan, stuck_shut=True)
    run = simulator.figures(simulator.solve(plan, report))
    if plan.stuck_shut:
        run = _with_each_valve_stuck(simulator, run, report)
    if find_safe_flow and (supply := simulator.plant.supply):
        run = replace(run, has_sought_fill_flow=True, confirmed_fill_flow=_safe_flow(simulator, supply, run, report))
    return simulator.judge(run)


@dataclass(frozen=True, eq=False)
class Simulator:
    """A design with its plant. To run many bursts, make one for all their chainages and ask it for each verdict.

    To run them in other processes, send those `plant` and `solver`, and pass each history to `verdict` here.
    """

    result: Result
    view: LineView
    plant: Plant
    solver: Solver

    @classmethod
    def of(cls, result: Result, plan: Plan, other_bursts: Sequence[float] = ()) -> "Simulator":
        view = view_for(result, plan)
        return cls(result, view, plant_of(result, view, plan, other_bursts), rigid_column.solve)

    def solve(self, plan: Plan, report: Report = lambda *_: None) -> History:
        task = Message("Draining") if plan.drains else Message("Filling")
        return self.solver(self.plant, plan, lambda share: report(task, share))

    def verdict(self, history: History) -> Run:
        """The extremes and findings of one history, with no further run."""
        return self.judge(self.figures(history))

    def figures(self, history: History) -> Run:
        """A run that has not yet been held to the ruleset."""
        for name in history.parameters_used:
            self.view.parameter(contract.PARAMETERS[name])  # so the view lists it among the inputs
        return gathered(self.result, self.view, self.plant, history)

    def judge(self, run: Run) -> Run:
        """The run with its findings, and with the inputs and assumptions that it rests on."""
        run = judged(self.view, run)
        inputs = self.view.inputs()
        return replace(run, result=replace(self.result, inputs=inputs), assumptions=list(premises_of(run, inputs)))


def _with_each_valve_stuck(simulator: Simulator, run: Run, report: Report) -> Run:
    """Run the section of each air valve again, with that valve stuck shut."""
    plant, plan, valves = simulator.plant, run.plan, list(run.valves)
    failures = [(part, valve) for part in run.history.sections for valve in part.section.air_valves]
    for done, (sound, valve) in enumerate(failures):

        def progress(share: float, done: int = done) -> None:
            report(Message("With {id} stuck shut", id=valves[done].valve.id), (done + share) / len(valves))

        failed = sound
        if not sound.is_idle:
            failed = simulator.solver(plant.with_valve_stuck(sound.section, valve), plan, progress).sections[0]
        valves[done] = with_failure(valves[done], sound, failed, plan, plant.water_weight)
    return replace(run, valves=valves)


def _trial_of(view: LineView, run: Run) -> FillTrial:
    """What the ruleset makes of the speed of a filling."""
    frame = frames_of(view, run)["simulation"]
    is_safe = frame.quantity(contract.FILLS_WITHIN_LIMITS)[0] == 1 and not run.boils
    is_far_off = not run.is_filled or run.extents["excess_pressure"] is not None
    return FillTrial(bool(is_safe), float(frame.quantity(contract.ESTIMATED_FILL_FLOW)[0]), is_far_off)


def _safe_flow(simulator: Simulator, supply: Supply, run: Run, report: Report) -> float | None:
    """A flow at which the same supply has been run, and has kept within the ruleset's limits."""

    def fill_at(flow: float) -> FillTrial:
        slower = replace(simulator, plant=replace(simulator.plant, supply=replace(supply, flow=flow)))
        try:
            tried = slower.figures(slower.solve(run.plan, report))
        except NotConverged:
            return FillTrial(is_safe=False, estimate=math.nan)
        trial = _trial_of(simulator.view, tried)
        # A surge goes with the flow, so the share of it that the pipe can take points to the next flow to try.
        shares = [each.surge_share_allowed for each in tried.valves if each.surge_share_allowed]
        return trial._replace(estimate=min([trial.estimate, *(flow * share for share in shares)]))

    own = _trial_of(simulator.view, run)
    estimate = own.estimate
    if run.peak_flow < _THROTTLED * supply.flow and not math.isnan(supply.level):
        estimate = min(estimate, run.peak_flow)  # that level gives no more, so no more can be confirmed
    least = 2 * max(each.volume for each in run.sections) / required(simulator.view, contract.TIME_LIMIT)
    found = confirmed_flow(fill_at, estimate, least)
    if found is None and own.is_safe and supply.flow <= estimate:
        return supply.flow  # this very run has confirmed it
    return found
