"""The shape of a line: its sections, summits, valleys, grades, runs and dead ends.

A division of the line is held as its bounds: rising point numbers, from the first point to the last.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.profile.line import DOWNSTREAM, UPSTREAM, Line, Sites, line_of
from avrules.profile.model import COMPONENTS, EQUIPMENT, Profile
from avrules.profile.simplify import simplify
from avrules.profile.turns import find_turns, opening_trend

DIRECTIONS = {1: "rising", 0: "level", -1: "falling"}


@dataclass(frozen=True)
class DeadEnd:
    """The pipe on one side of a closed point, where air or water is trapped against it."""

    row: int  # of the pump or valve that closes it
    side: int
    traps_air: bool  # else water
    extreme: int  # its highest or lowest point


class _Trends(NamedTuple):
    """The line divided at its turns and its tanks."""

    turns: Ints
    bounds: Ints
    trends: Ints  # of each part: +1 if it rises, -1 if it falls, 0 if it stays within the tolerance


def part_of(bounds: Ints, step: Ints) -> Ints:
    """Which part of a division each step is in."""
    return np.searchsorted(bounds, step, "right") - 1


def union(*points: Ints) -> Ints:
    """All the points, in order and each once."""
    merged = np.sort(np.concatenate(points))
    return merged[np.append(True, merged[1:] != merged[:-1])] if len(merged) else merged


@dataclass(frozen=True, eq=False)
class Shape:
    """The geometry of a profile at given tolerances. Each part is worked out when first asked for."""

    profile: Profile
    tolerance: float
    grade_tolerance: float
    level_slope: float
    runs_pass_valves: bool = False  # a closed isolation valve ends no run

    @cached_property
    def line(self) -> Line:
        return line_of(self.profile)

    @cached_property
    def _rows_by_component(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for row, component in self.profile.components.items():
            found.setdefault(component, []).append(row)
        return found

    def rows_with(self, *components: str) -> Ints:
        rows = [np.array(self._rows_by_component.get(each, ()), np.int64) for each in set(components)]
        return np.sort(np.concatenate([np.empty(0, np.int64), *rows]))

    def points_with(self, *components: str) -> Ints:
        return union(self.line.point_of_row[self.rows_with(*components)])

    def is_closed(self, row: int) -> bool:
        default = "closed" if self.profile.components.get(row) == "isolation_valve" else "open"
        return self.profile.states.get(row, default) == "closed"

    @cached_property
    def ends(self) -> Ints:
        return np.array([0, self.line.last])

    @cached_property
    def equipment_rows(self) -> Ints:
        return self.rows_with(*EQUIPMENT)

    @cached_property
    def shut_rows(self) -> Ints:
        """Where neither air nor water passes once the line is stopped."""
        closed = [row for row in self.rows_with("isolation_valve").tolist() if self.is_closed(row)]
        return union(self.rows_with("pump"), np.array(closed, np.int64))

    @cached_property
    def dividers(self) -> Ints:
        """The points whose two sides are different sites, if only when a valve is shut."""
        return self.points_with("pump", "reservoir", "isolation_valve", "check_valve")

    @cached_property
    def check_valves(self) -> Ints:
        return self.points_with("check_valve")

    @cached_property
    def walls(self) -> Ints:
        """The points that water does not run down past: the ends of sections, and check valves on a rise."""
        inner = np.setdiff1d(self.check_valves, self.ends)
        on_rise = (self.trend_of(inner - 1) > 0) & (self.trend_of(inner) > 0)
        return union(self.sections, inner[on_rise])

    @cached_property
    def sections(self) -> Ints:
        """Each runs from one pump, reservoir, closed valve or end to the next."""
        return union(self.ends, self.line.point_of_row[self.shut_rows], self.points_with("reservoir"))

    @cached_property
    def valved_stretches(self) -> Ints:
        """The sections, cut at the open isolation valves too."""
        return union(self.sections, self.points_with("isolation_valve"))

    @cached_property
    def feature_rows(self) -> Ints:
        """The rows that list one of a ruleset's own features, such as a crossing."""
        return self.rows_with(*set(self.profile.components.values()).difference(COMPONENTS))

    @cached_property
    def _trends(self) -> _Trends:
        """A reservoir is open to the air, like an end, so turns are sought between reservoirs."""
        tanks = union(self.ends, self.points_with("reservoir"))
        points, trends = [], []
        for start, end in pairwise(tanks.tolist()):
            found = find_turns(self.line.elevation[start : end + 1], self.tolerance)
            points.append(start + found.points)
            trends.append(found.trends)
        turns = np.concatenate(points)
        return _Trends(turns, union(turns, tanks), np.concatenate(trends))

    def trend_of(self, step: Ints) -> Ints:
        return self._trends.trends[part_of(self._trends.bounds, step)]

    @property
    def turns(self) -> Ints:
        """The summits and valleys."""
        return self._trends.turns

    @cached_property
    def summits(self) -> Ints:
        return self.turns[self.trend_of(self.turns) < 0]

    @cached_property
    def valleys(self) -> Ints:
        return self.turns[self.trend_of(self.turns) > 0]

    @cached_property
    def side_reliefs(self) -> tuple[Floats, Floats]:
        """Of each turn: the height to the turn before it, and to that after it. Toward an end, to the extreme there."""
        bounds = self._trends.bounds
        heights = self.line.highest(bounds) - self.line.lowest(bounds)
        after = part_of(bounds, self.turns)
        return heights[after - 1], heights[after]

    @cached_property
    def reliefs(self) -> Floats:
        """Of each turn: the lesser of the heights on its two sides."""
        return np.minimum(*self.side_reliefs)

    @cached_property
    def legs(self) -> Ints:
        """Each runs from a summit, valley or wall to the next."""
        return union(self.walls, self.turns)

    @cached_property
    def feet(self) -> Ints:
        """The low end of each leg."""
        start, end = self.legs[:-1], self.legs[1:]
        trend = self.trend_of(start)
        rises = np.where(trend != 0, trend > 0, self.line.slope(start, end) > 0)
        return np.where(rises, start, end)

    def step_beside(self, sites: Sites, side: Ints | int) -> tuple[Ints, Bools]:
        """The step on one side of each site; and whether water runs away from the site down that step's leg."""
        step = np.where(sites.point >= 0, sites.point - (side == UPSTREAM), sites.step)
        is_on_line = (step >= 0) & (step < self.line.last)
        step = np.clip(step, 0, self.line.last - 1)
        is_walled_off = (sites.side == -side) & np.isin(sites.point, self.walls)
        foot_is_downstream = self.feet[part_of(self.legs, step)] > step
        return step, is_on_line & ~is_walled_off & (foot_is_downstream == (side == DOWNSTREAM))

    @cached_property
    def basins(self) -> Ints:
        """Each is the legs that empty to one low point."""
        return union(self.walls, self.summits)

    @cached_property
    def grades(self) -> Ints:
        """The straight pieces of the simplified profile. Listed valves play no part, so listing one moves no other."""
        return simplify(self.line, union(self.legs, self.dividers), self.grade_tolerance)

    @cached_property
    def grade_slopes(self) -> Floats:
        return self.line.slope(self.grades[:-1], self.grades[1:])

    @cached_property
    def grade_directions(self) -> Ints:
        """A grade that runs against its leg does so by less than the tolerance, and counts as level."""
        directions = self.direction_of(self.grade_slopes)
        return np.where(directions * self.trend_of(self.grades[:-1]) < 0, 0, directions)

    def direction_of(self, slopes: Floats) -> Ints:
        sloping = np.abs(slopes) >= self.level_slope * (1 - 1e-9)
        return np.where(sloping, np.sign(slopes), 0).astype(np.int64)

    @cached_property
    def runs(self) -> Ints:
        """Each is the grades in a row that all rise, all fall or are all level."""
        return union(self.run_ends, self.grades[1:-1][np.diff(self.grade_directions) != 0])

    @cached_property
    def run_ends(self) -> Ints:
        """The points that end a run, whatever the slope on either side."""
        return union(self.ends, self.points_with("pump", "reservoir")) if self.runs_pass_valves else self.sections

    @cached_property
    def dead_ends(self) -> list[DeadEnd]:
        tanks = set(self.points_with("reservoir").tolist())
        rows = [*self.rows_with("check_valve").tolist(), *self.shut_rows.tolist()]
        barriers = {int(self.line.point_of_row[row]): row for row in rows}  # a shut valve overrules a check valve
        found = []
        for point, row in sorted(barriers.items()):
            for side in (UPSTREAM, DOWNSTREAM):
                is_at_tank = point in tanks and self._tank_lies(row, side)
                if not is_at_tank and (dead_end := self._dead_end(row, side)):
                    found.append(dead_end)
        return found

    @cached_property
    def _barriers(self) -> Ints:
        return union(self.sections, self.check_valves)

    def _dead_end(self, row: int, side: int) -> DeadEnd | None:
        """A check valve traps only what would go back through it: water after it, and air that is needed before it."""
        point = int(self.line.point_of_row[row])
        trend, reach = self._opening_trend(point, side, self.sections)
        if trend == side:  # the pipe rises toward the end of the line, so a check valve is a closed end here too
            nearer_trend, reach = self._opening_trend(point, side, self._barriers)
            trend = trend if nearer_trend == trend else 0
        elif self.profile.components[row] == "check_valve":
            trend = 0
        return DeadEnd(row, side, trend < 0, point + side * reach) if trend else None

    def _opening_trend(self, point: int, side: int, bounds: Ints) -> tuple[int, int]:
        """Going away from a point, up to the next of some bounds: as `opening_trend`."""
        at = int(bounds.searchsorted(point, "right") if side == DOWNSTREAM else bounds.searchsorted(point) - 1)
        if not 0 <= at < len(bounds):
            return 0, 0
        low, high = sorted((point, int(bounds[at])))
        return opening_trend(self.line.elevation[low : high + 1][::side], self.tolerance)

    def _tank_lies(self, row: int, side: int) -> bool:
        """Whether, of the rows at one point, a reservoir is the outermost barrier on that side."""
        rows = union(self.shut_rows, self.rows_with("reservoir", "check_valve"))
        here = rows[self.line.point_of_row[rows] == self.line.point_of_row[row]]
        return self.profile.components[int(here[0 if side == UPSTREAM else -1])] == "reservoir"
