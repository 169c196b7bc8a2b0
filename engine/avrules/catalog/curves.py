"""How much air an orifice passes. Flows are mass flows (kg/s), so that any two reference states compare."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from avrules.core import Bools, Floats

GAS_CONSTANT = 287.05  # J/(kg K), dry air
HEAT_RATIO = 1.4
CHOKING_RATIO = (2 / (HEAT_RATIO + 1)) ** (HEAT_RATIO / (HEAT_RATIO - 1))  # 0.528
SEA_LEVEL = 101325.0  # Pa
CHOKING_VACUUM = SEA_LEVEL * (1 - CHOKING_RATIO)
ORIGINS = ("test", "maker", "theory")  # the most trusted first


def density(pressure: Floats | float, temperature: Floats | float) -> Floats:
    return np.asarray(pressure / (GAS_CONSTANT * temperature))


def nozzle_flux(upstream: Floats, downstream: Floats, temperature: Floats) -> Floats:
    """The mass flow through each m2 of an ideal isentropic nozzle, from absolute pressures (Pa) and T (K).

    G = p0 sqrt(2 k / ((k - 1) R T) (r^(2/k) - r^((k+1)/k))), where r = p / p0 but not less than the ratio at
    which the flow chokes.

    >>> round(float(nozzle_flux(np.array(101325.0), np.array(0.0), np.array(288.15))), 1)
    241.2
    """
    k, ratio = HEAT_RATIO, np.clip(downstream / upstream, CHOKING_RATIO, 1)
    expansion = np.maximum(ratio ** (2 / k) - ratio ** ((k + 1) / k), 0)
    flux: Floats = upstream * np.sqrt(2 * k / ((k - 1) * GAS_CONSTANT * temperature) * expansion)
    return flux


@dataclass(frozen=True, eq=False)
class AirConditions:
    """Air driven through a valve by a pressure difference (Pa, positive), into the pipe or out of it."""

    inward: bool
    difference: Floats
    atmosphere: Floats
    temperature: Floats

    @cached_property
    def flux(self) -> Floats:
        if self.inward:
            return nozzle_flux(self.atmosphere, self.atmosphere - self.difference, self.temperature)
        return nozzle_flux(self.atmosphere + self.difference, self.atmosphere, self.temperature)

    @cached_property
    def effective(self) -> Floats:
        """The difference that counts on a measured curve: more vacuum draws no more air once it chokes."""
        return np.minimum(self.difference, CHOKING_VACUUM) if self.inward else self.difference

    def up_to(self, difference: float) -> "AirConditions":
        return AirConditions(self.inward, np.minimum(self.difference, difference), self.atmosphere, self.temperature)


@dataclass(frozen=True)
class Orifice:
    origin: str
    diameter: float
    cd: float | None  # None for a small orifice that is rated by the ruleset's own formula

    def mass_flow(self, conditions: AirConditions) -> Floats:
        return (self.cd or math.nan) * math.pi * self.diameter**2 / 4 * conditions.flux

    def is_beyond_data(self, conditions: AirConditions) -> Bools:
        return np.zeros(np.shape(conditions.difference), bool)


@dataclass(frozen=True)
class PointCurve:
    """Straight lines between the points, from the origin to the first, and level past the last.

    A true curve bulges above these lines, so they err on the safe side.
    """

    origin: str
    differences: tuple[float, ...]
    flows: tuple[float, ...]

    def mass_flow(self, conditions: AirConditions) -> Floats:
        from_origin = (0.0,) * (self.differences[0] > 0)
        return np.asarray(np.interp(conditions.effective, from_origin + self.differences, from_origin + self.flows))

    def is_beyond_data(self, conditions: AirConditions) -> Bools:
        return (conditions.difference < self.differences[0] * 0.999) | (
            conditions.effective > self.differences[-1] * 1.001
        )


@dataclass(frozen=True)
class Quadratic:
    """difference = a flow^2 + b flow, held level past `up_to`."""

    origin: str
    a: float
    b: float
    up_to: float

    def mass_flow(self, conditions: AirConditions) -> Floats:
        difference = np.minimum(conditions.effective, self.up_to)
        if self.a == 0:
            return difference / self.b
        flow: Floats = (np.sqrt(self.b**2 + 4 * self.a * difference) - self.b) / (2 * self.a)
        return np.where(difference <= 0, 0.0, flow)

    def is_beyond_data(self, conditions: AirConditions) -> Bools:
        return conditions.effective > self.up_to * 1.001


Curve: TypeAlias = Orifice | PointCurve | Quadratic
