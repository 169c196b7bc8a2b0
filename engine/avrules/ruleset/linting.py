"""Every fault of a ruleset, also those that no run would meet."""

from pathlib import Path

from avrules.core import InputError, located, shown_name
from avrules.language import Budget, solve
from avrules.ruleset.files import CORE, source_at
from avrules.ruleset.load import examine
from avrules.ruleset.model import Ruleset
from avrules.ruleset.traps import traps, unused_tables


def lint(path: Path) -> tuple[list[InputError], list[InputError]]:
    """The faults in the order of their lines; and advice, which is no fault."""
    ruleset, found = examine(source_at(path), check_shipped=True)
    own_file = shown_name(path)
    faults = [*found.errors, *found.lint_only_faults]
    advice = list(found.advice)
    if ruleset:
        advice += traps(ruleset)
        is_library = path.resolve().is_relative_to(CORE.parent)  # whose tables are there for others to use
        advice += [] if is_library else unused_tables(ruleset.merged)
        faults += _unsolvable_relations(ruleset, own_file, faults)
    faults.sort(key=lambda fault: (fault.file != own_file, fault.file or "", fault.line or 0))
    own_advice = {str(each): each for each in advice if each.file == own_file}
    return faults, sorted(own_advice.values(), key=lambda each: each.line or 0)


def _unsolvable_relations(ruleset: Ruleset, own_file: str, reported: list[InputError]) -> list[InputError]:
    """The faults of relations that no quantity solves. Any of their variables may be wanted, so each is tried."""
    solved = {case.relation for quantity in ruleset.quantities.values() for case in quantity.cases}
    budget, faults = Budget(), []
    for relation in ruleset.relations.values():
        is_reported = any(f"relation {relation.name} " in fault.cause for fault in reported)
        if relation in solved or relation.where.file != own_file or is_reported:
            continue
        try:
            for variable in relation.equation.variables:
                solve(relation.equation, variable, budget)
        except InputError as error:
            faults.append(located(error, relation.where, f"relations.{relation.name}"))
    return faults
