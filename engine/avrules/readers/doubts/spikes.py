"""Levels that were read as they stand, but that no survey would have."""

import numpy as np

from avrules.core import UNITS, Bools, Floats
from avrules.i18n import Measure, Message
from avrules.profile import Doubt, Profile

_LOWEST, _HIGHEST = -500.0, 9000.0  # m: below the shore of the Dead Sea, and above any mountain
_DEEPEST = 30.0  # m between the ground and the pipe, but for a tunnel
_MOST = 20  # warnings of one kind
_M = UNITS["m"]


def doubt_levels(profile: Profile) -> list[Doubt]:
    x, z = profile.chainage, profile.elevation
    rows = np.flatnonzero(np.concatenate(([True], (x[1:] != x[:-1]) | (z[1:] != z[:-1]))))
    if len(rows) < len(x):
        x, z = x[rows], z[rows]
    run, rise = np.diff(x), np.diff(z)
    impossible = (z < _LOWEST) | (z > _HIGHEST)
    spikes = np.flatnonzero(impossible | _lone(z, run, rise))
    if impossible.all():
        message = Message(
            "No level is between {lowest} and {highest}. Check their unit and their decimal mark.",
            lowest=Measure(_LOWEST, _M),
            highest=Measure(_HIGHEST, _M),
        )
        return [Doubt("unlikely-levels", 0, message)]
    doubts = [
        Doubt(
            "level-spike",
            int(rows[at]),
            Message(
                "The level {level} is far from those beside it, and may be a slip or a mark for no data. "
                "It is used as it stands.",
                level=Measure(float(z[at]), _M),
            ),
        )
        for at in spikes[:_MOST].tolist()
    ]
    if len(spikes) > _MOST:
        message = Message(
            "From here on, {count} more levels are far from those beside them.", count=len(spikes) - _MOST
        )
        doubts.append(Doubt("level-spike", int(rows[spikes[_MOST]]), message))
    if (np.abs(rise) > run)[run > 0].mean() > 0.5 and np.abs(rise).sum() > 2 * run.sum() and not doubts:
        message = Message(
            "Most of the line is steeper than 45 degrees. If the chainage is in kilometres, use --unit chainage=km."
        )
        doubts.append(Doubt("steep-profile", 0, message))
    return doubts + _far_from_ground(profile)


def _far_from_ground(profile: Profile) -> list[Doubt]:
    """A pipe that is mostly far from its ground comes from a wrong column, unit or datum."""
    gaps = np.empty(0) if profile.ground is None else np.abs(profile.ground - profile.elevation)
    known = np.flatnonzero(~np.isnan(gaps))
    far = known[gaps[known] > _DEEPEST]
    if len(far) <= len(known) / 2:
        return []
    message = Message(
        "Most of the pipe is more than {gap} from the ground. Check the columns, their units and their datum.",
        gap=Measure(_DEEPEST, _M),
    )
    return [Doubt("far-from-ground", int(far[0]), message)]


def _lone(z: Floats, run: Floats, rise: Floats) -> Bools:
    """Points that leave the line and come back, by much more than the line moves around them."""
    lone = np.zeros(len(z), dtype=bool)
    size = np.abs(rise)
    at = np.flatnonzero((np.sign(rise[:-1]) * np.sign(rise[1:]) < 0) & (size[:-1] >= 5) & (size[1:] >= 5))
    height = np.minimum(size[at], size[at + 1])
    steepness = height / np.maximum(np.maximum(run[at], run[at + 1]), 1e-6)
    outer = np.concatenate(([np.nan], size, [np.nan]))
    around = np.fmax(np.abs(z[at + 2] - z[at]), np.fmin(outer[at], outer[at + 3]))
    riser = (run[at] == 0) | (run[at + 1] == 0) | (len(z) < 5)  # or too few points to tell what is usual
    lone[at + 1] = (height > 5 * around) & (
        ((steepness > 0.6) & (height > np.where(riser, 50, 5)))
        | ((steepness > 0.15) & (height > 400))
        | ((z[at + 1] == 0) & (height > 20) & (len(z) >= 5))
    )
    if len(z) > 3:
        for end, step, inner in ((0, 0, slice(1, 3)), (-1, -1, slice(-3, -1))):
            height, cliff = size[step], size[step] > run[step] > 0
            if height > 10 * size[inner].max() and (height > 500 or (height > 50 and cliff)):
                lone[end] = size[step] > 0.15 * run[step]
    return lone
