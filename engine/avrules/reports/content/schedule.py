"""The columns of the valve schedule and of the bill of quantities. Each format chooses among them."""

import heapq
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from avrules.core import ONE, UNITS, Unit
from avrules.design import CaseResult, Result, Scheduled
from avrules.i18n import Message, Style
from avrules.reports.content import names, trade
from avrules.reports.content.table import Column, Kind, levels, numbers, words
from avrules.ruleset import Quantity


@dataclass(frozen=True)
class ScheduleWording:
    """How a format words its cells."""

    kinds: Mapping[str, object]
    sides: Mapping[str, object]
    statuses: Mapping[str, object]
    heading: Callable[[Quantity, Style], str]  # of a ruleset's value
    figures: Kind = "figure"


IN_FULL = ScheduleWording(names.KINDS, names.SIDES, names.STATUSES, names.full_title)
IN_BRIEF = ScheduleWording(names.SHORT_KINDS, names.SHORT_SIDES, names.STATUSES, names.short_title, figures="rounded")


def along_the_line(result: Result) -> Sequence[Scheduled]:
    """The air valves, the drains and the isolation valves, in one list."""

    def place(valve: Scheduled) -> tuple[float, int]:
        return round(valve.chainage, 4), 1 if valve.kind == "isolation_valve" else names.ORDER_OF_SIDES[valve.side]

    return list(heapq.merge(result.valves, result.line_valves, key=place)) if result.line_valves else result.valves


@dataclass(frozen=True)
class Schedule:
    """Some valves of a design, a row each. A column is built when it is asked for."""

    result: Result
    valves: Sequence[Scheduled]
    style: Style
    wording: ScheduleWording = IN_FULL

    def of(self, valves: Iterable[Scheduled]) -> "Schedule":
        """The same schedule for other valves."""
        return Schedule(self.result, list(valves), self.style, self.wording)

    def only(self, entity: str) -> "Schedule":
        """Its rows that are of `air_valve`, or of `drain`."""
        return self.of(valve for valve in self.valves if valve.entity == entity)

    def notes(self) -> list[str]:
        """What the star beside a size means, if any has one."""
        return [self.style.show(names.PROVISIONAL_NOTE)] if any(valve.provisional for valve in self.valves) else []

    def ids(self) -> Column:
        return Column(self.style.say("ID"), [valve.id for valve in self.valves], "valve")

    def stations(self) -> Column:
        return Column(self.style.say("Station"), [valve.chainage for valve in self.valves], "station")

    def sides(self) -> Column:
        return self._words(Message("Side"), (valve.side and self.wording.sides[valve.side] for valve in self.valves))

    def levels(self) -> Column:
        return levels((valve.elevation for valve in self.valves), self.style)

    def points(self) -> Column:
        return self._words(Message("Point"), (valve.label for valve in self.valves))

    def kinds(self) -> Column:
        return self._words(Message("Kind"), (self.wording.kinds[valve.kind] for valve in self.valves))

    def statuses(self) -> Column:
        return self._words(Message("Status"), (self.wording.statuses[valve.status] for valve in self.valves))

    def rules(self, separator: str = ", ") -> Column:
        return self._words(Message("Placed by"), (separator.join(valve.rules) for valve in self.valves), "name")

    def rule_titles(self) -> Column:
        titles = {rule.name: self.style.show(rule.title).rstrip(".") for rule in self.result.ruleset.placement}
        cells = ("; ".join(titles.get(name) or name for name in valve.rules) for valve in self.valves)
        return self._words(Message("Placed by"), cells)

    def sizes(self) -> Column:
        return Column(self.style.say("Size"), [names.size_of(valve, self.style) for valve in self.valves])

    def dns(self) -> Column:
        return trade.size_column([valve.dn for valve in self.valves], self.style)

    def counts(self) -> Column:
        return Column(self.style.say("Count"), [valve.count for valve in self.valves], "exact")

    def models(self) -> Column:
        return self._words(Message("Model"), (valve.size and valve.size.model for valve in self.valves))

    def provisional(self) -> Column:
        return self._words(Message("Provisional"), (valve.provisional and Message("true") for valve in self.valves))

    def governing(self) -> Column:
        titles = {case.name: case.title for case in self.result.ruleset.sizing}
        return self._words(Message("Governs"), (valve.governing and titles[valve.governing] for valve in self.valves))

    def governing_flows(self) -> list[Column]:
        """The free air that is required, and that which is provided, in the case that governs each valve."""
        sizing = self.result.ruleset.sizing
        unit = names.unit_of(sizing[0].flow_type, self.style) if sizing else ONE
        cases = [valve.cases.get(valve.governing or "") for valve in self.valves]
        return self._flows(cases, unit, Message("Required"), Message("Provided"))

    def case_flows(self) -> list[Column]:
        """The same two columns for every sizing case."""
        columns = []
        for case in self.result.ruleset.sizing:
            title = names.capitalised(self.style.show(case.title))
            columns += self._flows(
                [valve.cases.get(case.name) for valve in self.valves],
                names.unit_of(case.flow_type, self.style),
                Message("{case}: required", case=title),
                Message("{case}: provided", case=title),
            )
        return columns

    def orifices(self) -> Column:
        unit = self.style.unit(UNITS["mm"])
        return self._figures(Message("Orifice made"), (valve.orifice for valve in self.valves), unit)

    def orifice_counts(self, least: int = 2) -> Column:
        """Blank for a valve with fewer than `least` small orifices."""
        counts = [each.orifice_count if each.orifice and each.orifice_count >= least else None for each in self.valves]
        return Column(self.style.say("Orifices, if more than one"), counts, "exact")

    def values(self, entity: str, only: Collection[str] = ()) -> list[Column]:
        """A column for each value that the ruleset reports of an entity, or for those named in `only`."""
        ruleset, columns = self.result.ruleset, []
        left_out = trade.class_left_out(ruleset, self.style)
        for quantity in ruleset.reported(entity):
            if quantity.name == left_out or (only and quantity.name not in only):
                continue
            cells = self.cells_of(quantity, entity)
            column = trade.quantity_column(quantity, self.heading_of(quantity), cells, self.style)
            columns.append(replace(column, kind=self.wording.figures) if column.kind == "figure" else column)
        return columns

    def texts(self, entity: str) -> list[Column]:
        """A column for each text that the ruleset reports of an entity."""
        return [
            words(
                self.heading_of(quantity),
                (valve.entity == entity and valve.texts.get(quantity.name) for valve in self.valves),
                self.style,
            )
            for quantity in self.result.ruleset.reported(entity, "text")
        ]

    def heading_of(self, quantity: Quantity) -> str:
        return self.wording.heading(quantity, self.style)

    def cells_of(self, quantity: Quantity, entity: str) -> list[float | None]:
        """The quantity's value at each valve, in SI."""
        return [valve.values.get(quantity.name) if valve.entity == entity else None for valve in self.valves]

    def savings(self) -> list[Column]:
        """The most that each missing valve would save."""
        return self.values("air_valve", only=("head_saved", "cost_saved"))

    def _words(self, heading: Message, things: Iterable[object], kind: Kind = "text") -> Column:
        return words(self.style.show(heading), things, self.style, kind)

    def _figures(self, heading: object, values: Iterable[float | None], unit: Unit) -> Column:
        return numbers(self.style.show(heading), values, unit, self.wording.figures)

    def _flows(
        self, cases: Sequence[CaseResult | None], unit: Unit, required: Message, provided: Message
    ) -> list[Column]:
        return [
            self._figures(required, (case and case.required for case in cases), unit),
            self._figures(provided, (case and case.provided for case in cases), unit),
        ]


def bill_columns(result: Result, style: Style, wording: ScheduleWording = IN_FULL) -> dict[str, Column]:
    """The bill of quantities, by the names that its fields have in JSON."""
    bill = result.bill
    return {
        "count": Column(style.say("Count"), [item.count for item in bill], "exact"),
        "kind": words(style.say("Kind"), (wording.kinds[item.kind] for item in bill), style),
        "dn": trade.size_column([item.dn or style.say("not sized") for item in bill], style),
        "provisional": words(style.say("Provisional"), (item.provisional and Message("true") for item in bill), style),
        "orifice": numbers(style.say("Orifice"), (item.orifice for item in bill), style.unit(UNITS["mm"])),
        "model": words(style.say("Model"), (item.model for item in bill), style),
        "status": words(style.say("Status"), (wording.statuses[item.status] for item in bill), style),
        "unit_price": Column(style.say("Unit price"), [item.unit_price for item in bill], "fixed"),
        "price": Column(style.say("Price"), [item.price for item in bill], "fixed"),
        "currency": words(style.say("Currency"), (item.price is not None and item.currency for item in bill), style),
    }
