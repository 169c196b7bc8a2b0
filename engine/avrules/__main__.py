"""Where the `avrules` command starts."""

import gc
import os
import signal
import sys

_INTERRUPTED = 130  # the exit status that shells give to Ctrl-C
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # see mallopt(3)


def _leave(*_: object) -> None:
    os._exit(_INTERRUPTED)


def _reuse_freed_memory() -> None:
    """glibc gives each large array back to the system, and fetching the next takes a tenth of a long line's time."""
    import ctypes  # here, once Ctrl-C is handled

    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, 32 * 2**20)
        mallopt(_M_TRIM_THRESHOLD, 200 * 2**20)


def start() -> None:
    # While modules load, Ctrl-C ends the process at once: a library would turn it into an ImportError.
    is_interruptible = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if is_interruptible:
        signal.signal(signal.SIGINT, _leave)
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: SIM115, PTH123
    # A run makes many small objects and keeps them, so the collector's usual pace only costs time.
    gc.set_threshold(200_000, 50, 100)
    _reuse_freed_memory()
    from avrules.cli import main
    from avrules.ruleset import keep_compiled_rulesets

    keep_compiled_rulesets()
    gc.freeze()  # the modules stay to the end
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
