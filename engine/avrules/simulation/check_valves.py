"""Where the check valves of a section are, and what those at its ends do to the openings beyond them."""

from dataclasses import dataclass

import numpy as np

from avrules.arrays import Floats
from avrules.profile.line import DOWNSTREAM, UPSTREAM
from avrules.profile.shape import Shape
from avrules.simulation.devices import HEADS


@dataclass(frozen=True, eq=False)
class CheckValves:
    """A place is given as the length of pipe up to it, nudged to its side of the point, as in `Sites.key`."""

    inside: Floats  # the places of those between the section's ends
    start: float  # the place of the section's start
    end: float
    at_start: bool
    at_end: bool
    behind_supply: bool  # there is one at the section's start or anywhere before it

    def side_beyond(self, place: float) -> int:
        """UPSTREAM or DOWNSTREAM if a check valve at that end lies between the place and the pipe; else 0."""
        if self.at_start and place < self.start:
            return UPSTREAM
        return DOWNSTREAM if self.at_end and place > self.end else 0

    def air_curves(self, curves: Floats, place: float) -> Floats:
        """A vent's curves, without the flow that would go backward through a check valve at an end."""
        side = self.side_beyond(place)
        return np.where(HEADS * side < 0, 0.0, curves)

    def lets_water_out(self, place: float) -> bool:
        return self.side_beyond(place) != UPSTREAM


def check_valves_of(shape: Shape, section: int) -> CheckValves:
    line, rows = shape.line, shape.rows_with("check_valve")
    first, last = shape.sections[section : section + 2].tolist()
    points = line.point_of_row[rows]
    # Where two sections meet at a reservoir, the order of the rows tells which of them has the valve.
    tanks = shape.rows_with("reservoir")
    tanks_at_start, tanks_at_end = (tanks[line.point_of_row[tanks] == point] for point in (first, last))
    after_row = tanks_at_start.max(initial=-1) if first > 0 else -1
    before_row = tanks_at_end.min(initial=len(line.point_of_row)) if last < line.last else len(line.point_of_row)
    return CheckValves(
        inside=line.along[np.unique(points[(points > first) & (points < last)])],
        start=float(line.along[first]),
        end=float(line.along[last]),
        at_start=bool(((points == first) & (rows > after_row)).any()),
        at_end=bool(((points == last) & (rows < before_row)).any()),
        behind_supply=bool((points <= first).any()),
    )
