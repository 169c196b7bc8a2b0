"""The only place that prints."""

import codecs
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TextIO

from avrules.core import write_whole
from avrules.i18n import Message, Style, printable
from avrules.reports import Subject, Writers
from avrules.workflows import Progress

_PATIENCE = 1.0  # seconds before progress is worth showing


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    stream.write(printable(text).encode(encoding, "replace").decode(encoding))
    stream.flush()


def show(text: str) -> None:
    """Text for people, in whatever the console can show."""
    _write(sys.stdout, text)


def emit(data: bytes) -> None:
    """Data for programs: the same bytes on every system."""
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


def complain(text: str) -> None:
    _write(sys.stderr, text + "\n")


def printed(format: str, writers: Writers[Subject], subject: Subject, style: Style) -> bytes:
    """What `--format` asks for."""
    return writers[".txt" if format == "table" else f".{format}"](subject, style)


def deliver(format: str, output: bytes, files: dict[Path, bytes], style: Style) -> None:
    """Write the files, then print the output. Only a table is followed by the names of the files."""
    write_whole(files)
    if format == "table":
        show(output.decode() + "".join(style.say("Wrote {file}", file=str(path)) + "\n" for path in files))
    else:
        emit(output.removeprefix(codecs.BOM_UTF8))


@contextmanager
def progress_bar(style: Style) -> Iterator[Progress]:
    """A bar that shows on a terminal, once the work has taken a while."""
    state: tuple[object, float | None] = Message("Placing and sizing"), None
    shown: list[Callable[[], None]] = []

    def report(stage: object, share: float | None) -> None:
        nonlocal state
        state = stage, share
        for update in shown:
            update()

    with ExitStack() as stack:

        def begin() -> None:
            from rich.console import Console
            from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

            columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
            bar = stack.enter_context(
                Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
            )
            job = bar.add_task(style.show(state[0]), total=None)
            shown.append(
                lambda: bar.update(
                    job, description=style.show(state[0]), completed=state[1], total=None if state[1] is None else 1
                )
            )

        timer = threading.Timer(_PATIENCE, begin)
        if sys.stderr.isatty():
            timer.start()
        try:
            yield report
        finally:
            timer.cancel()
            if timer.ident:
                timer.join()
