"""Independent pieces of work, spread over the machine's cores.

The calling process works too, and the others start only if the work lasts. They are plain subprocesses, since those of
`multiprocessing` import the user's script again, and run it twice if it has no `__main__` guard.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Generic, Self, TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")
Report = Callable[[float], None]  # is told the share that is done

_PATIENCE = 1.0  # s of work before other processes are started, which takes about as long
_TICK = 0.1  # s between reports while only other processes are working


def _unwatched(share: float) -> None:
    """The Report of work that nobody watches."""


def usable_cores() -> int:
    """One, where Python is a part of another program: its executable would start that program."""
    if getattr(sys, "frozen", False) or not Path(sys.executable or "").name.lower().startswith("python"):
        return 1
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Pool:
    """Use it in a `with` block, for any number of calls of `map`. `Pool(1)` starts no process."""

    def __init__(self, cores: int | None = None, patience: float = _PATIENCE):
        self._workers = [_Worker() for _ in range((cores or usable_cores()) - 1)]
        self._patience = patience
        self._threads: list[threading.Thread] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def map(
        self, function: Callable[[Item, Report], Answer], items: Sequence[Item], report: Report = _unwatched
    ) -> list[Answer]:
        """The answer of `function(item, report)` for each item, in order. Put the longest first.

        The function, the items and the answers must pickle. `report` is called in this thread only, and an exception
        from it stops all the work. What another process cannot do is done here, so any error is raised as usual.
        """
        batch = _Batch(function, items)
        self._threads = [thread for thread in self._threads if thread.is_alive()]
        try:
            for worker in self._workers[: max(len(items) - 1, 0)]:
                delay = 0.0 if worker.is_running else self._patience
                self._threads.append(threading.Thread(target=batch.feed, args=(worker, delay), daemon=True))
                self._threads[-1].start()
            answers = batch.work(report)
        except BaseException:
            batch.is_over.set()
            self.close()
            raise
        batch.is_over.set()
        return answers

    def close(self) -> None:
        """End the other processes. A later `map` starts new ones."""
        while True:
            self._threads = [thread for thread in self._threads if thread.is_alive()]
            for worker in self._workers:
                worker.stop()
            if not self._threads:
                return
            self._threads[0].join(_TICK)  # it may have been starting a process, which the next round ends


class _Batch(Generic[Item, Answer]):
    """The items of one `map`, from which this process and each worker take the next."""

    def __init__(self, function: Callable[[Item, Report], Answer], items: Sequence[Item]):
        self.function, self.items = function, items
        self.waiting = deque(range(len(items)))
        self.answers: dict[int, Answer] = {}
        self.is_over = threading.Event()
        self._has_news = threading.Event()

    def _next(self) -> int | None:
        try:
            return self.waiting.popleft()
        except IndexError:
            return None

    def work(self, report: Report) -> list[Answer]:
        """Do items here until all have an answer."""

        def report_own(share: float) -> None:
            report(min((len(self.answers) + share) / len(self.items), 1.0))

        while len(self.answers) < len(self.items):
            report_own(0.0)
            if (index := self._next()) is None:
                self._has_news.wait(_TICK)
                self._has_news.clear()
            else:
                self.answers[index] = self.function(self.items[index], report_own)
        return [self.answers[index] for index in range(len(self.items))]

    def feed(self, worker: "_Worker", delay: float) -> None:
        """Give items to a worker. It takes none until it has started, so that nothing waits for that."""
        if self.is_over.wait(delay) or not self.waiting:
            return
        index = None
        try:
            worker.call(_load, self.function)
            while not self.is_over.is_set() and (index := self._next()) is not None:
                self.answers[index] = worker.call(self.function, self.items[index])
                index = None
                self._has_news.set()
        except Exception:  # it could not start, it was ended, or the item failed there
            if index is not None:
                self.waiting.append(index)
            worker.stop()


class _Worker:
    """One other process, started when it is first called."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._turn = threading.Lock()

    @property
    def is_running(self) -> bool:
        return self._process is not None

    def call(self, function: Callable[[Any, Report], Answer], item: object) -> Answer:
        request = pickle.dumps((function, item))
        with self._turn:
            process = self._process = self._process or _started()
            assert process.stdin and process.stdout
            process.stdin.write(request)
            process.stdin.flush()
            answer: Answer = pickle.load(process.stdout)
        return answer

    def stop(self) -> None:
        process, self._process = self._process, None
        if process:
            with contextlib.suppress(OSError), process:  # which closes its pipes, and waits for it
                process.kill()


def _started() -> "subprocess.Popen[bytes]":
    """It finds modules where this process does. Ctrl-C is for this process to act on, so it does not get there."""
    paths = os.pathsep.join(str(Path(each).absolute()) for each in sys.path)
    return subprocess.Popen(
        [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, "PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _load(function: object, report: Report) -> None:
    """Nothing is left to do: receiving the function has imported its modules."""


def serve() -> None:
    """What a worker runs. It ends with its input, so it does not outlive its parent by more than one item."""
    requests, answers = sys.stdin.buffer, sys.stdout.buffer
    sys.stdout = sys.stderr  # so that nothing else is written among the answers
    with contextlib.suppress(EOFError):
        while True:
            function, item = pickle.load(requests)
            answers.write(pickle.dumps(function(item, _unwatched)))
            answers.flush()
