"""The cheapest choice of valves that the bound on bursts clears. Nothing is simulated here."""

import math
from itertools import pairwise

from avrules.proof.optimise.cost import Cost
from avrules.proof.optimise.places import DROPPED, Choice, Places, with_rungs
from avrules.proof.optimise.route import Gap, Need, cheapest, reaches

_MOST_ROUNDS = 200  # of sizing the gaps of a route. Past it, the route has the fewest valves but maybe not the smallest


class Planner:
    """A burst's vacuum between two inlets depends on those two and hardly on others, so each gap is tried by itself.

    Its nodes are the start of the line, the inlets, and the end of the line. It remembers every gap that it has sized.
    """

    def __init__(self, places: Places):
        self._places = places
        self._place_of: list[int | None] = [None, *(at for at, each in enumerate(places.all) if each.is_inlet), None]
        self._needs: dict[Gap, Need | None] = {}
        self._reach = reaches(self._stays({}), self._hold_at_largest)

    def plan(self, least: dict[int, int]) -> Choice:
        """The places in `least` keep their valves, at that rung or above. Of the others, any that may go can."""
        places, stays = self._places, self._stays(least)
        costs = [[Cost()] if at is None else places.costs[at] for at in self._place_of]
        for node, at in enumerate(self._place_of):
            if at in least:  # its lower rungs cost the same as the least, which is what it will be given
                costs[node] = [costs[node][max(rung, least[at])] for rung in range(len(costs[node]))]

        # A gap that has not been sized is taken to need nothing. Those of the best route are sized, until it has none.
        for _ in range(_MOST_ROUNDS):
            route = cheapest(costs, stays, self._reach, self._needs)
            unsized = [gap for gap in pairwise(route) if gap not in self._needs and self._inside(gap)]
            if not unsized:
                break
            self._size(_apart(unsized))

        rungs = {at: DROPPED for at, place in enumerate(places.all) if place.may_go}
        rungs |= self._at_places(route)
        rungs |= {at: max(rung, rungs.get(at, 0)) for at, rung in least.items()}
        return with_rungs(places.unchanged, rungs)

    def _stays(self, least: dict[int, int]) -> list[bool]:
        return [at is None or at in least or not self._places.all[at].may_go for at in self._place_of]

    def _at_places(self, by_node: dict[int, int]) -> dict[int, int]:
        return {at: rung for node, rung in by_node.items() if (at := self._place_of[node]) is not None}

    def _inside(self, gap: Gap) -> range:
        return range(gap[0] + 1, gap[1])

    def _opened(self, gaps: list[Gap]) -> Choice:
        """The safe design without the inlets inside some gaps."""
        dropped = {node: DROPPED for gap in gaps for node in self._inside(gap)}
        return with_rungs(self._places.unchanged, self._at_places(dropped))

    def _has_any(self, gap: Gap, chainages: list[float]) -> bool:
        first, last = (self._place_of[node] for node in gap)
        start = -math.inf if first is None else self._places.chainages[first]
        end = math.inf if last is None else self._places.chainages[last]
        return any(start <= chainage <= end for chainage in chainages)

    def _hold_at_largest(self, gaps: list[Gap]) -> list[bool]:
        ends = self._at_places({node: 0 for gap in gaps for node in gap})
        choice = with_rungs(self._opened(gaps), {at: self._places.top_rung(at) for at in ends})
        faults = [each.chainage for each in self._places.excesses(choice)]
        return [not self._has_any(gap, faults) for gap in gaps]

    def _size(self, gaps: list[Gap]) -> None:
        choice, faults = self._places.sized(self._opened(gaps))
        for gap in gaps:
            first, last = (0 if (at := self._place_of[node]) is None else choice[at] for node in gap)
            self._needs[gap] = None if self._has_any(gap, faults) else (first, last)


def _apart(gaps: list[Gap]) -> list[Gap]:
    """As many of some gaps as share no valve, so that each valve's size is owed to one gap."""
    taken = gaps[:1]
    for gap in gaps[1:]:
        if gap[0] > taken[-1][1]:
            taken.append(gap)
    return taken
