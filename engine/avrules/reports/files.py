"""Which report a file's extension asks for."""

import codecs
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from avrules.core import InputError, Location
from avrules.design import Comparison, Result
from avrules.i18n import Style
from avrules.reports.csv.design import schedule_csv
from avrules.reports.json.design import json_bytes, result_dict
from avrules.reports.text.comparison import comparison_csv, comparison_dict, comparison_text
from avrules.reports.text.design import schedule_text

Subject = TypeVar("Subject")
Writers = Mapping[str, Callable[[Subject, Style], bytes]]


def for_excel(text: str) -> bytes:
    """Without the mark, Excel reads a CSV file in the system's code page."""
    return (b"" if text.isascii() else codecs.BOM_UTF8) + text.encode()


def in_si(style: Style) -> Style:
    return replace(style, units="si")


# These import their libraries when they are called, so that a run that writes none of them does not wait for any.


def _design_drawing(suffix: str, result: Result, style: Style) -> bytes:
    from avrules.reports.drawing.content import design_drawing
    from avrules.reports.drawing.files import drawing_bytes

    return drawing_bytes(design_drawing(result, style), suffix)


def _comparison_drawing(suffix: str, comparison: Comparison, style: Style) -> bytes:
    from avrules.reports.drawing.content import comparison_drawing
    from avrules.reports.drawing.files import drawing_bytes

    return drawing_bytes(comparison_drawing(comparison, style), suffix)


def _report(result: Result, style: Style) -> bytes:
    from avrules.reports.html.build import report_html

    return report_html(result, style)


def _workbook(result: Result, style: Style) -> bytes:
    from avrules.reports.xlsx.build import workbook_bytes

    return workbook_bytes(result, style)


_DRAWINGS = (".svg", ".png", ".pdf", ".dxf")

RESULT_WRITERS: Writers[Result] = {
    ".txt": lambda result, style: schedule_text(result, style).encode(),
    ".json": lambda result, style: json_bytes(result_dict(result, in_si(style))),
    ".csv": lambda result, style: for_excel(schedule_csv(result, style)),
    ".html": _report,
    ".xlsx": _workbook,
    **{suffix: partial(_design_drawing, suffix) for suffix in _DRAWINGS},
}
COMPARISON_WRITERS: Writers[Comparison] = {
    ".txt": lambda comparison, style: comparison_text(comparison, style).encode(),
    ".json": lambda comparison, style: json_bytes(comparison_dict(comparison, in_si(style))),
    ".csv": lambda comparison, style: for_excel(comparison_csv(comparison, style)),
    **{suffix: partial(_comparison_drawing, suffix) for suffix in _DRAWINGS},
}


def writer_for(path: Path, writers: Writers[Subject]) -> Callable[[Subject, Style], bytes]:
    if path.suffix.lower() not in writers:
        cause = (
            f"no report of this command is written as '{path.suffix}'" if path.suffix else "the name has no extension"
        )
        raise InputError(cause, f"End the name in one of: {', '.join(writers)}.", Location(str(path)))
    return writers[path.suffix.lower()]
