"""Plain text that fits 100 columns."""

import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from avrules.core import UNITS

WIDTH = 100
_GAP = "  "
_NARROWEST = 12
_BEFORE_UNIT = re.compile(rf"(?<=\d) (?=(?:{'|'.join(UNITS)})(?!\w))")  # no line is broken there


@dataclass(frozen=True)
class Column:
    heading: str
    cells: Sequence[str]
    unit: str = ""
    right: bool = False

    @property
    def width(self) -> int:
        return max(len(self.heading), len(self.unit), *map(len, self.cells), 0)


def wrap(text: str, indent: str = "", hanging: str | None = None) -> list[str]:
    hanging = " " * len(indent) if hanging is None else hanging
    tied = _BEFORE_UNIT.sub("\0", text)
    lines = textwrap.wrap(tied, WIDTH, initial_indent=indent, subsequent_indent=hanging, break_on_hyphens=False)
    return [line.replace("\0", " ") for line in lines]


def table(columns: Sequence[Column], indent: str = "") -> list[str]:
    """Columns with no cells are left out. Text wraps where the table is too wide, from the last column back."""
    columns = [column for column in columns if any(column.cells)]
    widths = [column.width for column in columns]
    for at in reversed(range(len(columns))):
        excess = len(indent) + sum(widths) + len(_GAP) * (len(columns) - 1) - WIDTH
        if excess > 0 and not columns[at].right:
            widths[at] = max(widths[at] - excess, min(widths[at], _NARROWEST))
    rows = [[column.heading for column in columns], [column.unit for column in columns]]
    rows += [["-" * width for width in widths], *map(list, zip(*(column.cells for column in columns), strict=True))]
    lines = []
    for row in filter(any, rows):
        cells = [
            [cell] if len(cell) <= width else textwrap.wrap(cell, width)
            for cell, width in zip(row, widths, strict=True)
        ]
        for depth in range(max(map(len, cells))):
            parts = ["".join(cell[depth : depth + 1]) for cell in cells]
            padded = (p.rjust(w) if c.right else p.ljust(w) for p, w, c in zip(parts, widths, columns, strict=True))
            lines.append((indent + _GAP.join(padded)).rstrip())
    return lines


def tables(key: Column, columns: Sequence[Column]) -> list[str]:
    """As many tables as it takes to hold the columns side by side, each led by `key`."""
    groups: list[list[Column]] = [[]]
    for column in (column for column in columns if any(column.cells)):
        if groups[-1] and sum(each.width + len(_GAP) for each in (key, *groups[-1])) + column.width > WIDTH:
            groups.append([])
        groups[-1].append(column)
    return [line for group in groups if group for line in ("", *table([key, *group]))][1:]


def page(*blocks: Sequence[str]) -> str:
    return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"
