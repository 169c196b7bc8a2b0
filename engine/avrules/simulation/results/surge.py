"""The Joukowsky rise of each closing air valve, on top of the pressure in all the pipe that is full by then."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from avrules.core import Floats
from avrules.ruleset import contract
from avrules.simulation.results.limits import at_steps, classes_of
from avrules.simulation.results.outcome import Peak
from avrules.simulation.rigid_column.figures import Done, is_at_end
from avrules.simulation.rigid_column.log import Closing

_FULL = 1 - 1e-6  # of a link's volume


@dataclass(frozen=True, eq=False)
class Surges:
    """Of one section. The arrays of pressure and time are at the steps."""

    pressure: Floats  # the highest, with the rise; minus infinity where no rise has reached
    time: Floats
    share_allowed: Floats  # of each air valve's rise, the share that the pipe's class has room for; NaN if unknown


def surges_of(part: Done, water_weight: float) -> Surges:
    points, classes = part.network.points, classes_of(part)
    rise_per_flow = part.section.places.quantity(contract.PIPE_IMPEDANCE)[:-1] / points.area
    highest, time = np.full((2, len(classes)), -np.inf), np.zeros((2, len(classes)))
    share_allowed = np.full(len(part.section.air_valves), np.nan)
    for closing in part.log.closings:
        if closing.vent >= len(share_allowed):
            continue  # an end that is open to a tank has no float to shut
        rise = rise_per_flow * closing.flow / (1 if _stops_all_water(part, closing) else 2)
        heads = part.log.heads_at_points(closing.before, closing.heads_before)
        before = at_steps(np.where(part.log.is_under_water(closing.water), heads, np.nan)) * water_weight
        is_higher = before + rise > highest
        highest[is_higher], time[is_higher] = (before + rise)[is_higher], part.begins_at + closing.before.time
        shares = np.maximum(classes - before, 0) / rise
        share_allowed[closing.vent] = np.fmin.reduce(shares.ravel(), initial=share_allowed[closing.vent])
    return Surges(highest, time, share_allowed)


def _stops_all_water(part: Done, closing: Closing) -> bool:
    """Whether the valve is at an end, or the pipe is full from it to the shut end, where the half rise doubles."""
    network, node = part.network, part.section.system.vents.node[closing.vent]
    return is_at_end(network, node) or bool((closing.water[node:] >= _FULL * network.capacity[node:]).all())


def peak_with_surge(parts: Sequence[Done], surges: Sequence[Surges], against_class: bool) -> Peak | None:
    """The highest pressure with its rise, or the one that most exceeds the class of its pipe."""
    pressure, classes = np.hstack([each.pressure for each in surges]), np.hstack([classes_of(each) for each in parts])
    score = np.where(np.isnan(classes), -np.inf, pressure - classes) if against_class else pressure
    if not np.isfinite(score.max()):
        return None
    end, step = np.unravel_index(score.argmax(), score.shape)
    chainage = np.hstack([at_steps(each.network.points.chainage) for each in parts])
    time = np.hstack([each.time for each in surges])
    limit = None if np.isnan(classes[step]) else float(classes[step])
    return Peak(float(pressure[end, step]), float(chainage[end, step]), float(time[end, step]), limit)
