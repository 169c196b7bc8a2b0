"""The line in service: its flows, its grade line and its static level."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.design.line.capacity import Capacity, capacity_of
from avrules.design.line.chain import Chain
from avrules.design.line.grade_line import GradeLine, Sums, grade_line_of
from avrules.profile import DOWNSTREAM, SAME_PLACE, UPSTREAM, Sites, part_of, union
from avrules.ruleset import contract


@dataclass(frozen=True, eq=False)
class Hydraulics:
    chain: Chain
    takes_air: Bools  # by step. Elsewhere the pipe can run as a siphon

    @cached_property
    def suction(self) -> Floats:
        """By step: how far the grade line can lie below the pipe's axis."""
        siphon = self.chain.world.frame("step").quantity(contract.GREATEST_SIPHON_HEIGHT)
        return np.where(self.takes_air, 0, np.where(np.isnan(siphon), np.inf, siphon))

    @cached_property
    def floor(self) -> Floats:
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
        controls = {each.reach.start: each.crest for each in self.capacities if each.crest is not None}
        return grade_line_of(Sums(self.chain, self.flows), self.floor, controls)

    @cached_property
    def regimes(self) -> dict[str, GradeLine]:
        """At the design flow; and at `min_flow`, with offtakes in proportion.

        A line that is throttled or pumped less hangs from its outlet.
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
    def at_rest(self) -> tuple[Floats, Ints]:
        """By element: the static level; and the pump that lifts to it, or -1.

        A gravity main that is shut at its end fills to its source. A rising main stands at its delivery level.
        """
        chain, sums, pumps = self.chain, self.design.sums, self.chain.elements_with("pump")
        level, lifted_by = np.full(len(chain.order), np.nan), np.full(len(chain.order), -1)
        for reach in chain.reaches:
            own = pumps[(reach.start <= pumps) & (pumps < reach.stop)].tolist()
            for start, stop in zip([reach.start, *own], [*own, reach.stop], strict=True):
                ends = chain.ends_of(start, stop)
                if ends.start == ends.stop:
                    continue
                heads, elements = self.design.head[ends], chain.element_of_end[ends]
                if start in own:
                    known = reach.downstream.level if stop == reach.stop else np.nan
                    standing, lifted_by[start:stop] = heads[-1] + sums.gain[elements[-1] + 1 : stop].sum(), start
                else:
                    known, standing = reach.upstream.level, heads[0] - sums.gain[start : elements[0]].sum()
                caps = np.append(standing if np.isnan(known) else known, sums.limit[start : stop - 1])
                level[start:stop] = np.fmin.accumulate(caps)
        return level, lifted_by

    @cached_property
    def crests(self) -> Floats:
        """By step: in a rising main, the highest level from the step's end on, which holds the water back."""
        line = self.chain.world.shape.line
        pump = self.at_rest[1][self.chain.element_of_end[::2]]
        crests = np.full(line.last, -np.inf)
        for start, stop in pairwise(np.flatnonzero(np.diff(pump, prepend=-2, append=-2)).tolist()):
            if pump[start] >= 0:
                crests[start:stop] = np.maximum.accumulate(line.elevation[stop:start:-1])[::-1]
        return crests

    def static_level(self, sites: Sites) -> Floats:
        """Where the stopped line has emptied, it is the level of the pipe itself."""
        if not self.chain.has_level:
            return np.full(len(sites), np.nan)
        crest, floor = self.crests[sites.step], sites.elevation - self.suction[sites.step]
        held = np.where(np.isfinite(crest), np.maximum(crest, sites.elevation), floor)
        return np.maximum(self.at_rest[0][self.chain.element_of(sites)], held)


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
