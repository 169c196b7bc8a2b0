"""What air valves can do about a shortfall: be larger, be more, or close more gently."""

import math
from collections.abc import Sequence

import numpy as np

from avrules.design import DUTIES, INFLOW, NON_SLAM, OUTFLOW, Offer, Result, Revision, Scheduled, areas_asked
from avrules.profile import FORBIDDEN, Sites
from avrules.proof.optimise.judge import Attempt, Judge
from avrules.proof.optimise.shortfall import Shortfall
from avrules.proof.optimise.terms import Terms
from avrules.ruleset import contract

_BESIDE = 1.0  # m: a valve this near to a place stands at it
_SPARE = 1.1  # enlarging a valve can only take away its own loss, which must be this much above the excess


def remedied(judge: Judge, attempt: Attempt) -> Revision | None:
    """The design with one step taken against each shortfall; None if there is no step to take."""
    result, revision = attempt.result, attempt.revision
    offers = judge.terms.offers(result)
    position_of = {valve.id: at for at, valve in enumerate(result.valves)}
    new_sites: dict[float, Sites] = {}
    for shortfall in attempt.shortfalls:
        if shortfall.is_vacuum:
            if valve := inlet_to_enlarge(result, shortfall, judge.terms, offers):
                revision = _enlarged(revision, position_of[valve.id], offers[valve.row])
            elif vent := _vent_at(result, shortfall):
                revision = revision.with_kind(position_of[vent.id], "combination")
            elif site := _free_site(result, shortfall):
                new_sites[float(site.along[0])] = site
        elif valve := _governing(result, shortfall):
            if shortfall.scenario and _can_be_non_slam(result, valve):
                revision = revision.with_kind(position_of[valve.id], "non_slam")
            elif not shortfall.margin:
                revision = _enlarged(revision, position_of[valve.id], offers[valve.row])
    for site in new_sites.values():
        revision = revision.adding(site, "air_vacuum")
    if new_sites:
        revision = _of_kinds_asked(judge, revision)
    return None if revision is attempt.revision else sized_by_code(judge, revision)


def _of_kinds_asked(judge: Judge, revision: Revision) -> Revision:
    """An audit takes an added valve to serve a spot nearby that has none, so it must also vent if that spot asks."""
    findings = judge.code.with_valves(revision.valves).findings
    wrong = [each.chainage for each in findings if each.rule == "wrong-kind" and each.chainage is not None]
    is_added = (revision.origins < 0) & (revision.valves.duties == DUTIES["air_vacuum"])
    for position in np.flatnonzero(is_added & np.isin(revision.valves.sites.chainage, wrong)).tolist():
        revision = revision.with_kind(position, "combination")
    return revision


def inlet_to_enlarge(
    result: Result, shortfall: Shortfall, terms: Terms, offers: Sequence[Sequence[Offer]]
) -> Scheduled | None:
    """Of the inlets on either side of a vacuum, one that loses enough for a larger size to cure it."""
    margin, run, line = shortfall.margin, shortfall.run, result.shape.line
    if not (margin and run and shortfall.is_vacuum):
        return None
    inlets = [each for each in _inlets(result) if each.id != run.trial.stuck]
    after = int(np.searchsorted([each.chainage for each in inlets], margin.chainage))
    can_grow = [each for each in inlets[max(after - 1, 0) : after + 1] if len(offers[each.row]) > 1]

    def vacuum_at(valve: Scheduled) -> float:
        along = line.at_chainage(np.array([valve.chainage])).along
        return -float(np.interp(along, run.pressures.along, run.pressures.lowest, left=0, right=0)[0])

    excess = margin.reached - (1 - terms.vacuum_margin) * margin.allowed
    valve = max(can_grow, key=vacuum_at, default=None)
    return valve if valve and vacuum_at(valve) > _SPARE * excess else None


def sized_by_code(judge: Judge, revision: Revision) -> Revision:
    """With a stated size for each air valve, and none too small for the ruleset's sizing cases.

    A new non-slam valve has a size with that stage. If the ruleset sizes no added valve, it is as large as any.
    """
    result, is_new = judge.code.revised(revision), np.isnan(revision.valves.dn)
    revision = Revision(result.revision.valves, revision.origins)
    offers, asked = judge.terms.offers(result), areas_asked(judge.code, revision)
    air_valves = [(at, valve) for at, valve in enumerate(result.valves) if valve.entity == "air_valve"]
    largest = max((valve.dn or 0 for _, valve in air_valves), default=0)
    for at, valve in air_valves:
        adequate = [offer for offer in offers[valve.row] if offer.area >= asked[valve.row]]
        if is_new[at] and DUTIES[valve.kind] & NON_SLAM:
            adequate = [offer for offer in adequate if offer.size and offer.size.switch_pressure is not None]
        if valve.dn is None and revision.origins[at] < 0 and largest:
            revision = revision.resized(at, largest, 1)
        elif valve.dn and adequate:
            revision = revision.resized(at, adequate[0].dn, adequate[0].count)
    return revision


def has_non_slam_stage(result: Result) -> bool:
    """Whether any size of the catalogues can be simulated as a non-slam valve."""
    sizes = [size for catalog in result.offered_catalogs for size in catalog.sizes]
    return any(size.switch_pressure is not None and "non_slam" in size.kinds for size in sizes)


def _can_be_non_slam(result: Result, valve: Scheduled) -> bool:
    duties = DUTIES[valve.kind]
    return bool(duties & OUTFLOW) and not duties & NON_SLAM and has_non_slam_stage(result)


def _enlarged(revision: Revision, position: int, offers: Sequence[Offer]) -> Revision:
    """One that has just changed its kind has no size, and is left to be given one."""
    if len(offers) < 2 or math.isnan(revision.valves.dn[position]):
        return revision
    return revision.resized(position, offers[1].dn, offers[1].count)


def _working(result: Result) -> list[Scheduled]:
    return [each for each in result.valves if each.entity == "air_valve" and not each.is_closed]


def _inlets(result: Result) -> list[Scheduled]:
    return [each for each in _working(result) if DUTIES[each.kind] & INFLOW]


def _governing(result: Result, shortfall: Shortfall) -> Scheduled | None:
    return next((each for each in _working(result) if each.id == shortfall.valve), None)


def _vent_at(result: Result, shortfall: Shortfall) -> Scheduled | None:
    """An air valve at the vacuum that lets no air in."""
    here = [each for each in _working(result) if abs(each.chainage - (shortfall.chainage or 0)) <= _BESIDE]
    return here[0] if here and not any(DUTIES[each.kind] & INFLOW for each in here) else None


def _free_site(result: Result, shortfall: Shortfall) -> Sites | None:
    """The site for one more inlet: at the worst of the vacuum, or else at the nearest point or `match_distance` off.

    Beside equipment it is on the side of the vacuum. A stuck valve gets a second one in its chamber.
    """
    assert shortfall.margin and shortfall.extent and shortfall.run
    shape, line, (start, end) = result.shape, result.shape.line, shortfall.extent
    worst, pressures = shortfall.margin.chainage, shortfall.run.pressures
    points = np.flatnonzero((start <= line.chainage) & (line.chainage <= end))
    on_points = line.at_points(np.repeat(points, 2), np.tile([-1, 1], len(points)))
    is_beside_equipment = np.isin(on_points.point, line.point_of_row[shape.equipment_rows])
    has_pipe = (on_points.key > 0) & (on_points.key < line.along[-1])
    reach = result.line_view.parameter(contract.MATCH_DISTANCE)
    between = line.at_chainage(np.clip([worst, worst - reach, worst + reach], *line.chainage[[0, -1]]))
    sites = Sites.joined(
        [
            between.take(np.flatnonzero(between.point < 0)),
            line.at_points(np.setdiff1d(points, line.point_of_row[shape.equipment_rows])),
            on_points.take(np.flatnonzero(is_beside_equipment & has_pipe)),
        ]
    )
    is_free = ~np.isin(sites.point, shape.points_with(FORBIDDEN))
    for inlet in _inlets(result):
        is_free &= (np.abs(sites.chainage - inlet.chainage) > _BESIDE) | (inlet.id == shortfall.run.trial.stuck)
    if not is_free.any():
        return None
    pressure = np.interp(sites.key, pressures.along, pressures.lowest)
    distance = np.where(is_free, np.abs(sites.chainage - worst).round(3), np.inf)
    return sites.take(np.lexsort((pressure, distance))[:1])
