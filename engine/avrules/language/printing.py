"""Expression tree to text: as a formula, or with other text in place of some parts."""

from collections.abc import Callable

from avrules.core import ONE
from avrules.language.functions import COMPARISONS, DISTANCES
from avrules.language.nodes import Aggregate, Call, Lookup, Name, Node, Number, Op, Ref, Truth, Word

# How tightly each operator binds. A text such as "3 m" is a product, and "a + b" a sum.
CHOICE, _OR, _AND, _NOT, _COMPARE, SUM, _PRODUCT, _SIGN, AMOUNT, _POWER, ATOM = range(11)
_BINDING = {
    **{"or": _OR, "and": _AND, "+": SUM, "-": SUM, "*": _PRODUCT, "/": _PRODUCT, "**": _POWER},
    **dict.fromkeys(COMPARISONS, _COMPARE),
}

Substitute = Callable[[Node], tuple[str, int] | None]


def formula(node: Node, substitute: Substitute = lambda node: None, comma: str = ", ") -> str:
    """`substitute` may give the text for a node, with how tightly that text binds."""

    def inner(part: Node, at_least: int) -> str:
        """The text of a part, in brackets if it binds less tightly than its place needs."""
        text, binding = printed(part)
        return text if binding >= at_least else f"({text})"

    def listed(parts: tuple[Node, ...]) -> str:
        return comma.join(inner(part, CHOICE) for part in parts)

    def chained(op: str, left: Node, rest: list[Node]) -> str:
        binding = _BINDING[op]
        terms = [inner(left, SUM if binding == _COMPARE else binding)]
        for each in rest:
            term = inner(each, AMOUNT if binding == _PRODUCT else binding + 1)
            terms.append(f"({term})" if binding == SUM and term.startswith("-") else term)  # a - (-b)
        return f" {op} ".join(terms)

    def printed(part: Node) -> tuple[str, int]:
        if (other := substitute(part)) is not None:
            return other
        match part:
            case Number(text=text, unit=unit):
                return (text if unit == ONE else f"{text}[{unit.name}]"), ATOM
            case Word(text=text):
                return f'"{text}"', ATOM
            case Truth(value=value):
                return str(value).lower(), ATOM
            case Name(path=path):
                return ".".join(path), ATOM
            case Ref(text=text):
                return text, ATOM
            case Aggregate(function=function, where=where) if where and function in DISTANCES:
                return f"{function}({formula(where)})", ATOM
            case Aggregate(function=function, hops=hops, members=members, where=where, inline=inline):
                text = comma.join(member.text for member in members) or ".".join(hops)
                text += f"{comma}where={formula(where)}" if where else ""
                return (text if inline and not where else f"{function}({text})"), ATOM
            case Op(op="if", args=(test, body, orelse)):
                return f"{inner(body, _OR)} if {inner(test, _OR)} else {inner(orelse, CHOICE)}", CHOICE
            case Op(op="not", args=(operand,)):
                return f"not {inner(operand, _NOT)}", _NOT
            case Op(op="neg", args=(operand,)):
                return f"-{inner(operand, AMOUNT)}", _SIGN
            case Op(op="in", args=(left, *options)):
                return f"{inner(left, SUM)} in [{listed(tuple(options))}]", _COMPARE
            case Op(op="**", args=(base, exponent)):
                return f"{inner(base, ATOM)}**{inner(exponent, ATOM)}", _POWER
            case Op(op=op, args=(left, *rest)) if op in _BINDING:
                return chained(op, left, rest), _BINDING[op]
            case Lookup(table=table, args=args):
                return f"{table.name}({listed(args)})", ATOM
            case Op(op=name, args=args) | Call(function=name, args=args):
                return f"{name}({listed(args)})", ATOM

    return printed(node)[0]
