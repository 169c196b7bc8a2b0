"""YAML to a checked Ruleset."""

from avrules.language import NOTHING
from avrules.ruleset.cache import keep_compiled_rulesets
from avrules.ruleset.compile.parameters import first_breach, read_value, shown
from avrules.ruleset.compile.scenarios import project_scenarios, takes_away
from avrules.ruleset.contract import (
    ENTITIES,
    EVERYWHERE,
    LISTED,
    PARAMETERS,
    QUANTITIES,
    SIMULATED,
    SURGED,
    ColumnSpec,
    Entity,
    ParameterName,
    QuantityName,
    column_of,
)
from avrules.ruleset.files import BLOCKS, builtin_parameters
from avrules.ruleset.linting import lint
from avrules.ruleset.load import find_ruleset, load_ruleset
from avrules.ruleset.model import (
    Check,
    Entry,
    Parameter,
    Quantity,
    Reference,
    Regrade,
    Rule,
    Ruleset,
    Scenario,
    SizingCase,
)
from avrules.ruleset.schema import ruleset_schema

__all__ = [
    "BLOCKS",
    "ENTITIES",
    "EVERYWHERE",
    "LISTED",
    "NOTHING",
    "PARAMETERS",
    "QUANTITIES",
    "SIMULATED",
    "SURGED",
    "Check",
    "ColumnSpec",
    "Entity",
    "Entry",
    "Parameter",
    "ParameterName",
    "Quantity",
    "QuantityName",
    "Reference",
    "Regrade",
    "Rule",
    "Ruleset",
    "Scenario",
    "SizingCase",
    "builtin_parameters",
    "column_of",
    "find_ruleset",
    "first_breach",
    "keep_compiled_rulesets",
    "lint",
    "load_ruleset",
    "project_scenarios",
    "read_value",
    "ruleset_schema",
    "shown",
    "takes_away",
]
