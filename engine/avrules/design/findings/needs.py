"""Which input would unlock which result."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from avrules.design.findings.absence import Failure, Search
from avrules.design.findings.finding import Finding, Ids
from avrules.design.line.pieces import pieces_of_rule
from avrules.design.sizing.model import Model
from avrules.i18n import Clauses, Message, Text
from avrules.language import PLAIN, Lookup, Ref, children, formula
from avrules.ruleset import ENTITIES, NOTHING, Entry, Parameter, contract, shown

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
            unlocked.append(Message("compute {names}", names=self.values))
        if self.checks and not self.sizes:
            unlocked.append(Message("check {ids}", ids=self.checks))
        return Message(
            "Give {name} to {unlocked}. {title}",
            name=self.parameter.name,
            unlocked=Clauses(unlocked),
            title=self.parameter.title,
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
    failures: dict[tuple[Entry, str, object], Finding] = {}  # one for each formula and place
    error_checks = {check.name for check in model.ruleset.design_checks if check.severity == "error"}
    parameters, case_titles = model.ruleset.parameters, {case.name: case.title for case in model.ruleset.sizing}
    for kind, name, search in _searches(model):
        for missing in search.missing.keys() & parameters.keys():
            need = needs.setdefault(missing, Need(parameters[missing], case_titles=case_titles))
            waiting: list[str] = getattr(need, kind)
            if name not in waiting:
                waiting.append(name)
        stops_error_check = kind == "checks" and name in error_checks and not search.missing
        for failure in search.failures + (search.uncovered if stops_error_check else []):
            frame = failure.frame
            for row in np.flatnonzero(failure.rows).tolist():
                is_stretch = ENTITIES[frame.entity].is_stretch
                key = (
                    failure.owner,
                    frame.entity,
                    (frame.sites.along[row], frame.sites.step[row]) if is_stretch else row,
                )
                if key not in failures:
                    failures[key] = _no_value(failure, row, ids)
                if stops_error_check:
                    failures[key] = _stopping(failures[key], name)
    in_ruleset_order = [needs[name] for name in parameters if name in needs]
    return sorted(in_ruleset_order, key=lambda need: not (need.rules or need.sizes)), list(failures.values())


def _stopping(finding: Finding, check: str) -> Finding:
    """A missing value is an error where it keeps a check of that severity from being made."""
    message = Message("{finding} So {check} cannot be checked.", finding=finding.message, check=check)
    return replace(finding, severity="error", message=message, about=(*finding.about, check), cause=str(message))


def _no_value(failure: Failure, row: int, ids: Ids) -> Finding:
    frame, node = failure.frame, failure.node
    operands = children(node)
    if isinstance(node, Lookup):
        types = list(node.table.keys)
    else:
        types = [part.symbol.type if isinstance(part, Ref) else PLAIN for part in operands]
    values = {
        "name": failure.owner.name,
        "formula": formula(node),
        "values": [shown(frame.evaluated(part)[row], type_) for part, type_ in zip(operands, types, strict=True)],
    }
    if node is NOTHING:
        message = Message("There is no {name} here: none of its cases holds.", name=failure.owner.name)
    elif isinstance(node, Lookup):
        message = Message("There is no {name} here: the table in {formula} has no entry for {values}.", **values)
    else:
        message = Message("There is no {name} here: {formula} has no real value for {values}.", **values)
    chainage = frame.sites.chainage[row]
    if ENTITIES[frame.entity].is_stretch:  # a later piece of it starts at its own step
        chainage = max(chainage, frame.world.shape.line.chainage[frame.sites.step[row]])
    return Finding(
        rule="no-value",
        severity="warning",
        chainage=float(chainage),
        message=message,
        valve=ids.of(frame.entity, row),
        entry=failure.owner,
        cause=str(message),
    )
