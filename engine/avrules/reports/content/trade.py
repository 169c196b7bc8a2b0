"""Sizes, flow coefficients and pressure classes as valves are ordered: by DN, Kv and PN, or by inches, Cv and class."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from avrules.core import ONE, UNITS
from avrules.i18n import Style, inches_of
from avrules.reports.content import names
from avrules.reports.content.table import Cell, Column, numbers
from avrules.ruleset import Quantity, Ruleset

if TYPE_CHECKING:
    from avrules.explain import Explanation

# Names in base/hydraulics.yaml: two quantities, and the table that the second is looked up in.
US_CLASS = "us_flange_class"
_METRIC_CLASS = "valve_class"
_METRIC_CLASSES = "nominal_pressure"


def size_column(dns: Sequence[Cell], style: Style, heading: str = "") -> Column:
    """Nominal sizes as numbers. A cell that is text, such as `none fits`, is kept."""
    if style.units != "us":
        return Column(heading or "DN", dns, "exact")
    inches = [dn if dn is None or isinstance(dn, str) else inches_of(dn) for dn in dns]
    return Column(heading.replace("DN", style.say("Size")) or style.say("Nominal size"), inches, "exact", "in")


def coefficient_name(style: Style) -> str:
    return "Cv" if style.units == "us" else "Kv"


def coefficient_column(kvs: Sequence[Cell], style: Style) -> Column:
    """Flow coefficients, from their Kv. A cell that is text is kept."""
    unit = UNITS["Cv"] if style.units == "us" else ONE
    cells = [kv if kv is None or isinstance(kv, str) else unit.from_si(kv) for kv in kvs]
    return Column(coefficient_name(style), cells, "figure")


def quantity_column(quantity: Quantity, heading: str, values: Iterable[float | None], style: Style) -> Column:
    """A ruleset's values. One whose name ends in `_dn` is a nominal size, and one in Cv says so in its heading."""
    unit = names.unit_of(quantity.symbol.type, style)
    if style.units == "us" and unit == ONE and quantity.name.endswith("_dn"):
        return size_column(list(values), style, heading.replace("_dn", "_size"))
    column = numbers(heading, values, unit)
    if unit == UNITS["Cv"] and "kv" in heading.lower():
        return replace(column, heading=heading.replace("Kv", "Cv").replace("kv", "cv"), unit="")
    return column


def class_left_out(ruleset: Ruleset, style: Style) -> str | None:
    """Of a valve's metric and US pressure classes, the name of the one that is not shown.

    The US class is worked out apart from the metric one. So a ruleset that has its own way to that keeps it in sight.
    """
    metric, us = (ruleset.quantity("air_valve", name) for name in (_METRIC_CLASS, US_CLASS))
    table = ruleset.tables.get(_METRIC_CLASSES)
    if not (metric and us and table):
        return US_CLASS if style.units != "us" else None
    are_stated_together = metric.where.file == table.where.file == us.where.file
    return _METRIC_CLASS if style.units == "us" and are_stated_together else US_CLASS


def with_one_class(explanation: "Explanation", ruleset: Ruleset, style: Style) -> "Explanation":
    """The explanation without the working of the pressure class that is not shown."""
    left_out = class_left_out(ruleset, style)
    return replace(explanation, lines=tuple(line for line in explanation.lines if line.name != left_out))
