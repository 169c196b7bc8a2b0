"""An expression tree as it is typeset, in no format: fractions, roots, powers and subscripts."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from avrules.core import ONE
from avrules.i18n import Style
from avrules.language import Aggregate, Call, Lookup, Name, Node, Number, Op, Ref, formula
from avrules.ruleset import contract


@dataclass(frozen=True)
class Token:
    """A `letter` is set in italics, and `text` upright. A line may be broken before an `operator`."""

    text: str
    kind: Literal["letter", "text", "operator"] = "text"


@dataclass(frozen=True)
class Fraction:
    above: "Maths"
    below: "Maths"


@dataclass(frozen=True)
class Root:
    inner: "Maths"


@dataclass(frozen=True)
class Power:
    base: "Maths"
    exponent: "Maths"


@dataclass(frozen=True)
class Subscript:
    base: "Maths"
    index: "Maths"


@dataclass(frozen=True)
class Brackets:
    inner: "Maths"
    pair: str = "()"


Term: TypeAlias = Token | Fraction | Root | Power | Subscript | Brackets
Maths: TypeAlias = tuple[Term, ...]

# How tightly a part binds. An amount is a number with its unit.
_CONDITION, _SUM, _PRODUCT, _FRACTION, _AMOUNT, _ATOM = range(6)
_RELATIONS = {"==": "=", "!=": "≠", "<": "<", ">": ">", "<=": "≤", ">=": "≥", "and": "∧", "or": "∨"}
_ENCLOSING = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_FUNCTION_NAMES = {"log": "ln", "asin": "arcsin", "atan": "arctan", "sum": "Σ"}
_SCIENTIFIC = re.compile(r"(-?[\d.,]+)[eE]([-+]?\d+)(.*)")
_RAISED_UNIT = re.compile(r"(.*? )([A-Za-z]+)\^(-?[\d.]+)(.*)")  # as in 2 m^0.5 s^-1
_UNIT_POWER = re.compile(r"\b(m|cm|mm|km|ft|in|s)([23])\b")


def symbol(notation: str) -> Maths:
    """From a ruleset's `symbol`, such as Q_f: what follows the first `_` is the subscript."""
    base, _, index = notation.partition("_")
    letters: Maths = (Token(base, "letter" if len(base) == 1 or base.startswith("Δ") else "text"),)
    return (Subscript(letters, (Token(index),)),) if index else letters


def amount(text: str) -> Maths:
    """A number with its unit, from the text that shows it."""
    text = _UNIT_POWER.sub(lambda found: found[1] + {"2": "²", "3": "³"}[found[2]], text)
    text = re.sub(r" deg([CFR])\b", r" °\1", text)
    if found := _SCIENTIFIC.fullmatch(text):
        mantissa, exponent, unit = found.groups()
        power = Power((Token("10"),), amount(str(int(exponent))))
        return (*amount(mantissa), Token("×", "operator"), power, *amount(unit))
    if found := _RAISED_UNIT.fullmatch(text):
        before, unit, exponent, after = found.groups()
        return (*amount(before), Power((Token(unit),), amount(exponent)), *amount(after))
    return (Token(re.sub(r"^-(?=\d)", "−", text)),) if text else ()


@dataclass(frozen=True)
class Typesetter:
    """`named` gives what stands for a name: its symbol. Given `values`, it puts numbers in place of the names."""

    style: Style
    named: Callable[[Ref | Name], Maths]
    values: Callable[[Node], Sequence[str] | None] | None = None  # for an aggregate, the value of each member

    def typeset(self, node: Node) -> Maths:
        return self._part(node)[0]

    def _inner(self, node: Node, at_least: int) -> Maths:
        """A part, in brackets if it binds less tightly than its place needs."""
        maths, binding = self._part(node)
        return maths if binding >= at_least else (Brackets(maths),)

    def _part(self, node: Node) -> tuple[Maths, int]:
        if isinstance(node, Number):
            return self._number(node)
        if self.values and (texts := self.values(node)) is not None:
            return self._filled_in(node, texts)
        match node:
            case Ref() | Name():
                return self.named(node), _ATOM
            case Aggregate():
                return self._aggregate(node), _AMOUNT
            case Op():
                return self._operation(node)
            case Call(function=name, args=args):
                return self._call(name, [self.typeset(each) for each in args]), _AMOUNT
            case Lookup(table=table, args=args):
                return self._call(table.name, [self.typeset(each) for each in args]), _AMOUNT
        return (Token(formula(node)),), _ATOM

    def _number(self, node: Number) -> tuple[Maths, int]:
        if node.text == "pi":
            return (Token("π", "letter"),), _ATOM
        if self.values and node.unit.offset and (texts := self.values(node)):
            return self._amount(texts[0])
        text = node.text.replace(".", self.style.decimal_mark)
        return self._amount(text if node.unit == ONE else f"{text} {node.unit.name}")

    @staticmethod
    def _amount(text: str) -> tuple[Maths, int]:
        maths = amount(text)
        if text.startswith("-"):
            return maths, _SUM
        return maths, _PRODUCT if len(maths) > 1 else _AMOUNT if " " in text else _ATOM

    def _filled_in(self, node: Node, texts: Sequence[str]) -> tuple[Maths, int]:
        if len(texts) == 1:
            return self._amount(texts[0])
        assert isinstance(node, Aggregate)
        terms = [amount(text) for text in texts]
        if node.function == "sum":
            signed = [
                (Brackets(term),) if text.startswith("-") else term for term, text in zip(terms, texts, strict=True)
            ]
            return _joined(signed, "+"), _SUM
        if not terms:
            return (Token("–"),), _ATOM
        return (self._listed(terms), _ATOM) if node.inline else (self._call(node.function, terms), _AMOUNT)

    def _operation(self, node: Op) -> tuple[Maths, int]:
        op, args = node.op, node.args
        first, rest = args[0], args[1:]
        if op in ("+", "-"):
            terms = [self._inner(first, _SUM), *(self._inner(each, _PRODUCT) for each in rest)]
            return _joined(terms, "+" if op == "+" else "−"), _SUM
        if op == "*":
            return _joined([self._inner(each, _PRODUCT) for each in args], "×" if self.values else "·"), _PRODUCT
        if op == "/":
            quotient = self.typeset(first)
            for each in rest:
                quotient = (Fraction(quotient, self.typeset(each)),)
            return quotient, _FRACTION
        if op == "**":
            return (Power(self._inner(first, _ATOM), self.typeset(rest[0])),), _AMOUNT
        if op == "neg":
            return (Token("−"), *self._inner(first, _PRODUCT)), _SUM
        if op == "sqrt":
            return (Root(self.typeset(first)),), _AMOUNT
        if op in _ENCLOSING:
            return (Brackets(self.typeset(first), _ENCLOSING[op]),), _ATOM
        if op in _RELATIONS:
            return _joined([self._inner(each, _SUM) for each in args], _RELATIONS[op]), _CONDITION
        if op == "not":
            return (Token("¬"), *self._inner(first, _ATOM)), _PRODUCT
        if op == "in":
            options = Brackets(self._listed([self.typeset(each) for each in rest]), "[]")
            return (*self._inner(first, _SUM), Token("∈", "operator"), options), _CONDITION
        if op == "if":
            test, body, other = (self._inner(each, _SUM) for each in args)
            words = (Token(f" {word} ") for word in (self.style.say("if"), self.style.say("or else")))
            return (*body, next(words), *test, next(words), *other), _CONDITION
        return self._call(op, [self.typeset(each) for each in args]), _AMOUNT

    def _aggregate(self, node: Aggregate) -> Maths:
        """Its function, with the rows that it runs over as a subscript."""
        link = node.hops[-1]
        rows: Maths = (Token(self.style.show(contract.LINK_TITLES.get(link, link))),)
        if node.where:
            rows += (Token(": "), *Typesetter(self.style, self.named).typeset(node.where))
        function = Subscript((Token(_FUNCTION_NAMES.get(node.function, node.function)),), rows)
        members = [self.named(each) for each in node.members]
        return (function, Brackets(self._listed(members))) if members else (function,)

    def _call(self, name: str, args: Sequence[Maths]) -> Maths:
        function = symbol("log_10") if name == "log10" else (Token(_FUNCTION_NAMES.get(name, name)),)
        return (*function, Brackets(self._listed(args)))

    def _listed(self, parts: Sequence[Maths]) -> Maths:
        """With semicolons where the comma is the decimal mark."""
        separator = Token("; " if self.style.decimal_mark == "," else ", ")
        return tuple(term for part in parts for term in (separator, *part))[1:]


def _joined(parts: Sequence[Maths], sign: str) -> Maths:
    return tuple(term for part in parts for term in (Token(sign, "operator"), *part))[1:]
