"""The `relations` block of a ruleset."""

from collections.abc import Iterable
from dataclasses import dataclass

from avrules.core import InputError, Map, unit_named
from avrules.i18n import Message
from avrules.language import Equation, Symbol, Type, bind, check_solvable, common_type, parse_equation
from avrules.ruleset.compile.entries import Faults, reading
from avrules.ruleset.model import Relation


@dataclass
class _Variables:
    """The scope of an equation: its own variables, and nothing else."""

    types: dict[str, Type]
    entity: str = "its `variables`"

    def symbol(self, name: str) -> Symbol | None:
        return Symbol("column", "", name, self.types[name]) if name in self.types else None

    def parameter(self, name: str) -> None:
        return None

    link = table = parameter

    def vertices(self) -> None:
        return None

    def names(self) -> Iterable[str]:
        return self.types

    def table_names(self) -> Iterable[str]:
        return ()


def compile_relation(name: str, entry: Map, faults: Faults) -> Relation:
    subject = f"relations.{name}"
    heading = faults.heading(name, entry, subject)
    scope = _Variables({})
    with reading(entry, "variables", subject) as variables:
        for variable in variables:
            with reading(variables, variable, subject) as unit:
                scope.types[variable] = Type(unit=unit_named(unit))
    with reading(entry, "equation", subject) as text:
        sides = [bind(side, scope) for side in parse_equation(text)]
        common_type(sides, Message("{subject} equates {first} with {second}"))
        equation = Equation(sides[0][0], sides[1][0])
        check_solvable(equation)
        for variable in scope.types.keys() - equation.variables:
            raise InputError(
                Message("{subject} does not use its variable {variable}", variable=variable),
                Message("Remove it from `variables`."),
            )
    return Relation(**heading, equation=equation)
