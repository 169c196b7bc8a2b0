"""One line under one ruleset: all its entities, each built when first asked for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from avrules.catalog import FALLBACK, Catalog, load_catalog, pooled
from avrules.core import Floats, Ints
from avrules.design.inputs.settings import Inputs
from avrules.design.line import entities as line_entities
from avrules.design.line import grades, inclines, service_entities
from avrules.design.line.bore import with_bore
from avrules.design.line.chain import Chain
from avrules.design.line.frame import Frame, World, either_side, one_of
from avrules.design.line.hydraulics import Hydraulics, settled
from avrules.design.placement import entities as valve_entities
from avrules.design.placement.kinds import INFLOW, ISOLATION, RELEASE
from avrules.design.placement.line_valves import place_line_valves, with_line_valves
from avrules.design.placement.listed import listed_valves, rows_of
from avrules.design.placement.place import Placement, place
from avrules.design.placement.revision import Revision
from avrules.design.placement.valve_set import ValveSet
from avrules.design.sizing.duty import Duty
from avrules.design.sizing.selection import Selection
from avrules.language import Link
from avrules.profile import Shape, Sites, part_of
from avrules.ruleset import QuantityName, Rule, Ruleset, contract

_FROM_PROFILE: dict[str, Callable[[World], Frame]] = {
    "line": line_entities.whole_line,
    "section": line_entities.sections,
    "valved_stretch": line_entities.valved_stretches,
    "pipe": line_entities.pipes,
    "fitting": line_entities.fittings,
    "vertex": line_entities.vertices,
    "segment": line_entities.segments,
    "grade": grades.grades,
    "incline": inclines.inclines,
    "run": line_entities.runs,
    "dead_end": line_entities.dead_ends,
    "basin": line_entities.basins,
    "step": line_entities.steps,
    "burst": line_entities.bursts,
    "limb": valve_entities.limbs,
}


_SHAPE_PARAMETERS = (contract.TOLERANCE, contract.GRADE_TOLERANCE, contract.LEVEL_SLOPE)


def _places_line_valves(ruleset: Ruleset) -> bool:
    """Such a code has them every so far along any run, and its other spacings count past them."""
    return any(rule.kind == ISOLATION for rule in ruleset.placement)


def _air_inlets(placement: Placement) -> Sites:
    valves = placement.valves
    return valves.sites.take(np.flatnonzero(valves.duties & (INFLOW | RELEASE)))


@dataclass(frozen=True, eq=False)
class LineValves:
    """The isolation valves of a design whose ruleset places some: those listed, and those that the rules add."""

    survey: "Model"  # the line without the added ones, which is what their rules saw
    placement: Placement  # on that line
    rows: Ints  # of each valve, in the profile of the design

    @property
    def statuses(self) -> list[str]:
        unlisted = "missing" if self.survey.as_built else "proposed"
        return ["given" if is_listed else unlisted for is_listed in self.placement.is_listed.tolist()]


@dataclass(eq=False)
class Model:
    """The working state of one design. Only design/ and explain/ see it."""

    ruleset: Ruleset
    given: Inputs  # as the user gave them
    inputs: Inputs  # with the bore that follows from the other sizes
    shape: Shape
    listed: ValveSet
    catalogs: Sequence[Catalog]
    as_built: bool  # a valve that the rules add is then "missing", not "proposed"
    line_valves: LineValves | None = None
    revision: Placement | None = None  # the valves that a search chose, in place of those that the rules place
    _frames: dict[str, Frame] = field(init=False, default_factory=dict)

    @classmethod
    def of_profile(cls, given: Inputs, catalogs: Sequence[Catalog], as_built: bool) -> "Model":
        """With the valves that the profile lists, and the isolation valves that the rules add."""
        survey = cls._as_listed(given, catalogs, as_built)
        if not _places_line_valves(given.ruleset):
            return survey
        placement = place_line_valves(survey)
        profile, rows = with_line_valves(survey.shape, placement, are_missing=as_built)
        longer = Inputs(given.ruleset, given.settings, profile)
        longer.used, longer.used_columns = given.used, given.used_columns
        return replace(cls._as_listed(longer, catalogs, as_built), line_valves=LineValves(survey, placement, rows))

    @classmethod
    def _as_listed(cls, given: Inputs, catalogs: Sequence[Catalog], as_built: bool) -> "Model":
        inputs = with_bore(given)
        tolerance, grade_tolerance, level_slope = map(inputs.single, _SHAPE_PARAMETERS)
        shape = Shape(inputs.profile, tolerance, grade_tolerance, level_slope, _places_line_valves(given.ruleset))
        return cls(inputs.ruleset, given, inputs, shape, listed_valves(shape), catalogs, as_built)

    def with_valves(self, valves: ValveSet) -> "Model":
        """The same shape, as built with another set of valves."""
        inputs = self.inputs.with_own_record([each.name for each in _SHAPE_PARAMETERS])
        return replace(self, inputs=inputs, listed=valves, as_built=True, revision=None)

    def revised(self, revision: Revision) -> "Model":
        """The same design with other valves. The rules add none to them."""
        inputs = self.inputs.with_own_record(self.inputs.used)
        inputs.used_columns |= self.inputs.used_columns
        return replace(self, inputs=inputs, revision=self.placement.revised(revision))

    def with_inputs(self, given: Inputs) -> "Model":
        """The same valves in the same sizes, under other parameters. The grade line is worked out again."""
        twin = replace(self, given=given, inputs=with_bore(given))
        twin.placement, twin.selection = self.placement, self.selection
        twin.hydraulics = settled(Chain(twin), lambda _: _air_inlets(self.placement))
        return twin

    def for_reading(self, parameters_used: frozenset[str]) -> "Model":
        """The same design with frames of its own, which records the parameters that it reads apart from this one."""
        twin = replace(self, inputs=self.inputs.with_own_record(parameters_used))
        twin.hydraulics, twin.placement, twin.selection = self.hydraulics, self.placement, self.selection
        return twin

    @cached_property
    def hydraulics(self) -> Hydraulics:
        """Valves may be placed by the grade line, which depends on them in turn: so they are placed on trial."""
        trials: dict[Hydraulics, Placement] = {}

        def air_inlets(hydraulics: Hydraulics) -> Sites:
            trial = replace(self)
            trial.hydraulics = hydraulics
            trials.clear()
            trials[hydraulics] = trial.placement
            return _air_inlets(trial.placement)

        final = settled(Chain(self), air_inlets)
        if final in trials:
            self.placement = trials[final]
        return final

    @cached_property
    def placement(self) -> Placement:
        return self.revision or place(self, self.listed)

    def placed_by(self, rule: Rule) -> "tuple[Model, Placement]":
        """The line as a rule saw it, and the placement that holds its requests."""
        if self.line_valves and rule.kind == ISOLATION:
            return self.line_valves.survey, self.line_valves.placement
        return self, self.placement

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
        valves = self.placement.air_valves
        return Selection(
            duty=Duty(self.frame("air_valve"), valves),
            sizes=pooled(self.offered),
            is_listed=self.placement.listed_among("air_valve"),
            stated_dn=self._stated_or_computed(valves.dn, contract.DN),
            stated_count=self._stated_or_computed(valves.count, contract.COUNT),
        )

    def _stated_or_computed(self, stated: Floats, read: QuantityName) -> Floats:
        return np.where(np.isnan(stated), self.frame("air_valve").quantity(read), stated)

    def _air_valve_dn(self) -> Floats:
        if self.ruleset.defines(contract.DN):
            return self._stated_or_computed(self.placement.air_valves.dn, contract.DN)
        return self.selection.dn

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
                    "dn": self._air_valve_dn,
                    "count": lambda: self.selection.count,
                    "is_non_slam": lambda: self.selection.is_non_slam,
                    "utilisation": lambda: self.selection.installed.load,
                    "outflow_capacity": lambda: self.selection.capacity("outflow"),
                    "inflow_capacity": lambda: self.selection.capacity("inflow"),
                }
                return valve_entities.air_valves(self, self.placement, unlisted, selected)
            case "gap":
                return valve_entities.gaps(self, self.placement.replaced)
            case "exposure":
                return service_entities.exposures(self, self.hydraulics)
            case "hydraulic_summit":
                return service_entities.hydraulic_summits(self, self.hydraulics)
        return _FROM_PROFILE[entity](self)

    def as_vertices(self, sites: Sites) -> Frame:
        """Any sites, with the columns of a vertex."""
        return line_entities.vertex_frame(self, sites)

    def profile_rows(self, entity: str) -> Ints:
        """The row of the profile that belongs to each air valve, or each drain; -1 for none."""
        return rows_of(self.shape, self.placement.of(entity).sites)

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
        if name in ("vertices_behind", "vertices_ahead"):
            return either_side(self.frame("vertex"), sites, is_ahead=name == "vertices_ahead")
        bounds = self.shape.sections if name == "section" else self.shape.ends
        return one_of(self.frame(name), part_of(bounds, sites.step))
