"""What the readers see in a file, for a page that shows it and asks about it. It is kept even if the reading fails."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any

from avrules.i18n import Message
from avrules.readers.table.cells import CellTable


@dataclass(frozen=True)
class Reply:
    """One way to settle what the file leaves open: values for some fields of ReadOptions."""

    label: Message | str
    options: Mapping[str, Any]


@dataclass
class ReadingRecord:
    options: Sequence[str] = ()  # the fields of ReadOptions that the format takes
    choices: dict[str, Sequence[str]] = field(default_factory=dict)  # for such a field, what the file offers
    question: Message | None = None  # that stopped the reading
    replies: Sequence[Reply] = ()  # none if the choices, or the roles of the columns, answer it
    table: CellTable | None = None
    roles: dict[int, str] = field(default_factory=dict)  # of the table's columns, counted from 1


_RECORD: ContextVar[ReadingRecord | None] = ContextVar("reading_record", default=None)


@contextmanager
def recording() -> Iterator[ReadingRecord]:
    """The record of the reading that is done in this block."""
    kept = ReadingRecord()
    token = _RECORD.set(kept)
    try:
        yield kept
    finally:
        _RECORD.reset(token)


def record() -> ReadingRecord:
    """The record to write in. Outside `recording`, nobody reads it."""
    return _RECORD.get() or ReadingRecord()


def ask(question: Message, *replies: Reply) -> None:
    """The error that is about to be raised, as a question."""
    kept = record()
    kept.question, kept.replies = question, replies


def in_unit(label: Message | str, unit: str, *roles: str) -> Reply:
    return Reply(label, {"units": dict.fromkeys(roles, unit)})


def ask_length_unit(*roles: str, more: Sequence[Reply] = ()) -> None:
    units = {"m": Message("Metres"), "ft": Message("Feet"), "ftUS": Message("US survey feet")}
    replies = [in_unit(label, unit, *roles) for unit, label in units.items()]
    ask(Message("Which unit is it in?"), *replies, *more)
