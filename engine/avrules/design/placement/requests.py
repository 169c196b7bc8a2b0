"""The sites at which placement rules ask for a valve."""

from dataclasses import dataclass, fields, replace
from enum import IntEnum

import numpy as np

from avrules.core import Bools, Floats, InputError, Ints, range_min, spread
from avrules.design.line.entities import pipe_bounds
from avrules.design.line.frame import World
from avrules.design.placement.kinds import DRAIN, DUTIES
from avrules.profile import DOWNSTREAM, NUDGE, SIDES, UPSTREAM, Sites, part_of, union
from avrules.ruleset import Rule

SPACING_SLACK = 1e-3  # m: a gap may exceed the spacing by this much, so that rounded input adds no valve
MAX_SPACED = 5_000_000


class Outcome(IntEnum):
    """What became of a request."""

    PLACED = 0
    SERVED = 1  # by a listed valve
    FORBIDDEN = 2
    ABSORBED = 3  # by a neighbour
    OUTSIDE = 4  # on the side of an end that has no pipe


@dataclass(frozen=True, eq=False)
class Requests:
    """Each is one rule asking for one valve at one site."""

    sites: Sites
    rule: Ints  # index in the ruleset's placement
    row: Ints  # of the rule's entity
    duties: Ints
    outcome: Ints
    listed: Ints  # the position of the listed valve that serves it, or -1
    distance: Floats  # `apart` or `every`
    neighbour: Floats  # the chainage of the valve that absorbed it; for spacing, where its gap starts
    gap: Floats  # for spacing, the length that was split

    def __len__(self) -> int:
        return len(self.rule)

    @property
    def is_drain(self) -> Bools:
        drains: Bools = self.duties == DRAIN
        return drains

    @classmethod
    def at(cls, sites: Sites, rule: int, rows: Ints, kind: str) -> "Requests":
        """New requests of one rule, each taken to be placed until something is found against it."""
        size = len(sites)
        return cls(
            sites=sites,
            rule=np.full(size, rule),
            row=rows,
            duties=np.full(size, DUTIES[kind]),
            outcome=np.full(size, Outcome.PLACED.value),
            listed=np.full(size, -1),
            distance=np.full(size, np.nan),
            neighbour=np.full(size, np.nan),
            gap=np.full(size, np.nan),
        )

    @classmethod
    def none(cls) -> "Requests":
        return cls.at(Sites.none(), 0, np.zeros(0, np.int64), "drain")

    @classmethod
    def joined(cls, parts: list["Requests"]) -> "Requests":
        parts = parts or [cls.none()]
        arrays = {name: np.concatenate([getattr(part, name) for part in parts]) for name in _ARRAYS}
        return cls(Sites.joined([part.sites for part in parts]), **arrays)

    def take(self, rows: Ints) -> "Requests":
        return Requests(self.sites.take(rows), **{name: getattr(self, name)[rows] for name in _ARRAYS})


_ARRAYS = [each.name for each in fields(Requests) if each.name != "sites"]
_SIDE_NAMED = {word: side for side, word in SIDES.items()}


def _rows_meeting(world: World, rule: Rule) -> Ints:
    return np.flatnonzero(world.frame(rule.entity).evaluated(rule.when) == 1)


def site_requests(world: World, index: int) -> Requests:
    """The requests of a rule with no `every`: one at each row that meets it, or at the ends of each stretch."""
    rule, shape = world.ruleset.placement[index], world.shape
    frame, rows = world.frame(rule.entity), _rows_meeting(world, rule)
    starts = frame.sites.point[rows]

    def requests_at(points: Ints, sides: Ints | int) -> Requests:
        requests = Requests.at(shape.line.at_points(points, sides), index, rows, rule.kind)
        return replace(requests, distance=frame.evaluated(rule.apart)[rows]) if rule.apart else requests

    if not rule.position:
        return requests_at(starts, _SIDE_NAMED[rule.side] if rule.side else frame.sites.side[rows])

    # At a divider, the valve goes on the side that the stretch is on.
    parts = []
    if rule.position != "end":
        parts.append(requests_at(starts, np.where(np.isin(starts, shape.dividers), DOWNSTREAM, 0)))
    if rule.position != "start":
        ends = np.append(frame.sites.point[1:], shape.line.last)[rows]
        parts.append(requests_at(ends, np.where(np.isin(ends, shape.dividers), UPSTREAM, 0)))
    return Requests.joined(parts)


@dataclass(frozen=True, eq=False)
class Gaps:
    """The pieces into which valves cut the runs that a spacing rule fires on."""

    run: Ints
    start: Floats  # chainages
    end: Floats
    every: Floats
    parts: Ints  # how many equal parts it must be split into
    cut: Ints  # the valve at its start, as an index in `cuts`; -1 at the start of the run


def gaps_of(world: World, rule: Rule, cuts: Sites) -> Gaps:
    """`cuts` are the sites of the valves so far, in order along the line."""
    shape, line, runs = world.shape, world.shape.line, _rows_meeting(world, rule)
    first_point, last_point = shape.runs[runs], shape.runs[runs + 1]
    if rule.across and len(runs):  # runs that touch within one leg count as one
        is_break = (first_point[1:] != last_point[:-1]) | np.isin(first_point[1:], shape.legs)
        starts, ends = np.append(True, is_break), np.append(is_break, True)
        runs, first_point, last_point = runs[starts], first_point[starts], last_point[ends]

    # A run has one gap from its start, and one more from each valve inside it.
    first_inside = np.searchsorted(cuts.along, line.along[first_point] + NUDGE)
    stop_inside = np.searchsorted(cuts.along, line.along[last_point] - NUDGE)
    cut, run = spread(first_inside - 1, stop_inside)
    starts_run, ends_run = cut < first_inside[run], cut + 1 == stop_inside[run]
    cut_chainage = np.append(cuts.chainage, np.nan)
    start = np.where(starts_run, line.chainage[first_point][run], cut_chainage[cut])
    end = np.where(ends_run, line.chainage[last_point][run], cut_chainage[cut + 1])

    every = _least_spacing(world, rule, start, end)
    with np.errstate(all="ignore"):
        parts = np.where(np.isnan(every), 1, np.maximum(np.ceil((end - start - SPACING_SLACK) / every), 1))
    if (every <= 0).any() or not parts.sum() - len(parts) < MAX_SPACED:
        cause = f"placement.{rule.name} has a spacing so small that it asks for over {MAX_SPACED} valves"
        raise InputError(cause, "Check the spacing and its unit.", rule.where)
    return Gaps(runs[run], start, end, every, parts.astype(np.int64), np.where(starts_run, -1, cut))


def _least_spacing(world: World, rule: Rule, start: Floats, end: Floats) -> Floats:
    """The least `every` between each pair of chainages. It may change along a run, with a parameter of the pipe."""
    assert rule.every is not None
    shape, line = world.shape, world.shape.line
    bounds = union(shape.runs, pipe_bounds(world))
    pieces = world.frame("run").moved(part_of(shape.runs, bounds[:-1]), line.at_points(bounds[:-1], DOWNSTREAM))
    first = np.minimum(np.searchsorted(line.chainage[bounds], start, "right") - 1, pieces.size - 1)
    stop = np.maximum(np.searchsorted(line.chainage[bounds], end), first + 1)
    return range_min(pieces.evaluated(rule.every), first, stop)


def spaced_requests(world: World, index: int, gaps: Gaps) -> Requests:
    """The requests that split each gap into its equal parts."""
    number_in_gap, gap = spread(np.ones_like(gaps.parts), gaps.parts)
    length = (gaps.end - gaps.start)[gap]
    sites = world.shape.line.at_chainage(gaps.start[gap] + length * number_in_gap / gaps.parts[gap])
    requests = Requests.at(sites, index, gaps.run[gap], world.ruleset.placement[index].kind)
    return replace(requests, distance=gaps.every[gap], neighbour=gaps.start[gap], gap=length)
