"""What the sizing cases ask of each air valve, and what a catalogue size gives in them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.catalog import AirConditions, Orifice, Size, density
from avrules.core import Bools, Floats, Ints
from avrules.design.line.frame import Frame
from avrules.design.placement.kinds import DIRECTION_BITS, KINDS
from avrules.design.placement.valve_set import ValveSet
from avrules.ruleset import SizingCase, contract

SLACK = 1e-9  # relative: keeps rounding from deciding a comparison


@dataclass(frozen=True, eq=False)
class Demand:
    """One sizing case at every valve. Flows are free air at the ruleset's reference state."""

    case: SizingCase
    applies: Bools
    required: Floats  # of its `count` valves together, margin included; NaN where unknown
    conditions: AirConditions

    @cached_property
    def known(self) -> Bools:
        known: Bools = self.applies & ~np.isnan(self.required + self.conditions.difference)
        return known


@dataclass(frozen=True, eq=False)
class Duty:
    """The demands on all the air valves of a line."""

    valves: Frame
    placed: ValveSet  # the same valves, with their kinds and stated sizes

    @property
    def duties(self) -> Ints:
        return self.placed.duties

    @cached_property
    def demands(self) -> list[Demand]:
        return [self._demand(case) for case in self.valves.world.ruleset.sizing]

    def demands_for(self, *directions: str) -> list[Demand]:
        return [demand for demand in self.demands if demand.case.direction in directions]

    def _demand(self, case: SizingCase) -> Demand:
        valves = self.valves
        pressure = valves.evaluated(case.pressure)
        conditions = AirConditions(
            inward=case.direction == "inflow",
            difference=np.where(pressure > 0, pressure, np.nan),
            atmosphere=valves.quantity(contract.ATMOSPHERE),
            temperature=valves.quantity(contract.AIR_TEMPERATURE),
        )
        applies = self.duties & DIRECTION_BITS[case.direction] > 0
        required = valves.evaluated(case.required) * valves.quantity(contract.CAPACITY_MARGIN) * self._shares(applies)
        return Demand(case, applies, required, conditions)

    def _shares(self, applies: Bools) -> Floats:
        """Each valve's share of the flow at its site. Valves of stated sizes at one site share it by their areas."""
        placed = self.placed
        area = np.nan_to_num(placed.dn**2 * np.nan_to_num(placed.count, nan=1)) * applies
        site = np.searchsorted(placed.sites.key, placed.sites.key)
        area_at_site = np.bincount(site, area)[site]
        return np.where(area > 0, area / np.maximum(area_at_site, SLACK), 1)

    @cached_property
    def free_air_density(self) -> Floats:
        return density(
            self.valves.quantity(contract.REFERENCE_PRESSURE), self.valves.quantity(contract.REFERENCE_TEMPERATURE)
        )

    def capacity(self, size: Size, demand: Demand) -> Floats:
        """The free air that one valve of this size passes; 0 if it has no curve for the case."""
        curve = size.curves.get(demand.case.direction)
        if curve is None:
            return np.zeros(self.valves.size)
        if isinstance(curve, Orifice) and curve.cd is None:
            # The ruleset's formula gives the orifice that passes the required flow. Flow goes with the area.
            required = self.valves.evaluated(demand.case.required)
            with np.errstate(all="ignore"):
                area_ratio = (curve.diameter / self.valves.quantity(contract.RELEASE_ORIFICE)) ** 2
                return np.where(required == 0, 0, required * area_ratio)
        return size.mass_flow(demand.case.direction, demand.conditions) / self.free_air_density

    def load(self, size: Size, demand: Demand) -> Floats:
        """How many valves of this size the case needs, as a fraction; 0 where it does not apply."""
        with np.errstate(all="ignore"):
            load = np.nan_to_num(demand.required / self.capacity(size, demand), nan=np.inf, posinf=np.inf)
        return np.where(demand.known & (demand.required > 0), load, 0)

    def is_made_for(self, size: Size) -> Bools:
        return np.isin(self.duties, [duties for duties, kind in KINDS.items() if kind in size.kinds])

    def objections(self, size: Size) -> dict[str, Bools]:
        """The reasons, other than capacity, for which a size is rejected at each valve."""
        valves, found = self.valves, {}
        if size.closing_pressure is not None:
            found["blows-shut"] = np.zeros(valves.size, bool)
            for demand in self.demands_for("outflow"):
                is_too_high = demand.conditions.difference > size.closing_pressure * (1 + SLACK)
                found["blows-shut"] |= demand.known & is_too_high
        if size.pressure_class is not None:
            found["pressure-class"] = valves.quantity(contract.MAX_PRESSURE) > size.pressure_class * (1 + SLACK)
        if size.orifice is not None:
            found["orifice"] = valves.quantity(contract.MAX_ORIFICE) < size.orifice * (1 - SLACK)
        return found
