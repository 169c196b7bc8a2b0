"""What the methods of the API share: reading their arguments, and writing their reports."""

import json
import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, TypeAlias

from avrules import workflows
from avrules.core import InputError, write_whole
from avrules.design import Result
from avrules.i18n import Message, Style, languages
from avrules.reports import (
    Subject,
    Writers,
    check_outputs,
    check_template,
    read_template,
    rendered,
)
from avrules.workflows import FileName, chainage_argument, choice_argument

Units: TypeAlias = Literal["si", "us"]
Lang: TypeAlias = str  # "en", "es", or another that has a catalogue


def paths_of(name: str, given: FileName | Sequence[FileName]) -> list[Path]:
    paths = []
    for each in given if isinstance(given, list | tuple) else [given]:
        if not isinstance(each, str | os.PathLike):
            raise InputError(
                Message("{name} is not the name of a file", name=name), Message("Give a path, such as 'report.html'.")
            )
        paths.append(Path(each))
    return paths


def chainages_of(name: str, given: object) -> list[float]:
    """Metres, from one chainage or several."""
    several = given if isinstance(given, Iterable) and not isinstance(given, str | bytes) else [given]
    chainages = [chainage_argument(name, each) for each in several]
    return [each for each in chainages if each is not None]


def style_of(result: Result, units: Units = "si", lang: Lang = "en", template: FileName | None = None) -> Style:
    style = Style(choice_argument("units", units, ("si", "us")), choice_argument("lang", lang, languages()))
    if template is not None:
        style = replace(style, template=read_template(paths_of("template", [template])[0]))
    return workflows.style_for(result, style)


def as_dict(writers: Writers[Subject], subject: Subject, style: Style) -> dict[str, Any]:
    document: dict[str, Any] = json.loads(writers[".json"](subject, style))
    return document


def write_report(
    path: FileName, writers: Writers[Subject], subject: Subject, style: Style, inputs: Sequence[Path]
) -> None:
    paths = paths_of("path", path)
    check_template(paths, style.template)
    check_outputs(paths, writers, inputs)
    write_whole(rendered(paths, writers, subject, style))
