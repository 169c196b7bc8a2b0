"""Cutting the lines of a text whose columns are set apart by spaces."""

import re
from collections.abc import Iterable, Iterator, Sequence

from avrules.readers.table.cells import Row, is_number
from avrules.readers.table.header_rows import COMMENT
from avrules.readers.table.headers import is_unit
from avrules.readers.table.layout import TableLayout

_WORD = re.compile(r'"[^"]*"|[^ \t]+')
_PHRASE = re.compile(r'"[^"]*"|[^ \t]+(?: [^ \t"][^ \t]*)*')
_HEADER = re.compile(r'"[^"]*"|[^ \t(\[]+(?: ?[(\[][^()\[\]]*[)\]])?|[^ \t]+')
_ORDINARY = re.compile(r"\s*[-\w.+]+(?:\s+[-\d.,+]+)+\s*")  # a name or a number, and then numbers

Span = tuple[int, int]


def _cells(pattern: re.Pattern[str], line: str) -> list[str]:
    return [cell.strip('"') if cell[0] == '"' else cell for cell in pattern.findall(line)]


def _header_spans(line: str, columns: int) -> list[Span]:
    """Headers may have single spaces inside them, if that leaves enough for the columns below."""
    phrases = [match.span() for match in _PHRASE.finditer(line)]
    if len(phrases) >= max(columns, 2):
        return phrases
    spans: list[Span] = []
    matches = list(_HEADER.finditer(line))
    for match in matches:
        if spans and is_unit(match[0]) and not is_unit(matches[0][0]) and len(matches) > columns:
            spans[-1] = (spans[-1][0], match.end())
        else:
            spans.append(match.span())
    return spans


def _uncommented(line: str) -> str:
    sign = COMMENT.match(line)
    return " " * sign.end() + line[sign.end() :] if sign else line


def split_head(lines: Sequence[str]) -> tuple[list[Row], int]:
    """The first lines cut well enough to find the header among them, and how many columns the data has."""
    words = [_cells(_WORD, line) for line in lines]
    numeric = [sum(map(is_number, cells)) for cells in words]
    counts = sorted(
        max(len(phrases), sum(map(is_number, phrases)) if all(map(is_number, phrases)) else count)
        for line, count in zip(lines, numeric, strict=True)
        if count > 1
        for phrases in [_cells(_PHRASE, line)]
    )
    columns = max(counts[len(counts) // 2], 2) if counts else 2
    rows: list[Row] = []
    for number, (line, cells, count) in enumerate(zip(lines, words, numeric, strict=True), 1):
        if count < 2 or COMMENT.match(line):
            bare = _uncommented(line)
            beside = [lines[at] for at in (number - 2, number) if 0 <= at < len(lines) and not numeric[at]]
            cells = _header_cells(bare, [_uncommented(each) for each in beside] * (not count), columns)
            if cells and bare != line:
                cells[0] = "# " + cells[0]
        rows.append((number, cells))
    return rows, columns


def _header_cells(line: str, beside: Sequence[str], columns: int) -> list[str]:
    """A line of units or of groups has gaps, so its cells go under those of the fuller line beside it."""
    spans = _header_spans(line, columns)
    cells = [line[start:end].strip('"') for start, end in spans]
    are_units = bool(cells) and all(map(is_unit, cells))
    phrases = [match.span() for match in _PHRASE.finditer(line)]
    if are_units or 1 < len(phrases) < columns:
        spans = spans if are_units else phrases
        for other in (_header_spans(each, columns) for each in beside):
            if len(other) > len(spans):
                cells = [""] * len(other)
                for start, end in spans:
                    place = _nearest((start, end), other)
                    cells[place] = f"{cells[place]} {line[start:end]}".strip()
                break
    return cells


def _nearest(span: Span, spans: Sequence[Span]) -> int:
    overlaps = [min(span[1], end) - max(span[0], start) for start, end in spans]
    return overlaps.index(max(overlaps))


def ruler(header: str, columns: int, sample: Sequence[str]) -> list[Span]:
    """Where each header stands, if the cells of the rows do stand under the headers; else nothing."""
    spans = _header_spans(_uncommented(header), columns)
    if not spans or not any("  " in line.strip() for line in (header, *sample)):
        return []
    rows = [[match.span() for match in _WORD.finditer(line) if is_number(match[0])] for line in sample]
    rows = [row for row in rows if len(row) > 1]
    apart = sum(len({_nearest(span, spans) for span in row}) == len(row) for row in rows)
    return spans if apart >= 0.9 * len(rows) else []


def split_rows(
    lines: Iterable[str], first: int, layout: TableLayout, spans: Sequence[Span], labels: bool
) -> Iterator[Row]:
    """The rows of data. With a ruler, a blank cell stays blank and the next does not slide into its place.

    `labels` says that the last column holds words, which may have spaces between them.
    """
    width = len(layout.headers)
    for number, line in enumerate(lines, first):
        line = line.rstrip("\n")
        words = line.split() if line.isascii() and '"' not in line else _cells(_WORD, line)
        if (len(words) == width or (len(words) < width and not spans)) and _ORDINARY.fullmatch(line):
            yield number, words
            continue
        if COMMENT.match(line) or not any(map(is_number, words[:width])):
            yield number, words if len(words) == width and not COMMENT.match(line) else [line.strip()]
            continue
        phrases = _cells(_PHRASE, line) if spans or len(words) != width else words
        if len(phrases) == width and (len(words) != width or phrases == words):
            yield number, phrases
        elif len(spans) == width and not (len(words) == width and all(is_number(words[at]) for at in layout.anchors)):
            cells = [""] * width
            for match in _WORD.finditer(line):
                place = _nearest(match.span(), spans)
                if place == width - 1 and not labels and cells[place]:
                    cells.append(match[0])
                else:
                    cells[place] = f"{cells[place]} {match[0].strip(chr(34))}".strip()
            yield number, cells
        elif labels and len(words) > width and not is_number(words[width - 1]):
            yield number, [*words[: width - 1], " ".join(words[width - 1 :])]
        else:
            yield number, words
