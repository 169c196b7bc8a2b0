"""Files that are held in memory, in place of those on the user's disk."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from avrules.core.messages import Message

OPEN_IT_TOO = Message("Open that file here too, and name it with no folder.")
_HELD: ContextVar[Mapping[str, bytes] | None] = ContextVar("held_files", default=None)


@contextmanager
def only_files(files: Mapping[str, bytes]) -> Iterator[None]:
    """In this block, these files and the shipped ones are all that exist, whatever path anything names.

    They act as the files of the working folder, so a run gives what the command would give there.
    """
    token = _HELD.set(files)
    try:
        yield
    finally:
        _HELD.reset(token)


def held_files() -> Mapping[str, bytes] | None:
    """By name; None where files come from the disk."""
    return _HELD.get()


def is_held(path: Path) -> bool:
    return str(path) in (_HELD.get() or ())
