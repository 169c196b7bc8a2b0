"""What lets air and water into a section and out of it. Each flow grows with the head that drives it."""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.simulation.plant import HEADS, FloatState

_INNER, _SPANS = HEADS[1:-1], np.diff(HEADS)
_ZERO = int(HEADS.searchsorted(0))
_OPEN, _THROTTLED, _SHUT = map(int, FloatState)  # numpy takes many times longer over a member of an enum
_LAMINAR = 1e-6  # m: a square-root law is straight below this head, where its slope would be infinite
_UNSEATS = 0.01  # m: a float drops once less than this holds it up


@dataclass(frozen=True, eq=False)
class Vents:
    """Air valves, and ends that are open to the air."""

    node: Ints
    curves: Floats  # kg/s outward, by vent, state of the float and each of HEADS
    switch_head: Floats  # infinite where it has no non-slam stage
    closing_head: Floats  # infinite where it is not known to blow shut
    has_float: Bools

    def take(self, rows: Ints) -> "Vents":
        return Vents(*(getattr(self, each.name)[rows] for each in fields(self)))

    @cached_property
    def _first_entries(self) -> Ints:
        """Where the curves of each vent start, in all of them laid end to end. One index is faster than three."""
        return np.arange(len(self.node)) * (len(FloatState) * len(HEADS))

    def flow(self, head: Floats, floats: Ints) -> tuple[Floats, Floats]:
        """The mass flow outward, and its slope."""
        table, rung = self.curves.reshape(-1), _INNER.searchsorted(head)
        curve = self._first_entries + floats * len(HEADS)
        entry = curve + rung
        high = table[entry + 1]  # from this end, so that no head gives exactly no flow
        slope = (high - table[entry]) / _SPANS[rung]
        flow = high + slope * (head - HEADS[rung + 1])
        outward = table[curve + (_ZERO + 1)] / _SPANS[_ZERO]
        return flow, np.maximum(slope, outward * (head == 0))  # at the corner, the steeper side

    def trip_head(self, floats: Ints) -> Floats:
        """The head at which the air itself would next move each float."""
        first = np.minimum(self.switch_head, self.closing_head)
        return np.where(floats == _OPEN, first, np.inf)

    def floats_after(self, floats: Ints, head: Floats, in_air: Bools) -> Ints:
        """Once shut, by water or by the air, a large orifice stays shut for as long as there is pressure."""
        tripped = np.where(self.switch_head <= self.closing_head, _THROTTLED, _SHUT)
        floats = np.where(head > self.trip_head(floats), tripped, floats)
        unseated = head < np.minimum(_UNSEATS, np.minimum(self.switch_head, self.closing_head) / 20)
        return np.where(unseated | ~self.has_float, _OPEN, np.where(in_air, floats, _SHUT))


def root_law(head: Floats) -> tuple[Floats, Floats]:
    """The square root of a head, with its sign; and the slope of that."""
    size = np.abs(head) + _LAMINAR
    root = np.sqrt(size)
    return head / root, (size + _LAMINAR) / (2 * size * root)


@dataclass(frozen=True, eq=False)
class Outlets:
    """Drains, a burst, and low ends that run into a tank. None lets air in."""

    node: Ints
    conductance: Floats  # the flow under 1 m of head


@dataclass(frozen=True)
class Inlet:
    """The supply at the first node: from a level through a loss, up to a set flow."""

    head: float  # above that node
    conductance: float
    most: float  # m3/s; infinite for a supply that nothing regulates
    has_check_valve: bool = False

    @property
    def can_flow_back(self) -> bool:
        return self.most == np.inf and not self.has_check_valve

    def flow(self, head: float, opening: float, in_air: bool) -> tuple[float, float]:
        """The flow inward, and how it falls as the head in the pipe rises."""
        root, slope = root_law(np.array(self.head - head))
        flow = self.conductance * float(root)
        if flow > self.most:
            return opening * self.most, 0.0
        if flow < 0 and (in_air or not self.can_flow_back):
            return 0.0, 0.0
        return opening * flow, opening * self.conductance * float(slope)
