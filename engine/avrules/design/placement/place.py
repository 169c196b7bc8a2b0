"""Turn the rules' requests into valves.

Rules are taken in rounds, each of which sees the valves of those before: plain rules, dead ends, rules that keep
`apart` from other valves, and rules that place one `every` so far along a run. Then each rule that spaces by level,
or along the whole line, fills the gaps that are left. The isolation valves stand already: see line_valves.py.
"""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from avrules.core import Bools, Ints, spread
from avrules.design.line.frame import World
from avrules.design.placement.kinds import DRAIN, ISOLATION, simplest
from avrules.design.placement.listed import match_listed, valves_at
from avrules.design.placement.requests import Outcome, Requests, site_requests
from avrules.design.placement.revision import Revision
from avrules.design.placement.separation import Standing, kept_apart
from avrules.design.placement.sides import with_sides
from avrules.design.placement.spacing import Gaps, gaps_of, listed_requests, refuse_too_many, spaced_requests
from avrules.design.placement.valve_set import ValveSet
from avrules.profile import DOWNSTREAM, FORBIDDEN, NUDGE, UPSTREAM, Sites
from avrules.ruleset import contract


@dataclass(frozen=True, eq=False)
class Placement:
    """The listed valves and those that the rules add, with the requests that led to them."""

    valves: ValveSet  # at one site, the air valve comes first
    is_listed: Bools
    requests: Requests
    valve_of_request: Ints  # -1 where it was dropped
    gaps: dict[int, Gaps]  # by the index of each spacing rule
    replaced: Sites = field(default_factory=Sites.none)  # of the valves that an analysis stands in for

    @cached_property
    def air_valves(self) -> ValveSet:
        return self.valves.take(self.valves.group(drains=False))

    @cached_property
    def drains(self) -> ValveSet:
        return self.valves.take(self.valves.group(drains=True))

    @cached_property
    def _requests_by_valve(self) -> tuple[Ints, Ints]:
        """The requests in the order of their valves; and where in that order each valve's begin."""
        order = np.lexsort((self.requests.rule, self.valve_of_request))
        return order, np.searchsorted(self.valve_of_request[order], np.arange(len(self.valves) + 1))

    def requests_of(self, valve: int) -> Ints:
        """The requests that the valve at a position serves, in the order of their rules."""
        order, first = self._requests_by_valve
        return order[first[valve] : first[valve + 1]]

    def revised(self, revision: Revision) -> "Placement":
        """With other valves. The requests for those that are gone are marked as replaced."""
        origins = revision.origins
        is_new = origins < 0
        new_position = np.full(len(self.valves) + 1, -1)  # the extra entry is read for the position -1
        new_position[origins[~is_new]] = np.flatnonzero(~is_new)
        valve_of_request = new_position[self.valve_of_request]
        is_replaced = (self.valve_of_request >= 0) & (valve_of_request < 0)

        # A request that gave way to a neighbour goes with that neighbour.
        gone = self.valves.sites.take(np.flatnonzero(new_position[:-1] < 0))
        is_replaced |= (self.requests.outcome == Outcome.ABSORBED) & np.isin(self.requests.neighbour, gone.chainage)
        requests = replace(self.requests, outcome=np.where(is_replaced, Outcome.REPLACED, self.requests.outcome))
        is_listed = np.append(self.is_listed, False)[origins]
        return Placement(revision.valves, is_listed, requests, valve_of_request, self.gaps, replaced=gone)

    def of(self, entity: str) -> ValveSet:
        """The valves that are the rows of "air_valve" or of "drain"."""
        return self.drains if entity == "drain" else self.air_valves

    def listed_among(self, entity: str) -> Bools:
        return self.is_listed[self.valves.group(drains=entity == "drain")]


def place(world: World, listed: ValveSet) -> Placement:
    plain, at_dead_ends, apart, by_length, by_level, along_line = [], [], [], [], [], []
    for index, rule in enumerate(world.ruleset.placement):
        if rule.kind == ISOLATION:
            continue
        if rule.entity == "line":
            along_line.append(index)
        elif rule.measure == "level":
            by_level.append(index)
        elif rule.every is not None:
            by_length.append(index)
        elif rule.apart:
            apart.append(index)
        elif rule.entity == "dead_end":
            at_dead_ends.append(index)
        else:
            plain.append(index)

    state = _PlacementState(world, listed)
    state.add(state.requests_of(plain))
    state.add(state.unless_dead_end_is_served(state.requests_of(at_dead_ends)))
    requests = state.requests_of(apart)
    for drains in (False, True):
        requests = kept_apart(world, requests, drains, state.standing(drains))
    state.add(requests)
    state.add(state.spacing_requests(by_length))
    for index in (*by_level, *along_line):
        state.add(state.spacing_requests([index]))
    return state.finished()


@dataclass
class _PlacementState:
    """The listed valves, and the requests of the rounds so far."""

    world: World
    listed: ValveSet
    requests: Requests = field(default_factory=Requests.none)
    gaps: dict[int, Gaps] = field(default_factory=dict)

    def add(self, more: Requests) -> None:
        self.requests = Requests.joined([self.requests, more])

    def standing(self, drains: bool) -> Standing:
        """The sites that have a drain, or an air valve, so far."""
        requests, listed = self.requests, self.listed.group(drains)
        placed = np.flatnonzero((requests.outcome == Outcome.PLACED) & (requests.is_drain == drains))
        sites = Sites.joined([self.listed.sites.take(listed), requests.sites.take(placed)])
        duties = np.append(self.listed.duties[listed], requests.duties[placed])
        position_in_listed = np.append(listed, np.full(len(placed), -1))

        _, first_at_site, site = np.unique(sites.key, return_index=True, return_inverse=True)
        together = np.zeros(len(first_at_site), np.int64)
        np.bitwise_or.at(together, site, duties)
        return Standing(sites.take(first_at_site), together, position_in_listed[first_at_site])

    def requests_of(self, rules: list[int]) -> Requests:
        """The requests of some rules with no `every`, each with its side, its listed valve and its outcome."""
        requests = Requests.joined([site_requests(self.world, index) for index in rules])
        requests = with_sides(self.world.shape, requests, self.requests)
        return self._with_outcomes(self._with_listed_valves(requests))

    def _with_listed_valves(self, requests: Requests) -> Requests:
        """Name the listed valve that serves each request. If several share a site, each gets a copy of it."""
        is_served = np.zeros(len(requests), bool)
        served_parts = []
        for drains in (False, True):
            asking, group = np.flatnonzero(requests.is_drain == drains), self.listed.group(drains)
            if not len(asking) or not len(group):
                continue
            sites = self.listed.sites.take(group)
            reach = self.world.inputs.single(contract.MATCH_DISTANCE)
            serving = match_listed(self.world.shape, sites, requests.sites.take(asking), reach).serving
            served, site_key = asking[serving >= 0], sites.key[serving[serving >= 0]]
            is_served[served] = True

            order = np.argsort(sites.key, kind="stable")
            keys = sites.key[order]
            valve, request = spread(np.searchsorted(keys, site_key), np.searchsorted(keys, site_key, "right"))
            served_parts.append(replace(requests.take(served[request]), listed=group[order[valve]]))
        return Requests.joined([requests.take(np.flatnonzero(~is_served)), *served_parts])

    def _with_outcomes(self, requests: Requests) -> Requests:
        shape, sites = self.world.shape, requests.sites
        before_start = (sites.point == 0) & (sites.side == UPSTREAM)
        after_end = (sites.point == shape.line.last) & (sites.side == DOWNSTREAM)
        outcome = np.full(len(requests), Outcome.PLACED.value)
        outcome[np.isin(sites.point, shape.points_with(FORBIDDEN))] = Outcome.FORBIDDEN
        outcome[requests.listed >= 0] = Outcome.SERVED
        outcome[(before_start | after_end) & np.isin(sites.point, shape.dividers)] = Outcome.OUTSIDE
        return replace(requests, outcome=outcome)

    def unless_dead_end_is_served(self, requests: Requests) -> Requests:
        """A valve anywhere between a dead end's extreme and its closed end serves it."""
        line, dead_ends = self.world.shape.line, self.world.shape.dead_ends
        closed_end = np.array([line.along[line.point_of_row[each.row]] + each.side * NUDGE for each in dead_ends])
        outcome, neighbour, listed = requests.outcome.copy(), requests.neighbour.copy(), requests.listed.copy()
        for drains in (False, True):
            unserved = np.flatnonzero((requests.is_drain == drains) & (outcome != Outcome.SERVED))
            standing = self.standing(drains)
            start, end = np.sort([requests.sites.key[unserved], closed_end[requests.row[unserved]]], axis=0)
            first = np.searchsorted(standing.sites.key, start - NUDGE / 2)
            has_valve = first < np.searchsorted(standing.sites.key, end + NUDGE / 2)
            served, valve = unserved[has_valve], first[has_valve]
            listed[served] = standing.listed[valve]
            outcome[served] = np.where(listed[served] >= 0, Outcome.SERVED, Outcome.ABSORBED)
            neighbour[served] = standing.sites.chainage[valve]

        # A listed valve that already serves another rule is asked for nothing more.
        in_use = self.requests.listed[self.requests.outcome == Outcome.SERVED]
        is_shared = (outcome == Outcome.SERVED) & np.isin(listed, in_use)
        outcome[is_shared] = Outcome.ABSORBED
        neighbour[is_shared] = self.listed.sites.chainage[listed[is_shared]]
        return replace(requests, outcome=outcome, neighbour=neighbour, listed=listed)

    def spacing_requests(self, rules: list[int]) -> Requests:
        """A listed valve is credited only if no earlier rule asks for it."""
        placement = self.world.ruleset.placement
        standing = {drains: self.standing(drains) for drains in {placement[index].kind == "drain" for index in rules}}
        for index in rules:
            self.gaps[index] = gaps_of(self.world, placement[index], standing[placement[index].kind == "drain"].sites)
        refuse_too_many(self.world, self.gaps)
        parts = []
        for index in rules:
            listed = standing[placement[index].kind == "drain"].listed
            unasked = np.where(np.isin(listed, self.requests.listed), -1, listed)
            parts.append(spaced_requests(self.world, index, self.gaps[index]))
            parts.append(listed_requests(index, placement[index], self.gaps[index], unasked, self.listed.sites))
        return self._with_outcomes(with_sides(self.world.shape, Requests.joined(parts), self.requests))

    def finished(self) -> Placement:
        """The requests for air valves at one site become one valve that does all their duties; so do drains."""
        requests = self.requests
        placed = np.flatnonzero(requests.outcome == Outcome.PLACED)
        placed = placed[np.lexsort((requests.is_drain[placed], requests.sites.key[placed]))]
        key, is_drain = requests.sites.key[placed], requests.is_drain[placed]
        starts_valve = np.ones(len(placed), bool)
        starts_valve[1:] = (key[1:] != key[:-1]) | (is_drain[1:] != is_drain[:-1])
        new_valve = np.cumsum(starts_valve) - 1
        duties = np.zeros(starts_valve.sum(), np.int64)
        np.bitwise_or.at(duties, new_valve, requests.duties[placed])

        added = valves_at(self.world.shape, requests.sites.take(placed[starts_valve]), simplest(duties))
        added = replace(added, is_closed=added.is_closed & (added.duties == DRAIN))  # a new air valve is never closed
        valves = self.listed.followed_by(added)
        valve_of_request = np.where(requests.outcome == Outcome.SERVED, requests.listed, -1)
        valve_of_request[placed] = len(self.listed) + new_valve

        order = np.lexsort((valves.duties == DRAIN, valves.sites.key))
        has_valve = valve_of_request >= 0
        valve_of_request[has_valve] = np.argsort(order)[valve_of_request[has_valve]]
        return Placement(valves.take(order), order < len(self.listed), requests, valve_of_request, self.gaps)
