"""XLSX, XLS and ODS workbooks: the choice of a sheet, and its table."""

import io
import itertools
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import replace

from avrules.core import InputError, Location, sentences
from avrules.i18n import Grouped, Message, fold
from avrules.profile import Doubt, Profile
from avrules.readers.choices import choose
from avrules.readers.formats.workbook.model import UNCALCULATED, Book, Unseen
from avrules.readers.formats.workbook.ods import open_ods
from avrules.readers.formats.workbook.shown import ShownStation
from avrules.readers.formats.workbook.unseen import (
    CALCULATE,
    doubt_unseen,
    refuse_uncalculated,
    without_columns,
    without_formula_totals,
)
from avrules.readers.formats.workbook.xlsx import open_by_values, open_xlsx
from avrules.readers.limits import MAX_CELLS, MAX_COLUMNS, damage_reported
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.record import record
from avrules.readers.table.cells import Cell, CellTable, Row
from avrules.readers.table.headers import DEPTHS, LEVELS, PIPE_LEVELS, POSITIONS, meaning_of, without_unit
from avrules.readers.table.layout import HEAD_ROWS, TableLayout, collect, find_layout
from avrules.readers.table.profile import profile_of_table

_PROFILE_SHEETS = ("profile", "perfil", "profil")
_SPARE_COLUMNS = 20  # how many a table may have beyond those that its first rows fill


def read_workbook(name: str, data: bytes, options: ReadOptions, wanted: Wanted) -> Profile:
    with damage_reported(name, Message("this workbook")):
        book = _open_zipped(name, data) if data.startswith(b"PK") else _open_old(name, data)
        title = _choose_sheet(name, book, options, wanted)
    unseen = Unseen()
    try:
        with damage_reported(name, Message("this workbook")):
            rows = _all_rows(name, book, title, unseen)
        table = _table(name, rows, unseen, options, wanted)
        has_shown_stations = any(isinstance(cell, ShownStation) for _, cells in rows[:HEAD_ROWS] for cell in cells)
        del rows  # they take more memory than the table
        source = Message("Read from the sheet '{sheet}' of a workbook.", sheet=title)
        read = _with_shown_stations if has_shown_stations else profile_of_table
        return read(table, source, options, wanted)
    except InputError as error:
        cause, remedy = error.cause_message, error.remedy_message
        if error.line in unseen.rows:
            cause = Message("{cause} (a hidden row)", cause=cause)
        if len(book.sheets) > 1 and error.file == name:
            cause = Message("{cause} (sheet '{sheet}')", cause=cause, sheet=title)
        if unseen.provisional and all(value == "0" for _, _, value in unseen.provisional):
            remedy = sentences(remedy, Message("Every formula here has the stored value 0."), CALCULATE)
        raise error.amended(cause, remedy) from None


def _with_shown_stations(table: CellTable, source: Message, options: ReadOptions, wanted: Wanted) -> Profile:
    """12+50 with no unit is refused where it is typed. Where it shows the number 1250, only the unit is in doubt."""
    try:
        return profile_of_table(table, source, options, wanted)
    except InputError as error:
        if "chainage" in options.units or "--unit chainage=ft" not in error.remedy:
            raise
    message = Message(
        "The cells show stations of 100, like 12+50, with no unit, and are read in metres. Say which with "
        "--unit chainage=m, or --unit chainage=ft --unit elevation=ft."
    )
    doubted = replace(table, doubts=(*table.doubts, Doubt("unit-assumed", 0, message)))
    return profile_of_table(doubted, source, replace(options, units={**options.units, "chainage": "m"}), wanted)


def _all_rows(name: str, book: Book, title: str, unseen: Unseen) -> list[Row]:
    rows, count = [], 0
    for row in book.rows(title, unseen):
        rows.append(row)
        count += len(row[1])
        if count > MAX_CELLS:
            remedy = Message("Copy the profile alone to a new workbook, or save it as CSV.")
            raise InputError(
                Message("the sheet spans more than {max_cells} cells", max_cells=Grouped(MAX_CELLS)),
                remedy,
                Location(name, row[0]),
            )
    return rows


def _head(rows: Sequence[Row]) -> list[Row]:
    """The rows that may hold the header, all of one width. A stray cell far below does not widen them."""
    head = rows[:HEAD_ROWS]
    filled = max((len(cells) for _, cells in head), default=0)
    width = min(max((len(cells) for _, cells in rows), default=0), filled + _SPARE_COLUMNS)
    return [(line, [*cells, *[""] * (width - len(cells))]) for line, cells in head]


def _table(name: str, rows: Sequence[Row], unseen: Unseen, options: ReadOptions, wanted: Wanted) -> CellTable:
    layout = find_layout(_head(rows), options, wanted)
    if not layout.recognised:
        refuse_uncalculated(name, rows[:HEAD_ROWS], range(MAX_COLUMNS))
    table = collect(name, _stations_only_as_chainage(rows[layout.start :], layout, options, wanted), layout)
    places = _columns_that_matter(table, layout, options, wanted)
    if any(UNCALCULATED in column.text for column in table.columns):
        table = _without_spare_formulas(without_formula_totals(table, layout.anchors), options, wanted)
        places = [place for place in places if not table.columns[place].is_blank]
        lines = set(table.lines.tolist())
        refuse_uncalculated(name, [row for row in rows if row[0] in lines], places)
    return replace(table, doubts=(*table.doubts, *doubt_unseen(table, unseen, places)))


def _without_spare_formulas(table: CellTable, options: ReadOptions, wanted: Wanted) -> CellTable:
    """The table without those columns of uncalculated formulas that the line can be drawn without."""
    roles = [meaning_of(header, wanted).role for header in table.headers]
    has_formulas = [UNCALCULATED in column.text for column in table.columns]
    whole = {role for role, column in zip(roles, table.columns, strict=True) if not column.is_blank}
    whole -= {role for role, lacks in zip(roles, has_formulas, strict=True) if lacks}
    spare = {"id"}
    if "chainage" in whole:
        spare |= set(POSITIONS)
    if whole & set(PIPE_LEVELS):
        spare |= {"ground", "depth", *DEPTHS}
    spare -= set(options.columns)
    asked = {fold(header) for header in options.columns.values()}
    places = [
        place
        for place, header in enumerate(table.headers)
        if has_formulas[place]
        and roles[place] in spare
        and not asked & {fold(header), without_unit(header), str(place + 1)}
    ]
    return without_columns(table, places) if places else table


def _stations_only_as_chainage(
    rows: Sequence[Row], layout: TableLayout, options: ReadOptions, wanted: Wanted
) -> Iterable[Row]:
    """A length or a level that has been given the format of a station is its number."""
    shown = {
        place for _, cells in rows[:HEAD_ROWS] for place, cell in enumerate(cells) if isinstance(cell, ShownStation)
    }
    roles = {place: meaning_of(header, wanted).role for place, header in enumerate(layout.headers) if place in shown}
    places = {place for place, role in roles.items() if role == "length" or role in LEVELS}
    if not places or "chainage" in options.columns:
        return rows

    def plain(place: int, cell: Cell) -> Cell:
        return cell.number if place in places and isinstance(cell, ShownStation) else cell

    return ((line, [plain(place, cell) for place, cell in enumerate(cells)]) for line, cells in rows)


def _columns_that_matter(table: CellTable, layout: TableLayout, options: ReadOptions, wanted: Wanted) -> list[int]:
    """Those that have a role, by their header or by --column."""
    asked = {fold(header) for header in options.columns.values()} - {""}
    left_out = {role for role, header in options.columns.items() if fold(header) in ("", "none")}
    places = []
    for place, (header, column) in enumerate(zip(table.headers, table.columns, strict=True)):
        is_asked = bool(asked & {fold(header), without_unit(header), str(place + 1)})
        has_role = meaning_of(header, wanted).role not in ("", *left_out)
        if (is_asked or has_role or place in layout.anchors) and not column.is_blank:
            places.append(place)
    return places


def _open_old(name: str, data: bytes) -> Book:
    from avrules.readers.formats.workbook.xls import open_xls

    # An encrypted XLSX and a Word document come in the same kind of container as an XLS.
    streams = {each for each in ("EncryptedPackage", "WordDocument") if each.encode("utf-16-le") in data}
    if "EncryptedPackage" in streams:
        raise InputError(
            Message("the workbook is protected by a password"), Message("Save a copy without one."), Location(name)
        )
    if streams and "Workbook".encode("utf-16-le") not in data:
        raise InputError(Message("this is a Word document"), Message("Copy its table to a workbook."), Location(name))
    return open_xls(data)


def _open_zipped(name: str, data: bytes) -> Book:
    archive = zipfile.ZipFile(io.BytesIO(data))
    members = {member.lower().replace("\\", "/") for member in archive.namelist()}
    if "xl/workbook.xml" in members:
        return open_xlsx(name, data, archive)
    return open_ods(name, archive) if "content.xml" in members else open_by_values(data)


def _choose_sheet(name: str, book: Book, options: ReadOptions, wanted: Wanted) -> str:
    titles = list(book.sheets)
    if not titles:
        raise InputError(
            Message("the workbook has no sheet of cells"), Message("Add one with the profile."), Location(name)
        )
    record().choices["sheet"] = titles
    if options.sheet is not None:
        return titles[choose(titles, options.sheet, "sheet", "--sheet", name)]
    titles = [title for title in titles if book.sheets[title]] or titles
    if len(titles) == 1:
        return titles[0]

    def layout_of(title: str) -> TableLayout:
        return find_layout(_head(list(itertools.islice(book.rows(title, Unseen()), HEAD_ROWS))), options, wanted)

    # A sheet of that name may hold only the drawing of the profile.
    layouts = {title: layout_of(title) for title in titles if fold(title) in _PROFILE_SHEETS}
    candidates = [title for title, layout in layouts.items() if layout.anchors]
    if not candidates:
        layouts = {title: layouts.get(title) or layout_of(title) for title in titles}
        candidates = [title for title in titles if layouts[title].recognised]
        candidates = candidates or [title for title in titles if layouts[title].anchors]
    candidates = candidates or [title for title in titles if layouts[title].headers] or titles[:1]
    return candidates[choose(candidates, None, "sheet", "--sheet", name)]
