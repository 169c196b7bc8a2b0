"""Evaluate a bound expression over all the rows of an entity at once."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from avrules.core import Bools, Floats, Ints, covered, range_argmax, range_count, range_max, range_min, range_sum
from avrules.language.functions import COMPARISONS, DISTANCES, OPERATIONS
from avrules.language.nodes import Aggregate, Lookup, Node, Number, Op, Ref, Symbol, Truth, Word, walk
from avrules.language.types import code_of


class Rows(Protocol):
    """The rows of one entity."""

    size: int

    def value(self, symbol: Symbol) -> Floats:
        """One value a row, or a single one for them all."""

    def link(self, name: str) -> "Link": ...


@dataclass(frozen=True, eq=False)
class Link:
    """For each row, the rows `order[start:stop]` of the target. With no `order`, `start:stop` itself."""

    target: Rows
    start: Ints
    stop: Ints
    order: Ints | None = None
    here: "Link | None" = None  # for a distance: the other components at each row's own place

    def take(self, rows: Ints) -> "Link":
        return Link(self.target, self.start[rows], self.stop[rows], self.order, self.here and self.here.take(rows))

    def members(self, row: int) -> Ints:
        span = np.arange(self.start[row], self.stop[row])
        return span if self.order is None else self.order[span]

    def arranged(self, values: Floats) -> Floats:
        """A column of the target, in the order that `start` and `stop` index."""
        values = values if values.ndim else np.broadcast_to(values, self.target.size)
        return values if self.order is None else values[self.order]

    def reached(self, rows: Bools) -> Bools:
        """The rows of the target that any of these rows leads to."""
        size = self.target.size
        hit = covered(size if self.order is None else len(self.order), self.start[rows], self.stop[rows])
        return hit if self.order is None else np.bincount(self.order[hit], minlength=size) > 0


def follow(rows: Rows, hops: tuple[str, ...]) -> Link:
    """One link for a chain of them. All but the last lead to exactly one row."""
    link = rows.link(hops[0])
    for hop in hops[1:]:
        link = link.target.link(hop).take(link.start)
    return link


def evaluate(node: Node, rows: Rows) -> Floats:
    """One value for each row; NaN where there is none, and never infinite."""
    with np.errstate(all="ignore"):
        values = _value(node, rows)
    return values if values.ndim else np.broadcast_to(values, rows.size)


def constant(node: Node) -> float | None:
    """The value of an expression of numbers alone, or None if it has anything else."""
    if not all(isinstance(part, Number | Op) for part in walk(node)):
        return None
    return float(evaluate(node, _NoRows())[0])


class _NoRows:
    size = 1

    def value(self, symbol: Symbol) -> Floats:
        raise LookupError(symbol.name)

    def link(self, name: str) -> Link:
        raise LookupError(name)


def _finite(values: Floats) -> Floats:
    infinite = np.isinf(values)
    return np.where(infinite, np.nan, values) if infinite.any() else values


def _value(node: Node, rows: Rows) -> Floats:
    match node:
        case Number(value=value) | Truth(value=value):
            return np.asarray(value, dtype=float)
        case Word(text=text):
            return np.asarray(code_of(text))
        case Ref(hops=(), symbol=symbol):
            return rows.value(symbol)
        case Ref(hops=hops, symbol=symbol):
            link = follow(rows, hops)
            return link.arranged(link.target.value(symbol))[link.start]
        case Op(op="if", args=(test, body, other)):
            holds, result = _value(test, rows), np.asarray(np.nan)
            for outcome, branch in ((1, body), (0, other)):
                if (taken := holds == outcome).any():  # a branch that no row takes costs nothing
                    result = np.where(taken, _value(branch, rows), result)
            return result
        case Op(op="first", args=args):
            result = np.asarray(np.nan)
            for each in args:
                if (absent := np.isnan(result)).any():
                    result = np.where(absent, _value(each, rows), result)
            return result
        case Op(op="and" | "or" as op, args=(left, *rest)):
            result = _value(left, rows)
            for each in rest:
                decisive = float(op == "or")
                if (result != decisive).any():  # else every row is decided already
                    result = OPERATIONS[op](result, _value(each, rows))
            return result
        case Op(op=op, args=args):
            result = OPERATIONS[op](*(_value(each, rows) for each in args))
            return result if op in COMPARISONS else _finite(result)
        case Lookup(table=table, args=args):
            return table.look_up(*(_value(each, rows) for each in args))
        case Aggregate(function=function) if function in DISTANCES:
            return _distance(node, rows)
        case Aggregate():
            return _aggregate(node, follow(rows, node.hops))
    raise TypeError(f"{node} is not bound")


def _distance(node: Aggregate, rows: Rows) -> Floats:
    """To the nearest linked row where the condition holds. It has no value if a nearer one's condition has none.

    Another component at the row's own place is no distance away. A condition that names no component is about the
    place, such as a summit, which is the row's own and so does not count.
    """
    assert node.where is not None
    link, chainage = follow(rows, node.hops), node.members[0].symbol
    on_target = _value(node.where, link.target)
    holds = link.arranged(on_target)
    candidates = np.flatnonzero(holds != 0)
    if node.function == "distance_back":
        turn = np.searchsorted(candidates, link.stop) - 1
    else:
        turn = np.searchsorted(candidates, link.start)
    places = (link.arranged(link.target.value(chainage)) * holds)[candidates]
    nearest = np.append(places, np.nan)[turn]  # a turn before the first or after the last reads the NaN
    distance: Floats = np.abs(nearest - rows.value(chainage))
    if link.here and any(isinstance(part, Ref) and part.symbol.name == "component" for part in walk(node.where)):
        is_here = range_count(link.here.arranged(on_target) == 1, link.here.start, link.here.stop) > 0
        return np.where(is_here, 0, distance)
    return distance


def _aggregate(node: Aggregate, link: Link) -> Floats:
    """An aggregate for each row. It has no value where a row's `where` or chosen value has none."""
    span = link.start, link.stop
    values = link.arranged(_value(node.members[-1], link.target) if node.members else np.ones(()))
    chosen = link.arranged(_value(node.where, link.target) if node.where else np.ones(()))

    def only_chosen(neutral: float) -> Floats:
        """The values, with one that changes nothing in place of each that `where` leaves out."""
        return np.where(chosen == 0, neutral, values * chosen)

    match node.function:
        case "sum" | "count":
            return _finite(range_sum(only_chosen(0), *span))
        case "any" | "all":
            decisive = float(node.function == "any")
            votes = only_chosen(1 - decisive)
            undecided = np.where(range_count(np.isnan(votes), *span), np.nan, 1 - decisive)
            return np.where(range_count(votes == decisive, *span), decisive, undecided)
        case "min":
            result = range_min(only_chosen(np.inf), *span)
        case _:
            result = range_max(only_chosen(-np.inf), *span)
    if node.function == "at_max":
        wanted = np.append(link.arranged(_value(node.members[0], link.target)), np.nan)
        return np.where(np.isfinite(result), wanted[range_argmax(only_chosen(-np.inf), *span)], np.nan)
    return result if node.inline else _finite(result)
