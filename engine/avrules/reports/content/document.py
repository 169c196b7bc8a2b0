"""A report in no format: chapters of paragraphs, tables and figures. `html/` and `docx/` both render it.

Every text here is plain, and already in the reader's language and units.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from avrules.reports.content.table import Table


@dataclass(frozen=True)
class Heading:
    """A heading inside a chapter."""

    text: str


@dataclass(frozen=True)
class Paragraph:
    """The roles `good`, `warning` and `error` are for verdicts, and `code` for what a user would type."""

    text: str
    role: Literal["body", "note", "code", "good", "warning", "error"] = "body"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Facts:
    """Labels, each with its text beside it."""

    rows: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Figure:
    """`draw` takes ".svg" or ".png", and gives the bytes of that file."""

    caption: str
    draw: Callable[[str], bytes]


Block = Heading | Paragraph | Bullets | Facts | Table | Figure


@dataclass(frozen=True)
class Chapter:
    """`conclusion` is what the chapter adds to the conclusion that opens the report."""

    id: str  # letters, digits and hyphens
    title: str
    blocks: Sequence[Block] = ()
    conclusion: Sequence[Block] = ()
