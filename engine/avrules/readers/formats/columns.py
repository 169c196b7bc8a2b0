"""Columns that a program passes: lists, numpy arrays, or a data frame."""

import hashlib
import math
import numbers
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike

from avrules.core import InputError, Location
from avrules.i18n import Message, Plural
from avrules.profile import Profile
from avrules.readers.formats.detect import check_options
from avrules.readers.limits import check_points
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.table.cells import Cell, CellColumn, CellTable, column_of
from avrules.readers.table.profile import profile_of_table

_NAME = "columns"


def profile_from_columns(columns: Mapping[str, ArrayLike], options: ReadOptions, wanted: Wanted) -> Profile:
    """A profile from columns under headers like a file's. None and NaN are blank; rows count from 1."""
    check_options("columns", options, _NAME)
    keys = list(columns.keys()) if hasattr(columns, "keys") else []
    if not keys:
        remedy = Message('Pass them like {"chainage": [0, 100], "elevation": [10, 12]}.')
        raise InputError(Message("there are no columns"), remedy, Location(_NAME))
    headers = [str(key).strip() for key in keys]
    cells = [_column(header, columns[key]) for header, key in zip(headers, keys, strict=True)]
    for header, column in zip(headers, cells, strict=True):
        if column.size != cells[0].size:
            cause = Plural(
                "'{first}' has {count} row, but '{header}' has {other}",
                "'{first}' has {count} rows, but '{header}' has {other}",
                first=headers[0],
                count=cells[0].size,
                header=header,
                other=column.size,
            )
            raise InputError(
                cause, Message("Give every column the same length, with None for a blank."), Location(_NAME)
            )
    table = CellTable(_NAME, headers, cells, np.arange(1, cells[0].size + 1))
    try:
        profile = profile_of_table(table, Message("Read from columns of values."), options, wanted)
    except InputError as error:
        if not error.line:
            raise
        row, advice = Message("row {number}", number=error.line), error.remedy_message
        if isinstance(advice, Message) and "place" in advice.values:  # it names a line, and columns have none
            advice = advice.filled(place=row)
        in_row = Message("in {row}, {cause}", row=row, cause=error.cause_message)
        raise InputError(in_row, advice, Location(_NAME, error.line)) from None
    digest = hashlib.sha256()
    for header, column in zip(headers, cells, strict=True):
        digest.update(f"{header}\0{column.text}\0".encode(errors="replace"))
        digest.update(b"" if column.stored is None else column.stored.tobytes())
    return replace(profile, sha256=digest.hexdigest())


def _column(header: str, values: ArrayLike) -> CellColumn:
    try:
        array = np.asarray(values, dtype=None if hasattr(values, "dtype") else object)
    except (TypeError, ValueError):
        array = np.empty(())
    if array.ndim != 1:
        raise InputError(
            Message("'{header}' is not a list of values", header=header),
            Message("Give one value for each point."),
            Location(_NAME),
        )
    check_points(len(array), _NAME)
    if np.ma.isMaskedArray(values):
        array = np.where(np.ma.getmaskarray(values), np.array(None), array)
    if array.dtype.kind in "iuf":
        return CellColumn(len(array), stored=array.astype(np.float64))
    return column_of([_cell(value) for value in array.tolist()])


def _cell(value: object) -> Cell:
    if isinstance(value, float):
        return float(value)
    if isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool):
        try:
            return float(value)
        except (OverflowError, ValueError):
            return math.inf
    return "" if value is None or type(value).__name__ in ("NAType", "NaTType") else str(value)
