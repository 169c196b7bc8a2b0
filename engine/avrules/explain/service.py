"""The working of the columns that the engine sums along the line: the flow, the grade line and the static level."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from avrules.core import UNITS, Ints
from avrules.design import Frame
from avrules.explain.wording import MAX_MEMBERS, Row, Wording
from avrules.i18n import Measure, Message, Station
from avrules.language import Name, Node, Ref, Symbol, Type, parse, rewrite
from avrules.profile import SAME_PLACE
from avrules.ruleset import Ruleset, contract

_METRES = Type(unit=UNITS["m"])
_LITRES_PER_SECOND = Type(unit=UNITS["l/s"])


class Operand(NamedTuple):
    """A parameter or quantity that a column rests on, and that is to be explained in turn."""

    name: str
    row: Row


@dataclass
class ColumnWorking:
    formula: str = ""
    numbers: str = ""
    remarks: list[Message] = field(default_factory=list)
    parameters: list[str] = field(default_factory=list)  # read at the column's own row
    operands: list[Operand] = field(default_factory=list)
    type: Type = _METRES

    @property
    def is_plain_copy(self) -> bool:
        """Whether the column only repeats one parameter."""
        return [self.formula] == self.parameters

    def expression(self, ruleset: Ruleset) -> Node | None:
        """The formula as a tree, with each name bound to what it stands for."""

        def bound(part: Node) -> Node | None:
            if not isinstance(part, Name):
                return None
            name = part.path[0]
            if name in ruleset.parameters:
                return Ref(name, (), Symbol("parameter", "", name, self.type))
            quantity = ruleset.quantity("fitting", name) or ruleset.quantity("step", name)
            return Ref(name, (), quantity.symbol if quantity else Symbol("column", "", name, self.type))

        return rewrite(parse(self.formula), bound) if self.formula else None


def carried_flow(wording: Wording, row: Row) -> ColumnWorking:
    hydraulics = wording.result.model.hydraulics
    stated = float(row.frame.parameter(contract.FLOW)[row.at])
    drawn_off = stated - float(row.frame.column("carried_flow")[row.at])
    element = hydraulics.chain.element_of(row.site)[0]
    limit = next((each for each in hydraulics.capacities if each.reach.start <= element < each.reach.stop), None)

    parameters = ["upstream_head", "downstream_head"] if np.isnan(stated) else ["flow"]
    working = ColumnWorking(parameters=parameters, type=_LITRES_PER_SECOND)
    if limit and limit.crest is not None:
        crest = Station(float(hydraulics.chain.step_ends.chainage[limit.crest]))
        working.remarks = [Message("the most that the head upstream drives over the pipe at {station}", station=crest)]
    elif limit:
        working.remarks = [Message("the flow at which the losses use up the head between the two water levels")]
    elif drawn_off:
        working.formula = "flow - sum(offtake)"
        working.numbers = f"{wording.show(stated, working.type)} - {wording.show(drawn_off, working.type)}"
    else:
        working.formula = "flow"
    return working


def static_level(wording: Wording, row: Row) -> ColumnWorking:
    remark = Message(
        "the level of the source, or after a pump the delivery level or the highest crest on the way, held "
        "down by any reducing valve"
    )
    return ColumnWorking(remarks=[remark])


def grade_line(wording: Wording, row: Row) -> ColumnWorking:
    hydraulics, step = wording.result.model.hydraulics, int(row.site.step[0])
    floor = row.site.elevation[0] - hydraulics.suction[step]
    if not row.frame.column("grade_line")[row.at] <= floor + SAME_PLACE:
        return _summed_grade_line(wording, row)
    if hydraulics.takes_air[step]:
        remark = Message("air gets in here, so the water is at the pressure of the atmosphere")
        return ColumnWorking("elevation", remarks=[remark])
    remark = Message("the water is at its vapour pressure here")
    return ColumnWorking("elevation - greatest_siphon_height", remarks=[remark])


def _summed_grade_line(wording: Wording, row: Row) -> ColumnWorking:
    """From its anchor: a known level upstream or downstream, or a crest that the water must pass over."""
    hydraulics, site, working = wording.result.model.hydraulics, row.site, ColumnWorking()
    chain, line, sums = hydraulics.chain, hydraulics.design, hydraulics.design.sums
    step, element, here = int(site.step[0]), int(chain.element_of(site)[0]), float(site.along[0])
    anchor, crest, anchor_along = sums.anchors[line.anchor[step]], int(line.crest[step]), np.inf
    if crest >= 0:
        after_crest = int(chain.element_of_end[crest]) + 1
        anchor = replace(anchor, element=after_crest, level=float(line.floor[crest]), name="crest_level")
        anchor_along = float(chain.step_ends.along[crest])
        station = Station(float(chain.step_ends.chainage[crest]))
        working.remarks.append(Message("the water must pass over the pipe at {station}", station=station))

    # The pipes and fittings between the anchor and the site.
    is_from_upstream = anchor.element <= element
    between = np.arange(anchor.element, element + 1) if is_from_upstream else np.arange(element, anchor.element)
    fittings = np.flatnonzero(np.isin(chain.of_fitting, between) & (sums.gain[chain.of_fitting] != 0))
    pipes = np.flatnonzero(np.isin(chain.of_pipe, between))
    gains = float(sums.gain[chain.of_fitting[fittings]].sum())
    above_anchor = float(row.frame.column("grade_line")[row.at]) - anchor.level
    friction = gains - (above_anchor if is_from_upstream else -above_anchor)

    loss_sign, gain_sign = ("-", "+") if is_from_upstream else ("+", "-")
    working.formula = f"{anchor.name} {loss_sign} friction"
    working.numbers = f"{wording.show(anchor.level, _METRES)} {loss_sign} {wording.show(friction, _METRES)}"
    if len(fittings):
        working.formula += f" {gain_sign} sum(head_gain)"
        working.numbers += f" {gain_sign} ({wording.show(gains, _METRES)})"
    start, end = (0, here) if is_from_upstream else (here, anchor_along)
    working.remarks += _friction_remarks(sums.pipes, pipes, start, end)

    if anchor.name in wording.result.ruleset.parameters and anchor.name != "water_level":
        working.parameters.append(anchor.name)
    elif crest < 0:  # a tank's level, or the limit of the reducing valve just before the anchor
        anchor_element = anchor.element - 1 if anchor.name == "head_limit" else anchor.element
        fitting = min(int(np.searchsorted(chain.of_fitting, anchor_element)), sums.fittings.size - 1)
        working.operands.append(Operand(anchor.name, Row(sums.fittings, fitting)))
    working.operands += [Operand("friction_slope", Row(sums.pipes, at)) for at in pipes[:MAX_MEMBERS].tolist()]
    working.operands += [Operand("head_gain", Row(sums.fittings, at)) for at in fittings[:MAX_MEMBERS].tolist()]
    return working


def _friction_remarks(pipes: Frame, rows: Ints, start: float, end: float) -> list[Message]:
    """The loss in each of some pipes, counting only the length between `start` and `end` along the line."""
    remarks = []
    for row in rows[:MAX_MEMBERS].tolist():
        pipe_start = float(pipes.sites.along[row])
        pipe_end = pipe_start + float(pipes.column("pipe_length")[row])
        length = min(pipe_end, end) - max(pipe_start, start)
        slope = float(pipes.quantity(contract.FRICTION_SLOPE)[row])
        remark = Message(
            "friction in the pipe from {station}: {slope} * {length} = {loss}",
            station=Station(float(pipes.sites.chainage[row])),
            slope=Measure(slope, UNITS["%"]),
            length=Measure(length, UNITS["m"]),
            loss=Measure(slope * length, UNITS["m"]),
        )
        remarks.append(remark)
    if len(rows) > MAX_MEMBERS:
        remarks.append(Message("and {count} more", count=len(rows) - MAX_MEMBERS))
    return remarks


WORKING_OF_COLUMN = {"carried_flow": carried_flow, "grade_line": grade_line, "static_level": static_level}
