"""A table with a row for each pipe, turned into one with a row for each point."""

from dataclasses import replace

import numpy as np

from avrules.core import Bools, InputError, Ints, shorten, without_folder
from avrules.i18n import Message, fold
from avrules.readers.options import Wanted
from avrules.readers.table.cells import CellColumn, column_of, joined, plain, rough_number
from avrules.readers.table.ends import end_pairs
from avrules.readers.table.fields import Field, Sheet
from avrules.readers.table.headers import DEPTHS, EXACT, LEVELS, PIPE_LEVELS, PLAIN, POSITIONS, meaning_of
from avrules.readers.table.stations import has_stations

_OF_POINTS = (*POSITIONS, *LEVELS, "y", "id")  # what no pipe has one of
_DROP = 1.0  # in the levels' unit: a greater step between two pipes is doubted

Pair = tuple[Field, Field]  # the start's column, with the role and header of both; and the end's


def as_points(sheet: Sheet, wanted: Wanted) -> Sheet:
    """If the table gives the level at both ends of each pipe: a row for each start, and for an end unlike the next."""
    pairs = _pairs(sheet, wanted)
    levels = [pair for pair in pairs if pair[0].role in LEVELS]
    if not levels or any(field.chosen for field in sheet.having(*LEVELS)):
        return sheet
    is_placed = any(start.role in POSITIONS for start, _ in pairs)
    paired = {field.place for pair in pairs for field in pair}
    has_own_level = any(f.place not in paired and f.rank >= PLAIN and f.is_numeric for f in sheet.having(*PIPE_LEVELS))
    if has_own_level and sheet.having("chainage") and not is_placed:
        return sheet  # each row is a point already
    is_joined = 2 * _differs(levels[0]).sum() < len(sheet.table.lines)
    # Beside a chainage of its own, an initial and a final level may be those before and after the works.
    if not (is_placed or (sheet.having("length") and (is_joined or not sheet.having("chainage")))):
        return sheet
    for pair in pairs:
        if pair[0].role == "id" and not is_placed:
            _check_joints(sheet, pair)
    for pair in levels:
        sheet = _doubt_drops(sheet, pair)

    count = len(sheet.table.lines)
    needs_end = np.append(np.any([_differs(pair) for pair in pairs if pair[0].role != "id"], axis=0), True)
    kept = np.flatnonzero(np.column_stack((np.ones(count, dtype=bool), needs_end)))
    pipe, is_end = kept // 2, kept % 2 == 1
    merged = {start.place: (start, end) for start, end in pairs}
    ends = {end.place for _, end in pairs}
    fields = []
    for field in sheet.fields:
        if field.place in merged:
            start, end = merged[field.place]
            fields.append(replace(start, column=_both(start.column, end.column, pipe + count * is_end)))
        elif field.role == "length" and field.place not in ends:
            lengths = _both(field.column, column_of([0.0]), np.where(is_end, count, pipe))
            fields.append(replace(field, column=lengths, runs_onward=True))
        elif field.place not in ends:
            role = "" if field.role in _OF_POINTS else field.role
            if role == "dn" and field.rank < EXACT and all(cell.strip() for cell in field.column.cells()):
                role = "nominal_diameter"  # a DN on every row is the pipe's
            fields.append(replace(field, column=field.column.take(np.where(is_end, -1, pipe)), role=role))
    sheet = replace(sheet, table=sheet.table.take(pipe), fields=tuple(fields))
    return sheet.noted(Message("Each row is a pipe. What it lists besides its ends holds from its start."))


def _pairs(sheet: Sheet, wanted: Wanted) -> list[Pair]:
    pairs = []
    for pair in end_pairs([field.header for field in sheet.fields]):
        start, end = sheet.fields[pair.start], sheet.fields[pair.end]
        said = meaning_of(pair.header, wanted)
        if not said.role and not said.words:  # From and To are nodes, unless nothing else gives the distance
            is_distance = has_stations(plain(start.column.text)) or (start.is_numeric and not sheet.having("length"))
            said = replace(said, role="chainage" if is_distance else "id")
        if said.role in (*_OF_POINTS, *DEPTHS, "depth") and said.role != "length":
            header = f"{start.header} / {end.header}"
            both = replace(start, header=header, role=said.role, rank=said.rank, unit=said.unit, words=said.words)
            pairs.append((both, end))
    return pairs


def _both(first: CellColumn, second: CellColumn, rows: Ints) -> CellColumn:
    """Cells of two columns, where the rows of the second are numbered on from those of the first."""
    return replace(joined([first, second]).take(rows), mark=first.mark or second.mark)


def _differs(pair: Pair) -> Bools:
    """Whether each pipe but the last ends otherwise than the next one starts."""
    starts, ends = pair[0].column.cells()[1:], pair[1].column.cells()[:-1]
    same = [a.strip() == b.strip() or rough_number(a) == rough_number(b) for a, b in zip(starts, ends, strict=True)]
    return ~np.array(same, dtype=bool)


def _check_joints(sheet: Sheet, nodes: Pair) -> None:
    starts, ends = nodes[0].column.cells(), nodes[1].column.cells()
    for row in np.flatnonzero(_differs(nodes)).tolist():
        start, end = starts[row + 1], ends[row]
        if fold(start) and fold(end) and fold(start) != fold(end):
            raise InputError(
                Message(
                    "this pipe starts at '{start}', but the one before it ends at '{end}'",
                    start=shorten(start),
                    end=shorten(end),
                ),
                Message("List the pipes of one line only, in their order along it."),
                sheet.table.where(row + 1),
            )


def _doubt_drops(sheet: Sheet, levels: Pair) -> Sheet:
    starts, ends = (np.array([rough_number(cell) for cell in field.column.cells()]) for field in levels)
    for row in np.flatnonzero(np.abs(starts[1:] - ends[:-1]) > _DROP)[:1].tolist():
        message = Message(
            "The pipe at {where} does not start at the level where the one before ends, so a vertical pipe joins "
            "them. If it is a branch, keep only the pipes of one line.",
            where=without_folder(sheet.table.where(row + 1)),
        )
        sheet = sheet.doubted("several-lines", message, row + 1)
    return sheet
