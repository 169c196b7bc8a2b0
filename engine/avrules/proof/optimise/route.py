"""The cheapest choice of valves along a line, where what each gap needs depends only on the valves at its two ends.

The places for valves are numbered along the line. The first and the last are the line's ends, which cost nothing.
A valve's size is a rung on its own ladder of sizes, from 0 upward.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from avrules.proof.optimise.cost import Cost

Gap = tuple[int, int]  # two places that have valves, with none between them
Need = tuple[int, int]  # the least rungs of the valves at the start and at the end of a gap


class _Arrival(NamedTuple):
    """The cheapest way to a place, with a given need of its valve."""

    cost: Cost  # of the valves before it
    place: int  # that of the valve before
    need: int  # the rung that its own gap before it asks of that valve
    rung: int  # that it is given


def reaches(stays: Sequence[bool], holds: Callable[[list[Gap]], list[bool]]) -> list[int]:
    """For each place but the last, the furthest place to which a gap from it can hold.

    `holds` tries several gaps at once. A part of a gap that holds is taken to hold too, so each stretch between two
    valves that must stay takes at most two tries for each of its places.
    """
    reach = list(range(1, len(stays)))
    fixed = [place for place, must_stay in enumerate(stays) if must_stay]
    tries = [(start, start + 2, last) for start, last in pairwise(fixed) if start + 2 <= last]
    while tries:
        later = []
        for (start, end, last), does_hold in zip(tries, holds([each[:2] for each in tries]), strict=True):
            if does_hold:
                reach[start:end] = [max(each, end) for each in reach[start:end]]
                end += 1
            else:
                start += 1
                end = max(end, start + 2)
            if end <= last:
                later.append((start, end, last))
        tries = later
    return reach


def cheapest(
    costs: Sequence[Sequence[Cost]], stays: Sequence[bool], reach: Sequence[int], needs: Mapping[Gap, Need | None]
) -> dict[int, int]:
    """The rung at each place that gets a valve, in order. `costs` has each place's cost at each rung.

    A gap that is not in `needs` is taken to need nothing, and one whose need is None cannot hold.
    """
    arrivals: list[dict[int, _Arrival]] = [{} for _ in costs]
    arrivals[0][0] = _Arrival(Cost(), -1, 0, 0)
    for start, ladder in enumerate(costs[:-1]):
        cheapest_from = [min(range(rung, len(ladder)), key=ladder.__getitem__) for rung in range(len(ladder))]
        for end in range(start + 1, reach[start] + 1):
            if need := needs.get((start, end), (0, 0)):
                for earlier_need, arrival in arrivals[start].items():
                    rung = cheapest_from[max(earlier_need, need[0])]
                    cost, rival = arrival.cost + ladder[rung], arrivals[end].get(need[1])
                    if rival is None or cost < rival.cost:
                        arrivals[end][need[1]] = _Arrival(cost, start, earlier_need, rung)
            if stays[end]:
                break

    rungs, arrival = {len(costs) - 1: 0}, arrivals[-1][0]
    while arrival.place >= 0:
        rungs[arrival.place] = arrival.rung
        arrival = arrivals[arrival.place][arrival.need]
    return dict(reversed(rungs.items()))
