"""A column's cells as SI numbers: its unit and its decimal mark."""

import re
from dataclasses import dataclass

import numpy as np

from avrules.core import UNITS, Floats, InputError, Location, Unit, located, sentences, shorten
from avrules.i18n import Message
from avrules.readers.record import Reply, ask
from avrules.readers.table.cells import CellColumn, plain
from avrules.readers.table.fields import Field, Sheet
from avrules.readers.table.headers import LEVELS
from avrules.readers.table.numerals import OTHER_MARK, BadCell, doubtful_marks, parse_numbers, shown_marks, unit_for

METRE = UNITS["m"]
HIGHEST = 9000.0  # m: no pipe lies higher


@dataclass(frozen=True, eq=False)
class Reading:
    """A column's numbers in SI, and how they were understood."""

    field: Field
    values: Floats
    unit: Unit
    stated: bool  # the unit is no default
    mark: str = ""  # the decimal mark, where the cells have or imply one
    own_units: tuple[str, ...] = ()  # written in the cells
    may_be_thousands: bool = False  # nothing but custom says that the point of 2.602 is a decimal one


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
        remedy = sentences(
            error.remedy_message,
            Message("Or state the unit, like --unit {role}={unit}.", role=field.role, unit=default.name),
        )
        raise InputError(
            error.about(Message("the header {header}", header=field.label)), remedy, sheet.table.where()
        ) from None


def read_numbers(sheet: Sheet, field: Field, unit: Unit | None, default: Unit, required: bool = False) -> Reading:
    used = unit or default
    text = plain(field.column.text)
    try:
        mark, is_proven = (field.column.mark, True) if field.column.mark else _decimal_mark(sheet, field, text, used)
        values, own = _values(field.column, text, mark or ".", used)
    except BadCell as bad:
        raise sheet.bad_cell(field, bad.row, bad.cause, bad.remedy) from None
    check_values(sheet, field, values, required)
    return Reading(field, values, used, unit is not None or bool(own), mark, tuple(sorted(own)), not is_proven)


def check_values(sheet: Sheet, field: Field, values: Floats, required: bool) -> None:
    for row in np.flatnonzero(np.abs(values) > 1e30)[:1].tolist():
        cause = Message(
            "{subject} is '{text}', which is too large to be real", text=shorten(field.column.cells(row + 1)[row])
        )
        raise sheet.bad_cell(field, row, cause, Message("Check the number."))
    for row in np.flatnonzero(np.isnan(values))[:1].tolist() if required else ():
        cell = field.column.cells(row + 1)[row].strip()
        cause = (
            Message("{subject} is '{text}', which is not a number", text=shorten(cell))
            if cell
            else Message("{subject} is missing")
        )
        raise sheet.bad_cell(field, row, cause, Message("Fill it in, or delete the row."))


def _values(column: CellColumn, text: str, mark: str, unit: Unit) -> tuple[Floats, set[str]]:
    with np.errstate(over="ignore"):
        stored = None if column.stored is None else unit.to_si(column.stored)
    if not text.strip():
        return np.full(column.size, np.nan) if stored is None else stored, set()
    values, own = parse_numbers(text, mark, unit)
    return values if stored is None else np.where(np.isnan(stored), values, stored), own


def _decimal_mark(sheet: Sheet, field: Field, text: str, unit: Unit) -> tuple[str, bool]:
    """The column's decimal mark, and whether it is sure: its cells prove it, or it alone makes sense of 1.250."""
    if sheet.options.decimal:
        return sheet.mark, True
    shown = shown_marks(text)
    if len(shown) == 2:
        cells, (first, second) = text.split("\n"), sorted(shown.values())
        if first == second:
            raise BadCell(
                first,
                Message("{subject} is '{text}', which is not a number", text=shorten(cells[first])),
                Message("Write it like 12.5."),
            )
        raise BadCell(
            second,
            Message(
                "{subject} is '{text}', but '{other}' on line {line} has the other decimal mark",
                text=shorten(cells[second]),
                other=shorten(cells[first]),
                line=sheet.table.lines[first],
            ),
            Message("Use one decimal mark in the whole column."),
        )
    doubtful = [] if shown else doubtful_marks(text)
    if not doubtful:
        return next(iter(shown), ""), True
    mark = doubtful[0]
    if len(doubtful) == 1 and (settled := _by_sense(sheet, field, text, mark, unit)):
        return settled, True
    if sheet.mark:
        return sheet.mark, True
    cells = text.split("\n")
    row = next(row for row, cell in enumerate(cells) if re.search(rf"[{mark}]\d", cell))
    if len(doubtful) == 1 and (usual := _by_custom(sheet.table.separator, field, cells, mark, unit)):
        return usual, not usual == mark == "."
    replies = {"point": Message("Point: 1.5"), "comma": Message("Comma: 1,5")}
    ask(Message("Which is the decimal mark?"), *(Reply(label, {"decimal": name}) for name, label in replies.items()))
    cell = shorten(cells[row])
    raise BadCell(
        row,
        Message("{subject} is '{text}', which is ambiguous: the mark may set off decimals or thousands", text=cell),
        Message(
            "Add --decimal {mark} if it has decimals, or --decimal {other} if it means {number}.",
            mark="point" if mark == "." else "comma",
            other="comma" if mark == "." else "point",
            number=cell.replace(mark, ""),
        ),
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
    if np.abs(as_thousands).max(initial=0) > HIGHEST:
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
