"""Changes of grade: the Douglas-Peucker method on heights, run on all stretches at once."""

import numpy as np

from avrules.core import Bools, Ints, spread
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
    while (wide := end - start > 1).any():
        start, end = start[wide], end[wide]
        inner, owner = spread(start + 1, end)
        length = line.chainage[end] - line.chainage[start]
        slope = (line.elevation[end] - line.elevation[start]) / np.where(length > 0, length, np.inf)
        offset = line.chainage[inner] - line.chainage[start][owner]
        height = np.abs(line.elevation[inner] - line.elevation[start][owner] - slope[owner] * offset)
        height[(length <= 0)[owner]] = 0
        first = np.cumsum(end - start - 1) - (end - start - 1)
        split = np.maximum.reduceat(height, first) > tolerance + TIE
        if len(kept) > _PLAIN_DEPTH:
            is_corner = corners(line) if is_corner is None else is_corner
            central = is_corner[inner] & (np.abs(offset - length[owner] / 2) < length[owner] / 4)
            height = np.where(central & (height > tolerance + TIE), height + height.max(), height)
        furthest = height >= np.maximum.reduceat(height, first)[owner] - TIE
        cut = np.minimum.reduceat(np.where(furthest, inner, line.last), first)[split]
        kept.append(cut)
        start, end = np.concatenate((start[split], cut)), np.concatenate((cut, end[split]))
    return np.sort(np.concatenate(kept))
