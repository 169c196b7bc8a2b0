"""Single levels, and runs of them, that no survey would have."""

import numpy as np

from avrules.core import Bools, Floats

_NO_DATA = (0.0, -1.0, -99.0, 999.0)  # what programs write for a level that they lack


def no_data_runs(x: Floats, z: Floats) -> list[slice]:
    """Runs of a mark for no data, which the line reaches by a jump unlike its other steps."""
    is_mark = np.isin(z, _NO_DATA)
    if not is_mark.any():
        return []
    run, size = np.maximum(np.diff(x), 1e-6), np.abs(np.diff(z))
    is_real = ~is_mark[1:] & ~is_mark[:-1]
    if not is_real.any():
        return []
    slope = size / run
    is_jump = (size > max(5, 5 * np.median(size[is_real]))) & (slope > max(0.05, 5 * np.median(slope[is_real])))
    is_jump &= (is_real.sum() > 1) | (size > 100)
    edges = np.flatnonzero(np.diff(is_mark, prepend=False, append=False))
    starts, stops = edges[::2], edges[1::2]
    jumps_at = np.concatenate(([True], is_jump, [True]))  # into each point; the line's ends count as jumps
    return [slice(*ends) for ends in np.column_stack((starts, stops))[jumps_at[starts] & jumps_at[stops]].tolist()]


def off_even_grade(x: Floats, z: Floats) -> Bools:
    """Single samples, in a regular survey, that stand far off a grade which runs on evenly to both sides."""
    found = np.zeros(len(z), dtype=bool)
    run, rise = np.diff(x), np.diff(z)
    at = np.flatnonzero(np.abs(np.diff(rise)) >= 10) + 1
    at = at[(at >= 2) & (at < len(z) - 2)]
    if len(z) < 8 or not len(at):
        return found
    span = np.maximum(x[at + 1] - x[at - 1], 1e-6)
    grade = (z[at + 1] - z[at - 1]) / span
    height = np.abs(rise[at - 1] - grade * run[at - 1])
    is_spike = (height >= 5) & (height > 0.04 * span) & (run[at - 1] > 0) & (run[at] > 0)
    for offset in (-4, -3, -2, 1, 2, 3):
        step = np.clip(at + offset, 0, len(run) - 1)
        is_even = np.abs(rise[step] - grade * run[step]) < height / 8
        is_spike &= is_even & (run[step] < 2 * span) & (run[step] > span / 8)
    found[at[is_spike]] = True
    return found


def lone_spikes(x: Floats, z: Floats) -> Bools:
    """Points that leave the line and come back, by much more than the line moves around them."""
    lone = np.zeros(len(z), dtype=bool)
    run, rise = np.diff(x), np.diff(z)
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
