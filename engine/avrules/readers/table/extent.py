"""Where a table ends: before the totals and other blocks below it, and the blocks beside it."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from avrules.core import Bools, without_folder
from avrules.i18n import Message, fold
from avrules.profile import Doubt
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.table import vocabulary as v
from avrules.readers.table.cells import Cell, CellTable, as_text, is_number, rough_number
from avrules.readers.table.headers import LEVELS, PIPE_LEVELS, POSITIONS, meaning_of

_TOTAL = v.words("total totals totales totais totaux subtotal subtotales")
_SUM = v.words("sum suma soma somme")
_OF_A_TOTAL = (
    _TOTAL
    | v.LENGTH
    | v.DISTANCE
    | v.PARTIAL
    | v.LINE
    | v.PIPE
    | v.FILLERS
    | v.words("sub grand general geral desnivel rise fall")
)
STATISTIC = re.compile(r"(?:max|min)(?:imum|imo|ima)?|mean|average|promedio|media|moyenne|count")
_TEXT_ROLES = ("", "id", "component", "state")


def lines_note(lines: Sequence[int]) -> Message:
    numbers = [*map(str, sorted(lines)[:10]), *(["..."] if len(lines) > 10 else [])]
    return Message("Lines left out as remarks or totals: {lines}.", lines=numbers)


def without_totals(table: CellTable) -> CellTable:
    """The table without the rows that one of its first two columns labels as a total or a subtotal."""
    count, totals, doubts = len(table.lines), set(_statistics(table)), []
    for place, column in enumerate(table.columns[:2]):
        lowered = column.text.lower()
        if not any(word in lowered for word in ("tota", "sum", "som")):
            continue
        before = table.columns[0].cells() if place else [""] * count
        labels = [(row, cell) for row, cell in enumerate(lowered.split("\n")) if re.search("tota|sum|som", cell)]
        for row, cell in reversed(labels):
            if before[row].strip():
                continue
            words = {word for word in fold(cell).split("_") if len(word) > 1 and not word.isdigit()}
            is_last = all(later in totals for later in range(row + 1, count))
            is_plain = bool(words & (_TOTAL | _SUM if is_last else _TOTAL)) and words <= _OF_A_TOTAL | _SUM
            if not (is_plain or (is_last and words & _TOTAL and not words & v.STATION)):
                continue
            totals.add(row)
            if not is_plain or (not is_last and fold(cell) == "total"):
                message = Message(
                    "The row at {where} is left out as a total. If it is a point, give it another name.",
                    where=without_folder(table.where(row)),
                )
                doubts.append(Doubt("rows-left-out", row, message))
    if not totals:
        return table
    note = lines_note(table.lines[list(totals)].tolist())
    table = replace(table, notes=(*table.notes, note), doubts=(*table.doubts, *doubts[-1:]))
    return table.take(np.setdiff1d(np.arange(count), list(totals)))


def _statistics(table: CellTable) -> range:
    """The last rows, if they are labelled like `Max` or `Mean` and have no number beyond those above them."""
    count = len(table.lines)
    labels = table.columns[0].text[-200:].split("\n")[1:] if table.columns else []
    start = count - len(list(itertools.takewhile(lambda label: STATISTIC.fullmatch(fold(label)), reversed(labels))))
    if start == count or start < 2:
        return range(0)
    for column in table.columns[1:]:
        numbers = np.array([rough_number(cell.replace("+", "")) for cell in column.cells()])
        above, below = numbers[:start][~np.isnan(numbers[:start])], numbers[start:]
        if len(above) and ((below < above.min()) | (below > above.max())).any():
            return range(0)
    return range(start, count)


def is_point(cells: Sequence[Cell], anchors: Sequence[int]) -> bool:
    """Whether a row has numbers in the first and the last of the columns of chainage and level."""
    return all(place < len(cells) and is_number(cells[place]) for place in (anchors[0], anchors[-1]))


def begins_other_block(following: Sequence[Sequence[Cell]], last: Sequence[Cell], anchors: Sequence[int]) -> bool:
    """Whether the first rows after a gap are something else than more of the table, whose `last` point is given."""
    cells = [as_text(cell) for cell in following[0]]
    position = cells[anchors[0]] if anchors[0] < len(cells) else ""
    has_level = anchors[-1] < len(cells) and is_number(cells[anchors[-1]])
    if is_number(position) or (has_level and (not position or re.search(r"\d", position))):
        return False  # a point, if perhaps a faulty one
    reached = rough_number(as_text(last[anchors[0]]).replace("+", ""))
    points = [rough_number(as_text(row[anchors[0]]).replace("+", "")) for row in following if is_point(row, anchors)]
    return not points or points[0] < reached


def block_beside(
    headers: Sequence[str], rows: Sequence[Sequence[Cell]], options: ReadOptions, wanted: Wanted
) -> tuple[list[int], bool]:
    """The columns that an empty one parts from the table and that are not its own; and whether they hold data."""
    width = len(headers)
    if all(headers):
        return [], False
    filled: Bools = np.array(
        [[at < len(row) and bool(as_text(row[at])) for at in range(width)] for row in rows], dtype=bool
    )
    filled = filled.reshape(len(rows), width)
    is_used = [bool(header) or bool(filled[:, at].any()) for at, header in enumerate(headers)]
    blocks = [list(places) for used, places in itertools.groupby(range(width), is_used.__getitem__) if used]
    named = {name: role for role, header in options.columns.items() for name in (fold(header),) if name}
    chosen = {at: named.get(str(at + 1)) or named.get(fold(header)) for at, header in enumerate(headers)}
    roles = [chosen[at] or meaning_of(header, wanted).role for at, header in enumerate(headers)]

    def has(block: list[int], family: Sequence[str]) -> bool:
        return any(roles[at] in family for at in block)

    tables = [block for block in blocks if has(block, POSITIONS) and has(block, LEVELS)]
    if not tables:
        return [], False
    main = max(tables, key=lambda block: (any(chosen[at] for at in block), has(block, PIPE_LEVELS)))
    position = next(at for at in main if roles[at] in POSITIONS)
    is_row = np.array([position < len(row) and is_number(row[position]) for row in rows], dtype=bool)
    beside, holds_data = [], False
    for block in blocks:
        if block is main or any(chosen[at] for at in block):
            continue
        numeric = [at for at in block if roles[at] not in _TEXT_ROLES and wanted.units.get(roles[at], True)]
        cells = [row[at] for row in rows for at in numeric if at < len(row) and as_text(row[at])]
        is_notes = 2 * sum(not re.search(r"\d|^-*$", as_text(cell)) for cell in cells) >= len(cells) > 0
        has_cells = filled[:, numeric].sum(axis=1) > 0
        count = int(has_cells.sum())
        is_own_list = (
            count > 1 and has_cells[:count].all() and count != is_row.sum() and not (has_cells == is_row).all()
        )
        runs_past = not any(roles[at] for at in block) and filled[~is_row][:, block].any()
        if is_notes or is_own_list or runs_past:
            beside += block
            holds_data = holds_data or bool(is_own_list and not is_notes)
    return beside, holds_data
