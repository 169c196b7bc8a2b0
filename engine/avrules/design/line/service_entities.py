"""The entities that set the profile against the water level of the line in service."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from avrules.core import Bools, Floats
from avrules.design.line.frame import Frame, World
from avrules.design.line.grade_line import GradeLine
from avrules.design.line.hydraulics import Hydraulics
from avrules.language import code_of
from avrules.profile import SAME_PLACE, Sites, find_turns

_TIE_BREAK = 1e-6  # small enough to order equal heights without making a turn


class _Exposure(NamedTuple):
    """A stretch that lies above the water level. Its two texts are held as codes."""

    regime: float
    exposure_kind: float
    end_of_step: int  # its worst site, in `Chain.step_ends`
    height: float
    start_chainage: float
    end_chainage: float


def _spans(flags: Bools) -> Iterator[tuple[int, int]]:
    """The start and stop of each unbroken series of set flags."""
    edges = np.flatnonzero(np.diff(np.concatenate(([0], flags, [0])))).tolist()
    return zip(edges[::2], edges[1::2], strict=True)


def _crossing(chainage: Floats, height: Floats, inside: int, outside: int) -> float:
    """The chainage between two step ends at which the height passes through zero."""
    if not 0 <= outside < len(height) or np.isnan(height[outside]):
        return float(chainage[inside])
    share = min(max(height[inside] / max(height[inside] - height[outside], SAME_PLACE), 0), 1)
    return float(chainage[inside] + share * (chainage[outside] - chainage[inside]))


def _extent(chainage: Floats, height: Floats, start: int, stop: int) -> tuple[float, float]:
    return _crossing(chainage, height, start, start - 1), _crossing(chainage, height, stop - 1, stop)


def _above(hydraulics: Hydraulics, regime: str, line: GradeLine) -> Iterator[_Exposure]:
    """The stretches above the grade line of the full pipe. They run part full if they take air, or else as siphons."""
    ends, takes_air = hydraulics.chain.step_ends, np.repeat(hydraulics.takes_air, 2)
    height = ends.elevation - line.full_head
    is_above = height > SAME_PLACE
    is_above[1::2] |= is_above[::2] & (height[1::2] > -SAME_PLACE)  # a step that is part full to its very end
    for start, stop in _spans(is_above & takes_air):
        top = start + int(ends.elevation[start:stop].argmax())
        fall = ends.elevation[top] - line.full_head[stop - 1]
        worst = float(max(fall, height[start:stop].max()))
        yield _Exposure(code_of(regime), code_of("part_full"), top, worst, *_extent(ends.chainage, height, start, stop))
    suction, boils = ends.elevation - line.head, line.full_head < line.floor + SAME_PLACE
    for start, stop in _spans(is_above & ~takes_air):
        top = start + int(suction[start:stop].argmax())
        kind = code_of("boiling" if boils[start:stop].any() else "siphon")
        yield _Exposure(code_of(regime), kind, top, float(suction[top]), *_extent(ends.chainage, height, start, stop))


def _bottlenecks(hydraulics: Hydraulics) -> Iterator[_Exposure]:
    """The points that limit a flow. Where the outlet's level does, the point that the stated flow would not clear."""
    summed_from_upstream = hydraulics.design.sums.at_ends()
    for capacity in hydraulics.capacities:
        end = capacity.worst_end if capacity.crest is None else capacity.crest
        if end is not None and not capacity.outlet_is_too_high:
            lacking = float(hydraulics.floor[end] - summed_from_upstream[end])
            height = lacking if lacking > SAME_PLACE else 0
            chainage = float(hydraulics.chain.step_ends.chainage[end])
            yield _Exposure(code_of("design"), code_of("bottleneck"), end, height, chainage, chainage)


def _emptied(hydraulics: Hydraulics, ends: Sites, tolerance: float) -> Iterator[_Exposure]:
    """A stopped rising main empties wherever nothing downstream is as high. Pools within the tolerance go too."""
    delivery, crest = hydraulics.at_rest.level[hydraulics.chain.element_of_end], hydraulics.crests[ends.step]
    level = np.maximum(delivery, crest)
    is_in_rising_main = np.isfinite(crest)
    for start, stop in _spans(is_in_rising_main & (ends.elevation > delivery) & (ends.elevation >= level - tolerance)):
        top = start + int(ends.elevation[start:stop].argmax())
        below = level[min(stop, len(level) - 1)]
        if ends.elevation[top] - below > tolerance:
            end = _crossing(ends.chainage, ends.elevation - below, stop - 1, stop)
            height = float(ends.elevation[top] - delivery[top])
            yield _Exposure(code_of("stopped"), code_of("empty"), top, height, float(ends.chainage[top]), end)


def exposures(world: World, hydraulics: Hydraulics) -> Frame:
    found: list[_Exposure] = []
    ends = Sites.none()
    if hydraulics.chain.has_level:
        ends = hydraulics.chain.step_ends
        for regime, line in hydraulics.regimes.items():
            found += _above(hydraulics, regime, line)
        found += _emptied(hydraulics, ends, world.shape.tolerance)
        found += _bottlenecks(hydraulics)
    table = {name: np.array([getattr(each, name) for each in found], float) for name in _Exposure._fields}
    table["length"] = table["end_chainage"] - table["start_chainage"]
    kinds_at_design_flow = table["exposure_kind"][table["regime"] == code_of("design")]
    table["kind_occurs_at_design_flow"] = np.isin(table["exposure_kind"], kinds_at_design_flow)
    sites = ends.take(table.pop("end_of_step").astype(np.int64))
    table["flow_as_stated"] = hydraulics.chain.stated_flows[hydraulics.chain.element_of(sites)]
    return Frame(world, "exposure", sites, {name: column.copy for name, column in table.items()})


def hydraulic_summits(world: World, hydraulics: Hydraulics) -> Frame:
    """The summits of the pipe when heights are measured from the grade line."""
    shape, found = world.shape, [np.zeros(0, np.int64)]
    if hydraulics.chain.has_level:
        ends = hydraulics.chain.step_ends
        height = ends.elevation - hydraulics.design.head
        is_part_full = np.abs(height) < SAME_PLACE  # all such points tie, so the highest is made to win
        height[is_part_full] = _TIE_BREAK * (ends.elevation[is_part_full] - ends.elevation.min())
        cuts = 2 * np.union1d(shape.sections, shape.points_with("pressure_reducing_valve"))
        for start, stop in pairwise(cuts.tolist()):
            if not np.isnan(height[start:stop]).any():
                turns = find_turns(height[start:stop], shape.tolerance)
                found.append(ends.point[start + turns.points[turns.trends[:-1] > 0]])
    return Frame(world, "hydraulic_summit", shape.line.at_points(np.concatenate(found)))
