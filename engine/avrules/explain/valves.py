"""Why a valve is where it is, and why it has its size."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from avrules.core import UNITS, InputError, Location, both, did_you_mean, nearest, sentences, shorten, without_folder
from avrules.design import ISOLATION, SPACING_SLACK, Finding, Placement, Requests, Result, Scheduled, pieces_of_rule
from avrules.explain.wording import Row, Wording
from avrules.explain.working import Given, Working, WorkingLine
from avrules.i18n import Measure, Message, NominalSize, Station, Style
from avrules.language import formula
from avrules.profile import SAME_PLACE
from avrules.ruleset import Rule, contract, shown

_ROUNDING = 0.001  # m: of a chainage in a project file


@dataclass(frozen=True)
class Reason:
    """A placement rule at one site. All text is in the style asked for."""

    rule: str
    where: Location
    source: str
    condition: str
    facts: tuple[str, ...]
    remark: str  # the reason for it if it is assumed
    title: str
    source_by_id: str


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
    stays: tuple[str, ...] = ()  # why an optimised design keeps it


def reason_of(wording: Wording, rule: Rule, facts: list[str]) -> Reason:
    style = wording.style
    return Reason(
        rule=rule.name,
        where=rule.where,
        source=style.show(rule.source.citation),
        condition=formula(rule.when),
        facts=tuple(facts),
        remark=style.show(rule.source.note),
        title=style.show(rule.title),
        source_by_id=style.show(rule.source.by_id),
    )


def spacing_fact(rule: Rule, start: float, end: float, size: float, every: float) -> Message:
    length: object = Measure(size, UNITS["m"])
    if rule.measure == "level":
        length = Message("{height} of level", height=length)
    values = {"start": Station(start), "end": Station(end), "length": length, "every": Measure(every, UNITS["m"])}
    if np.isnan(every):
        return Message("the spacing is not known")
    if size <= every + SPACING_SLACK:
        return Message("the gap from {start} to {end} is {length}, within the spacing of {every}", **values)
    return Message("the gap from {start} to {end} is {length}, above the spacing of {every}", **values)


def _spacing(rule: Rule, requests: Requests, at: int) -> Iterator[Message]:
    size, every = float(requests.gap[at]), float(requests.distance[at])
    yield spacing_fact(rule, float(requests.neighbour[at]), float(requests.gap_end[at]), size, every)
    if requests.listed[at] >= 0:
        return
    if np.isnan(requests.parts[at]):
        yield Message("so it is cut here, between pipes that have different spacings")
    else:
        count = int(requests.parts[at])
        part = Measure(size / count, UNITS["m"])
        yield Message("so it is split into {count} equal parts of {part}", count=count, part=part)


@dataclass
class Explainer:
    """Explains the valves of one design, in one language and system of units."""

    result: Result
    style: Style
    wording: Wording = field(init=False)

    def __post_init__(self) -> None:
        self.wording = Wording(self.result, self.style)

    @cached_property
    def _findings_by_valve(self) -> dict[str | None, list[Finding]]:
        found: dict[str | None, list[Finding]] = {}
        for finding in (*self.result.findings, *self.result.waived):
            found.setdefault(finding.valve, []).append(finding)
        return found

    def find(self, name: str) -> int:
        """The position in `all_valves` of the valve with this id; av-2 is AV-02."""
        ids = [valve.id for valve in self.result.all_valves]
        prefix, number = name.strip().upper()[:2], name.strip().replace("-", "")[2:].lstrip("0")
        for at, id_ in enumerate(ids):
            if id_[:2] == prefix and id_[3:].lstrip("0") == number:
                return at
        ranges = [
            Message("{start} to {end}", start=each[0], end=each[-1])
            for each in self.result.ids.by_entity.values()
            if each
        ]
        remedy = (
            Message("The valves are {ranges}.", ranges=both(ranges))
            if ranges
            else Message("This design has no valves.")
        )
        close = nearest(name, ids[:5000])
        raise InputError(
            Message("there is no valve '{name}'", name=shorten(name)),
            sentences(did_you_mean(close), remedy) if close else remedy,
            Location("--valve"),
        )

    def explain(self, at: int, brief: bool = False) -> Explanation:
        """The valve at this position in `all_valves`. `brief` leaves the calculation out."""
        valve, model = self.result.all_valves[at], self.result.model
        if valve.entity == ISOLATION:
            return self._explain_line_valve(valve, brief)
        working = Working(self.wording, Row(model.frame(valve.entity), valve.row))
        if not brief:
            self._work_out(working, valve)
        listed = int(model.placement.valves.sites.row[at])
        return Explanation(
            valve=valve,
            listed_at=self.result.shape.profile.where(listed) if listed >= 0 else None,
            reasons=self._reasons(valve, model.placement, at),
            sizing=tuple(map(self.style.show, self._sizing(valve, brief))),
            lines=tuple(working.lines),
            inputs=tuple(working.inputs.values()),
            findings=tuple(self._findings_by_valve.get(valve.id, ())),
            stays=tuple(dict.fromkeys(self._why_it_stays(valve))),
        )

    def _why_it_stays(self, valve: Scheduled) -> Iterator[str]:
        """What a file says is shown as a record, since the line may have changed after it was written."""
        if valve.entity != "air_valve" or valve.status == "missing":
            return
        for kept in self.result.project.kept:
            if abs(kept.chainage - valve.chainage) <= _ROUNDING and kept.side in (None, valve.side):
                recorded = Message(
                    "{reason} (as recorded at {where})", reason=kept.reason, where=without_folder(kept.where)
                )
                yield self.style.show(recorded if kept.where else kept.reason)

    def _explain_line_valve(self, valve: Scheduled, brief: bool) -> Explanation:
        model, line = self.result.model, self.result.shape.line
        assert model.line_valves
        row = model.line_valves.rows[[valve.row]]
        working = Working(self.wording, Row(model.as_vertices(line.at_points(line.point_of_row[row], 0, row)), 0))
        placement, size = model.line_valves.placement, model.ruleset.quantity("vertex", contract.ISOLATION_DN.name)
        is_listed = placement.is_listed[valve.row]
        if size and not brief and (not is_listed or np.isnan(placement.valves.dn[valve.row])):
            working.quantity(size, working.subject)
        if not brief:
            self._work_out_reported(working, valve)
        return Explanation(
            valve=valve,
            listed_at=self.result.shape.profile.where(int(row[0])) if is_listed else None,
            reasons=self._reasons(valve, placement, valve.row),
            sizing=(),
            lines=tuple(working.lines),
            inputs=tuple(working.inputs.values()),
            findings=tuple(self._findings_by_valve.get(valve.id, ())),
        )

    def _work_out(self, working: Working, valve: Scheduled) -> None:
        for name in ("dn", "count"):
            working.size(name, working.subject, 0)
        if valve.entity == "air_valve":
            for demand in self.result.model.selection.duty.demands:
                if demand.applies[valve.row]:
                    for node in (demand.case.required, demand.case.pressure):
                        working.expression(node, working.subject)
        self._work_out_reported(working, valve)

    def _work_out_reported(self, working: Working, valve: Scheduled) -> None:
        ruleset, entity = self.result.ruleset, working.subject.frame.entity
        for quantity in (*ruleset.reported(entity), *ruleset.reported(entity, "text")):
            if quantity.name in valve.values or quantity.name in valve.texts:
                working.quantity(quantity, working.subject)

    def _reasons(self, valve: Scheduled, placement: Placement, at: int) -> tuple[Reason, ...]:
        """One for each rule that the valve at this position of a placement serves."""
        model, requests, by_rule = self.result.model, placement.requests, {}
        for request in placement.requests_of(at).tolist():
            rule = model.ruleset.placement[requests.rule[request]]
            frame = pieces_of_rule(rule, model.placed_by(rule)[0]).frame
            facts = self.wording.facts(rule.when, Row(frame, int(requests.row[request])))
            asked_at = float(requests.sites.chainage[request])
            if rule.every is not None:
                facts += map(self.style.show, _spacing(rule, requests, request))
            elif abs(asked_at - valve.chainage) > SAME_PLACE:
                fact = Message(
                    "asked for at {station}; the listed valve is near enough to serve", station=Station(asked_at)
                )
                facts.append(self.style.show(fact))
            by_rule[rule.name] = reason_of(self.wording, rule, facts)
        return tuple(by_rule.values())

    def _sizing(self, valve: Scheduled, brief: bool) -> list[Message]:
        """What each case needs beside what is provided; if `brief`, only the case that governs."""
        if valve.entity == "drain":
            return []
        selection, found = self.result.model.selection, []
        for demand in selection.duty.demands:
            case, result = demand.case, valve.cases.get(demand.case.name)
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
                    where=without_folder(option.size.where),
                )
            message = Message("{model}: {reason}", model=option.model, reason=offer)
            found.append(
                Message("{offer}; {reason}", offer=message, reason=option.reason) if option.reason else message
            )
        return found
