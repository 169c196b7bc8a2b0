"""Tables with their cells printed, cut to fit a page."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from avrules.i18n import Style
from avrules.reports.content.table import Column, Table

MOST_ROWS = 1000  # of one table: more would make the page slow, and nobody reads them there


@dataclass(frozen=True)
class PrintedTable:
    """A table, or a part of a wide one. All its cells are texts."""

    title: str
    columns: Sequence[Column]
    notes: Sequence[str]
    row_roles: Sequence[str]

    @property
    def rows(self) -> list[tuple[str, ...]]:
        return list(zip(*(map(str, column.cells) for column in self.columns), strict=True))


def left_out(total: int, style: Style) -> list[str]:
    """The note under a table of this many rows, if they are too many."""
    note = style.say("Only the first {shown} of {total} are listed.", shown=MOST_ROWS, total=total)
    return [note] if total > MOST_ROWS else []


def numbered(title: str, number: int, count: int, style: Style) -> str:
    """The title of one part of a table or a drawing."""
    return f"{title} ({style.say('{number} of {count}', number=number, count=count)})" if title and count > 1 else title


def printed_parts(table: Table, style: Style, fits: Callable[[Sequence[Column]], bool]) -> list[PrintedTable]:
    """The fewest even parts that each fit, all led by the first column. An empty table has no parts."""
    if not table.columns or not table.filled:
        return []
    key, *rest = (
        replace(column, cells=[column.text(cell, style) for cell in column.cells[:MOST_ROWS]])
        for column in table.filled
    )
    parts = [[key]]
    for count in range(1, len(rest) + 1):
        width = math.ceil(len(rest) / count)
        parts = [[key, *rest[start : start + width]] for start in range(0, len(rest), width)]
        if all(map(fits, parts)):
            break
    notes = [*table.notes, *left_out(table.size, style)]
    roles = table.row_roles[:MOST_ROWS] or [""] * len(key.cells)
    return [
        PrintedTable(
            numbered(table.title, number, len(parts), style), part, notes if number == len(parts) else (), roles
        )
        for number, part in enumerate(parts, 1)
    ]
