"""Coordinates on a map as metres: along the line, in plan and upward."""

from dataclasses import dataclass, field

import numpy as np

from avrules.core import UNITS, Floats, InputError, Ints, Location, Unit, sentences, shorten
from avrules.i18n import Message
from avrules.profile import Doubt
from avrules.readers.choices import stated_lengths
from avrules.readers.formats.maps.systems import System, system_named
from avrules.readers.geodesy import geodesic_chainage, planar_chainage
from avrules.readers.options import ReadOptions
from avrules.readers.record import ask_length_unit

_DEGREE = 111_195.0  # m, on a sphere of the Earth's mean radius
_M = UNITS["m"]


@dataclass(eq=False)
class Measured:
    """Points as longitudes and latitudes, or as metres on a grid that is not known."""

    x: Floats
    y: Floats
    in_degrees: bool
    levels: Floats
    level_unit: Unit
    notes: list[Message] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def plan(self) -> Floats:
        """East and north of each point in metres, nearly: enough to tell which ends meet."""
        if not self.in_degrees:
            return np.column_stack([self.x, self.y])
        east = ((self.x - self.x[0] + 180) % 360 - 180) * np.cos(np.radians(self.y.mean()))
        return np.column_stack([east, self.y]) * _DEGREE

    def chainage(self, rows: Ints) -> Floats:
        return (geodesic_chainage if self.in_degrees else planar_chainage)(self.x[rows], self.y[rows])


def measure(name: str, points: Floats, code: str, takes_grid: bool, options: ReadOptions) -> Measured:
    """`code` names the points' coordinate system, if the file does. Only some formats can be on a grid."""
    along, upward = stated_lengths(options)
    system = system_named(code) if code else None
    grid_unit = system.grid_unit if system else None
    is_overruled = bool(along and grid_unit and abs(along.factor / grid_unit.factor - 1) > 1e-3)
    x, y = system.degrees(points[:, 0], points[:, 1]) if system else (points[:, 0], points[:, 1])
    is_known = system is not None or not code
    in_degrees = is_known and not is_overruled and bool((np.abs(x) <= 360).all() and (np.abs(y) <= 90).all())
    if in_degrees and along and not grid_unit:
        raise InputError(
            Message("--unit chainage does not apply to longitudes and latitudes"),
            Message("Leave it out."),
            Location(name),
        )
    if not in_degrees:
        if along is None or not takes_grid:
            raise _not_degrees(name, code, system, takes_grid)
        x, y = along.to_si(points[:, 0]), along.to_si(points[:, 1])
    stated = upward or (system.height_unit if system else None)
    unit = stated or along or grid_unit or _M
    levels = unit.to_si(points[:, 2]) * (-1 if system and system.is_depth else 1)
    measured = Measured(x, y, in_degrees, levels, unit)
    if in_degrees:
        measured.notes.append(Message("Chainage is measured from point to point on the WGS 84 ellipsoid."))
    else:
        measured.notes.append(Message("Chainage is measured from point to point in plan."))
    if system and in_degrees:
        measured.notes.append(Message("The coordinates are in {system}.", system=system.name))
    if code and not (system and in_degrees and (not grid_unit or system.covers(float(x[0]), float(y[0])))):
        message = Message(
            "The file names the coordinate system {system}, which is unknown or does not fit its points or --unit. "
            "Check the line's length.",
            system=system.name if system else shorten(code),
        )
        measured.doubts.append(Doubt("coordinate-system", 0, message))
    if not stated and not along and unit != _M:
        message = Message(
            "The file gives no unit for its altitudes, which are read in {unit}, like its grid. State it with "
            "--unit elevation=m or --unit elevation={unit}.",
            unit=unit.name,
        )
        measured.doubts.append(Doubt("unit-assumed", 0, message))
    return measured


def _not_degrees(name: str, code: str, system: System | None, takes_grid: bool) -> InputError:
    cause, remedy = Message("the coordinates are not longitudes and latitudes"), Message("Export the line in WGS 84.")
    if code:
        cause = (
            Message("the coordinates do not fit {system}", system=system.name)
            if system
            else Message("the coordinate system '{code}' is not known", code=shorten(code))
        )
    if takes_grid:
        ask_length_unit("chainage")
        remedy = sentences(remedy, Message("If they are on a survey grid, state its unit: --unit chainage=m or ft."))
    return InputError(cause, remedy, Location(name))
