"""The log of one section, as the history that the results are made from."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import Floats
from avrules.simulation.results.history import Closing, DrainHistory, Extreme, Samples, SectionHistory, ValveHistory
from avrules.simulation.rigid_column.log import Log
from avrules.simulation.rigid_column.network import LinkNetwork, stretches
from avrules.simulation.rigid_column.remnants import is_filled, remnants_of
from avrules.simulation.rigid_column.section import SectionSetup

_FULL = 1 - 1e-6  # of a link's volume: the rest is rounding


@dataclass(frozen=True, eq=False)
class LinkWater:
    """The water in each link at some times, and in a straight line between them."""

    network: LinkNetwork
    times: Floats
    water: list[Floats]

    def at(self, time: float) -> tuple[float, list[tuple[float, float]]]:
        points, last = self.network.points, len(self.times) - 1
        share, frame = math.modf(np.interp(time, self.times, np.arange(last + 1)))
        before, after = self.water[int(frame)], self.water[min(int(frame) + 1, last)]
        water = before + share * (after - before)
        spans = np.interp(np.array(stretches(self.network, water, of_water=True)), points.volume, points.along)
        return float(water.sum()), [(start, end) for start, end in spans.tolist()]


def history_of(setup: SectionSetup, log: Log, begins_at: float) -> SectionHistory:
    network, supply, final = setup.system.network, setup.plant.supply, log.final
    water_error, air_error = balance_errors(log)
    drains = range(len(setup.section.drains))
    history = SectionHistory(
        section=setup.section,
        begins_at=begins_at,
        duration=log.duration,
        is_finished=log.finished,
        is_idle=not final.totals.any(),
        vacuum=log.vacuum,
        pressure=log.pressure,
        air_head=_air_heads(log),
        samples=Samples(*np.array(log.samples).T),
        water=LinkWater(network, np.array([time for time, _ in log.frames]), [water for _, water in log.frames]),
        water_left=float(final.water.sum()),
        air_left=float((network.capacity - final.water).sum()),
        water_error=water_error,
        air_error=air_error,
        valves=[_valve_history(setup, log, vent) for vent in range(len(setup.section.air_valves))],
        drains=[DrainHistory(float(log.outlet_flow.value[at]), float(log.opened[at])) for at in drains],
        closings=list(_closings(setup, log)),
        remnants=list(remnants_of(setup, log)),
    )
    if supply is None:
        return history
    history = replace(history, peak_inflow=log.inlet_flow, is_filled=is_filled(log, supply.level))
    if history.is_filled or not log.finished:
        return history
    columns = stretches(network, final.water, of_water=True)
    front = float(np.interp(columns[-1][1] if columns else 0, network.points.volume, network.points.chainage))
    stoppage = "low_supply" if supply.level <= network.level.max() else "air_lock"
    return replace(history, stoppage=stoppage, stoppage_chainage=front)


def _air_heads(log: Log) -> Extreme:
    """The highest head of any air at each point; there is one only at a node that air has pressed on."""
    network, at_nodes = log.system.network, log.air_head
    found = Extreme.of(len(network.level), -np.inf)
    found.value[network.nodes] = np.where(np.isnan(at_nodes.time), -np.inf, at_nodes.value)
    found.time[network.nodes] = at_nodes.time
    return found


def _valve_history(setup: SectionSetup, log: Log, vent: int) -> ValveHistory:
    network, node = setup.system.network, setup.system.vents.node[vent]
    history = ValveHistory(
        peak_flow=float(log.air_flow.value[vent]),
        peak_mass_flow=float(log.air_mass_flow.value[vent]),
        peak_time=float(log.air_flow.time[vent]),
        peak_head=float(log.vent_head.value[vent]),
        is_dead_end=bool(network.can_hold_air[node] and _is_at_end(setup, node)),
    )
    if setup.plan.drains:
        return history
    has_closed = not math.isnan(log.closed_at[vent]) or log.closing_flow.value[vent] > 0
    area = network.points.area[min(network.nodes[node], len(network.level) - 2)]
    return replace(
        history,
        closes_at=float(log.closed_at[vent]),
        closing_velocity=float(log.closing_flow.value[vent] / area) if has_closed else math.nan,
        closing_head=float(log.closing_head[vent]) if has_closed else math.nan,
        blows_shut_at=float(log.blown_at[vent]),
        throttles_at=float(log.throttled_at[vent]),
    )


def _is_at_end(setup: SectionSetup, node: int) -> bool:
    """Whether a node is within `simulated_end_diameters` of its section's end, where all the water stops."""
    network = setup.system.network
    along = network.points.along
    own = along[network.nodes[node]]
    return bool(min(own - along[0], along[-1] - own) <= setup.end_diameters * network.diameter.max())


def _closings(setup: SectionSetup, log: Log) -> Iterator[Closing]:
    """Where the pipe is full from a valve to the shut end, the half rise doubles there, as it does at an end."""
    for closing in log.closings:
        if closing.vent >= len(setup.section.air_valves):
            continue  # an end that is open to a tank has no float to shut
        node = setup.system.vents.node[closing.vent]
        is_full_beyond = bool((closing.water[node:] >= _FULL * setup.system.network.capacity[node:]).all())
        heads = log.heads_at_points(closing.before, closing.heads_before)
        yield Closing(
            valve=closing.vent,
            time=closing.before.time,
            flow=closing.flow,
            stops_all_water=is_full_beyond or _is_at_end(setup, node),
            heads=np.where(log.is_under_water(closing.water), heads, np.nan),
        )


def balance_errors(log: Log) -> tuple[float, float]:
    """The m3 of water and the kg of air that the flows through the section's openings do not account for."""
    first, final = log.first, log.final
    water_in, water_out, air_in, air_out = final.totals.tolist()
    return (
        abs(float(final.water.sum() - first.water.sum()) - water_in + water_out),
        abs(float(final.air.sum() - first.air.sum()) - air_in + air_out),
    )
