"""Text to expression tree. Python's parser reads the grammar; only the nodes listed here get through."""

import ast
import re
import warnings

from avrules.core import ONE, InputError, find_unit, shorten, unit_named
from avrules.i18n import Message
from avrules.language.nodes import Call, Name, Node, Number, Op, Truth, Word

MAX_LENGTH = 2000
MAX_DEPTH = 40

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_TOKEN = re.compile(rf"""("[^"]*"|'[^']*'|[A-Za-z_]\w*)|({_NUMBER})(?:\s*\[([^\[\]]*)\])?""", re.ASCII)
_AMOUNT = re.compile(rf"(-?{_NUMBER})\s*([^\d\s.\[*/+\-][^\s*+\-]*)", re.ASCII)
_BINARY = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_COMPARE = {ast.Eq: "==", ast.NotEq: "!=", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}
# The usual slips in an expression, and their remedies.
_HINTS = [
    (r"\^", Message("Write a power with **, as in diameter**2.")),
    (r"(?<![=!<>])(?<!where)(?<!where )=(?!=)", Message("Compare with ==.")),
    (r"&|\|", Message("Join conditions with the words and, or.")),
    (
        r"(?<![\w.\[/])[\d.]+ ?(?!and\b|or\b|if\b|else\b|e[-+]?\d)[A-Za-z%]",
        Message("Put a unit in square brackets: 6[m/s]."),
    ),
    (r"\d,\d", Message("Write decimals with a point: 0.5.")),
    (r"\bif\b(?!.*\belse\b)", Message("Write a choice as: a if condition else b.")),
]
_GRAMMAR = Message("Use numbers, names, + - * / **, comparisons, and, or, not, `a if c else b` and functions.")


def parse(text: str) -> Node:
    """A number with a unit is no Python, so each is hidden behind a name (_0, _1, ...) while the text is parsed."""
    text = " ".join(text.split())
    if len(text) > MAX_LENGTH:
        raise InputError(
            Message("{subject} is longer than {max_length} characters", max_length=MAX_LENGTH),
            Message("Split it into several quantities."),
        )
    if (amount := _AMOUNT.fullmatch(text)) and find_unit(amount[2]):
        text = f"{amount[1]}[{amount[2]}]"
    numbers: dict[str, Number] = {}

    def hide_number(token: re.Match[str]) -> str:
        if token[1]:
            if token[1].startswith("_"):
                raise InputError(
                    Message("{subject} uses the name {token}", token=shorten(token[1])),
                    Message("A name begins with a letter."),
                )
            return token[1]
        unit = ONE if token[3] is None else unit_named(token[3])
        if not float(token[2]) < 1e30:
            raise InputError(
                Message("{subject} has the number {token}, which is too large to be real", token=shorten(token[2])),
                Message("Check it."),
            )
        name = f"_{len(numbers)}"
        numbers[name] = Number(unit.to_si(float(token[2])), token[2], unit)
        return f" {name} "

    source = _TOKEN.sub(hide_number, text).strip()
    if "#" in re.sub(r""""[^"]*"|'[^']*'""", "", source):
        raise InputError(Message("{subject} has a # in it"), Message("Put the comment on a line of its own."))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(Message("{subject} cannot be read as an expression"), _hint(text)) from None
    return _ExpressionBuilder(text, numbers).build(tree, 0)


def parse_equation(text: str) -> tuple[Node, Node]:
    sides = re.split(r"==?", text)
    if len(sides) != 2:
        raise InputError(
            Message("{subject} is not an equation"), Message("Write it with one = sign: flow = velocity * area.")
        )
    return parse(sides[0]), parse(sides[1])


def _hint(text: str) -> Message:
    if text.count("(") != text.count(")") or text.count("[") != text.count("]"):
        return Message("A bracket is not closed.")
    return next((hint for pattern, hint in _HINTS if re.search(pattern, text)), _GRAMMAR)


class _ExpressionBuilder:
    """Turns Python's tree into ours, and refuses every node that the language does not have."""

    def __init__(self, text: str, numbers: dict[str, Number]):
        self.text = text
        self.numbers = numbers

    def build(self, tree: ast.expr, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise InputError(
                Message("{subject} is nested more than {max_depth} deep", max_depth=MAX_DEPTH),
                Message("Split it into several quantities."),
            )

        def parts(*trees: ast.expr) -> tuple[Node, ...]:
            return tuple(self.build(each, depth + 1) for each in trees)

        match tree:
            case ast.Name(id=name) if name in self.numbers:
                return self.numbers[name]
            case ast.Name(id="true" | "false" as name):
                return Truth(name == "true")
            case ast.Constant(value=bool() as value):
                return Truth(value)
            case ast.Constant(value=str() as value):
                return Word(value)
            case ast.Name(id=name):
                return Name((name,))
            case ast.Attribute(value=owner, attr=name) if isinstance(head := parts(owner)[0], Name):
                return Name((*head.path, name))
            case ast.UnaryOp(op=ast.UAdd(), operand=operand):
                return parts(operand)[0]
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return _negative(parts(operand)[0])
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return Op("not", parts(operand))
            case ast.BinOp(op=op, left=left, right=right) if type(op) in _BINARY:
                return Op(_BINARY[type(op)], parts(left, right))
            case ast.BoolOp(op=logic, values=values):
                return Op("and" if isinstance(logic, ast.And) else "or", parts(*values))
            case ast.IfExp(test=test, body=body, orelse=other):
                return Op("if", parts(test, body, other))
            case ast.Compare(
                left=left,
                ops=[ast.In() | ast.NotIn() as among],
                comparators=[ast.Tuple(elts=[_, *_] as options) | ast.List(elts=[_, *_] as options)],
            ):
                found = Op("in", parts(left, *options))
                return found if isinstance(among, ast.In) else Op("not", (found,))
            case ast.Compare(left=left, ops=[only], comparators=[right]) if type(only) in _COMPARE:
                return Op(_COMPARE[type(only)], parts(left, right))
            case ast.Compare(left=left, ops=ops, comparators=rest) if all(type(op) in _COMPARE for op in ops):
                terms = parts(left, *rest)
                # A middle term is used twice, so nesting such chains would double the work at each level.
                if not any(isinstance(inner, ast.Compare) for term in rest[:-1] for inner in ast.walk(term)):
                    return Op("and", tuple(Op(_COMPARE[type(op)], terms[i : i + 2]) for i, op in enumerate(ops)))
            case ast.Call(func=ast.Name(id=name), args=args, keywords=[]) if name not in self.numbers:
                return Call(name, parts(*args))
            case ast.Call(func=ast.Name(id=name), args=args, keywords=[ast.keyword(arg="where", value=where)]):
                return Call(name, parts(*args), parts(where)[0])
        raise InputError(Message("{subject} uses something that the language does not have"), _hint(self.text))


def _negative(node: Node) -> Node:
    if isinstance(node, Number) and node.unit.offset:  # -5[degC] is five below zero, not minus 278 K
        return Number(node.unit.to_si(-node.unit.from_si(node.value)), f"-{node.text}", node.unit)
    return Op("neg", (node,))
