"""A workbook as its user sees it, whatever the format of its file."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import IO
from xml.parsers import expat

from avrules.readers.table.cells import Row

UNCALCULATED = "=formula with no stored value"  # stands in such a cell
_MOST_BLANK_ROWS = 5  # a longer run of them says no more about where a table ends


@dataclass
class Unseen:
    """What a sheet holds that its cells do not tell. It is filled in as the rows are read."""

    rows: set[int] = field(default_factory=set)  # the hidden ones, counted from 1
    columns: set[int] = field(default_factory=set)  # the hidden ones, counted from 0
    # Of a workbook that asks to be calculated when it is opened: each formula's row, column and stored value.
    provisional: list[tuple[int, int, str]] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Book:
    sheets: Mapping[str, bool]  # each title, and whether the sheet is visible
    rows: Callable[[str, Unseen], Iterator[Row]]  # of the sheet with that title, each from column A


def blank_rows(after: int, before: int) -> list[Row]:
    """Rows to stand for those that a file leaves out between two lines."""
    return [(line, []) for line in range(after + 1, min(before, after + 1 + _MOST_BLANK_ROWS))]


def column_letters(place: int) -> str:
    """A for 0, and AA for 26."""
    return (column_letters(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


def stream_xml(
    file: IO[bytes],
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None],
    text: Callable[[str], None],
) -> Iterator[None]:
    """Call the handlers through an XML file, pausing after each piece of it. Tags keep their prefixes."""

    def refuse_entities(*_: object) -> None:
        raise ValueError("its XML defines entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.EntityDeclHandler = refuse_entities
    while piece := file.read(2**16):
        parser.Parse(piece)
        yield
    parser.Parse(b"", True)
    yield
