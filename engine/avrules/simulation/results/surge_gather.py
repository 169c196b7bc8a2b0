"""A history of water hammer, set against the profile and the limits of its pipe."""

from dataclasses import dataclass

import numpy as np

from avrules.core import Bools, Floats
from avrules.design import LineView, Result
from avrules.i18n import Message, Station
from avrules.profile import DOWNSTREAM, union
from avrules.ruleset import EVERYWHERE, contract
from avrules.simulation.plant import SurgePlan, SurgePlant
from avrules.simulation.results.limits import weaker_side
from avrules.simulation.results.outcome import Extent, Peak
from avrules.simulation.results.surge_history import NodeHistory, SurgeHistory, VentHistory
from avrules.simulation.results.surge_run import Refinement, SurgeEnvelope, SurgeRun, SurgeValveRun
from avrules.simulation.results.valves import known

_APART = 0.01  # m: a point of the profile that is nearer than this to a node is that node
_BOILING = 0.01  # m: a head within this of the vapour's has reached it


@dataclass(frozen=True, eq=False)
class _Sites:
    """The nodes, and between them the corners of the profile. Each lies some share of the way from one node on."""

    along: Floats
    position: Floats  # the index of that node, plus that share

    def of(self, at_nodes: Floats) -> Floats:
        return np.interp(self.position, np.arange(len(at_nodes)), at_nodes)

    def nearest(self, at_nodes: Floats) -> Floats:
        return at_nodes[self.position.round().astype(np.int64)]


def _sites_of(view: LineView, nodes: Floats) -> _Sites:
    corners = view.shape.line.along[union(view.shape.grades, view.pipe_bounds)]
    after = np.clip(nodes.searchsorted(corners), 1, len(nodes) - 1)
    is_new = np.minimum(corners - nodes[after - 1], nodes[after] - corners) > _APART
    corners = corners[is_new]
    position = np.append(np.arange(len(nodes), dtype=float), np.interp(corners, nodes, np.arange(len(nodes))))
    order = position.argsort()
    return _Sites(np.append(nodes, corners)[order], position[order])


def _envelope_of(view: LineView, plant: SurgePlant, nodes: NodeHistory, sites: _Sites) -> SurgeEnvelope:
    line, along = view.shape.line, sites.along
    elevation = np.interp(along, plant.along, plant.elevation)
    vapour_head = elevation - np.interp(along, plant.along, plant.atmosphere) + plant.vapour_head
    steps = np.clip(line.along.searchsorted((along[1:] + along[:-1]) / 2) - 1, 0, line.last - 1)
    pipe = view.new_frame(EVERYWHERE, line.at_points(steps, DOWNSTREAM))
    has_length = np.diff(along) > 0  # each side of a joint has the limits of its own pipe

    def limit(of_steps: Floats) -> Floats:
        return weaker_side([np.where(has_length, of_steps, np.nan)]) / plant.water_weight

    return SurgeEnvelope(
        along=along,
        chainage=np.interp(along, plant.along, plant.chainage),
        elevation=elevation,
        steady_head=sites.of(nodes.steady_head),
        max_head=sites.of(nodes.max_head),
        min_head=np.maximum(sites.of(nodes.min_head), vapour_head),
        held_head=sites.of(nodes.held_head),
        vapour_head=vapour_head,
        class_head=elevation + limit(pipe.parameter(contract.PRESSURE_CLASS)),
        vacuum_head=elevation - limit(pipe.quantity(contract.SAFE_VACUUM)),
        max_cavity=np.where(sites.position % 1 == 0, sites.nearest(nodes.max_cavity), 0.0),
    )


def gathered_surge(
    result: Result, view: LineView, plant: SurgePlant, plan: SurgePlan, history: SurgeHistory
) -> SurgeRun:
    nodes, weight = history.nodes, plant.water_weight
    sites = _sites_of(view, nodes.along)
    envelope = _envelope_of(view, plant, nodes, sites)
    elevation, boils = envelope.elevation, envelope.min_head < envelope.vapour_head + _BOILING

    def peak(score: Floats, head: Floats, time: Floats, limit: Floats) -> Peak:
        """Where a score is greatest; of places that tie, where the cavity is largest."""
        score = np.nan_to_num(score, nan=-np.inf)
        at = int(np.where(score >= score.max() - 1e-3, envelope.max_cavity + 1e-9 * score, -np.inf).argmax())
        pressure, allowed = (head[at] - elevation[at]) * weight, abs(limit[at] - elevation[at]) * weight
        return Peak(float(pressure), float(envelope.chainage[at]), float(sites.nearest(time)[at]), known(allowed))

    def extent(holds: Bools) -> Extent | None:
        chainage = envelope.chainage[holds]
        return Extent(float(chainage[0]), float(chainage[-1])) if len(chainage) else None

    low = envelope.min_head, nodes.min_time, envelope.vacuum_head
    high = envelope.max_head, nodes.max_time, envelope.class_head
    over_vacuum, over_class = envelope.vacuum_head - envelope.min_head, envelope.max_head - envelope.class_head
    start, end = (Station(float(plant.chainage[at])) for at in (0, -1))
    if plan.operation == "trip":
        title = Message("Pump trip, {start} to {end}", start=start, end=end)
    else:
        station = Station(float(np.interp(plant.event_along, plant.along, plant.chainage)))
        title = Message("Closure of the valve at {station}", station=station)
    return SurgeRun(
        result=result,
        plan=plan,
        title=title,
        water_weight=weight,
        duration=history.duration,
        is_finished=history.is_finished,
        steady_flow=plant.steady_flow,
        lowest=peak(elevation - envelope.min_head, *low),
        highest=peak(envelope.max_head - elevation, *high),
        highest_held=peak(envelope.held_head - elevation, envelope.held_head, nodes.held_time, envelope.class_head),
        worst_vacuum=None if np.isnan(over_vacuum).all() else peak(over_vacuum, *low),
        worst_pressure=None if np.isnan(over_class).all() else peak(over_class, *high),
        extents={
            "separation": extent(boils),
            "excess_vacuum": extent(over_vacuum > 0),
            "excess_pressure": extent(over_class > 0),
            "unchecked_vacuum": extent(np.isnan(over_vacuum)),
            "unchecked_pressure": extent(np.isnan(over_class)),
        },
        boils=bool(boils.any()),
        water_error=history.water_error / float(plant.area @ np.diff(plant.along)),
        grid=history.grid,
        envelope=envelope,
        probes=history.probes,
        valves=[_valve_run(result, each, nodes, weight) for each in history.vents],
        devices=history.devices,
        snapshots=history.snapshots,
    )


def _valve_run(result: Result, history: VentHistory, nodes: NodeHistory, weight: float) -> SurgeValveRun:
    valve = history.vent.valve
    return SurgeValveRun(
        valve=result.valves[valve.number],
        max_air=history.max_air,
        air_admitted=history.mass_admitted / valve.free_air_density,
        air_left=history.air_left,
        peak_inflow=history.peak_mass_inflow / valve.free_air_density,
        opens_at=known(history.opens_at),
        closes_at=known(history.closes_at),
        slam_at=known(history.slam_at),
        slam_velocity=known(history.slam_velocity),
        slam_rise=known(history.slam_rise * weight),
        has_non_slam_stage=valve.switch_head < np.inf,
        throttles_at=known(history.throttles_at),
        lowest_pressure=float(nodes.min_head[history.node] - valve.elevation) * weight,
        highest_pressure=float(nodes.max_head[history.node] - valve.elevation) * weight,
        time=history.time,
        air=history.air,
    )


def refinement_of(run: SurgeRun, finer: SurgeRun) -> Refinement:
    highest, held, lowest = (
        (getattr(finer, name).pressure - getattr(run, name).pressure) / run.water_weight
        for name in ("highest", "highest_held", "lowest")
    )
    pressure_range = (run.highest_held.pressure - run.lowest.pressure) / run.water_weight
    return Refinement(highest, held, lowest, max(abs(held), abs(lowest)) / max(pressure_range, 1.0))
