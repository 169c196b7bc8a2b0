"""Changes of grade: the Douglas-Peucker method on heights, run on all stretches at once."""

import numpy as np

from avrules.core import Bools, Ints
from avrules.profile.line import TIE, Line

# On a staircase the method peels off one step at a time. Past this depth it splits near the middle instead,
# which keeps the cost at n log n.
_PLAIN_DEPTH = 24


def corners(line: Line) -> Bools:
    """The ends, and the points that are not on the straight line between their neighbours."""
    dx, dz, ds = np.diff(line.chainage), np.diff(line.elevation), np.diff(line.along)
    off_line = np.abs(dx[:-1] * dz[1:] - dz[:-1] * dx[1:]) > 100 * TIE * (ds[:-1] + ds[1:])
    turns_back = dx[:-1] * dx[1:] + dz[:-1] * dz[1:] < 0
    return np.concatenate(([True], off_line | turns_back, [True]))


def simplify(line: Line, anchors: Ints, tolerance: float) -> Ints:
    """The anchors, and enough points between them that no point is further than `tolerance` from its grade."""
    kept = [anchors]
    start, end = anchors[:-1], anchors[1:]
    is_corner = None
    while (has_inner_points := end - start > 1).any():
        start, end = start[has_inner_points], end[has_inner_points]

        # The inner points of all the stretches lie end to end in one array.
        sizes = end - start - 1
        first = np.cumsum(sizes) - sizes
        inner = np.arange(sizes.sum()) + np.repeat(start + 1 - first, sizes)

        length = line.chainage[end] - line.chainage[start]
        slope = (line.elevation[end] - line.elevation[start]) / np.where(length > 0, length, np.inf)
        offset = line.chainage[inner] - np.repeat(line.chainage[start], sizes)
        rise = line.elevation[inner] - np.repeat(line.elevation[start], sizes)
        height = np.abs(rise - np.repeat(slope, sizes) * offset)  # off the stretch's straight line
        height[np.repeat(length <= 0, sizes)] = 0  # a riser is straight
        greatest = np.maximum.reduceat(height, first)
        is_split = greatest > tolerance + TIE

        if len(kept) > _PLAIN_DEPTH:
            is_corner = corners(line) if is_corner is None else is_corner
            half = np.repeat(length / 2, sizes)
            is_central = is_corner[inner] & (np.abs(offset - half) < half / 2)
            height = np.where(is_central & (height > tolerance + TIE), height + height.max(), height)
            greatest = np.maximum.reduceat(height, first)

        # Each stretch is cut at the first of its furthest points.
        furthest = np.flatnonzero(height >= np.repeat(greatest - TIE, sizes))
        cut = inner[furthest[np.searchsorted(furthest, first[is_split])]]
        kept.append(cut)
        start, end = np.concatenate((start[is_split], cut)), np.concatenate((cut, end[is_split]))
    return np.sort(np.concatenate(kept))
