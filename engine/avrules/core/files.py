"""Reading and writing the user's files, with every failure turned into an InputError."""

import codecs
import json
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

from avrules.core.builtin import is_shipped
from avrules.core.errors import InputError, Location, did_you_mean, nearest, os_reason
from avrules.core.held import OPEN_IT_TOO, held_files
from avrules.core.messages import Message

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


@dataclass(frozen=True)
class Source:
    """An input as a name and its bytes, whether it came from a path, an open file or a mapping."""

    name: str  # what messages call it
    data: bytes = field(repr=False)
    path: Path | None = None  # where it lies, if it was read from a path
    has_lines: bool = True  # whether the user can look up a line of it
    was_text: bool = False  # it came decoded, so `data` is UTF-8 whatever encoding it declares

    @classmethod
    def from_path(cls, path: Path, limit: int, name: str | None = None) -> "Source":
        """`limit` is the most bytes that it may have."""
        return cls(name or str(path), read_bytes(path, limit), path)

    @classmethod
    def from_open_file(cls, file: IO[str] | IO[bytes], limit: int, unnamed: str = "<file>") -> "Source":
        """The rest of a text or binary file, which is left open."""
        own_name = getattr(file, "name", None)
        name = own_name if isinstance(own_name, str) else unnamed
        try:
            content = file.read(limit + 1)
            data = content.encode() if isinstance(content, str) else content
        except (OSError, ValueError) as error:
            remedy = Message("Open it for reading, in binary mode.")
            raise InputError(
                Message("the file cannot be read ({error})", error=error), remedy, Location(name)
            ) from None
        if len(data) > limit:
            raise _too_large(limit, Location(name))
        return cls(name, data, was_text=isinstance(content, str))

    @classmethod
    def from_mapping(cls, mapping: Mapping[str, Any], name: str) -> "Source":
        """What a YAML file of the same keys and values would hold. It is written as JSON, which is YAML too."""
        try:
            data = json.dumps(mapping, ensure_ascii=False, allow_nan=False, default=_as_json).encode()
        except (TypeError, ValueError, RecursionError) as error:
            remedy = Message("Use only texts, finite numbers, true, false, lists and mappings.")
            raise InputError(
                Message("this cannot be read as YAML ({error})", error=error), remedy, Location(name)
            ) from None
        return cls(name, data, has_lines=False)


def _as_json(value: object) -> object:
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    raise TypeError(f"it holds a {type(value).__name__}")


def _too_large(limit: int, where: Location) -> InputError:
    return InputError(
        Message("the file is larger than {limit} MB", limit=limit // 10**6),
        Message("Split it, or check the name."),
        where,
    )


def _held_bytes(files: Mapping[str, bytes], name: str, limit: int) -> bytes:
    if name not in files:
        raise InputError(Message("there is no such file"), OPEN_IT_TOO, Location(name))
    if len(files[name]) > limit:
        raise _too_large(limit, Location(name))
    return files[name]


def read_bytes(path: Path, limit: int) -> bytes:
    """Every file that a user names is read here."""
    if (held := held_files()) is not None and not is_shipped(path):
        return _held_bytes(held, str(path), limit)
    where = Location(str(path))
    try:
        if path.is_dir():
            raise InputError(Message("this is a folder, not a file"), Message("Name a file in it."), where)
        too_large = path.stat().st_size > limit
        with path.open("rb") as file:
            data = b"" if too_large else file.read(limit + 1)
    except FileNotFoundError:
        close = nearest(path.name, (each.name for each in path.parent.glob("*")))
        remedy = did_you_mean(str(path.with_name(close))) if close else Message("Check the name and the folder.")
        raise InputError(Message("there is no such file"), remedy, where) from None
    except OSError as error:
        remedy = Message("Check that you may read it, and that no other program has it locked.")
        raise InputError(Message("the file cannot be read ({error})", error=os_reason(error)), remedy, where) from None
    if too_large or len(data) > limit:
        raise _too_large(limit, where)
    return data


def decode(data: bytes, name: str) -> tuple[str, str]:
    """The text of a file and its encoding: the one it marks, else UTF-8, else Windows-1252."""
    marked = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    head = data[:400]
    if not marked and head.count(0) > len(head) / 3:
        marked = ["utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"]
    for encoding in marked or ["utf-8", "windows-1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a"), encoding
    raise InputError(
        Message("this is not a text file, or it is damaged"), Message("Save it again as UTF-8 text."), Location(name)
    )


def _is_standard_input(path: Path) -> bool:
    try:
        return os.path.samestat(path.stat(), os.fstat(sys.stdin.fileno()))
    except (AttributeError, OSError, ValueError):  # it is closed, or is no file
        return False


def refuse_overwriting(path: Path, inputs: Iterable[Path]) -> None:
    """The input `-` is the file that standard input comes from, if it comes from one."""

    def is_same(other: Path) -> bool:
        return (other.name == "-" and _is_standard_input(path)) or (other.exists() and path.samefile(other))

    if path.exists() and any(map(is_same, inputs)):
        raise InputError(
            Message("this file is an input of the run"), Message("Write to another name."), Location(str(path))
        )


def write_whole(contents: dict[Path, bytes]) -> None:
    """Write files so that none is ever left half written. None is touched until all are ready beside it."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in contents}
    try:
        for path, draft in drafts.items():
            if path.exists():
                path.open("r+b").close()  # fails now on a folder, a read-only file or one that Excel holds
            draft.write_bytes(contents[path])
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        remedy = Message("Check that the folder exists and that you may write there.")
        if isinstance(error, PermissionError):
            remedy = Message("If Excel or another program has it open, close it there. Otherwise choose another name.")
        raise InputError(
            Message("the file cannot be written ({error})", error=os_reason(error)), remedy, Location(str(path))
        ) from None
    finally:
        for draft in drafts.values():
            if os.path.lexists(draft):
                draft.unlink()
