"""One section as the solver sees it: nodes joined by links that only rise or only fall.

A node is a summit, a valley, an end, or a point with a valve. The water of a link lies at its lower end, and
the air above that water belongs to the link's upper node. Pressures are gauge heads in metres of water.

A check valve is two points at one place, and so two nodes and a link of no length. See `reaches` for how it is stepped.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.simulation.plant import FRICTION_VELOCITY, PipePoints, running

_TOUCHING = 1e-9  # of a section's volume: a shorter gap between two stretches is rounding
_CREEP = 0.02  # m/s: below this the friction factor is held, since the power law makes it infinite at rest


@dataclass(frozen=True, eq=False)
class WaterColumns:
    """The water in each link."""

    height: Floats  # of its surface above the lower node
    steepness: Floats  # how far the surface rises for each m3
    inertia: Floats  # the head that speeds its flow by 1 m3/s in a second
    resistance: Floats
    friction_scale: Floats  # its resistance at this flow, over that at FRICTION_VELOCITY


class LinkNetwork:
    """The nodes and links of a section. Link k joins node k to node k + 1."""

    def __init__(
        self,
        points: PipePoints,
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
        # The link on the other side of each link's lower node, and of its upper node; -1 at an end.
        self.beyond_foot: Ints = self._link_or_none(np.where(self.falls, links + 1, links - 1))
        self.beyond_top: Ints = self._link_or_none(np.where(self.falls, links - 1, links + 1))
        # At each node, the volume of one diameter of pipe.
        self.plug: Floats = (self.area * self.diameter)[np.minimum(np.arange(self.size), links[-1])]
        self.ends_in_valley: Bools = ~self.can_hold_air[self.lower]
        self.rises_from_check_valve: Bools = ~self.falls & np.isin(self.lower, open_valves)

        self.inertia: Floats = running(np.diff(points.along) / (g * points.area))
        self.resistance: Floats = running(points.resistance)
        # The level, inertia and resistance up to each point, and their rates with the volume in each step.
        self._tables = np.array([level, self.inertia, self.resistance])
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

    def columns(self, water: Floats, flow: Floats) -> WaterColumns:
        """The column that this water forms in each link, with its resistance at this flow."""
        surface = self.surface(water)
        step = np.minimum(np.maximum(self.points.volume.searchsorted(surface) - 1, self._steps[0]), self._steps[1])
        gradients = self._gradients[:, step]
        reached = self._tables[:, step] + gradients * (surface - self.points.volume[step])
        height, inertia, resistance = np.abs(reached - self._at_foot)
        speed = np.maximum(np.abs(flow) / self.area, _CREEP) / FRICTION_VELOCITY
        friction_scale = speed ** (self.exponent - 2)
        return WaterColumns(
            height,
            np.abs(gradients[0]),
            np.maximum(inertia, self._least_inertia),
            resistance * friction_scale,
            friction_scale,
        )


def stretches(network: LinkNetwork, water: Floats, of_water: bool) -> list[tuple[float, float]]:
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
