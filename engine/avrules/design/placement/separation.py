"""Rules with `apart`: a request gives way to a valve nearby on its leg, if that valve can do its work."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from avrules.core import Bools, Ints
from avrules.design.line.frame import World
from avrules.design.placement.listed import enclosing
from avrules.design.placement.requests import Outcome, Requests
from avrules.profile import DOWNSTREAM, NUDGE, SAME_PLACE, UPSTREAM, Sites, part_of
from avrules.ruleset import contract


class Standing(NamedTuple):
    """The sites that have a valve already, each once, in order along the line."""

    sites: Sites
    duties: Ints  # of all the valves at the site together
    listed: Ints  # the position of the first listed valve there; -1 if none is listed


class _Work(NamedTuple):
    """What valves do, or are asked to do, at their sites. Each field is an array, or the value of one valve."""

    key: Any
    chainage: Any
    elevation: Any
    duties: Any
    demand: Any  # the greater `air_demand` of the inclines that fall from it
    fall_upstream: Any  # how steeply the pipe falls from it on that side; 0 where it does not
    fall_downstream: Any
    most_drag: Any  # the vacuum, as a head, that it may be left with if it has no valve of its own

    def take(self, rows: Ints | int) -> "_Work":
        return _Work(*(each[rows] for each in self))


def kept_apart(world: World, requests: Requests, drains: bool, standing: Standing) -> Requests:
    """Going downstream, drop each request for drains, or for air valves, that a neighbour stands in for."""
    is_unserved = np.isin(requests.outcome, [Outcome.PLACED, Outcome.FORBIDDEN])
    rows = np.flatnonzero((requests.is_drain == drains) & is_unserved)
    if not len(rows):
        return requests
    rows = rows[np.argsort(requests.sites.key[rows], kind="stable")]
    wanted = _work_at(world, requests.sites.take(rows), requests.duties[rows])
    reach = requests.distance[rows] + SAME_PLACE
    weighs_work = not drains and world.ruleset.defines(contract.AIR_DEMAND)

    # A summit's valve is on both its legs; one beyond the end of a section is on neither.
    leg_start, leg_end = enclosing(world.shape, world.shape.legs, wanted.key)

    def stands_in(other: _Work, at: Ints | int) -> Bools:
        own = wanted.take(at)
        on_same_leg = (leg_start[at] - NUDGE / 2 < other.key) & (other.key < leg_end[at] + NUDGE / 2)
        is_near: Bools = on_same_leg & (np.abs(other.chainage - own.chainage) <= reach[at])
        return is_near & _does_its_work(other, own) if weighs_work else is_near

    # First they give way to the valves that stand already, unless one is at the very site and takes on the duty.
    neighbour = np.full(len(rows), np.nan)  # the chainage of the valve that each gives way to
    shares_site = np.zeros(len(rows), bool)
    if len(standing.sites):
        existing = _work_at(world, standing.sites, standing.duties)
        after = np.searchsorted(existing.key, wanted.key - NUDGE / 2)
        shares_site = np.append(existing.key, np.inf)[after] < wanted.key + NUDGE / 2
        for nearest in (after, after - 1):
            other = existing.take(np.clip(nearest, 0, len(standing.sites) - 1))
            gives_way = ~shares_site & stands_in(other, np.arange(len(rows)))
            neighbour[gives_way] = other.chainage[gives_way]

    # Then each that is left may give way to the last one that was kept.
    is_placed = (requests.outcome[rows] == Outcome.PLACED).tolist()
    chainage, key = wanted.chainage.tolist(), wanted.key.tolist()
    kept = -1
    for at in np.flatnonzero(~shares_site & np.isnan(neighbour)).tolist():
        is_close = kept >= 0 and key[kept] < key[at] and chainage[at] - chainage[kept] <= reach[at]
        if is_close and stands_in(wanted.take(kept), at):
            neighbour[at] = chainage[kept]
        elif is_placed[at]:
            kept = at

    is_dropped = ~np.isnan(neighbour)
    outcomes, neighbours = requests.outcome.copy(), requests.neighbour.copy()
    outcomes[rows[is_dropped]] = Outcome.ABSORBED
    neighbours[rows[is_dropped]] = neighbour[is_dropped]
    return replace(requests, outcome=outcomes, neighbour=neighbours)


def _does_its_work(other: _Work, own: _Work) -> Bools:
    """The other valve is of a kind that will do, needs as much air, and leaves little vacuum at this site.

    That vacuum, as a head, is what drags the water between them: the height of this site above a lower valve; or,
    below a higher one, the extra fall that the water between would need to keep up with the steeper pipe.
    """
    is_downstream = own.key > other.key
    own_fall = np.where(is_downstream, own.fall_downstream, own.fall_upstream)
    other_fall = np.where(is_downstream, other.fall_downstream, other.fall_upstream)
    lag = np.abs(own.chainage - other.chainage) * (own_fall - other_fall)
    drag = np.maximum(own.elevation - other.elevation, lag)
    has_duties = own.duties & ~other.duties == 0
    does: Bools = has_duties & ~(own.demand > other.demand * (1 + 1e-9)) & ~(drag > own.most_drag)
    return does


def _work_at(world: World, sites: Sites, duties: Ints) -> _Work:
    shape, inclines = world.shape, world.frame("incline")
    demand, fall = inclines.quantity(contract.AIR_DEMAND), inclines.column("fall")
    allowed = inclines.quantity(contract.KNEE_VACUUM_ALLOWED)
    demands, falls, drags = [], [], []
    for side in (UPSTREAM, DOWNSTREAM):
        step, falls_away = shape.step_beside(sites, side)
        incline = part_of(inclines.sites.point, step)
        demands.append(np.where(falls_away, demand[incline], 0))
        falls.append(np.where(falls_away, fall[incline], 0))
        drags.append(allowed[incline])
    greatest_demand, most_drag = np.maximum(*demands), np.fmin(*drags)
    return _Work(sites.key, sites.chainage, sites.elevation, duties, greatest_demand, falls[0], falls[1], most_drag)
