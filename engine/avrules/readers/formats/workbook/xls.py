"""The sheets of an Excel 97-2003 workbook.

xlrd reads them, and not calamine, which can abort the whole process on a damaged one.
"""

import io
from collections.abc import Iterator

import xlrd

from avrules.readers.formats.workbook.model import Book, Unseen
from avrules.readers.formats.workbook.shown import as_shown, parse_format
from avrules.readers.table.cells import Cell, Row


def open_xls(data: bytes) -> Book:
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)
    formats = [book.format_map.get(style.format_key) for style in book.xf_list]
    sections = [parse_format(each.format_str or "") if each else () for each in formats]

    def shown(cell: xlrd.sheet.Cell) -> Cell:
        match cell.ctype:
            case xlrd.XL_CELL_NUMBER | xlrd.XL_CELL_DATE:
                return as_shown(float(cell.value), sections[cell.xf_index])
            case xlrd.XL_CELL_ERROR:
                return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
            case xlrd.XL_CELL_BOOLEAN:
                return str(bool(cell.value))
        return str(cell.value)

    def rows(title: str, unseen: Unseen) -> Iterator[Row]:
        sheet = book.sheet_by_name(title)
        unseen.rows.update(place + 1 for place, row in sheet.rowinfo_map.items() if row.hidden)
        unseen.columns.update(place for place, column in sheet.colinfo_map.items() if column.hidden)
        for line, cells in enumerate(sheet.get_rows(), 1):
            yield line, [shown(cell) for cell in cells]

    return Book({sheet.name: not sheet.visibility for sheet in book.sheets()}, rows)
