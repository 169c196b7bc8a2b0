"""The grades, and whether the air that gathers on them is vented."""

from dataclasses import replace
from functools import cache

import numpy as np

from avrules.core import Bools, Floats, Ints, range_max
from avrules.design.line.entities import pipe_bounds, stretches
from avrules.design.line.frame import Frame, World, one_of, words
from avrules.language import code_of
from avrules.profile import DIRECTIONS, SAME_PLACE, Sites, part_of, union
from avrules.ruleset import contract


def velocity_changes(world: World) -> Ints:
    """The points at which the bore or the flow that is carried changes."""
    flow = world.frame("pipe").column("carried_flow")
    is_same = (flow[1:] == flow[:-1]) | (np.isnan(flow[1:]) & np.isnan(flow[:-1]))
    of_bore = world.inputs.pipe_changes(world.shape.line, [contract.DIAMETER.name])
    return union(of_bore, pipe_bounds(world)[1:-1][~is_same])


def grades(world: World) -> Frame:
    shape, line = world.shape, world.shape.line
    start = shape.grades[:-1]
    run = part_of(shape.runs, start)

    @cache
    def vents() -> Sites:
        valves = world.frame("air_valve")
        working = (valves.column("releases_air") == 1) & (valves.column("status") != code_of("missing"))
        return valves.sites.take(np.flatnonzero(working))

    def has_vent(points: Ints) -> Bools:
        # A listed valve serves a site from a little way off, so one that near counts too.
        reach, here = world.inputs.single(contract.MATCH_DISTANCE), line.at_points(points)
        first = np.searchsorted(vents().chainage, here.chainage - reach)
        stop = np.searchsorted(vents().chainage, here.chainage + reach + SAME_PLACE)
        by_valve = range_max(vents().elevation, first, stop) >= here.elevation - shape.tolerance
        return by_valve | np.isin(points, shape.points_with("reservoir", "standpipe"))

    def is_vented_by(step: Ints) -> Floats:
        """Air may begin to gather where a grade starts, or further down it, where the velocity changes."""
        points = union(start, velocity_changes(world))
        last_vent = np.maximum.accumulate(np.where(has_vent(points), points, -1))[part_of(points, step)]
        return (last_vent >= start[part_of(shape.grades, step)]).astype(float)

    def fall_to_vent() -> Floats:
        foot = shape.runs[run + 1]
        next_vent = np.searchsorted(vents().along, line.along[start] + SAME_PLACE)
        is_on_run = np.append(vents().along, np.inf)[next_vent] < line.along[foot]
        vent_level = np.append(vents().elevation, np.nan)[next_vent]
        return line.elevation[start] - np.where(is_on_run, vent_level, line.elevation[foot])

    columns = {
        "direction": lambda: words(shape.grade_directions, DIRECTIONS),
        "is_first": lambda: shape.runs[run] == start,
        "is_vented": lambda: has_vent(start),
        "fall_to_vent": fall_to_vent,
    }
    links = {
        "previous": lambda: one_of(world.frame("grade"), np.maximum(np.arange(len(start)) - 1, 0)),
        "run": lambda: one_of(world.frame("run"), run),
    }
    return replace(stretches(world, "grade", shape.grades, columns, links), by_step={"is_vented": is_vented_by})
