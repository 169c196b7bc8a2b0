"""A finished design: everything that a report shows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from avrules.catalog import Catalog
from avrules.core import Location
from avrules.design.findings.assumptions import Input, assumptions_of, inputs_of
from avrules.design.findings.audit import audit_findings, credited_rules
from avrules.design.findings.checks import check_findings
from avrules.design.findings.finding import Finding, Ids, along_the_line, one_for_each_cause, regraded, with_waivers
from avrules.design.findings.needs import Need, needs_of
from avrules.design.findings.of_bore import bore_findings
from avrules.design.findings.of_input import input_findings
from avrules.design.findings.of_nominal_size import nominal_size_findings
from avrules.design.findings.of_project import passed_over_findings
from avrules.design.findings.of_sizes import size_findings
from avrules.design.inputs.project import Project
from avrules.design.inputs.settings import Inputs, Setting
from avrules.design.placement.revision import Revision
from avrules.design.placement.valve_set import ValveSet
from avrules.design.result.figures import texts_of, values_of
from avrules.design.result.operation import OperatingSheet, sheets_of
from avrules.design.result.schedule import BillItem, Scheduled, bill_of, line_valves_of, schedule_of
from avrules.design.result.view import LineView
from avrules.design.sizing.model import Model
from avrules.design.sizing.options import options_of
from avrules.i18n import Message
from avrules.profile import Profile, Shape
from avrules.ruleset import Ruleset, contract

_RUN_WITH = Location("--run-with")


@dataclass(frozen=True, eq=False)
class Result:
    """A finished design. Reading it, explaining it or simulating it never changes it."""

    model: Model  # for design/ and explain/ only
    ids: Ids
    project: Project
    valves: list[Scheduled]  # in order along the line
    line_valves: list[Scheduled]  # the isolation valves, if the ruleset places any
    line_values: Mapping[str, float]
    line_texts: Mapping[str, str]
    findings: list[Finding]  # in order along the line, those about all of it first
    waived: list[Finding]
    needs: list[Need]
    inputs: list[Input]
    assumptions: list[Message]
    bill: list[BillItem]
    priorities: list[Scheduled]  # the missing valves that would save head, the best first
    sections: list[OperatingSheet]  # none if the ruleset has no operating sheet
    parameters_used: frozenset[str]  # those whose setting the design rests on

    @property
    def ruleset(self) -> Ruleset:
        return self.model.ruleset

    @property
    def profile(self) -> Profile:
        """As it was read. That of `shape` has a row for each isolation valve that the rules add, too."""
        line_valves = self.model.line_valves
        return (line_valves.survey if line_valves else self.model).shape.profile

    @property
    def shape(self) -> Shape:
        return self.model.shape

    @property
    def as_built(self) -> bool:
        return self.model.as_built

    @property
    def catalogs(self) -> Sequence[Catalog]:
        """Those that the user or the ruleset named."""
        return self.model.catalogs

    @property
    def offered_catalogs(self) -> Sequence[Catalog]:
        """Those that sizes were chosen from, which may include the small orifices of the built-in one."""
        return self.model.offered

    @property
    def line_view(self) -> LineView:
        """A new view each time, so that what one simulation reads does not show in another."""
        return LineView(self.model, self.parameters_used)

    @property
    def valve_set(self) -> ValveSet:
        """The listed and the proposed valves, with their sizes, in the order of `valves`. Missing ones are left out."""
        placed = self.model.placement.valves
        dn = np.array([valve.dn for valve in self.valves], float)
        count = np.array([valve.count for valve in self.valves], float)
        exists = np.array([valve.status != "missing" for valve in self.valves], bool)
        return replace(placed, dn=dn, count=count).take(np.flatnonzero(exists))

    def with_valves(self, valves: ValveSet) -> "Result":
        """The same line as built with these valves, in place of any that the profile lists. The shape is reused."""
        return _finished(self.model.with_valves(valves), self.project)

    @property
    def revision(self) -> Revision:
        """This design's valves, with the size of each air valve stated, as a start for `revised`."""
        valves, is_air = self.model.placement.valves, np.array([each.entity == "air_valve" for each in self.valves])
        dn = np.where(is_air, np.array([each.dn for each in self.valves], float), valves.dn)
        count = np.where(is_air, np.array([each.count for each in self.valves], float), valves.count)
        return Revision(replace(valves, dn=dn, count=count), np.arange(len(valves)))

    def revised(self, revision: Revision, project: Project | None = None) -> "Result":
        """The same design with other valves, to which the rules add none. The shape is reused."""
        return _finished(self.model.revised(revision), project or self.project)

    def redesigned(self, profile: Profile, as_built: bool = False) -> "Result":
        """The design of another profile, with the same ruleset, settings, catalogues and project."""
        return design_line(profile, self.ruleset, self.settings, self.catalogs, self.project, as_built)

    @property
    def settings(self) -> Mapping[str, Setting]:
        return self.model.given.settings

    def with_settings(self, given: Mapping[str, str], where: Location = _RUN_WITH) -> "Result":
        """The same design, to simulate with other parameters. Only `line_view` sees them: nothing is sized again."""
        if not given:
            return self
        return replace(self, model=self.model.with_inputs(self.model.given.overruled(given, where)))

    def __reduce__(self) -> tuple[object, ...]:
        """Its frames do not pickle, so another process works it out again. Apply `with_settings` there."""
        model, line_valves = self.model, self.model.line_valves
        if line_valves:
            line_valves = replace(line_valves, survey=replace(line_valves.survey))
        return _finished, (replace(model, line_valves=line_valves), self.project)

    @cached_property
    def all_valves(self) -> list[Scheduled]:
        """The air valves and drains, and after them the isolation valves."""
        return self.valves + self.line_valves

    @property
    def doubts(self) -> list[Finding]:
        """The findings which say that the input may have been misread."""
        return [each for each in self.findings if each.is_doubt]

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)


def design_line(
    profile: Profile,
    ruleset: Ruleset,
    settings: Mapping[str, Setting],
    catalogs: Sequence[Catalog],
    project: Project,
    as_built: bool = False,
) -> Result:
    """Place, size, select and check."""
    return _finished(Model.of_profile(Inputs(ruleset, settings, profile), catalogs, as_built), project)


def _finished(model: Model, project: Project) -> Result:
    _ = model.hydraulics  # first, since settling it may place the valves too
    ids = Ids(model)
    credited = credited_rules(model, model.placement)
    options = options_of(model.selection)
    valves = schedule_of(model, ids, credited, options)
    line_valves = line_valves_of(model, ids)
    line_values = values_of(model.frame("line"))[0]
    line_texts = texts_of(model.frame("line"))[0]
    needs, failed_formulas = needs_of(model, ids)
    findings = [
        *input_findings(model),
        *passed_over_findings(project, model.ruleset),
        *bore_findings(model.given),
        *nominal_size_findings(model),
        *audit_findings(model, ids, credited),
        *size_findings(model, ids, options),
        *check_findings(model.ruleset.design_checks, model.frame, ids.of, project.waivers),
        *failed_formulas,
    ]
    findings = regraded(_waived(model, findings, project), model.ruleset)
    findings = sorted(one_for_each_cause(findings), key=along_the_line)
    sections = sheets_of(model, valves)
    inputs = inputs_of(model)  # after all the work, since it lists the parameters that were read
    priorities = _priorities(model, valves)
    return Result(
        model=model,
        ids=ids,
        project=project,
        valves=valves,
        line_valves=line_valves,
        line_values=line_values,
        line_texts=line_texts,
        findings=[each for each in findings if not each.waiver],
        waived=[each for each in findings if each.waiver],
        needs=needs,
        inputs=inputs,
        assumptions=list(assumptions_of(model, inputs)),
        bill=bill_of(valves + line_valves, {catalog.id: catalog.currency for catalog in model.catalogs}),
        priorities=priorities,
        sections=sections,
        parameters_used=frozenset(model.inputs.used),
    )


def _waived(model: Model, findings: list[Finding], project: Project) -> list[Finding]:
    """Apply the project's waivers, except those of checks that only a simulation makes."""
    ruleset = model.ruleset
    simulated = {check.name for check in ruleset.checks} - {check.name for check in ruleset.design_checks}
    waivers = [waiver for waiver in project.waivers if waiver.rule not in simulated]
    return with_waivers(findings, waivers, model.inputs.single(contract.MATCH_DISTANCE)) if waivers else findings


def _priorities(model: Model, valves: list[Scheduled]) -> list[Scheduled]:
    head_saved = model.frame("air_valve").quantity(contract.HEAD_SAVED)
    missing = [each for each in valves if each.status == "missing" and each.entity == "air_valve"]
    return sorted((each for each in missing if head_saved[each.row] > 0), key=lambda each: -head_saved[each.row])
