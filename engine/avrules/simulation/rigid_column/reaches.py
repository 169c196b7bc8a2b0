"""Step a section that has check valves.

The shut valves cut the section into reaches. Each reach is stepped as a section of its own, in which an open valve
is an ordinary node. A step is taken again whenever it shows a valve to have been in the wrong position.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from avrules.core import Floats, Ints
from avrules.simulation.rigid_column.balance import volume_error
from avrules.simulation.rigid_column.devices import Outlets
from avrules.simulation.rigid_column.network import LinkNetwork
from avrules.simulation.rigid_column.state import Pockets, SectionState, System
from avrules.simulation.rigid_column.step import advance

_CRACKING = 1e-4  # m of head that opens a check valve: above the solver's error, so that a valve at rest stays shut
_LEAST_FALL = 1e-6  # m of head: a smaller fall in one step is rounding
_MOST_AIR_BACK = 2.0  # times the water that goes forward: as much air as this may go back through an open valve


@dataclass(frozen=True, eq=False)
class OpenReach:
    """The pipe between two shut check valves or ends. The arrays give the section's number for each of its parts."""

    system: System
    links: Ints
    vents: Ints
    outlets: Ints
    nodes: Ints  # both sides of each open check valve are among them
    own_node: Ints  # the reach's number for each of `nodes`

    def part_of(self, state: SectionState) -> SectionState:
        head = np.zeros(self.system.network.size)
        head[self.own_node] = state.head[self.nodes]
        return SectionState(
            time=state.time,
            water=state.water[self.links],
            flow=state.flow[self.links],
            rate=state.rate[self.links],
            air=np.asarray(np.bincount(self.own_node, state.air[self.nodes]), float),
            head=head,
            floats=state.floats[self.vents],
            totals=np.zeros(len(state.totals)),
            vented=state.vented[self.vents],
            drained=state.drained[self.outlets],
        )


def _reach(system: System, first: int, last: int) -> OpenReach:
    """The reach from one node of the section to another."""
    network = system.network
    nodes, links = np.arange(first, last + 1), np.arange(first, last)
    is_valve = np.isin(links, network.check_valves)
    own_node = np.concatenate(([0], np.cumsum(~is_valve)))
    # Of the two points of an open valve, the downstream one stands for both.
    points = np.setdiff1d(np.arange(network.nodes[first], network.nodes[last] + 1), network.nodes[links[is_valve]])
    link_of_step = network.nodes.searchsorted(points[:-1], "right") - 1
    own = LinkNetwork(
        network.points.take(points),
        network.level[points],
        network.falls[link_of_step],
        points.searchsorted(network.nodes[nodes]),
        network.g,
        open_valves=own_node[:-1][is_valve],
    )
    vents, outlets = (np.flatnonzero(np.isin(each.node, nodes)) for each in (system.vents, system.outlets))
    own_system = replace(
        system,
        network=own,
        vents=replace(system.vents.take(vents), node=own_node[system.vents.node[vents] - first]),
        outlets=Outlets(own_node[system.outlets.node[outlets] - first], system.outlets.conductance[outlets]),
        inlet=system.inlet if first == 0 else None,
    )
    return OpenReach(own_system, links[~is_valve], vents, outlets, nodes, own_node)


class Stepper:
    """Steps one section, and keeps the reaches that it has needed."""

    def __init__(self, system: System):
        self.system = system
        self._reaches: dict[tuple[int, int], OpenReach] = {}

    def advance(
        self, latest: SectionState, start: SectionState, dt: float, time: float, opening: Floats
    ) -> tuple[SectionState, Pockets] | None:
        """As `step.advance`, with each check valve in the position that the step calls for.

        A valve shuts until the next step if water went backward through it, or air did with no water to hold it open.
        It is also tried shut if air rushed back past a trickle, or if a full pipe beyond it lost pressure with no flow.
        Then the pressures on its two sides decide. The pressure of a rigid impact is not real, and is never kept.

        Flow may go back through one valve only because another was open too. So once nothing else would move, each
        valve that reversed and is now pressed from before is tried open again, with the others as they now stand.
        """
        system, valves = self.system, self.system.network.check_valves
        if not len(valves):
            return advance(system, latest, start, dt, time, opening)
        is_shut = np.isin(valves, latest.shut)
        has_reversed, has_opened = np.zeros((2, len(valves)), bool)
        tried_open: set[tuple[int, frozenset[int]]] = set()  # a valve, and the others that were shut at the time
        while state := self._advance_reaches(valves[is_shut], latest, start, dt, time, opening):
            water, air = _gone_forward(system, start, state, dt)
            before, after = state.head[valves], state.head[valves + 1]
            loses_pressure = (after < latest.head[valves + 1] - _LEAST_FALL) & (not (latest.jolted or state.jolted))
            reverses = ~is_shut & ((water < 0) | ((water == 0) & (air < 0)))
            is_in_doubt = (-air > _MOST_AIR_BACK * water) | ((water == 0) & (air == 0) & loses_pressure)
            shuts = reverses | (~is_shut & ~has_opened & is_in_doubt)
            is_pressed = is_shut & (before > after + _CRACKING)
            opens = is_pressed & ~has_reversed
            shut_now = frozenset(np.flatnonzero(is_shut).tolist())
            tried_open.update((valve, shut_now) for valve in np.flatnonzero(reverses).tolist())
            untried = [at for at in np.flatnonzero(is_pressed).tolist() if (at, shut_now - {at}) not in tried_open]
            if untried and not (shuts | opens).any():
                tried_open.add((untried[0], shut_now - {untried[0]}))
                opens[untried[0]] = True
            if not (shuts | opens).any():
                return state, Pockets(system, state.water, state.shut)
            is_shut = (is_shut | shuts) & ~opens
            has_reversed, has_opened = has_reversed | reverses, has_opened | opens
        return None

    def _advance_reaches(
        self, shut: Ints, latest: SectionState, start: SectionState, dt: float, time: float, opening: Floats
    ) -> SectionState | None:
        parts = []
        for before, last in pairwise([-1, *shut.tolist(), self.system.network.size - 1]):
            if (before, last) not in self._reaches:
                self._reaches[before, last] = _reach(self.system, before + 1, last)
            reach = self._reaches[before, last]
            own_opening = np.append(opening[reach.outlets], opening[-1])
            advanced = advance(reach.system, reach.part_of(latest), reach.part_of(start), dt, time, own_opening)
            if advanced is None:
                return None
            parts.append((reach, advanced[0]))
        return _joined(self.system.network, start, parts, tuple(shut.tolist()))


def _joined(
    network: LinkNetwork, start: SectionState, parts: list[tuple[OpenReach, SectionState]], shut: tuple[int, ...]
) -> SectionState:
    """The state of the section, from those of its reaches."""
    water, flow, rate = np.zeros((3, len(network.capacity)))
    air, head = np.zeros((2, network.size))
    floats, vented, drained = start.floats.copy(), start.vented.copy(), start.drained.copy()
    for reach, part in parts:
        water[reach.links], flow[reach.links], rate[reach.links] = part.water, part.flow, part.rate
        floats[reach.vents], vented[reach.vents], drained[reach.outlets] = part.floats, part.vented, part.drained
        head[reach.nodes] = part.head[reach.own_node]
        # The two sides of an open valve share its air by the room that each has.
        room = np.bincount(network.upper, network.capacity - water, network.size)[reach.nodes]
        all_room = np.bincount(reach.own_node, room)[reach.own_node]
        air[reach.nodes] = part.air[reach.own_node] * room / np.maximum(all_room, 1e-300)
    states = [part for _, part in parts]
    return SectionState(
        time=states[0].time,
        water=water,
        flow=flow,
        rate=rate,
        air=air,
        head=head,
        floats=floats,
        totals=start.totals + np.sum([each.totals for each in states], axis=0),
        vented=vented,
        drained=drained,
        supplied=states[0].supplied,
        jolted=any(each.jolted for each in states),
        stirred=any(each.stirred for each in states),
        overdrawn=max(each.overdrawn for each in states),
        starved=any(each.starved for each in states),
        shut=shut,
    )


def _gone_forward(system: System, start: SectionState, state: SectionState, dt: float) -> tuple[Floats, Floats]:
    """The m3 of water and of air that a step took forward through each check valve; 0 within the solver's error."""
    network, valves = system.network, system.network.check_valves
    water_taken = np.append(state.water - start.water, 0)  # each link counts with the node before it
    water_taken += dt * np.bincount(system.outlets.node, state.drained, network.size)
    water_taken[0] -= dt * state.supplied
    air_taken = state.air - start.air + dt * np.bincount(system.vents.node, state.vented, network.size)

    points, point = network.points, network.nodes[valves]
    pressure_ratio = np.maximum(1 + state.head[valves] / points.atmosphere[point], 1e-3)
    density = points.air_density[point] * pressure_ratio ** (1 / system.exponent)
    water, air = _passed(water_taken, valves), _passed(air_taken, valves) / density
    error = volume_error(network, start, state, dt)
    return water * (np.abs(water) > error), air * (np.abs(air) > error)


def _passed(taken: Floats, valves: Ints) -> Floats:
    """What went forward through each valve, from what each node kept or let out.

    The pipe before a valve and the pipe after it each give a figure, and they differ by the solver's rounding.
    The greater is taken, so that rounding alone shuts no valve.
    """
    taken_before = np.cumsum(taken)[valves]
    taken_after = np.cumsum(taken[::-1])[::-1][valves + 1]
    return np.asarray(np.maximum(-taken_before, taken_after))
