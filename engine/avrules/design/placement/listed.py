"""The valves that the profile lists, and which of them serves each site that a rule asks for."""

from typing import NamedTuple

import numpy as np

from avrules.core import Bools, Floats, Ints, range_max, range_min
from avrules.design.placement.kinds import DUTIES
from avrules.design.placement.valve_set import ValveSet
from avrules.profile import DOWNSTREAM, NUDGE, SAME_PLACE, TIE, UPSTREAM, VALVE_KINDS, Shape, Sites


def listed_valves(shape: Shape) -> ValveSet:
    rows = shape.rows_with(*VALVE_KINDS)
    sites = shape.line.at_points(shape.line.point_of_row[rows], _sides(shape, rows), rows)
    duties = np.array([DUTIES[shape.profile.components[row]] for row in rows.tolist()], np.int64)
    return valves_at(shape, sites, duties)


def valves_at(shape: Shape, sites: Sites, duties: Ints) -> ValveSet:
    """Valves with the dn, count and state that the profile gives at their sites."""
    profile, rows = shape.profile, rows_of(shape, sites)

    def stated(name: str) -> Floats:
        if name not in profile.numbers:
            return np.full(len(sites), np.nan)
        return np.where(rows >= 0, profile.numbers[name][rows], np.nan)

    closed_rows = [row for row, state in profile.states.items() if state == "closed"]
    return ValveSet(sites, duties, stated("dn"), stated("count"), np.isin(rows, closed_rows))


def rows_of(shape: Shape, sites: Sites) -> Ints:
    """The row of the profile for each valve: its own, or else a row with no component at its point; or -1."""
    row_at_point = np.where(sites.point >= 0, shape.line.last_row[sites.point], -1)
    bare_row = np.where(np.isin(row_at_point, list(shape.profile.components)), -1, row_at_point)
    return np.where(sites.row >= 0, sites.row, bare_row)


def _sides(shape: Shape, rows: Ints) -> Ints:
    """A valve is upstream of the equipment at its point if its row comes first, and downstream if it comes after.

    Where a point has several pieces of equipment, the end of a section decides, and failing that a check valve.
    """
    line = shape.line
    points = line.point_of_row[rows]
    sides = np.zeros(len(rows), np.int64)
    section_ends = shape.rows_with("pump", "reservoir", "isolation_valve")
    for equipment_rows in (shape.equipment_rows, shape.rows_with("check_valve"), section_ends):
        equipped_points = line.point_of_row[equipment_rows]
        beside = np.isin(points, equipped_points)
        first_row_there = equipment_rows[np.searchsorted(equipped_points, points[beside])]
        sides[beside] = np.sign(rows[beside] - first_row_there)
    at_divider = np.isin(points, shape.dividers)
    sides[at_divider & (points == 0)] = DOWNSTREAM
    sides[at_divider & (points == line.last)] = UPSTREAM
    return sides


def enclosing(shape: Shape, points: Ints, key: Floats) -> tuple[Floats, Floats]:
    """How far along the pipe the nearest of some points lie before and after each key. One at the key is left out."""
    along = np.concatenate(([-np.inf], shape.line.along[points], [np.inf]))
    before = np.searchsorted(along, key - NUDGE / 2) - 1
    after = np.searchsorted(along, key + NUDGE / 2)
    return along[before], along[after]


class Matches(NamedTuple):
    """For each wanted site, a position among the listed valves; -1 for none."""

    serving: Ints
    nearest: Ints  # within reach, whatever its level


def match_listed(shape: Shape, listed: Sites, wanted: Sites, reach: float) -> Matches:
    """A valve serves a site if no divider lies between them, the pipe between them stays within the tolerance of
    the site's level, and the valve is within reach or on a tied point of the same summit or valley.
    """
    serving, nearest = np.full(len(wanted), -1), np.full(len(wanted), -1)
    if not len(listed):
        return Matches(serving, nearest)
    divider_before, divider_after = enclosing(shape, shape.dividers, wanted.key)
    is_turn = np.isin(wanted.point, shape.turns)

    # Only the valves on either hand can serve. The nearer is tried last, so that it wins.
    after = np.searchsorted(listed.key, wanted.key - NUDGE / 2)
    neighbours = np.clip([after - 1, after], 0, len(listed) - 1)
    further_first = np.argsort(-np.abs(listed.key[neighbours] - wanted.key), axis=0, kind="stable")
    for neighbour in np.take_along_axis(neighbours, further_first, axis=0):
        valve = listed.take(neighbour)
        undivided = (divider_before < valve.key) & (valve.key < divider_after)
        in_reach = np.abs(valve.chainage - wanted.chainage) <= reach + SAME_PLACE
        is_tied = is_turn & (np.abs(valve.elevation - wanted.elevation) <= TIE)
        close = np.flatnonzero(undivided & (in_reach | is_tied))
        served = close[_is_level_between(shape, valve.take(close), wanted.take(close))]
        serving[served] = neighbour[served]
        nearest = np.where(undivided & in_reach, neighbour, nearest)
    return Matches(serving, nearest)


def _is_level_between(shape: Shape, valves: Sites, wanted: Sites) -> Bools:
    """Whether the pipe from each valve to its wanted site stays within the tolerance of that site's level."""
    line = shape.line
    first = np.searchsorted(line.along, np.minimum(valves.along, wanted.along))
    stop = np.searchsorted(line.along, np.maximum(valves.along, wanted.along), "right")
    highest = np.maximum(range_max(line.elevation, first, stop), valves.elevation)
    lowest = np.minimum(range_min(line.elevation, first, stop), valves.elevation)
    is_level: Bools = np.maximum(highest - wanted.elevation, wanted.elevation - lowest) <= shape.tolerance + TIE
    return is_level
