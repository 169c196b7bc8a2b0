"""Distance along a line of coordinates."""

import numpy as np

from avrules.core import Floats

_SHORT = 2000.0  # m: up to here a chord is within 0.01 mm of the geodesic


def planar_chainage(east: Floats, north: Floats) -> Floats:
    return np.concatenate(([0.0], np.cumsum(np.hypot(np.diff(east), np.diff(north)))))


def geodesic_chainage(longitude: Floats, latitude: Floats) -> Floats:
    """Metres along the WGS 84 ellipsoid, from degrees. Short steps are taken as chords, all at once."""
    from geographiclib.geodesic import Geodesic

    earth = Geodesic.WGS84
    squared = earth.f * (2 - earth.f)  # of the eccentricity
    phi, lam = np.radians(latitude), np.radians(longitude)
    normal = earth.a / np.sqrt(1 - squared * np.sin(phi) ** 2)
    across = normal * np.cos(phi)
    points = np.array([across * np.cos(lam), across * np.sin(lam), normal * (1 - squared) * np.sin(phi)])
    steps = np.linalg.norm(np.diff(points), axis=0)
    for i in np.flatnonzero(steps > _SHORT).tolist():
        ends = latitude[i], longitude[i], latitude[i + 1], longitude[i + 1]
        steps[i] = earth.Inverse(*map(float, ends), Geodesic.DISTANCE)["s12"]
    return np.concatenate(([0.0], np.cumsum(steps)))
