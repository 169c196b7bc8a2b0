"""What each air valve and drain did, beside what the code sized it for."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from avrules.core import Floats
from avrules.design import LineView, Scheduled
from avrules.ruleset import QuantityName, contract
from avrules.simulation.plant import HEADS, KV, AirValve, FloatState, Plan, Plant, PlantSection
from avrules.simulation.results.history import SectionHistory
from avrules.simulation.results.outcome import DrainRun, ValveRun


def known(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def valve_runs(
    view: LineView, schedule: Sequence[Scheduled], plant: Plant, plan: Plan, part: SectionHistory, shares: Floats
) -> Iterator[ValveRun]:
    """`shares` gives the share of each valve's closing surge that the pipe has room for."""
    frame, weight, begins_at = view.frame("air_valve"), plant.water_weight, part.begins_at
    code_flow, code_flow_free = _code_flows(plan)
    for valve, history, share in zip(part.section.air_valves, part.valves, shares.tolist(), strict=True):
        row = schedule[valve.number].row
        code_pressure = view.sizing_pressure("inflow" if plan.drains else "outflow", row)
        code_head = -code_pressure / weight if plan.drains else min(code_pressure / weight, valve.closing_head)
        yield ValveRun(
            valve=schedule[valve.number],
            peak_flow=history.peak_flow,
            peak_flow_free=history.peak_mass_flow / valve.free_air_density,
            peak_time=known(begins_at + history.peak_time),
            water_flow=known(np.interp(history.peak_time, part.samples.time, part.samples.water_flow)),
            peak_pressure=history.peak_head * weight,
            code_flow=known(frame.quantity(code_flow)[row]),
            code_flow_free=known(frame.quantity(code_flow_free)[row]),
            code_pressure=known(code_pressure),
            capacity=known(_capacity(plant, part.section, valve, code_head)) or None,
            is_dead_end=history.is_dead_end,
            closes_at=known(begins_at + history.closes_at),
            closing_velocity=known(history.closing_velocity),
            closing_pressure=known(history.closing_head * weight),
            surge_share_allowed=known(share),
            blows_shut_at=known(begins_at + history.blows_shut_at),
            throttles_at=known(begins_at + history.throttles_at),
        )


def _code_flows(plan: Plan) -> tuple[QuantityName, QuantityName]:
    """The air that the code sizes a valve for in this operation: at the pressure in the pipe, and as free air."""
    if plan.burst is not None:
        return contract.BURST_INFLOW, contract.BURST_INFLOW_FREE
    if plan.drains:
        return contract.DRAIN_INFLOW, contract.DRAIN_INFLOW_FREE
    return contract.FILL_OUTFLOW, contract.FILL_OUTFLOW_FREE


def _capacity(plant: Plant, section: PlantSection, valve: AirValve, head: float) -> float:
    """The most m3/s, at the pressure in the pipe, that a valve passes at no more than this head."""
    mass_flow = abs(np.interp(head, HEADS, valve.curves[FloatState.OPEN]))
    if head > valve.switch_head:
        before_switch = np.interp(valve.switch_head, HEADS, valve.curves[FloatState.OPEN])
        mass_flow = max(before_switch, np.interp(head, HEADS, valve.curves[FloatState.THROTTLED]))
    points = section.points
    point = points.index(np.array([valve.along]))[0]
    compression = max(1 + head / points.atmosphere[point], 1e-3) ** (1 / plant.polytropic_exponent)
    return float(mass_flow / (points.air_density[point] * compression))


def drain_runs(view: LineView, schedule: Sequence[Scheduled], part: SectionHistory) -> Iterator[DrainRun]:
    code_flows = view.frame("drain").quantity(contract.DRAIN_FLOW)
    for drain, history in zip(part.section.drains, part.drains, strict=True):
        valve, opens_at = schedule[drain.number], known(part.begins_at + history.opens_at)
        yield DrainRun(valve, drain.conductance / KV, history.peak_flow, known(code_flows[valve.row]), opens_at)


def with_failure(run: ValveRun, sound: SectionHistory, failed: SectionHistory, plan: Plan, weight: float) -> ValveRun:
    """A valve's figures, with what changes when it is stuck shut. `weight` is that of water."""
    more_water = failed.water_left - sound.water_left
    if plan.drains:
        limits = sound.section.safe_vacuum
        limits = np.nan_to_num(np.append(limits, limits[-1]), nan=np.inf)  # each point takes the step after it
        vacuum = failed.vacuum.value * weight
        pressure, excess = -vacuum.max(), (vacuum - np.fmax(sound.vacuum.value * weight, limits)).max()
    else:
        limit = math.inf if run.code_pressure is None else run.code_pressure
        pressure = failed.air_head.value.max(initial=0) * weight
        excess = pressure - max(sound.air_head.value.max(initial=0) * weight, limit)
    return replace(
        run,
        stuck_pressure=float(pressure) + 0.0,
        stuck_excess=max(float(excess), 0.0),
        stuck_left=round(max(more_water if plan.drains else -more_water, 0.0), 3),
        stuck_duration=failed.duration,
    )
