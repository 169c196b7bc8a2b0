"""The flow in a reach: that which is stated, unless the levels must drive it or a crest does not let it through."""

from dataclasses import dataclass

import numpy as np

from avrules.core import Floats
from avrules.design.line.chain import Chain, HydraulicReach
from avrules.design.line.grade_line import Sums
from avrules.profile import TIE

_MIN_FLOW, _MAX_FLOW = 1e-9, 1e4  # m3/s: the ends of the search for a flow
_NO_FLOW = 1e-6  # m3/s: less than this counts as none


@dataclass(frozen=True, eq=False)
class Capacity:
    """The most that a reach carries."""

    reach: HydraulicReach
    flows: Floats  # by element of the reach
    crest: int | None  # the step end that sets them; None where the level at the outlet does
    worst_end: int | None  # the step end that the stated flow fails most to clear; None where no flow is stated

    @property
    def outlet_is_too_high(self) -> bool:
        return self.crest is None and bool(self.flows[-1] == 0)


def capacity_of(chain: Chain, reach: HydraulicReach, floor: Floats) -> Capacity | None:
    """None where the stated flow passes, or too little is known to find one."""
    search = _FlowSearch(chain, reach, floor)
    stated = chain.stated_flows[reach.start : reach.stop]
    if np.isnan(stated).all():
        if np.isnan(reach.upstream.level + reach.downstream.level):
            return None
        drawn = chain.drawn[reach.start : reach.stop]
        offtakes = drawn - drawn[0]
        if not search.clearances(_MAX_FLOW - offtakes)[-1] < 0:  # a loss or a pump's head is not known
            return None
        flows, crest = search.largest(_MAX_FLOW, offtakes)
        return Capacity(reach, flows, crest, worst_end=None)
    in_pipe = search.clearances(stated)[:-1]
    if in_pipe.min() >= -TIE:
        return None
    most = float(np.nanmax(stated))
    flows, crest = search.largest(most, offtakes=most - stated)
    return Capacity(reach, flows, crest, worst_end=search.ends.start + int(in_pipe.argmin()))


class _FlowSearch:
    """Tries flows in one reach against its floor: the lowest that the grade line may be at each step end."""

    def __init__(self, chain: Chain, reach: HydraulicReach, floor: Floats):
        self.chain, self.reach = chain, reach
        self.ends = chain.ends_of(reach.start, reach.stop)
        self.floor = floor[self.ends]
        self.element = np.append(chain.element_of_end[self.ends], reach.stop - 1)

    def clearances(self, own_flows: Floats) -> Floats:
        """How far the full pipe's grade line is above each floor, and last above the outlet's level.

        It is infinite where it is not known, and where no water has to pass.
        """
        reach, flows = self.reach, np.full(len(self.chain.order), np.nan)
        flows[reach.start : reach.stop] = own_flows
        sums = Sums(self.chain, flows)
        at_outlet = sums.arrival[reach.start] - reach.downstream.level
        clearances = np.append(sums.at_ends(self.ends) - self.floor, at_outlet)
        return np.where((flows > 0)[self.element] & ~np.isnan(clearances), clearances, np.inf)

    def largest(self, too_much: float, offtakes: Floats) -> tuple[Floats, int | None]:
        """The largest flows that clear everything, by bisection; and the step end that stops larger ones.

        `offtakes` is what has left the line before each element. Those upstream are served first.
        """
        low, high = _MIN_FLOW, too_much
        while high / low > 1 + 1e-11:
            middle = (low * high) ** 0.5
            passes = self.clearances(np.maximum(middle - offtakes, 0)).min() >= -TIE
            low, high = (middle, high) if passes else (low, middle)
        tightest = int(self.clearances(np.maximum(high - offtakes, 0)).argmin())
        flows = np.maximum(low - offtakes, 0)
        is_blocked = self.clearances(flows).min() < -TIE  # even to water that joins the line on the way
        flows[is_blocked | (flows < _NO_FLOW)] = 0
        is_set_by_outlet = tightest == len(self.floor)
        return flows, None if is_set_by_outlet else self.ends.start + tightest
