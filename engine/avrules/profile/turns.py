"""Summits and valleys, told from survey noise by one pass with hysteresis."""

from dataclasses import dataclass

import numpy as np

from avrules.core import Floats, Ints
from avrules.profile.line import TIE


@dataclass(frozen=True, eq=False)
class Turns:
    """Summits and valleys alternate, each more than the tolerance above or below the next."""

    points: Ints
    first_trend: int  # +1 if the line rises to the first turn (or to its end), -1 if it falls, 0 if it is flat

    @property
    def trends(self) -> Ints:
        """Of the stretch before each turn, and of the one after the last."""
        return np.resize([self.first_trend, -self.first_trend], len(self.points) + 1)


def find_turns(levels: Floats, tolerance: float) -> Turns:
    """Of tied points the last is taken, since the flow carries air and silt to it."""
    first_trend, start = opening_trend(levels, tolerance)
    if not first_trend:
        return Turns(np.zeros(0, np.int64), 0)
    steps = np.diff(levels)
    # A point inside a steady rise or fall cannot be a turn, so the loop need not see it.
    passing = ((steps[:-1] > TIE) & (steps[1:] > TIE)) | ((steps[:-1] < -TIE) & (steps[1:] < -TIE))
    candidates = np.flatnonzero(np.concatenate(([True], ~passing, [True])))
    candidates = candidates[candidates > start]
    turns = []
    trend, extreme, at = first_trend, float(levels[start]), start
    for point, level in zip(candidates.tolist(), levels[candidates].tolist(), strict=True):
        gain = (level - extreme) * trend
        if gain >= -TIE:
            at = point
            if gain > 0:
                extreme = level
        elif -gain > tolerance + TIE:
            turns.append(at)
            trend, extreme, at = -trend, level, point
    return Turns(np.array(turns, np.int64), first_trend)


def opening_trend(levels: Floats, tolerance: float) -> tuple[int, int]:
    """Whether the line first rises (+1) or falls (-1) by more than the tolerance, and the point that it does
    so from: the lowest or highest so far. (0, 0) if it does neither."""
    if len(levels) > 1 and abs(first_rise := float(levels[1] - levels[0])) > tolerance + TIE:
        return (1 if first_rise > 0 else -1), 0
    size = 64  # the answer is usually near the start, so ever longer beginnings are tried
    while True:
        head = levels[:size]
        risen = head - np.minimum.accumulate(head) > tolerance + TIE
        moved = risen | (np.maximum.accumulate(head) - head > tolerance + TIE)
        if moved.any():
            end = int(moved.argmax())
            trend = 1 if risen[end] else -1
            before = head[:end] * trend
            return trend, int(np.flatnonzero(before <= before.min() + TIE)[-1])
        if size >= len(levels):
            return 0, 0
        size *= 8
