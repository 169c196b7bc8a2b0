"""A table whose numbers are still numbers."""

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from avrules.core import UNITS, Unit
from avrules.i18n import Style
from avrules.reports.content import names

Cell = float | str | None

# name: an id from a ruleset, or a formula. valve: the id of one. station: a chainage in metres.
# fixed: to two decimals. figure: to a few significant figures. exact: as it was given.
Kind = Literal["text", "name", "valve", "station", "fixed", "figure", "exact"]


def _decimals(size: float, figures: int) -> int:
    return max(figures - 1 - math.floor(math.log10(size)), 0)


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[Cell]  # numbers are in `unit`
    kind: Kind = "text"
    unit: str = ""

    @cached_property
    def _usual_decimals(self) -> int:
        sizes = [abs(cell) for cell in self.cells if cell and not isinstance(cell, str)]
        if all(abs(size - round(size)) < 1e-9 * size for size in sizes):
            return 0
        return _decimals(statistics.median(sizes), 4)

    def decimals(self, value: float) -> int | None:
        """How many to show: the same down the column, unless that would hide a small value. None for all it has."""
        if self.kind == "figure" and not 0 < abs(value) < 1e-4:
            return min(max(self._usual_decimals, _decimals(abs(value), 2) if value % 1 else 0), 7)
        return 2 if self.kind == "fixed" else None

    def text(self, cell: Cell, style: Style) -> str:
        """One of its cells, as it is printed."""
        if cell is None or isinstance(cell, str):
            return cell or ""
        if self.kind == "station":
            return style.station(cell)
        decimals = self.decimals(cell)
        return style.number(cell, 6) if decimals is None else style.fixed(cell, decimals)

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("station", "fixed", "figure", "exact")

    @property
    def is_blank(self) -> bool:
        return all(cell in (None, "") for cell in self.cells)


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    notes: Sequence[str] = ()

    @property
    def size(self) -> int:
        return len(self.columns[0].cells)

    @property
    def filled(self) -> list[Column]:
        return [column for column in self.columns if not column.is_blank]


def words(heading: str, things: Iterable[object], style: Style, kind: Kind = "text") -> Column:
    return Column(heading, [style.show(each).strip() if each else "" for each in things], kind)


def numbers(heading: str, values: Iterable[float | None], unit: Unit, kind: Kind = "figure") -> Column:
    """From SI values."""
    return Column(
        heading, [None if v is None else unit.from_si(float(v)) for v in values], kind, names.unit_label(unit)
    )


def levels(values: Iterable[float], style: Style) -> Column:
    return numbers(style.say("Level"), values, style.unit(UNITS["m"]), "fixed")
