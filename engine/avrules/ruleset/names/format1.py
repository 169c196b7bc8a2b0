"""The names that were there when format 1 was released, from `format1.json`. Any other is a later name.

That file is frozen. It lists each built-in file's entries with the names that they used and their optional keys,
each entity's columns and links, the functions, and the names that the engine read.
"""

import functools
import json
from collections.abc import Collection
from pathlib import Path
from typing import Any

from avrules.ruleset.contract import EVERYWHERE, ParameterName, QuantityName, column_of, link_of
from avrules.ruleset.names.entries import Place


@functools.cache
def _frozen() -> dict[str, Any]:
    found: dict[str, Any] = json.loads(Path(__file__).with_name("format1.json").read_bytes())
    return found


def had_file(name: str) -> bool:
    return name in _frozen()["files"]


def had_function(name: str) -> bool:
    return name in _frozen()["functions"].split()


@functools.cache
def read_parameter(name: str) -> bool:
    """Whether the engine read a parameter of this name."""
    return name in _frozen()["read"]["parameters"].split()


@functools.cache
def read_quantity(name: str) -> bool:
    return name in _frozen()["read"]["quantities"].split()


def was_read(read: ParameterName | QuantityName) -> bool:
    return read_parameter(read.name) if isinstance(read, ParameterName) else read_quantity(read.name)


def is_later_column(entity: str, name: str) -> bool:
    """Whether this is a column or link that the entity has gained. In a later entity, one that no entity had."""
    if not (column_of(entity, name) or link_of(entity, name)):
        return False
    entities = _frozen()["entities"]
    owners = (entity, EVERYWHERE) if entity in entities else entities
    return not any(name in entities[each].split() for each in owners)


def entries_under(files: Collection[str]) -> dict[Place, set[str]]:
    """The entries that a ruleset inherited from these built-in files, with the names that each used."""
    return _gathered(files, "entries")


def keys_under(files: Collection[str]) -> dict[Place, set[str]]:
    """The optional keys, such as `when`, that those entries had."""
    return _gathered(files, "keys")


def _gathered(files: Collection[str], part: str) -> dict[Place, set[str]]:
    frozen = _frozen()["files"]
    waiting = ["base/core.yaml", *files] if all(map(had_file, files)) else list(frozen)
    found: dict[Place, set[str]] = {}
    while waiting:
        file = frozen[waiting.pop()]
        waiting += file["extends"]
        for key, words in file[part].items():
            block, name = key.split(" ")
            found.setdefault((block, name), set()).update(words.split())
    return found
