"""The Joukowsky rise of each closing air valve, on top of the pressure in all the pipe that is full by then."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from avrules.core import Floats
from avrules.simulation.results.history import SectionHistory
from avrules.simulation.results.limits import at_steps
from avrules.simulation.results.outcome import Peak


@dataclass(frozen=True, eq=False)
class Surges:
    """Of one section. The arrays of pressure and time are at the steps."""

    pressure: Floats  # the highest, with the rise; minus infinity where no rise has reached
    time: Floats
    share_allowed: Floats  # of each air valve's rise, the share that the pipe's class has room for; NaN if unknown


def surges_of(part: SectionHistory, water_weight: float) -> Surges:
    points, classes = part.section.points, part.section.pressure_class
    rise_per_flow = part.section.impedance / points.area
    highest, time = np.full((2, len(classes)), -np.inf), np.zeros((2, len(classes)))
    share_allowed = np.full(len(part.section.air_valves), np.nan)
    for closing in part.closings:
        rise = rise_per_flow * closing.flow / (1 if closing.stops_all_water else 2)
        before = at_steps(closing.heads) * water_weight
        is_higher = before + rise > highest
        highest[is_higher], time[is_higher] = (before + rise)[is_higher], part.begins_at + closing.time
        shares = np.maximum(classes - before, 0) / rise
        share_allowed[closing.valve] = np.fmin.reduce(shares.ravel(), initial=share_allowed[closing.valve])
    return Surges(highest, time, share_allowed)


def peak_with_surge(parts: Sequence[SectionHistory], surges: Sequence[Surges], against_class: bool) -> Peak | None:
    """The highest pressure with its rise, or the one that most exceeds the class of its pipe."""
    pressure, classes = (
        np.hstack([each.pressure for each in surges]),
        np.hstack([each.section.pressure_class for each in parts]),
    )
    score = np.where(np.isnan(classes), -np.inf, pressure - classes) if against_class else pressure
    if not np.isfinite(score.max()):
        return None
    end, step = np.unravel_index(score.argmax(), score.shape)
    chainage = np.hstack([at_steps(each.section.points.chainage) for each in parts])
    time = np.hstack([each.time for each in surges])
    limit = None if np.isnan(classes[step]) else float(classes[step])
    return Peak(float(pressure[end, step]), float(chainage[end, step]), float(time[end, step]), limit)
