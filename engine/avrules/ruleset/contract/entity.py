"""How an entity is declared."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Flag, auto

from avrules.core import UNITS
from avrules.language import Type

EVERYWHERE = "everywhere"


class Stage(Flag):
    """What the engine must have worked out before a value can be had."""

    GEOMETRY = 0
    GRADE_LINE = auto()
    VALVES = auto()
    SIZES = auto()


@dataclass(frozen=True)
class ColumnSpec:
    """A value that the engine works out for each row of an entity."""

    type: Type
    meaning: str
    stage: Stage = Stage.GEOMETRY
    shows: tuple[str, ...] = ()  # the columns that an explanation shows with it


@dataclass(frozen=True)
class LinkTo:
    """The rows of another entity that each row leads to: many, or exactly one."""

    entity: str
    meaning: str
    many: bool = True


@dataclass(frozen=True)
class Entity:
    """A kind of thing on the line that a ruleset can write about, such as a vertex or a drain."""

    meaning: str
    columns: Mapping[str, ColumnSpec]
    links: Mapping[str, LinkTo] = field(default_factory=dict)
    stage: Stage = Stage.GEOMETRY
    is_stretch: bool = False  # the pipe may change along a row


def stretch(
    meaning: str,
    columns: Mapping[str, ColumnSpec],
    links: Mapping[str, LinkTo] | None = None,
    stage: Stage = Stage.GEOMETRY,
) -> Entity:
    """An entity whose rows follow one another from one end of the line to the other."""
    return Entity(f"{meaning} It is read piece by piece.", columns, links or {}, stage, is_stretch=True)


def measured_in(unit: str) -> Type:
    return Type(unit=UNITS[unit])


def one_of(*choices: str) -> Type:
    return Type("text", choices=choices)


def extent_columns(meanings: Mapping[str, str]) -> dict[str, ColumnSpec]:
    """For each named stretch of a run, a column for its first place and one for its last."""
    return {
        f"{name}_{end}_chainage": ColumnSpec(measured_in("m"), f"The {which} place where {meaning}")
        for name, meaning in meanings.items()
        for end, which in (("start", "first"), ("end", "last"))
    }
