"""The line in service: its flows, its grade line and its static level."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.design.line.capacity import Capacity, capacity_of
from avrules.design.line.chain import Chain, HydraulicReach
from avrules.design.line.grade_line import GradeLine, Sums, grade_line_of
from avrules.profile import DOWNSTREAM, SAME_PLACE, UPSTREAM, Sites, part_of, union
from avrules.ruleset import contract


class AtRest(NamedTuple):
    """The stopped line, by element."""

    level: Floats
    lifted_by: Ints  # the pump that lifts the water to that level, or -1


@dataclass(frozen=True, eq=False)
class Hydraulics:
    """The flows and levels of the line, given where air can get in."""

    chain: Chain
    takes_air: Bools  # by step. Elsewhere the pipe can run as a siphon

    @cached_property
    def suction(self) -> Floats:
        """By step: how far the grade line can lie below the pipe's axis."""
        siphon = self.chain.world.frame("step").quantity(contract.GREATEST_SIPHON_HEIGHT)
        return np.where(self.takes_air, 0, np.where(np.isnan(siphon), np.inf, siphon))

    @cached_property
    def floor(self) -> Floats:
        """By step end: the lowest that the grade line can be."""
        return self.chain.step_ends.elevation - np.repeat(self.suction, 2)

    @cached_property
    def capacities(self) -> list[Capacity]:
        """Of the reaches that carry all they can."""
        if not self.chain.has_level:
            return []
        return [found for reach in self.chain.reaches if (found := capacity_of(self.chain, reach, self.floor))]

    @cached_property
    def flows(self) -> Floats:
        flows = self.chain.stated_flows.copy()
        for each in self.capacities:
            flows[each.reach.start : each.reach.stop] = each.flows
        return flows

    @cached_property
    def design(self) -> GradeLine:
        """The grade line at the design flow."""
        controls = {each.reach.start: each.crest for each in self.capacities if each.crest is not None}
        return grade_line_of(Sums(self.chain, self.flows), self.floor, controls)

    @cached_property
    def regimes(self) -> dict[str, GradeLine]:
        """At the design flow; and at `min_flow`, with offtakes in proportion.

        A line that is throttled or pumped less has its heads set by the level at its outlet.
        """
        if not self.chain.has_level:
            return {}
        least = self.chain.world.inputs.single(contract.MIN_FLOW)
        if np.isnan(least) or not self.flows[0] > 0:
            return {"design": self.design}
        sums = Sums(self.chain, self.flows * least / self.flows[0])
        return {"design": self.design, "minimum": grade_line_of(sums, self.floor, {}, from_outlet=True)}

    def carried_flow(self, sites: Sites) -> Floats:
        return self.flows[self.chain.element_of(sites)]

    def grade_line(self, sites: Sites, line: GradeLine | None = None) -> Floats:
        if not self.chain.has_level:
            return np.full(len(sites), np.nan)
        full_head, along = (line or self.design).full_head, self.chain.step_ends.along
        start, end = 2 * sites.step, 2 * sites.step + 1
        share = (sites.along - along[start]) / (along[end] - along[start])
        head = full_head[start] + share * (full_head[end] - full_head[start])
        floor = sites.elevation - self.suction[sites.step]
        is_at_axis = np.abs(head - sites.elevation) < SAME_PLACE  # rounding must not leave a trace of pressure
        return np.where(is_at_axis, sites.elevation, np.maximum(head, floor))

    @cached_property
    def at_rest(self) -> AtRest:
        """A gravity main that is shut at its end fills to its source. A rising main stands at its delivery level."""
        chain, all_pumps = self.chain, self.chain.elements_with("pump")
        level, lifted_by = np.full(len(chain.order), np.nan), np.full(len(chain.order), -1)
        for reach in chain.reaches:
            pumps = all_pumps[(reach.start <= all_pumps) & (all_pumps < reach.stop)].tolist()
            for start, stop in pairwise([reach.start, *pumps, reach.stop]):
                ends = chain.ends_of(start, stop)
                if ends.start == ends.stop:
                    continue
                is_pumped = start in pumps
                if is_pumped:
                    lifted_by[start:stop] = start
                standing = self._delivery_level(reach, start, stop) if is_pumped else self._source_level(reach, stop)
                reducer_limits = self.design.sums.limit[start : stop - 1]
                level[start:stop] = np.fmin.accumulate(np.append(standing, reducer_limits))
        return AtRest(level, lifted_by)

    def _source_level(self, reach: HydraulicReach, stop: int) -> float:
        """The level that feeds a reach: as given, or else the head in service before its first element."""
        if not np.isnan(reach.upstream.level):
            return reach.upstream.level
        first_end = self.chain.ends_of(reach.start, stop).start
        gained_before = self.design.sums.gain[reach.start : self.chain.element_of_end[first_end]].sum()
        return float(self.design.head[first_end] - gained_before)

    def _delivery_level(self, reach: HydraulicReach, start: int, stop: int) -> float:
        """The level that some pumped elements deliver to: as given, or else the head in service after the last."""
        if stop == reach.stop and not np.isnan(reach.downstream.level):
            return reach.downstream.level
        last_end = self.chain.ends_of(start, stop).stop - 1
        gained_after = self.design.sums.gain[self.chain.element_of_end[last_end] + 1 : stop].sum()
        return float(self.design.head[last_end] + gained_after)

    @cached_property
    def crests(self) -> Floats:
        """By step: in a rising main, the highest level from the step's end on, which holds the water back."""
        line = self.chain.world.shape.line
        pump = self.at_rest.lifted_by[self.chain.element_of_end[::2]]
        crests = np.full(line.last, -np.inf)
        changes = np.flatnonzero(np.diff(pump)) + 1
        for start, stop in pairwise([0, *changes.tolist(), line.last]):
            if pump[start] >= 0:
                crests[start:stop] = np.maximum.accumulate(line.elevation[stop:start:-1])[::-1]
        return crests

    def static_level(self, sites: Sites) -> Floats:
        """Where the stopped line has emptied, it is the level of the pipe itself."""
        if not self.chain.has_level:
            return np.full(len(sites), np.nan)
        crest, floor = self.crests[sites.step], sites.elevation - self.suction[sites.step]
        held = np.where(np.isfinite(crest), np.maximum(crest, sites.elevation), floor)
        return np.maximum(self.at_rest.level[self.chain.element_of(sites)], held)


def settled(chain: Chain, air_inlets: Callable[[Hydraulics], Sites]) -> Hydraulics:
    """The line once air has got in wherever it can. `air_inlets` gives the valves that are placed on a grade line.

    Valves may be placed by the grade line, which depends on them in turn. So the pipe starts airtight. Wherever a
    valve or an open end is then under suction, its hump (from one valley to the next) takes air, and all is worked
    out again. Humps are only ever added, so this ends.
    """
    shape = chain.world.shape
    hydraulics = Hydraulics(chain, np.zeros(shape.line.last, bool))
    if not chain.has_level:
        return hydraulics
    hump_of_step = part_of(union(shape.sections, shape.valleys), np.arange(shape.line.last))
    while _under_suction(hydraulics, chain.step_ends).any():
        inlets = Sites.joined([air_inlets(hydraulics), _open_ends(chain)])
        humps = hump_of_step[inlets.step[_under_suction(hydraulics, inlets)]]
        if not len(humps):
            break
        hydraulics = replace(hydraulics, takes_air=hydraulics.takes_air | np.isin(hump_of_step, humps))
    return hydraulics


def _under_suction(hydraulics: Hydraulics, sites: Sites) -> Bools:
    found = np.zeros(len(sites), bool)
    for line in hydraulics.regimes.values():
        found |= hydraulics.grade_line(sites, line) < sites.elevation
    return found


def _open_ends(chain: Chain) -> Sites:
    """The ends of the line, and both sides of each tank and standpipe. A line that ends at a pump is closed there."""
    shape = chain.world.shape
    ends = np.setdiff1d(shape.ends, np.setdiff1d(shape.points_with("pump"), [0]))
    points = union(ends, shape.points_with("reservoir", "standpipe"))
    return Sites.joined([shape.line.at_points(points, side) for side in (UPSTREAM, DOWNSTREAM)])
