"""Simulate the water hammer of a design: build its plant, solve it, and judge what happened."""

from dataclasses import replace

from avrules.design import Result
from avrules.i18n import Message
from avrules.simulation import water_hammer
from avrules.simulation.plant import SurgePlan, surge_plant_of
from avrules.simulation.results.history import Report
from avrules.simulation.results.surge_gather import gathered_surge, refinement_of
from avrules.simulation.results.surge_judge import judged_surge
from avrules.simulation.results.surge_run import SurgeRun


def simulate_surge(
    result: Result, plan: SurgePlan, report: Report = lambda *_: None, *, refine: bool = True, pictures: bool = True
) -> SurgeRun:
    """Run one pump trip or valve closure. `report` is told what is being done, and the share of it that is.

    With `refine` it is run again on a grid twice as fine, to tell how far the peaks move; the figures stay those of
    the first grid. A verdict needs neither that nor `pictures`.
    """
    view = result.line_view
    plant = surge_plant_of(result, view, plan)
    history = water_hammer.solve(plant, plan, lambda share: report(Message("Water hammer"), share), pictures)
    run = gathered_surge(result, view, plant, plan, history)
    if refine:
        finer = water_hammer.solve_finer(plant, plan, history, lambda share: report(Message("On a finer grid"), share))
        refinement = refinement_of(run, gathered_surge(result, view, plant, plan, finer))
        run = replace(run, grid=replace(run.grid, refinement=refinement))
    return judged_surge(view, plant, run)
