"""The steepest straight line down from each of some places to any point of its section."""

import numpy as np

from avrules.core import Floats, Ints
from avrules.profile.line import Sites, slope_of
from avrules.profile.shape import Shape, part_of


def steepest_falls(shape: Shape, sites: Sites) -> tuple[Floats, Floats]:
    """For places in order along the line: the slope (0 if nothing is lower), and the chainage of its foot."""
    line = shape.line
    best, foot = np.zeros(len(sites)), np.full(len(sites), np.nan)
    firsts = np.searchsorted(part_of(shape.sections, sites.step), np.arange(len(shape.sections)))
    for section in np.flatnonzero(np.diff(firsts)).tolist():
        points = slice(shape.sections[section], shape.sections[section + 1] + 1)
        for way in (1, -1):
            rows = np.arange(firsts[section], firsts[section + 1])[::way]
            x, z, along = (each[points][::way] for each in (line.chainage, line.elevation, line.along))
            behind = np.searchsorted(along * way, sites.along[rows] * way)
            found = _tangents(x * way, z, sites.chainage[rows] * way, sites.elevation[rows], behind)
            slope = slope_of(sites.elevation[rows] - z[found], np.abs(sites.chainage[rows] - x[found]))
            better = (found >= 0) & (slope > best[rows])
            best[rows[better]], foot[rows[better]] = slope[better], x[found[better]]
    return best, foot


def _tangents(x: Floats, z: Floats, at_x: Floats, at_z: Floats, behind: Ints) -> Ints:
    """Of the first `behind` points, the one most steeply below each place: it is on their lower convex hull."""
    xs, zs = x.tolist(), z.tolist()
    hull: list[int] = []

    def trim(px: float, pz: float) -> None:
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
            trim(px, pz)  # the place is on the profile, so what it hides stays hidden from later ones
        found.append(hull[-1] if hull else -1)
    return np.array(found, np.int64)
