"""From a design's plant to its screen."""

import numpy as np

from avrules.core import Bools, Floats
from avrules.design import LineView
from avrules.profile import SAME_PLACE, Line
from avrules.ruleset import contract
from avrules.simulation.bursts.course import Course, Margins, courses_of
from avrules.simulation.bursts.screen import Screen
from avrules.simulation.plant import PipePoints, Plant, PlantSection, burst_conductances, required
from avrules.simulation.results.limits import weaker_side
from avrules.simulation.rigid_column import layout_of

_JUST_BEFORE = 0.01  # m: a burst at a chainage is downstream of what stands there, and one this far before is upstream


def screen_of(view: LineView, plant: Plant) -> Screen:
    """`plant` has every section of the line."""
    margins = Margins(
        air=1 + required(view, contract.SCREEN_AIR_MARGIN),
        swing_velocity=required(view, contract.SCREEN_SWING_VELOCITY),
        vacuum=1 + required(view, contract.SCREEN_VACUUM_MARGIN),
        slack=required(view, contract.SCREEN_VACUUM_SLACK),
    )
    courses: list[Course] = []
    open_ends: dict[int, Floats] = {}
    sections, sites, offset = {}, [], 0
    for section in plant.sections:
        points, layout = section.points, layout_of(plant, section)
        conductance, site = _holes(view, points)
        courses += courses_of(plant, points, layout, conductance, offset, margins)
        sections[section.index] = offset, points
        open_ends |= {offset + point: intake for point, intake in layout.open_ends.items()}
        sites.append(site)
        offset += len(points.along)

    every = [section.points for section in plant.sections]
    return Screen(
        courses=courses,
        sections=sections,
        open_ends=open_ends,
        water_weight=plant.water_weight,
        margins=margins,
        chainage=np.concatenate([each.chainage for each in every]),
        elevation=np.concatenate([each.elevation for each in every]),
        allowed=weaker_side([section.safe_vacuum for section in plant.sections]),
        boiling=(np.concatenate([each.atmosphere for each in every]) - plant.vapour_head) * plant.water_weight,
        site=np.concatenate(sites),
        is_landmark=np.concatenate([_landmarks(view, section) for section in plant.sections]),
    )


def _holes(view: LineView, points: PipePoints) -> tuple[Floats, Floats]:
    """The conductance of the larger burst on either side of each point, and the chainage that puts one there."""
    line = view.shape.line
    length = np.diff(points.along)
    of_steps = burst_conductances(view, line.at_along(points.along[:-1] + length / 2), points.diameter) * (length > 0)
    before, after = np.append(0, of_steps), np.append(of_steps, 0)
    is_at_line_end = points.along >= line.along[-1]
    is_upstream = ((before > after) & ~is_at_line_end) | _starts_riser(line, points)
    site = np.where(is_upstream, np.maximum(points.chainage - _JUST_BEFORE, points.chainage[0]), points.chainage)
    return np.maximum(before, after), site.round(6)


def _starts_riser(line: Line, points: PipePoints) -> Bools:
    """The points whose own chainage would put a burst at the far end of a riser."""
    return line.at_chainage(points.chainage).along > points.along + SAME_PLACE


def _landmarks(view: LineView, section: PlantSection) -> Bools:
    """The ends of each grade and of each piece of pipe, the air valves, and both sides of each check valve."""
    points, shape = section.points, view.shape
    bends = shape.line.along[np.union1d(shape.grades, view.pipe_bounds)]
    is_landmark = np.isin(points.along, bends)
    is_landmark[points.index(np.array([each.along for each in section.air_valves]))] = True
    return is_landmark
