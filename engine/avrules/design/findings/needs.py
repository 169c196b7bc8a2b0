"""Which input would unlock which result."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from avrules.design.findings.absence import Failure, Search
from avrules.design.findings.finding import Finding, Ids
from avrules.design.sizing.model import Model
from avrules.i18n import Clauses, Message
from avrules.language import PLAIN, Lookup, Ref, children, formula
from avrules.ruleset import Parameter, contract, shown

REPORTED = ("air_valve", "drain", "line")


@dataclass(frozen=True)
class Need:
    """A parameter that was not given, and what waits for it, by id."""

    parameter: Parameter
    rules: list[str] = field(default_factory=list)
    sizes: list[str] = field(default_factory=list)  # sizing cases; "drain" and "air_valve" for a `dn`
    values: list[str] = field(default_factory=list)
    checks: list[str] = field(default_factory=list)

    @property
    def message(self) -> Message:
        unlocked: list[Message] = []
        if self.rules:
            unlocked.append(Message("apply the placement rules {ids}", ids=self.rules))
        if cases := [name for name in self.sizes if name not in REPORTED]:
            unlocked.append(Message("size air valves for {cases}", cases=[Message(name) for name in cases]))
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
    """For each result: its kind, its id, and why it is absent wherever it is."""
    ruleset = model.ruleset
    for rule in ruleset.placement:
        frame, search = model.frame(rule.entity), Search(model)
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
    failures: dict[tuple[object, ...], Finding] = {}
    for kind, name, search in _searches(model):
        for parameter in search.missing.keys() & model.ruleset.parameters.keys():
            unlocked = getattr(needs.setdefault(parameter, Need(model.ruleset.parameters[parameter])), kind)
            unlocked += [name] * (name not in unlocked)
        for failure in search.failures:
            rows = [
                row
                for row in np.flatnonzero(failure.rows).tolist()
                if (failure.owner, failure.frame, row) not in failures
            ]
            failures |= {
                (failure.owner, failure.frame, row): each
                for row, each in zip(rows, _findings(failure, rows, ids), strict=True)
            }
    order = list(model.ruleset.parameters)
    ranked = sorted(needs.values(), key=lambda need: (not (need.rules or need.sizes), order.index(need.parameter.name)))
    return ranked, list(failures.values())


def _findings(failure: Failure, rows: list[int], ids: Ids) -> Iterator[Finding]:
    frame, node = failure.frame, failure.node
    types = [part.symbol.type if isinstance(part, Ref) else PLAIN for part in children(node)]
    types = list(node.table.keys) if isinstance(node, Lookup) else types
    columns = [frame.evaluated(part) for part in children(node)] if rows else []
    for row in rows:
        values = {
            "name": failure.owner.name,
            "formula": formula(node),
            "values": [shown(column[row], type_) for column, type_ in zip(columns, types, strict=True)],
        }
        if isinstance(node, Lookup):
            message = Message("There is no {name} here: the table in {formula} has no entry for {values}.", **values)
        else:
            message = Message("There is no {name} here: {formula} has no real value for {values}.", **values)
        yield Finding(
            rule="no-value",
            severity="warning",
            chainage=float(frame.sites.chainage[row]),
            message=message,
            valve=ids.of(frame.entity, row),
            entry=failure.owner,
            cause=str(message),
        )
