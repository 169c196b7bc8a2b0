"""One line under one ruleset: all its entities, each built when first asked for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from avrules.catalog import FALLBACK, Catalog, load_catalog, pooled
from avrules.core import Floats
from avrules.design.inputs.settings import Inputs
from avrules.design.line import entities as line_entities
from avrules.design.line import inclines, service_entities
from avrules.design.line.chain import Chain
from avrules.design.line.frame import Frame, World, one_of
from avrules.design.line.hydraulics import Hydraulics, settled
from avrules.design.placement import entities as valve_entities
from avrules.design.placement.kinds import INFLOW, RELEASE
from avrules.design.placement.place import Placement, place
from avrules.design.sizing.duty import Duty
from avrules.design.sizing.selection import Selection
from avrules.language import Link
from avrules.profile import Shape, Sites, part_of
from avrules.ruleset import QuantityName, Ruleset, contract

_FROM_PROFILE: dict[str, Callable[[World], Frame]] = {
    "line": line_entities.whole_line,
    "section": line_entities.sections,
    "pipe": line_entities.pipes,
    "fitting": line_entities.fittings,
    "vertex": line_entities.vertices,
    "segment": line_entities.segments,
    "grade": line_entities.grades,
    "incline": inclines.inclines,
    "run": line_entities.runs,
    "dead_end": line_entities.dead_ends,
    "basin": line_entities.basins,
    "step": line_entities.steps,
    "burst": line_entities.bursts,
    "gap": valve_entities.gaps,
    "limb": valve_entities.limbs,
}


@dataclass(eq=False)
class Model:
    ruleset: Ruleset
    inputs: Inputs
    catalogs: Sequence[Catalog]
    as_built: bool
    shape: Shape = field(init=False)
    _frames: dict[str, Frame] = field(default_factory=dict)

    def __post_init__(self) -> None:
        tolerances = map(self.inputs.single, (contract.TOLERANCE, contract.GRADE_TOLERANCE, contract.LEVEL_SLOPE))
        self.shape = Shape(self.inputs.profile, *tolerances)

    def for_reading(self, parameters_used: frozenset[str]) -> "Model":
        """The same design with frames of its own, which records the parameters that it reads apart from this one."""
        twin = Model(self.ruleset, self.inputs.with_own_record(parameters_used), self.catalogs, self.as_built)
        twin.shape, twin.hydraulics = self.shape, self.hydraulics
        twin.placement, twin.selection = self.placement, self.selection
        return twin

    @cached_property
    def hydraulics(self) -> Hydraulics:
        return settled(Chain(self), self._air_inlets)

    def _air_inlets(self, hydraulics: Hydraulics) -> Sites:
        """The valves that would open under suction, if they were placed on this grade line."""
        draft = Model(self.ruleset, self.inputs, self.catalogs, self.as_built)
        draft.shape, draft.hydraulics = self.shape, hydraulics
        placement = draft.placement
        return placement.sites.take(np.flatnonzero(placement.duties & (INFLOW | RELEASE)))

    @cached_property
    def placement(self) -> Placement:
        return place(self)

    @cached_property
    def offered(self) -> list[Catalog]:
        """The catalogues; and the small orifices of the built-in one, if none of them has an air-release valve."""
        if any("air_release" in size.kinds for catalog in self.catalogs for size in catalog.sizes):
            return list(self.catalogs)
        fallback = load_catalog(FALLBACK)
        small = tuple(size for size in fallback.sizes if "air_release" in size.kinds)
        return [*self.catalogs, replace(fallback, sizes=small)]

    @cached_property
    def selection(self) -> Selection:
        valves = self.frame("air_valve")
        duty = Duty(valves, self.placement.duties[self.placement.group(drains=False)])
        return Selection(duty, pooled(self.offered), self._stated(contract.DN), self._stated(contract.COUNT))

    def _stated(self, read: QuantityName) -> Floats:
        valves = self.frame("air_valve")
        listed = valve_entities.stated(self, valves.sites, read.name)
        return np.where(np.isnan(listed), valves.quantity(read), listed)

    def frame(self, entity: str) -> Frame:
        if entity not in self._frames:
            self._frames[entity] = self._build(entity)
        return self._frames[entity]

    def _build(self, entity: str) -> Frame:
        unlisted = "missing" if self.as_built else "proposed"
        match entity:
            case "drain":
                return valve_entities.drains(self, self.placement, unlisted)
            case "air_valve":
                selected = {
                    "dn": lambda: self._stated(contract.DN) if self.ruleset.defines(contract.DN) else self.selection.dn,
                    "count": lambda: self.selection.count,
                    "is_non_slam": lambda: self.selection.is_non_slam,
                    "utilisation": lambda: self.selection.installed.load,
                    "outflow_capacity": lambda: self.selection.capacity("outflow"),
                    "inflow_capacity": lambda: self.selection.capacity("inflow"),
                }
                return valve_entities.air_valves(self, self.placement, unlisted, selected)
            case "exposure":
                return service_entities.exposures(self, self.hydraulics)
            case "hydraulic_summit":
                return service_entities.hydraulic_summits(self, self.hydraulics)
        return _FROM_PROFILE[entity](self)

    def common_column(self, name: str, sites: Sites) -> Floats:
        match name:
            case "chainage":
                return sites.chainage
            case "elevation":
                return sites.elevation
            case "bore_length" | "bore_height" | "bore_beside":
                return inclines.bore_column(self, name, sites)
            case "carried_flow":
                return self.hydraulics.carried_flow(sites)
            case "grade_line":
                return self.hydraulics.grade_line(sites)
            case "static_level":
                return self.hydraulics.static_level(sites)
        raise LookupError(name)

    def common_link(self, name: str, sites: Sites) -> Link:
        bounds = self.shape.sections if name == "section" else self.shape.ends
        return one_of(self.frame(name), part_of(bounds, sites.step))
