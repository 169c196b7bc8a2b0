"""The table that every format renders. Its numbers stay numbers until a format prints them."""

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

# What a column holds, which decides how its cells are printed and aligned. A cell that is text is printed as it is.
Kind = Literal[
    "text",
    "name",  # an id from a ruleset, or a formula
    "symbol",  # of a quantity, with its subscript after a `_`
    "valve",  # the id of a valve
    "station",  # a chainage in metres, printed as 1+234.56
    "fixed",  # a number, to two decimals
    "figure",  # a number, to the same decimals down the column
    "rounded",  # a number, to the column's `digits` significant figures
    "exact",  # a number, as it was given
]


def _decimals(size: float, figures: int) -> int:
    """The decimals that show a number of this size to so many significant figures."""
    return max(figures - 1 - math.floor(math.log10(size)), 0)


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[Cell]  # numbers are in `unit`
    kind: Kind = "text"
    unit: str = ""
    digits: int = 4  # significant figures, for the kinds `figure` and `rounded`

    @cached_property
    def _usual_decimals(self) -> int:
        sizes = [abs(cell) for cell in self.cells if cell and not isinstance(cell, str)]
        if all(abs(size - round(size)) < 1e-9 * size for size in sizes):
            return 0
        return _decimals(statistics.median(sizes), self.digits)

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
        if self.kind == "rounded":
            return style.number(cell, self.digits)
        if self.kind == "exact" and isinstance(cell, int):
            return str(cell)
        decimals = self.decimals(cell)
        return style.number(cell, 6) if decimals is None else style.fixed(cell, decimals)

    def texts(self, style: Style) -> list[str]:
        return [self.text(cell, style) for cell in self.cells]

    @property
    def label(self) -> str:
        """The heading with its unit, on one line."""
        return f"{self.heading} ({self.unit})" if self.unit else self.heading

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("station", "fixed", "figure", "rounded", "exact")

    @property
    def is_blank(self) -> bool:
        return all(cell in (None, "") for cell in self.cells)


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    notes: Sequence[str] = ()
    row_roles: Sequence[str] = ()  # for each row, a severity or a valve's status, which may colour it

    @property
    def size(self) -> int:
        return len(self.columns[0].cells)

    @property
    def filled(self) -> list[Column]:
        """The columns that have something in them."""
        return [column for column in self.columns if not column.is_blank]


def words(heading: str, things: Iterable[object], style: Style, kind: Kind = "text") -> Column:
    """A column of texts or messages, in the reader's language. What is empty or None is left blank."""
    return Column(heading, [style.show(each).strip() if each else "" for each in things], kind)


def numbers(heading: str, values: Iterable[float | None], unit: Unit, kind: Kind = "figure") -> Column:
    """A column in `unit`, from SI values."""
    return Column(
        heading, [None if v is None else unit.from_si(float(v)) for v in values], kind, names.unit_label(unit)
    )


def levels(values: Iterable[float], style: Style) -> Column:
    return numbers(style.say("Level"), values, style.unit(UNITS["m"]), "fixed")
