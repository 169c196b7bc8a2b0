"""Nominal sizes, which are names rather than lengths: DN80 is ordered in the United States as 3 in."""

from dataclasses import dataclass
from fractions import Fraction

_SMALL_INCHES = {6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 32: 1.25, 40: 1.5, 65: 2.5, 80: 3, 90: 3.5, 115: 4.5}
_DN_PER_INCH = 25


@dataclass(frozen=True)
class NominalSize:
    """The size of a valve, or of several in parallel, and perhaps its model."""

    dn: float
    count: float = 1
    model: str = ""

    def name(self, units: str) -> str:
        """Such as `2 x DN80`, or in US units `2 x 3 in`."""
        size = f"{_as_fraction(inches_of(self.dn))} in" if units == "us" else f"DN{self.dn:g}"
        counted = f"{self.count:g} x {size}" if self.count > 1 else size
        return f"{self.model} {counted}" if self.model else counted


def inches_of(dn: float) -> float:
    """The size in inches that goes by this DN. One that has none is converted, to a hundredth."""
    if dn in _SMALL_INCHES:
        return _SMALL_INCHES[int(dn)]
    return dn / _DN_PER_INCH if dn % _DN_PER_INCH == 0 else round(dn / 25.4, 2)


def _as_fraction(inches: float) -> str:
    """Such as `3/4` or `1-1/2`, where it is a whole number of eighths."""
    whole, part = divmod(Fraction(inches), 1)
    if part == 0 or part.denominator > 8:
        return f"{inches:g}"
    return f"{whole}-{part}" if whole else str(part)
