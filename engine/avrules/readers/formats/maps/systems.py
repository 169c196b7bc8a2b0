"""The coordinate system that a map file names, horizontal and vertical, as pyproj knows it.

A grid is only unprojected on its own datum. That needs no grid file and no network, and lengths do not depend on the
datum.
"""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from avrules.core import LENGTH, UNITS, Floats, Unit

_CODE = re.compile(r"(?:urn:|https?://www\.opengis\.net/def/crs|[A-Za-z]+:)[\w:.,+/?&=-]{1,200}", re.ASCII)
_MARGIN = 3.0  # degrees: grids are used a little beyond their areas


@dataclass(frozen=True)
class System:
    name: str
    horizontal: Any  # a pyproj.CRS
    grid_unit: Unit | None  # None for longitudes and latitudes
    height_unit: Unit | None  # None where the system has no vertical part
    is_depth: bool

    def degrees(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        """Longitudes and latitudes; not finite where a point is off the grid."""
        from pyproj import Transformer
        from pyproj.exceptions import ProjError

        geodetic = self.horizontal.geodetic_crs
        if self.grid_unit:
            try:
                x, y = Transformer.from_crs(self.horizontal, geodetic, always_xy=True).transform(x, y)
            except ProjError:  # a projection that has no inverse
                return np.full(len(x), np.nan), np.full(len(x), np.nan)
        in_degrees = round(float(np.degrees(geodetic.axis_info[0].unit_conversion_factor)), 12)  # some are in grads
        return x * in_degrees, y * in_degrees

    def covers(self, longitude: float, latitude: float) -> bool:
        area = self.horizontal.area_of_use
        if area is None:
            return True
        meridian = self.horizontal.prime_meridian
        longitude += float(np.degrees(meridian.longitude * meridian.unit_conversion_factor))
        width = (area.east - area.west) % 360 or 360
        is_between = (longitude - area.west + _MARGIN) % 360 <= width + 2 * _MARGIN
        return bool(is_between and area.south - _MARGIN <= latitude <= area.north + _MARGIN)


def system_named(code: str) -> System | None:
    """The system of a code such as EPSG:25830 or EPSG:2229+6360; None if it is no known grid or geographic one."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_user_input(code) if _CODE.fullmatch(code) else None
    except CRSError:
        return None
    if crs is None or not (crs.is_projected or crs.is_geographic):
        return None
    horizontal = crs.sub_crs_list[0] if crs.is_compound else crs
    heights = [axis for axis in crs.axis_info if axis.direction in ("up", "down")]
    return System(
        crs.name,
        horizontal,
        _unit(horizontal.axis_info[0]) if horizontal.is_projected else None,
        _unit(heights[0]) if heights else None,
        any(axis.direction == "down" for axis in heights),
    )


def _unit(axis: Any) -> Unit:
    factor = axis.unit_conversion_factor
    known = [UNITS[name] for name in ("m", "ft", "ftUS") if abs(UNITS[name].factor / factor - 1) < 1e-9]
    return known[0] if known else Unit(axis.unit_name, LENGTH, factor)
