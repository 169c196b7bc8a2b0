"""The DN that a size in inches goes by."""

import numpy as np

from avrules.core.arrays import Floats

_DN_OF_INCHES = {0.5: 15, 0.75: 20, 1.25: 32, 1.5: 40, 2.5: 65, 3.0: 80, 3.5: 90}  # the others are 25 an inch


def dn_of_inches(millimetres: Floats) -> Floats:
    """Each size that is exactly a trade size in inches, as its DN: 101.6 is 100. The others stay as they are."""
    inches = np.round(millimetres / 25.4, 6)
    sizes = np.where((inches >= 1) & (inches == np.floor(inches)), 25 * inches, millimetres)
    for size, dn in _DN_OF_INCHES.items():
        sizes[inches == size] = dn
    return sizes
