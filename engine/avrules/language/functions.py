"""The operators and functions of the language, over columns in which NaN means absent."""

import functools
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from avrules.core import Bools, Floats

# Numbers this close compare as equal, so that a limit is met in whatever unit it was typed.
RELATIVE_SLACK = 1e-9


@dataclass(frozen=True)
class Function:
    """A function that works row by row, and how the reference describes it."""

    apply: Callable[..., Floats]
    # plain: plain numbers in and out; same: one dimension in and out; root: half the dimension;
    # first: any one type; known: anything in, a condition out
    typing: Literal["plain", "same", "root", "first", "known"]
    usage: str
    meaning: str
    several: bool = False  # it takes two values or more, not one


def _first(*values: Floats) -> Floats:
    return functools.reduce(lambda a, b: np.where(np.isnan(a), b, a), values)


def _whole(rounding: Callable[[Floats], Floats]) -> Callable[[Floats], Floats]:
    """A rounding that leaves alone a number which is whole but for the slack, such as 3.0000000001."""
    return lambda x: rounding(np.where(close(x, np.round(x)), np.round(x), x))


FUNCTIONS = {
    "abs": Function(np.abs, "same", "abs(x)", "x without its sign"),
    "sqrt": Function(np.sqrt, "root", "sqrt(x)", "The square root"),
    "min": Function(lambda *xs: functools.reduce(np.minimum, xs), "same", "min(a, b, ...)", "The least", True),
    "max": Function(lambda *xs: functools.reduce(np.maximum, xs), "same", "max(a, b, ...)", "The greatest", True),
    "ceil": Function(_whole(np.ceil), "plain", "ceil(x)", "The next whole number up"),
    "floor": Function(_whole(np.floor), "plain", "floor(x)", "The next whole number down"),
    "round": Function(lambda x: np.floor(x + 0.5), "plain", "round(x)", "The nearest whole number"),
    "exp": Function(np.exp, "plain", "exp(x)", "e to the power x"),
    "log": Function(np.log, "plain", "log(x)", "The natural logarithm"),
    "log10": Function(np.log10, "plain", "log10(x)", "The decimal logarithm"),
    "sin": Function(np.sin, "plain", "sin(x)", "The sine of an angle, such as 30[deg]"),
    "cos": Function(np.cos, "plain", "cos(x)", "The cosine"),
    "tan": Function(np.tan, "plain", "tan(x)", "The tangent"),
    "asin": Function(np.arcsin, "plain", "asin(x)", "The angle of a sine"),
    "atan": Function(np.arctan, "plain", "atan(x)", "The angle of a slope; divide by 1[deg] for degrees"),
    "first": Function(_first, "first", "first(a, b, ...)", "The first that has a value", True),
    "known": Function(lambda x: np.where(np.isnan(x), 0.0, 1.0), "known", "known(x)", "Whether x has a value"),
}

AGGREGATES = {
    "sum": ("sum(link.x)", "The total of x; 0 for no rows"),
    "max": ("max(link.x)", "The greatest x. It has no value for no rows, unless given more: max(link.x, 0)"),
    "min": ("min(link.x)", "The least x, likewise"),
    "count": ("count(link)", "The number of rows"),
    "any": ("any(link.x)", "Whether the condition x holds for some row"),
    "all": ("all(link.x)", "Whether the condition x holds for every row"),
    "at_max": ("at_max(link.x, link.y)", "The x of the row with the greatest y"),
}

# The functions that measure to a vertex: the link that each searches, and what it gives.
DISTANCES = {
    "distance_back": ("vertices_behind", "The chainage back to the nearest other vertex where the condition c holds"),
    "distance_ahead": ("vertices_ahead", "The same, ahead. Neither has a value if there is no such vertex"),
}


def close(a: Floats, b: Floats) -> Bools:
    near: Bools = np.abs(a - b) <= RELATIVE_SLACK * np.maximum(np.abs(a), np.abs(b)) + 1e-15
    return near


def _comparison(holds: Callable[[Floats, Floats], Bools]) -> Callable[[Floats, Floats], Floats]:
    """A comparison that has no value where either side has none."""
    return lambda a, b: np.where(np.isnan(a + b), np.nan, holds(a, b))


def _logic(decisive: float) -> Callable[..., Floats]:
    """`and` is decided by one false and `or` by one true, whatever else is absent."""

    def pair(a: Floats, b: Floats) -> Floats:
        return np.where((a == decisive) | (b == decisive), decisive, a * b)

    return lambda *values: functools.reduce(pair, values)


COMPARISONS = {
    "==": _comparison(close),
    "!=": _comparison(lambda a, b: ~close(a, b)),
    "<": _comparison(lambda a, b: (a < b) & ~close(a, b)),
    ">": _comparison(lambda a, b: (a > b) & ~close(a, b)),
    "<=": _comparison(lambda a, b: (a < b) | close(a, b)),
    ">=": _comparison(lambda a, b: (a > b) | close(a, b)),
}
_any = _logic(1.0)

OPERATIONS: dict[str, Callable[..., Floats]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "**": lambda a, b: np.where(np.isnan(a + b), np.nan, np.power(a, b)),
    "neg": np.negative,
    "not": lambda x: 1 - x,
    "and": _logic(0.0),
    "or": _any,
    "in": lambda x, *options: _any(*(COMPARISONS["=="](x, each) for each in options)),
    **COMPARISONS,
    **{name: function.apply for name, function in FUNCTIONS.items()},
}
