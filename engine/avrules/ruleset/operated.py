"""The columns that the operating sheet rests on."""

from avrules.ruleset.entity import Column

DRAIN_OPERATION: dict[str, Column] = {}
