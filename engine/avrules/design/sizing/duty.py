"""What the sizing cases ask of each air valve, and what a catalogue size gives in them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.catalog import AirConditions, Orifice, Size, density
from avrules.core import Bools, Floats, Ints
from avrules.design.line.frame import Frame
from avrules.design.placement.entities import stated
from avrules.design.placement.kinds import DIRECTION_BITS, KINDS
from avrules.ruleset import SizingCase, contract

SLACK = 1e-9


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
    valves: Frame
    duties: Ints

    @cached_property
    def demands(self) -> list[Demand]:
        valves = self.valves
        air = valves.quantity(contract.ATMOSPHERE), valves.quantity(contract.AIR_TEMPERATURE)
        found = []
        for case in valves.world.ruleset.sizing:
            pressure = valves.evaluated(case.pressure)
            conditions = AirConditions(case.direction == "inflow", np.where(pressure > 0, pressure, np.nan), *air)
            applies = self.duties & DIRECTION_BITS[case.direction] > 0
            required = (
                valves.evaluated(case.required) * valves.quantity(contract.CAPACITY_MARGIN) * self._shares(applies)
            )
            found.append(Demand(case, applies, required, conditions))
        return found

    def _shares(self, applies: Bools) -> Floats:
        """Valves of stated sizes at one spot share a flow by their areas."""
        world, sites = self.valves.world, self.valves.sites
        area = (
            np.nan_to_num(stated(world, sites, "dn") ** 2 * np.nan_to_num(stated(world, sites, "count"), nan=1))
            * applies
        )
        spot = np.searchsorted(sites.key, sites.key)
        return np.where(area > 0, area / np.maximum(np.bincount(spot, area)[spot], SLACK), 1)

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
            with np.errstate(all="ignore"):
                flow = self.valves.evaluated(demand.case.required)
                return np.where(
                    flow == 0, 0, flow * (curve.diameter / self.valves.quantity(contract.RELEASE_ORIFICE)) ** 2
                )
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
            vented = [
                d.known & (d.conditions.difference > size.closing_pressure * (1 + SLACK))
                for d in self.demands
                if d.case.direction == "outflow"
            ]
            found["blows-shut"] = np.any([np.zeros(valves.size, bool), *vented], axis=0)
        if size.pressure_class is not None:
            found["pressure-class"] = valves.quantity(contract.MAX_PRESSURE) > size.pressure_class * (1 + SLACK)
        if size.orifice is not None:
            found["orifice"] = valves.quantity(contract.MAX_ORIFICE) < size.orifice * (1 - SLACK)
        return found
