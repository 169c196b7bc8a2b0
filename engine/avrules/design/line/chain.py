"""The line in service as a chain of elements: the fittings at a point, then the pipe that leaves it.

Tanks cut the chain into reaches.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from avrules.core import Floats, InputError, Ints
from avrules.design.line.entities import pipe_bounds
from avrules.design.line.frame import World
from avrules.i18n import Message
from avrules.language import code_of
from avrules.profile import DOWNSTREAM, UPSTREAM, Sites, part_of
from avrules.ruleset import contract


@dataclass(frozen=True)
class Anchor:
    """A known level, at the start of an element, from which others are summed."""

    element: int
    level: float
    name: str  # the parameter or quantity that gives it


@dataclass(frozen=True)
class HydraulicReach:
    """The elements from one free water level to the next."""

    start: int  # elements
    stop: int
    upstream: Anchor
    downstream: Anchor


class Chain:
    """The fittings and the pipes in one order. `of_fitting` and `of_pipe` give the element that each of them is."""

    def __init__(self, world: World):
        self.world = world
        self.pipes, self.fittings = world.frame("pipe"), world.frame("fitting")
        self.bounds = pipe_bounds(world)
        points = np.concatenate((self.fittings.sites.point, self.bounds[:-1]))
        self.order = np.argsort(points, kind="stable")
        element = np.argsort(self.order)
        self.of_fitting, self.of_pipe = element[: self.fittings.size], element[self.fittings.size :]

    def chained(self, of_fittings: Floats | float, of_pipes: Floats | float) -> Floats:
        """Values by fitting and by pipe, as one array by element."""
        parts = np.broadcast_to(of_fittings, self.fittings.size), np.broadcast_to(of_pipes, self.pipes.size)
        return np.concatenate(parts)[self.order]

    def elements_with(self, component: str) -> Ints:
        return self.of_fitting[np.flatnonzero(self.fittings.column("component") == code_of(component))]

    @cached_property
    def reaches(self) -> list[HydraulicReach]:
        levels = self.chained(self.fittings.parameter(contract.WATER_LEVEL), np.nan)
        size, inputs = len(self.order), self.world.inputs
        first = Anchor(0, inputs.single(contract.UPSTREAM_HEAD), "upstream_head")
        last = Anchor(size, inputs.single(contract.DOWNSTREAM_HEAD), "downstream_head")
        tanks = [Anchor(at, float(levels[at]), "water_level") for at in self.elements_with("reservoir").tolist()]
        for tank in tanks:  # at an end of the line, a tank's level stands in for the head that is not given
            if tank.element < self.of_pipe[0] and np.isnan(first.level) and not np.isnan(tank.level):
                first = Anchor(0, tank.level, tank.name)
            if tank.element > self.of_pipe[-1] and np.isnan(last.level) and not np.isnan(tank.level):
                last = Anchor(size, tank.level, tank.name)
        on_the_way = [tank for tank in tanks if self.of_pipe[0] < tank.element < self.of_pipe[-1]]
        anchors = [first, *on_the_way, last]
        return [HydraulicReach(up.element, down.element, up, down) for up, down in pairwise(anchors)]

    @property
    def has_level(self) -> bool:
        return any(not np.isnan(end.level) for reach in self.reaches for end in (reach.upstream, reach.downstream))

    @cached_property
    def drawn(self) -> Floats:
        """The offtakes up to each element, its own too."""
        return np.cumsum(np.nan_to_num(self.chained(self.fittings.parameter(contract.OFFTAKE), 0)))

    @cached_property
    def stated_flows(self) -> Floats:
        """`flow`, less the offtakes after the row that gives it."""
        inputs, line = self.world.inputs, self.world.shape.line
        given = self.chained(self.fittings.parameter(contract.FLOW), self.pipes.parameter(contract.FLOW))
        rows = [inputs.giving_rows(contract.FLOW.name, each.sites, line) for each in (self.fittings, self.pipes)]
        giving_row = np.concatenate(rows)[self.order]
        fittings_before = np.searchsorted(self.fittings.sites.row, giving_row, "right")
        drawn_before = np.append(0, self.drawn[self.of_fitting])[fittings_before]
        flows: Floats = given - self.drawn + drawn_before
        is_overdrawn = flows < -1e-9 * np.abs(given)
        if is_overdrawn.any():
            row = self.fittings.sites.row[np.searchsorted(self.of_fitting, is_overdrawn.argmax(), "right") - 1]
            cause = Message("the offtakes down to here draw more than the flow")
            raise InputError(
                cause, Message("Check `flow`, the offtakes and their units."), self.world.shape.profile.where(row)
            )
        return np.maximum(flows, 0)

    def element_of(self, sites: Sites) -> Ints:
        return self.of_pipe[part_of(self.bounds, sites.step)]

    @cached_property
    def step_ends(self) -> Sites:
        """The start and then the end of every step. A point comes twice, since the grade line may jump there.

        So step s has the ends 2 s and 2 s + 1.
        """
        line = self.world.shape.line
        points = np.repeat(np.arange(line.last + 1), 2)[1:-1]
        return line.at_points(points, np.tile([DOWNSTREAM, UPSTREAM], line.last))

    @cached_property
    def element_of_end(self) -> Ints:
        return np.repeat(self.of_pipe, 2 * np.diff(self.bounds))

    @cached_property
    def share_of_end(self) -> Floats:
        """How far along its pipe each step end is, from 0 to 1."""
        pipe = np.repeat(np.arange(self.pipes.size), 2 * np.diff(self.bounds))
        return (self.step_ends.along - self.pipes.sites.along[pipe]) / self.pipes.column("pipe_length")[pipe]

    def ends_of(self, start: int, stop: int) -> slice:
        """The step ends of some elements."""
        return slice(*np.searchsorted(self.element_of_end, [start, stop]).tolist())
