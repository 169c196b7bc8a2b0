"""The expression tree. Parsing gives Number, Word, Name, Op and Call; binding resolves Name and Call."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from avrules.core import ONE, Unit
from avrules.language.tables import LookupTable
from avrules.language.types import Type


@dataclass(frozen=True)
class Number:
    value: float  # SI
    text: str  # as written, without its unit
    unit: Unit = ONE


class _Nothing(Number):
    """The value of a quantity where it does not apply. There is only one, in a pickle too, so `is` can find it."""

    def __reduce__(self) -> str:
        return "NOTHING"


NOTHING = _Nothing(math.nan, "nothing")


@dataclass(frozen=True)
class Word:
    text: str


@dataclass(frozen=True)
class Truth:
    value: bool


@dataclass(frozen=True)
class Name:
    """A dotted name as it was written, before binding."""

    path: tuple[str, ...]


@dataclass(frozen=True)
class Op:
    """An operator ("+", "neg", "and", "<", "in", "if") or a function that works row by row."""

    op: str
    args: tuple["Node", ...]


@dataclass(frozen=True)
class Call:
    """A call of a function or a table as it was written, before binding."""

    function: str
    args: tuple["Node", ...]
    where: "Node | None" = None


@dataclass(frozen=True)
class Symbol:
    """What a name stands for. `entity` is where a column or quantity is defined."""

    kind: Literal["parameter", "column", "quantity"]
    entity: str
    name: str
    type: Type


@dataclass(frozen=True)
class Ref:
    """A symbol of this row, or of the row that the to-one links `hops` lead to."""

    text: str
    hops: tuple[str, ...]
    symbol: Symbol


@dataclass(frozen=True)
class Aggregate:
    """A function over the rows that `hops` lead to. `members` and `where` are bound to those rows."""

    function: str
    hops: tuple[str, ...]
    members: tuple[Ref, ...]
    where: "Node | None" = None
    inline: bool = False  # one of several arguments of max or min, so it may be empty


@dataclass(frozen=True)
class Lookup:
    """A call of a table."""

    table: LookupTable
    args: tuple["Node", ...]


Node: TypeAlias = Number | Word | Truth | Name | Op | Call | Ref | Aggregate | Lookup


def children(node: Node) -> tuple[Node, ...]:
    """The parts that are evaluated on the same rows as the node."""
    return node.args if isinstance(node, Op | Call | Lookup) else ()


def walk(node: Node) -> Iterator[Node]:
    """The node and all that it holds, the parts of aggregates too."""
    yield node
    parts = children(node)
    if isinstance(node, Aggregate):
        parts = (*node.members, node.where) if node.where else node.members
    for part in parts:
        yield from walk(part)


def rewrite(node: Node, change: Callable[[Node], Node | None]) -> Node:
    """The tree with each outermost node for which `change` gives another replaced by it."""
    if (changed := change(node)) is not None:
        return changed
    if isinstance(node, Op | Call | Lookup):
        return replace(node, args=tuple(rewrite(each, change) for each in node.args))
    return node
