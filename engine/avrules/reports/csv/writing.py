"""Columns as the text of a CSV file."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence

from avrules.core import Unit
from avrules.i18n import Style, printable
from avrules.reports.content import names
from avrules.reports.content.table import Column

_FORMULA_SIGNS = ("=", "+", "-", "@")  # a spreadsheet would run text that begins with one


def csv_text(rows: Iterable[Sequence[object]], style: Style, digits: int = 10) -> str:
    """In Spanish, with the semicolons and decimal commas that Spanish Excel expects."""
    delimiter, decimal_mark = (";", ",") if style.decimal_mark == "," else (",", ".")

    def cell(value: object) -> object:
        if isinstance(value, float):
            return f"{value:.{digits}g}".replace(".", decimal_mark)
        if isinstance(value, str):
            text = printable(value)
            return f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) else text
        return value

    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(map(cell, row) for row in rows)
    return text.getvalue()


def columns_csv(columns: Sequence[Column], style: Style, digits: int = 10) -> str:
    rows = zip(*(column.cells for column in columns), strict=True)
    return csv_text([[column.label for column in columns], *rows], style, digits)


def headed(name: str, unit: Unit | None) -> str:
    return f"{name} ({unit.name})" if unit and names.unit_label(unit) else name


def for_excel(text: str) -> bytes:
    """As UTF-8, with a byte-order mark unless it is ASCII. Without one, Excel reads it in the system's code page."""
    return (b"" if text.isascii() else codecs.BOM_UTF8) + text.encode()
