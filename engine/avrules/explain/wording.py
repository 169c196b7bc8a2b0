"""One row of an expression in words: its formula, its numbers, and the facts that decided a condition."""

from dataclasses import dataclass

import numpy as np

from avrules.core import ONE, TEMPERATURE, UNITS, Ints
from avrules.design import Frame, Result
from avrules.i18n import Measure, Message, Station, Style
from avrules.language import (
    AMOUNT,
    ATOM,
    PLAIN,
    SUM,
    Aggregate,
    Lookup,
    Node,
    Number,
    Op,
    Ref,
    Truth,
    Type,
    Word,
    children,
    formula,
    rewrite,
    word_of,
)
from avrules.profile import VERTICAL, Sites
from avrules.ruleset import column_of, contract, shown

MAX_MEMBERS = 8  # of an aggregate, that are written out


@dataclass(frozen=True)
class Row:
    """One row of an entity."""

    frame: Frame
    at: int

    @property
    def site(self) -> Sites:
        return self.frame.sites.take(np.array([self.at]))


@dataclass
class Wording:
    """Puts expressions and their values into words, for one design and style."""

    result: Result
    style: Style

    def value(self, node: Node, row: Row) -> float:
        return float(row.frame.evaluated(node)[row.at])

    def show(self, value: float, type_: Type) -> str:
        return self.style.show(shown(value, type_))

    def owner(self, ref: Ref, row: Row) -> Row:
        """The row whose value a reference reads."""
        return self._along(ref.hops, row)

    @staticmethod
    def _along(hops: tuple[str, ...], row: Row) -> Row:
        frame, at = row.frame, row.at
        for hop in hops:
            link, frame = frame.through((hop,))
            at = int(link.start[at])
        return Row(frame, at)

    def members(self, node: Aggregate, row: Row) -> tuple[Frame, Ints]:
        """The entity and the rows that an aggregate runs over."""
        owner = self._along(node.hops[:-1], row)
        link, target = owner.frame.through(node.hops[-1:])
        rows = link.members(owner.at)
        return target, rows[target.evaluated(node.where)[rows] == 1] if node.where else rows

    def deciding(self, node: Aggregate, row: Row) -> list[Row]:
        """The members that an aggregate's value comes from."""
        if not node.members or node.function not in ("sum", "min", "max", "at_max"):
            return []
        target, rows = self.members(node, row)
        if not len(rows):
            return []
        values = target.evaluated(node.members[-1])[rows]
        if node.function == "sum":
            return [Row(target, at) for at in rows[np.argsort(-np.abs(values), kind="stable")[:MAX_MEMBERS]].tolist()]
        return [Row(target, int(rows[values.argmin() if node.function == "min" else values.argmax()]))]

    def label(self, row: Row) -> str:
        """A row's name: a valve's id, or its entity and station."""
        entity = row.frame.entity
        if id_ := self.result.ids.of(entity, row.at):
            return id_
        if entity == "line":
            return entity
        side = f" {word_of(row.frame.column('side')[row.at])}" if entity == "limb" else ""
        return f"{entity}[{self.style.station(float(row.frame.sites.chainage[row.at]))}{side}]"

    def place(self, row: Row) -> str:
        """The same in words."""
        entity = row.frame.entity
        if id_ := self.result.ids.of(entity, row.at):
            return id_
        title = self.style.show(contract.ENTITY_TITLES.get(entity, entity))
        if entity == "line":
            return title
        place = f"{title} {self.style.station(float(row.frame.sites.chainage[row.at]))}"
        if entity != "limb":
            return place
        is_upstream = word_of(row.frame.column("side")[row.at]) == "upstream"
        return f"{place}, {self.style.say('upstream') if is_upstream else self.style.say('downstream')}"

    def taken(self, node: Node, row: Row) -> tuple[Node, list[tuple[Node, bool]]]:
        """The node with each choice replaced by the branch that this row takes; and the conditions on the way."""
        conditions: list[tuple[Node, bool]] = []

        def chosen(part: Node) -> Node | None:
            match part:
                case Op(op="if", args=(test, body, other)) if not np.isnan(holds := self.value(test, row)):
                    conditions.append((test, bool(holds)))
                    return rewrite(body if holds else other, chosen)
                case Op(op="first", args=args):
                    known = (each for each in args if not np.isnan(self.value(each, row)))
                    return rewrite(next(known, args[0]), chosen)
            return None

        return rewrite(node, chosen), conditions

    def _amount(self, value: float, type_: Type) -> str:
        if type_.kind == "number" and type_.dimension == TEMPERATURE:
            type_ = Type(unit=UNITS["K"])  # only absolute temperatures multiply
        text = self.show(value, type_)
        return f'"{text}"' if type_.kind == "text" else text

    def amounts(self, part: Node, row: Row, whole: Node | None = None) -> list[str] | None:
        """What goes in place of a part of the formula `whole`: its value, or that of each member of an aggregate.

        None for a part that is written as it stands.
        """
        if isinstance(part, Ref):
            return [self._amount(self.value(part, row), part.symbol.type)]
        if isinstance(part, Lookup) and part is not whole:
            return [self._amount(self.value(part, row), part.table.result)]
        if isinstance(part, Number):
            if part.unit.offset:
                return [self._amount(part.value, Type(unit=part.unit))]
            text = part.text.replace(".", self.style.decimal_mark)
            return [text if part.unit == ONE else f"{text} {part.unit.name}"]
        if not isinstance(part, Aggregate):
            return None
        type_ = part.members[0].symbol.type if part.members and part.function != "count" else PLAIN
        target, rows = self.members(part, row)
        if part.function not in ("sum", "max", "min") or not 0 < len(rows) <= MAX_MEMBERS:
            return [] if part.inline and not len(rows) else [self._amount(self.value(part, row), type_)]
        return [self._amount(value, type_) for value in target.evaluated(part.members[0])[rows].tolist()]

    def numbers(self, node: Node, row: Row) -> str:
        """The formula with numbers in place of names. Each part is written as text and how tightly it binds."""
        comma = "; " if self.style.decimal_mark == "," else ", "

        def substitute(part: Node) -> tuple[str, int] | None:
            terms = self.amounts(part, row, node)
            if terms is None:
                return None
            if len(terms) == 1:
                return terms[0], AMOUNT if " " in terms[0] or terms[0].startswith("-") else ATOM
            assert isinstance(part, Aggregate)
            if not terms:
                return "-", ATOM
            if part.function == "sum":
                return " + ".join(terms), SUM
            return (comma.join(terms) if part.inline else f"{part.function}({comma.join(terms)})"), ATOM

        return formula(node, substitute, comma)

    def facts(self, node: Node, row: Row) -> list[str]:
        """Why a condition came out as it did: each deciding comparison with its numbers."""
        outcome = self.value(node, row)
        match node:
            case Truth():  # a rule with no condition
                return []
            case Op(op="and" | "or" as op, args=args):
                deciding = [each for each in args if np.array_equal(self.value(each, row), outcome, equal_nan=True)]
                one_is_enough = outcome == (1 if op == "or" else 0)
                found = deciding[:1] if one_is_enough else deciding
                return [fact for each in found for fact in self.facts(each, row)]
            case Op(op="not", args=(inner,)):
                return self.facts(inner, row)
            case Op(op="if"):
                return self.facts(branch, row) if (branch := self.taken(node, row)[0]) != node else []
            case Op(op="known", args=(inner,)):
                known = Message("{name} is known", name=formula(inner))
                return [self.style.show(known if outcome else Message("{name} is not known", name=formula(inner)))]
            case Ref(symbol=symbol) if symbol.kind == "quantity":
                definition = self.result.ruleset.quantities[symbol.entity, symbol.name].node
                return self.facts(definition, self.owner(node, row))
            case Ref():
                return [self._fact(node, row)]
            case Op(args=(Ref() as subject, Word(), *_)):
                return [self._fact(subject, row)]
        verdict = self.show(outcome, Type("truth"))
        if children(node):
            return [f"{formula(node)}: {self.numbers(node, row)}, {verdict}"]
        return [f"{formula(node)}: {verdict}"]

    def _slope(self, slope: float) -> str:
        if abs(slope) >= VERTICAL:
            return self.style.say("straight up") if slope > 0 else self.style.say("straight down")
        return f"{'+' if slope > 0 else ''}{self.style.fixed(slope * 100)} %"

    def _fact(self, ref: Ref, row: Row) -> str:
        """A name and its value, with the columns that the contract shows beside it."""
        value, owner = self.value(ref, row), self.owner(ref, row)

        def other(name: str) -> float:
            return float(owner.frame.column(name)[owner.at])

        if ref.symbol.kind == "column" and ref.symbol.name in ("is_summit", "is_valley") and value:
            slopes = [self._slope(other(name)) for name in ("slope_in", "slope_out")]
            return self.style.say(
                "{name}: slope goes from {before} to {after}; relief {relief}, above the tolerance of {tolerance}",
                name=ref.text,
                before=slopes[0],
                after=slopes[1],
                relief=Measure(other("relief"), UNITS["m"]),
                tolerance=Measure(self.result.shape.tolerance, UNITS["m"]),
            )
        text = self.show(value, ref.symbol.type)
        if not text:
            return self.style.say("there is no {entity} here", entity=ref.text)
        text = f'{ref.text} = "{text}"' if ref.symbol.type.kind == "text" else f"{ref.text} = {text}"
        column = column_of(owner.frame.entity, ref.symbol.name) if ref.symbol.kind == "column" else None
        beside = []
        for name in column.shows if column else ():
            if (also := column_of(owner.frame.entity, name)) and not np.isnan(other(name)):
                amount = Station(other(name)) if name.endswith("chainage") else shown(other(name), also.type)
                beside.append(f"{name} = {self.style.show(amount)}")
        return f"{text} ({'; '.join(beside)})" if beside else text
