"""The profile as distinct points joined by straight steps, and sites on it."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from avrules.core import Floats, Ints
from avrules.profile.model import Profile

SAME_PLACE = 1e-6  # m: rows closer than this are one point
NUDGE = 1e-7  # m: orders the two sides of a point
TIE = 1e-9  # m: levels closer than this are equal, whatever the datum or the unit did to them
VERTICAL = 1000.0  # the slope that stands for a vertical riser
UPSTREAM, DOWNSTREAM = -1, 1
SIDES = {UPSTREAM: "upstream", 0: "", DOWNSTREAM: "downstream"}


@dataclass(frozen=True, eq=False)
class Sites:
    """Positions on the pipe, each at a point or between two, and each with its side."""

    chainage: Floats
    elevation: Floats
    along: Floats  # the length of pipe from the start, which tells the two ends of a riser apart
    step: Ints  # the step whose pipe it is on
    point: Ints  # -1 between points
    side: Ints  # UPSTREAM, 0 or DOWNSTREAM
    row: Ints  # the row of the profile that it stands for; -1 for none

    def __len__(self) -> int:
        return len(self.chainage)

    @property
    def key(self) -> Floats:
        """Orders sites along the line, the sides of one point too."""
        return self.along + self.side * NUDGE

    def take(self, rows: Ints) -> Self:
        return type(self)(*(getattr(self, each.name)[rows] for each in fields(self)))

    @classmethod
    def none(cls) -> Self:
        floats, ints = np.zeros(0), np.zeros(0, np.int64)
        return cls(floats, floats, floats, step=ints, point=ints, side=ints, row=ints)

    @classmethod
    def joined(cls, parts: list[Self]) -> Self:
        return cls(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(cls)))


@dataclass(frozen=True, eq=False)
class Line:
    """The distinct points of a profile. Step s runs from point s to point s + 1."""

    chainage: Floats
    elevation: Floats
    along: Floats  # the length of pipe from the start
    point_of_row: Ints
    last_row: Ints  # of each point

    @property
    def last(self) -> int:
        return len(self.chainage) - 1

    def at_points(self, point: Ints, side: Ints | int = 0, row: Ints | int = -1) -> Sites:
        sides, rows = np.broadcast_to(side, len(point)), np.broadcast_to(row, len(point))
        step = np.clip(point - (sides == UPSTREAM), 0, self.last - 1)
        return Sites(self.chainage[point], self.elevation[point], self.along[point], step, point, sides, rows)

    def at_chainage(self, chainage: Floats) -> Sites:
        """The sites at some chainages. On a riser, the site is at its far end."""
        step = np.clip(np.searchsorted(self.chainage, chainage + SAME_PLACE, "right") - 1, 0, self.last)
        after = np.minimum(step + 1, self.last)
        on_point = (chainage - self.chainage[step] <= SAME_PLACE) | (step == self.last)
        span = np.where(on_point, 1.0, self.chainage[after] - self.chainage[step])
        share = np.where(on_point, 0.0, (chainage - self.chainage[step]) / span)
        return Sites(
            chainage=np.where(on_point, self.chainage[step], chainage),
            elevation=self.elevation[step] + share * (self.elevation[after] - self.elevation[step]),
            along=self.along[step] + share * (self.along[after] - self.along[step]),
            step=np.minimum(step, self.last - 1),
            point=np.where(on_point, step, -1),
            side=np.zeros(len(step), np.int64),
            row=np.full(len(step), -1),
        )

    def at_along(self, along: Floats) -> Sites:
        """The sites at some lengths of pipe from the start."""
        before = np.clip(np.searchsorted(self.along, along + SAME_PLACE, "right") - 1, 0, self.last)
        on_point = along - self.along[before] <= SAME_PLACE
        along = np.where(on_point, self.along[before], along)
        return Sites(
            chainage=np.interp(along, self.along, self.chainage),
            elevation=np.interp(along, self.along, self.elevation),
            along=along,
            step=np.minimum(before, self.last - 1),
            point=np.where(on_point, before, -1),
            side=np.zeros(len(along), np.int64),
            row=np.full(len(along), -1),
        )

    def highest(self, bounds: Ints) -> Floats:
        """The highest level from each of some points to the next, both included. The last is the line's last."""
        return np.maximum(np.maximum.reduceat(self.elevation, bounds[:-1]), self.elevation[bounds[1:]])

    def lowest(self, bounds: Ints) -> Floats:
        return np.minimum(np.minimum.reduceat(self.elevation, bounds[:-1]), self.elevation[bounds[1:]])

    def slope(self, start: Ints, end: Ints) -> Floats:
        return slope_of(self.elevation[end] - self.elevation[start], self.chainage[end] - self.chainage[start])


def slope_of(rise: Floats, length: Floats) -> Floats:
    return np.clip(rise / np.maximum(length, TIE), -VERTICAL, VERTICAL)


def line_of(profile: Profile) -> Line:
    distances = np.hypot(np.diff(profile.chainage), np.diff(profile.elevation))
    is_new_point = distances > SAME_PLACE
    last_row = np.flatnonzero(np.append(is_new_point, True))
    chainage, elevation = profile.chainage[last_row], profile.elevation[last_row]
    step_lengths = distances if is_new_point.all() else np.hypot(np.diff(chainage), np.diff(elevation))
    along = np.append(0.0, np.cumsum(step_lengths))
    return Line(chainage, elevation, along, np.append(0, np.cumsum(is_new_point)), last_row)
