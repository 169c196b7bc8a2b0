"""The steepest straight line down from each of some sites to any point of its section."""

import numpy as np

from avrules.core import Floats, Ints
from avrules.profile.line import Sites, slope_of
from avrules.profile.shape import Shape, part_of


def steepest_falls(shape: Shape, sites: Sites) -> tuple[Floats, Floats]:
    """For sites in order along the line: the slope (0 if nothing is lower), and the chainage of its foot."""
    line = shape.line
    best, foot = np.zeros(len(sites)), np.full(len(sites), np.nan)
    first_site = np.searchsorted(part_of(shape.sections, sites.step), np.arange(len(shape.sections)))
    for section in np.flatnonzero(np.diff(first_site)).tolist():
        points = slice(shape.sections[section], shape.sections[section + 1] + 1)
        for way in (1, -1):  # the points upstream of each site; then, on the mirrored line, those downstream
            rows = np.arange(first_site[section], first_site[section + 1])[::way]
            x, z = line.chainage[points][::way], line.elevation[points][::way]
            behind = np.searchsorted(line.along[points][::way] * way, sites.along[rows] * way)
            found = _steepest_points(x * way, z, sites.chainage[rows] * way, sites.elevation[rows], behind)
            slope = slope_of(sites.elevation[rows] - z[found], np.abs(sites.chainage[rows] - x[found]))
            better = (found >= 0) & (slope > best[rows])
            best[rows[better]], foot[rows[better]] = slope[better], x[found[better]]
    return best, foot


def _steepest_points(x: Floats, z: Floats, at_x: Floats, at_z: Floats, behind: Ints) -> Ints:
    """Of the first `behind` points, the one most steeply below each site: it is on their lower convex hull."""
    xs, zs = x.tolist(), z.tolist()
    hull: list[int] = []

    def trim(px: float, pz: float) -> None:
        """Drop the last points of the hull that a straight line to (px, pz) would pass under or through."""
        while len(hull) > 1:
            a, b = hull[-2], hull[-1]
            if (xs[b] - xs[a]) * (pz - zs[a]) > (zs[b] - zs[a]) * (px - xs[a]):
                break
            hull.pop()

    found, done = [], 0
    for px, pz, count in zip(at_x.tolist(), at_z.tolist(), behind.tolist(), strict=True):
        for point in range(done, count):
            if hull and xs[point] == xs[hull[-1]] and zs[point] >= zs[hull[-1]]:
                continue  # higher up a riser than a point that is there already
            trim(xs[point], zs[point])
            hull.append(point)
        done = max(done, count)
        if hull and not (px == xs[hull[-1]] and pz >= zs[hull[-1]]):
            trim(px, pz)  # the site is on the profile, so what it hides stays hidden from later ones
        found.append(hull[-1] if hull else -1)
    return np.array(found, np.int64)
