"""Run a plant from its steady state until its time is up, or its envelope has settled."""

import math
from collections.abc import Callable

import numpy as np

from avrules.i18n import Measure, Message
from avrules.simulation.plant import SurgePlan, SurgePlant
from avrules.simulation.results.history import NotConverged
from avrules.simulation.results.surge_history import SurgeHistory
from avrules.simulation.results.surge_run import GridReport
from avrules.simulation.water_hammer.extremes import Extremes
from avrules.simulation.water_hammer.grid import grid_of
from avrules.simulation.water_hammer.logs import AirLog, PictureLog, ProbeLog
from avrules.simulation.water_hammer.model import Model
from avrules.simulation.water_hammer.nodes import CARRIED
from avrules.simulation.water_hammer.pace import Pace, pace_of
from avrules.simulation.water_hammer.settling import Settling

_BLOCK = 60_000  # node-steps that are recorded together; few enough to stay in the processor's cache

Progress = Callable[[float], None]


def solve(
    plant: SurgePlant, plan: SurgePlan, progress: Progress = lambda _: None, pictures: bool = False
) -> SurgeHistory:
    """`progress` is told the share of the longest run that is done."""
    return _run(plant, plan, pace_of(plant), progress, pictures)


def solve_finer(plant: SurgePlant, plan: SurgePlan, coarse: SurgeHistory, progress: Progress) -> SurgeHistory:
    """The same run on a grid twice as fine, until just after the envelope last moved."""
    crossing = coarse.grid.reaches * coarse.grid.time_step
    duration = min(coarse.duration, coarse.last_change + 4 * crossing) if math.isnan(plant.duration) else plant.duration
    return _run(plant, plan, Pace(2 * coarse.grid.reaches, duration), progress, pictures=False)


def _run(plant: SurgePlant, plan: SurgePlan, pace: Pace, progress: Progress, pictures: bool) -> SurgeHistory:
    grid = grid_of(plant, pace.reaches)
    block_steps = 2 * int(np.clip(_BLOCK // len(grid.along) // 2, 8, 128))
    model = Model(plant, grid, block_steps)
    nodes, extremes, air = model.nodes, Extremes(grid, plant.hold_time), AirLog(model.pockets)
    probes = ProbeLog(nodes, _probe_sites(plant, plan), plant.event_along if plan.operation == "close" else None)
    picture_log = PictureLog(nodes, model.pockets.node) if pictures else None

    settling = Settling(plant, pace, model, extremes, air)
    last_step, has_settled, count = max(math.ceil(pace.longest / grid.time_step - 1e-6), 1), False, 0
    while model.steps < last_step and not has_settled:
        count = min(block_steps, last_step - model.steps)
        steps, rows = model.steps + 1 + np.arange(count), slice(CARRIED, CARRIED + count)
        _advance(model, count)
        extremes.note(nodes.head[rows], nodes.void[rows], steps)
        probes.note(rows)
        if len(model.pockets.node):
            air.note(steps)
        if picture_log:
            picture_log.note(steps)
        progress(model.steps / last_step)
        has_settled = math.isnan(plant.duration) and settling.has_settled(CARRIED + count - 1)

    return SurgeHistory(
        grid=GridReport(grid.reaches, grid.time_step, model.steps, grid.wave_speed_change),
        duration=model.steps * grid.time_step,
        last_change=settling.last_change,
        is_finished=has_settled or not math.isnan(plant.duration),
        water_error=model.water_error(CARRIED + count - 1),
        nodes=extremes.history(nodes.stiffness),
        vents=sorted(air.histories(plant, extremes.max_head), key=lambda each: each.vent.valve.number),
        devices=[each.record() for each in model.protection],
        probes=list(probes.probes(plant)),
        snapshots=picture_log.snapshots(plant) if picture_log else None,
    )


def _advance(model: Model, steps: int) -> None:
    try:
        with np.errstate(over="raise", invalid="raise"):
            model.advance(steps)
    except (ArithmeticError, ValueError, RuntimeError) as error:
        raise NotConverged(
            Message(
                "the water hammer could not be followed past {time} s",
                time=Measure(model.steps * model.grid.time_step, digits=3),
            ),
            Message("Raise surge_reaches, and check the sizes of the pipe and the devices, and their units."),
        ) from error


def _probe_sites(plant: SurgePlant, plan: SurgePlan) -> list[float]:
    """Along the pipe. With none asked for: the event's, and the highest summit's if there is one."""
    if plan.probes:
        sites = np.interp(plan.probes, plant.chainage, plant.along).tolist()
        return [plant.event_along if abs(site - plant.event_along) < 1e-3 else site for site in sites]
    return list(dict.fromkeys([plant.event_along, *plant.summits[:1].tolist()]))
