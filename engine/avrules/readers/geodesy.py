"""Distance along a line of coordinates."""

import numpy as np

from avrules.core import Floats

_RADIUS, _FLATTENING = 6_378_137.0, 1 / 298.257223563  # of WGS 84
_SHORT = 2000.0  # m: up to here a chord is within 0.01 mm of the geodesic


def planar_chainage(east: Floats, north: Floats) -> Floats:
    return np.concatenate(([0.0], np.cumsum(np.hypot(np.diff(east), np.diff(north)))))


def geodesic_chainage(longitude: Floats, latitude: Floats) -> Floats:
    """Metres along the WGS 84 ellipsoid, from degrees. Short steps are taken as chords, all at once."""
    squared = _FLATTENING * (2 - _FLATTENING)  # of the eccentricity
    phi, lam = np.radians(latitude), np.radians(longitude)
    normal = _RADIUS / np.sqrt(1 - squared * np.sin(phi) ** 2)
    across = normal * np.cos(phi)
    points = np.array([across * np.cos(lam), across * np.sin(lam), normal * (1 - squared) * np.sin(phi)])
    steps = np.linalg.norm(np.diff(points), axis=0)
    long = np.flatnonzero(steps > _SHORT)
    if len(long):
        from pyproj import Geod

        ends = longitude[long], latitude[long], longitude[long + 1], latitude[long + 1]
        steps[long] = Geod(ellps="WGS84").inv(*(each.tolist() for each in ends))[2]
    return np.concatenate(([0.0], np.cumsum(steps)))
