"""The sites at which placement rules ask for a valve."""

from dataclasses import dataclass, fields, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.design.line.frame import World
from avrules.design.line.pieces import pieces_of_rule
from avrules.design.placement.kinds import DRAIN, DUTIES, ISOLATION
from avrules.profile import DOWNSTREAM, SIDES, UPSTREAM, Sites, union
from avrules.ruleset import Rule


class Outcome(IntEnum):
    """What became of a request."""

    PLACED = 0
    SERVED = 1  # by a listed valve
    FORBIDDEN = 2
    ABSORBED = 3  # by a neighbour
    OUTSIDE = 4  # on the side of an end that has no pipe
    REPLACED = 5  # by an analysis, which shows that the line is safe without the valve


@dataclass(frozen=True, eq=False)
class Requests:
    """Each is one rule asking for one valve at one site."""

    sites: Sites
    rule: Ints  # index in the ruleset's placement
    row: Ints  # among the pieces of the rule's entity
    duties: Ints
    outcome: Ints
    listed: Ints  # the position of the listed valve that serves it, or -1
    distance: Floats  # `apart` or `every`
    neighbour: Floats  # the chainage of the valve that absorbed it; for spacing, where its gap starts
    gap: Floats  # for spacing, the length or the difference of level that was split
    gap_end: Floats  # and the chainage at which that ends
    parts: Floats  # and how many equal parts it was split into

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
            duties=np.full(size, 0 if kind == ISOLATION else DUTIES[kind]),
            outcome=np.full(size, Outcome.PLACED.value),
            listed=np.full(size, -1),
            distance=np.full(size, np.nan),
            neighbour=np.full(size, np.nan),
            gap=np.full(size, np.nan),
            gap_end=np.full(size, np.nan),
            parts=np.full(size, np.nan),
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


class Parts(NamedTuple):
    """The stretches on which a rule's condition holds: pieces that follow one another are one part."""

    piece: Ints  # its first
    start: Ints  # points
    end: Ints


def parts_of(world: World, rule: Rule) -> Parts:
    """A part stays within one row of the entity; with `across`, within one leg."""
    shape, pieces = world.shape, pieces_of_rule(rule, world)
    holds = pieces.frame.evaluated(rule.when) == 1
    may_join = pieces.row[1:] == pieces.row[:-1]
    if rule.across:
        passed_valves = np.setdiff1d(shape.sections, union(shape.run_ends, shape.turns))
        may_join |= ~np.isin(pieces.start[1:], np.setdiff1d(shape.legs, passed_valves))
    if rule.every is not None and rule.kind != ISOLATION:  # pipe that has no spacing is a part by itself
        has_spacing = ~np.isnan(pieces.frame.evaluated(rule.every))
        may_join &= has_spacing[1:] == has_spacing[:-1]
    is_joined = holds[1:] & holds[:-1] & may_join
    first = np.flatnonzero(holds & ~np.append(False, is_joined))
    last = np.flatnonzero(holds & ~np.append(is_joined, False))
    return Parts(first, pieces.start[first], np.append(pieces.start[1:], shape.line.last)[last])


def site_requests(world: World, index: int) -> Requests:
    """The requests of a rule with no `every`: one at each row that meets it, or at the ends of each part."""
    rule, shape = world.ruleset.placement[index], world.shape
    frame = pieces_of_rule(rule, world).frame

    def requests_at(rows: Ints, points: Ints, sides: Ints | int) -> Requests:
        requests = Requests.at(shape.line.at_points(points, sides), index, rows, rule.kind)
        return replace(requests, distance=frame.evaluated(rule.apart)[rows]) if rule.apart else requests

    if not rule.position:
        rows = np.flatnonzero(frame.evaluated(rule.when) == 1)
        sides = _SIDE_NAMED[rule.side] if rule.side else frame.sites.side[rows]
        return requests_at(rows, frame.sites.point[rows], sides)

    # At a divider, the valve goes on the side that the stretch is on.
    parts, found = parts_of(world, rule), []
    if rule.position != "end":
        found.append(requests_at(parts.piece, parts.start, DOWNSTREAM * np.isin(parts.start, shape.dividers)))
    if rule.position != "start":
        found.append(requests_at(parts.piece, parts.end, UPSTREAM * np.isin(parts.end, shape.dividers)))
    return Requests.joined(found)
