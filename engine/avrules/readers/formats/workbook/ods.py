"""The sheets of an OpenDocument workbook. Each cell stores its value, and the text that it shows."""

import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field

from avrules.core import InputError, Location
from avrules.i18n import Grouped, Message
from avrules.readers.formats.workbook.model import UNCALCULATED, Book, Unseen, blank_rows, stream_xml
from avrules.readers.formats.workbook.shown import as_displayed, as_shown, parse_format
from avrules.readers.limits import MAX_COLUMNS
from avrules.readers.table.cells import Cell, Row

_CELLS = ("table:table-cell", "table:covered-table-cell")
_HIDDEN = ("collapse", "filter")
_MOST_REPEATED = 1_000_000  # filled cells that a sheet may have by repeating rows


@dataclass
class _Sheet:
    is_visible: bool
    rows: list[tuple[range, list[Cell], bool]] = field(default_factory=list)  # lines, their cells, whether hidden
    hidden_columns: set[int] = field(default_factory=set)


class _Content:
    """Turns content.xml into sheets."""

    def __init__(self) -> None:
        self.sheets: dict[str, _Sheet] = {}
        self.sheet = _Sheet(False)
        self.hidden_styles: set[str] = set()
        self.style = ""
        self.row: dict[str, str] = {}  # the attributes of the one being read
        self.cell: dict[str, str] = {}
        self.cells: list[Cell] = []
        self.display = ""
        self.line = self.place = self.columns = 0
        self.in_paragraph = self.in_comment = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in _CELLS:
            self.cell, self.display = attributes, ""
        elif tag == "text:p":
            self.in_paragraph = not self.in_comment
            self.text(" ")
        elif tag in ("text:s", "text:tab", "text:line-break"):
            self.text(" ")
        elif tag == "office:annotation":
            self.in_comment = True
        elif tag == "table:table-row":
            self.row, self.cells, self.place = attributes, [], 0
        elif tag == "table:table-column":
            first, self.columns = self.columns, self.columns + _repeats(attributes, "columns")
            if attributes.get("table:visibility") in _HIDDEN:
                self.sheet.hidden_columns.update(range(first, min(self.columns, MAX_COLUMNS)))
        elif tag == "table:table":
            self.sheet = _Sheet(attributes.get("table:style-name") not in self.hidden_styles)
            self.sheets[attributes.get("table:name", "")] = self.sheet
            self.line = self.columns = 0
        elif tag == "style:style":
            self.style = attributes.get("style:name", "")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)

    def text(self, text: str) -> None:
        if self.in_paragraph:
            self.display += text

    def end(self, tag: str) -> None:
        if tag in _CELLS:
            first, self.place = self.place, self.place + _repeats(self.cell, "columns")
            if first < MAX_COLUMNS and (value := _value(self.cell, self.display.strip())) != "":
                self.cells += [""] * (first - len(self.cells))
                self.cells += [value] * (min(self.place, MAX_COLUMNS) - first)
        elif tag == "text:p":
            self.in_paragraph = False
        elif tag == "office:annotation":
            self.in_comment = False
        elif tag == "table:table-row":
            first, self.line = self.line + 1, self.line + _repeats(self.row, "rows")
            if self.cells:
                is_hidden = self.row.get("table:visibility") in _HIDDEN
                self.sheet.rows.append((range(first, self.line + 1), self.cells, is_hidden))


def _repeats(attributes: dict[str, str], what: str) -> int:
    return max(int(attributes.get(f"table:number-{what}-repeated", 1)), 1)


def _value(cell: dict[str, str], display: str) -> Cell:
    kind = cell.get("office:value-type")
    if cell.get("calcext:value-type") == "error" or (display.startswith(("#", "Err:")) and "table:formula" in cell):
        return display or "#N/A"
    if "office:value" in cell and kind != "string":
        number = float(cell["office:value"])
        return as_shown(number, parse_format("0%")) if kind == "percentage" else as_displayed(number, display)
    if kind == "date":
        return cell.get("office:date-value", "a date")
    if kind is None and "table:formula" in cell and not display:
        return UNCALCULATED
    return cell.get("office:string-value") or display


def open_ods(name: str, archive: zipfile.ZipFile) -> Book:
    content = _Content()
    list(stream_xml(archive.open("content.xml"), content.start, content.end, content.text))

    def rows(title: str, unseen: Unseen) -> Iterator[Row]:
        sheet = content.sheets[title]
        unseen.columns |= sheet.hidden_columns
        last = repeated = 0
        for lines, cells, is_hidden in sheet.rows:
            repeated += (len(lines) - 1) * len(cells)
            if repeated > _MOST_REPEATED:
                cause = Message(
                    "this row is repeated until the sheet '{title}' spans more than {most_repeated} cells",
                    title=title,
                    most_repeated=Grouped(_MOST_REPEATED),
                )
                raise InputError(cause, Message("Delete the copies."), Location(name, lines[0]))
            if is_hidden:
                unseen.rows.update(lines)
            yield from blank_rows(last, lines[0])
            yield from ((line, cells) for line in lines)
            last = lines[-1]

    return Book({title: sheet.is_visible for title, sheet in content.sheets.items()}, rows)
