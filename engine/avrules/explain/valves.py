"""Why a valve is where it is, and why it has its size."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from avrules.core import UNITS, InputError, Ints, Location, nearest, shorten
from avrules.design import SPACING_SLACK, Finding, Result, Scheduled
from avrules.explain.wording import Row, Wording
from avrules.explain.working import Given, Working, WorkingLine
from avrules.i18n import Measure, Message, NominalSize, Station, Style
from avrules.language import formula
from avrules.profile import SAME_PLACE
from avrules.ruleset import Rule, contract, shown


@dataclass(frozen=True)
class Reason:
    """A placement rule at one site. All text is in the style asked for."""

    rule: str
    where: Location
    source: str
    condition: str
    facts: tuple[str, ...]
    remark: str = ""  # the rule's title, and the reason for it if it is assumed


@dataclass(frozen=True)
class Explanation:
    """All that is said of one valve."""

    valve: Scheduled
    listed_at: Location | None
    reasons: tuple[Reason, ...]
    sizing: tuple[str, ...]  # each case: required beside provided; then the options
    lines: tuple[WorkingLine, ...]
    inputs: tuple[Given, ...]
    findings: tuple[Finding, ...]


def reason_of(wording: Wording, rule: Rule, facts: list[str]) -> Reason:
    style = wording.style
    remark = " ".join(filter(None, (style.show(rule.title), style.show(rule.source.note))))
    return Reason(rule.name, rule.where, style.show(rule.source.citation), formula(rule.when), tuple(facts), remark)


def spacing_fact(start: float, length: float, every: float) -> Message:
    values = {
        "start": Station(start),
        "end": Station(start + length),
        "length": Measure(length, UNITS["m"]),
        "every": Measure(every, UNITS["m"]),
    }
    if np.isnan(every):
        return Message("the spacing is not known")
    if length <= every + SPACING_SLACK:
        return Message("the gap from {start} to {end} is {length}, within the spacing of {every}", **values)
    return Message("the gap from {start} to {end} is {length}, above the spacing of {every}", **values)


@dataclass
class Explainer:
    """Explains the valves of one design, in one language and system of units."""

    result: Result
    style: Style
    wording: Wording = field(init=False)

    def __post_init__(self) -> None:
        self.wording = Wording(self.result, self.style)

    @cached_property
    def _requests_by_valve(self) -> tuple[Ints, Ints]:
        """The requests in the order of their valves; and where in that order each valve's begin."""
        placement = self.result.model.placement
        order = np.lexsort((placement.requests.rule, placement.valve_of_request))
        return order, np.searchsorted(placement.valve_of_request[order], np.arange(len(placement.valves) + 1))

    @cached_property
    def _findings_by_valve(self) -> dict[str | None, list[Finding]]:
        found: dict[str | None, list[Finding]] = {}
        for finding in (*self.result.findings, *self.result.waived):
            found.setdefault(finding.valve, []).append(finding)
        return found

    def find(self, name: str) -> int:
        """The position in the schedule of the valve with this id; av-2 is AV-02."""
        ids = self.result.ids.along_line
        prefix, number = name.strip().upper()[:2], name.strip().replace("-", "")[2:].lstrip("0")
        for at, id_ in enumerate(ids):
            if id_[:2] == prefix and id_[3:].lstrip("0") == number:
                return at
        ranges = [f"{each[0]} to {each[-1]}" for each in self.result.ids.by_entity.values() if each]
        remedy = f"The valves are {' and '.join(ranges)}." if ranges else "This design has no valves."
        close = nearest(name, ids[:5000])
        raise InputError(
            f"there is no valve '{shorten(name)}'",
            f"Did you mean {close}? {remedy}" if close else remedy,
            Location("--valve"),
        )

    def explain(self, at: int, brief: bool = False) -> Explanation:
        """The valve at this position in the schedule. `brief` leaves the calculation out."""
        valve, model = self.result.valves[at], self.result.model
        working = Working(self.wording, Row(model.frame(valve.entity), valve.row))
        if not brief:
            self._work_out(working, valve)
        listed = int(model.placement.valves.sites.row[at])
        return Explanation(
            valve=valve,
            listed_at=self.result.profile.where(listed) if listed >= 0 else None,
            reasons=self._reasons(at),
            sizing=tuple(map(self.style.show, self._sizing(valve, brief))),
            lines=tuple(working.lines),
            inputs=tuple(working.inputs.values()),
            findings=tuple(self._findings_by_valve.get(valve.id, ())),
        )

    def _work_out(self, working: Working, valve: Scheduled) -> None:
        ruleset = self.result.ruleset
        for name in ("dn", "count"):
            working.size(name, working.subject, 0)
        if valve.entity == "air_valve":
            for demand in self.result.model.selection.duty.demands:
                if demand.applies[valve.row]:
                    for node in (demand.case.required, demand.case.pressure):
                        working.expression(node, working.subject)
        for quantity in ruleset.reported(valve.entity):
            if quantity.name in valve.values:
                working.quantity(quantity, working.subject)

    def _reasons(self, at: int) -> tuple[Reason, ...]:
        """One for each rule that the valve serves."""
        model = self.result.model
        order, first = self._requests_by_valve
        requests, by_rule = model.placement.requests, {}
        for request in order[first[at] : first[at + 1]].tolist():
            rule = model.ruleset.placement[requests.rule[request]]
            facts = self.wording.facts(rule.when, Row(model.frame(rule.entity), int(requests.row[request])))
            asked_at = float(requests.sites.chainage[request])
            if rule.every is not None:
                facts += map(self.style.show, self._spacing(request))
            elif abs(asked_at - self.result.valves[at].chainage) > SAME_PLACE:
                fact = Message(
                    "asked for at {station}; the listed valve is near enough to serve", station=Station(asked_at)
                )
                facts.append(self.style.show(fact))
            by_rule[rule.name] = reason_of(self.wording, rule, facts)
        return tuple(by_rule.values())

    def _spacing(self, request: int) -> Iterator[Message]:
        requests = self.result.model.placement.requests
        length, every = float(requests.gap[request]), float(requests.distance[request])
        yield spacing_fact(float(requests.neighbour[request]), length, every)
        if requests.listed[request] < 0:
            count = int(np.ceil((length - SPACING_SLACK) / every))
            part = Measure(length / count, UNITS["m"])
            yield Message("so it is split into {count} equal parts of {part}", count=count, part=part)

    def _sizing(self, valve: Scheduled, brief: bool) -> list[Message]:
        """What each case needs beside what is provided; if `brief`, only the case that governs."""
        if valve.entity == "drain":
            return []
        selection, found = self.result.model.selection, []
        for demand in selection.duty.demands:
            case, result = demand.case, (valve.cases or {}).get(demand.case.name)
            if not demand.applies[valve.row] or (brief and case.name != valve.governing):
                continue
            if result is None:
                needs = [need.parameter.name for need in self.result.needs if case.name in need.sizes]
                message = Message("{case}: not known without {names}", case=case.title, names=needs)
                found.append(message if needs else Message("{case}: not known", case=case.title))
                continue
            message = Message(
                "{case}: needs {required} at {pressure}",
                case=case.title,
                required=shown(result.required, case.flow_type),
                pressure=shown(result.pressure, case.pressure_type),
            )
            if result.provided is not None:
                message = Message(
                    "{needs}, provides {provided}", needs=message, provided=shown(result.provided, case.flow_type)
                )
            found.append(Message("{case} (governs)", case=message) if case.name == valve.governing else message)
        if not brief:
            found += self._choice(valve)
        return found

    def _choice(self, valve: Scheduled) -> list[Message]:
        """The margin, the small orifice, and what each model offers."""
        found = []
        margin = float(self.result.model.frame("air_valve").quantity(contract.CAPACITY_MARGIN)[valve.row])
        if valve.cases and abs(margin - 1) > 0:
            found.append(Message("what it needs includes the ruleset's capacity_margin of {margin}", margin=margin))
        if valve.orifice:
            orifice = Measure(valve.orifice, UNITS["mm"])
            found.append(
                Message(
                    "small orifice: {count} x {orifice}, the next size that is made",
                    count=valve.orifice_count,
                    orifice=orifice,
                )
            )
        for option in valve.options:
            offer = Message("none fits")
            if option.size:
                offer = Message(
                    "{size} is its smallest that passes ({origin}, {where})",
                    size=NominalSize(option.size.dn),
                    origin=Message(option.size.origin),
                    where=str(option.size.where),
                )
            message = Message("{model}: {reason}", model=option.model, reason=offer)
            found.append(
                Message("{offer}; {reason}", offer=message, reason=option.reason) if option.reason else message
            )
        return found
