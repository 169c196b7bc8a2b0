"""Where the check valves of a section are, and what those at its ends do to the air of a tank."""

from dataclasses import dataclass

import numpy as np

from avrules.core import Floats
from avrules.profile import Shape
from avrules.simulation.plant.curves import HEADS


@dataclass(frozen=True, eq=False)
class CheckValves:
    """Those of one section. An air valve or drain at an end is always on the pipe's side of them."""

    inside: Floats  # the length of pipe up to each that lies between the section's ends
    on_line: Floats  # and up to each of the whole line
    at_start: bool
    at_end: bool
    behind_supply: bool  # there is one at the section's start or anywhere before it

    def tank_air(self, curve: Floats, is_start: bool) -> Floats:
        """The air that an open end passes at each of HEADS, without what would go backward through a check valve."""
        is_held = (HEADS > 0) & self.at_start if is_start else (HEADS < 0) & self.at_end
        return np.where(is_held, 0.0, curve)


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
        on_line=line.along[points],
        at_start=bool(((points == first) & (rows > after_row)).any()),
        at_end=bool(((points == last) & (rows < before_row)).any()),
        behind_supply=bool((points <= first).any()),
    )
