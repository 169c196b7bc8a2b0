"""A table of cells under their headers, from a text file, a sheet or arrays."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

import numpy as np

from avrules.core import Floats, Ints, Location, as_typed
from avrules.i18n import Message
from avrules.profile import Doubt

Cell: TypeAlias = str | float
Row: TypeAlias = tuple[int, Sequence[Cell]]  # its line in the file, and its cells

# No two neighbouring repeats can match the same character, so a long cell costs linear time.
_NUMBER_LIKE = re.compile(
    r"(?:(?:p\.?k|kp|km|k|sta|ch|estaca|est|e)[.:]? ?(?=\d+ ?\+))?"
    r"[-+(']{0,2}[.,]?\d+(?:(?:[.,'’]| (?=\d{3}(?!\d))| ?\+ ?)\d+)*\.?(?:e[-+]?\d+)?[-)]?"
    r"(?: ?(?:m|km|mm|ft|in|%|'|\"))?",
    re.IGNORECASE,
)
_DASHES = str.maketrans(dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-") | {"\u200b": "", "\ufeff": ""})


def plain(text: str) -> str:
    """The text with full-width signs, no-break spaces and typographic dashes made ordinary."""
    return text if text.isascii() else unicodedata.normalize("NFKC", as_typed(text)).translate(_DASHES)


def is_number(cell: Cell) -> bool:
    """Whether the cell has the look of a number or a station, in any convention."""
    return not isinstance(cell, str) or bool(_NUMBER_LIKE.fullmatch(plain(cell).strip()))


def rough_number(cell: Cell) -> float:
    """The cell's number, with its last mark taken for the decimal one; NaN if it has none. It is never a result."""
    if not isinstance(cell, str):
        return cell
    whole, _, decimals = cell.replace(",", ".").rpartition(".")
    try:
        return float(f"{whole.replace('.', '')}.{decimals}" if whole else cell.replace(",", "."))
    except ValueError:
        return math.nan


def as_text(cell: Cell) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else repr(cell).removesuffix(".0")


@dataclass(frozen=True, eq=False)
class CellColumn:
    """Cells kept compactly: the typed ones as the lines of one text, and those stored as numbers apart."""

    size: int
    text: str = ""  # empty where no cell has text
    stored: Floats | None = None  # NaN where the cell is text or blank
    mark: str = ""  # a comma, where the stored numbers were typed with one

    def typed(self) -> list[str]:
        return self.text.split("\n") if self.text else [""] * self.size

    def cells(self, most: int | None = None) -> list[str]:
        """Every cell as text, or the first few."""
        most = self.size if most is None else min(most, self.size)
        typed = self.text.split("\n", most)[:most] if self.text else [""] * most
        if self.stored is None:
            return typed
        stored = self.stored[:most].tolist()
        return [text if math.isnan(n) else as_text(n) for text, n in zip(typed, stored, strict=True)]

    def take(self, rows: Ints) -> "CellColumn":
        """The cells at those rows. The row -1 gives a blank."""
        typed = [*self.typed(), ""]
        text = "\n".join(typed[row] for row in rows.tolist()) if self.text else ""
        stored = None if self.stored is None else np.append(self.stored, np.nan)[rows]
        return CellColumn(len(rows), text, stored, self.mark)

    @property
    def is_blank(self) -> bool:
        return not self.text.strip() and (self.stored is None or bool(np.isnan(self.stored).all()))


def column_of(cells: Sequence[Cell]) -> CellColumn:
    stored = None
    try:
        texts: Sequence[str] = cells  # type: ignore[assignment]
        text = "\n".join(texts)
    except TypeError:
        stored = np.array([math.nan if isinstance(cell, str) else cell for cell in cells])
        texts = [cell if isinstance(cell, str) else "" for cell in cells]
        text = "\n".join(texts)
    if text.count("\n") >= len(cells):
        text = "\n".join(each.replace("\n", " ") for each in texts)
    return CellColumn(len(cells), text, stored)


def joined(parts: Sequence[CellColumn]) -> CellColumn:
    stored = None
    if any(part.stored is not None for part in parts):
        stored = np.concatenate([np.full(p.size, np.nan) if p.stored is None else p.stored for p in parts])
    texts = [part.text or "\n" * (part.size - 1) for part in parts]
    return CellColumn(sum(part.size for part in parts), "\n".join(texts), stored)


@dataclass(frozen=True, eq=False)
class CellTable:
    name: str
    headers: Sequence[str]  # all empty where the table has no header
    columns: Sequence[CellColumn]
    lines: Ints
    header_line: int = 0
    separator: str = ""  # of a text file
    titles: str = ""  # the text above the header
    notes: tuple[Message, ...] = ()
    doubts: tuple[Doubt, ...] = ()

    def take(self, rows: Ints) -> "CellTable":
        """The table of those rows, which are in rising order. A doubt moves to the next row that is kept."""
        last = max(len(rows) - 1, 0)
        doubts = [replace(each, row=min(int(np.searchsorted(rows, each.row)), last)) for each in self.doubts]
        columns = [column.take(rows) for column in self.columns]
        return replace(self, columns=columns, lines=self.lines[rows], doubts=tuple(doubts))

    def where(self, row: int | None = None) -> Location:
        return Location(self.name, self.header_line if row is None else int(self.lines[row]))
