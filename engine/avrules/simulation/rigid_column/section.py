"""A section made ready to run: its network, its ends, its supply and the state that it starts in."""

import math
from dataclasses import dataclass

import numpy as np

from avrules.catalog import Orifice
from avrules.core import Bools, Floats, Ints
from avrules.ruleset import contract
from avrules.simulation.plant import (
    HEADS,
    FloatState,
    ParameterReader,
    PipePoints,
    Plan,
    Plant,
    PlantSection,
    Supply,
    tabulated,
)
from avrules.simulation.rigid_column.devices import Inlet, Outlets, Vents
from avrules.simulation.rigid_column.legs import straightened, tilted
from avrules.simulation.rigid_column.network import LinkNetwork
from avrules.simulation.rigid_column.state import SectionState, System

_RESOLUTION = 5e-5  # the error allowed in a surface in one step, as a share of the length, so long lines cost no more
_FINEST, _COARSEST = 0.002, 0.5  # m: the bounds on that error
_DROOP = 0.5  # m: a regulated supply holds its flow to within this of its level, so that its law has a finite slope
_QUICKEST = 1.0  # s in which a valve opens, unless the time is given


@dataclass(frozen=True, eq=False)
class SectionSetup:
    """The section's air valves are the first of the system's vents, and its drains the first of the outlets."""

    plant: Plant
    section: PlantSection
    plan: Plan
    system: System
    start: SectionState
    stages: list[Ints]  # the outlets that open together
    time_limit: float
    end_diameters: float  # a valve within this many diameters of an end is at that end
    tank_outlets: list[float]  # the chainages of the ends that water leaves by
    tank_vents: list[float]  # and of those that air passes


def setup_of(plant: Plant, section: PlantSection, plan: Plan, reader: ParameterReader) -> SectionSetup:
    points, is_open = section.points, np.array([section.starts_open, section.ends_open])
    openings = section.drains if plan.burst is None else [section.bursts[plan.burst]]
    vents_at = np.array([each.along for each in section.air_valves])
    outlets_at = np.array([each.along for each in openings])
    works = np.array([each.curves[:, 0 if plan.drains else -1].any() for each in section.air_valves], bool)
    level, falls = _levels(plant, plan, points, vents_at[works], outlets_at, is_open)
    network = LinkNetwork(points, level, falls, points.index(np.concatenate((vents_at, outlets_at))), plant.g)

    open_ends = np.array([0, network.size - 1])[is_open].tolist()
    outlet_nodes = network.node_at(outlets_at).tolist()
    tanks = (
        _tank_outlets(section, network, open_ends, outlet_nodes, reader) if plan.drains and plan.burst is None else {}
    )
    mouths = _mouths(network, open_ends, plan.drains)
    length = float(points.along[-1] - points.along[0])
    wave_speed = reader.optional(contract.WAVE_SPEED)
    if math.isnan(wave_speed):
        wave_speed = reader.required(contract.DEFAULT_WAVE_SPEED)
    system = System(
        network=network,
        vents=_vents(section, network, mouths, plant.water_weight),
        outlets=Outlets(
            node=np.array([*outlet_nodes, *tanks], np.int64),
            conductance=np.array([*(each.conductance for each in openings), *tanks.values()]),
        ),
        inlet=_inlet(plant.supply, section, network, reader) if plant.supply else None,
        exponent=plant.polytropic_exponent,
        vapour_head=plant.vapour_head,
        bubble_rate=reader.required(contract.BUBBLE_RATE),
        wave_speed=wave_speed,
        opening_time=_opening_time(plan, length, wave_speed, reader),
        resolution=min(max(_RESOLUTION * length, _FINEST), _COARSEST),
    )
    start = _start(plant, plan, system)
    return SectionSetup(
        plant=plant,
        section=section,
        plan=plan,
        system=system,
        start=start,
        stages=_stages(plan, system, start),
        time_limit=reader.required(contract.TIME_LIMIT),
        end_diameters=reader.required(contract.SIMULATED_END_DIAMETERS),
        tank_outlets=points.chainage[network.nodes[list(tanks)]].tolist(),
        tank_vents=points.chainage[network.nodes[list(mouths)]].tolist(),
    )


def _levels(
    plant: Plant, plan: Plan, points: PipePoints, vents_at: Floats, outlets_at: Floats, is_open: Bools
) -> tuple[Floats, Bools]:
    """The level of each point and the direction of each step. Both sides of a check valve have one level."""
    distinct = points.take(np.flatnonzero(np.append(np.diff(points.along) > 0, True)))
    is_drowned = plant.supply is not None and (plan.filled_to is not None or not math.isnan(plant.supply.level))
    open_points = np.array([0, len(distinct.along) - 1])[is_open & [not is_drowned, True]]
    breathing = np.concatenate((distinct.index(vents_at), open_points))
    emptying = open_points if plan.drains and not len(outlets_at) else distinct.index(outlets_at)
    level, falls = straightened(distinct, plant.tolerance, breathing, emptying, plan.drains)
    if plan.drains:
        level = tilted(distinct, level, falls, plant.level_slope)
    own = distinct.index(points.along)
    return level[own], falls[own[:-1]]


def _mouths(network: LinkNetwork, ends: list[int], draining: bool) -> dict[int, int]:
    """The node that each open end lets air to: itself if it is high, or the top of a leg too flat to drown it."""
    found, elevation = {}, network.points.elevation[network.nodes]
    for end in ends:
        link, top = min(end, network.size - 2), end
        if not network.can_hold_air[end]:
            while (beyond := network.beyond_top[link]) >= 0 and network.lower[beyond] == network.upper[link]:
                link = beyond
            top = int(network.upper[link])
        if top == end or (draining and elevation[top] - elevation[end] < network.diameter[link]):
            found[end] = top
    return found


def _tank_outlets(
    section: PlantSection, network: LinkNetwork, open_ends: list[int], drains: list[int], reader: ParameterReader
) -> dict[int, float]:
    """The conductance, by node, of each low open end that has no drain, and so lets its water down into the tank."""
    found = {}
    for end in open_ends:
        is_held_back = end == 0 and section.check_valves.at_start
        if network.can_hold_air[end] or end in drains or is_held_back:
            continue
        if velocity := reader.required(contract.TANK_VELOCITY):
            head = max(float(network.level.max() - network.level[network.nodes[end]]), 1e-3)
            found[end] = velocity * float(network.area[min(end, network.size - 2)]) / math.sqrt(head)
    return found


def _inlet(supply: Supply, section: PlantSection, network: LinkNetwork, reader: ParameterReader) -> Inlet:
    """A supply with no level is given one that carries its flow over the top, with `fill_margin` to spare."""
    level = supply.level
    if math.isnan(level):
        friction = float(network.columns(network.capacity, np.array(supply.flow)).resistance.sum()) * supply.flow**2
        level = float(network.level.max()) + friction + reader.required(contract.FILL_MARGIN)
        conductance = supply.flow / math.sqrt(_DROOP)
    else:
        conductance = supply.resistance[section.index] ** -0.5
    return Inlet(level - float(network.level[0]), conductance, supply.flow, section.check_valves.behind_supply)


def _vents(section: PlantSection, network: LinkNetwork, mouths: dict[int, int], water_weight: float) -> Vents:
    """The air valves, and then each open end as an ideal orifice of the full bore."""
    air_valves, points, ends = section.air_valves, section.points, list(mouths.values())
    curves: list[Floats] = [np.zeros_like(each.curves) if each.is_stuck else each.curves for each in air_valves]
    for end, node in mouths.items():
        point = network.nodes[node]
        mouth = Orifice("theory", float(network.diameter[min(node, network.size - 2)]), 1.0)
        air = float(points.atmosphere[point]) * water_weight, float(points.air_temperature[point])
        both_ways = tabulated(mouth, True, *air, water_weight) + tabulated(mouth, False, *air, water_weight)
        curves.append(np.tile(section.check_valves.tank_air(both_ways, is_start=end == 0), (len(FloatState), 1)))
    never = [math.inf] * len(ends)
    return Vents(
        node=np.concatenate((network.node_at(np.array([each.along for each in air_valves])), ends)).astype(np.int64),
        curves=np.array(curves).reshape(-1, len(FloatState), len(HEADS)),
        switch_head=np.array([*(each.switch_head for each in air_valves), *never]),
        closing_head=np.array([*(each.closing_head for each in air_valves), *never]),
        has_float=np.arange(len(curves)) < len(air_valves),
    )


def _opening_time(plan: Plan, length: float, wave_speed: float, reader: ParameterReader) -> float:
    """A burst opens in one return of a pressure wave, which is as fast as a rigid column can follow."""
    if not math.isnan(given := reader.optional(contract.OPENING_TIME)):
        return given
    if plan.burst is None:
        return max(length / reader.required(contract.OPENING_PACE), _QUICKEST)
    return 2 * length / wave_speed


def _start(plant: Plant, plan: Plan, system: System) -> SectionState:
    """Full and at rest, with no pressure at the top; or else empty, but for what the plan says is filled."""
    network = system.network
    points, links, count = network.points, len(network.capacity), len(system.vents.node)
    water, head = np.zeros(links), np.zeros(network.size)
    if plan.drains:
        water, head = network.capacity, network.level.max() - network.level[network.nodes]
    elif plan.filled_to is not None:
        along = plant.line.at_chainage(np.array([plan.filled_to])).along[0]
        held = np.interp(along, points.along, points.volume) - points.volume[network.nodes[:-1]]
        water = np.clip(held, 0, network.capacity)
    air = np.bincount(network.upper, network.capacity - water, network.size) * points.air_density[network.nodes]
    return SectionState(
        time=0.0,
        water=water,
        flow=np.zeros(links),
        rate=np.zeros(links),
        air=air,
        head=head,
        floats=np.full(count, FloatState.OPEN),
        totals=np.zeros(4),
        vented=np.zeros(count),
        drained=np.zeros(len(system.outlets.node)),
    )


def _stages(plan: Plan, system: System, start: SectionState) -> list[Ints]:
    """The outlets that open together, in turn. The inlet counts as the last outlet."""
    network, node = system.network, system.outlets.node
    if system.inlet:
        return [np.arange(len(node) + 1)] if (start.water < network.capacity).any() else []
    if not len(node):
        return []
    order = np.argsort(-network.points.elevation[network.nodes[node]], kind="stable")
    return list(order.reshape(-1, 1)) if plan.one_at_a_time else [order]
