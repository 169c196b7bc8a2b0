"""Capacities at the pressures that catalogues are commonly compared at."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from avrules.catalog.curves import SEA_LEVEL, AirConditions, density
from avrules.catalog.model import Size
from avrules.core import UNITS


@dataclass(frozen=True)
class RatingState:
    pressure: float
    temperature: float
    differences: Mapping[str, float]


_PSI = UNITS["psi"].factor
STATES = {
    "si": RatingState(SEA_LEVEL, 273.15, {"inflow": 0.3e5, "outflow": 0.15e5, "release": 10e5}),
    "us": RatingState(
        14.7 * _PSI, UNITS["degF"].to_si(60.0), {"inflow": 5 * _PSI, "outflow": 2 * _PSI, "release": 100 * _PSI}
    ),
}


def rating(size: Size, direction: str, state: RatingState) -> tuple[float | None, bool]:
    """The free air that a size passes at sea level and 15 degC, and whether that is outside its curve's data."""
    if direction not in size.curves:
        return None, False
    conditions = AirConditions(
        direction == "inflow", np.array(state.differences[direction]), np.array(SEA_LEVEL), np.array(288.15)
    )
    flow = float(size.mass_flow(direction, conditions) / density(state.pressure, state.temperature))
    return None if np.isnan(flow) else flow, bool(size.curves[direction].is_beyond_data(conditions))
