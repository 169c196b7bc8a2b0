"""The command that repeats one run of a verification."""

import os
import re
import shlex
from collections.abc import Iterator
from pathlib import PurePath

from avrules.proof import Trial, Verification

_SITE_FLAGS = {"drain": "--section", "fill": "--section", "burst": "--burst", "close": "--valve"}
_PLAIN_ON_WINDOWS = re.compile(r"[\w.:=+/\\-]+")


def command_of(verification: Verification, trial: Trial, with_folders: bool = True) -> str | None:
    """None where it is not known how the design was asked for. A report that is handed on names no folder."""
    if not verification.arguments:
        return None
    arguments = [
        str(word) if with_folders or not isinstance(word, PurePath) else word.name for word in verification.arguments
    ]
    operation = "drain" if trial.operation == "burst" else trial.operation
    quote = quoted_for_windows if os.name == "nt" else shlex.quote
    return " ".join(map(quote, ["avrules", "simulate", operation, *arguments, *_options_of(trial)]))


def _options_of(trial: Trial) -> Iterator[str]:
    if trial.at is not None:
        metres = repr(trial.at).removesuffix(".0")  # every figure, or the run would be another
        yield from (_SITE_FLAGS[trial.operation], f"{metres}m")
    if trial.operation == "burst":
        yield "--line-valves-open"
    if trial.one_at_a_time:
        yield "--one-at-a-time"
    if trial.stuck:
        yield from ("--stuck", trial.stuck)
    for name, value in trial.settings.items():
        yield from ("--run-with", f"{name}={value}")


def quoted_for_windows(word: str) -> str:
    """Within double quotes, a quote takes a backslash, and the backslashes before one are doubled."""
    if _PLAIN_ON_WINDOWS.fullmatch(word):
        return word
    escaped = re.sub(r'(\\*)"', r'\1\1\\"', word)
    return '"' + re.sub(r"(\\+)$", r"\1\1", escaped) + '"'
