"""What a name in an expression about one entity means."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from avrules.core import Map
from avrules.language import (
    BUILTIN,
    LookupTable,
    Symbol,
)
from avrules.ruleset.compile.entries import active, is_own
from avrules.ruleset.contract import ENTITIES, EVERYWHERE, LISTED, Stage, column_of, link_of
from avrules.ruleset.names.format1 import is_later_column

if TYPE_CHECKING:
    from avrules.ruleset.compile.quantities import Namespace


@dataclass
class Uses:
    """What an expression rests on, through all the quantities that it names."""

    stage: Stage = Stage.GEOMETRY  # all that the engine must have worked out first
    nesting: int = 0  # how many levels deep its evaluation goes


def _is_active(block: Map, name: str) -> bool:
    return name in block and not block[name].get("disabled")


def entry_meant(block: Map, name: str) -> str:
    """The entry that a name means, or "". `builtin_x` is x itself where x did not have to give way."""
    if _is_active(block, name):
        return name
    plain = name.removeprefix(BUILTIN)
    return plain if _is_active(block, plain) and not is_own(block[plain]) else ""


@dataclass
class EntityScope:
    """A name is the entity's column, its quantity, a quantity of `everywhere`, or a parameter: in that order.

    A user's own entry comes before a column or link that is later than format 1. `builtin_x` passes over such entries.
    """

    owner: "Namespace"
    entity: str

    def symbol(self, name: str) -> Symbol | None:
        plain = name.removeprefix(BUILTIN)
        if (column := column_of(self.entity, plain)) and not self._is_taken(name):
            defined = _is_active(self.owner.entries(self.entity), plain)
            if plain in LISTED and defined:
                self.owner.quantity(self.entity, plain)
            is_stated_dn = defined and plain == "dn"
            comes_from_selection = plain in LISTED and self.entity == "air_valve" and not is_stated_dn
            self.owner.note(Uses(Stage.SIZES if comes_from_selection else column.stage))
            type_ = column.type
            if plain == "component":
                type_ = replace(type_, choices=tuple(dict.fromkeys((*type_.choices, *self.owner.features))))
            return Symbol("column", self.entity, plain, type_)
        for entity in (self.entity, EVERYWHERE):
            if found := entry_meant(self.owner.entries(entity), name):
                return self.owner.quantity(entity, found).symbol
        return self.parameter(name)

    def _is_taken(self, name: str) -> bool:
        """Whether the user's own entry stands in place of the column or link of this name."""
        blocks = (
            self.owner.entries(self.entity),
            self.owner.entries(EVERYWHERE),
            self.owner.root.section("parameters"),
        )
        has_own = any(_is_active(block, name) and is_own(block[name]) for block in blocks)
        return has_own and is_later_column(self.entity, name.removeprefix(BUILTIN))

    def parameter(self, name: str) -> Symbol | None:
        found = self.owner.compiled("parameters", name, self.owner.parameters)
        return Symbol("parameter", "", found.name, found.type) if found else None

    def link(self, name: str) -> "tuple[EntityScope, bool] | None":
        if (link := link_of(self.entity, name.removeprefix(BUILTIN))) is None or self._is_taken(name):
            return None
        self.owner.note(Uses(ENTITIES[link.entity].stage))
        return EntityScope(self.owner, link.entity), link.many

    def vertices(self) -> "EntityScope":
        return EntityScope(self.owner, "vertex")

    def table(self, name: str) -> LookupTable | None:
        return self.owner.compiled("tables", name, self.owner.tables)

    def names(self) -> Iterable[str]:
        for entity in (self.entity, EVERYWHERE):
            yield from (*ENTITIES[entity].columns, *ENTITIES[entity].links)
            yield from (name for name, _ in active(self.owner.entries(entity)))
        yield from self.owner.parameters

    def table_names(self) -> Iterable[str]:
        return self.owner.tables
