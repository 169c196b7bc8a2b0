"""Pressures against the limits of the pipe, stretch by stretch.

An array "at the steps" has two rows: the value at the start of each step of the pipe, and that at its end.
"""

from collections.abc import Sequence

import numpy as np

from avrules.core import Floats
from avrules.simulation.results.history import Extreme, SectionHistory
from avrules.simulation.results.outcome import Envelope, Extent, Peak


def at_steps(at_points: Floats) -> Floats:
    return np.array([at_points[:-1], at_points[1:]])


def weaker_side(limits: Sequence[Floats]) -> Floats:
    """For each point of each section, the lower limit of the two steps that meet there."""
    return np.concatenate([np.fmin(np.append(each, np.nan), np.append(np.nan, each)) for each in limits])


def extent_of(parts: Sequence[SectionHistory], excesses: Sequence[Floats]) -> Extent | None:
    """From the first site to the last at which an excess, given at the steps of each section, is positive."""
    chainage = np.hstack([at_steps(each.section.points.chainage) for each in parts])
    excess = np.hstack(excesses)
    is_over = excess > 0
    steps = np.flatnonzero(is_over.any(axis=0))
    if not len(steps):
        return None

    def edge(step: int, end: int) -> float:
        if is_over[end, step]:
            return float(chainage[end, step])
        order = [end, 1 - end]
        return float(np.interp(0, excess[order, step], chainage[order, step]))

    return Extent(edge(steps[0], 0), edge(steps[-1], 1))


def extent_without(parts: Sequence[SectionHistory], limits: Sequence[Floats]) -> Extent | None:
    """From the first step to the last that has no limit."""
    return extent_of(parts, [np.tile(np.isnan(each), (2, 1)).astype(float) for each in limits])


def envelope_of(parts: Sequence[SectionHistory], water_weight: float) -> Envelope:
    points = [each.section.points for each in parts]
    return Envelope(
        along=np.concatenate([each.along for each in points]),
        chainage=np.concatenate([each.chainage for each in points]),
        elevation=np.concatenate([each.elevation for each in points]),
        min_pressure=np.concatenate([each.vacuum.value for each in parts]) * -water_weight + 0.0,
        max_pressure=np.concatenate([each.pressure.value for each in parts]) * water_weight,
        allowable_vacuum=weaker_side([each.section.safe_vacuum for each in parts]),
    )


def peak_of(
    parts: Sequence[SectionHistory],
    extremes: Sequence[Extreme],
    scale: float,
    limit: Floats,
    against_limit: bool = False,
) -> Peak | None:
    """The greatest of some heads at the points, times `scale`; or the one that most exceeds its limit.

    Of the points of one pocket, which tie, the highest is taken.
    """
    value = np.concatenate([each.value for each in extremes]) * abs(scale)
    score = np.nan_to_num(value - limit, nan=-np.inf) if against_limit else value
    if not np.isfinite(score.max()):
        return None
    elevation = np.concatenate([each.section.points.elevation for each in parts])
    at = int(np.where(score >= score.max() - 1e-6, elevation, -np.inf).argmax())
    time = np.concatenate([part.begins_at + each.time for part, each in zip(parts, extremes, strict=True)])
    chainage = np.concatenate([each.section.points.chainage for each in parts])
    allowed = None if np.isnan(limit[at]) else float(limit[at])
    return Peak(float(value[at] * np.sign(scale)) + 0.0, float(chainage[at]), float(time[at]), allowed)
