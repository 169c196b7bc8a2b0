"""The greatest vacuum that any burst can cause between two neighbouring vents, with the water running one way.

A column of water runs from a surface s to a burst b. At a flow Q, the head at a point c between them is given twice:

    From the burst     H = z_b + (Q / C)^2 + loss(b to c, Q)
    From the surface   H = z_s - drop(Q) - loss(c to s, Q)

    z      m        the level of the pipe
    C      m2.5/s   the conductance of the burst
    drop   m        the vacuum at which the vent behind the surface lets in Q of air

The first rises with Q and the second falls, and the column runs at the flow where they meet. So the lowest head over
every burst and every surface is where the least of the first meets the least of the second. Each least is a running
minimum along the pipe, on a ladder of flows, and so the work goes with the length and not with its square.

The loss is taken twice: as friction, for steady flow; and as inertia, for the moment when the burst opens. In one
bore both go with the length, so any state between them has the same straight grade line. Where the pipe changes,
the grade line moves from the one to the other as the water gathers speed.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.simulation.bursts.course import Course

_LEVEL = 1e-6  # m: a smaller fall draws no water
_DECIMALS = 3  # a head is handed on to the millimetre, so that a change of one valve dies out along the line


@dataclass(frozen=True, eq=False)
class Pull:
    """The least head that bursts can leave at a point, for each flow that passes it; and the burst that does so."""

    head: Floats
    burst: Ints  # a point of the course


@dataclass(frozen=True, eq=False)
class Foot:
    """What the bursts further ahead do at the first point of a gap."""

    steady: Pull
    starting: Pull
    drop: float  # m: the greatest vacuum at the vent there

    @classmethod
    def closed(cls, course: Course) -> "Foot":
        nothing = Pull(np.full(len(course.flows), np.inf), np.zeros(len(course.flows), np.int64))
        return cls(nothing, nothing, 0.0)

    @cached_property
    def key(self) -> tuple[bytes, float]:
        arrays = self.steady.head, self.steady.burst, self.starting.head, self.starting.burst
        return b"".join(each.tobytes() for each in arrays), self.drop


@dataclass(frozen=True, eq=False)
class Gap:
    """The worst at each point from one vent, or closed end, to the next."""

    vacuum: Floats  # m
    burst: Ints  # the point of the course at which a burst causes it
    is_from_foot: Bools  # the vent ahead has more to do with it than the vent behind
    demand: float  # m3/s: the most air that the vent behind is asked for
    next_foot: Foot


def gap_of(
    course: Course, first: int, last: int, foot: Foot, intake: Floats | None, breaks: Bools | None = None
) -> Gap:
    """`intake` is that of the vent at the last point; None for a closed end. `breaks` marks the points that may."""
    level, flows = course.level[first : last + 1], course.flows
    at_hole = level[:, None] + course.hole[first : last + 1, None] * flows**2
    if breaks is not None:
        at_hole[~breaks] = np.inf
    friction, rows = course.friction(first, last), np.arange(len(level))
    steady = _pull(at_hole, friction, foot.steady, first)
    at_rest = steady.head[:, 0]
    if intake is None:  # no air comes, so the water hangs from the lowest burst
        return Gap(level - at_rest, steady.burst[:, 0], steady.burst[:, 0] < first, 0.0, foot)

    drop = course.drop(last, intake, flows)
    # The surface comes down from the vent until no burst lies lower than it.
    is_reached = rows >= np.flatnonzero(at_rest >= level - _LEVEL).max(initial=0)
    at_surface = _Meeting(steady.head, level[:, None] - drop)
    flow = np.sqrt(at_surface.value(flows**2)) * is_reached
    demand, hardest = float(flow.max()), int(flow.argmax())
    pocket_burst = at_surface.nearest(steady.burst)[hardest]
    # Water that swings away from a vent too small for it bounces on the air, to twice the height that it can fall.
    bounce = min(float(drop[0]), 2 * float(np.ptp(level)))
    pocket = max(float(at_surface.value(drop)[is_reached].max()), bounce)

    # Air that has to pass a valley holds up the water on the far side, which adds to the vacuum from there on.
    climbed = np.append(np.maximum(level[:-1] - level[1:], 0)[::-1].cumsum()[::-1], 0)
    in_column = _Meeting(steady.head, _from_surfaces(level - climbed, friction) - drop)
    # While water still runs over such a summit, the air that gathers there has the whole vacuum of the siphon.
    is_on_rise = np.append(level[:-1] > level[1:], False) & is_reached
    if is_on_rise.any():
        siphon = (level - in_column.value(steady.head) - pocket) * is_on_rise
        climbed = np.maximum(climbed, np.maximum.accumulate(siphon[::-1])[::-1])
        in_column = _Meeting(steady.head, _from_surfaces(level - climbed, friction) - drop)

    acceleration = course.acceleration(first, last)
    starting = _pull(at_hole, acceleration, foot.starting, first)
    at_start = _Meeting(starting.head, level[-1] - (acceleration[-1] - acceleration))

    # The air behind the surface keeps the vacuum that it had at the highest point that it passed.
    hanging = level - at_rest
    hanging = np.where(is_reached, np.maximum.accumulate(hanging[::-1])[::-1], hanging)
    vacuums = [
        level - in_column.value(steady.head),
        level - at_start.value(starting.head),
        np.minimum(climbed + pocket, np.maximum(hanging, pocket)),
    ]
    bursts = [in_column.nearest(steady.burst), at_start.nearest(starting.burst), np.full(len(rows), pocket_burst)]
    worst = np.argmax(vacuums, axis=0)
    burst = np.array(bursts)[worst, rows]

    # Water that arrives from behind takes the place of as much air.
    held_at = level[-1] - np.minimum(course.drop(last, intake, np.maximum(demand - flows, 0)), pocket)
    next_foot = Foot(
        steady=_held_up(steady, held_at, pocket_burst),
        starting=_held_up(starting, level[-1:], starting.burst[-1]),
        drop=round(pocket, _DECIMALS),
    )
    return Gap(np.max(vacuums, axis=0), burst, (burst < first) & (foot.drop > pocket), demand, next_foot)


def _pull(at_hole: Floats, loss: Floats, foot: Pull, first: int) -> Pull:
    """At each point and flow: the least head from any burst ahead, in the gap or beyond its foot."""
    at_foot = np.vstack((foot.head, at_hole - loss))
    least = np.minimum.accumulate(at_foot)
    row = np.maximum.accumulate(np.where(at_foot <= least, np.arange(len(least))[:, None], 0))[1:]
    return Pull(least[1:] + loss, np.where(row == 0, foot.burst, first + row - 1))


def _from_surfaces(level: Floats, loss: Floats) -> Floats:
    """At each point and flow: the least head from any surface behind, with no vacuum over it."""
    at_foot = level[:, None] - loss
    return np.minimum.accumulate(at_foot[::-1])[::-1] + loss


def _held_up(pull: Pull, floor: Floats, opened_by: Ints) -> Pull:
    """The pull at the last point, where a vent opens rather than let the head fall below `floor`."""
    head = np.round(np.maximum(pull.head[-1], floor), _DECIMALS)
    return Pull(head, np.where(pull.head[-1] < floor, opened_by, pull.burst[-1]))


class _Meeting:
    """Where, in each row, a head that rises with the flow meets one that falls; at no flow if it starts above it."""

    def __init__(self, rising: Floats, falling: Floats):
        excess = np.minimum(rising - falling, 1e9)  # a point that no burst draws from has an infinite head
        self._rows = np.arange(len(excess))
        self._after = np.minimum((excess < 0).sum(axis=1), excess.shape[1] - 1)
        self._before = np.maximum(self._after - 1, 0)
        below, above = excess[self._rows, self._before], excess[self._rows, self._after]
        self._share = np.clip(-below / np.maximum(above - below, 1e-12), 0, 1)

    def value(self, table: Floats) -> Floats:
        """Of a table by flow, or by row and flow."""
        table = np.broadcast_to(np.minimum(table, 1e9), (len(self._rows), table.shape[-1]))
        before, after = table[self._rows, self._before], table[self._rows, self._after]
        return np.asarray(before + self._share * (after - before))

    def nearest(self, table: Ints) -> Ints:
        return np.asarray(table[self._rows, np.where(self._share < 0.5, self._before, self._after)])
