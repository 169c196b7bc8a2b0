"""The valves that the designer listed, and which request each serves."""

from dataclasses import dataclass

import numpy as np

from avrules.core import Bools, Floats, Ints, range_max, range_min
from avrules.design.placement.kinds import DRAIN, DUTIES
from avrules.profile import DOWNSTREAM, NUDGE, SAME_PLACE, TIE, UPSTREAM, VALVE_KINDS, Shape, Sites


@dataclass(frozen=True, eq=False)
class Listed:
    sites: Sites  # in order along the line
    duties: Ints

    def group(self, drains: bool) -> Ints:
        return np.flatnonzero((self.duties == DRAIN) == drains)


def listed_valves(shape: Shape) -> Listed:
    line, rows = shape.line, shape.rows_with(*VALVE_KINDS)
    points = line.point_of_row[rows]
    sides = np.zeros(len(rows), np.int64)
    # A valve's side is by its row: before or after the equipment at its point, of which a divider counts first.
    section_ends = shape.rows_with("pump", "reservoir", "isolation_valve")
    for equipment in (shape.equipment_rows, shape.rows_with("check_valve"), section_ends):
        first = np.full(line.last + 1, len(line.point_of_row))
        np.minimum.at(first, line.point_of_row[equipment], equipment)
        sides = np.where(first[points] < len(line.point_of_row), np.sign(rows - first[points]), sides)
    at_divider = np.isin(points, shape.dividers)
    sides = np.select([at_divider & (points == 0), at_divider & (points == line.last)], [DOWNSTREAM, UPSTREAM], sides)
    duties = np.array([DUTIES[shape.profile.components[row]] for row in rows.tolist()], np.int64)
    return Listed(line.at_points(points, sides, rows), duties)


def between(shape: Shape, bounds: Ints, key: Floats) -> tuple[Floats, Floats]:
    """The positions of the nearest of some points before and after each key, leaving out one that it is on."""
    walls = np.concatenate(([-np.inf], shape.line.along[bounds], [np.inf]))
    return walls[np.searchsorted(walls, key - NUDGE / 2) - 1], walls[np.searchsorted(walls, key + NUDGE / 2)]


def nearest_listed(shape: Shape, listed: Sites, wanted: Sites, reach: float) -> tuple[Ints, Ints]:
    """For each spot: the listed valve that serves it, and the nearest within reach whatever its level; or -1.

    A valve serves a spot on its own side of any divider if the pipe between them stays within the tolerance
    of the spot's level, and it is within reach or is a tied point of the same summit or valley.
    """
    serving, near = np.full((2, len(wanted)), -1)
    if not len(listed):
        return serving, near
    low, high = between(shape, shape.dividers, wanted.key)
    is_turn = np.isin(wanted.point, shape.turns)
    after = np.searchsorted(listed.key, wanted.key - NUDGE / 2)
    options = np.clip([after - 1, after], 0, len(listed) - 1)
    further_first = np.argsort(-np.abs(listed.key[options] - wanted.key), axis=0, kind="stable")
    for option in np.take_along_axis(options, further_first, axis=0):
        same_zone = (low < listed.key[option]) & (listed.key[option] < high)
        in_reach = np.abs(listed.chainage[option] - wanted.chainage) <= reach + SAME_PLACE
        tied = is_turn & (np.abs(listed.elevation[option] - wanted.elevation) <= TIE)
        level: Bools = np.zeros(len(wanted), bool)
        rows = np.flatnonzero(same_zone & (in_reach | tied))
        ends = np.sort([listed.point[option[rows]], wanted.point[rows]], axis=0)
        span, spot = (shape.line.elevation, ends[0], ends[1] + 1), wanted.elevation[rows]
        level[rows] = np.maximum(range_max(*span) - spot, spot - range_min(*span)) <= shape.tolerance + TIE
        serving, near = np.where(level, option, serving), np.where(same_zone & in_reach, option, near)
    return serving, near
