"""The `tables` block of a ruleset."""

from collections.abc import Sequence

import numpy as np

from avrules.core import UNITS, Floats, InputError, Location, Map, Seq, Unit, located, parse_amount, unit_named
from avrules.i18n import Message
from avrules.language import AGGREGATES, FUNCTIONS, InterpolatedTable, LookupTable, StepTable, Type, WordTable, code_of
from avrules.ruleset.compile.entries import reading
from avrules.ruleset.compile.parameters import is_word
from avrules.ruleset.names.format1 import had_function

_FORMS = ("up_to", "series", "points", "lookup", "grid")
Cells = Sequence[tuple[str | None, Location]]


def compile_table(name: str, entry: Map) -> LookupTable:
    subject = f"tables.{name}"
    if (name in FUNCTIONS or name in AGGREGATES) and had_function(name):
        raise InputError(
            Message("{subject} has the name of a function", subject=subject), Message("Choose another."), entry.where
        )
    forms = [form for form in _FORMS if form in entry]
    if len(forms) != 1:
        raise InputError(
            Message("{subject} has {count} sets of rows", subject=subject, count=len(forms)),
            Message("Give one of: {forms}.", forms=", ".join(_FORMS)),
            entry.where,
        )
    for key, form in (("above", "up_to"), ("columns", "grid")):
        if key in entry and form not in entry:
            raise InputError(
                Message("{subject} has `{key}`, which goes only with `{form}`", subject=subject, key=key, form=form),
                Message("Remove it."),
                entry.at(key),
            )
    unit = None
    if entry.get("unit") is not None:
        with reading(entry, "unit", subject) as text:
            unit = unit_named(text)
    rows = entry[forms[0]]
    if forms == ["lookup"]:
        values, result = _values([(rows[word], rows.at(word)) for word in rows], unit, subject)
        return WordTable(name, (Type("text", choices=tuple(rows)),), result, dict(zip(rows, values, strict=True)))
    if forms == ["series"]:
        sizes, result = _axis(_cells(rows), subject, unit)
        return StepTable(name, (result,), result, sizes, (False,) * len(sizes), np.append(sizes, np.nan))
    if forms == ["grid"]:
        return _grid(name, entry, unit, subject)
    if forms == ["points"]:
        keys, key_type = _axis(_cells(rows, 0), subject)
        values, result = _numbers(_cells(rows, 1), unit, subject)
        return InterpolatedTable(name, (key_type,), result, (keys,), values)
    bounds = [(row[0].removeprefix("below "), row.where) for row in rows]
    is_below = tuple(row[0].startswith("below ") for row in rows)
    keys, key_type = _axis(bounds, subject, is_below=is_below)
    values, result = _values([*_cells(rows, 1), (entry.get("above"), entry.at("above"))], unit, subject)
    return StepTable(name, (key_type,), result, keys, is_below, values)


def _grid(name: str, entry: Map, unit: Unit | None, subject: str) -> InterpolatedTable:
    with reading(entry, "columns", subject) as columns:
        across, across_type = _axis(_cells(columns), subject)
    rows = entry["grid"]
    for row in rows:
        if len(row) != len(across) + 1 or row[0] is None:
            remedy = Message("Give its key and {count} values; null for one that was not measured.", count=len(across))
            raise InputError(Message("{subject} has a row of the wrong length", subject=subject), remedy, row.where)
    down, down_type = _axis(_cells(rows, 0), subject)
    values, result = _numbers([(cell, row.where) for row in rows for cell in row[1:]], unit, subject)
    return InterpolatedTable(name, (down_type, across_type), result, (down, across), values.reshape(len(down), -1))


def _cells(rows: Seq, column: int | None = None) -> Cells:
    """The items of a list, or one column of its rows, each with its line."""
    return [(row if column is None else row[column], rows.at(at)) for at, row in enumerate(rows)]


def _values(cells: Cells, unit: Unit | None, subject: str) -> tuple[Floats, Type]:
    """Cells that are all texts, or else all numbers."""
    words = [text for text, _ in cells if text is not None]
    if not all(is_word(word) for word in words):
        return _numbers(cells, unit, subject)
    codes = np.array([np.nan if text is None else code_of(text) for text, _ in cells])
    return codes, Type("text", choices=tuple(dict.fromkeys(words)))


def _numbers(cells: Cells, unit: Unit | None, subject: str) -> tuple[Floats, Type]:
    """A bare number is in `unit`, or else in the unit of the first cell."""
    values = []
    for text, where in cells:
        try:
            value, found = (np.nan, unit) if text is None else parse_amount(text, unit)
        except InputError as error:
            raise located(error, where, Message("a cell of {table}", table=subject)) from None
        unit = unit or found
        values.append(value)
    return np.array(values), Type(unit=unit) if unit else Type()


def _axis(cells: Cells, subject: str, unit: Unit | None = None, is_below: Sequence[bool] = ()) -> tuple[Floats, Type]:
    """The keys of a table, which must rise. Only `below x` may be followed by x again."""
    if unit is None and str(cells[0][0]).upper().startswith("DN"):
        unit = UNITS["mm"]  # as a key, DN200 is a pipe's diameter
    values, type_ = _numbers(cells, unit, subject)
    for at in np.flatnonzero(np.diff(values) <= 0).tolist():
        if is_below and is_below[at] and not is_below[at + 1] and np.isclose(values[at], values[at + 1], 1e-12, 0):
            continue
        cause = Message(
            "{subject} is out of order: {later} follows {earlier}",
            subject=subject,
            later=cells[at + 1][0],
            earlier=cells[at][0],
        )
        raise InputError(cause, Message("List the rows in rising order, each key once."), cells[at + 1][1])
    return values, type_
