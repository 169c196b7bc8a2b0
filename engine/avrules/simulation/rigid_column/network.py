"""One section as the solver sees it: nodes joined by links that only rise or only fall.

A node is a summit, a valley, an end, or a place with a valve. The water of a link lies at its lower end, and
the air above that water belongs to the link's upper node. Pressures are gauge heads in metres of water.

A check valve is two points at one place, and so two nodes and a link of no length. See `reaches` for how it is stepped.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.core import Bools, Floats, Ints

FRICTION_VELOCITY = 1.0  # m/s: the velocity at which `resistance` is exact
_CREEP = 0.02  # m/s: below this the friction factor is held


@dataclass(frozen=True, eq=False)
class Points:
    """The points of a section. What describes the pipe is that of the step from each point to the next."""

    chainage: Floats
    elevation: Floats
    along: Floats
    diameter: Floats
    resistance: Floats  # the head lost in a step, over the square of the flow
    exponent: Floats  # the power of the flow that the loss goes with
    atmosphere: Floats  # m of water, absolute
    air_density: Floats  # outside the pipe

    @cached_property
    def area(self) -> Floats:
        return np.pi * self.diameter**2 / 4

    @cached_property
    def volume(self) -> Floats:
        """Of the pipe up to each point."""
        return running(self.area * np.diff(self.along))

    def index(self, along: Floats) -> Ints:
        """The point nearest to each place. At a check valve, a nudge either way picks the side."""
        return np.searchsorted((self.along[1:] + self.along[:-1]) / 2, along)

    def take(self, points: Ints) -> "Points":
        """Some of the points. Any step that is skipped must have no length."""
        steps = points[:-1]
        return Points(
            chainage=self.chainage[points],
            elevation=self.elevation[points],
            along=self.along[points],
            diameter=self.diameter[steps],
            resistance=self.resistance[steps],
            exponent=self.exponent[steps],
            atmosphere=self.atmosphere[points],
            air_density=self.air_density[points],
        )


def running(steps: Floats) -> Floats:
    return np.concatenate(([0.0], np.cumsum(steps)))


@dataclass(frozen=True, eq=False)
class Columns:
    """The water in each link."""

    height: Floats  # of its surface above the lower node
    steepness: Floats  # how far the surface rises for each m3
    inertia: Floats  # the head that speeds its flow by 1 m3/s in a second
    resistance: Floats


class Network:
    def __init__(
        self,
        points: Points,
        level: Floats,
        falls: Bools,
        stations: Ints,
        g: float,
        open_valves: Ints | Sequence[int] = (),
    ):
        """`level` is that of each point, and never runs against `falls`, the direction of each step.

        `stations` are points that must be nodes. `open_valves` are nodes that stand for an open check valve.
        """
        self.points, self.level, self.g = points, level, g
        turns = np.flatnonzero(falls[1:] != falls[:-1]) + 1
        doubled = np.flatnonzero(np.diff(points.along) == 0)
        nodes = np.concatenate(([0, len(level) - 1], turns, stations, doubled, doubled + 1))
        self.nodes: Ints = np.unique(nodes.astype(np.int64))
        start, end = self.nodes[:-1], self.nodes[1:]
        links = np.arange(len(start))
        self.size = len(self.nodes)
        self.check_valves: Ints = self.nodes.searchsorted(doubled)  # their links, and so their upstream nodes
        is_pipe = ~np.isin(links, self.check_valves)
        self.falls: Bools = falls[start] | ~is_pipe  # so a valve's first point has the head of its upstream node
        self.sign: Floats = np.where(self.falls, 1.0, -1.0)  # turns a flow along the line into a flow downhill
        self.upper: Ints = links + ~self.falls
        self.lower: Ints = links + self.falls
        self.capacity: Floats = points.volume[end] - points.volume[start]
        self.volume = float(points.volume[-1])
        length = np.where(is_pipe, points.along[end] - points.along[start], 1)
        self.area: Floats = np.where(is_pipe, self.capacity / length, points.area[start])
        self.diameter: Floats = np.sqrt(4 * self.area / np.pi)
        self.exponent: Floats = np.add.reduceat(points.exponent * np.diff(points.along), start) / length

        self.below: Ints = np.full(self.size, -1)  # a link that descends from each node; -1 for none
        self.below[self.upper] = links
        self.can_hold_air: Bools = self.below >= 0
        self.beyond_foot: Ints = self._link_or_none(np.where(self.falls, links + 1, links - 1))
        self.beyond_top: Ints = self._link_or_none(np.where(self.falls, links - 1, links + 1))
        self.plug: Floats = (self.area * self.diameter)[np.minimum(np.arange(self.size), links[-1])]  # by node
        self.ends_in_valley: Bools = ~self.can_hold_air[self.lower]
        self.rises_from_check_valve: Bools = ~self.falls & np.isin(self.lower, open_valves)

        self.inertia: Floats = running(np.diff(points.along) / (g * points.area))
        self._tables = np.array([level, self.inertia, running(points.resistance)])
        self._gradients = np.diff(self._tables) / np.maximum(np.diff(points.volume), 1e-300)
        self.foot: Ints = self.nodes[self.lower]
        self._at_foot = self._tables[:, self.foot]
        self._steps = start, end - 1
        self._least_inertia = self.diameter / (g * self.area)  # a column is never shorter than it is wide

    def _link_or_none(self, links: Ints) -> Ints:
        return np.where(links < self.size - 1, links, -1)

    def node_at(self, along: Floats) -> Ints:
        return np.searchsorted(self.nodes, self.points.index(along))

    def surface(self, water: Floats) -> Floats:
        """Where the water of each link ends, as the volume of pipe from the start of the section."""
        surface: Floats = self.points.volume[self.foot] - self.sign * water
        return surface

    def columns(self, water: Floats, flow: Floats) -> Columns:
        surface = self.surface(water)
        step = np.minimum(np.maximum(self.points.volume.searchsorted(surface) - 1, self._steps[0]), self._steps[1])
        gradients = self._gradients[:, step]
        reached = self._tables[:, step] + gradients * (surface - self.points.volume[step])
        height, inertia, resistance = np.abs(reached - self._at_foot)
        speed = np.maximum(np.abs(flow) / self.area, _CREEP) / FRICTION_VELOCITY
        return Columns(
            height,
            np.abs(gradients[0]),
            np.maximum(inertia, self._least_inertia),
            resistance * speed ** (self.exponent - 2),
        )
