"""What is noted as a section runs: its series in time, the extremes at each point, and what each valve does."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from avrules.core import Bools, Floats
from avrules.simulation.plant import FloatState
from avrules.simulation.results.history import Extreme
from avrules.simulation.rigid_column.state import Pockets, SectionState, System

_ARRIVED = 1e-5  # of the water that a stage moves: what may be left when it counts as over
_SMOOTHING = 1.0  # s over which a valve's flow is averaged, so that the puff as it is uncovered is not its peak
_ROUNDING = 1e-12  # of the section's volume
_LEAST_AIR_SPEED = 1e-6  # m/s over the pipe's area: a smaller flow through a vent is the solver's rounding
_FRAMES = 300  # pictures of the water, if it moves steadily


class Sample(NamedTuple):
    """One row of `Samples`."""

    time: float
    water: float
    lowest: float  # head, anywhere
    highest: float
    air_head: float  # in the pocket that is furthest from the atmosphere; 0 with no air
    water_flow: float  # in through the inlet, or out through the outlets
    air_flow: float  # kg/s out, less that in


class VentClosing(NamedTuple):
    """Water reaching a vent while the line fills."""

    vent: int
    flow: float  # of the air that it was venting, at the pressure in the pipe
    before: SectionState
    heads_before: Floats  # at the nodes, averaged over a wave's crossing
    water: Floats  # in each link, just after


def _nearer_zero(averaged: Floats, instant: Floats) -> Floats:
    """The averaged head or the instant one, whichever is nearer zero.

    This keeps impact spikes out of the air's pressure, and also the head of water that has just left.
    """
    return np.where(np.abs(averaged) < np.abs(instant), averaged, instant)


def _drop_trapped_impacts(
    head: Floats, earlier: Floats, supply_head: float, state: SectionState, pockets: Pockets
) -> None:
    """Lower `head` where a check valve, or a supply that takes nothing back, has shut an impact into full pipe.

    That pipe keeps its earlier head, or takes the head that feeds it if that is higher. Once all the air has gone,
    the supply's head is left to `add_standing_level`.
    """
    for valve, next_valve in pairwise([-1, *sorted(state.shut), len(state.water)]):
        beyond = slice(valve + 1, next_valve + 1)
        if pockets.is_roomy[beyond].any() or (valve < 0 and state.supplied > 0):
            continue
        feeding = head[valve] if valve >= 0 else supply_head if pockets.is_roomy.any() else -np.inf
        head[beyond] -= max(head[valve + 1] - max(earlier[valve + 1], feeding), 0)


class Log:
    """The record of one section. Give `add` each state in turn, and call `close_stage` when a stage is at rest."""

    def __init__(self, system: System, state: SectionState):
        network, count = system.network, len(system.vents.node)
        self.system, self.first, self.final, self.finished = system, state, state, True
        self.duration = 0.0
        self.has_air = False  # in a pocket that is longer than it is wide
        self.opened = np.full(len(system.outlets.node) + 1, np.inf)  # each outlet, and last the inlet
        self.samples: list[Sample] = []
        self.frames: list[tuple[float, Floats]] = [(state.time, state.water)]
        self.vacuum = Extreme.of(len(network.level), -np.inf)  # the negative of the head
        self.pressure = Extreme.of(len(network.level), -np.inf)
        self.air_head = Extreme.of(network.size)
        self.air_flow = Extreme.of(count)  # m3/s at the pressure in the pipe, in the direction of the operation
        self.air_mass_flow = Extreme.of(count)
        self.vent_head = Extreme.of(count)  # across each vent, while that air passes
        self.closings: list[VentClosing] = []
        self.closing_flow = Extreme.of(count)  # the air that each vent was expelling as water reached it
        self.closing_head = np.zeros(count)
        self.closed_at = np.full(count, np.nan)
        self.blown_at = np.full(count, np.nan)
        self.throttled_at = np.full(count, np.nan)
        self.outlet_flow = Extreme.of(len(system.outlets.node))
        self.inlet_flow = 0.0

        # Of each point: its link; and its height, inertia, resistance and volume from the foot of that link.
        next_node = network.nodes.searchsorted(np.arange(len(network.level)), "right")
        self._link = np.minimum(next_node, network.size - 1) - 1
        foot = network.foot[self._link]
        self._rise = network.level - network.level[foot]
        self._inertia = np.abs(network.inertia - network.inertia[foot])
        self._resistance = np.abs(network.resistance - network.resistance[foot])
        self._volume = np.abs(network.points.volume - network.points.volume[foot])
        self._vapour_head = system.vapour_head - network.points.atmosphere
        self._head = state.head  # at each node, averaged over a wave's crossing
        self._smoothed_flow = np.zeros((2, count))  # each vent's flow: as a volume, and as a mass
        self._stage_start = 0  # the first sample of this stage
        self.vent_is_in_air: Bools = np.zeros(count, bool)
        self._expelled, self._vent_head = np.zeros(count), np.zeros(count)
        self.add(state, Pockets(system, state.water))

    def _wave_averaged_head(self, state: SectionState, pockets: Pockets, is_impact: bool) -> Floats:
        """The head at each node, averaged over the time that a wave takes to cross its water column.

        A rigid column passes any impact on at once and in full, and a real one does not. A pocket's own head is exact.
        """
        network = self.system.network
        column = pockets.is_roomy.cumsum()
        length = np.bincount(column[:-1], state.water / network.area, column[-1] + 1)[column]
        wave_travel = (state.time - self.final.time) * self.system.wave_speed
        weight = np.where(pockets.is_roomy, 1, np.minimum(wave_travel / np.maximum(length, 1e-9), 1))
        head = self._head + weight * (state.head - self._head)
        head = np.where(is_impact & ~pockets.is_roomy, np.minimum(head, self._head), head)
        if inlet := self.system.inlet:
            _drop_trapped_impacts(head, self._head, inlet.head, state, pockets)
        return head

    def heads_at_points(self, state: SectionState, node_heads: Floats) -> Floats:
        """The head at each point.

        A column loses head to friction where its pipe resists. The rest speeds it up, and is spread as its inertia is.
        """
        network, link = self.system.network, self._link
        columns = network.columns(state.water, state.flow)
        top, foot = node_heads[network.upper], node_heads[network.lower]
        downhill_flow_squared = network.sign * state.flow * np.abs(state.flow)
        friction = columns.resistance * downhill_flow_squared
        acceleration = (top + columns.height - foot - friction) / columns.inertia
        friction_to_foot = (columns.friction_scale * downhill_flow_squared)[link] * self._resistance
        wet = foot[link] - self._rise + friction_to_foot + acceleration[link] * self._inertia
        return np.asarray(np.maximum(np.where(self._volume < state.water[link], wet, top[link]), self._vapour_head))

    def is_under_water(self, water: Floats) -> Bools:
        """Of each point, with this water in the links."""
        link, own = self._link, water[self._link]
        # A check valve is a link of no volume, so the point before it goes by the link before that.
        is_wet = np.where(self.system.network.capacity[link] > 0, own, water[link - 1]) > 0
        return np.asarray(is_wet & (self._volume <= own * (1 + 1e-6)))

    def add_standing_level(self, level: float) -> None:
        """The section is full and still, so the supply's level stands on all of it."""
        heads, last = level - self.system.network.level, self.samples[-1]
        self.pressure.note(heads, self.duration)
        self.samples[-1] = last._replace(lowest=float(heads.min()), highest=max(float(heads.max()), last.highest))

    def add(self, state: SectionState, pockets: Pockets) -> None:
        # The pressure of a rigid impact has no meaning. The Joukowsky rise is reported in its place.
        is_impact = state.jolted or self.final.jolted
        self._add_closings(state, pockets)
        self._head = self._wave_averaged_head(state, pockets, is_impact)
        time, heads = state.time, self.heads_at_points(state, self._head)
        self.vacuum.note(-heads, time)
        holds_air = self._is_in_air(pockets) & (pockets.total(state.air) > 0)[pockets.of_node]
        air_heads = _nearer_zero(self._head, state.head) * holds_air
        if is_impact:
            highest, air_head = self.samples[-1].highest, self.samples[-1].air_head
        else:
            self.pressure.note(heads, time)
            self.air_head.note(air_heads, time)
            highest, air_head = float(heads.max()), float(air_heads[np.abs(air_heads).argmax()])
        self._add_vents(state, pockets, is_impact)
        self.outlet_flow.note(state.drained, time)
        self.inlet_flow = max(self.inlet_flow, state.supplied)
        flow = state.supplied if self.system.inlet else float(state.drained.sum())
        water, air_flow = float(state.water.sum()), float(state.vented.sum())
        self.samples.append(Sample(time, water, float(heads.min()), highest, air_head, flow, air_flow))
        if np.abs(state.water - self.frames[-1][1]).sum() > self.system.network.volume / _FRAMES:
            self.frames.append((time, state.water))
        self.final, self.has_air = state, bool(pockets.is_roomy.any())

    def _is_in_air(self, pockets: Pockets) -> Bools:
        """Of each node, leaving out the pockets that are only rounding."""
        return pockets.in_air & (pockets.volume > _ROUNDING * self.system.network.volume)[pockets.of_node]

    def _add_closings(self, state: SectionState, pockets: Pockets) -> None:
        if self.system.inlet:
            closed = self.vent_is_in_air & ~self._is_in_air(pockets)[self.system.vents.node] & (self._expelled > 0)
            for vent in np.flatnonzero(closed).tolist():
                self.closings.append(
                    VentClosing(vent, float(self._expelled[vent]), self.final, self._head, state.water)
                )

    def _add_vents(self, state: SectionState, pockets: Pockets, is_impact: bool) -> None:
        system, time, before = self.system, state.time, self.final
        node = system.vents.node
        point, points = system.network.nodes[node], system.network.points
        head, in_air = state.head[node], self._is_in_air(pockets)[node]
        compression = (1 + np.maximum(head, self._vapour_head[point]) / points.atmosphere[point]) ** (
            1 / system.exponent
        )
        expelled = state.vented / (points.air_density[point] * compression)
        air_head = _nearer_zero(self._head[node], head)
        direction = 1 if system.inlet else -1
        if not (is_impact and system.inlet):
            self._smoothed_flow += min((time - before.time) / _SMOOTHING, 1) * (
                np.array([expelled, state.vented]) - self._smoothed_flow
            )
            passes_air = np.abs(self._smoothed_flow[0]) > _LEAST_AIR_SPEED * system.network.area.max()
            self.air_flow.note(direction * self._smoothed_flow[0] * passes_air, time)
            self.air_mass_flow.note(direction * self._smoothed_flow[1] * passes_air, time)
            self.vent_head.note(direction * air_head * in_air, time)
        if (closed := self.vent_is_in_air & ~in_air).any():
            harder = closed & (self._expelled > self.closing_flow.value)
            self.closing_head[harder] = self._vent_head[harder]
            self.closing_flow.note(self._expelled * closed, time)
            self.closed_at[closed] = time
        if (moved := in_air & self.vent_is_in_air & (state.floats > before.floats)).any():
            for times, reached in ((self.blown_at, FloatState.SHUT), (self.throttled_at, FloatState.THROTTLED)):
                times[moved & (state.floats == reached) & np.isnan(times)] = time
        self.closed_at[in_air] = np.nan
        self.vent_is_in_air, self._expelled, self._vent_head = in_air, expelled, air_head

    def close_stage(self, state: SectionState) -> float:
        """Drop the wait that showed the stage to be over. Gives the time at which it was."""
        samples = self.samples[self._stage_start :]
        water = np.array([each.water for each in samples])
        change = water[-1] - water[0]
        slack = max(_ARRIVED * abs(change), 1e-7 * self.system.network.volume)
        has_arrived = (water[-1] - water) * np.sign(change) <= slack
        self.duration = samples[int(has_arrived.argmax())].time
        # The water may swing about its final volume after it first gets there. The samples go on until it stays.
        unsettled = np.flatnonzero(np.abs(water - water[-1]) > slack)
        last = int(unsettled[-1]) + 1 if len(unsettled) else 0
        end = samples[last].time
        if last:
            self.samples[self._stage_start + last :] = [samples[-1]._replace(time=end)]
        else:
            del self.samples[self._stage_start + 1 :]
        self.frames = [*(each for each in self.frames if each[0] < end), (end, state.water)]
        self._stage_start = len(self.samples) - 1
        np.minimum(self.air_flow.time, self.duration, out=self.air_flow.time)  # the last drops may draw a little air
        return end
