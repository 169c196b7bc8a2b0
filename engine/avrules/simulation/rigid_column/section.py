"""A section made ready to run: its network, its ends, its supply and the state that it starts in."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from avrules.catalog import Orifice
from avrules.core import Bools, Floats, Ints
from avrules.design import Frame, Model
from avrules.profile import DOWNSTREAM, NUDGE, UPSTREAM
from avrules.ruleset import contract
from avrules.simulation.plant.check_valves import CheckValves, check_valves_of
from avrules.simulation.plant.pipe import Pipe, points_of
from avrules.simulation.plant.plan import Plan, Settings, required
from avrules.simulation.plant.supply import Supply
from avrules.simulation.plant.valves import KV, AirValve, Drain, Fitted, tabulated
from avrules.simulation.rigid_column.devices import HEADS, Float, Outlets, Vents
from avrules.simulation.rigid_column.legs import straightened, tilted
from avrules.simulation.rigid_column.log import Log
from avrules.simulation.rigid_column.march import march
from avrules.simulation.rigid_column.network import Network, Points
from avrules.simulation.rigid_column.state import State, System

_RESOLUTION = 5e-5  # of a section's length
_FINEST, _COARSEST = 0.002, 0.5  # m
_QUICKEST = 1.0  # s in which a valve opens, unless the time is given


@dataclass(frozen=True, eq=False)
class Section:
    system: System
    start: State
    stages: list[Ints]  # the outlets that open together
    time_limit: float
    places: Frame  # its points
    air_valves: list[AirValve]  # the first of the system's vents
    drains: list[Drain]  # the first of its outlets
    tank_outlets: list[float]  # the chainages of the ends that water leaves by
    tank_vents: list[float]  # and of those that air passes

    def run(self, report: Callable[[float], None], stuck: int | None = None) -> Log:
        system = self.system
        if stuck is not None:
            curves = system.vents.curves.copy()
            curves[stuck] = 0
            system = replace(system, vents=replace(system.vents, curves=curves))
        return march(system, self.start, self.stages, self.time_limit, report)


@dataclass(frozen=True, eq=False)
class Setup:
    """What all the sections of a run share."""

    model: Model
    plan: Plan
    settings: Settings
    pipe: Pipe
    fitted: Fitted
    supply: Supply | None


def section_of(setup: Setup, index: int) -> Section:
    model, plan, pipe = setup.model, setup.plan, setup.pipe
    checks = check_valves_of(model.shape, index)
    air_valves = [each for each in setup.fitted.air_valves if each.section == index]
    drains = [each for each in setup.fitted.drains if each.section == index and plan.burst is None]
    burst = model.shape.line.at_chainage(np.array([] if plan.burst is None else [plan.burst]))
    vents_at = np.array([each.along for each in air_valves])
    outlets_at = np.array([*(each.along for each in drains), *(burst.along + DOWNSTREAM * NUDGE)])
    points, places = points_of(model, pipe, index, np.concatenate((vents_at, outlets_at)), checks.inside)

    is_open = np.array([_is_open(model, index, side) for side in (DOWNSTREAM, UPSTREAM)])
    works = np.array([each.curves[:, 0 if plan.drains else -1].any() for each in air_valves], bool)
    level, falls = _levels(setup, points, vents_at[works], outlets_at, is_open)
    network = Network(points, level, falls, points.index(np.concatenate((vents_at, outlets_at))), pipe.g)

    ends = np.array([0, network.size - 1])[is_open].tolist()
    outlets = [(node, each.conductance) for node, each in zip(network.node_at(outlets_at), drains, strict=False)]
    if len(burst):
        outlets.append((network.node_at(outlets_at)[-1], _burst(model, pipe, Frame(model, "burst", burst))))
    spilling = [end for end in ends if end > 0 or not checks.at_start]
    tanks = _tank_outlets(setup, network, spilling, [node for node, _ in outlets])
    node, conductance = np.array([*outlets, *tanks], float).reshape(-1, 2).T
    mouths = _mouths(network, ends, plan.drains)
    inlet = setup.supply.inlet(network, index) if setup.supply else None
    length = float(points.along[-1] - points.along[0])
    system = System(
        network=network,
        vents=_vents(network, air_valves, mouths, checks, places, pipe),
        outlets=Outlets(node.astype(np.int64), conductance),
        inlet=replace(inlet, has_check_valve=checks.behind_supply) if inlet else None,
        exponent=setup.settings.polytropic_exponent,
        vapour_head=setup.settings.vapour_pressure / pipe.water_weight,
        bubble_rate=setup.settings.bubble_rate,
        wave_speed=setup.settings.wave_speed,
        opening_time=_opening_time(setup, length),
        resolution=min(max(_RESOLUTION * length, _FINEST), _COARSEST),
    )
    start = _start(setup, system)
    spills, breathes = (points.chainage[network.nodes[list(each)]].tolist() for each in (dict(tanks), mouths))
    stages = _stages(plan, system, start)
    return Section(system, start, stages, setup.settings.time_limit, places, air_valves, drains, spills, breathes)


def _levels(setup: Setup, points: Points, vents_at: Floats, outlets_at: Floats, is_open: Bools) -> tuple[Floats, Bools]:
    """The level of each point and the direction of each step. Both sides of a check valve have one level."""
    plan, shape = setup.plan, setup.model.shape
    distinct = points.take(np.flatnonzero(np.append(np.diff(points.along) > 0, True)))
    is_drowned = setup.supply is not None and (plan.filled_to is not None or not math.isnan(setup.supply.level))
    open_points = np.array([0, len(distinct.along) - 1])[is_open & [not is_drowned, True]]
    breathing = np.concatenate((distinct.index(vents_at), open_points))
    emptying = open_points if plan.drains and not len(outlets_at) else distinct.index(outlets_at)
    level, falls = straightened(distinct, shape.tolerance, breathing, emptying, plan.drains)
    if plan.drains:
        level = tilted(distinct, level, falls, shape.level_slope)
    own = distinct.index(points.along)
    return level[own], falls[own[:-1]]


def _is_open(model: Model, index: int, side: int) -> bool:
    """Whether the section, which lies on that side of its end, meets a tank there and not a pump or shut valve."""
    shape = model.shape
    point = shape.sections[index + (side == UPSTREAM)]
    rows = np.union1d(shape.shut_rows, shape.rows_with("reservoir"))
    here = rows[shape.line.point_of_row[rows] == point]
    return not len(here) or shape.profile.components[int(here[0 if side == UPSTREAM else -1])] == "reservoir"


def _mouths(network: Network, ends: list[int], draining: bool) -> dict[int, int]:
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


def _tank_outlets(setup: Setup, network: Network, ends: list[int], taken: list[int]) -> list[tuple[int, float]]:
    """A low open end with no drain of its own lets its water down into the tank."""
    if not setup.plan.drains or setup.plan.burst is not None:
        return []
    found = []
    for end in ends:
        if (
            not network.can_hold_air[end]
            and end not in taken
            and (velocity := required(setup.model, contract.TANK_VELOCITY))
        ):
            head = max(float(network.level.max() - network.level[network.nodes[end]]), 1e-3)
            found.append((end, velocity * float(network.area[min(end, network.size - 2)]) / math.sqrt(head)))
    return found


def _burst(model: Model, pipe: Pipe, frame: Frame) -> float:
    if (kv := frame.parameter(contract.BURST_KV).item()) > 0:
        return float(kv * KV)
    fraction = frame.parameter(contract.BURST_FRACTION).item()
    bore = (fraction if fraction > 0 else required(model, contract.BURST_FRACTION)) * pipe.diameter[frame.sites.step[0]]
    return float(math.pi * bore**2 / 4 * math.sqrt(2 * pipe.g))


def _vents(
    network: Network, air_valves: list[AirValve], mouths: dict[int, int], checks: CheckValves, places: Frame, pipe: Pipe
) -> Vents:
    curves: list[Floats] = [each.curves for each in air_valves]
    ends = list(mouths.values())
    for end, node in mouths.items():
        point = network.nodes[node]
        mouth = Orifice("theory", float(network.diameter[min(node, network.size - 2)]), 1.0)
        air = (
            float(places.quantity(contract.ATMOSPHERE)[point]),
            float(places.quantity(contract.AIR_TEMPERATURE)[point]),
        )
        both = tabulated(mouth, True, *air, pipe.water_weight) + tabulated(mouth, False, *air, pipe.water_weight)
        curves.append(np.tile(checks.tank_air(both, is_start=end == 0), (len(Float), 1)))
    never = [math.inf] * len(ends)
    return Vents(
        node=np.concatenate((network.node_at(np.array([each.along for each in air_valves])), ends)).astype(np.int64),
        curves=np.array(curves).reshape(-1, len(Float), len(HEADS)),
        switch_head=np.array([*(each.switch_head for each in air_valves), *never]),
        closing_head=np.array([*(each.closing_head for each in air_valves), *never]),
        has_float=np.arange(len(curves)) < len(air_valves),
    )


def _opening_time(setup: Setup, length: float) -> float:
    """A burst opens in one return of a pressure wave, which is as fast as a rigid column can follow."""
    if not math.isnan(given := setup.model.inputs.single(contract.OPENING_TIME)):
        return given
    if setup.plan.burst is None:
        return max(length / setup.settings.opening_pace, _QUICKEST)
    return 2 * length / setup.settings.wave_speed


def _start(setup: Setup, system: System) -> State:
    """Full and at rest, with no pressure at the top; or else empty, but for what the plan says is filled."""
    network, plan = system.network, setup.plan
    points, links, count = network.points, len(network.capacity), len(system.vents.node)
    water, head = np.zeros(links), np.zeros(network.size)
    if plan.drains:
        water, head = network.capacity, network.level.max() - network.level[network.nodes]
    elif plan.filled_to is not None:
        along = setup.model.shape.line.at_chainage(np.array([plan.filled_to])).along[0]
        held = np.interp(along, points.along, points.volume) - points.volume[network.nodes[:-1]]
        water = np.clip(held, 0, network.capacity)
    air = np.bincount(network.upper, network.capacity - water, network.size) * points.air_density[network.nodes]
    return State(
        time=0.0,
        water=water,
        flow=np.zeros(links),
        rate=np.zeros(links),
        air=air,
        head=head,
        floats=np.full(count, Float.OPEN),
        totals=np.zeros(4),
        vented=np.zeros(count),
        drained=np.zeros(len(system.outlets.node)),
    )


def _stages(plan: Plan, system: System, start: State) -> list[Ints]:
    network, node = system.network, system.outlets.node

    if system.inlet:
        return [np.arange(len(node) + 1)] if (start.water < network.capacity).any() else []
    order = np.argsort(-network.points.elevation[network.nodes[node]], kind="stable")
    return list(order.reshape(-1, 1)) if plan.one_at_a_time else [order] * bool(len(order))
