"""How a quantity or parameter that the engine reads is declared.

The engine reads a ruleset only through these handles, so a misspelt name is a type error. A ruleset that defines
one of the names is held to its dimension.
"""

import math
from dataclasses import dataclass, field

from avrules.core import Dimension
from avrules.language import PLAIN, TRUTH, Type, number_of
from avrules.ruleset.contract.entity import Stage, measured_in


@dataclass(frozen=True)
class QuantityName:
    """A quantity that the engine reads on some entities. One defined under `everywhere` serves them all."""

    name: str
    entities: tuple[str, ...]
    type: Type
    meaning: str
    default: float = field(default=math.nan, compare=False)  # its value where the ruleset does not define it
    before: Stage = Stage.GEOMETRY  # what it is needed for, and so cannot depend on
    is_essential: bool = False  # no design can be made while it has the wrong dimension


@dataclass(frozen=True)
class ParameterName:
    """A parameter that the engine reads."""

    name: str
    type: Type
    is_essential: bool = True  # no design can be made while it has the wrong dimension


QUANTITIES: list[QuantityName] = []
PARAMETERS: dict[str, ParameterName] = {}

_TYPES = {"1": PLAIN, "condition": TRUTH, "text": Type("text"), "Pa s/m": number_of(Dimension(m=-2, kg=1, s=-1))}


def quantity(
    name: str, entities: str, unit: str, meaning: str, default: float = math.nan, before: Stage | None = None
) -> QuantityName:
    """Declare a quantity on some entities, named with spaces between. `before` is given if a design rests on it."""
    is_essential = before is not None
    stage = before or Stage.GEOMETRY
    declared = QuantityName(name, tuple(entities.split()), _type_of(unit), meaning, default, stage, is_essential)
    QUANTITIES.append(declared)
    return declared


def parameter(name: str, unit: str, is_essential: bool = True) -> ParameterName:
    """Declare a parameter."""
    PARAMETERS[name] = ParameterName(name, _type_of(unit), is_essential)
    return PARAMETERS[name]


def _type_of(unit: str) -> Type:
    return _TYPES.get(unit) or measured_in(unit)
