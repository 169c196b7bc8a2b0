"""From a user's files and settings to results: what the commands and the Python API both call.

Nothing here prints, or knows a report's format.
"""

from avrules.workflows.arguments import chainage_argument, choice_argument, flag_argument
from avrules.workflows.compare import compare, prepare_comparison
from avrules.workflows.edits import Edit, Item, edited_rows, items_of, own_cells
from avrules.workflows.examples import RulesetTest, run_examples
from avrules.workflows.explain import Answer, Question
from avrules.workflows.job import (
    FileName,
    Job,
    Options,
    ProfileSource,
    Progress,
    RulesetSource,
    check,
    loaded,
    prepare,
    style_for,
)
from avrules.workflows.optimise import optimise
from avrules.workflows.portfolio import Portfolio, check_portfolio
from avrules.workflows.simulate import Operation, simulate
from avrules.workflows.verify import Word, arguments_of, verify

__all__ = [
    "Answer",
    "Edit",
    "FileName",
    "Item",
    "Job",
    "Operation",
    "Options",
    "Portfolio",
    "ProfileSource",
    "Progress",
    "Question",
    "RulesetSource",
    "RulesetTest",
    "Word",
    "arguments_of",
    "chainage_argument",
    "check",
    "check_portfolio",
    "choice_argument",
    "compare",
    "edited_rows",
    "flag_argument",
    "items_of",
    "loaded",
    "optimise",
    "own_cells",
    "prepare",
    "prepare_comparison",
    "run_examples",
    "simulate",
    "style_for",
    "verify",
]
