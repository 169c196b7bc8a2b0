"""Pressures against the limits of the pipe, stretch by stretch.

An array "at the steps" has two rows: the value at the start of each step of the pipe, and that at its end.
"""

from collections.abc import Sequence

import numpy as np

from avrules.core import Floats
from avrules.ruleset import contract
from avrules.simulation.results.outcome import Extent
from avrules.simulation.rigid_column.figures import Done


def at_steps(at_points: Floats) -> Floats:
    return np.array([at_points[:-1], at_points[1:]])


def classes_of(part: Done) -> Floats:
    """The pressure class of each step; NaN where none is given."""
    places = part.section.places
    return places.parameter(contract.PRESSURE_CLASS)[:-1]


def vacuums_of(part: Done) -> Floats:
    """The vacuum that each step is allowed; NaN where the ruleset has none."""
    return part.section.places.quantity(contract.SAFE_VACUUM)[:-1]


def weaker_side(limits: Sequence[Floats]) -> Floats:
    """For each point of each section, the lower limit of the two steps that meet there."""
    return np.concatenate([np.fmin(np.append(each, np.nan), np.append(np.nan, each)) for each in limits])


def extent_of(parts: Sequence[Done], excesses: Sequence[Floats]) -> Extent | None:
    """From the first place to the last at which an excess, given at the steps of each section, is positive."""
    chainage = np.hstack([at_steps(each.network.points.chainage) for each in parts])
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


def extent_without(parts: Sequence[Done], limits: Sequence[Floats]) -> Extent | None:
    """From the first step to the last that has no limit."""
    return extent_of(parts, [np.tile(np.isnan(each), (2, 1)).astype(float) for each in limits])
