"""How the capacity of a valve is stated: a table of air flows for an air valve, a conductance for water."""

import math
from enum import IntEnum

import numpy as np

from avrules.catalog import AirConditions, Curve
from avrules.core import Floats

KV = 1 / 3600 / math.sqrt(10)  # m3/s under 1 m of head, for a Kv of 1

# The gauge heads (m) at which air flows are tabulated. Neighbours differ by 12 %, so a straight line between them is
# within 0.1 %. No vacuum reaches 15 m.
_RUNGS = np.geomspace(1e-6, 1e4, 200)
HEADS: Floats = np.concatenate((-_RUNGS[_RUNGS < 15][::-1], [0.0], _RUNGS))


class FloatState(IntEnum):
    """The state of an air valve's large orifice. It admits air in any state."""

    OPEN = 0
    THROTTLED = 1  # its non-slam stage has closed
    SHUT = 2


def tabulated(curve: Curve, inward: bool, atmosphere: float, temperature: float, water_weight: float) -> Floats:
    """The mass flow outward (kg/s) at each of HEADS; nil on the side that the curve is not for."""
    difference = np.maximum(-HEADS if inward else HEADS, 0) * water_weight
    flow = curve.mass_flow(AirConditions(inward, difference, np.asarray(atmosphere), np.asarray(temperature)))
    return np.where(difference > 0, -flow if inward else flow, 0.0)
