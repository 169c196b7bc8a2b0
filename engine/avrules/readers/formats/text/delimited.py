"""CSV, TSV and other text tables."""

import contextlib
import csv
import io
import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import orjson

from avrules.core import Floats, InputError, Location
from avrules.i18n import Message, Plural
from avrules.readers.formats.text import aligned
from avrules.readers.limits import MAX_COLUMNS, check_points
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.table.cells import CellColumn, CellTable, Row, as_text, is_number
from avrules.readers.table.header_rows import COMMENT
from avrules.readers.table.headers import LEVELS, POSITIONS, meaning_of
from avrules.readers.table.layout import HEAD_ROWS, TableLayout, collect, find_layout
from avrules.readers.table.numerals import MARKS, shown_marks

_SEPARATORS = ("\t", ";", ",", "|", " ")
_HINT = re.compile(r'"?sep=(.)"?[,;\t ]*', re.IGNORECASE)
_LONGEST_LINE = 100_000


@dataclass(frozen=True)
class _Dialect:
    separator: str
    head: Sequence[Row]
    layout: TableLayout
    columns: int = 0  # of numbers and phrases, where spaces separate them

    @property
    def data(self) -> Sequence[Row]:
        return self.head[self.layout.start :]

    def merit(self) -> tuple[bool, bool, float, int]:
        """A header that is understood, numbers under it, then numbers that are not cut into pieces."""
        rows = [[cell for cell in cells if as_text(cell)] for _, cells in self.data[:50]]
        under = [all(at < len(r) and is_number(r[at]) for at in self.layout.anchors[:1]) for _, r in self.data[:50]]
        share = sum(is_number(cell) for row in rows for cell in row) / max(sum(map(len, rows)), 1)
        has_numbers = bool(self.layout.anchors) and sum(under) * 2 >= sum(map(bool, rows)) > 0
        if self.layout.recognised:
            return True, has_numbers, float(self.separator != " "), 0
        width = len(self.layout.headers)
        return False, has_numbers, round(share, 1), -width if has_numbers else min(width, 2)


def read_delimited(name: str, text: str, options: ReadOptions, wanted: Wanted) -> CellTable:
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = text.rstrip("\n")
    count = text.count("\n") + 1
    check_points(count - HEAD_ROWS, name)
    head = [line.rstrip("\n") for line in itertools.islice(_lines(text), HEAD_ROWS)]
    for number, line in enumerate(head, 1):
        if len(line) > _LONGEST_LINE or max(map(line.count, ",;\t|")) > 20 * MAX_COLUMNS:
            remedy = Message("A profile is a table with a row for each point.")
            raise InputError(Message("this line is too long to be a row of a table"), remedy, Location(name, number))
    separators: Sequence[str] = [each for each in _SEPARATORS if any(each in line for line in head)] or [","]
    if head and (hint := _HINT.fullmatch(head[0])) and hint[1] != '"':
        head[0], separators = "", [hint[1], *(each for each in separators if each != hint[1])]
    dialects = []
    for separator in separators:
        dialects.append(_dialect(head, separator, options, wanted))
        if dialects[-1].merit()[:3] == (True, True, 1.0):
            break
    dialect = max(dialects, key=_Dialect.merit)
    layout, separator = dialect.layout, dialect.separator
    skip = dialect.data[0][0] - 1 if dialect.data else dialect.head[-1][0] if dialect.head else 0
    if count > HEAD_ROWS and (table := _all_numbers(name, text, skip, count, dialect, options, wanted)):
        return table
    body = itertools.islice(_lines(text), skip, None)
    if separator == "\t" and _is_tab_aligned(dialect):
        filled = [place for place, header in enumerate(layout.headers) if header]
        layout = replace(
            layout,
            headers=tuple(filter(None, layout.headers)),
            anchors=tuple(map(filled.index, layout.anchors)),
        )
        return collect(name, _closed_up(name, _records(name, body, separator, skip), len(filled)), layout, separator)
    if separator != " ":
        return collect(name, _records(name, body, separator, skip), layout, separator)
    headers = head[layout.header_line - 1 : skip] if layout.header_line else []
    rulers = (aligned.ruler(header, dialect.columns, head[skip:]) for header in headers)
    spans = next((each for each in rulers if len(each) == len(layout.headers)), [])
    last = meaning_of(layout.headers[-1], wanted).role if layout.headers else ""
    labels = len(layout.headers) - 1 not in layout.anchors and last not in (*POSITIONS, *LEVELS)
    rows = aligned.split_rows(body, skip + 1, layout, spans, labels)
    return collect(name, rows, layout, separator)


def _is_tab_aligned(dialect: _Dialect) -> bool:
    """Whether tabs were typed by eye: every row has a cell for each header, but not always under it."""
    rows = [dialect.layout.headers, *(cells for _, cells in dialect.data)]
    shapes = {tuple(place for place, cell in enumerate(cells) if as_text(cell)) for cells in rows} - {()}
    is_named = dialect.layout.recognised and all(dialect.layout.headers[at] for at in dialect.layout.anchors)
    return is_named and len(shapes) > 1 and len(set(map(len, shapes))) == 1


def _closed_up(name: str, rows: Iterable[Row], width: int) -> Iterator[Row]:
    for line, cells in rows:
        filled = [cell for cell in cells if as_text(cell)]
        if len(filled) != width and any(map(is_number, filled)):
            cause = Plural(
                "this row has {count} cell, but the table has {width} columns",
                "this row has {count} cells, but the table has {width} columns",
                count=len(filled),
                width=width,
            )
            raise InputError(cause, Message("Fill every cell, or use one tab between columns."), Location(name, line))
        yield line, filled


def _blocks(text: str, start: int = 0) -> Iterator[str]:
    """Whole lines, a megabyte at a time: a list of them all would take many times the text's size."""
    while start < len(text):
        stop = text.find("\n", start + 2**20) + 1 or len(text)
        yield text[start:stop]
        start = stop


def _lines(text: str) -> Iterator[str]:
    return itertools.chain.from_iterable(io.StringIO(block, newline="\n") for block in _blocks(text))


def _dialect(lines: Sequence[str], separator: str, options: ReadOptions, wanted: Wanted) -> _Dialect:
    if separator == " ":
        rows, columns = aligned.split_head(lines)
        return _Dialect(separator, rows, find_layout(rows, options, wanted), columns)
    # A quote in a comment opens nothing.
    safe = (line.replace('"', "") if COMMENT.match(line) and line.count('"') % 2 else line for line in lines)
    reader = csv.reader((line + "\n" for line in safe), delimiter=separator, skipinitialspace=True)
    rows, before = [], 0
    try:
        for cells in reader:
            rows.append((before + 1, cells))
            before = reader.line_num
    except csv.Error:
        pass  # met again, and reported, if this separator is the one chosen
    return _Dialect(separator, rows, find_layout(rows, options, wanted))


def _records(name: str, lines: Iterable[str], separator: str, skipped: int) -> Iterator[Row]:
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    remedy = Message('Close the quote, or take the " out.')
    line = skipped + 1
    try:
        for cells in reader:
            following = skipped + reader.line_num + 1
            if following > line + 1 and _swallows_rows(cells, separator):
                cause = Message("a quote opens here and takes in the rows below it")
                raise InputError(cause, remedy, Location(name, line))
            yield line, cells
            line = following
    except csv.Error:
        raise InputError(Message("a quote opens here and never closes"), remedy, Location(name, line)) from None


def _swallows_rows(cells: Sequence[str], separator: str) -> bool:
    inner = (line for cell in cells for line in cell.split("\n")[1:])
    return any(sum(map(is_number, line.split(separator))) > 1 for line in inner)


def _all_numbers(
    name: str, text: str, skip: int, count: int, dialect: _Dialect, options: ReadOptions, wanted: Wanted
) -> CellTable | None:
    """The fast path: a table that is plain numbers from its header to its end."""
    layout, separator = dialect.layout, dialect.separator
    width = len(layout.headers)
    sample = [cells for _, cells in dialect.data]
    if not sample or "id" in options.columns:
        return None
    if any(len(cells) != width for cells in sample) or not (layout.recognised or width == 2):
        return None
    if any(meaning_of(header, wanted).role == "id" for header in layout.headers):
        return None
    # Unless commas separate the cells, 1.250 may be a thousand and more: the first rows must show the mark.
    shown = {"."} if separator == "," else {*shown_marks("\n".join(as_text(c) for row in sample for c in row))}
    body = sum(len(line) for line in itertools.islice(_lines(text), skip))
    if len(shown) > 1 or any(text.find(mark, body) >= 0 for mark in {".", ","} - shown - {separator}):
        return None
    mark = "".join(shown)
    if options.decimal and MARKS.get(options.decimal) != mark:
        return None
    try:
        blocks = _blocks(text.replace(",", ".") if mark == "," else text, body)
        values = np.concatenate([_numbers(block, separator, width) for block in blocks])
    except ValueError:
        return None
    if values.shape != (count - skip, width) or not np.isfinite(values).all():
        return None
    empty = collect(name, (), layout, separator)
    stored = [
        CellColumn(len(each), stored=each, mark=mark if mark == "," and (each % 1).any() else "")
        for each in map(np.ascontiguousarray, values.T)
    ]
    return replace(empty, columns=stored, lines=np.arange(skip + 1, count + 1))


def _numbers(block: str, separator: str, width: int) -> Floats:
    """Some lines of numbers as a table. A ValueError if they hold anything else.

    Most numbers are written as JSON would write them, and orjson reads those several times faster than numpy.
    """
    lines = block.removesuffix("\n")
    punctuation = (lines + "\n").encode().translate(None, b"0123456789.eE+-")
    of_one_row = f"{separator * (width - 1)}\n".encode()
    if punctuation == of_one_row * punctuation.count(b"\n"):
        with contextlib.suppress(orjson.JSONDecodeError):
            numbers = orjson.loads("[" + lines.replace(separator, ",").replace("\n", ",") + "]")
            return np.fromiter(numbers, float).reshape(-1, width)
    if not lines.strip():
        raise ValueError("the lines are blank")
    return np.loadtxt(lines.split("\n"), delimiter=None if separator == " " else separator, comments=None, ndmin=2)
