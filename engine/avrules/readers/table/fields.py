"""The columns of a table with their roles, and their cells as SI numbers."""

import re
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import UNITS, Floats, InputError, Location, Unit, located, nearest, shorten, suggest
from avrules.i18n import fold
from avrules.readers.choices import listed
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.table import vocabulary
from avrules.readers.table.cells import CellColumn, CellTable, is_number, plain
from avrules.readers.table.headers import EXACT, LEVELS, PIPE_LEVELS, POSITIONS, ROLES, meaning_of, without_unit
from avrules.readers.table.numerals import (
    MARKS,
    OTHER_MARK,
    BadCell,
    doubtful_marks,
    parse_numbers,
    shown_marks,
    unit_for,
)

METRE = UNITS["m"]
_HIGHEST = 9000.0  # m: no pipe lies higher
_SAMPLE = 200


@dataclass(frozen=True, eq=False)
class Field:
    place: int  # counted from 1, as in --column
    header: str
    column: CellColumn
    role: str  # empty where the column is not read
    rank: int
    unit: str  # as the header writes it
    words: frozenset[str]
    chosen: bool = False  # by --column

    @property
    def label(self) -> str:
        return f"'{shorten(self.header, 40)}'" if without_unit(self.header) else f"column {self.place}"

    def option(self, role: str) -> str:
        """The option that gives this column a role."""
        if re.fullmatch(r"[\w.]+", self.header):
            return f"--column {role}={self.header}"
        return f"--column {role}={self.place}"

    def sample(self) -> list[str]:
        return [cell for cell in self.column.cells(_SAMPLE) if cell.strip()]

    @property
    def is_numeric(self) -> bool:
        cells = self.sample()
        return 2 * sum(map(is_number, cells)) >= len(cells) > 0 or (not cells and not self.column.is_blank)

    @property
    def is_counter(self) -> bool:
        """Whether the cells only number the rows."""
        cells = [cell.strip() for cell in self.sample()]
        return len(cells) > 1 and any(cells == [str(n + i) for i in range(len(cells))] for n in (0, 1))


@dataclass(frozen=True, eq=False)
class Reading:
    """A column's numbers in SI, and how they were understood."""

    field: Field
    values: Floats
    unit: Unit
    stated: bool  # the unit is no default
    mark: str = ""  # the decimal mark, where the cells have or imply one
    own_units: tuple[str, ...] = ()  # written in the cells


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table with all that is needed to read its columns."""

    table: CellTable
    fields: tuple[Field, ...]
    options: ReadOptions
    mark: str  # the decimal mark that the table's columns agree on, if they show one

    def having(self, *roles: str) -> list[Field]:
        return [field for field in self.fields if field.role in roles]

    def bad_cell(self, field: Field, row: int, cause: str, remedy: str) -> InputError:
        named = field.header and fold(field.role) != without_unit(field.header)
        subject = f"{field.role} ({field.label})" if named else field.role
        return InputError(f"{subject} {cause}", remedy, self.table.where(row))

    def which(self, what: str, fields: list[Field]) -> InputError:
        options = " or ".join(field.option(field.role) for field in fields[:4])
        if len({field.header for field in fields}) < len(fields):
            options = " or ".join(f"--column {field.role}={field.place}" for field in fields[:4])
        labels = " and ".join(field.label for field in fields[:6])
        return InputError(f"{labels} could each be {what}", f"Say which: {options}.", self.table.where())

    def missing(self, role: str, spellings: frozenset[str]) -> InputError:
        free = [field for field in self.fields if not field.role and field.header]
        names = [each for each in spellings if len(each) > 4]
        close = next((field for field in free if nearest(without_unit(field.header), names)), None)
        remedy = f"Head one column {role}, or name it by its header or number: --column {role}=HEADER."
        if close:
            remedy = f"Did you mean {close.label}? Head it {role}, or add {close.option(role)}."
        if len(self.fields) == 1 and re.search(r"\w[,;]\s*\w", self.fields[0].header):
            remedy = "Each row is in one cell. Split it into columns, as Excel's Text to Columns does."
        headers = listed([field.header for field in self.fields if field.header])
        return InputError(f"there is no {role} column among {headers}", remedy, self.table.where())


def label_columns(table: CellTable, options: ReadOptions, wanted: Wanted) -> Sheet:
    roles = [*ROLES, *wanted.units]
    for option, given in (("--column", options.columns), ("--unit", options.units)):
        for role in given:
            if role not in roles:
                raise InputError(f"'{shorten(role)}' is no role of a column", suggest(role, roles), Location(option))
    if options.decimal not in (None, *MARKS):
        cause = f"'{shorten(str(options.decimal))}' is no decimal mark"
        raise InputError(cause, "Use point or comma.", Location("--decimal"))
    fields = []
    for place, (header, column) in enumerate(zip(table.headers, table.columns, strict=True), 1):
        said = meaning_of(header, wanted)
        fields.append(Field(place, header, column, said.role, said.rank, said.unit, said.words))
    if not any(without_unit(header) for header in table.headers):
        fields = _by_position(table, fields, options)
    fields = _as_chosen(table, fields, options)
    numeric = [field for field in fields if field.role not in ("", "id", "component", "state", "material")]
    shown = {mark for field in numeric for mark in shown_marks(plain(field.column.text[:100_000]))}
    mark = MARKS[options.decimal] if options.decimal else shown.pop() if len(shown) == 1 else ""
    return Sheet(table, tuple(fields), options, mark)


def _by_position(table: CellTable, fields: list[Field], options: ReadOptions) -> list[Field]:
    """Without a header, two columns of numbers are the chainage and the level."""
    numeric = [field for field in fields if field.is_numeric]
    if len(numeric) == 3 and numeric[0].is_counter:
        numeric = numeric[1:]
    first = {meaning_of(cell, Wanted()).role for cell in fields[0].sample()[:30]}
    if "chainage" in first and first & set(LEVELS):
        remedy = "Transpose it, so that each point has a row."
        raise InputError("the points run across the table, a column for each", remedy, table.where(0))
    roles = {}
    if len(numeric) == 2:
        roles = {numeric[0].place: "chainage", numeric[1].place: "elevation"}
        before = [field for field in fields if field.place < numeric[0].place and not field.column.is_blank]
        after = [field for field in fields if field.place > numeric[1].place and not field.column.is_blank]
        roles |= {field.place: "id" for field in before[:1]} | {field.place: "component" for field in after[:1]}
    elif not (set(options.columns) & set(POSITIONS) and set(options.columns) & set(LEVELS)):
        raise InputError(
            f"the table has no header, and {len(numeric)} columns of numbers",
            "Add a header, or say which is which, like --column chainage=1 --column elevation=2.",
            table.where(0),
        )
    ranks = {"component": EXACT - 1}
    return [replace(field, role=(role := roles.get(field.place, "")), rank=ranks.get(role, EXACT)) for field in fields]


def _as_chosen(table: CellTable, fields: list[Field], options: ReadOptions) -> list[Field]:
    chosen: dict[int, str] = {}
    for role, header in options.columns.items():
        is_column = any(field.header == header for field in fields if field.header)
        if header.strip().lower() in ("", "none") and not is_column:
            continue
        place = _find(table, fields, header.strip(), role)
        if place in chosen:
            cause = f"'{shorten(header)}' is given as both {chosen[place]} and {role}"
            raise InputError(cause, "Give each role a column of its own.", Location("--column"))
        chosen[place] = role
    settled = set(options.columns)
    for family in (POSITIONS, PIPE_LEVELS):
        if set(chosen.values()) & set(family):
            settled |= set(family)
    return [
        replace(field, role=chosen[field.place], rank=EXACT, chosen=True)
        if field.place in chosen
        else replace(field, role="" if field.role in settled else field.role)
        for field in fields
    ]


def _find(table: CellTable, fields: list[Field], header: str, role: str) -> int:
    matches = [field for field in fields if field.header == header]
    if not matches and header.isdecimal() and len(header) < 9 and 1 <= int(header) <= len(fields):
        return int(header)
    matches = matches or [field for field in fields if fold(header) and fold(field.header) == fold(header)]
    matches = matches or [field for field in fields if fold(header) and without_unit(field.header) == fold(header)]
    if len(matches) > 1:
        options = " or ".join(f"--column {role}={field.place}" for field in matches[:4])
        cause = f"{len(matches)} columns are headed '{shorten(header)}'"
        raise InputError(cause, f"Say which by its number: {options}.", table.where())
    if not matches:
        headers = [field.header for field in fields if field.header]
        remedy = suggest(header, headers) if headers else f"Use a number from 1 to {len(fields)}."
        raise InputError(f"there is no column '{shorten(header)}' for --column {role}", remedy, table.where())
    return matches[0].place


def stated_unit(sheet: Sheet, field: Field, default: Unit, *also: str) -> Unit | None:
    """The unit that --unit gives to the field's role or to one of `also`; or else the header's."""
    for role in (field.role, *also):
        if role in sheet.options.units:
            try:
                return unit_for(sheet.options.units[role], default)
            except InputError as error:
                raise located(error, Location("--unit"), role) from None
    if not field.unit or (field.unit == "-" and default.dimension != UNITS["1"].dimension):
        return None
    try:
        return unit_for(field.unit, default)
    except InputError as error:
        remedy = f"{error.remedy} Or state the unit, like --unit {field.role}={default.name}."
        raise InputError(f"the header {field.label} {error.cause}", remedy, sheet.table.where()) from None


def read_numbers(sheet: Sheet, field: Field, unit: Unit | None, default: Unit, required: bool = False) -> Reading:
    used = unit or default
    text = plain(field.column.text)
    try:
        mark = field.column.mark or _decimal_mark(sheet, field, text, used)
        values, own = _values(field.column, text, mark or ".", used)
    except BadCell as bad:
        raise sheet.bad_cell(field, bad.row, bad.cause, bad.remedy) from None
    check_values(sheet, field, values, required)
    return Reading(field, values, used, unit is not None or bool(own), mark, tuple(sorted(own)))


def check_values(sheet: Sheet, field: Field, values: Floats, required: bool) -> None:
    for row in np.flatnonzero(np.abs(values) > 1e30)[:1].tolist():
        cause = f"is '{shorten(field.column.cells(row + 1)[row])}', which is too large to be real"
        raise sheet.bad_cell(field, row, cause, "Check the number.")
    for row in np.flatnonzero(np.isnan(values))[:1].tolist() if required else ():
        cell = field.column.cells(row + 1)[row].strip()
        cause = f"is '{shorten(cell)}', which is not a number" if cell else "is missing"
        raise sheet.bad_cell(field, row, cause, "Fill it in, or delete the row.")


def _values(column: CellColumn, text: str, mark: str, unit: Unit) -> tuple[Floats, set[str]]:
    with np.errstate(over="ignore"):
        stored = None if column.stored is None else unit.to_si(column.stored)
    if not text.strip():
        return np.full(column.size, np.nan) if stored is None else stored, set()
    values, own = parse_numbers(text, mark, unit)
    return values if stored is None else np.where(np.isnan(stored), values, stored), own


def _decimal_mark(sheet: Sheet, field: Field, text: str, unit: Unit) -> str:
    """The column's decimal mark: the one that its cells prove, or that alone makes sense of 1.250."""
    if sheet.options.decimal:
        return sheet.mark
    shown = shown_marks(text)
    if len(shown) == 2:
        cells, (first, second) = text.split("\n"), sorted(shown.values())
        if first == second:
            raise BadCell(first, f"is '{shorten(cells[first])}', which is not a number", "Write it like 12.5.")
        raise BadCell(
            second,
            f"is '{shorten(cells[second])}', but '{shorten(cells[first])}' on line "
            f"{sheet.table.lines[first]} "
            "has the other decimal mark",
            "Use one decimal mark in the whole column.",
        )
    doubtful = [] if shown else doubtful_marks(text)
    if not doubtful:
        return next(iter(shown), "")
    mark = doubtful[0]
    if len(doubtful) == 1 and (settled := _by_sense(sheet, field, text, mark, unit)):
        return settled
    if sheet.mark:
        return sheet.mark
    cells = text.split("\n")
    row = next(row for row, cell in enumerate(cells) if re.search(rf"[{mark}]\d", cell))
    if len(doubtful) == 1 and (usual := _by_custom(sheet.table.separator, field, cells, mark, unit)):
        return usual
    cell = shorten(cells[row])
    raise BadCell(
        row,
        f"is '{cell}', which is ambiguous: the mark may set off decimals or thousands",
        f"Add --decimal {'point' if mark == '.' else 'comma'} if it has decimals, or "
        f"--decimal {'comma' if mark == '.' else 'point'} if it means {cell.replace(mark, '')}.",
    )


def _by_sense(sheet: Sheet, field: Field, text: str, mark: str, unit: Unit) -> str:
    """The decimal mark, where the other one would make nonsense of the column."""
    if (mark == "." and sheet.table.separator == "," and sheet.mark != ",") or re.search(r"\d{4}", text):
        return mark
    if field.role not in ("chainage", *LEVELS):
        return ""
    as_decimals, as_thousands = (_values(field.column, text, m, unit)[0] for m in (mark, OTHER_MARK[mark]))
    known = np.isfinite(as_decimals) & np.isfinite(as_thousands)
    as_decimals, as_thousands = as_decimals[known], as_thousands[known]
    if field.role == "chainage":
        small, large = (min((np.diff(v) < 0).sum(), (np.diff(v) > 0).sum()) for v in (as_decimals, as_thousands))
        return mark if small < large else OTHER_MARK[mark] if large < small else ""
    if np.abs(as_thousands).max(initial=0) > _HIGHEST:
        return mark
    if not (as_decimals == as_thousands).any():
        return ""
    small, large = (np.abs(np.diff(v)).sum() for v in (as_decimals, as_thousands))
    return mark if 3 * small < large else OTHER_MARK[mark] if 3 * large < small else ""


def _by_custom(separator: str, field: Field, cells: list[str], mark: str, unit: Unit) -> str:
    """The decimal mark that goes with the separator, unless the column looks otherwise."""
    is_long = field.role in ("chainage", "length") and unit.factor <= 1
    is_bore = field.role == "diameter" and unit == UNITS["mm"]
    # Whoever writes 0 without decimals does not write 1.400 for 1.4.
    whole = any(cell.strip().isdigit() for cell in cells)
    padded = whole and any(mark in cell and cell.strip().endswith("0") for cell in cells)
    if is_bore and all(re.search(rf"(?<!\d)\d[{mark}]", cell) for cell in cells if mark in cell):
        return OTHER_MARK[mark]
    if is_long and padded:
        return "." if mark == separator == "," else ""
    return mark if mark == "." or separator == ";" else ""


def spelled(field: Field, group: frozenset[str] = vocabulary.STATION) -> bool:
    """Whether the header has a word of the group, and the user has not overruled it."""
    return bool(field.words & group) and not field.chosen
