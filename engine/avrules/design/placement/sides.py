"""Which side of a pump, tank or line valve a requested valve goes on."""

from dataclasses import replace

import numpy as np

from avrules.core import Bools
from avrules.design.placement.requests import Requests
from avrules.profile import DOWNSTREAM, UPSTREAM, Shape, part_of, union


def with_sides(shape: Shape, requests: Requests, earlier: Requests) -> Requests:
    """Give a side to each request that has none and needs one. A request that needs both sides becomes two.

    It joins any valve that is asked for on a side of its point. At the end of a section, an air valve goes on each
    side from which the pipe falls away, and a drain on each side from which it climbs.
    """
    line, point = shape.line, requests.sites.point
    has_no_side = (requests.sites.side == 0) & (point >= 0)
    section_ends = union(shape.points_with("reservoir"), line.point_of_row[shape.shut_rows])
    ends_section = np.isin(point, section_ends)
    all_requests = Requests.joined([earlier, requests])

    goes: dict[int, Bools] = {}
    for side, end_of_line in ((UPSTREAM, 0), (DOWNSTREAM, line.last)):
        step = np.clip(point - (side == UPSTREAM), 0, line.last - 1)
        climb_away = shape.grade_directions[part_of(shape.grades, step)] * side
        is_needed = ends_section & np.where(requests.is_drain, climb_away > 0, climb_away < 0)
        has_no_pipe = ends_section & (point == end_of_line)
        goes[side] = has_no_side & (_is_asked_on(side, requests, all_requests) | is_needed) & ~has_no_pipe

    # The two sides of a reducing valve differ in pressure, so one must be chosen. Water and air pass a check valve
    # only forward, so a drain after it, or an air valve before it, serves both sides.
    at_reducer = np.isin(point, shape.points_with("pressure_reducing_valve"))
    at_check_valve = np.isin(point, shape.check_valves) & ~ends_section
    is_undecided = has_no_side & (ends_section | at_reducer | at_check_valve) & ~goes[UPSTREAM] & ~goes[DOWNSTREAM]
    prefers_upstream = (point == line.last) | (at_check_valve & ~requests.is_drain & (point > 0))
    goes[UPSTREAM] |= is_undecided & prefers_upstream
    goes[DOWNSTREAM] |= is_undecided & ~prefers_upstream

    parts = [requests.take(np.flatnonzero(~goes[UPSTREAM] & ~goes[DOWNSTREAM]))]
    for side, chosen in goes.items():
        part = requests.take(np.flatnonzero(chosen))
        parts.append(replace(part, sites=line.at_points(part.sites.point, side)))
    return Requests.joined(parts)


def _is_asked_on(side: int, requests: Requests, others: Requests) -> Bools:
    """Whether one of `others` asks for the same sort of valve, drain or air valve, on this side of each point."""
    on_side = others.sites.side == side
    has_drain = np.isin(requests.sites.point, others.sites.point[on_side & others.is_drain])
    has_air_valve = np.isin(requests.sites.point, others.sites.point[on_side & ~others.is_drain])
    return np.where(requests.is_drain, has_drain, has_air_valve)
