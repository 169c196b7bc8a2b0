"""The greatest vacuum that a burst anywhere can cause at each point of a line, for any choice of its air valves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.simulation.bursts.course import Course, Margins
from avrules.simulation.bursts.gap import Foot, Gap, gap_of
from avrules.simulation.plant import AirValve, FloatState, PipePoints

NO_VALVE = -1
_MOST_KEPT = 20_000  # gaps that a screen remembers


@dataclass(frozen=True, eq=False)
class Screening:
    """What the screen found. The arrays are by point of the line, but for `demand`. Vacuums are positive, in Pa."""

    chainage: Floats
    elevation: Floats
    vacuum: Floats
    allowed: Floats  # `safe_vacuum`; NaN where the ruleset has none
    shares: Floats  # the vacuum over that allowed; or over that at which the water boils, if that is less
    burst: Floats  # the chainage of the burst that causes it
    valve: Ints  # among the air valves that were given, the one that governs it; or NO_VALVE
    demand: Floats  # by air valve: the most m3/s that it is asked for, at the pressure in the pipe

    @cached_property
    def share(self) -> float:
        return float(self.shares.max())


class _Vent(NamedTuple):
    """All that lets air in at one point."""

    intake: Floats  # kg/s at each of HEADS
    valves: tuple[int, ...]  # none for an open end


class _Span(NamedTuple):
    """A gap, with what it was worked out from."""

    course: Course
    first: int
    last: int
    foot: Foot
    ahead: _Vent | None
    behind: _Vent | None
    gap: Gap

    @property
    def points(self) -> Ints:
        return self.course.points[self.first : self.last + 1]


@dataclass(frozen=True, eq=False)
class Screen:
    """The geometry of a line, which is plain data. It remembers each gap, so a small change of valves costs little."""

    courses: list[Course]
    sections: dict[int, tuple[int, PipePoints]]  # by index: the number of its first point, and its points
    open_ends: dict[int, Floats]  # by point, the kg/s that a tank lets in at each of HEADS
    water_weight: float
    margins: Margins
    # By point:
    chainage: Floats
    elevation: Floats
    allowed: Floats
    boiling: Floats  # Pa: the vacuum at which the water boils
    site: Floats  # the chainage that puts a simulated burst there
    is_landmark: Bools  # it ends a grade or a piece of pipe, or has a valve
    _gaps: dict[object, Gap] = field(default_factory=dict, repr=False)
    _point_of: dict[tuple[int, float], int] = field(default_factory=dict, repr=False)

    def evaluate(self, air_valves: Sequence[AirValve]) -> Screening:
        """With these air valves alone: any of those that the screen was made for, of any size."""
        count = len(self.chainage)
        head, burst, valve = np.full(count, -np.inf), np.zeros(count, np.int64), np.full(count, NO_VALVE)
        demand = np.zeros(len(air_valves))
        for span in self._spans(air_valves):
            gap, points = span.gap, span.points
            is_worse = gap.vacuum > head[points]
            worse = points[is_worse]
            head[worse], burst[worse] = gap.vacuum[is_worse], span.course.points[gap.burst[is_worse]]
            valve[worse] = np.where(gap.is_from_foot[is_worse], _first_of(span.ahead), _first_of(span.behind))
            for each in span.behind.valves if span.behind else ():
                demand[each] = max(demand[each], gap.demand)
        vacuum = self._vacuum(head, np.arange(count))
        shares = vacuum / self._limit
        return Screening(self.chainage, self.elevation, vacuum, self.allowed, shares, self.site[burst], valve, demand)

    def suspects(
        self, air_valves: Sequence[AirValve], share: float, start: float, end: float, fewest: int = 1
    ) -> list[float]:
        """The bursts that may bring a point from `start` to `end` above this share of its limit.

        The worst burst of each gap comes first, the worst of all leading. If fewer than `fewest` gaps are in doubt,
        those of the next worst are given too.
        """
        is_wanted = (self.chainage >= start) & (self.chainage <= end)

        def shares_in(span: _Span, gap: Gap) -> Floats:
            points = span.points
            return self._vacuum(gap.vacuum, points) / self._limit[points] * is_wanted[points]

        spans = sorted(self._spans(air_valves), key=lambda span: -shares_in(span, span.gap).max())
        leading: list[int] = []
        others: list[tuple[float, int]] = []
        for span in spans:
            shares = shares_in(span, span.gap)
            if len(set(leading)) >= fewest and shares.max() <= share:
                break
            leading.append(span.course.points[span.gap.burst[shares.argmax()]])
            for alone in self._each_burst(span) if shares.max() > share else ():
                own = shares_in(span, alone)
                if own.max() > share:
                    others.append((-own.max(), span.course.points[alone.burst[own.argmax()]]))
        return list(dict.fromkeys(self.site[[*leading, *(point for _, point in sorted(others))]].tolist()))

    def _each_burst(self, span: _Span) -> Iterator[Gap]:
        """The gap with a burst at each of its landmarks alone, and then with only the bursts beyond its foot."""
        course, rows = span.course, np.arange(len(span.points))
        intake = span.behind.intake if span.behind else None
        for row in np.flatnonzero(self.is_landmark[span.points]):
            yield gap_of(course, span.first, span.last, Foot.closed(course), intake, breaks=rows == row)
        yield gap_of(course, span.first, span.last, span.foot, intake, breaks=rows < 0)

    @cached_property
    def _limit(self) -> Floats:
        """At each point, in Pa. Water that boils is past any limit."""
        return np.maximum(np.fmin(self.allowed, self.boiling - self.margins.slack), 1.0)

    def _vacuum(self, head: Floats, points: Ints) -> Floats:
        with_margins = np.maximum(head, 0) * self.water_weight * self.margins.vacuum + self.margins.slack
        return np.minimum(with_margins, self.boiling[points])

    def _spans(self, air_valves: Sequence[AirValve]) -> Iterator[_Span]:
        vents = self._vents(air_valves)
        has_vent = np.zeros(len(self.chainage), bool)
        has_vent[list(vents)] = True
        if len(self._gaps) > _MOST_KEPT:
            self._gaps.clear()
        for course in self.courses:
            working = np.flatnonzero(has_vent[course.points] & course.can_admit).tolist()
            ends: list[tuple[int, _Vent | None]] = [(at, vents[course.points[at]]) for at in working]
            if (last := len(course.points) - 1) not in working:
                ends.append((last, None))
            first, foot, ahead = 0, Foot.closed(course), None
            for last, behind in ends:
                intake = behind.intake if behind else None
                key = course, first, last, foot.key, None if intake is None else intake.tobytes()
                if key not in self._gaps:
                    self._gaps[key] = gap_of(course, first, last, foot, intake)
                gap = self._gaps[key]
                yield _Span(course, first, last, foot, ahead, behind, gap)
                first, foot, ahead = last, gap.next_foot, behind

    def _vents(self, air_valves: Sequence[AirValve]) -> dict[int, _Vent]:
        """By point, leaving out the valves that admit no air."""
        vents = {point: _Vent(intake, ()) for point, intake in self.open_ends.items()}
        for index, valve in enumerate(air_valves):
            intake = -valve.curves[FloatState.OPEN]
            if valve.is_stuck or not intake[0] > 0:
                continue
            if (place := (valve.section, valve.along)) not in self._point_of:
                offset, points = self.sections[valve.section]
                self._point_of[place] = offset + int(points.index(np.array([valve.along]))[0])
            other = vents.get(point := self._point_of[place])
            vents[point] = _Vent(intake + other.intake, (*other.valves, index)) if other else _Vent(intake, (index,))
        return vents


def _first_of(vent: _Vent | None) -> int:
    return vent.valves[0] if vent and vent.valves else NO_VALVE
