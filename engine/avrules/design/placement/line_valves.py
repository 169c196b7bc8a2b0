"""The isolation valves that rules place. They come first, and become rows of the profile that all else is built on."""

from dataclasses import replace

import numpy as np

from avrules.core import Floats, Ints
from avrules.design.line.frame import World
from avrules.design.line.pieces import pieces_of_rule
from avrules.design.placement.kinds import ISOLATION
from avrules.design.placement.listed import valves_at
from avrules.design.placement.place import Placement
from avrules.design.placement.requests import Outcome, Requests, site_requests
from avrules.design.placement.spacing import (
    Gaps,
    gaps_of,
    listed_requests,
    refuse_too_many,
    sites_between_spacings,
    spaced_requests,
)
from avrules.profile import FORBIDDEN, SAME_PLACE, Profile, Shape, Sites, with_rows_inserted
from avrules.ruleset import Rule, contract


def place_line_valves(world: World) -> Placement:
    """Plain rules come first, then those with `apart`, then those with `every`, from the tightest on."""
    shape, rules = world.shape, world.ruleset.placement
    rows = shape.rows_with(ISOLATION)
    listed = shape.line.at_points(shape.line.point_of_row[rows], 0, rows)
    indices = [index for index, rule in enumerate(rules) if rule.kind == ISOLATION]
    requests = Requests.none()
    gaps: dict[int, Gaps] = {}
    for index in sorted(indices, key=lambda each: _turn(world, rules[each])):
        standing = Sites.joined([listed, _added_sites(requests)])
        if rules[index].every is None:
            more = _with_outcomes(shape, _at_sites(world, index, listed))
            more = _kept_apart(more, standing) if rules[index].apart else more
        else:
            more = _with_outcomes(shape, _spaced(world, index, listed, standing, gaps))
        requests = Requests.joined([requests, more])
    return _finished(shape, listed, requests, gaps)


def _turn(world: World, rule: Rule) -> tuple[int, float]:
    """A rule's round, and its place in it. The valves of a tight spacing serve a wider one, but not the other way."""
    if rule.every is None:
        return (1 if rule.apart else 0), 0
    pieces = pieces_of_rule(rule, world).frame
    spacings = pieces.evaluated(rule.every)[pieces.evaluated(rule.when) == 1]
    return (3 if rule.measure == "level" else 2), float(np.fmin.reduce(spacings, initial=np.inf))


def _spaced(world: World, index: int, listed: Sites, standing: Sites, gaps: dict[int, Gaps]) -> Requests:
    """The requests of a rule with `every`, whose gaps are added to `gaps`. `standing` starts with `listed`."""
    rule = world.ruleset.placement[index]
    closed = Sites.joined([standing, world.shape.line.at_points(world.shape.sections)])
    whole_gaps = gaps_of(world, rule, closed.take(np.unique(closed.along, return_index=True)[1]))
    between = sites_between_spacings(world, rule, whole_gaps)
    cuts = Sites.joined([closed, between])
    order = np.unique(cuts.along, return_index=True)[1]
    gaps[index] = gaps_of(world, rule, cuts.take(order))
    refuse_too_many(world, gaps)

    served = listed_requests(index, rule, gaps[index], np.where(order < len(listed), order, -1), listed)
    at_changes = listed_requests(index, rule, gaps[index], np.maximum(order - len(closed), -1), between)
    at_changes = replace(at_changes, listed=np.full(len(at_changes), -1))
    return Requests.joined([spaced_requests(world, index, gaps[index]), at_changes, served])


def _added_sites(requests: Requests) -> Sites:
    """The sites that get a new valve, each once and in order."""
    placed = requests.sites.take(np.flatnonzero(requests.outcome == Outcome.PLACED))
    placed = placed.take(np.argsort(placed.along, kind="stable"))
    return placed.take(np.flatnonzero(np.diff(placed.along, prepend=-np.inf) > SAME_PLACE))


def _nearest(places: Floats, wanted: Floats) -> Ints:
    """The position of the nearest of some places, which are in order, to each wanted one."""
    return np.searchsorted((places[1:] + places[:-1]) / 2, wanted)


def _at_sites(world: World, index: int, listed: Sites) -> Requests:
    """The requests of a rule with no `every`. A listed valve within `match_distance` serves one."""
    requests = site_requests(world, index)
    requests = replace(requests, sites=world.shape.line.at_points(requests.sites.point))
    if not len(listed) or not len(requests):
        return requests
    nearest = _nearest(listed.along, requests.sites.along)
    away = np.abs(listed.chainage[nearest] - requests.sites.chainage)
    is_served = away <= world.inputs.single(contract.MATCH_DISTANCE) + SAME_PLACE
    return replace(requests, listed=np.where(is_served, nearest, -1))


def _with_outcomes(shape: Shape, requests: Requests) -> Requests:
    is_forbidden = np.isin(requests.sites.point, shape.points_with(FORBIDDEN))
    outcome = np.select([requests.listed >= 0, is_forbidden], [Outcome.SERVED, Outcome.FORBIDDEN], Outcome.PLACED)
    return replace(requests, outcome=outcome)


def _kept_apart(requests: Requests, standing: Sites) -> Requests:
    """Going downstream, drop each request that has another isolation valve within its distance."""
    chainage, outcome, neighbour = requests.sites.chainage, requests.outcome.copy(), requests.neighbour.copy()
    others = np.sort(standing.chainage)
    nearest = others[_nearest(others, chainage)] if len(others) else np.full(len(requests), np.inf)
    last_kept = -np.inf
    for at in np.argsort(chainage, kind="stable").tolist():
        other = nearest[at] if abs(nearest[at] - chainage[at]) < chainage[at] - last_kept else last_kept
        is_near = SAME_PLACE < abs(other - chainage[at]) <= requests.distance[at] + SAME_PLACE
        if is_near and outcome[at] != Outcome.SERVED:
            outcome[at], neighbour[at] = Outcome.ABSORBED, other
        elif outcome[at] == Outcome.PLACED:
            last_kept = chainage[at]
    return replace(requests, outcome=outcome, neighbour=neighbour)


def _finished(shape: Shape, listed: Sites, requests: Requests, gaps: dict[int, Gaps]) -> Placement:
    added = _added_sites(requests)
    valve = np.where(requests.outcome == Outcome.SERVED, requests.listed, -1)
    is_placed = requests.outcome == Outcome.PLACED
    valve[is_placed] = len(listed) + _nearest(added.along, requests.sites.along[is_placed])

    sites = Sites.joined([listed, added])
    order = np.argsort(sites.along, kind="stable")
    valves = valves_at(shape, sites.take(order), np.zeros(len(order), np.int64))
    valve[valve >= 0] = np.argsort(order)[valve[valve >= 0]]
    return Placement(valves, order < len(listed), requests, valve, gaps)


def with_line_valves(shape: Shape, placement: Placement, are_missing: bool) -> tuple[Profile, Ints]:
    """The profile with a row for each new valve; and the row there of every isolation valve.

    A new valve has no state, as most listed ones. A missing one is open, since nothing holds the water there.
    """
    line, profile = shape.line, shape.profile
    added = placement.valves.sites.take(np.flatnonzero(~placement.is_listed))

    # At a point, it follows what is listed there. But a bare row stays the last, and so does the end of the line.
    last_row = line.last_row[np.where(added.point >= 0, added.point, added.step)]
    is_bare = ~np.isin(last_row, list(profile.components))
    goes_before = (added.point >= 0) & (is_bare | (added.point == line.last))
    before = np.where(goes_before, last_row, last_row + 1)
    longer = with_rows_inserted(profile, before, added, ISOLATION, "open" if are_missing else "")
    rows = sorted(row for row, component in longer.components.items() if component == ISOLATION)
    return longer, np.array(rows, np.int64)
