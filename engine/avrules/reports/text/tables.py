"""Tables as plain text."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest

from avrules.i18n import Style
from avrules.reports.content.table import Column, Table
from avrules.reports.text.layout import WIDTH, wrap

MOST_ROWS = 30  # of a longer table, only a sample is shown
_SAMPLE = 10
_GAP = "  "
_NARROWEST = 12  # a column is not wrapped to fewer characters
_WIDEST_HEADING = 14


def width_of(column: Column, style: Style) -> int:
    """A long heading takes several lines."""
    heading = textwrap.wrap(column.heading, _WIDEST_HEADING, break_long_words=False, break_on_hyphens=False)
    return max(len(column.unit), *map(len, heading), *map(len, column.texts(style)), 0)


def _fitted_widths(columns: Sequence[Column], style: Style) -> list[int]:
    """Where the table is too wide, its columns of text are narrowed, from the last one back."""
    widths = [width_of(column, style) for column in columns]
    for at in reversed(range(len(columns))):
        excess = sum(widths) + len(_GAP) * (len(columns) - 1) - WIDTH
        if excess > 0 and not columns[at].is_numeric:
            widths[at] = max(widths[at] - excess, min(widths[at], _NARROWEST))
    return widths


def table(columns: Sequence[Column], style: Style) -> list[str]:
    """The lines of one table, without its blank columns. A cell that is too wide takes several lines."""
    columns = [column for column in columns if not column.is_blank]
    widths = _fitted_widths(columns, style)
    headings = [textwrap.wrap(column.heading, width) for column, width in zip(columns, widths, strict=True)]
    from_bottom = zip_longest(*map(reversed, headings), fillvalue="")
    rows = [
        *reversed(list(from_bottom)),
        [column.unit for column in columns],
        ["-" * width for width in widths],
        *zip(*(column.texts(style) for column in columns), strict=True),
    ]
    lines = []
    for row in filter(any, rows):
        wrapped = [
            [cell] if len(cell) <= width else textwrap.wrap(cell, width)
            for cell, width in zip(row, widths, strict=True)
        ]
        for parts in zip_longest(*wrapped, fillvalue=""):
            padded = [
                part.rjust(width) if column.is_numeric else part.ljust(width)
                for part, width, column in zip(parts, widths, columns, strict=True)
            ]
            lines.append(_GAP.join(padded).rstrip())
    return lines


def tables(key: Column, columns: Sequence[Column], style: Style) -> list[str]:
    """As many tables as it takes to hold the columns side by side, each led by `key`."""
    groups: list[list[Column]] = []
    used = WIDTH
    for column in columns:
        if column.is_blank:
            continue
        needed = len(_GAP) + width_of(column, style)
        if used + needed > WIDTH:
            groups.append([key])
            used = width_of(key, style)
        groups[-1].append(column)
        used += needed
    return [line for group in groups for line in ("", *table(group, style))][1:]


def table_block(whole: Table, style: Style) -> list[str]:
    """A table's title, its first rows and its notes."""
    shown = whole.size if whole.size <= MOST_ROWS else _SAMPLE
    # Cells are printed before they are cut, since the decimals of a column depend on all of it.
    columns = [
        replace(column, cells=[column.text(cell, style) for cell in column.cells[:shown]]) for column in whole.columns
    ]
    lines = [whole.title, *table(columns, style)]
    if whole.size > shown:
        lines.append(style.say("... and {count} more. Write them all with -o design.xlsx.", count=whole.size - shown))
    return [*lines, *(line for note in whole.notes for line in wrap(note, "  - "))]
