"""Where the `avrules` command starts."""

import gc
import os
import signal
import sys

_INTERRUPTED = 130  # the exit status that shells give to Ctrl-C


def _leave(*_: object) -> None:
    os._exit(_INTERRUPTED)


def start() -> None:
    # While modules load, Ctrl-C ends the process at once: a library would turn it into an ImportError.
    is_interruptible = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if is_interruptible:
        signal.signal(signal.SIGINT, _leave)
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115, PTH123
    # A run makes many small objects and keeps them, so the collector's usual pace only costs time.
    gc.set_threshold(200_000, 50, 100)
    from avrules.cli import main

    try:
        if is_interruptible:
            signal.signal(signal.SIGINT, signal.default_int_handler)  # so that drafts of files are removed
        main()
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    finally:
        if is_interruptible:
            signal.signal(signal.SIGINT, _leave)
        gc.freeze()  # nor is there any use in collecting them on the way out


if __name__ == "__main__":
    start()
