"""A report in no format: chapters of paragraphs, tables, figures and formulas. `html/` and `docx/` both render it.

Every text here is plain, and already in the reader's language and units.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from avrules.design import Result
from avrules.reports.content.maths import Maths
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


@dataclass(frozen=True)
class ProfileDrawing:
    """The longitudinal profile of a design, which each format draws in its own way."""

    caption: str
    result: Result


@dataclass(frozen=True)
class AppliedRule:
    """A rule that placed a valve, and the facts that made it hold."""

    title: str
    cited: str
    condition: str
    facts: Sequence[str]
    remark: str


@dataclass(frozen=True)
class Formula:
    """One step of a calculation. Its sides, which are all equal, are its name, formula, numbers and result."""

    title: str
    sides: Sequence[str]
    typeset: Callable[[], Sequence[Maths]]  # gives the same sides with symbols, fractions and roots
    depth: int  # how far below the result that needs it
    cited: str
    remarks: Sequence[str]


@dataclass(frozen=True)
class Derivation:
    """Steps, each result ahead of the deeper steps that it rests on."""

    steps: Sequence[Formula]

    @property
    def from_inputs(self) -> list[Formula]:
        """The steps in the order of a calculation by hand: each after all that it rests on."""
        done: list[Formula] = []
        waiting: list[Formula] = []
        for step in self.steps:
            while waiting and waiting[-1].depth >= step.depth:
                done.append(waiting.pop())
            waiting.append(step)
        return done + waiting[::-1]


@dataclass(frozen=True)
class Calculation:
    """All that is said of one valve."""

    valve: str
    title: str
    blocks: Sequence["Block"]
    is_typical: bool = False  # it stands for those like it, on paper


Block = Heading | Paragraph | Bullets | Facts | Table | Figure | ProfileDrawing | AppliedRule | Derivation | Calculation


@dataclass(frozen=True)
class Chapter:
    """`conclusion` is what the chapter adds to the conclusion that opens the report."""

    id: str  # letters, digits and hyphens
    title: str
    blocks: Sequence[Block] = ()
    conclusion: Sequence[Block] = ()


@dataclass(frozen=True)
class Captions:
    """What leads the number in a caption."""

    table: str
    figure: str


@dataclass(frozen=True)
class Document:
    """Its fields are in the order in which they are shown."""

    title: str
    doubts_title: str
    doubts: Sequence[str]  # about the input
    title_block: Facts
    signers: Sequence[str]
    signature_hint: str
    contents_title: str
    chapters: Sequence[Chapter]
    captions: Captions
    project: str  # this and the author are for the file's properties
    author: str

    @property
    def full_title(self) -> str:
        return f"{self.project} · {self.title}" if self.project else self.title


def listed(title: str, items: Sequence[str]) -> list[Block]:
    """A list under its heading; or nothing, if it is empty."""
    return [Heading(title), Bullets(items)] if items else []
