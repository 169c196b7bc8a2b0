"""The only place that prints."""

import codecs
import os
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TextIO

from avrules.core import InputError, Location, os_reason, write_whole
from avrules.design import Finding
from avrules.i18n import Message, Style, printable
from avrules.reports import Subject, Writers
from avrules.workflows import Progress

_PATIENCE = 1.0  # seconds before progress is worth showing
_BROKEN_PIPE = 141  # the exit status that shells give to a program whose reader has left


def _write(stream: TextIO, text: str) -> None:
    encoding = stream.encoding or "utf-8"
    stream.write(printable(text).encode(encoding, "replace").decode(encoding))
    stream.flush()


def _discard(stream: TextIO) -> None:
    """Send what a broken stream still holds nowhere, or Python would fail on it again as it exits."""
    with suppress(OSError, ValueError):
        descriptor = stream.fileno()
        os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


@contextmanager
def _standard_output() -> Iterator[TextIO]:
    remedy, where = Message("Send it to a file or a terminal that can take it."), Location("standard output")
    if sys.stdout is None or sys.stdout.closed:
        raise InputError(Message("it is closed"), remedy, where)
    try:
        yield sys.stdout
    except OSError as error:
        _discard(sys.stdout)
        if isinstance(error, BrokenPipeError):  # as after `| head`
            raise SystemExit(_BROKEN_PIPE) from None
        raise InputError(Message("it cannot be written ({error})", error=os_reason(error)), remedy, where) from None


def show(text: str) -> None:
    """Text for people, in whatever the console can show."""
    with _standard_output() as stream:
        _write(stream, text)


def emit(data: bytes) -> None:
    """Data for programs: the same bytes on every system."""
    with _standard_output() as stream:
        stream.buffer.write(data)
        stream.buffer.flush()


def complain(text: str) -> None:
    try:
        _write(sys.stderr, text + "\n")
    except OSError:  # the exit status is all that can still be told
        _discard(sys.stderr)


def warn_of_doubts(format: str, doubts: Iterable[Finding], style: Style, file: str = "") -> None:
    """CSV has no place for the doubts about the input, so they go to standard error."""
    if format == "csv":
        for doubt in doubts:
            place = "" if doubt.chainage is None else f" ({style.station(doubt.chainage)})"
            complain(
                f"{file}{': ' if file else ''}{style.say('warning')} {doubt.rule}{place}: {style.show(doubt.message)}"
            )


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
