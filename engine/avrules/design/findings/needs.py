"""Which input would unlock which result."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from avrules.design.findings.absence import Search
from avrules.design.findings.finding import Finding, Ids
from avrules.design.findings.no_value import NoValues
from avrules.design.line.pieces import pieces_of_rule
from avrules.design.sizing.model import Model
from avrules.i18n import Clauses, Message, Text
from avrules.ruleset import Parameter, contract

REPORTED = ("air_valve", "drain", "line")


@dataclass(frozen=True)
class Need:
    """A parameter that was not given, and what waits for it, by id."""

    parameter: Parameter
    rules: list[str] = field(default_factory=list)
    sizes: list[str] = field(default_factory=list)  # sizing cases; "drain" and "air_valve" for a `dn`
    values: list[str] = field(default_factory=list)
    checks: list[str] = field(default_factory=list)
    case_titles: Mapping[str, Text] = field(default_factory=dict)
    value_titles: Mapping[str, Message | Text] = field(default_factory=dict)

    @property
    def message(self) -> Message:
        unlocked: list[Message] = []
        if self.rules:
            unlocked.append(Message("apply the placement rules {ids}", ids=self.rules))
        if cases := [name for name in self.sizes if name not in REPORTED]:
            unlocked.append(Message("size air valves for {cases}", cases=[self.case_titles[name] for name in cases]))
        if "air_valve" in self.sizes:
            unlocked.append(Message("size air valves"))
        if "drain" in self.sizes:
            unlocked.append(Message("size drains"))
        if self.values and not self.sizes:
            titles = [Message("“{title}”", title=self.value_titles.get(name) or name) for name in self.values]
            unlocked.append(Message("compute {names}", names=titles))
        if self.checks and not self.sizes:
            unlocked.append(Message("check {ids}", ids=self.checks))
        return Message(
            "Give {name} to {unlocked}. {title}",
            name=self.parameter.name,
            unlocked=Clauses(unlocked),
            title=self.parameter.description,
        )


def _searches(model: Model) -> Iterator[tuple[str, str, Search]]:
    """For each result: the field of Need that lists it, its id, and why it is absent wherever it is."""
    ruleset = model.ruleset
    for rule in ruleset.placement:
        seen = model.placed_by(rule)[0]
        frame, search = pieces_of_rule(rule, seen).frame, Search(seen)
        search.expression(rule.when, frame, np.ones(frame.size, bool), rule)
        for node in (rule.every, rule.apart):
            if node:
                search.expression(node, frame, frame.evaluated(rule.when) == 1, rule)
        yield "rules", rule.name, search
    for demand in model.selection.duty.demands:
        search = Search(model)
        for node in (demand.case.required, demand.case.pressure):
            search.expression(node, model.frame("air_valve"), demand.applies, demand.case)
        yield "sizes", demand.case.name, search
    for entity in REPORTED:
        frame, search = model.frame(entity), Search(model)
        if ruleset.quantity(entity, "dn") and entity != "line":
            search.quantity("dn", frame, np.isnan(frame.column("dn")))
            yield "sizes", entity, search
        for quantity in ruleset.reported(entity):
            search = Search(model)
            search.quantity(quantity.name, frame, np.ones(frame.size, bool))
            yield "values", quantity.name, search
    if ruleset.defines(contract.FRICTION_SLOPE):
        search = Search(model)
        search.grade_line()
        yield "values", "grade_line", search
    for check in ruleset.design_checks:
        search = Search(model)
        search.check(check, model.frame(check.entity))
        if check.entity == "exposure":
            search.grade_line()
        yield "checks", check.name, search


def needs_of(model: Model, ids: Ids) -> tuple[list[Need], list[Finding]]:
    """The inputs that are missing, those that unlock a size first; and a finding wherever a formula failed."""
    needs: dict[str, Need] = {}
    no_values = NoValues(ids.of)
    checks = {check.name: check for check in model.ruleset.design_checks}
    parameters, case_titles = model.ruleset.parameters, {case.name: case.title for case in model.ruleset.sizing}
    titles: dict[str, Message | Text] = {"grade_line": contract.COLUMN_TITLES["grade_line"][0]}
    titles |= {each.name: each.title for entity in REPORTED for each in model.ruleset.reported(entity)}
    for kind, name, search in _searches(model):
        for missing in search.missing.keys() & parameters.keys():
            need = needs.setdefault(missing, Need(parameters[missing], case_titles=case_titles, value_titles=titles))
            waiting: list[str] = getattr(need, kind)
            if name not in waiting:
                waiting.append(name)
        no_values.add(search, checks[name] if kind == "checks" else None)
    in_ruleset_order = [needs[name] for name in parameters if name in needs]
    return sorted(in_ruleset_order, key=lambda need: not (need.rules or need.sizes)), no_values.findings
