"""The JSON Schema of a ruleset: the package's file, with its lists of entities filled from the contract."""

import copy
import functools
from typing import Any

from avrules.core import schema
from avrules.ruleset.contract import ENTITIES, EVERYWHERE


@functools.cache
def ruleset_schema() -> dict[str, Any]:
    whole = copy.deepcopy(schema("ruleset"))
    blocks = whole["properties"]
    blocks["quantities"]["properties"] = {entity: {"$ref": "#/$defs/quantities"} for entity in ENTITIES}
    check_keys = blocks["checks"]["additionalProperties"]["properties"]
    check_keys["for"]["enum"] = [entity for entity in ENTITIES if entity != EVERYWHERE]
    return whole
