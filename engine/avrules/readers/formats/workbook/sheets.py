"""XLSX, XLS and ODS workbooks: the choice of a sheet, and its table."""

import io
import itertools
from collections.abc import Iterator
from dataclasses import replace

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from avrules.core import InputError, Location
from avrules.i18n import Message, fold
from avrules.profile import Profile
from avrules.readers.choices import choose
from avrules.readers.formats.workbook.sheetxml import as_percent, check_ods, open_xlsx
from avrules.readers.limits import damage_reported
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.table.cells import Cell, Row, Workbook
from avrules.readers.table.layout import HEAD_ROWS, TableLayout, collect, find_layout
from avrules.readers.table.profile import profile_of_table

_PROFILE_SHEETS = ("profile", "perfil", "profil")
_CELLS = (float, str)


def read_workbook(name: str, data: bytes, options: ReadOptions, wanted: Wanted) -> Profile:
    with damage_reported(name, "workbook"):
        book = _open_zipped(name, data) if data.startswith(b"PK") else _open_old(name, data)
        title = _choose_sheet(name, book, options, wanted)
    try:
        with damage_reported(name, "workbook"):
            rows = book.rows(title)
            head = list(itertools.islice(rows, HEAD_ROWS))
            layout = find_layout(head, options, wanted)
            table = collect(name, itertools.chain(head[layout.start :], rows), layout)
        source = Message("Read from the sheet '{sheet}' of a workbook.", sheet=title)
        return profile_of_table(replace(table, hides_percent=book.hides_percent), source, options, wanted)
    except InputError as error:
        if len(book.sheets) > 1 and error.file == name:
            error.cause += f" (sheet '{title}')"
        raise


def _open_old(name: str, data: bytes) -> Workbook:
    from avrules.readers.formats.workbook.xls import open_xls

    # An encrypted XLSX and a Word document come in the same kind of container as an XLS.
    streams = {each for each in ("EncryptedPackage", "WordDocument") if each.encode("utf-16-le") in data}
    if "EncryptedPackage" in streams:
        raise InputError("the workbook is protected by a password", "Save a copy without one.", Location(name))
    if streams and "Workbook".encode("utf-16-le") not in data:
        raise InputError("this is a Word document", "Copy its table to a workbook.", Location(name))
    return open_xls(data)


def _open_zipped(name: str, data: bytes) -> Workbook:
    xlsx = open_xlsx(data, name)
    if xlsx is None:
        check_ods(data, name)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    def rows(title: str) -> Iterator[Row]:
        """The sheet's rows from its first, each from column A."""
        shown = xlsx.shown(title) if xlsx else {}
        sheet = book.get_sheet_by_name(title)
        if sheet.start is None:
            return
        margin: list[Cell] = [""] * sheet.start[1]
        for line, values in enumerate(sheet.iter_rows(), 1):
            cells = margin + [value if isinstance(value, _CELLS) else _cell(value) for value in values]
            for place, text in shown.get(line, {}).items():
                if place < len(cells) and (text != "%" or isinstance(cells[place], float)):
                    cells[place] = as_percent(float(cells[place])) if text == "%" else text
            yield line, cells

    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    return Workbook({each.name: each.visible == SheetVisibleEnum.Visible for each in sheets}, rows, xlsx is None)


def _cell(value: object) -> Cell:
    return float(value) if type(value) is int else str(value)


def _choose_sheet(name: str, book: Workbook, options: ReadOptions, wanted: Wanted) -> str:
    titles = list(book.sheets)
    if not titles:
        raise InputError("the workbook has no sheet of cells", "Add one with the profile.", Location(name))
    if options.sheet is not None:
        return titles[choose(titles, options.sheet, "sheet", "--sheet", name)]
    titles = [title for title in titles if book.sheets[title]] or titles
    if len(titles) == 1:
        return titles[0]

    def layout_of(title: str) -> TableLayout:
        return find_layout(list(itertools.islice(book.rows(title), HEAD_ROWS)), options, wanted)

    # A sheet of that name may hold only the drawing of the profile.
    layouts = {title: layout_of(title) for title in titles if fold(title) in _PROFILE_SHEETS}
    candidates = [title for title, layout in layouts.items() if layout.anchors]
    if not candidates:
        layouts = {title: layouts.get(title) or layout_of(title) for title in titles}
        candidates = [title for title in titles if layouts[title].recognised]
        candidates = candidates or [title for title in titles if layouts[title].anchors]
    candidates = candidates or [title for title in titles if layouts[title].headers] or titles[:1]
    return candidates[choose(candidates, None, "sheet", "--sheet", name)]
