"""A table as plain text."""

from avrules.i18n import Style
from avrules.reports.content.table import Table
from avrules.reports.text import layout

MOST_ROWS = 30  # of a longer table, only a sample is shown
_SAMPLE = 10


def table_block(table: Table, style: Style) -> list[str]:
    """Its title, its first rows and its notes."""
    shown = table.size if table.size <= MOST_ROWS else _SAMPLE
    columns = [
        layout.Column(
            column.heading,
            [column.text(cell, style) for cell in column.cells[:shown]],
            column.unit,
            column.is_numeric,
        )
        for column in table.columns
    ]
    lines = [table.title, *layout.table(columns)]
    if table.size > shown:
        lines.append(style.say("... and {count} more. Write them all with -o design.xlsx.", count=table.size - shown))
    return [*lines, *(line for note in table.notes for line in layout.wrap(note, "  - "))]
