"""The nodes and reaches of a line, and its steady state on them.

A wave crosses every reach in one time step. Each part of the line goes to the node that is nearest in travel time,
and that node takes its site. So the line's travel time, its friction and the impedance of its pipe stay true, and only
the timing of a part moves, by half a step at most.
"""

from dataclasses import dataclass, field

import numpy as np

from avrules.core import Floats
from avrules.simulation.plant import (
    Branch,
    ClosingValve,
    Link,
    Offtake,
    Part,
    Pump,
    Reservoir,
    SurgePlant,
    Vent,
    running,
)

_LONG_STRETCH = 5  # reaches: the wave speed of a shorter stretch is not reported, since it is only a site's timing
_TRIED = 60  # numbers of reaches that are tried for the best fit


@dataclass(eq=False)
class Station:
    """The parts at one place of the grid: branches, then what the flow passes through, then branches again."""

    before: list[Branch] = field(default_factory=list)
    through: list[Link | Reservoir] = field(default_factory=list)
    after: list[Branch] = field(default_factory=list)

    def has_room_for(self, part: Part) -> bool:
        if isinstance(part, Reservoir) and any(isinstance(each, Reservoir) for each in self.through):
            return False
        return isinstance(part, Branch) or not self.after

    def add(self, part: Part) -> None:
        if isinstance(part, Branch):
            (self.after if self.through else self.before).append(part)
        else:
            self.through.append(part)

    @property
    def along(self) -> float:
        """That of its highest air valve, which opens first; or else of its first part."""
        parts = [*self.through, *self.before, *self.after]
        vents = [part for part in parts if isinstance(part, Vent)]
        return (max(vents, key=lambda vent: vent.elevation) if vents else parts[0]).along


@dataclass(frozen=True)
class Joint:
    """Links in a row, from one node or fixed level to another. A level has no node, and a node no level."""

    links: list[Link]
    start_node: int | None
    end_node: int | None
    level: float
    flow: float  # in the steady state


@dataclass(frozen=True, eq=False)
class Grid:
    reaches: int
    time_step: float
    wave_speed_change: float
    # At each node:
    along: Floats
    elevation: Floats
    vapour_level: Floats
    head: Floats  # in the steady state
    # From each node to the next; 0 across a joint:
    admittance: Floats  # g A / a
    resistance: Floats
    flow: Floats  # in the steady state
    volume: Floats
    joints: list[Joint]
    branches: dict[int, list[Branch]]  # by node


def travel_times(plant: SurgePlant) -> Floats:
    """From the start to each point."""
    return running(np.diff(plant.along) / plant.wave_speed)


def best_fit(plant: SurgePlant, least: int) -> int:
    """The number of reaches, from `least` to a quarter more, that puts the parts and landmarks nearest to nodes."""
    times = travel_times(plant)
    sites = np.concatenate(([part.along for part in plant.parts], plant.landmarks[:1000]))
    shares = np.interp(sites, plant.along, times) / times[-1]
    counts = np.arange(least, least + min(least // 4, _TRIED) + 1)
    places = np.outer(counts, shares)
    misfits = ((places - places.round()) ** 2).mean(axis=1)
    return int(counts[misfits.round(4).argmin()])


def grid_of(plant: SurgePlant, reaches: int) -> Grid:
    times = travel_times(plant)
    time_step = float(times[-1]) / reaches
    stations = _stations(plant, times / time_step)
    sites, wave_speed_change = _sites(plant, times / time_step, stations)

    def over_reaches(of_steps: Floats, widened: float = 0.0) -> Floats:
        total = running(of_steps)
        return np.interp(sites[1:] + widened, plant.along, total) - np.interp(sites[:-1] - widened, plant.along, total)

    # Travel time over inertia is g A / a in uniform pipe. A reach of no length takes that of the pipe around it.
    length = np.diff(plant.along)
    admittance = over_reaches(length / plant.wave_speed, 1e-6) / over_reaches(length / (plant.g * plant.area), 1e-6)
    resistance = over_reaches(plant.resistance)
    walk = _SteadyWalk(len(sites) - 1)
    for place in range(len(sites)):
        walk.visit(place, stations.get(place))
        if place < len(resistance):
            walk.head -= resistance[place] * walk.flow * abs(walk.flow)

    places = np.array(walk.places)
    along, reach, is_pipe = sites[places], np.minimum(places[:-1], len(resistance) - 1), np.diff(places) > 0
    elevation, head = np.interp(along, plant.along, plant.elevation), np.array(walk.heads)
    vapour_level = elevation - np.interp(along, plant.along, plant.atmosphere) + plant.vapour_head
    return Grid(
        reaches=len(resistance),
        time_step=time_step,
        wave_speed_change=wave_speed_change,
        along=along,
        elevation=elevation,
        vapour_level=np.minimum(vapour_level, head - 1e-3),
        head=head,
        admittance=admittance[reach] * is_pipe,
        resistance=resistance[reach] * is_pipe,
        flow=np.array(walk.flows[:-1]) * is_pipe,
        volume=over_reaches(length * plant.area)[reach] * is_pipe,
        joints=walk.joints,
        branches=walk.branches,
    )


def _stations(plant: SurgePlant, steps_to_point: Floats) -> dict[int, Station]:
    """By their place on the grid. A part that cannot share its place goes to the next."""
    stations, place = {0: Station()}, 0
    nearest = np.interp([part.along for part in plant.parts], plant.along, steps_to_point).round().astype(int)
    for part, wanted in zip(plant.parts, nearest.tolist(), strict=True):
        if wanted > place or not stations[place].has_room_for(part):
            place = max(wanted, place + 1)
            stations[place] = Station()
        stations[place].add(part)
    return stations


def _sites(plant: SurgePlant, steps_to_point: Floats, stations: dict[int, Station]) -> tuple[Floats, float]:
    """The distance along the pipe of each place; and the greatest change of wave speed that this amounts to."""
    fixed = {place: station.along for place, station in stations.items()}
    last = max(fixed)
    fixed[0], fixed[last] = 0.0, float(plant.along[-1])
    nearest = np.interp(plant.landmarks, plant.along, steps_to_point).round().astype(int)
    for place, along in zip(nearest.tolist(), plant.landmarks.tolist(), strict=True):
        fixed.setdefault(place, along)
    places = np.array(sorted(fixed))
    true_steps = np.interp(np.maximum.accumulate([fixed[place] for place in places]), plant.along, steps_to_point)
    sites = np.interp(np.interp(np.arange(last + 1), places, true_steps), steps_to_point, plant.along)
    changes = np.abs(np.diff(true_steps) / np.diff(places) - 1)
    return sites, float(changes[np.diff(places) >= _LONG_STRETCH].max(initial=0))


class _SteadyWalk:
    """It goes down the grid with the steady flow and head, and notes the nodes and joints that it meets."""

    def __init__(self, last_place: int):
        self.last_place = last_place
        self.head = self.flow = 0.0
        self.places: list[int] = []  # of each node
        self.heads: list[float] = []
        self.flows: list[float] = []  # that leave each node
        self.joints: list[Joint] = []
        self.branches: dict[int, list[Branch]] = {}

    def visit(self, place: int, station: Station | None) -> None:
        if place > 0:
            self._add_node(place, station.before if station else [])
        if not station or not station.through:
            return
        node = len(self.places) - 1
        start: int | None = node if place > 0 else None
        level = self.head
        links: list[Link] = []
        for part in station.through:
            if isinstance(part, Reservoir):
                if place > 0:
                    self.joints.append(Joint(links, node, None, self.head, self.flow))
                start, level, links = None, part.level, []
                self.head, self.flow = part.level, part.outflow
            else:
                links.append(part)
                self.head += self._gain(part)
        if place < self.last_place:
            self.joints.append(Joint(links, start, node + 1, level, self.flow))
            self._add_node(place, station.after)

    def _gain(self, link: Link) -> float:
        if isinstance(link, Pump):
            return link.shutoff_head - link.droop * self.flow**2
        is_shut = not isinstance(link, ClosingValve) and link.resistance == np.inf
        return 0.0 if is_shut else -link.resistance * self.flow * abs(self.flow)

    def _add_node(self, place: int, branches: list[Branch]) -> None:
        if branches:
            self.branches[len(self.places)] = branches
            self.flow -= sum(each.flow for each in branches if isinstance(each, Offtake))
        self.places.append(place)
        self.heads.append(self.head)
        self.flows.append(self.flow)
