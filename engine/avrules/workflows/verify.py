"""Put a finished design through all its scenarios."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from pathlib import PurePath
from typing import TYPE_CHECKING

from avrules.design import Result
from avrules.readers import ReadOptions, flag_of
from avrules.workflows.job import Options, Progress, unwatched

if TYPE_CHECKING:
    from avrules.proof import Verification

Word = str | PurePath  # of a command line


def verify(
    result: Result, scenarios: Sequence[str] = (), progress: Progress = unwatched, arguments: Sequence[Word] = ()
) -> "Verification":
    """Only the scenarios with these ids, if any are given. With `arguments_of`, reports say how to repeat each run."""
    from avrules import proof  # here, so that other commands start without it and scipy

    return replace(proof.verify(result, scenarios, progress), arguments=tuple(arguments))


def arguments_of(profile: object, ruleset: object, options: Options) -> list[Word]:
    """The words that make any command design the same line. What is no file has a word in capitals in its place."""
    words: list[Word] = ["--ruleset", _file(ruleset, "RULESET"), _file(profile, "PROFILE")]
    if options.project is not None:
        words += ["--project", _file(options.project, "PROJECT")]
    for name, value in options.parameters.items():
        words += ["--set", f"{name}={value}"]
    for catalog in options.catalogs:
        words += ["--catalog", _file(catalog, "CATALOG")]
    if options.as_built:
        words.append("--as-built")
    if options.us_units:
        words += ["--units", "us"]
    return [*words, *_reading(options.reading)]


def _file(given: object, placeholder: str) -> Word:
    if not isinstance(given, str | os.PathLike):
        return placeholder
    path = PurePath(given)
    if len(path.parts) != 1:
        return path
    # A bare name is kept as it was typed: `./name` is a file and no built-in name, and `./-a.csv` is no option.
    typed = os.fspath(given)
    return f".{os.sep}{typed}" if typed.startswith("-") and typed != "-" else typed


def _reading(reading: ReadOptions) -> Iterator[str]:
    for name in (each.name for each in fields(reading)):
        flag, value = flag_of(name), getattr(reading, name)
        if name in ("columns", "units"):
            for role, text in value.items():
                yield from (flag, f"{role}={text}")
        elif value is True:
            yield flag
        elif value is not None and value is not False:
            yield from (flag, str(value))
