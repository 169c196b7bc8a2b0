"""Vertical curves as points that include the true crest or sag."""

import math

import numpy as np

from avrules.core import Floats

SAG = 0.002  # m: how far a chord may be from its curve
_MOST = 2000  # chords in one curve


def _chords(bend: float, length: float) -> int:
    """A chord c strays (bend / length) c² / 8 from a curve whose slope changes by `bend`."""
    return min(max(math.ceil(math.sqrt(abs(bend) * length / (8 * SAG))), 2), _MOST)


def _with_turn(x: Floats, turn: float) -> Floats:
    """The chainages with the turning point among them, in place of any that is next to it."""
    if not x[0] < turn < x[-1]:
        return x
    keep = np.abs(x - turn) > (x[1] - x[0]) / 4
    keep[[0, -1]] = True
    return np.sort(np.append(x[keep], turn))


def parabola(
    x: float, z: float, slope_in: float, slope_out: float, before: float, after: float
) -> tuple[Floats, Floats]:
    """The curve at the vertex (x, z). Of unequal lengths, it is two parabolas that meet at its chainage."""
    middle = (slope_in * before + slope_out * after) / (before + after)
    xs, zs = [np.array([x - before])], [np.array([z - slope_in * before])]
    for length, first, last in ((before, slope_in, middle), (after, middle, slope_out)):
        along = np.linspace(0, length, _chords(last - first, length) + 1)
        if first * last < 0:
            along = _with_turn(along, length * first / (first - last))
        along = along[1:]
        xs.append(xs[-1][-1] + along)
        zs.append(zs[-1][-1] + first * along + (last - first) * along**2 / (2 * length))
    return np.concatenate(xs), np.concatenate(zs)


def circle(x: float, z: float, slope_in: float, slope_out: float, radius: float) -> tuple[Floats, Floats]:
    """The arc that touches both grades of the vertex (x, z)."""
    first, last = math.atan(slope_in), math.atan(slope_out)
    tangent = radius * math.tan(abs(last - first) / 2)
    angles = np.linspace(min(first, last), max(first, last), _chords(last - first, radius * abs(last - first)) + 1)
    angles = _with_turn(angles, 0.0)[:: 1 if last > first else -1]
    signed = math.copysign(radius, last - first)
    xs = x - tangent * math.cos(first) + signed * (np.sin(angles) - math.sin(first))
    zs = z - tangent * math.sin(first) - signed * (np.cos(angles) - math.cos(first))
    return xs, zs
