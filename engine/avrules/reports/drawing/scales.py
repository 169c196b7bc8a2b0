"""From chainage and level to paper; round ticks; and moving labels apart."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from avrules.core import UNITS, Floats, Number
from avrules.i18n import Style

PAD = 8.0  # mm between the frame and the ends of the line


@dataclass(frozen=True)
class View:
    """A stretch of the line in a frame. A scale is the N of 1:N."""

    start: float
    end: float
    scale: float
    vertical_scale: float
    datum: float  # the level of the frame's bottom
    left: float
    top: float
    right: float
    bottom: float

    def x(self, chainage: Number) -> Number:
        return self.left + PAD + (chainage - self.start) * 1000 / self.scale

    def y(self, level: Number) -> Number:
        return self.bottom - (level - self.datum) * 1000 / self.vertical_scale


@dataclass(frozen=True)
class Room:
    """What a frame must hold: levels, each with the millimetres that it needs clear above it, or below it."""

    tops: Sequence[tuple[float, float]]
    bottoms: Sequence[tuple[float, float]]

    @property
    def span(self) -> float:
        return max(level for level, _ in self.tops) - min(level for level, _ in self.bottoms)

    def _edges(self, scale: float) -> tuple[float, float]:
        low = min(level * 1000 / scale - clear for level, clear in self.bottoms)
        return low, max(level * 1000 / scale + clear for level, clear in self.tops)

    def height(self, scale: float) -> float:
        low, high = self._edges(scale)
        return high - low

    def scale(self, height: float) -> float:
        """The finest vertical scale at which it fits this height."""
        return max((high - low) * 1000 / (height - a - b) for high, a in self.tops for low, b in self.bottoms)

    def datum(self, scale: float, height: float) -> float:
        """The level of the frame's bottom that leaves as much to spare above as below."""
        return (sum(self._edges(scale)) - height) / 2 * scale / 1000


def round_up(value: float, figures: Sequence[float] = (1, 2, 5)) -> float:
    """The least of the figures, times any power of ten, that is not below the value."""
    power = math.floor(math.log10(value))
    return min(each for f in figures for p in (-1, 0, 1) if (each := f * 10.0 ** (power + p)) >= value * (1 - 1e-9))


def _multiples(low: float, high: float, step: float) -> list[float]:
    return [step * at for at in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def level_ticks(view: View, style: Style) -> list[tuple[float, str]]:
    unit, metres_a_mm = style.unit(UNITS["m"]), view.vertical_scale / 1000
    step = round_up(unit.from_si(8 * metres_a_mm))
    low, high = (
        unit.from_si(view.datum + metres_a_mm),
        unit.from_si(view.datum + (view.bottom - view.top - 1) * metres_a_mm),
    )
    decimals = max(0, -math.floor(math.log10(step) + 1e-9))
    return [(unit.to_si(level), style.fixed(level, decimals)) for level in _multiples(low, high, step)]


def round_stations(view: View, style: Style, apart: float) -> list[float]:
    """The chainages of round stations, at least `apart` millimetres from each other. They follow station equations."""
    unit, least = style.unit(UNITS["m"]), apart * view.scale / 1000
    step = unit.to_si(round_up(unit.from_si(least)))
    reaches = [(-math.inf, 0.0), *((start, ahead - start) for start, ahead in style.equations), (math.inf, 0.0)]
    found: list[float] = []
    for (start, offset), (end, _) in pairwise(reaches):
        if (low := max(start, view.start)) <= (high := min(end, view.end)):
            for station in _multiples(low + offset, high + offset, step):
                chainage = max(station - offset, low)
                if chainage < end and (not found or chainage - found[-1] >= least * (1 - 1e-6)):
                    found.append(chainage)
    return found


def spread(targets: Floats, widths: Floats, low: float, high: float) -> Floats:
    """Centres for things of these widths, in their order and clear of each other, as near their targets as can be.

    Less the widths before it, each centre must be no lower than the last: an isotonic regression, done by pooling
    adjacent violators. The widths must fit between `low` and `high`.
    """
    offsets = np.cumsum(widths) - widths / 2
    totals: list[float] = []
    counts: list[int] = []
    for total in (targets - offsets).tolist():
        count = 1
        while totals and totals[-1] * count > total * counts[-1]:
            total, count = total + totals.pop(), count + counts.pop()
        totals.append(total)
        counts.append(count)
    pooled = np.repeat(np.divide(totals, counts), np.array(counts, int))
    centres: Floats = np.clip(pooled, low, high - widths.sum()) + offsets
    return centres
