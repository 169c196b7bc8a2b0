"""The figures of one section that has been run: its valves, its balances, and a failed valve's effect."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import Floats
from avrules.ruleset import contract
from avrules.simulation.plant.valves import KV
from avrules.simulation.results.outcome import DrainRun, ValveRun
from avrules.simulation.rigid_column.devices import HEADS, Float
from avrules.simulation.rigid_column.log import Log
from avrules.simulation.rigid_column.network import Network
from avrules.simulation.rigid_column.section import Section, Setup

_TOUCHING = 1e-9  # of a section's volume


@dataclass(frozen=True, eq=False)
class Done:
    section: Section
    log: Log
    begins_at: float
    is_filled: bool | None = None  # None in draining

    @property
    def network(self) -> Network:
        return self.section.system.network

    @property
    def water_left(self) -> float:
        return float(self.log.final.water.sum())

    def when(self, time: float) -> float | None:
        return known(self.begins_at + time)


def known(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None


def _code_pressure(setup: Setup, row: int) -> float:
    direction = "inflow" if setup.plan.drains else "outflow"
    demands = [each for each in setup.model.selection.duty.demands if each.case.direction == direction]
    return float(np.fmin.reduce([np.nan, *(each.conditions.difference[row] for each in demands if each.applies[row])]))


def valve_runs(setup: Setup, done: Done) -> Iterator[ValveRun]:
    log, system, network = done.log, done.section.system, done.network
    plan, weight, frame = setup.plan, setup.pipe.water_weight, setup.model.frame("air_valve")
    code_flow, code_flow_free = contract.FILL_OUTFLOW, contract.FILL_OUTFLOW_FREE
    if plan.burst is not None:
        code_flow, code_flow_free = contract.BURST_INFLOW, contract.BURST_INFLOW_FREE
    elif plan.drains:
        code_flow, code_flow_free = contract.DRAIN_INFLOW, contract.DRAIN_INFLOW_FREE
    times, flows = np.array([(each.time, each.water_flow) for each in log.samples]).T
    for at, each in enumerate(done.section.air_valves):
        row, node = each.valve.row, system.vents.node[at]
        point, limit = network.nodes[node], _code_pressure(setup, row)
        head = -limit / weight if plan.drains else min(limit / weight, each.closing_head)
        capacity = abs(np.interp(head, HEADS, each.curves[Float.OPEN]))
        if head > each.switch_head:
            before = np.interp(each.switch_head, HEADS, each.curves[Float.OPEN])
            capacity = max(before, np.interp(head, HEADS, each.curves[Float.THROTTLED]))
        squeeze = max(1 + head / network.points.atmosphere[point], 1e-3) ** (1 / system.exponent)
        run = ValveRun(
            valve=each.valve,
            peak_flow=float(log.air_flow.value[at]),
            peak_flow_free=float(log.air_mass_flow.value[at]) / each.free_air_density,
            peak_time=done.when(log.air_flow.time[at]),
            water_flow=known(np.interp(log.air_flow.time[at], times, flows)),
            peak_pressure=float(log.vent_head.value[at]) * weight,
            code_flow=known(frame.quantity(code_flow)[row]),
            code_flow_free=known(frame.quantity(code_flow_free)[row]),
            code_pressure=known(limit),
            capacity=known(capacity / (network.points.air_density[point] * squeeze)) or None,
            is_dead_end=bool(network.can_hold_air[node] and is_at_end(network, node)),
        )
        if not plan.drains:
            closed = not math.isnan(log.closed_at[at]) or log.closing_flow.value[at] > 0
            area = network.points.area[min(point, len(network.level) - 2)]
            run = replace(
                run,
                closes_at=done.when(log.closed_at[at]),
                closing_velocity=float(log.closing_flow.value[at] / area) if closed else None,
                closing_pressure=float(log.closing_head[at]) * weight if closed else None,
                blows_shut_at=done.when(log.blown_at[at]),
                throttles_at=done.when(log.throttled_at[at]),
            )
        yield run


def is_at_end(network: Network, node: int) -> bool:
    """Whether the node is within 10 diameters of its section's end, where all the water stops."""
    along = network.points.along
    place = along[network.nodes[node]]
    return bool(min(place - along[0], along[-1] - place) <= 10 * network.diameter.max())


def drain_runs(setup: Setup, done: Done) -> Iterator[DrainRun]:
    flows = setup.model.frame("drain").quantity(contract.DRAIN_FLOW)
    for at, each in enumerate(done.section.drains):
        peak, opens = float(done.log.outlet_flow.value[at]), done.when(done.log.opened[at])
        yield DrainRun(each.valve, each.conductance / KV, peak, known(flows[each.valve.row]), opens)


def with_failure(setup: Setup, run: ValveRun, sound: Done, failed: Log) -> ValveRun:
    """What changes when this valve is stuck shut."""
    weight, more_water = setup.pipe.water_weight, float(failed.final.water.sum()) - sound.water_left
    if setup.plan.drains:
        before, after = sound.log.vacuum.value * weight, failed.vacuum.value * weight
        limit: Floats | float = np.nan_to_num(sound.section.places.quantity(contract.SAFE_VACUUM), nan=np.inf)
        pressure = -after.max()
    else:
        after = failed.air_head.value * weight
        before, pressure = np.full(len(after), sound.log.air_head.value.max() * weight), after.max()
        limit = math.inf if run.code_pressure is None else run.code_pressure
    return replace(
        run,
        stuck_pressure=float(pressure) + 0.0,
        stuck_excess=max(float((after - np.fmax(before, limit)).max()), 0.0),
        stuck_left=round(max(more_water if setup.plan.drains else -more_water, 0.0), 3),
        stuck_duration=failed.duration,
    )


def stretches(network: Network, water: Floats, of_water: bool) -> list[tuple[float, float]]:
    """Where the water, or else the air, is unbroken: from and to, as volumes from the start of the section."""
    surface, volume = network.surface(water), network.points.volume
    other = volume[network.nodes[network.lower if of_water else network.upper]]
    touching = _TOUCHING * network.volume
    start, end = np.minimum(surface, other), np.maximum(surface, other)
    start, end = start[end - start > touching], end[end - start > touching]
    breaks = start[1:] - end[:-1] > touching
    if not len(start):
        return []
    return list(zip(start[np.append(True, breaks)].tolist(), end[np.append(breaks, True)].tolist(), strict=True))


def balance_errors(done: Done) -> tuple[float, float]:
    """The m3 of water and the kg of air that the flows through the section's openings do not account for."""
    first, final = done.log.first, done.log.final
    water_in, water_out, air_in, air_out = final.totals.tolist()
    return (
        abs(float(final.water.sum() - first.water.sum()) - water_in + water_out),
        abs(float(final.air.sum() - first.air.sum()) - air_in + air_out),
    )
