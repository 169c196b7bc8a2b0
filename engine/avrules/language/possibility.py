"""Whether some conditions can hold together, as far as their form shows.

A name that is compared with constants is tried at each of them, and on either side. Any other comparison is tried as
true and as false. So "no" is certain, and "yes" only means that nothing speaks against it.
"""

import math
from collections.abc import Sequence

import numpy as np

from avrules.core import Floats
from avrules.language.evaluation import Link, constant, evaluate
from avrules.language.functions import COMPARISONS
from avrules.language.nodes import Node, Op, Ref, Symbol, Truth, Word
from avrules.language.printing import formula
from avrules.language.types import TRUTH, code_of

MAX_TRIALS = 200_000
_OTHER_TEXT = " any other text"


def can_hold(conditions: Sequence[Node]) -> bool:
    trials = _Trials()
    together = Op("and", (Truth(True), *map(trials.simplified, conditions)))
    return not trials.lay_out() or bool((evaluate(together, trials) == 1).any())


class _Trials:
    """Rows that hold every combination of the values that are worth trying."""

    def __init__(self) -> None:
        self.size = 1
        self._candidates: dict[str, set[float]] = {}
        self._columns: dict[str, Floats] = {}

    def simplified(self, node: Node) -> Node:
        """The condition, with an unknown in place of each part that is neither logic nor a constant."""
        match node:
            case Truth():
                return node
            case Op(op="and" | "or" | "not" as op, args=args):
                return Op(op, tuple(map(self.simplified, args)))
            case Op(op=op, args=args) if op in (*COMPARISONS, "in"):
                varying = [each for each in args if not isinstance(each, Word) and constant(each) is None]
                if not varying:
                    return node
                if len(varying) == 1:
                    unknown = self._unknown(varying[0], _worth_trying(varying[0], args))
                    return Op(op, tuple(unknown if each is varying[0] else each for each in args))
        return self._unknown(node, {0.0, 1.0})

    def _unknown(self, node: Node, values: set[float]) -> Ref:
        name = formula(node)
        self._candidates.setdefault(name, set()).update(values)
        return Ref(name, (), Symbol("column", "", name, TRUTH))

    def lay_out(self) -> bool:
        """Make the rows, unless there would be too many."""
        self.size = math.prod(map(len, self._candidates.values()))
        if self.size > MAX_TRIALS:
            return False
        rest = np.arange(self.size)
        for name, values in self._candidates.items():
            self._columns[name] = np.array(list(values))[rest % len(values)]
            rest = rest // len(values)
        return True

    def value(self, symbol: Symbol) -> Floats:
        return self._columns[symbol.name]

    def link(self, name: str) -> Link:
        raise LookupError(name)


def _worth_trying(subject: Node, compared: Sequence[Node]) -> set[float]:
    if words := [each.text for each in compared if isinstance(each, Word)]:
        choices = subject.symbol.type.choices if isinstance(subject, Ref) else ()
        unnamed = [each for each in choices if each not in words]
        return {code_of(word) for word in (*words, *(unnamed if 0 < len(choices) < 9 else [_OTHER_TEXT]))}
    limits = [limit for each in compared if (limit := constant(each)) is not None]
    return {limit + side * (abs(limit) * 1e-7 + 1e-12) for limit in limits for side in (-1, 0, 1)}
