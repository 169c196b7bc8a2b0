"""The hydraulic grade line at given flows. The ruleset gives each loss and gain; this adds them up.

A reach is summed downstream from its upstream level as far as that can be done. What is left is summed upstream
from its downstream level, and starts again from each crest that it would pass under.

The `floor` is the lowest that the grade line can be at each step end: the pipe's axis where air gets in, and the
level at which the water boils where it does not.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.core import Floats, Ints
from avrules.design.line.chain import Anchor, Chain, HydraulicReach
from avrules.design.line.frame import Frame
from avrules.ruleset import contract


def _carrying(frame: Frame, flows: Floats) -> Frame:
    """The same rows, at other flows."""
    return Frame(frame.world, frame.entity, frame.sites, {**frame.columns, "carried_flow": lambda: flows})


class Sums:
    """The heads of a full pipe, summed downstream. Arrays are by element."""

    def __init__(self, chain: Chain, flows: Floats):
        self.chain = chain
        self.pipes = _carrying(chain.pipes, flows[chain.of_pipe])
        self.fittings = _carrying(chain.fittings, flows[chain.of_fitting])
        friction = self.pipes.quantity(contract.FRICTION_SLOPE) * self.pipes.column("pipe_length")
        self.gain = chain.chained(self.fittings.quantity(contract.HEAD_GAIN), -friction)  # negative for a loss
        self.limit = chain.chained(self.fittings.quantity(contract.HEAD_LIMIT), np.nan)
        self.head = np.full(len(flows), np.nan)  # at the element's start
        self.anchors: list[Anchor] = []
        self.anchor = np.full(len(flows), -1)  # which of them each head was summed from
        self._reducers = chain.elements_with("pressure_reducing_valve")
        self.breaks = np.union1d(np.flatnonzero(np.isnan(self.gain)), self._reducers)  # no sum passes upstream here
        self.arrival = {reach.start: self._sum_reach(reach) for reach in chain.reaches}  # the head at its end

    def _sum_reach(self, reach: HydraulicReach) -> float:
        """Fill in the heads of a reach, and give that at its end. A reducing valve that throttles is a new anchor."""
        anchor, level, start = reach.upstream, reach.upstream.level, reach.start
        for stop in self.breaks[(reach.start <= self.breaks) & (self.breaks < reach.stop)].tolist():
            level = self._sum_from(anchor, level, start, stop + 1)
            if stop in self._reducers and not level <= self.limit[stop]:
                anchor = Anchor(stop + 1, float(self.limit[stop]), "head_limit")
                level = anchor.level
            start = stop + 1
        return self._sum_from(anchor, level, start, reach.stop)

    def _sum_from(self, anchor: Anchor, level: float, start: int, stop: int) -> float:
        """Fill in the heads of some elements from the level at their start, and give that at their end."""
        heads = level + np.append(0.0, np.cumsum(self.gain[start:stop]))
        if not np.isnan(level):
            self.anchors.append(anchor)
            self.head[start:stop], self.anchor[start:stop] = heads[:-1], len(self.anchors) - 1
        return float(heads[-1])

    def at_ends(self, ends: slice = slice(None)) -> Floats:
        """The head at some step ends."""
        element = self.chain.element_of_end[ends]
        heads: Floats = self.head[element] + self.chain.share_of_end[ends] * self.gain[element]
        return heads


@dataclass(frozen=True, eq=False)
class GradeLine:
    """Over each step it is the higher of two straight lines: `full_head` and `floor`, both given by step end."""

    sums: Sums
    floor: Floats
    full_head: Floats  # the grade line of the full pipe that the step is part of, or leads down to
    anchor: Ints  # by step: which of `sums.anchors` it was summed from
    crest: Ints  # by step: the step end that it was summed from instead, or -1

    @cached_property
    def head(self) -> Floats:
        return np.maximum(self.full_head, self.floor)


def grade_line_of(sums: Sums, floor: Floats, controls: dict[int, int], from_outlet: bool = False) -> GradeLine:
    """The sums from upstream, with the last part of each reach summed back from its outlet where that governs.

    That is so past a crest that limits the flow: `controls` gives its step end, by the start of the reach.
    With `from_outlet` it is so from the last pump or reducing valve on, whatever the level upstream.
    """
    chain = sums.chain
    anchor = sums.anchor[chain.element_of_end[::2]]
    line = GradeLine(sums, floor, sums.at_ends(), anchor, np.full(len(anchor), -1))
    breaks = np.union1d(sums.breaks, chain.elements_with("pump")) if from_outlet else sums.breaks
    for reach in chain.reaches:
        if np.isnan(reach.downstream.level):
            continue
        if from_outlet or np.isnan(sums.arrival[reach.start]):
            last_break = int(breaks[breaks < reach.stop].max(initial=-1))
            _sum_back_from_outlet(line, reach, chain.ends_of(max(reach.start, last_break + 1), reach.stop))
        elif reach.start in controls:
            step_after = (controls[reach.start] + 1) // 2
            _sum_back_from_outlet(line, reach, slice(2 * step_after, chain.ends_of(reach.start, reach.stop).stop))
    return line


def _sum_back_from_outlet(line: GradeLine, reach: HydraulicReach, ends: slice) -> None:
    """Give the last steps of a reach the least head that clears every floor downstream and reaches the outlet."""
    if ends.start >= ends.stop:
        return
    sums, chain = line.sums, line.sums.chain
    element = chain.element_of_end[ends]
    gain_from_start = np.cumsum(sums.gain[element[0] : reach.stop][::-1])[::-1]  # of each element, to the outlet
    gain_to_outlet = gain_from_start[element - element[0]] - chain.share_of_end[ends] * sums.gain[element]

    # Each floor is stated as the outlet level that would just cover it. The outlet's own level comes last.
    asked = np.append(line.floor[ends] + gain_to_outlet, reach.downstream.level)
    needed = np.maximum.accumulate(asked[::-1])[::-1]
    governing = np.flatnonzero(asked == needed)
    far_ends = np.arange(1, len(element), 2)
    governor = governing[np.searchsorted(governing, far_ends)]

    steps = slice(ends.start // 2, ends.stop // 2)
    sums.anchors.append(reach.downstream)
    line.full_head[ends] = np.repeat(needed[far_ends], 2) - gain_to_outlet
    line.anchor[steps] = len(sums.anchors) - 1
    line.crest[steps] = np.where(governor < len(element), ends.start + governor, -1)
