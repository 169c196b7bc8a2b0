"""The parts of a line on a map, put end to end in whatever order and direction the file has them."""

import itertools
from collections import deque
from typing import TypeAlias

import numpy as np

from avrules.core import Floats

MEETING = 1.0  # m between the ends of parts that still meet
_SAME_POINT = 0.001  # m
_MOST_SEARCHES = 5_000  # each looks at every part; past this many, the rest keep the file's order

Order: TypeAlias = list[tuple[int, bool]]  # each part's number, and whether it is turned round


def gaps(ends: Floats, order: Order) -> Floats:
    """Metres from each part to the next. `ends` has each part's first and last point, as east and north in metres."""
    steps = [
        ends[b, int(b_turned)] - ends[a, 1 - a_turned] for (a, a_turned), (b, b_turned) in itertools.pairwise(order)
    ]
    lengths: Floats = np.linalg.norm(np.array(steps).reshape(-1, 2), axis=1)
    return lengths


def in_line(ends: Floats) -> Order:
    """The order with the least gaps. The line runs the way that most parts do, or else the way of the first."""
    as_listed = [(number, False) for number in range(len(ends))]
    listed_gaps = gaps(ends, as_listed)
    if (listed_gaps <= _SAME_POINT).all():
        return as_listed
    order = _nearest_first(ends)
    if listed_gaps.sum() <= gaps(ends, order).sum() + _SAME_POINT:
        return as_listed
    if 2 * sum(is_turned for _, is_turned in order) > len(order):
        return [(number, not is_turned) for number, is_turned in reversed(order)]
    return order


def _nearest_first(ends: Floats, longest_gap: float = np.inf) -> Order:
    """From the first part, add the free part that is nearest to either end of the line so far.

    The parts that are left when the nearest is beyond `longest_gap` follow in the file's order.
    """
    free = ends[:, :, 0] + 1j * ends[:, :, 1]
    head, tail = free[0]
    free[0] = np.inf
    order = deque([(0, False)])
    for _ in range(min(len(ends) - 1, _MOST_SEARCHES)):
        starts, stops = free[:, 0], free[:, 1]
        # The ways to add a part. Of equal ones, the first two leave it as it was drawn.
        distances = np.abs(np.array([starts - tail, stops - head, stops - tail, starts - head]))
        way, number = map(int, np.unravel_index(np.argmin(distances), distances.shape))
        if distances[way, number] > longest_gap:
            break
        is_turned = way >= 2
        if way in (0, 2):
            order.append((number, is_turned))
            tail = free[number, 1 - is_turned]
        else:
            order.appendleft((number, is_turned))
            head = free[number, int(is_turned)]
        free[number] = np.inf
    return [*order, *((number, False) for number in np.flatnonzero(np.isfinite(free[:, 0])).tolist())]


def is_one_line(ends: Floats) -> bool:
    """Whether the parts have an order in which each starts where the last ends, and they make no ring."""
    order = _nearest_first(ends, MEETING)
    is_ring = np.linalg.norm(ends[order[0][0], 0] - ends[order[-1][0], 1]) <= MEETING
    is_any_turned = any(is_turned for _, is_turned in order)
    return not (is_ring or is_any_turned) and bool((gaps(ends, order) <= MEETING).all())
