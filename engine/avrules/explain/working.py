"""The calculation of one valve: each quantity as formula, numbers and result, down to the inputs."""

from dataclasses import dataclass, field

import numpy as np

from avrules.core import UNITS, Ints, Location
from avrules.design import Anchor, Sums, rows_of
from avrules.explain.wording import MAX_MEMBERS, Row, Wording
from avrules.i18n import Measure, Message, Station
from avrules.language import Aggregate, Lookup, Node, Ref, Type, children, formula
from avrules.profile import SAME_PLACE
from avrules.ruleset import EVERYWHERE, LISTED, NOTHING, Quantity, contract

_METRES = Type(unit=UNITS["m"])


@dataclass(frozen=True)
class WorkingLine:
    """name = formula = numbers = result. All text is in the style asked for; `value` is SI."""

    name: str
    formula: str
    numbers: str
    result: str
    value: float | None
    depth: int  # how far below the result that needs it
    source: str = ""
    where: Location | None = None
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Given:
    name: str
    result: str
    value: float | None
    origin: str


def _lookups(node: Node) -> list[Lookup]:
    """The tables that are read inside a formula."""
    return [
        each for part in children(node) for each in [*([part] if isinstance(part, Lookup) else []), *_lookups(part)]
    ]


@dataclass
class Working:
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
                if at < 3 or member.frame.entity in ("drain", "limb"):
                    self.expression(node.members[-1], member, depth)
        for part in children(node):
            self.expression(part, row, depth)

    def _first_time(self, row: Row, kind: str, name: str) -> bool:
        seen = (row, kind, name) in self._done
        self._done.add((row, kind, name))
        return not seen

    def _name(self, row: Row, name: str) -> str:
        return name if row == self.subject else f"{self.wording.label(row)}.{name}"

    def _reference(self, ref: Ref, row: Row, depth: int) -> None:
        symbol, ruleset = ref.symbol, self.wording.result.ruleset
        if symbol.kind == "parameter":
            self._parameter(symbol.name, row)
        elif symbol.kind == "quantity":
            self.quantity(ruleset.quantities[symbol.entity, symbol.name], row, depth)
        elif symbol.name in LISTED:
            self.size(symbol.name, row, depth)
        elif symbol.name in ("grade_line", "carried_flow", "static_level") and self._first_time(
            row, "column", symbol.name
        ):
            if np.isnan(row.frame.column(symbol.name)[row.at]):
                return
            {"grade_line": self._grade_line, "carried_flow": self._carried_flow, "static_level": self._static}[
                symbol.name
            ](row, depth)

    def size(self, name: str, row: Row, depth: int) -> None:
        """A valve's `dn` or `count`: an input if it is stated, or else the ruleset's quantity."""
        model = self.wording.result.model
        valve = model.placement.of(row.frame.entity).take(np.array([row.at]))
        stated = float(valve.dn[0] if name == "dn" else valve.count[0])
        if np.isnan(stated):
            if quantity := model.ruleset.quantity(row.frame.entity, name):
                self.quantity(quantity, row, depth)
            return
        profile, profile_row = model.shape.profile, int(rows_of(model.shape, valve.sites)[0])
        if profile_row >= 0 and name in profile.numbers and profile.numbers[name][profile_row] == stated:
            origin = str(profile.where(profile_row))
        else:
            origin = self.wording.style.say("the set of valves")
        label = self._name(row, name)
        self.inputs[label, origin] = Given(label, f"{stated:g}", stated, origin)

    def _parameter(self, name: str, row: Row) -> None:
        wording, model = self.wording, self.wording.result.model
        parameter, setting = model.ruleset.parameters[name], model.inputs.settings[name]
        giver = int(model.inputs.giving_rows(name, row.frame.sites.take(np.array([row.at])), model.shape.line)[0])
        value, echo = setting.value, wording.style.show(setting.echo)
        origin = wording.style.show(setting.origin(parameter))
        if giver >= 0:
            value = float(model.inputs.columns[name][giver])
            echo, origin = (
                wording.show(value, parameter.type),
                wording.style.show(str(model.shape.profile.where(giver))),
            )
        is_number = parameter.type.kind == "number" and not np.isnan(value)
        self.inputs[name, origin] = Given(name, echo, value if is_number else None, origin)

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
            remarks += self._new(style.say("solved from {equation}   {source}", equation=equation, source=source))
        for part in _lookups(node):
            found = wording.show(wording.value(part, row), part.table.result)
            cited = style.show(wording.result.ruleset.tables[part.table.name].source.citation)
            remarks += self._new(f"{wording.numbers(part, row)} = {found}   {cited}")
        line = WorkingLine(
            name=self._name(row, quantity.name),
            formula=formula(node),
            numbers=wording.numbers(node, row),
            result=wording.show(value, quantity.symbol.type),
            value=value if quantity.symbol.type.kind == "number" else None,
            depth=depth,
            source=style.show(case.source.citation),
            where=case.where,
            remarks=(*remarks, *self._new(style.show(case.source.note))),
        )
        self.lines.append(line)
        self.expression(node, row, depth + 1)

    def _new(self, remark: str) -> list[str]:
        return [remark] if remark and not any(remark in line.remarks for line in self.lines) else []

    def _engine_line(
        self, row: Row, name: str, depth: int, text: str, numbers: str, *remarks: Message, type_: Type = _METRES
    ) -> None:
        value = float(row.frame.column(name)[row.at])
        said = tuple(map(self.wording.style.show, remarks))
        self.lines.append(
            WorkingLine(
                self._name(row, name), text, numbers, self.wording.show(value, type_), value, depth, remarks=said
            )
        )

    def _carried_flow(self, row: Row, depth: int) -> None:
        flow, litres = (
            float(row.frame.parameter(contract.FLOW)[row.at]),
            Type(unit=UNITS["l/s"]),
        )
        drawn = flow - float(row.frame.column("carried_flow")[row.at])
        hydraulics = self.wording.result.model.hydraulics
        element = hydraulics.chain.element_of(row.frame.sites.take(np.array([row.at])))[0]
        limit = next((each for each in hydraulics.capacities if each.reach.start <= element < each.reach.stop), None)
        if limit:
            remark = Message("the flow at which the losses use up the head between the two water levels")
            if limit.crest is not None:
                crest = Station(float(hydraulics.chain.step_ends.chainage[limit.crest]))
                remark = Message("the most that the head upstream drives over the pipe at {station}", station=crest)
            self._engine_line(row, "carried_flow", depth, "", "", remark, type_=litres)
        elif drawn:
            numbers = f"{self.wording.show(flow, litres)} - {self.wording.show(drawn, litres)}"
            self._engine_line(row, "carried_flow", depth, "flow - sum(offtake)", numbers, type_=litres)
        elif row == self.subject:
            self._engine_line(row, "carried_flow", depth, "flow", "", type_=litres)
        for name in ("upstream_head", "downstream_head") if np.isnan(flow) else ("flow",):
            self._parameter(name, row)

    def _static(self, row: Row, depth: int) -> None:
        remark = Message(
            "the level of the source, or after a pump the delivery level or the highest crest on the way, held "
            "down by any reducing valve"
        )
        self._engine_line(row, "static_level", depth, "", "", remark)

    def _grade_line(self, row: Row, depth: int) -> None:
        hydraulics, wording = self.wording.result.model.hydraulics, self.wording
        chain, line, site = hydraulics.chain, hydraulics.design, row.frame.sites.take(np.array([row.at]))
        step, own, state = int(site.step[0]), int(chain.element_of(site)[0]), line.sums
        if row.frame.column("grade_line")[row.at] <= site.elevation[0] - hydraulics.suction[step] + SAME_PLACE:
            if hydraulics.takes_air[step]:
                remark = Message("air gets in here, so the water is at the pressure of the atmosphere")
                self._engine_line(row, "grade_line", depth, "elevation", "", remark)
            else:
                remark = Message("the water is at its vapour pressure here")
                self._engine_line(row, "grade_line", depth, "elevation - greatest_siphon_height", "", remark)
            return
        anchor, crest, remarks = state.anchors[line.anchor[step]], int(line.crest[step]), []
        stretch = float(site.along[0]), np.inf  # of the pipe whose friction counts
        if crest >= 0:
            anchor = Anchor(int(chain.element_of_end[crest]) + 1, float(line.floor[crest]), "crest_level")
            stretch = stretch[0], float(chain.step_ends.along[crest])
            station = Station(float(chain.step_ends.chainage[crest]))
            remarks.append(Message("the water must pass over the pipe at {station}", station=station))
        forward = anchor.element <= own
        if forward:
            stretch = 0, stretch[0]
        elements = np.arange(anchor.element, own + 1) if forward else np.arange(own, anchor.element)
        fittings = np.flatnonzero(np.isin(chain.of_fitting, elements) & (state.gain[chain.of_fitting] != 0))
        pipes = np.flatnonzero(np.isin(chain.of_pipe, elements))
        gains = float(state.gain[chain.of_fitting[fittings]].sum())
        rise = float(row.frame.column("grade_line")[row.at]) - anchor.level
        friction = gains - (rise if forward else -rise)
        down, up = ("-", "+") if forward else ("+", "-")
        text, numbers = (
            f"{anchor.name} {down} friction",
            f"{wording.show(anchor.level, _METRES)} {down} {wording.show(friction, _METRES)}",
        )
        if len(fittings):
            text, numbers = f"{text} {up} sum(head_gain)", f"{numbers} {up} ({wording.show(gains, _METRES)})"
        self._engine_line(
            row,
            "grade_line",
            depth,
            text,
            numbers,
            *remarks,
            *self._friction_remarks(state, pipes, stretch),
        )
        if anchor.name in wording.result.ruleset.parameters and anchor.name != "water_level":
            self._parameter(anchor.name, row)
        elif crest < 0:
            at = int(np.searchsorted(chain.of_fitting, anchor.element - (anchor.name == "head_limit")))
            at = min(at, state.fittings.size - 1)
            self._of(anchor.name, Row(state.fittings, at), depth + 1)
        for at in pipes[:MAX_MEMBERS].tolist():
            self._of("friction_slope", Row(state.pipes, at), depth + 1)
        for at in fittings[:MAX_MEMBERS].tolist():
            self._of("head_gain", Row(state.fittings, at), depth + 1)

    def _of(self, name: str, row: Row, depth: int) -> None:
        if quantity := self.wording.result.ruleset.quantity(row.frame.entity, name):
            self.quantity(quantity, row, depth)
        else:
            self._parameter(name, row)

    @staticmethod
    def _friction_remarks(state: Sums, pipes: Ints, stretch: tuple[float, float]) -> list[Message]:
        start = state.pipes.sites.along[pipes]
        end = start + state.pipes.column("pipe_length")[pipes]
        lengths = np.minimum(end, stretch[1]) - np.maximum(start, stretch[0])
        slopes = state.pipes.quantity(contract.FRICTION_SLOPE)[pipes]
        remarks = [
            Message(
                "friction in the pipe from {station}: {slope} * {length} = {loss}",
                station=Station(float(state.pipes.sites.chainage[pipe])),
                slope=Measure(slope, UNITS["%"]),
                length=Measure(length, UNITS["m"]),
                loss=Measure(slope * length, UNITS["m"]),
            )
            for pipe, slope, length in zip(
                pipes.tolist()[:MAX_MEMBERS], slopes.tolist(), lengths.tolist(), strict=False
            )
        ]
        return remarks + [Message("and {count} more", count=len(pipes) - MAX_MEMBERS)] * (len(pipes) > MAX_MEMBERS)
