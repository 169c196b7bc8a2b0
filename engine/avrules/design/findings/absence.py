"""Why a value is absent: an input that was not given, or a formula or table that has no answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from avrules.core import Bools, range_count
from avrules.design.line.frame import Frame
from avrules.design.line.pieces import pieces_of_check
from avrules.design.sizing.model import Model
from avrules.language import Aggregate, Lookup, Node, Op, Ref, children, code_of
from avrules.ruleset import NOTHING, Check, Entry, ParameterName, Quantity, QuantityName, contract


@dataclass(frozen=True, eq=False)
class Failure:
    """A part of `owner` that has no value on some rows, although all its inputs have."""

    frame: Frame
    owner: Entry
    node: Node
    rows: Bools


@dataclass
class Search:
    """Walks down an expression to the causes of its absent values, and collects them."""

    model: Model
    made_from: Mapping[str, ParameterName | QuantityName] = field(default_factory=dict)  # see LineView.lacking
    missing: dict[str, None] = field(default_factory=dict)  # parameters, in the order met
    failures: list[Failure] = field(default_factory=list)
    uncovered: list[Failure] = field(default_factory=list)  # no case of a quantity holds, or a link has no such row
    _searched: dict[tuple[Frame, Entry], Bools] = field(default_factory=dict)

    def check(self, check: Check, whole: Frame) -> None:
        frame = pieces_of_check(check, whole).frame
        self.expression(check.when, frame, np.ones(frame.size, bool), check)
        self.expression(check.require, frame, frame.evaluated(check.when) == 1, check)

    def expression(self, node: Node, frame: Frame, rows: Bools, owner: Entry) -> None:
        if not rows.any() or not (rows := rows & np.isnan(frame.evaluated(node))).any():
            return
        match node:
            case Ref(hops=hops, symbol=symbol):
                if hops:
                    link, frame = frame.through(hops)
                    rows = link.reached(rows)
                if symbol.kind == "parameter":
                    self.missing[symbol.name] = None
                elif symbol.kind == "quantity":
                    self.quantity(symbol.name, frame, rows, symbol.entity)
                else:
                    self.column(symbol.name, frame, rows)
            case Op(op="if", args=(test, body, other)):
                holds = frame.evaluated(test)
                is_last_case = other is NOTHING and isinstance(owner, Quantity) and test is owner.cases[-1].when
                if is_last_case and (has_no_case := rows & (holds == 0)).any():
                    self.uncovered.append(Failure(frame, owner, NOTHING, has_no_case))
                wanted = holds != 0 if other is NOTHING else holds == 1  # with no other branch, it needs both
                for part, taken in ((test, np.isnan(holds)), (body, wanted), (other, holds == 0)):
                    self.expression(part, frame, rows & taken, owner)
            case Op(op="first", args=(preferred, *others)):
                self.expression(preferred, frame, rows, owner)
                named = dict(self.missing) if isinstance(preferred, Ref) else {}
                for part in others:
                    self.expression(part, frame, rows, owner)
                self.missing = named or self.missing  # one way to bring the value is enough to name
            case Aggregate(hops=hops, members=members, where=where):
                link, target = frame.through(hops)
                reached = link.reached(rows)
                may_count = link.arranged(target.evaluated(where)) != 0 if where else np.ones(target.size, bool)
                if (has_no_row := rows & (range_count(may_count, link.start, link.stop) == 0)).any():
                    self.uncovered.append(Failure(frame, owner, node, has_no_row))
                if where:
                    self.expression(where, target, reached, owner)
                    reached &= target.evaluated(where) == 1
                for member in members:
                    self.expression(member, target, reached, owner)
            case Op() | Lookup():
                own = rows.copy()
                for part in children(node):
                    self.expression(part, frame, rows, owner)
                    own &= ~np.isnan(frame.evaluated(part))
                if own.any():
                    self.failures.append(Failure(frame, owner, node, own))

    def quantity(self, name: str, frame: Frame, rows: Bools, entity: str = "") -> None:
        ruleset = self.model.ruleset
        if quantity := ruleset.quantities[entity, name] if entity else ruleset.quantity(frame.entity, name):
            done = self._searched.get((frame, quantity), np.zeros(frame.size, bool))
            self._searched[frame, quantity] = done | rows
            self.expression(quantity.node, frame, rows & ~done, quantity)

    def column(self, name: str, frame: Frame, rows: Bools) -> None:
        source = self.made_from.get(name)
        if isinstance(source, ParameterName):
            self.missing[self.model.ruleset.name_of(source)] = None
        elif source:
            pipes = self.model.frame("pipe")
            self.quantity(source.name, pipes, np.ones(pipes.size, bool))
        elif name == "carried_flow":
            self.missing["flow"] = None
        elif name in ("grade_line", "end_grade_line", "static_level"):
            self.grade_line()
        elif self.model.ruleset.quantity(frame.entity, name):
            self.quantity(name, frame, rows)
        elif name in ("dn", "inflow_capacity", "outflow_capacity") and frame.entity == "air_valve":
            for demand in self.model.selection.duty.demands:
                if name == "dn" or name.startswith(demand.case.direction):
                    wanted = rows & demand.applies
                    if demand.case.direction == "release":
                        wanted &= ~self.model.selection.is_large
                    for node in (demand.case.required, demand.case.pressure):
                        self.expression(node, frame, wanted, demand.case)

    def grade_line(self) -> None:
        chain = self.model.hydraulics.chain
        if not chain.has_level:
            self.missing["upstream_head"] = None
            return
        line = self.model.hydraulics.design
        pipes, fittings = line.sums.pipes, line.sums.fittings
        for reach in chain.reaches:
            if not np.isnan(line.head[chain.ends_of(reach.start, reach.stop)]).any():
                continue
            unknown = np.zeros(len(chain.order), bool)
            unknown[reach.start : reach.stop] = True
            if np.isnan(reach.upstream.level):
                self.missing[reach.upstream.name] = None
            self.quantity(contract.FRICTION_SLOPE.name, pipes, unknown[chain.of_pipe])
            self.quantity(contract.HEAD_GAIN.name, fittings, unknown[chain.of_fitting])
            reducers = fittings.column("component") == code_of("pressure_reducing_valve")
            self.quantity(contract.HEAD_LIMIT.name, fittings, unknown[chain.of_fitting] & reducers)
