"""The pipe as the water leaves it toward a burst, once for each direction."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.simulation.plant import FRICTION_VELOCITY, HEADS, PipePoints, Plant
from avrules.simulation.rigid_column import Layout

_RUNG = 1.2  # each flow of the ladder over the one before it; a finer ladder moves a vacuum by under 1 %
_SLOWEST = 0.05  # m/s in the narrowest pipe, at the first rung above no flow
_MOST_SWING = 0.25  # of the most that a burst can pass: a small hole sets little water swinging


@dataclass(frozen=True)
class Margins:
    """What is allowed for the swings of the water, which steady flow does not have."""

    air: float  # the factor on the air that a vent is asked for
    swing_velocity: float  # m/s at which water may also swing away from a vent
    vacuum: float  # the factor on each vacuum
    slack: float  # Pa that are then added to it


@dataclass(frozen=True, eq=False)
class Course:
    """Pipe along which water can run toward the first point. So a burst lies ahead, at a lower index than its water."""

    points: Ints  # their numbers among those of the screen
    level: Floats
    hole: Floats  # the head lost in a burst at each point, over the square of the flow
    can_admit: Bools  # an air valve here would have pipe below it, and so could let air in
    atmosphere: Floats  # m of water, absolute
    air_density: Floats
    swing: Floats  # m3/s of air that a swing may draw from a vent here
    # Of each step:
    area: Floats
    resistance: Floats
    exponent: Floats
    inertia: Floats  # the head that speeds its flow by 1 m3/s while the burst opens
    # Of all of it:
    flows: Floats  # the ladder: 0, and then up to more than any burst can pass
    vapour_head: float  # absolute
    polytropic_exponent: float
    air_factor: float  # on the air that a valve is asked for

    def friction(self, first: int, last: int) -> Floats:
        """The head lost from each of these points to the first of them, at each flow."""
        steps = slice(first, last)
        speed = np.maximum(self.flows / self.area[steps, None], 1e-9) / FRICTION_VELOCITY
        return _running(self.resistance[steps, None] * self.flows**2 * speed ** (self.exponent[steps, None] - 2))

    def acceleration(self, first: int, last: int) -> Floats:
        """Likewise, the head that brings the water from rest to each flow while the burst opens."""
        return _running(self.inertia[first:last, None] * self.flows)

    def drop(self, point: int, intake: Floats, flows: Floats) -> Floats:
        """The vacuum (m) at which a vent lets in each flow, at the pressure in the pipe.

        It also has to let in the air of a swing; at the same time, where the pipe falls on its other side too.
        `intake` is its kg/s inward at each of HEADS. A flow that it cannot pass gives the vacuum of the vapour.
        """
        atmosphere = self.atmosphere[point]
        usable = np.flatnonzero((HEADS <= 0) & (HEADS + atmosphere > self.vapour_head))[::-1]
        density = self.air_density[point] * (1 + HEADS[usable] / atmosphere) ** (1 / self.polytropic_exponent)
        most = atmosphere - self.vapour_head
        steady, swing = self.air_factor * flows, self.swing[point]
        asked = steady + swing if self._falls_behind(point) else np.maximum(steady, swing)
        return np.asarray(np.interp(asked, intake[usable] / density, -HEADS[usable], right=most))

    def _falls_behind(self, point: int) -> bool:
        """Whether the pipe behind a point goes below it before it has risen by its own bore."""
        if point == len(self.area):
            return False
        rise = self.level[point + 1 :] - self.level[point]
        has_left = (rise < 0) | (rise > math.sqrt(4 * self.area[point] / math.pi))
        return bool(rise[has_left.argmax()] < 0)


def _running(steps: Floats) -> Floats:
    return np.concatenate((np.zeros((1, steps.shape[1])), steps.cumsum(axis=0)))


def courses_of(
    plant: Plant, points: PipePoints, layout: Layout, conductance: Floats, offset: int, margins: Margins
) -> Iterator[Course]:
    """Those of one section. `conductance` is that of a burst at each point, and `offset` the number of the first.

    Water runs toward rising chainage along all of it. The other way, each check valve ends a course.
    """
    count, length = len(points.along), np.diff(points.along)
    relief = float(np.ptp(layout.level) + points.atmosphere.max())
    greatest = float(conductance.max()) * math.sqrt(relief)
    least = min(_SLOWEST * float(points.area.min()), greatest / 100)
    flows = np.append(0, np.geomspace(least, greatest, math.ceil(math.log(greatest / least, _RUNG)) + 1))
    inertia = length / (plant.g * points.area * max(layout.opening_time, 1e-3))
    widest = np.maximum(np.append(0, points.area), np.append(points.area, 0))
    swing = np.minimum(margins.swing_velocity * widest, _MOST_SWING * greatest)

    def course(own: Ints) -> Course:
        steps = np.minimum(own[:-1], own[1:])
        # The two points of an open check valve are one place.
        in_order, is_pipe = np.sort(steps), length[np.sort(steps)] > 0
        place = np.append(0, is_pipe.cumsum())
        falls = layout.falls[in_order][is_pipe]
        has_pipe_below = np.append(falls, False) | np.append(False, ~falls)
        return Course(
            points=offset + own,
            level=layout.level[own],
            hole=conductance[own] ** -2.0,
            can_admit=has_pipe_below[place[own - own.min()]],
            atmosphere=points.atmosphere[own],
            air_density=points.air_density[own],
            swing=swing[own],
            area=points.area[steps],
            resistance=points.resistance[steps],
            exponent=points.exponent[steps],
            inertia=inertia[steps],
            flows=flows,
            vapour_head=plant.vapour_head,
            polytropic_exponent=plant.polytropic_exponent,
            air_factor=margins.air,
        )

    yield course(np.arange(count)[::-1])
    for start, end in pairwise([0, *(np.flatnonzero(length == 0) + 1).tolist(), count]):
        yield course(np.arange(start, end))
