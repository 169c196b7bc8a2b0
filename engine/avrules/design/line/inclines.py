"""Inclines, the pieces of one slope and one pipe that an air valve protects; and the stretches of one bore."""

from functools import cache

import numpy as np

from avrules.core import Floats, Ints
from avrules.design.line.entities import stretches
from avrules.design.line.frame import Columns, Frame, World, words
from avrules.language import Link
from avrules.profile import DIRECTIONS, DOWNSTREAM, NUDGE, Sites, part_of, union
from avrules.ruleset import contract


def bore_bounds(world: World) -> Ints:
    """The ends of the line, and the points at which its diameter changes."""
    shape = world.shape
    return union(shape.ends, world.inputs.pipe_changes(shape.line, [contract.DIAMETER.name]))


def bore_column(world: World, name: str, sites: Sites) -> Floats:
    """`bore_length`, `bore_height` or `bore_beside` of the stretch of one diameter that each site is on."""
    line, bounds = world.shape.line, bore_bounds(world)
    start, end = bounds[:-1], bounds[1:]
    if name == "bore_length":
        values = line.along[end] - line.along[start]
    elif name == "bore_height":
        values = line.highest(bounds) - line.lowest(bounds)
    else:
        diameter = world.inputs.at(contract.DIAMETER, line.at_points(start, DOWNSTREAM), line)
        values = np.fmax(np.append(np.nan, diameter[:-1]), np.append(diameter[1:], np.nan))
    return values[part_of(bounds, sites.step)]


def inclines(world: World) -> Frame:
    shape, line = world.shape, world.shape.line
    bounds = union(shape.grades, world.inputs.pipe_changes(line))
    start = bounds[:-1]

    @cache
    def slope() -> Floats:
        # A change of another parameter, such as the cover, must not bring back the noise of the survey.
        coarse = union(shape.grades, bore_bounds(world))
        return line.slope(coarse[:-1], coarse[1:])[part_of(coarse, start)]

    def fall() -> Floats:
        foot_is_ahead = shape.feet[part_of(shape.legs, start)] > start
        toward_foot = np.where(foot_is_ahead, -slope(), slope())
        return np.where(shape.direction_of(toward_foot) > 0, toward_foot, 0)

    def direction() -> Floats:
        return words(shape.direction_of(slope()), DIRECTIONS)

    columns: Columns = {"slope": slope, "fall": fall, "direction": direction}
    return stretches(world, "incline", bounds, columns, {})


def protected_inclines(world: World, limbs: Sites, foot: Ints, inlets: Sites) -> Link:
    """From each limb's valve to its foot, or to the next of the `inlets`, the valves that admit air, if nearer."""
    line, frame = world.shape.line, world.frame("incline")
    others = np.concatenate(([-np.inf], inlets.along, [np.inf]))
    next_downstream = np.minimum(others[np.searchsorted(others, limbs.along + NUDGE)], line.along[foot])
    next_upstream = np.maximum(others[np.searchsorted(others, limbs.along - NUDGE) - 1], line.along[foot])
    runs_downstream = limbs.side == DOWNSTREAM
    start = np.where(runs_downstream, limbs.along, next_upstream)
    end = np.where(runs_downstream, next_downstream, limbs.along)
    first = np.searchsorted(frame.sites.along, start + NUDGE) - 1
    return Link(frame, first, np.maximum(np.searchsorted(frame.sites.along, end - NUDGE), first + 1))
