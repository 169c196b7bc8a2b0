"""Tables as worksheets. Text is only ever written as text, so none of it can run as a formula."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from avrules.core import UNITS
from avrules.i18n import Style, printable
from avrules.reports.content.table import Column, Table, numbers

MOST_ROWS = 1_048_575  # Excel's limit, less the header
_LONGEST_TEXT = 32_767  # Excel's limit for a cell
_WIDEST, _SAMPLE = 70, 500  # characters; the rows that a column's width is judged from
_SHOWN: dict[int | None, str] = {
    None: "General",
    0: "0",
    **{decimals: f"0.{'0' * decimals}" for decimals in range(1, 8)},
}
_HEADER = {"bold": True, "bg_color": "#dce6f1", "bottom": 1, "text_wrap": True, "valign": "vcenter"}


@dataclass
class BookWriter:
    """A workbook that is being written, and the cell formats made for it so far."""

    workbook: Any  # XlsxWriter has no types
    style: Style
    _formats: dict[tuple[tuple[str, object], ...], Any] = field(default_factory=dict)

    def format(self, **properties: object) -> Any:
        key = tuple(properties.items())
        if key not in self._formats:
            self._formats[key] = self.workbook.add_format({"valign": "top", **properties})
        return self._formats[key]

    def sheet(self, name: str) -> Any:
        sheet = self.workbook.add_worksheet(name)
        sheet.set_paper(9)  # A4
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&R&P / &N")
        return sheet

    def text(self, sheet: Any, row: int, column: int, text: str, **properties: object) -> None:
        text = printable(text)
        if len(text) > _LONGEST_TEXT:
            text = text[: _LONGEST_TEXT - 1] + "…"
        if text.startswith("<r>") and text.endswith("</r>"):
            text += " "  # older releases of XlsxWriter would take it for the markup of rich text
        if text.lstrip().startswith(("=", "+", "-", "@")):
            properties["quote_prefix"] = True  # so that it is still text after the user has edited it
        sheet.write_string(row, column, text, self.format(**properties))

    def block(self, sheet: Any, columns: Sequence[Column], left: int = 0, rows: slice = slice(None)) -> None:
        """A header in the first row, and the cells under it."""
        depths: dict[int, int] = {}
        for at, column in enumerate(columns, left):
            width, align = width_of(column), "right" if column.is_numeric else "left"
            indent = 2 if align == "right" else 1
            sheet.set_column(at, at, width)
            self.text(sheet, 0, at, column.label, **_HEADER, align=align, indent=indent)
            depths[0] = max(depths.get(0, 1), depth_of(column.label, width - 2))
            formats = {d: self.format(num_format=shown, align="right", indent=2) for d, shown in _SHOWN.items()}
            for row, cell in enumerate(column.cells[rows], 1):
                if isinstance(cell, str) and cell:
                    is_long = len(cell) * 1.1 + 3 > width
                    self.text(sheet, row, at, cell, align=align, indent=indent, text_wrap=is_long)
                    if is_long:
                        depths[row] = max(depths.get(row, 1), depth_of(cell, width))
                elif isinstance(cell, int | float):
                    sheet.write_number(row, at, cell, formats[column.decimals(cell)])
        for row, depth in depths.items():
            set_depth(sheet, row, depth)


def depth_of(text: str, width: float) -> int:
    """The lines that it takes in a column of this width."""
    return sum(len(textwrap.wrap(line, max(int((width - 3) / 1.1), 1))) or 1 for line in text[:4000].split("\n"))


def set_depth(sheet: Any, row: int, depth: int) -> None:
    """Make a row so many lines high, since not every spreadsheet fits it to its text on opening."""
    sheet.set_row(row, min(15 * depth + 1, 409))


def width_of(column: Column) -> float:
    """A column's width in characters. Its heading may take several lines."""
    cells = (len(cell) if isinstance(cell, str) else 9 for cell in column.cells[:_SAMPLE] if cell is not None)
    heading = column.label
    return min(max(*map(len, heading.split()), len(heading) / 2.4, 4, *cells) * 1.1 + 6, _WIDEST)


def _with_chainages(columns: Sequence[Column], style: Style) -> Iterator[Column]:
    """A station is text, so the chainage stands beside it as a number."""
    for column in columns:
        if column.kind == "station":
            chainages = [None if cell is None else float(cell) for cell in column.cells]
            yield Column(column.heading, [None if c is None else style.station(c) for c in chainages], "station")
            heading = style.say("Chainage") if column.heading == style.say("Station") else column.heading
            yield numbers(heading, chainages, style.unit(UNITS["m"]), "fixed")
        else:
            yield column


def parts_of(table: Table) -> int:
    return max(math.ceil(table.size / MOST_ROWS), 1)


def add_table(book: BookWriter, table: Table) -> None:
    """Add a table as a sheet. One with more rows than a sheet can hold goes on over several numbered ones."""
    columns = list(_with_chainages(table.filled if table.size else table.columns, book.style))
    for part in range(parts := parts_of(table)):
        sheet = book.sheet(f"{table.title} ({part + 1})" if parts > 1 else table.title)
        book.block(sheet, columns, 0, slice(part * MOST_ROWS, (part + 1) * MOST_ROWS))
        sheet.freeze_panes(1, 1)
        sheet.repeat_rows(0)
        sheet.autofilter(0, 0, min(table.size - part * MOST_ROWS, MOST_ROWS), len(columns) - 1)
