"""The pieces on a layer, joined end to end into one line."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from avrules.core import Floats

TOUCHING = 0.002  # drawing units between ends that meet
_STRAY_Z = 0.1  # drawing units: a line that keeps this near to z = 0 has no levels in z


def joined(pieces: Sequence[Floats]) -> tuple[Floats, int]:
    """The pieces that join on to the first, whichever way each was drawn, and how many do not."""

    def cell(point: Floats) -> tuple[int, int]:
        return math.floor(point[0] / TOUCHING), math.floor(point[1] / TOUCHING)

    ends: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    for number, piece in enumerate(pieces):
        for end in (0, -1):
            ends[cell(piece[end])].append((number, end))
    chain, left = [pieces[0]], set(range(1, len(pieces)))
    for _ in range(2):  # on from its end, then on from its start
        while left:
            tip = chain[-1][-1]
            i, j = cell(tip)
            near = [end for di in (-1, 0, 1) for dj in (-1, 0, 1) for end in ends.get((i + di, j + dj), ())]
            near = [(n, end) for n, end in near if n in left and math.dist(pieces[n][end], tip) <= TOUCHING]
            if len({number for number, _ in near}) != 1:
                break
            number, end = near[0]
            left.remove(number)
            piece = pieces[number][::-1] if end else pieces[number]
            chain.append(np.concatenate(([tip], piece[1:])))
        chain = [piece[::-1] for piece in reversed(chain)]
    points = np.concatenate([chain[0], *(piece[1:] for piece in chain[1:])])
    is_section = len(pieces) > 1 and np.ptp(points[:, 2]) <= TOUCHING
    return points[::-1] if is_section and points[-1, 0] < points[0, 0] else points, len(left)


def distinct(pieces: Sequence[Floats]) -> list[Floats]:
    """The pieces that have a length, and only one of those that are drawn over each other."""
    found: dict[bytes, Floats] = {}
    for piece in pieces:
        if len(piece) > 1 and np.ptp(piece, axis=0).any():
            rounded = np.round(piece, 6) + 0.0  # no negative zero
            found.setdefault(min(rounded.tobytes(), rounded[::-1].tobytes()), piece)
    return list(found.values())


def flat_section(pieces: Sequence[Floats]) -> Floats | None:
    """The line without its z, if it is a section whose z is only a slip of the draughtsman's."""
    z = np.concatenate([piece[:, 2] for piece in pieces])
    is_each_level = all(np.ptp(piece[:, 2]) <= TOUCHING for piece in pieces)
    is_mostly_zero = np.mean(np.abs(z) <= TOUCHING) > 0.5
    if np.ptp(z) <= TOUCHING or not (is_each_level or is_mostly_zero or np.abs(z).max() < _STRAY_Z):
        return None
    points, left = joined([piece * [1, 1, 0] for piece in pieces])
    has_relief = np.ptp(points[:, 1]) > TOUCHING
    return points if not left and has_relief and share_back(points[:, 0]) < 1e-4 else None


def share_back(x: Floats) -> float:
    """How much of a line's travel along x is against its main direction."""
    steps = np.diff(x)
    return float(min(steps[steps > 0].sum(), -steps[steps < 0].sum()) / max(np.abs(steps).sum(), TOUCHING))


def upright(x: Floats) -> Floats:
    """A riser drawn a hair off the vertical does not step back."""
    direction = 1.0 if x[-1] >= x[0] else -1.0
    furthest = direction * np.maximum.accumulate(direction * x)
    return np.where(np.abs(furthest - x) <= TOUCHING, furthest, x)
