"""The columns of a table with their roles."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import Floats, InputError, Ints, Location, both, either, nearest, shorten, suggest
from avrules.i18n import InContext, Message, fold
from avrules.profile import Doubt
from avrules.readers.choices import listed
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.record import Reply, ask, record
from avrules.readers.table import vocabulary
from avrules.readers.table.cells import CellColumn, CellTable, is_number, plain, rough_number
from avrules.readers.table.headers import EXACT, LEVELS, PIPE_LEVELS, POSITIONS, ROLES, meaning_of, without_unit
from avrules.readers.table.numerals import (
    MARKS,
    shown_marks,
)

_WHICH_IS_WHICH = Message("Which columns hold the chainage, or the coordinates, and the level? Say so above each.")
_SAMPLE = 200
_LEAST_GRID = 500  # a survey grid has its origin well away from the site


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
    runs_onward: bool = False  # a length that is known to run from its row to the next

    @property
    def label(self) -> Message | str:
        if without_unit(self.header):
            return f"'{shorten(self.header, 40)}'"
        return Message("column {number}", number=self.place)

    def option(self, role: str) -> str:
        """The option that gives this column a role."""
        if re.fullmatch(r"[\w.]+", self.header):
            return f"--column {role}={self.header}"
        return f"--column {role}={self.place}"

    def reply(self, role: str, label: Message | None = None) -> Reply:
        """The same, for a page that asks."""
        name = self.header or Message("Column {number}", number=self.place)
        return Reply(label or name, {"columns": {role: str(self.place)}})

    def sample(self) -> list[str]:
        return [cell for cell in self.column.cells(_SAMPLE) if cell.strip()]

    @property
    def is_numeric(self) -> bool:
        cells = self.sample()
        return 2 * sum(map(is_number, cells)) >= len(cells) > 0 or (not cells and not self.column.is_blank)

    @property
    def has_figures(self) -> bool:
        """Whether most cells have a number in them, if perhaps as DN80 or SDR 11."""
        cells = self.sample()
        return self.is_numeric or 2 * sum(bool(re.search(r"\d", cell)) for cell in cells) > len(cells)

    def rough_values(self) -> Floats:
        """The first cells as numbers, to judge what the column is. NaN where a cell is no plain number."""
        return np.array([rough_number(cell) for cell in self.column.cells(_SAMPLE)])

    @property
    def is_counter(self) -> bool:
        """Whether the cells only number the rows."""
        cells = [cell.strip() for cell in self.sample()]
        return len(cells) > 1 and any(cells == [str(n + i) for i in range(len(cells))] for n in (0, 1))


@dataclass(frozen=True, eq=False)
class Sheet:
    """A table with all that is needed to read its columns."""

    table: CellTable
    fields: tuple[Field, ...]
    options: ReadOptions
    mark: str  # the decimal mark that the table's columns agree on, if they show one

    def having(self, *roles: str) -> list[Field]:
        return [field for field in self.fields if field.role in roles]

    def recast(self, roles: Mapping[int, str]) -> "Sheet":
        """The sheet with other roles for the columns at some places."""
        return replace(self, fields=tuple(replace(f, role=roles.get(f.place, f.role)) for f in self.fields))

    def take(self, rows: Ints) -> "Sheet":
        table = self.table.take(rows)
        fields = [replace(field, column=table.columns[field.place - 1]) for field in self.fields]
        return replace(self, table=table, fields=tuple(fields))

    def noted(self, note: Message) -> "Sheet":
        return replace(self, table=replace(self.table, notes=(*self.table.notes, note)))

    def doubted(self, rule: str, message: Message, row: int = 0) -> "Sheet":
        return replace(self, table=replace(self.table, doubts=(*self.table.doubts, Doubt(rule, row, message))))

    def bad_cell(self, field: Field, row: int, cause: Message, remedy: Message | str) -> InputError:
        """`cause` leaves its `{subject}` open."""
        named = field.header and fold(field.role) != without_unit(field.header)
        if named:
            subject = InContext("a cell of a column", "{role} ({label})", role=field.role, label=field.label)
        else:
            subject = InContext("a cell of a column", "{role}", role=Message(field.role))
        return InputError(
            cause.filled(subject=subject),
            remedy,
            self.table.where(row),
        )

    def which(self, what: Message, fields: list[Field]) -> InputError:
        ask(Message("Which column is it?"), *(field.reply(field.role) for field in fields))
        options = either(field.option(field.role) for field in fields[:4])
        if len({field.header for field in fields}) < len(fields):
            options = either(f"--column {field.role}={field.place}" for field in fields[:4])
        labels = both(field.label for field in fields[:6])
        return InputError(
            Message("{labels} could each be {what}", labels=labels, what=what),
            Message("Say which: {options}.", options=options),
            self.table.where(),
        )

    def missing(self, role: str, spellings: frozenset[str]) -> InputError:
        if numeric := [field for field in self.fields if not field.role and field.has_figures]:
            question = (
                Message("Which column holds the chainage?")
                if role == "chainage"
                else Message("Which column holds the level?")
            )
            ask(question, *(field.reply(role) for field in numeric[:20]))
        free = [field for field in self.fields if not field.role and field.header]
        names = [each for each in spellings if len(each) > 4]
        close = next((field for field in free if nearest(without_unit(field.header), names)), None)
        remedy = Message(
            "Head one column {heading}, or name it by its header or number: --column {role}=HEADER.",
            heading=Message(role),
            role=role,
        )
        if close:
            remedy = Message(
                "Did you mean {header}? Head it {role}, or add {option}.",
                header=close.label,
                role=Message(role),
                option=close.option(role),
            )
        if len(self.fields) == 1 and re.search(r"\w[,;]\s*\w", self.fields[0].header):
            remedy = Message("Each row is in one cell. Split it into columns, as Excel's Text to Columns does.")
        headers = listed([field.header for field in self.fields if field.header])
        return InputError(
            Message("there is no {role} column among {headers}", role=Message(role), headers=headers),
            remedy,
            self.table.where(),
        )


def label_columns(table: CellTable, options: ReadOptions, wanted: Wanted) -> Sheet:
    roles = [*ROLES, *wanted.units]
    record().table = table
    record().roles = {int(place): role for role, place in options.columns.items() if re.fullmatch("[0-9]{1,4}", place)}
    for option, given in (("--column", options.columns), ("--unit", options.units)):
        for role in given:
            if role not in roles:
                raise InputError(
                    Message("'{role}' is no role of a column", role=shorten(role)),
                    suggest(role, roles),
                    Location(option),
                )
    if options.decimal not in (None, *MARKS):
        cause = Message("'{decimal}' is no decimal mark", decimal=shorten(str(options.decimal)))
        raise InputError(cause, Message("Use point or comma."), Location("--decimal"))
    fields = []
    for place, (header, column) in enumerate(zip(table.headers, table.columns, strict=True), 1):
        said = meaning_of(header, wanted)
        fields.append(Field(place, header, column, said.role, said.rank, said.unit, said.words))
    if not any(without_unit(header) for header in table.headers):
        fields = _by_position(table, fields, options)
    fields = _as_chosen(table, fields, options)
    record().roles = {field.place: field.role for field in fields}
    numeric = [field for field in fields if field.role not in ("", "id", "component", "state", "material", "line")]
    shown = {mark for field in numeric for mark in shown_marks(plain(field.column.text[:100_000]))}
    mark = MARKS[options.decimal] if options.decimal else shown.pop() if len(shown) == 1 else ""
    return _doubt_survey(Sheet(table, tuple(fields), options, mark))


def _by_position(table: CellTable, fields: list[Field], options: ReadOptions) -> list[Field]:
    """Without a header, two columns of numbers are the chainage and the level, and three may be survey points."""
    numeric = [field for field in fields if field.is_numeric]
    if len(numeric) >= 3 and numeric[0].is_counter:
        numeric = numeric[1:]
    first = {meaning_of(cell, Wanted()).role for cell in fields[0].sample()[:30]}
    if "chainage" in first and first & set(LEVELS):
        remedy = Message("Transpose it, so that each point has a row.")
        raise InputError(Message("the points run across the table, a column for each"), remedy, table.where(0))
    roles = {}
    if len(numeric) == 2:
        if not set(options.columns) & {*POSITIONS, *LEVELS}:
            _check_not_swapped(table, *numeric)
        roles = {numeric[0].place: "chainage", numeric[1].place: "elevation"}
        before = [field for field in fields if field.place < numeric[0].place and not field.column.is_blank]
        after = [field for field in fields if field.place > numeric[1].place and not field.column.is_blank]
        roles |= {field.place: "id" for field in before[:1]} | {field.place: "component" for field in after[:1]}
    elif (survey := _survey_columns(numeric)) and not set(options.columns) & {*POSITIONS, *LEVELS}:
        roles = dict(zip(survey, ("easting", "northing", "elevation"), strict=True))
        roles |= {field.place: "id" for field in fields[:1] if field.place < survey[0]}
        roles |= {field.place: "component" for field in fields[survey[2] : survey[2] + 1]}
    elif not (set(options.columns) & set(POSITIONS) and set(options.columns) & set(LEVELS)):
        raise _unheaded(table, numeric)
    ranks = {"component": EXACT - 1}
    return [replace(field, role=(role := roles.get(field.place, "")), rank=ranks.get(role, EXACT)) for field in fields]


def _check_not_swapped(table: CellTable, first: Field, second: Field) -> None:
    """Levels that come before their chainage look like points out of order, which sorting would not mend."""
    one, other = first.rough_values(), second.rough_values()
    wanders = (np.diff(one) > 0).any() and (np.diff(one) < 0).any()
    if wanders and (np.diff(other) > 0).all() and np.ptp(other) > np.ptp(one):
        ask(_WHICH_IS_WHICH)
        raise InputError(
            Message(
                "column {first} goes up and down, and column {second} grows as a chainage does",
                first=first.place,
                second=second.place,
            ),
            Message(
                "Add a header, or add {second} {first}.",
                second=second.option("chainage"),
                first=first.option("elevation"),
            ),
            table.where(0),
        )


def _survey_columns(numeric: list[Field]) -> list[int]:
    """The places of two grid coordinates and a level, as a total station lists them after the point's number."""
    for first in range(min(len(numeric) - 2, 2)):
        east, north, level = (field.rough_values() for field in numeric[first : first + 3])
        is_grid = (np.abs(east) >= _LEAST_GRID).all() and (np.abs(north) >= _LEAST_GRID).all()
        is_level = (np.abs(level) < 9000).all() and (np.abs(north - level) > 200).all()
        if is_grid and is_level and len(numeric) <= first + 4:
            return [field.place for field in numeric[first : first + 3]]
    return []


def _doubt_survey(sheet: Sheet) -> Sheet:
    """Columns with no header may be other things than coordinates, unless they are as large as a national grid's."""
    guessed = [f for f in sheet.having("easting", "northing") if not f.chosen and not without_unit(f.header)]
    if all((np.abs(field.rough_values()) > 1e5).all() for field in guessed):
        return sheet
    message = Message(
        "With no header, columns {first} and {second} are read as coordinates, and the next as the level. "
        "If they are not, add a header.",
        first=guessed[0].place,
        second=guessed[-1].place,
    )
    return sheet.doubted("column-assumed", message)


def _unheaded(table: CellTable, numeric: list[Field]) -> InputError:
    ask(_WHICH_IS_WHICH)
    remedy = Message("Add a header, or say which is which, like --column chainage=1 --column elevation=2.")
    if len(numeric) > 2:
        first, second, third = (field.place for field in numeric[:3])
        plan = ("easting", "northing")
        if all(np.abs(field.rough_values()).max() <= 180 and np.ptp(field.rough_values()) < 2 for field in numeric[:2]):
            plan = ("longitude", "latitude")
        remedy = Message(
            "Add a header, or say which is which. For distances and levels, like --column chainage={first} "
            "--column elevation={second}. For coordinates, like --column {x}={first} --column "
            "{y}={second} --column elevation={third}.",
            first=first,
            second=second,
            x=plan[0],
            y=plan[1],
            third=third,
        )
    return InputError(Message("the table has no header to say which column is which"), remedy, table.where(0))


def _as_chosen(table: CellTable, fields: list[Field], options: ReadOptions) -> list[Field]:
    chosen: dict[int, str] = {}
    for role, header in options.columns.items():
        is_column = any(field.header == header for field in fields if field.header)
        if header.strip().lower() in ("", "none") and not is_column:
            continue
        place = _find(table, fields, header.strip(), role)
        if place in chosen:
            cause = Message(
                "'{header}' is given as both {chosen} and {role}",
                header=shorten(header),
                chosen=chosen[place],
                role=role,
            )
            raise InputError(cause, Message("Give each role a column of its own."), Location("--column"))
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
        options = either(f"--column {role}={field.place}" for field in matches[:4])
        cause = Message("{count} columns are headed '{header}'", count=len(matches), header=shorten(header))
        raise InputError(cause, Message("Say which by its number: {options}.", options=options), table.where())
    if not matches:
        headers = [field.header for field in fields if field.header]
        remedy = suggest(header, headers) if headers else Message("Use a number from 1 to {count}.", count=len(fields))
        raise InputError(
            Message("there is no column '{header}' for --column {role}", header=shorten(header), role=role),
            remedy,
            table.where(),
        )
    return matches[0].place


def spelled(field: Field, group: frozenset[str] = vocabulary.STATION) -> bool:
    """Whether the header has a word of the group, and the user has not overruled it."""
    return bool(field.words & group) and not field.chosen
