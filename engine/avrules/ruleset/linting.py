"""Every fault of a ruleset, also those that no run would meet."""

from pathlib import Path

from avrules.core import InputError, located, shown_name
from avrules.language import Budget, solve
from avrules.ruleset.files import source_at
from avrules.ruleset.load import examine


def lint(path: Path) -> tuple[list[InputError], list[InputError]]:
    """The faults in the order of their lines; and advice, which is no fault."""
    ruleset, found = examine(source_at(path), check_shipped=True)
    faults, name = [*found.errors, *found.lint_only_faults], shown_name(path)
    if ruleset:
        solved = {case.relation for quantity in ruleset.quantities.values() for case in quantity.cases}
        budget = Budget()
        for relation in ruleset.relations.values():
            if (
                relation in solved
                or relation.where.file != name
                or any(f"relation {relation.name} " in f.cause for f in faults)
            ):
                continue
            for variable in relation.equation.variables:  # no quantity says which is wanted, so try each
                try:
                    solve(relation.equation, variable, budget)
                except InputError as error:
                    faults.append(located(error, relation.where, f"relations.{relation.name}"))
                    break
    faults.sort(key=lambda fault: (fault.file != name, fault.file or "", fault.line or 0))
    return faults, [each for each in found.advice if each.file == name]
