"""An analysis in a process of its own, so that it never holds up the page and can always be stopped."""

import contextlib
import multiprocessing
import os
import signal
import threading
import time
from multiprocessing.connection import Connection
from typing import Any

from avrules.core import InputError, only_files
from avrules.i18n import Message, Style
from avrules.web.analyses import Order, Outcome, carry_out
from avrules.web.asked import as_input_error

_REPORT_EVERY = 0.1  # s
_GRACE = 2  # s for work that is stopped to end the processes that it started


class _Watch:
    """In the other process: it tells the server of progress, and passes on the server's wish to stop."""

    def __init__(self, line: Connection, control: Connection):
        self.is_over = threading.Event()
        self._line, self._control = line, control
        self._stop: BaseException | None = None
        self._last_report = 0.0
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        """A message asks the work to wind up. The end of the pipe, as when the server dies, ends this process."""
        with contextlib.suppress(EOFError, OSError):
            while self._control.recv():
                self._stop = KeyboardInterrupt()
        self._stop = SystemExit()
        self.is_over.wait(_GRACE)
        os._exit(0)

    def progress(self, task: object, share: float | None) -> None:
        if stop := self._stop:
            self._stop = None
            raise stop
        if share is None or time.monotonic() - self._last_report > _REPORT_EVERY:
            self._last_report = time.monotonic()
            self._line.send(("running", (task, share)))


def _render_on_request(outcome: Outcome, line: Connection) -> None:
    while True:
        method, arguments = line.recv()
        try:
            line.send(getattr(outcome, method)(*arguments))
        except Exception as error:
            line.send(as_input_error(error))


def _work(order: Order, line: Connection, control: Connection) -> None:
    """What the other process does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which then ends this process
    if hasattr(os, "nice"):
        os.nice(5)
    watch = _Watch(line, control)
    with only_files(order.work.files), contextlib.suppress(EOFError, OSError):
        try:
            outcome = carry_out(order, watch.progress)
            line.send(("running", (Message("Writing"), None)))
            line.send(("done", outcome.page(order.style)))
        except KeyboardInterrupt:
            line.send(("cancelled", None))
        except Exception as error:
            line.send(("failed", as_input_error(error)))
        else:
            watch.is_over.set()
            _render_on_request(outcome, line)


class Analysis:
    """The server's side of one. Its status goes from `running` to `done`, `failed` or `cancelled`."""

    def __init__(self, order: Order):
        self.order = order
        self.status = "running"
        self.task: object = Message("Starting")
        self.share: float | None = None
        self.error: InputError | None = None
        self.is_winding_up = False
        self._pages: dict[Style, Any] = {}
        self._lock = threading.Lock()
        context = multiprocessing.get_context("spawn")  # as on Windows; and a fork would inherit the server's threads
        self._line, their_line = context.Pipe()
        their_control, self._control = context.Pipe(duplex=False)
        self._process = context.Process(target=_work, args=(order, their_line, their_control))
        threading.Thread(target=self._follow, args=(their_line, their_control), daemon=True).start()

    def _follow(self, *their_ends: Any) -> None:
        status, news = "running", None
        try:
            self._process.start()  # here, since it waits until the other process has loaded and taken the files
            for end in their_ends:
                end.close()
            while status == "running":
                status, news = self._line.recv()
                if status == "running":
                    self.task, self.share = news
        except (EOFError, OSError):
            status, news = "failed", _stopped()
        if self.status != "running":
            return
        if status == "done":
            self._pages[self.order.style] = news
        self.error = news if status == "failed" else None
        self.status = status

    def cancel(self) -> None:
        """An optimisation is first asked for the best design so far. All else is stopped at once."""
        if self.status != "running":
            return
        if self.order.kind == "optimise" and not self.is_winding_up:
            self.is_winding_up = True
            with contextlib.suppress(OSError):
                self._control.send(True)
        else:
            self.close()

    def close(self) -> None:
        if self.status == "running":
            self.status = "cancelled"
        self._control.close()

    def ask(self, method: str, *arguments: object) -> Any:
        """What that method of the Outcome gives."""
        with self._lock:
            try:
                if self.status != "done":
                    raise EOFError
                self._line.send((method, arguments))
                answer = self._line.recv()
            except (EOFError, OSError):
                raise _stopped() from None
        if isinstance(answer, InputError):
            raise answer
        return answer

    def page(self, style: Style) -> Any:
        if style not in self._pages:
            self._pages[style] = self.ask("page", style)
        return self._pages[style]


def _stopped() -> InputError:
    return InputError(Message("the analysis stopped, perhaps out of memory"), Message("Run it again."))
