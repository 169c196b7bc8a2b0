"""Station equations: where a drawing's stations jump, and distance runs on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from avrules.core import Floats

_SLACK = 1.0  # m by which a profile may miss the end of its alignment, at least


@dataclass(frozen=True)
class Equation:
    internal: float  # the distance that runs on unbroken, in m
    ahead: float


def unbroken(stations: Floats, equations: Sequence[Equation]) -> Floats:
    """The distances of points that are given by the drawing's stations.

    They stop before the first station that lies in a jump, or that the drawing has twice.
    """
    starts = [-math.inf, *(each.internal for each in equations), math.inf]
    shifts = [0.0, *(each.internal - each.ahead for each in equations)]
    found = [-math.inf]
    for station in stations.tolist():
        places = [station + s for i, s in enumerate(shifts) if starts[i] - 1e-3 <= station + s <= starts[i + 1] + 1e-3]
        places = [place for place in places if place >= found[-1] - 1e-3]
        if not places or places[-1] - places[0] > 0.01:
            break
        found.append(max(places[0], found[-1]))
    return np.array(found[1:])


def follows_labels(stations: Floats, equations: Sequence[Equation], end: float | None) -> bool | None:
    """Whether a profile gives the drawing's stations, as some programs write it, and not unbroken distances.

    `end` is the distance at which the alignment ends, if it says. None where the file leaves the matter open.
    """
    if not equations:
        return False
    distances = unbroken(stations, equations)
    has_places = len(distances) == len(stations)
    if has_places and np.abs(distances - stations).max() < _SLACK:
        return False  # it comes to the same
    if has_places and (np.diff(stations) < -_SLACK).any():
        return True
    if end is None:
        return None if has_places else False
    jump = equations[-1].ahead - equations[-1].internal
    slack = max(abs(jump) / 10, min(_SLACK, abs(jump) / 2), 0.01)
    past_end, past_last_label = stations[-1] - end, stations[-1] - (end + jump)
    if abs(past_end) <= slack:
        return False
    if abs(past_last_label) <= slack:
        return True
    labels_fit = has_places and past_last_label < 0
    if past_end > 0:
        return True if labels_fit else None
    return None if labels_fit else False
