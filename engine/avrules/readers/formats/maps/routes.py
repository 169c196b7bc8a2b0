"""A line on the map, with altitudes, as a profile."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import UNITS, Floats, InputError, Ints, Location
from avrules.i18n import Measure, Message, Plural, fold
from avrules.profile import Doubt, Profile
from avrules.readers.choices import choose
from avrules.readers.finishing import check_count, finish
from avrules.readers.formats.maps.joining import MEETING, in_line, is_one_line
from avrules.readers.formats.maps.measuring import Measured, measure
from avrules.readers.options import ReadOptions, Wanted

_ADD_LEVELS = Message(
    "Add altitudes from a terrain model (in QGIS, with Drape), or give a table of chainages and surveyed levels."
)
_M = UNITS["m"]


@dataclass(frozen=True, eq=False)
class RoutePart:
    points: Floats  # a row a point: longitude, latitude, and altitude or NaN
    lines: Ints


@dataclass(frozen=True, eq=False)
class Route:
    name: str
    parts: Sequence[RoutePart]
    above_ground: bool = False  # the altitudes are heights over the terrain
    system: str = ""  # the code of its coordinate system, unless that is WGS 84

    @property
    def points(self) -> Floats:
        return np.concatenate([part.points for part in self.parts])


def profile_of_route(name: str, title: str, found: Sequence[Route], options: ReadOptions, wanted: Wanted) -> Profile:
    routes = _lines_among(found)
    if not routes:
        remedy = Message("Draw the route as a line or a track, with altitudes. Loose points and areas are not read.")
        raise InputError(Message("the {title} file has no line", title=title), remedy, Location(name))
    chosen = _choose(name, title, routes, options)
    route = _together(chosen)
    check_count(len(route.points), name)
    _check_altitudes(name, route)
    measured = measure(name, route.points, route.system, title == "GeoJSON", options)
    part_rows = _rows_of_parts(route)
    order = in_line(_ends(route, measured))
    in_order = [part_rows[number][::-1] if is_turned else part_rows[number] for number, is_turned in order]
    rows = np.concatenate(in_order)
    chainage, levels = measured.chainage(rows), measured.levels[rows]
    source = Message(
        "Read as {format}: the line '{line}', with altitudes in {unit}.",
        format=title,
        line=route.name,
        unit=measured.level_unit.name,
    )
    notes = [source, *measured.notes]
    doubts = [*measured.doubts, *_doubts(chainage, levels, np.cumsum([len(part) for part in in_order[:-1]]).tolist())]
    if len(chosen) > 1 or order != [(number, False) for number in range(len(order))]:
        notes.append(
            Message("Its {count} parts are joined end to end, the way that most were drawn.", count=len(order))
        )
    if len(found) > len(routes):
        notes.append(
            Plural(
                "{count} loose point or area is not read.",
                "{count} loose points and areas are not read.",
                count=len(found) - len(routes),
            )
        )
    taken = set(chosen)
    if others := [each.name for each in routes if each not in taken]:
        if options.alignment is None:
            message = Message("Lines that have no levels are not read: {lines}.", lines=others[:20])
            doubts.append(Doubt("line-assumed", 0, message))
        else:
            notes.append(Message("Other lines are not read: {lines}.", lines=others[:20]))
    lines = np.concatenate([part.lines for part in route.parts])[rows]
    profile = Profile(name, "", chainage, levels, lines, ground=levels, notes=tuple(notes), doubts=tuple(doubts))
    east, north = measured.plan()[rows].T
    return finish(profile, options, wanted, "ground", plan=(east, north))


def _lines_among(found: Sequence[Route]) -> list[Route]:
    """Those that have points, without their empty parts. One with no name gets its number."""
    routes = [replace(route, parts=[part for part in route.parts if len(part.points)]) for route in found]
    routes = [route for route in routes if route.parts]
    return [replace(route, name=route.name or str(number)) for number, route in enumerate(routes, 1)]


def _together(routes: Sequence[Route]) -> Route:
    names = list(dict.fromkeys(route.name for route in routes))
    name = " + ".join(names if len(names) <= 3 else [*names[:2], "...", names[-1]])
    parts = [part for route in routes for part in route.parts]
    return Route(name, parts, any(route.above_ground for route in routes), routes[0].system)


def _rows_of_parts(route: Route) -> list[Ints]:
    bounds = np.cumsum([0, *(len(part.points) for part in route.parts)])
    return [np.arange(first, last) for first, last in itertools.pairwise(bounds)]


def _ends(route: Route, measured: Measured) -> Floats:
    ends: Floats = measured.plan()[np.array([rows[[0, -1]] for rows in _rows_of_parts(route)])]
    return ends


def _choose(name: str, title: str, routes: Sequence[Route], options: ReadOptions) -> Sequence[Route]:
    """One line, or several that follow on from each other, as where a GIS has a feature for each pipe."""
    asked = options.alignment
    named = [route for route in routes if asked is None or fold(route.name) == fold(asked)]
    if (
        len(named) > 1
        and len({route.system for route in named}) == 1
        and not _lack_of_levels(whole := _together(named))
    ):
        ends = _ends(whole, measure(name, whole.points, whole.system, title == "GeoJSON", options))
        if is_one_line(ends):
            return named
    names = [route.name for route in routes]
    if asked is not None:
        return [routes[choose(names, asked, "line", "--alignment", name)]]
    with_levels = [route for route in routes if not _lack_of_levels(route)]
    if len(routes) > 1 and not with_levels:
        reason = _lack_of_levels(routes[0])
        cause = Message(
            "each of the {count} lines has no levels. In the first, {reason}", count=len(routes), reason=reason
        )
        raise InputError(cause, _ADD_LEVELS, Location(name))
    offered = with_levels or routes
    return [offered[choose([route.name for route in offered], None, "line", "--alignment", name)]]


def _lack_of_levels(route: Route) -> Message | None:
    """Why a line has no levels; None if it has some."""
    altitudes = route.points[:, 2]
    missing = np.isnan(altitudes)
    if route.above_ground:
        return Message("its altitudes are heights above the ground")
    if missing.all():
        return Message("its points have no altitude")
    if np.nanmax(altitudes) == np.nanmin(altitudes) and (np.nanmax(altitudes) == 0 or not missing.any()):
        return Message(
            "every altitude is {altitude}, as in a route drawn on a map",
            altitude=Measure(np.nanmax(altitudes), digits=6),
        )
    return None


def _check_altitudes(name: str, route: Route) -> None:
    if reason := _lack_of_levels(route):
        raise InputError(Message("the line has no levels: {reason}", reason=reason), _ADD_LEVELS, Location(name))
    for row in np.flatnonzero(np.isnan(route.points[:, 2]))[:1].tolist():
        line = int(np.concatenate([part.lines for part in route.parts])[row])
        cause = Message("point {row} of the line has no altitude", row=row + 1)
        raise InputError(cause, Message("Give it one, or delete the point."), Location(name, line))


def _doubts(chainage: Floats, levels: Floats, joints: list[int]) -> tuple[Doubt, ...]:
    doubts = [
        Doubt(
            "route-gap",
            row,
            Message("The line has a gap of {gap}, which is bridged straight.", gap=Measure(float(gap), _M)),
        )
        for row in joints
        if (gap := chainage[row] - chainage[row - 1]) > MEETING
    ]
    # A point that is added or moved on a map gets the altitude 0.
    to_zero = ((levels[:-1] == 0) | (levels[1:] == 0)) & (np.abs(np.diff(levels)) > 10)
    for step in np.flatnonzero(to_zero)[:1].tolist():
        message = Message("The altitude is exactly 0 here, which may mean that it is missing.")
        doubts.append(Doubt("zero-level", step + int(levels[step] != 0), message))
    return tuple(doubts[-20:])
