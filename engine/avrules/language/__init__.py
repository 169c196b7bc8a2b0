"""Expressions: parsed against a whitelist, checked for dimensions, evaluated over arrays, printed."""

from avrules.language.binding import BUILTIN, Typed, bind, common_type, expect
from avrules.language.evaluation import Link, evaluate, follow
from avrules.language.functions import AGGREGATES, DISTANCES, FUNCTIONS
from avrules.language.nodes import (
    NOTHING,
    Aggregate,
    Call,
    Lookup,
    Name,
    Node,
    Number,
    Op,
    Ref,
    Symbol,
    Truth,
    Word,
    children,
    rewrite,
    walk,
)
from avrules.language.parsing import parse, parse_equation
from avrules.language.possibility import can_hold
from avrules.language.printing import AMOUNT, ATOM, SUM, formula
from avrules.language.relations import Budget, Equation, check_solvable, solve
from avrules.language.tables import InterpolatedTable, LookupTable, StepTable, WordTable
from avrules.language.types import PLAIN, TRUTH, Type, code_of, number_of, word_of

__all__ = [
    "AGGREGATES",
    "AMOUNT",
    "ATOM",
    "BUILTIN",
    "DISTANCES",
    "FUNCTIONS",
    "NOTHING",
    "PLAIN",
    "SUM",
    "TRUTH",
    "Aggregate",
    "Budget",
    "Call",
    "Equation",
    "InterpolatedTable",
    "Link",
    "Lookup",
    "LookupTable",
    "Name",
    "Node",
    "Number",
    "Op",
    "Ref",
    "StepTable",
    "Symbol",
    "Truth",
    "Type",
    "Typed",
    "Word",
    "WordTable",
    "bind",
    "can_hold",
    "check_solvable",
    "children",
    "code_of",
    "common_type",
    "evaluate",
    "expect",
    "follow",
    "formula",
    "number_of",
    "parse",
    "parse_equation",
    "rewrite",
    "solve",
    "walk",
    "word_of",
]
