"""What a search needs to know of a design: the rules behind each valve, and the sizes that it could have."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from avrules.catalog import Size
from avrules.core import Floats
from avrules.design.placement.kinds import DRAIN
from avrules.design.placement.requests import Outcome
from avrules.design.placement.revision import Revision
from avrules.design.result.result import Result
from avrules.design.sizing.duty import SLACK
from avrules.ruleset import Rule


@dataclass(frozen=True)
class Offer:
    """One size that an air valve could have."""

    dn: float
    count: int
    size: Size | None  # None where the catalogue does not rate it

    @property
    def area(self) -> float:
        """A figure that grows with its bore, by which offers are compared."""
        return self.dn**2 * self.count


class Request(NamedTuple):
    """A rule that asks for a valve at a chainage."""

    rule: Rule
    chainage: float


def requests_served(result: Result) -> list[list[Request]]:
    """For each valve, the requests that it answers, with those that got no valve of their own because it is near.

    It also serves a spacing rule that may not be replaced, if that rule counts its gaps from it.
    """
    placement = result.model.placement
    requests, valves = placement.requests, placement.valves
    is_absorbed = requests.outcome == Outcome.ABSORBED
    found = []
    for at, valve in enumerate(result.valves):
        is_alike = requests.is_drain == (valve.entity == "drain")
        gave_way = np.flatnonzero(is_absorbed & is_alike & (requests.neighbour == valves.sites.chainage[at]))
        rows = np.append(placement.requests_of(at), gave_way)
        rules = [result.ruleset.placement[index] for index in requests.rule[rows].tolist()]
        found.append(list(map(Request, rules, requests.sites.chainage[rows].tolist())))
    for index, gaps in placement.gaps.items():
        rule = result.ruleset.placement[index]
        is_cut = np.isin(valves.sites.key, gaps.start.key[gaps.cut >= 0]) & (not rule.replaceable)
        for at in np.flatnonzero(is_cut & ((valves.duties == DRAIN) == (rule.kind == "drain"))).tolist():
            found[at].append(Request(rule, float(valves.sites.chainage[at])))
    return found


def areas_asked(result: Result, revision: Revision) -> Floats:
    """For each air valve of a revision, the `Offer.area` that the sizing cases ask for, if its own is too small.

    It is 0 where its own will do. A valve may have more pipe to protect once its neighbour has gone.
    """
    selection = result.model.revised(revision).selection
    needed = selection.of_size(selection.free, [size.dn for size in selection.sizes]) ** 2 * selection.free.count
    is_unrated = selection.installed.size < 0
    is_too_small = (selection.installed.load > 1 + SLACK) | (is_unrated & (needed > selection.dn**2 * selection.count))
    return np.where(is_too_small, np.nan_to_num(needed, nan=math.inf), 0)


def larger_offers(result: Result, largest_dn: Floats, most_in_parallel: int) -> list[list[Offer]]:
    """For each air valve, its own size and then each larger one. Only the largest is offered in parallel."""
    selection = result.model.selection
    valves = [valve for valve in result.valves if valve.entity == "air_valve"]
    offers = [[Offer(valve.dn or 0, valve.count, valve.size)] for valve in valves]
    own_dn = np.array([valve.dn for valve in valves], float)
    for dn in sorted({size.dn for size in selection.sizes}):
        can_grow = selection.is_large & (own_dn < dn) & (dn <= largest_dn)
        choice = selection.of_diameter(can_grow, dn)
        for row in np.flatnonzero(choice.size >= 0).tolist():
            size = selection.sizes[choice.size[row]]
            if not any(is_rejected[row] for is_rejected in selection.duty.objections(size).values()):
                offers[row].append(Offer(dn, valves[row].count, size))
    for row in np.flatnonzero(selection.is_large).tolist():
        if (largest := offers[row][-1]).size:
            offers[row] += [replace(largest, count=count) for count in range(largest.count + 1, most_in_parallel + 1)]
    return offers
