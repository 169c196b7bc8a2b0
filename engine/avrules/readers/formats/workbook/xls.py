"""The sheets of an Excel 97-2003 workbook.

xlrd reads them, and not calamine, which can abort the whole process on a damaged one.
"""

import io
from collections.abc import Iterator

import xlrd

from avrules.readers.formats.workbook.sheetxml import as_percent, shows_percent
from avrules.readers.table.cells import Cell, Row, Workbook


def open_xls(data: bytes) -> Workbook:
    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)
    formats = [book.format_map.get(style.format_key) for style in book.xf_list]
    percent = {number for number, each in enumerate(formats) if each and shows_percent(each.format_str or "")}

    def shown(cell: xlrd.sheet.Cell) -> Cell:
        match cell.ctype:
            case xlrd.XL_CELL_NUMBER:
                return as_percent(cell.value) if cell.xf_index in percent else float(cell.value)
            case xlrd.XL_CELL_ERROR:
                return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
            case xlrd.XL_CELL_DATE:
                return "a date"
            case xlrd.XL_CELL_BOOLEAN:
                return str(bool(cell.value))
        return str(cell.value)

    def rows(title: str) -> Iterator[Row]:
        for line, cells in enumerate(book.sheet_by_name(title).get_rows(), 1):
            yield line, [shown(cell) for cell in cells]

    return Workbook({sheet.name: not sheet.visibility for sheet in book.sheets()}, rows)
