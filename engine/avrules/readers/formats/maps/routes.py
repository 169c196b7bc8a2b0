"""A line on the map, with altitudes, as a profile."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from avrules.core import UNITS, Floats, InputError, Ints, Location
from avrules.i18n import Measure, Message
from avrules.profile import Doubt, Profile
from avrules.readers.choices import choose, stated_lengths
from avrules.readers.finishing import check_count, finish
from avrules.readers.geodesy import geodesic_chainage, planar_chainage
from avrules.readers.options import ReadOptions, Wanted

_ADD_LEVELS = (
    "Add altitudes from a terrain model (in QGIS, with Drape), or give a table of chainages and surveyed levels."
)
_GAP = 1.0  # m between the parts of a line that still meet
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
    projected: bool = False  # the file says that its coordinates are not degrees


def profile_of_route(name: str, title: str, routes: Sequence[Route], options: ReadOptions, wanted: Wanted) -> Profile:
    routes = [route for route in routes if any(len(part.points) for part in route.parts)]
    if not routes:
        remedy = "Draw the route as a line or a track, with altitudes. Loose points and areas are not read."
        raise InputError(f"the {title} file has no line", remedy, Location(name))
    names = [route.name or str(number) for number, route in enumerate(routes, 1)]
    chosen = choose(names, options.alignment, "line", "--alignment", name)
    route = routes[chosen]
    parts = _in_line([part for part in route.parts if len(part.points)])
    points, lines = np.concatenate([p.points for p in parts]), np.concatenate([p.lines for p in parts])
    check_count(len(points), name)
    _check_altitudes(name, route, points[:, 2], lines)
    along, upward = stated_lengths(options)
    in_degrees = not route.projected and (np.abs(points[:, :2]) <= [360, 90]).all()
    if in_degrees and along is None:
        chainage = geodesic_chainage(points[:, 0], points[:, 1])
        measured = Message("Chainage is measured from point to point on the WGS 84 ellipsoid.")
    elif along is not None and title == "GeoJSON" and not in_degrees:
        chainage = along.to_si(planar_chainage(points[:, 0], points[:, 1]))
        measured = Message("Chainage is measured from point to point in plan.")
    elif in_degrees:
        cause = "--unit chainage does not apply to longitudes and latitudes"
        raise InputError(cause, "Leave it out.", Location(name))
    else:
        remedy = "Export the line in WGS 84."
        if title == "GeoJSON":
            remedy += " If they are on a survey grid, state its unit: --unit chainage=m or ft."
        raise InputError("the coordinates are not longitudes and latitudes", remedy, Location(name))
    upward = upward or along or _M
    levels = upward.to_si(points[:, 2])
    source = Message(
        "Read as {format}: the line '{line}', with altitudes in {unit}.",
        format=title,
        line=names[chosen],
        unit=upward.name,
    )
    doubts = _doubts(chainage, levels, np.cumsum([len(part.points) for part in parts[:-1]]).tolist())
    profile = Profile(name, "", chainage, levels, lines, ground=levels, notes=(source, measured), doubts=doubts)
    return finish(profile, options, wanted, "ground")


def _in_line(parts: list[RoutePart]) -> list[RoutePart]:
    """The parts in the file's order, with any that was drawn the other way turned round."""

    def turned(part: RoutePart) -> RoutePart:
        return RoutePart(part.points[::-1], part.lines[::-1])

    def meet(first: RoutePart, second: RoutePart) -> bool:
        return bool(np.abs(first.points[-1, :2] - second.points[0, :2]).max() < 1e-6)

    for i in range(1, len(parts)):
        befores = [parts[i - 1], turned(parts[0])] if i == 1 else [parts[i - 1]]
        pairs = [(before, after) for before in befores for after in (parts[i], turned(parts[i]))]
        parts[i - 1 : i + 1] = next((pair for pair in pairs if meet(*pair)), pairs[0])
    return parts


def _check_altitudes(name: str, route: Route, altitudes: Floats, lines: Ints) -> None:
    missing = np.isnan(altitudes)
    if route.above_ground:
        reason = "its altitudes are heights above the ground"
    elif missing.all():
        reason = "its points have no altitude"
    elif np.nanmax(altitudes) == np.nanmin(altitudes) and (np.nanmax(altitudes) == 0 or not missing.any()):
        reason = f"every altitude is {np.nanmax(altitudes):g}, as in a route drawn on a map"
    elif missing.any():
        row = int(np.argmax(missing))
        cause = f"point {row + 1} of the line has no altitude"
        raise InputError(cause, "Give it one, or delete the point.", Location(name, int(lines[row])))
    else:
        return
    raise InputError(f"the line has no levels: {reason}", _ADD_LEVELS, Location(name))


def _doubts(chainage: Floats, levels: Floats, joints: list[int]) -> tuple[Doubt, ...]:
    doubts = [
        Doubt(
            "route-gap",
            row,
            Message("The line has a gap of {gap}, which is bridged straight.", gap=Measure(float(gap), _M)),
        )
        for row in joints
        if (gap := chainage[row] - chainage[row - 1]) > _GAP
    ]
    # A point that is added or moved on a map gets the altitude 0.
    to_zero = ((levels[:-1] == 0) | (levels[1:] == 0)) & (np.abs(np.diff(levels)) > 10)
    for step in np.flatnonzero(to_zero)[:1].tolist():
        message = Message("The altitude is exactly 0 here, which may mean that it is missing.")
        doubts.append(Doubt("zero-level", step + int(levels[step] != 0), message))
    return tuple(doubts[-20:])
