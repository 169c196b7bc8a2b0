"""The valves of a design after a search has dropped, added or changed some."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import Ints
from avrules.design.placement.kinds import DRAIN, DUTIES
from avrules.design.placement.valve_set import ValveSet
from avrules.profile import Sites


@dataclass(frozen=True, eq=False)
class Revision:
    """It never changes: each method gives a new one."""

    valves: ValveSet
    origins: Ints  # the position of each valve in the design that is revised; -1 for one that is added

    def without(self, positions: Sequence[int]) -> "Revision":
        return Revision(self.valves.without(positions), np.delete(self.origins, list(positions)))

    def resized(self, position: int, dn: float, count: int) -> "Revision":
        return replace(self, valves=self.valves.resized(position, dn, count))

    def with_kind(self, position: int, kind: str) -> "Revision":
        """The valve loses its size, since another kind may not be made in it."""
        duties, dn, count = self.valves.duties.copy(), self.valves.dn.copy(), self.valves.count.copy()
        duties[position], dn[position], count[position] = DUTIES[kind], np.nan, np.nan
        return replace(self, valves=replace(self.valves, duties=duties, dn=dn, count=count))

    def adding(self, sites: Sites, kind: str) -> "Revision":
        """With one more valve, of no stated size, at each site."""
        size, unstated = len(sites), np.full(len(sites), np.nan)
        added = ValveSet(sites.take(np.arange(size)), np.full(size, DUTIES[kind]), unstated, unstated, unstated > 0)
        both = self.valves.followed_by(added)
        order = np.lexsort((both.duties == DRAIN, both.sites.key))
        return Revision(both.take(order), np.append(self.origins, np.full(size, -1))[order])
