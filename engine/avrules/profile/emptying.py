"""Which outlet takes the water of each part of a line, when its outlets are opened one after another.

Air is taken to enter at every summit, so nothing is siphoned. The water at a site leaves by the first outlet
that it can reach without rising above its own level, and without running back through a check valve.
"""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.profile.line import DOWNSTREAM, UPSTREAM, Sites
from avrules.profile.shape import Shape, union


@dataclass(frozen=True, eq=False)
class Pieces:
    """The line cut into straight pieces, each of which is emptied by one outlet or by none."""

    bounds: Floats  # lengths of pipe from the start of the line
    step: Ints  # the step that each lies on
    outlet: Ints  # its place in the order of opening; the number of outlets where the water stays


@dataclass(frozen=True, eq=False)
class _Nodes:
    """The outlets, barriers, summits, valleys and ends of level runs, in the order in which a sweep meets them."""

    along: Floats
    level: Floats
    outlet: Ints
    is_barrier: Bools


def pieces_of(shape: Shape, outlets: Sites) -> Pieces:
    """`outlets` are in their order of opening."""
    line = shape.line
    no_outlet = len(outlets)  # it comes after them all in the order of opening
    bends = union(shape.turns, union(shape.runs, shape.sections)[1:-1])
    points = np.concatenate((shape.sections, shape.points_with("check_valve"), bends))
    position = np.arange(len(points) + no_outlet)  # the nodes are these points, and then the outlets
    ends_section = position < len(shape.sections)
    stops_backflow = position < len(points) - len(bends)

    along = np.concatenate((line.along[points], outlets.along))
    side = np.concatenate((np.zeros(len(points)), _sides(shape, outlets)))
    order = np.lexsort((side, along))
    along = along[order]
    level = _levelled(np.interp(along, line.along, line.elevation), shape.tolerance)
    outlet = np.concatenate((np.full(len(points), no_outlet), np.arange(no_outlet)))[order]

    # The second sweep is the first on the mirrored line, where a check valve lets the water by.
    nodes = _Nodes(along, level, outlet, stops_backflow[order])
    mirrored = _Nodes(-along[::-1], level[::-1], outlet[::-1], ends_section[order][::-1])
    back_cuts, back_outlets = _running_back(nodes, line.along, line.elevation, no_outlet)
    on_cuts, on_outlets = _running_back(mirrored, -line.along[::-1], line.elevation[::-1], no_outlet)

    # The pieces are the steps, split at each cut that falls between two points.
    cuts = np.sort(np.append(back_cuts, -on_cuts))
    next_point = np.searchsorted(line.along, cuts).clip(max=line.last)
    is_between = (line.along[next_point] > cuts) & np.append(True, np.diff(cuts) > 0)
    cuts, next_point = cuts[is_between], next_point[is_between]
    bounds = np.insert(line.along, next_point, cuts)
    step = np.insert(np.arange(line.last), next_point, next_point - 1)

    backward = _by_piece(bounds, back_cuts, back_outlets)
    onward = _by_piece(-bounds[::-1], on_cuts, on_outlets)[::-1]
    return Pieces(bounds, step, np.minimum(backward, onward))


def _by_piece(bounds: Floats, cuts: Floats, values: Ints) -> Ints:
    """The value on each piece, where each value holds from its cut to the next. The cuts are among the bounds."""
    first_piece = np.searchsorted(bounds, cuts)
    return np.repeat(values, np.diff(first_piece, append=len(bounds) - 1))


def _sides(shape: Shape, outlets: Sites) -> Ints:
    """The side of any barrier at its point that each outlet is on. A listed one follows the order of the rows."""
    line, checks = shape.line, shape.rows_with("check_valve")
    check_row = np.full(line.last + 2, -1)
    check_row[line.point_of_row[checks]] = checks
    listed_before = (outlets.side == 0) & (outlets.row >= 0) & (outlets.row < check_row[outlets.point])
    listed_before &= ~np.isin(outlets.point, shape.sections)
    return np.where((outlets.point > outlets.step) | listed_before, UPSTREAM, DOWNSTREAM)


def _levelled(levels: Floats, tolerance: float) -> Floats:
    """A rise or fall of no more than the tolerance holds no water back, so it is made level."""
    found = levels.tolist()
    for at in range(1, len(found)):
        if abs(found[at] - found[at - 1]) <= tolerance:
            found[at] = found[at - 1]
    return np.array(found)


def _running_back(nodes: _Nodes, along: Floats, elevation: Floats, no_outlet: int) -> tuple[Floats, Ints]:
    """The first-opened outlet that water can run back to: where along the pipe that changes, and the outlet from there.

    One sweep keeps a stack of the outlets behind it, each with its sill: the highest level on the way back to it.
    Where the pipe climbs past a sill, its water can reach that outlet too.
    """
    positions, levels = nodes.along.tolist(), nodes.level.tolist()
    points = np.searchsorted(along, nodes.along).tolist()
    cuts, outlets = [], []
    behind: list[tuple[float, int]] = []  # sill and outlet; the lowest sill is last
    for at, (own, is_barrier) in enumerate(zip(nodes.outlet.tolist(), nodes.is_barrier.tolist(), strict=True)):
        first = no_outlet
        while behind and behind[-1][0] <= levels[at]:
            sill, outlet = behind.pop()
            if outlet >= first:
                continue
            first = outlet
            if sill <= levels[at - 1]:
                cuts.append(positions[at - 1])
            else:
                crossing = _crossing(along, elevation, points[at - 1], points[at], sill)
                cuts.append(min(max(crossing, cuts[-1]), positions[at]))
            outlets.append(first)
        if is_barrier:
            behind.clear()
        else:
            behind.append((levels[at], min(first, own)))
        cuts.append(positions[at])
        outlets.append(no_outlet)
    return np.array(cuts), np.array(outlets)


def _crossing(along: Floats, elevation: Floats, start: int, end: int, level: float) -> float:
    """Where the pipe, which rises from one point to another, reaches a level."""
    above = max(bisect_left(elevation, level, start, end), 1)
    low, high = elevation.item(above - 1), elevation.item(above)
    share = (level - low) / (high - low) if high > low else 1.0
    before, after = along.item(above - 1), along.item(above)
    return float(before + share * (after - before))
