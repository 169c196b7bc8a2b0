"""Cut a section into legs that only rise or only fall, as the design does: survey noise is levelled."""

from itertools import pairwise

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.profile import TIE, find_turns
from avrules.simulation.plant import PipePoints, running

_STEEPEST_TILT = 0.01  # so that a few metres of level pipe are not given a steep slope


def straightened(
    points: PipePoints, tolerance: float, vents: Ints, outlets: Ints, draining: bool
) -> tuple[Floats, Bools]:
    """The level of each point, and whether each step falls. `vents` and `outlets` are points."""
    level = points.elevation.copy()
    bounds, falling = _bounds(level, tolerance, vents, outlets, draining)
    falls = np.zeros(len(level) - 1, bool)
    for (start, end), leg_falls in zip(pairwise(bounds), falling, strict=True):
        falls[start:end] = leg_falls
        leg = level[start : end + 1][:: -1 if leg_falls else 1]  # a view, from the foot up
        # First put the leg's ends in order, without moving the one that it shares with the leg before it.
        if start == 0 and (leg_falls or len(bounds) == 2):
            leg[-1] = max(leg[-1], leg[0])
        elif start == 0:
            leg[0] = min(leg[-1], leg[0])
        else:
            level[end] = min(level[start], level[end]) if leg_falls else max(level[start], level[end])
        leg[:] = np.minimum(np.maximum.accumulate(leg), leg[-1])
    return level, falls


def _bounds(
    level: Floats, tolerance: float, vents: Ints, outlets: Ints, draining: bool
) -> tuple[list[int], list[bool]]:
    """The points at which the legs start and end, and whether each leg falls.

    A summit or valley moves to a valve that is within the tolerance of it, since the design counts it served.
    """
    turns, last = find_turns(level, tolerance), len(level) - 1
    falling = [trend < 0 or (trend == 0 and draining) for trend in turns.trends.tolist()]
    bounds = [0, *turns.points.tolist(), last]
    # The side of each end that is outside the section counts as a leg of no length, which may gain some.
    bounds, falling = [0, *bounds, last], [not falling[0], *falling, not falling[-1]]
    for at in range(1, len(bounds) - 1):
        is_summit, point = falling[at], bounds[at]
        if at in (1, len(bounds) - 2) and is_summit == draining:
            continue
        valves = vents if is_summit else outlets
        valves = valves[(valves >= bounds[at - 1]) & (valves <= bounds[at + 1])]
        for valve in sorted(valves.tolist(), key=lambda each: abs(each - point))[:2]:
            between = level[min(point, valve) : max(point, valve) + 1]
            if np.abs(between - level[point]).max() <= tolerance + TIE:
                bounds[at] = valve
                break
    kept = [at for at in range(len(falling)) if bounds[at] < bounds[at + 1]]
    return [*(bounds[at] for at in kept), last], [falling[at] for at in kept]


def tilted(points: PipePoints, level: Floats, falls: Bools, level_slope: float) -> Floats:
    """The levels with a fall of half a bore given to the level pipe of each leg.

    Real level pipe empties under the depth of its own water, which a model of the axis alone does not have.
    """
    length = np.diff(points.along)
    flat = np.where(np.abs(np.diff(level)) <= level_slope * length * (1 - 1e-9) + TIE, length, 0)
    bounds = [0, *(np.flatnonzero(falls[1:] != falls[:-1]) + 1).tolist(), len(falls)]
    lift = np.zeros(len(level))
    for start, end in pairwise(bounds):
        share = running(flat[start:end])
        if total := float(share[-1]):
            rise = min(float(points.diameter[start:end].min()) / 2, _STEEPEST_TILT * total)
            own = rise * (1 - share / total if falls[start] else share / total)
            lift[start : end + 1] = np.maximum(lift[start : end + 1], own)
    return level + lift
