"""Turn the rules' requests into valves.

Rules are taken in four rounds, each of which sees the valves of those before: plain rules, dead ends, rules
that keep `apart` from other valves, and rules that place one `every` so far.
"""

from dataclasses import dataclass, replace

import numpy as np

from avrules.core import Bools, Ints, spread
from avrules.design.line.frame import World
from avrules.design.placement.kinds import DRAIN, simplest
from avrules.design.placement.listed import Listed, listed_valves, nearest_listed
from avrules.design.placement.requests import (
    Gaps,
    Outcome,
    Requests,
    asking,
    gaps_of,
    joined,
    spaced_requests,
    spot_requests,
)
from avrules.design.placement.separation import kept_apart
from avrules.profile import DOWNSTREAM, FORBIDDEN, NUDGE, UPSTREAM, Sites, part_of
from avrules.ruleset import Rule, contract


@dataclass(frozen=True, eq=False)
class Placement:
    """All valves in order along the line; at one spot, the air valve first. A listed one has its `sites.row`."""

    sites: Sites
    duties: Ints
    requests: Requests
    valve_of_request: Ints  # -1 where it was dropped
    gaps: dict[int, Gaps]  # by spacing rule

    def group(self, drains: bool) -> Ints:
        return np.flatnonzero((self.duties == DRAIN) == drains)


def place(world: World) -> Placement:
    book = _Book(world, listed_valves(world.shape), joined(world, []))
    rules = list(enumerate(world.ruleset.placement))

    def spots(chosen: list[tuple[int, Rule]]) -> Requests:
        requests = _with_sides(book, joined(world, [spot_requests(world, *each) for each in chosen]))
        return _screened(book, _matched(book, requests))

    spot_rules = [(at, rule) for at, rule in rules if rule.every is None]
    book.add(spots([(at, rule) for at, rule in spot_rules if not rule.apart and rule.entity != "dead_end"]))
    book.add(
        _unless_served(
            book, spots([(at, rule) for at, rule in spot_rules if not rule.apart and rule.entity == "dead_end"])
        )
    )
    separated = spots([(at, rule) for at, rule in spot_rules if rule.apart])
    for drains in (False, True):
        separated = kept_apart(world, separated, drains, book.taken(drains), book.duties_taken(drains))
    book.add(separated)
    gaps, spaced = {}, []
    for at, rule in rules:
        if rule.every is not None:
            cuts = book.taken(rule.kind == "drain")
            gaps[at] = gaps_of(world, rule, cuts)
            spaced += [spaced_requests(world, at, rule, gaps[at]), _closing_gaps(book, at, rule, gaps[at], cuts)]
    book.add(_screened(book, _with_sides(book, joined(world, spaced))))
    return _valves(book, gaps)


@dataclass
class _Book:
    world: World
    listed: Listed
    requests: Requests

    def add(self, more: Requests) -> None:
        self.requests = joined(self.world, [self.requests, more])

    def taken(self, drains: bool) -> Sites:
        """Where the drains, or the air valves, stand so far: each spot once, in order."""
        sites = self._standing(drains)[0]
        return sites.take(np.unique(sites.key, return_index=True)[1])

    def duties_taken(self, drains: bool) -> Ints:
        """What the valves at each of those spots do together."""
        sites, duties = self._standing(drains)
        keys, spot = np.unique(sites.key, return_inverse=True)
        together = np.zeros(len(keys), np.int64)
        np.bitwise_or.at(together, spot, duties)
        return together

    def _standing(self, drains: bool) -> tuple[Sites, Ints]:
        listed = self.listed.group(drains)
        placed = np.flatnonzero((self.requests.outcome == Outcome.PLACED) & (self.requests.is_drain == drains))
        sites = Sites.joined([self.listed.sites.take(listed), self.requests.sites.take(placed)])
        return sites, np.concatenate((self.listed.duties[listed], self.requests.duties[placed]))


def _with_sides(book: _Book, requests: Requests) -> Requests:
    """A request for a point joins the valves asked for on its sides. At the end of a section it must take a side."""
    shape, line, sites = book.world.shape, book.world.shape.line, requests.sites
    known = joined(book.world, [book.requests, requests])
    spot, known_spot = sites.point * 2 + requests.is_drain, known.sites.point * 2 + known.is_drain
    free = (sites.side == 0) & (sites.point >= 0)
    walled = np.isin(sites.point, shape.points_with("reservoir")) | np.isin(
        sites.point, line.point_of_row[shape.shut_rows]
    )
    wants: dict[int, Bools] = {}
    for side, end in ((UPSTREAM, 0), (DOWNSTREAM, line.last)):
        grade = part_of(shape.grades, np.clip(sites.point - (side == UPSTREAM), 0, line.last - 1))
        climbs_away = shape.grade_directions[grade] * side
        needs = np.where(requests.is_drain, climbs_away > 0, climbs_away < 0)
        asked = np.isin(spot, known_spot[known.sites.side == side])
        wants[side] = free & (asked | (walled & needs)) & ~(walled & (sites.point == end))
    reducing = np.isin(sites.point, shape.points_with("pressure_reducing_valve"))  # its sides differ in pressure
    # Water and air pass a check valve only forward, so a drain after it, or an air valve before it, serves both sides.
    checked = np.isin(sites.point, shape.check_valves) & ~walled
    undecided = free & (walled | reducing | checked) & ~wants[UPSTREAM] & ~wants[DOWNSTREAM]
    goes_upstream = (sites.point == line.last) | (checked & ~requests.is_drain & (sites.point > 0))
    wants[UPSTREAM] |= undecided & goes_upstream
    wants[DOWNSTREAM] |= undecided & ~goes_upstream
    parts = [requests.take(np.flatnonzero(~wants[UPSTREAM] & ~wants[DOWNSTREAM]))]
    for side, rows in wants.items():
        part = requests.take(np.flatnonzero(rows))
        parts.append(replace(part, sites=line.at_points(part.sites.point, side)))
    return joined(book.world, parts)


def _matched(book: _Book, requests: Requests) -> Requests:
    listed = requests.listed.copy()
    for drains in (False, True):
        rows, valves = np.flatnonzero(requests.is_drain == drains), book.listed.group(drains)
        if len(rows) and len(valves):
            reach = book.world.inputs.single(contract.MATCH_DISTANCE)
            offered = book.listed.sites.take(valves)
            found = nearest_listed(book.world.shape, offered, requests.sites.take(rows), reach)[0]
            listed[rows] = np.where(found >= 0, valves[found], -1)
    # The valves that are listed at one spot serve together, so each is credited.
    spot = np.unique(book.listed.sites.key, return_inverse=True)[1] * 2 + (book.listed.duties == DRAIN)
    order, served = np.argsort(spot, kind="stable"), np.flatnonzero(listed >= 0)
    member, owner = spread(*(np.searchsorted(spot[order], spot[listed[served]], side) for side in ("left", "right")))
    parts = [requests.take(np.flatnonzero(listed < 0)), replace(requests.take(served[owner]), listed=order[member])]
    return joined(book.world, parts)


def _screened(book: _Book, requests: Requests) -> Requests:
    shape, sites = book.world.shape, requests.sites
    beyond = ((sites.point == 0) & (sites.side == UPSTREAM)) | (
        (sites.point == shape.line.last) & (sites.side == DOWNSTREAM)
    )
    outcome = np.select(
        [
            beyond & np.isin(sites.point, shape.dividers),
            requests.listed >= 0,
            np.isin(sites.point, shape.points_with(FORBIDDEN)),
        ],
        [Outcome.OUTSIDE, Outcome.SERVED, Outcome.FORBIDDEN],
        Outcome.PLACED,
    )
    return replace(requests, outcome=outcome)


def _unless_served(book: _Book, requests: Requests) -> Requests:
    """A valve anywhere between a dead end's extreme and its closed end serves it."""
    shape = book.world.shape
    closed_end = np.array(
        [shape.line.along[shape.line.point_of_row[each.row]] + each.side * NUDGE for each in shape.dead_ends]
    )
    outcome, neighbour, listed = requests.outcome.copy(), requests.neighbour.copy(), requests.listed.copy()
    for drains in (False, True):
        rows = np.flatnonzero((requests.is_drain == drains) & (outcome != Outcome.SERVED))
        taken = book.taken(drains)
        low, high = np.sort([requests.sites.key[rows], closed_end[requests.row[rows]]], axis=0)
        first = np.searchsorted(taken.key, low - NUDGE / 2)
        served = first < np.searchsorted(taken.key, high + NUDGE / 2)
        rows, first = rows[served], first[served]
        outcome[rows], neighbour[rows] = Outcome.ABSORBED, taken.chainage[first]
        by_listed = taken.row[first] >= 0
        outcome[rows[by_listed]] = Outcome.SERVED
        listed[rows[by_listed]] = np.searchsorted(book.listed.sites.row, taken.row[first[by_listed]])
    # Where another rule has the spot, the dead end is served and asks for nothing more.
    others = book.requests.listed[book.requests.outcome == Outcome.SERVED]
    shared = (outcome == Outcome.SERVED) & np.isin(listed, others)
    outcome[shared], neighbour[shared] = Outcome.ABSORBED, book.listed.sites.chainage[listed[shared]]
    return replace(requests, outcome=outcome, neighbour=neighbour, listed=listed)


def _closing_gaps(book: _Book, index: int, rule: Rule, gaps: Gaps, cuts: Sites) -> Requests:
    """A listed valve that no other rule asks for serves a spacing rule, if the gap would be too long without it."""
    second = np.flatnonzero(gaps.cut >= 0)
    second = second[cuts.row[gaps.cut[second]] >= 0]
    valve = np.searchsorted(book.listed.sites.row, cuts.row[gaps.cut[second]])
    length, every = (gaps.end[second] - gaps.start[second - 1], np.minimum(gaps.every[second], gaps.every[second - 1]))
    needed = (length > every) & ~np.isin(valve, book.requests.listed)
    requests = asking(book.listed.sites.take(valve), index, gaps.run[second], rule.kind)
    requests = replace(requests, listed=valve, distance=every, neighbour=gaps.start[second - 1], gap=length)
    return requests.take(np.flatnonzero(needed))


def _valves(book: _Book, gaps: dict[int, Gaps]) -> Placement:
    requests, listed = book.requests, book.listed
    placed = np.flatnonzero(requests.outcome == Outcome.PLACED)
    placed = placed[np.lexsort((requests.is_drain[placed], requests.sites.key[placed]))]
    key, is_drain = requests.sites.key[placed], requests.is_drain[placed]
    opens = np.append(True, (key[1:] != key[:-1]) | (is_drain[1:] != is_drain[:-1]))[: len(placed)]
    new = np.cumsum(opens) - 1
    duties = np.zeros(opens.sum(), np.int64)
    np.bitwise_or.at(duties, new, requests.duties[placed])
    sites = Sites.joined([listed.sites, requests.sites.take(placed[opens])])
    duties = np.concatenate((listed.duties, simplest(duties)))
    order = np.lexsort((duties == DRAIN, sites.key))
    valve = np.where(requests.outcome == Outcome.SERVED, requests.listed, -1)
    valve[placed] = len(listed.duties) + new
    return Placement(sites.take(order), duties[order], requests, np.append(np.argsort(order), -1)[valve], gaps)
