"""How much a reader takes on, and archives opened within those limits."""

import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager

from avrules.core import InputError, Location, check_members, shorten
from avrules.i18n import Grouped, Message

MAX_POINTS = 5_000_000
MAX_BYTES = 500_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 100_000_000
MAX_LENGTH = 1e9  # m: a chainage or a level past this is a mistake, and would overflow later sums


def check_points(count: float, name: str) -> None:
    if count > MAX_POINTS:
        raise InputError(
            Message("there are more than {max_points} points", max_points=Grouped(MAX_POINTS)),
            Message("Split the line, or export it with a wider spacing."),
            Location(name),
        )


@contextmanager
def damage_reported(name: str, subject: Message) -> Iterator[None]:
    """Turn whatever a library raises on a broken file into an InputError."""
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in a Rust library is no Exception
        raise InputError(
            Message(
                "{subject} is damaged or cut short ({error})",
                subject=subject,
                error=shorten(str(error) or type(error).__name__, 80),
            ),
            Message("Save or export it again."),
            Location(name),
        ) from None


def open_archive(data: bytes, name: str) -> zipfile.ZipFile:
    with damage_reported(name, Message("this zipped file")):
        archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
        raise InputError(
            Message("the file unpacks to more than {max_bytes} MB", max_bytes=MAX_BYTES // 10**6),
            Message("Save the profile alone in a new file."),
            Location(name),
        )
    with damage_reported(name, Message("this zipped file")):
        check_members(archive)
    return archive
