"""Rules with `apart`: a request gives way to a valve nearby on its slope, if that valve can do its work."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.design.line.frame import World
from avrules.design.placement.listed import between
from avrules.design.placement.requests import Outcome, Requests
from avrules.profile import NUDGE, SAME_PLACE, Sites, part_of
from avrules.ruleset import contract


class _Work(NamedTuple):
    """What valves do, or are asked to do, at their places. Each field is an array, or the value of one valve."""

    key: Any
    chainage: Any
    elevation: Any
    duties: Any
    demand: Any  # the greater `air_demand` of the inclines that fall from it
    fall_upstream: Any  # how steeply the pipe falls from it on that side; 0 where it does not
    fall_downstream: Any

    def take(self, rows: Ints | int) -> "_Work":
        return _Work(*(each[rows] for each in self))


def kept_apart(world: World, requests: Requests, drains: bool, taken: Sites, taken_duties: Ints) -> Requests:
    """Going downstream, drop each request for drains, or for air valves, that a neighbour stands in for.

    `taken` are the places that have such a valve already, in order along the line.
    """
    is_open = np.isin(requests.outcome, [Outcome.PLACED, Outcome.FORBIDDEN])
    rows = np.flatnonzero((requests.is_drain == drains) & is_open)
    if not len(rows):
        return requests
    rows = rows[np.argsort(requests.sites.key[rows], kind="stable")]
    wanted = _work_at(world, requests.sites.take(rows), requests.duties[rows])
    reach = requests.distance[rows] + SAME_PLACE
    weighs_work = not drains and world.ruleset.defines(contract.AIR_DEMAND) is not None
    most_drag = world.inputs.single(contract.MAX_KNEE_VACUUM) if weighs_work else np.nan

    # A summit's valve is on both its slopes; one beyond the end of a section is on neither.
    slope_start, slope_end = between(world.shape, world.shape.legs, wanted.key)

    def stands_in(other: _Work, at: Ints | int) -> Bools:
        own = wanted.take(at)
        on_slope = (slope_start[at] - NUDGE / 2 < other.key) & (other.key < slope_end[at] + NUDGE / 2)
        is_near: Bools = on_slope & (np.abs(other.chainage - own.chainage) <= reach[at])
        return is_near & _does_its_work(other, own, most_drag) if weighs_work else is_near

    neighbour, shares_spot = np.full(len(rows), np.nan), np.zeros(len(rows), bool)
    if len(taken):
        standing = _work_at(world, taken, taken_duties)
        after = np.searchsorted(taken.key, wanted.key - NUDGE / 2)
        shares_spot = np.append(taken.key, np.inf)[after] < wanted.key + NUDGE / 2
        for nearest in (after, after - 1):
            other = standing.take(np.clip(nearest, 0, len(taken) - 1))
            neighbour = np.where(~shares_spot & stands_in(other, np.arange(len(rows))), other.chainage, neighbour)

    # Those that are left may give way to one another.
    left = np.flatnonzero(~shares_spot & np.isnan(neighbour))
    is_placed, chainage, key = (requests.outcome[rows] == Outcome.PLACED).tolist(), wanted.chainage, wanted.key
    last = None
    for at in left.tolist():
        is_close = last is not None and key[last] < key[at] and chainage[at] - chainage[last] <= reach[at]
        if is_close and last is not None and stands_in(wanted.take(last), at):
            neighbour[at] = chainage[last]
        elif is_placed[at]:
            last = at

    outcomes, neighbours, dropped = requests.outcome.copy(), requests.neighbour.copy(), ~np.isnan(neighbour)
    outcomes[rows[dropped]], neighbours[rows[dropped]] = Outcome.ABSORBED, neighbour[dropped]
    return replace(requests, outcome=outcomes, neighbour=neighbours)


def _does_its_work(other: _Work, own: _Work, most_drag: float) -> Bools:
    """The other valve is of a kind that will do, needs as much air, and leaves little vacuum at this place.

    That vacuum, as a head, is what drags the water between them: the height of this place above a lower valve; or,
    below a higher one, the extra fall that the water between would need to keep up with the steeper pipe.
    """
    is_downstream = own.key > other.key
    own_fall = np.where(is_downstream, own.fall_downstream, own.fall_upstream)
    other_fall = np.where(is_downstream, other.fall_downstream, other.fall_upstream)
    lag = np.abs(own.chainage - other.chainage) * (own_fall - other_fall)
    drag = np.maximum(own.elevation - other.elevation, lag)
    has_duties = own.duties & ~other.duties == 0
    does: Bools = has_duties & ~(own.demand > other.demand * (1 + 1e-9)) & ~(drag > most_drag)
    return does


def _work_at(world: World, sites: Sites, duties: Ints) -> _Work:
    shape, inclines = world.shape, world.frame("incline")
    demand, fall = inclines.quantity(contract.AIR_DEMAND), inclines.column("fall")
    on_point = sites.point >= 0
    demands: list[Floats] = []
    falls: list[Floats] = []
    for is_downstream in (False, True):
        step = np.where(on_point, sites.point - (not is_downstream), sites.step)
        on_line = (step >= 0) & (step < shape.line.last)
        step = np.clip(step, 0, shape.line.last - 1)
        walled_off = (sites.side == (-1 if is_downstream else 1)) & np.isin(sites.point, shape.walls)
        falls_away = on_line & ~walled_off & ((shape.feet[part_of(shape.legs, step)] > step) == is_downstream)
        incline = part_of(inclines.sites.point, step)
        demands.append(np.where(falls_away, demand[incline], 0))
        falls.append(np.where(falls_away, fall[incline], 0))
    return _Work(sites.key, sites.chainage, sites.elevation, duties, np.maximum(*demands), falls[0], falls[1])
