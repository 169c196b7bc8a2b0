"""The only place that prints."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TextIO

from avrules.i18n import printable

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


@contextmanager
def progress(task: str) -> Iterator[Callable[[str, float | None], None]]:
    """Shows on a terminal, once the work has taken a while. Call what it gives with a stage and the share done."""
    state: tuple[str, float | None] = task, None
    shown: list[Callable[[], None]] = []

    def report(stage: str, share: float | None) -> None:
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
            job = bar.add_task(printable(state[0]), total=None)
            shown.append(
                lambda: bar.update(
                    job, description=printable(state[0]), completed=state[1], total=None if state[1] is None else 1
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
