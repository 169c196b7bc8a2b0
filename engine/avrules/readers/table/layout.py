"""Finding the table among a file's rows: its header, its data, and the rows that are neither."""

import itertools
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import InputError, Location, sentences
from avrules.i18n import Message, Plural, fold
from avrules.profile import Doubt
from avrules.readers.choices import listed
from avrules.readers.limits import MAX_COLUMNS, check_points
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.table.cells import Cell, CellColumn, CellTable, Row, as_text, column_of, is_number, joined
from avrules.readers.table.ends import end_pairs
from avrules.readers.table.extent import STATISTIC, begins_other_block, block_beside, is_point, lines_note
from avrules.readers.table.header_rows import (
    is_comment,
    is_second_row,
    is_unit_row,
    over_halves,
    places_of_numbers,
    texts_of,
    under_groups,
    with_units,
)
from avrules.readers.table.headers import LEVELS, POSITIONS, meaning_of, without_unit

HEAD_ROWS = 300  # the header is looked for in this many rows
_BATCH, _FOOT = 5_000, 100
_AHEAD = 3  # rows after a gap that show whether the table goes on

_SIGNS = frozenset("#/%;! ")  # what a comment may begin with
_RULE = re.compile(r"[-=_*+:| ]{3,}|```\w*")
_TOTAL = re.compile(r"(?:grand_|sub_?|longitud_)?(?:total|totals|totales|totaux|sum|suma|soma|somme)(?:_[a-z_]+)?")


@dataclass(frozen=True)
class TableLayout:
    headers: tuple[str, ...]  # all empty where there is no header
    start: int  # how many of the first rows come before the data
    anchors: tuple[int, ...]  # the columns of chainage and level, which have a number in every row
    recognised: bool = False  # the header names both a chainage and a level
    header_line: int = 0
    header_rows: tuple[tuple[str, ...], ...] = ()
    titles: str = ""
    beside: tuple[int, ...] = ()  # the columns of other blocks, which count as empty
    notes: tuple[Message, ...] = ()
    doubts: tuple[Doubt, ...] = ()


def is_blank(cells: Sequence[Cell]) -> bool:
    return not any(map(as_text, cells))


def is_rule(cells: Sequence[Cell]) -> bool:
    return bool(_RULE.fullmatch("".join(map(as_text, cells))))


def _anchors(headers: Sequence[str], options: ReadOptions, wanted: Wanted) -> tuple[int, ...]:
    """The columns of chainage and of level, if the headers name both."""
    asked = {fold(header): role for role, header in options.columns.items() if fold(header)}
    numbered = {header.strip(): role for role, header in options.columns.items()}
    named = [asked.get(fold(h)) or asked.get(without_unit(h)) or meaning_of(h, wanted).role for h in headers]
    for pair in end_pairs(headers):
        role = meaning_of(pair.header, wanted).role
        is_distance = not pair.header.partition("(")[0].strip() and not set(named) & set(POSITIONS)
        for place in (pair.start, pair.end):
            named[place] = named[place] or ("chainage" if is_distance else role)
    roles = [numbered.get(str(place + 1)) or role for place, role in enumerate(named)]
    along = [place for place, role in enumerate(roles) if role in POSITIONS]
    upward = [place for place, role in enumerate(roles) if role in (*LEVELS, "y")]
    is_header = any(named[place] and not is_number(headers[place]) for place in along + upward)
    return (*along, *upward) if along and upward and is_header else ()


def find_layout(head: Sequence[Row], options: ReadOptions, wanted: Wanted) -> TableLayout:
    """The last row before the data that names a chainage and a level; failing that, the first numbers."""
    rows = [(at, cells[:MAX_COLUMNS]) for at, (_, cells) in enumerate(head) if not is_blank(cells)]
    rows = [(at, cells) for at, cells in rows if not is_rule(cells)]
    found: tuple[list[str], int, int] | None = None  # the headers, and their first and last row
    anchors: tuple[int, ...] = ()
    for i, (at, cells) in enumerate(rows):
        numbers = places_of_numbers(cells)
        if found and not is_comment(cells) and set(numbers) & set(anchors):
            break
        if found and i == found[2] + 1 and is_unit_row(cells):
            found = (with_units(found[0], cells), found[1], i)
            continue
        if found and is_comment(cells) and not is_comment(rows[found[1]][1]):
            continue
        headers = texts_of(cells)
        if len(numbers) > 1 and len(numbers) >= sum(bool(meaning_of(h, wanted).role) for h in headers):
            continue
        above = rows[i - 1][1] if i and rows[i - 1][0] == at - 1 else ()
        may_group = not places_of_numbers(above) and is_comment(above) == is_comment(cells)
        if may_group and any(meaning_of(header, wanted).role for header in headers):
            headers = under_groups(texts_of(above), headers, wanted)
        if named := _anchors(headers, options, wanted):
            found, anchors = (headers, i if headers == texts_of(cells) else i - 1, i), named
        elif found and i == found[2] + 1 and is_second_row(cells, anchors):
            headers = over_halves(found[0], texts_of(cells))
            found, anchors = (headers, found[1], i), _anchors(headers, options, wanted) or anchors
    if found:
        layout = _layout(head, found[0], [at for at, _ in rows[found[1] : found[2] + 1]], anchors, True)
        return _without_side_blocks(layout, [cells for _, cells in rows[found[2] + 1 :]], options, wanted)
    return _unrecognised(head, [(at, cells) for at, cells in rows if not is_comment(cells)], wanted)


def _without_side_blocks(
    layout: TableLayout, rows: Sequence[Sequence[Cell]], options: ReadOptions, wanted: Wanted
) -> TableLayout:
    beside, holds_data = block_beside(layout.headers, rows, options, wanted)
    if not beside:
        return layout
    headers = [layout.headers[place] for place in beside if layout.headers[place]]
    message = Message(
        "A block beside the table is not read: {headers}. If it belongs to the table, delete the empty column "
        "between them.",
        headers=listed(headers, 10) or "...",
    )
    return replace(
        layout,
        headers=tuple("" if place in beside else header for place, header in enumerate(layout.headers)),
        anchors=tuple(place for place in layout.anchors if place not in beside),
        beside=tuple(beside),
        notes=() if holds_data else (message,),
        doubts=(Doubt("column-ignored", 0, message),) if holds_data else (),
    )


def _layout(
    head: Sequence[Row],
    headers: Sequence[str],
    places: Sequence[int],
    anchors: Sequence[int],
    recognised: bool,
) -> TableLayout:
    return TableLayout(
        (*headers, *[""] * (max(anchors, default=-1) + 1 - len(headers))),
        places[-1] + 1,
        tuple(anchors),
        recognised,
        head[places[0]][0],
        tuple(tuple(filter(None, texts_of(head[at][1]))) for at in places),
        " ".join(as_text(cell) for _, cells in head[: places[0]] for cell in cells),
    )


def _unrecognised(head: Sequence[Row], rows: Sequence[Row], wanted: Wanted) -> TableLayout:
    first = next((i for i, (_, cells) in enumerate(rows) if len(places_of_numbers(cells)) > 1), None)
    if first is None:
        named = [row for row in rows if any(meaning_of(text, wanted).role for text in texts_of(row[1]))]
        return _layout(head, texts_of(named[0][1]), [named[0][0]], (), False) if named else TableLayout((), 0, ())
    anchors = places_of_numbers(rows[first][1])
    while first and set(places_of_numbers(rows[first - 1][1])) & set(anchors):
        first -= 1  # a row with a cell missing is data all the same
    above = list(rows[max(first - 2, 0) : first])
    units = above.pop() if above and is_unit_row(above[-1][1], 1.0) else None
    headers = texts_of(above[-1][1]) if above else []
    if sum(bool(text) for text in headers) > 1:
        places = [above[-1][0], *([units[0]] if units else [])]
        return _layout(head, with_units(headers, units[1]) if units else headers, places, anchors, False)
    width = max(len(cells) for _, cells in rows[first:])
    headers = with_units([""] * width, units[1] if units else ())
    titles = " ".join(as_text(cell) for _, cells in head[: rows[first][0]] for cell in cells)
    return TableLayout(tuple(headers), rows[first][0], tuple(anchors), titles=titles)


def collect(name: str, rows: Iterable[Row], layout: TableLayout, separator: str = "") -> CellTable:
    """The table of the rows below the header. Rows that hold no point are left out, and a note names them."""
    width = len(layout.headers)
    if not width:
        raise InputError(
            Message("no table of chainages and levels was found"),
            Message("A profile is a table with a row for each point, under a header such as chainage,elevation."),
            Location(name),
        )
    key = layout.anchors[0] if layout.anchors else 0
    parts: list[list[CellColumn]] = []
    batch: list[Sequence[Cell]] = []
    lines, skipped = array("q"), []
    notes, doubts = list(layout.notes), list(layout.doubts)
    (rows,) = itertools.tee(_emptied(rows, layout.beside) if layout.beside else rows, 1)  # a copy can look ahead
    gap_after = -1  # how many points there were at the last blank row
    for line, cells in rows:
        if len(cells) < width:
            cells = [*cells, *[""] * (width - len(cells))]
        first = cells[key]
        has_position = not isinstance(first, str) or first[:1].isdigit() or is_number(first)
        if not has_position or len(cells) > width or (key and isinstance(cells[0], str) and cells[0][:1] in _SIGNS):
            if is_blank(cells):
                gap_after = len(lines)
                continue
            if is_rule(cells) or tuple(filter(None, texts_of(cells))) in layout.header_rows:
                continue
            if _is_remark(cells, layout):
                skipped.append(line)
                gap_after = len(lines)
                continue
            if gap_after == len(lines) > 1 and layout.anchors and not has_position:
                following = [cells, *(row for _, row in itertools.islice(copy(rows), _AHEAD))]
                if begins_other_block(following, batch[-1], layout.anchors):
                    message, holds_points = _left_below(line, rows, layout)
                    doubts += [Doubt("rows-left-out", len(lines) - 1, message)] if holds_points else []
                    notes += [] if holds_points else [message]
                    break
            if separator and len(cells) > width:
                _check_overflow(cells, layout, separator, Location(name, line))
            cells = cells[:width]
        batch.append(cells)
        lines.append(line)
        if len(batch) == _BATCH + _FOOT:
            parts.append([column_of(each) for each in zip(*batch[:_BATCH], strict=True)])
            del batch[:_BATCH]
            check_points(len(lines), name)
    while batch and layout.anchors and _is_footer(batch[-1], layout):
        batch.pop()
        skipped.append(lines.pop())
    if batch:
        parts.append([column_of(each) for each in zip(*batch, strict=True)])
    columns = [joined([part[place] for part in parts]) for place in range(width)]
    notes += [lines_note(skipped)] if skipped else []
    doubts = [replace(doubt, row=min(doubt.row, len(lines) - 1)) for doubt in doubts if lines]
    table = CellTable(name, layout.headers, columns, np.array(lines, dtype=np.int64), layout.header_line, separator)
    return replace(table, titles=layout.titles, notes=tuple(notes), doubts=tuple(doubts))


def _emptied(rows: Iterable[Row], places: Sequence[int]) -> Iterator[Row]:
    beside = set(places)
    for line, cells in rows:
        yield line, ["" if place in beside else cell for place, cell in enumerate(cells)]


def _left_below(line: int, rows: Iterable[Row], layout: TableLayout) -> tuple[Message, bool]:
    """What to say of the rows from `line` on, and whether some of them look like points."""
    message = Message(
        "The table is taken to end before line {line}, and the rest is not read. If the line goes on below, "
        "delete the rows between.",
        line=line,
    )
    return message, sum(is_point(cells, layout.anchors) for _, cells in rows) > 1


def _has_point(cells: Sequence[Cell], layout: TableLayout) -> bool:
    return any(is_number(cells[place]) for place in layout.anchors if place < len(cells))


def _is_remark(cells: Sequence[Cell], layout: TableLayout) -> bool:
    """A comment, or a heading alone on its row. `#12` in a column of names is a name."""
    if is_comment(cells):
        is_name = 0 not in layout.anchors and not re.match(r"\s*(#+\s|//)", str(cells[0]))
        return not (is_name and _has_point(cells, layout))
    filled = [(place, as_text(cell)) for place, cell in enumerate(cells) if as_text(cell)]
    if len(filled) > 1 or _has_point(cells, layout):
        return False
    place, text = filled[0]
    if place in layout.anchors:
        return text[0].isalpha()
    role = meaning_of(layout.headers[place], Wanted()).role if place < len(layout.headers) else ""
    return role == "id" or not (role == "component" or is_number(text))


def _is_footer(cells: Sequence[Cell], layout: TableLayout) -> bool:
    label = next(as_text(cell) for cell in cells if as_text(cell)) if not is_blank(cells) else ""
    if any(_TOTAL.fullmatch(fold(as_text(cell))) for cell in (label, *(cells[at] for at in layout.anchors))):
        return fold(label).count("_") == 0 or not all(is_number(cells[at]) for at in layout.anchors)
    position = as_text(cells[layout.anchors[0]])
    if is_number(position):
        return False
    if label.endswith(":") or STATISTIC.fullmatch(fold(label)):
        return True
    roles = [meaning_of(header, Wanted()).role for header in layout.headers]
    has_component = any(role == "component" and as_text(cell) for role, cell in zip(roles, cells, strict=True))
    return not (_has_point(cells, layout) or has_component or (position and not position[0].isalpha()))


def _check_overflow(cells: Sequence[Cell], layout: TableLayout, separator: str, where: Location) -> None:
    """A number past the last header shows that the cells of the row may not be under their own headers."""
    width = len(layout.headers)
    if not is_number(cells[width]):
        return
    remedy = Message("Give every column a header.")
    if separator == ",":
        remedy = sentences(
            remedy, Message("If the numbers have commas in them, put them in quotes, or separate the cells with ;.")
        )
    raise InputError(
        Plural(
            "this row has {count} cell, but the table has {width} columns",
            "this row has {count} cells, but the table has {width} columns",
            count=len(cells),
            width=width,
        ),
        remedy,
        where,
        separator.join(map(as_text, cells)),
    )
