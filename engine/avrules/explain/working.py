"""The calculation of one valve: each quantity as formula, numbers and result, down to the inputs."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from avrules.core import Location, without_folder
from avrules.explain.service import WORKING_OF_COLUMN
from avrules.explain.wording import Row, Wording
from avrules.language import PLAIN, Aggregate, Lookup, Node, Ref, Symbol, children, formula
from avrules.ruleset import EVERYWHERE, LISTED, NOTHING, Quantity

_MOST_EXPANDED = 3  # members of an aggregate whose own working is shown. Drains and limbs all are


@dataclass(frozen=True)
class WorkingLine:
    """name = formula = numbers = result. All text is in the style asked for; `value` is SI."""

    name: str
    formula: str
    numbers: str
    result: str
    value: float | None
    depth: int  # how far below the result that needs it
    title: str  # empty if the ruleset gives none
    symbol: Symbol
    source: str = ""
    source_by_id: str = ""
    where: Location | None = None
    remarks: tuple[str, ...] = ()
    expression: Node | None = None  # the formula's tree
    values: Callable[[Node], list[str] | None] | None = None  # the numbers that go in place of a part of that tree
    tests: tuple[Node, ...] = ()  # the conditions that chose this formula


@dataclass(frozen=True)
class Given:
    """An input of the calculation, and where it was given."""

    name: str
    result: str
    value: float | None
    origin: str
    title: str
    symbol: Symbol


def _lookups(node: Node) -> list[Lookup]:
    """The tables that are read inside a formula."""
    found = []
    for part in children(node):
        if isinstance(part, Lookup):
            found.append(part)
        found += _lookups(part)
    return found


@dataclass
class Working:
    """Collects the lines and inputs of the calculation of `subject`, each once."""

    wording: Wording
    subject: Row
    lines: list[WorkingLine] = field(default_factory=list)
    inputs: dict[tuple[str, str], Given] = field(default_factory=dict)
    _done: set[tuple[Row, str, str]] = field(default_factory=set)

    def expression(self, node: Node, row: Row, depth: int = 0) -> None:
        """Work out all that an expression names."""
        if isinstance(node, Ref):
            self._reference(node, self.wording.owner(node, row), depth)
        elif isinstance(node, Aggregate):
            for at, member in enumerate(self.wording.deciding(node, row)):
                if at < _MOST_EXPANDED or member.frame.entity in ("drain", "limb"):
                    self.expression(node.members[-1], member, depth)
        for part in children(node):
            self.expression(part, row, depth)

    def _first_time(self, row: Row, kind: str, name: str) -> bool:
        seen = (row, kind, name) in self._done
        self._done.add((row, kind, name))
        return not seen

    def _name(self, row: Row, name: str) -> str:
        return name if row == self.subject else f"{self.wording.label(row)}.{name}"

    def _title(self, row: Row, symbol: Symbol) -> str:
        title = self.wording.style.show(self.wording.result.ruleset.title_of(symbol))
        return title if row == self.subject or not title else f"{title} ({self.wording.place(row)})"

    def _reference(self, ref: Ref, row: Row, depth: int) -> None:
        symbol, ruleset = ref.symbol, self.wording.result.ruleset
        if symbol.kind == "parameter":
            self._parameter(symbol.name, row)
        elif symbol.kind == "quantity":
            self.quantity(ruleset.quantities[symbol.entity, symbol.name], row, depth)
        elif symbol.name in LISTED:
            self.size(symbol.name, row, depth)
        elif symbol.name in WORKING_OF_COLUMN and self._first_time(row, "column", symbol.name):
            self._engine_column(symbol.name, row, depth)

    def size(self, name: str, row: Row, depth: int) -> None:
        """A valve's `dn` or `count`: an input if it is stated, or else the ruleset's quantity."""
        model = self.wording.result.model
        valves = model.placement.of(row.frame.entity)
        stated = float(valves.dn[row.at] if name == "dn" else valves.count[row.at])
        if np.isnan(stated):
            if quantity := model.ruleset.quantity(row.frame.entity, name):
                self.quantity(quantity, row, depth)
            return
        profile, profile_row = model.shape.profile, int(model.profile_rows(row.frame.entity)[row.at])
        if profile_row >= 0 and name in profile.numbers and profile.numbers[name][profile_row] == stated:
            origin = self.wording.style.show(without_folder(profile.where(profile_row)))
        else:
            origin = self.wording.style.say("the set of valves")
        label, symbol = self._name(row, name), Symbol("column", row.frame.entity, name, PLAIN)
        self.inputs[label, origin] = Given(label, f"{stated:g}", stated, origin, self._title(row, symbol), symbol)

    def _parameter(self, name: str, row: Row) -> None:
        wording, model = self.wording, self.wording.result.model
        parameter, setting = model.ruleset.parameters[name], model.inputs.settings[name]
        site = row.frame.sites_for(name).take(np.array([row.at]))
        giving_row = int(model.inputs.giving_rows(name, site, model.shape.line)[0])
        value, echo = setting.value, wording.style.show(setting.echo)
        origin = wording.style.show(setting.origin(parameter))
        if giving_row >= 0:
            value = float(model.inputs.columns[name][giving_row])
            echo = wording.show(value, parameter.type)
            origin = wording.style.show(without_folder(model.shape.profile.where(giving_row)))
        is_number = parameter.type.kind == "number" and not np.isnan(value)
        symbol, title = Symbol("parameter", "", name, parameter.type), wording.style.show(parameter.title)
        self.inputs[name, origin] = Given(name, echo, value if is_number else None, origin, title, symbol)

    def quantity(self, quantity: Quantity, row: Row, depth: int = 0) -> None:
        wording, style = self.wording, self.wording.style
        value = wording.value(quantity.node, row)
        if quantity.symbol.entity == EVERYWHERE and value == wording.value(quantity.node, self.subject):
            row = self.subject  # the pipe's area, say, is not worth a line for each drain
        node, conditions = wording.taken(quantity.node, row)
        if node is NOTHING or np.isnan(value) or not self._first_time(row, quantity.symbol.entity, quantity.name):
            return
        case = next(each for each in quantity.cases if not each.when or wording.value(each.when, row) == 1)
        tests = [test for test, _ in conditions if test is not quantity.when]
        if case.when in tests:  # the case's own condition says enough
            tests = tests[tests.index(case.when) :]
        facts = [fact for test in tests for fact in wording.facts(test, row)]
        remarks = [style.say("since {facts}", facts="; ".join(facts))] if facts else []
        if case.relation:
            equation, source = str(case.relation.equation), case.relation.source.citation
            remarks += self._if_unsaid(style.say("solved from {equation}   {source}", equation=equation, source=source))
        for part in _lookups(node):
            found = wording.show(wording.value(part, row), part.table.result)
            cited = style.show(wording.result.ruleset.tables[part.table.name].source.citation)
            remarks += self._if_unsaid(f"{wording.numbers(part, row)} = {found}   {cited}")
        line = WorkingLine(
            name=self._name(row, quantity.name),
            formula=formula(node),
            numbers=wording.numbers(node, row),
            result=wording.show(value, quantity.symbol.type),
            value=value if quantity.symbol.type.kind == "number" else None,
            depth=depth,
            title=self._title(row, quantity.symbol),
            symbol=quantity.symbol,
            source=style.show(case.source.citation),
            source_by_id=style.show(case.source.by_id),
            where=case.where,
            remarks=(*remarks, *self._if_unsaid(style.show(case.source.note))),
            expression=node,
            values=partial(wording.amounts, row=row, whole=node),
            tests=tuple(tests),
        )
        self.lines.append(line)
        self.expression(node, row, depth + 1)

    def _if_unsaid(self, remark: str) -> list[str]:
        """The remark, unless it is empty or has been made already."""
        return [remark] if remark and not any(remark in line.remarks for line in self.lines) else []

    def _engine_column(self, name: str, row: Row, depth: int) -> None:
        wording, value = self.wording, float(row.frame.column(name)[row.at])
        if np.isnan(value):
            return
        working = WORKING_OF_COLUMN[name](wording, row)
        if row == self.subject or not working.is_plain_copy:
            symbol = Symbol("column", row.frame.entity, name, working.type)
            line = WorkingLine(
                name=self._name(row, name),
                formula=working.formula,
                numbers=working.numbers,
                result=wording.show(value, working.type),
                value=value,
                depth=depth,
                title=self._title(row, symbol),
                symbol=symbol,
                remarks=tuple(map(wording.style.show, working.remarks)),
                expression=working.expression(wording.result.ruleset),
            )
            self.lines.append(line)
        for parameter in working.parameters:
            self._parameter(parameter, row)
        for operand in working.operands:
            if quantity := wording.result.ruleset.quantity(operand.row.frame.entity, operand.name):
                self.quantity(quantity, operand.row, depth + 1)
            else:
                self._parameter(operand.name, operand.row)
