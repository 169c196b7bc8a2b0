"""A section at one instant, and the pockets that its air forms."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.simulation.rigid_column.devices import Inlet, Outlets, Vents
from avrules.simulation.rigid_column.network import LinkNetwork


@dataclass(frozen=True, eq=False)
class System:
    """All of a section that does not change as it runs."""

    network: LinkNetwork
    vents: Vents
    outlets: Outlets
    inlet: Inlet | None
    exponent: float  # polytropic
    vapour_head: float  # absolute
    bubble_rate: float  # the flow of air up a full pipe, over A sqrt(g D)
    wave_speed: float  # m/s
    opening_time: float  # s
    resolution: float  # m: the error allowed in the place of a surface in one step

    @cached_property
    def grain(self) -> Floats:
        """The resolution, as a volume in each link."""
        return self.network.area * self.resolution


@dataclass(frozen=True, eq=False)
class SectionState:
    """A section at one instant."""

    time: float
    water: Floats  # m3 in each link
    flow: Floats  # m3/s along the line, at the foot of each link
    rate: Floats  # m3/s by which the water of each link grows
    air: Floats  # kg at each node
    head: Floats  # at each node
    floats: Ints  # of each vent
    totals: Floats  # so far: m3 of water in, m3 out, kg of air in, kg out
    vented: Floats  # kg/s out through each vent
    drained: Floats  # m3/s through each outlet
    supplied: float = 0.0
    jolted: bool = False  # water met water or a wall in the step that ends here
    stirred: bool = False  # air went from one pocket to another in it, so their pressures have yet to settle
    overdrawn: float = 0.0  # the most water that a link was asked for and lacked, as a share of its volume
    starved: bool = False  # a shorter step would have let more air round a valley
    shut: tuple[int, ...] = ()  # the links of the check valves that are shut


class Pockets:
    """Nodes that dry links join share one pressure. A node under water is a pocket of its own, of no volume."""

    def __init__(self, system: System, water: Floats, shut: tuple[int, ...] = ()):
        network = system.network
        self.wet: Bools = water > 0
        divides = self.wet.copy()
        divides[list(shut)] = True
        self.links: Ints = divides.nonzero()[0]  # the k-th lies between pockets k and k + 1
        self.size = len(self.links) + 1
        self.of_node: Ints = np.concatenate(([0], divides.cumsum()))
        self.of_link: Ints = self.of_node[network.upper]
        self.void: Floats = network.capacity - water  # the room in each link
        self.node_void: Floats = np.asarray(np.bincount(network.upper, self.void, network.size), float)
        self.volume = self.total(self.node_void)
        self.by_dry_link: Bools = np.zeros(network.size, bool)
        is_dry = ~self.wet & (network.capacity > 0)
        self.by_dry_link[1:] = is_dry
        self.by_dry_link[:-1] |= is_dry
        self.in_air: Bools = self.by_dry_link | (self.node_void > 0)
        for valve in network.check_valves.tolist():
            if valve not in shut:
                self.in_air[valve : valve + 2] = self.in_air[valve : valve + 2].any()
        # An outlet at an uncovered node has no water over it, and so does not run.
        self.uncovered: Bools = self.by_dry_link | (self.node_void > system.grain[network.below])
        self.is_roomy: Bools = self.volume[self.of_node] > network.plug  # each node's pocket is longer than wide
        self.can_hold_air: Bools = self.total(network.can_hold_air) > 0
        weights = self.node_void + 1e-15 * network.volume
        self._weights = weights / self.total(weights)[self.of_node]

    def total(self, by_node: Floats | Bools) -> Floats:
        """The sum over the nodes of each pocket."""
        return np.asarray(np.bincount(self.of_node, by_node, self.size), float)

    def mean(self, by_node: Floats) -> Floats:
        """The mean over the nodes of each pocket, weighted by their room."""
        return self.total(by_node * self._weights)
