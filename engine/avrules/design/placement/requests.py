"""The spots at which placement rules ask for a valve."""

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
    PLACED = 0
    SERVED = 1  # by a listed valve
    FORBIDDEN = 2
    ABSORBED = 3  # by a neighbour
    OUTSIDE = 4  # on the side of an end that has no pipe


@dataclass(frozen=True, eq=False)
class Requests:
    sites: Sites
    rule: Ints  # index in the ruleset's placement
    row: Ints  # of the rule's entity
    duties: Ints
    outcome: Ints
    listed: Ints  # the listed valve that serves it, or -1
    distance: Floats  # `apart` or `every`
    neighbour: Floats  # the chainage of the valve that absorbed it; for spacing, where its gap starts
    gap: Floats  # for spacing, the length that was split

    def __len__(self) -> int:
        return len(self.rule)

    @property
    def is_drain(self) -> Bools:
        drains: Bools = self.duties == DRAIN
        return drains

    def take(self, rows: Ints) -> "Requests":
        return Requests(self.sites.take(rows), *(getattr(self, each.name)[rows] for each in fields(self)[1:]))


def joined(world: World, parts: list[Requests]) -> Requests:
    none = np.zeros(0, np.int64)
    parts = [asking(world.shape.line.at_points(none), 0, none, "drain"), *parts]
    columns = (np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(Requests)[1:])
    return Requests(Sites.joined([part.sites for part in parts]), *columns)


def asking(sites: Sites, rule: int, rows: Ints, kind: str) -> Requests:
    ints = (np.full(len(sites), each) for each in (DUTIES[kind], Outcome.PLACED.value, -1))
    duties, outcome, listed = ints
    distance, neighbour, gap = np.full((3, len(sites)), np.nan)
    return Requests(sites, np.full(len(sites), rule), rows, duties, outcome, listed, distance, neighbour, gap)


def fired(world: World, rule: Rule) -> Ints:
    return np.flatnonzero(world.frame(rule.entity).evaluated(rule.when) == 1)


def spot_requests(world: World, index: int, rule: Rule) -> Requests:
    """For a rule with no `every`."""
    frame, line, rows = world.frame(rule.entity), world.shape.line, fired(world, rule)
    points, sides = frame.sites.point[rows], frame.sites.side[rows]
    if rule.position:
        ends = np.append(frame.sites.point[1:], line.last)[rows]
        choices = {"start": [(points, DOWNSTREAM)], "end": [(ends, UPSTREAM)]}
        chosen = choices.get(rule.position, choices["start"] + choices["end"])
        points, rows = np.concatenate([at for at, _ in chosen]), np.tile(rows, len(chosen))
        sides = np.concatenate([np.where(np.isin(at, world.shape.dividers), side, 0) for at, side in chosen])
    elif rule.side:
        sides = np.full(len(rows), next(side for side, word in SIDES.items() if word == rule.side))
    requests = asking(line.at_points(points, sides), index, rows, rule.kind)
    return replace(requests, distance=frame.evaluated(rule.apart)[rows]) if rule.apart else requests


@dataclass(frozen=True, eq=False)
class Gaps:
    """The pieces into which valves cut the runs that a spacing rule fires on."""

    run: Ints
    start: Floats  # chainages
    end: Floats
    every: Floats
    parts: Ints
    cut: Ints  # the valve at its start, as an index in `cuts`; -1 at the start of the run


def gaps_of(world: World, rule: Rule, cuts: Sites) -> Gaps:
    """`cuts` are in order along the line."""
    assert rule.every is not None
    shape, line, rows = world.shape, world.shape.line, fired(world, rule)
    first, last = shape.runs[rows], shape.runs[rows + 1]
    if rule.across and len(rows):
        apart = (first[1:] != last[:-1]) | np.isin(first[1:], shape.legs)
        rows, first, last = rows[np.append(True, apart)], first[np.append(True, apart)], last[np.append(apart, True)]
    low = np.searchsorted(cuts.along, line.along[first] + NUDGE)
    high = np.searchsorted(cuts.along, line.along[last] - NUDGE)
    cut, owner = spread(low - 1, high)
    chainage = np.append(cuts.chainage, np.nan)
    opens, closes = cut < low[owner], cut + 1 == high[owner]
    start = np.where(opens, line.chainage[first][owner], chainage[cut])
    end = np.where(closes, line.chainage[last][owner], chainage[cut + 1])
    # The spacing may change along a run with a pipe parameter. The least in each gap holds.
    pieces = union(shape.runs, pipe_bounds(world))
    moved = world.frame("run").moved(part_of(shape.runs, pieces[:-1]), line.at_points(pieces[:-1], DOWNSTREAM))
    from_piece = np.minimum(np.searchsorted(line.chainage[pieces], start, "right") - 1, moved.size - 1)
    to_piece = np.maximum(np.searchsorted(line.chainage[pieces], end), from_piece + 1)
    every = range_min(moved.evaluated(rule.every), from_piece, to_piece)
    with np.errstate(all="ignore"):
        parts = np.where(np.isnan(every), 1, np.maximum(np.ceil((end - start - SPACING_SLACK) / every), 1))
    if (every <= 0).any() or not parts.sum() - len(parts) < MAX_SPACED:
        cause = f"placement.{rule.name} has a spacing so small that it asks for over {MAX_SPACED} valves"
        raise InputError(cause, "Check the spacing and its unit.", rule.where)
    return Gaps(rows[owner], start, end, every, parts.astype(np.int64), np.where(opens, -1, cut))


def spaced_requests(world: World, index: int, rule: Rule, gaps: Gaps) -> Requests:
    number, gap = spread(np.ones_like(gaps.parts), gaps.parts)
    length = (gaps.end - gaps.start)[gap]
    sites = world.shape.line.at_chainage(gaps.start[gap] + length * number / gaps.parts[gap])
    requests = asking(sites, index, gaps.run[gap], rule.kind)
    return replace(requests, distance=gaps.every[gap], neighbour=gaps.start[gap], gap=length)
