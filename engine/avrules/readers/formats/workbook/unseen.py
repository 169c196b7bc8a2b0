"""What a table rests on that the user of its sheet cannot see: hidden cells, and formulas never calculated."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from avrules.core import InputError, Location
from avrules.i18n import Message, Plural
from avrules.profile import Doubt
from avrules.readers.formats.workbook.model import UNCALCULATED, Unseen, column_letters
from avrules.readers.table.cells import CellColumn, CellTable, Row
from avrules.readers.table.extent import lines_note

CALCULATE = Message(
    "Open the workbook in Excel or LibreOffice, calculate it and save it, so that its values are stored."
)


def refuse_uncalculated(name: str, rows: Sequence[Row], places: Sequence[int]) -> None:
    """`places` are the columns that matter."""
    for line, cells in rows:
        if UNCALCULATED in cells:
            for place in places:
                if place < len(cells) and cells[place] == UNCALCULATED:
                    cause = Message(
                        "the cell {place}{line} has a formula with no stored value",
                        place=column_letters(place),
                        line=line,
                    )
                    raise InputError(cause, CALCULATE, Location(name, line))


def without_formula_totals(table: CellTable, anchors: Sequence[int]) -> CellTable:
    """The table without its last rows, if they have an uncalculated formula but no room for a point.

    A point has both a position and a level, and `anchors` are the columns of those.
    """
    count = end = len(table.lines)
    rows = list(zip(*(table.columns[place].cells() for place in anchors), strict=True))
    while rows and end > 2 and set(rows[end - 1]) == {"", UNCALCULATED} and not rows[end - 1][-1]:
        end -= 1
    if end == count:
        return table
    return replace(table, notes=(*table.notes, lines_note(table.lines[end:].tolist()))).take(np.arange(end))


def without_columns(table: CellTable, places: Sequence[int]) -> CellTable:
    """The table with those columns of uncalculated formulas emptied, and a warning."""
    message = Message(
        "Columns whose formulas have no stored value are not read: {columns}. Open the workbook in Excel or "
        "LibreOffice, calculate it and save it.",
        columns=[column_letters(place) for place in places],
    )
    return replace(
        table,
        headers=["" if place in places else header for place, header in enumerate(table.headers)],
        columns=[CellColumn(each.size) if place in places else each for place, each in enumerate(table.columns)],
        doubts=(*table.doubts, Doubt("formula-not-calculated", 0, message)),
    )


def doubt_unseen(table: CellTable, unseen: Unseen, places: Sequence[int]) -> list[Doubt]:
    doubts = []
    hidden = np.flatnonzero(np.isin(table.lines, list(unseen.rows)))
    if len(hidden):
        lines = [*map(str, table.lines[hidden[:10]]), *(["..."] if len(hidden) > 10 else [])]
        message: Message = Plural(
            "Row {lines} is hidden or filtered, but is read like the others. Delete it if it is not on the line.",
            "Hidden or filtered rows are read like the others: {lines}. Delete those that are not on the line.",
            count=len(hidden),
            lines=lines,
        )
        doubts.append(Doubt("hidden-cells", int(hidden[0]), message))
    if columns := [column_letters(place) for place in places if place in unseen.columns]:
        message = Message(
            "Hidden columns are read like the others: {columns}. Delete those that are out of date.", columns=columns
        )
        doubts.append(Doubt("hidden-cells", 0, message))
    # A program that cannot calculate stores 0 for every formula.
    formulas = [(line, place) for line, place, _ in unseen.provisional if place in places]
    if formulas and all(value == "0" for _, _, value in unseen.provisional):
        for row in np.flatnonzero(np.isin(table.lines, [line for line, _ in formulas]))[:1].tolist():
            message = Message(
                "Every formula has the stored value 0, and seems never to have been calculated. Open the workbook "
                "in Excel or LibreOffice, calculate it and save it."
            )
            doubts.append(Doubt("formula-not-calculated", row, message))
    return doubts
