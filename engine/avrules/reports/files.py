"""Which report a file's extension asks for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from avrules.core import InputError, Location, Source, refuse_overwriting
from avrules.design import Comparison, Result
from avrules.i18n import Message, Style
from avrules.reports.csv.comparison import comparison_csv
from avrules.reports.csv.design import schedule_csv
from avrules.reports.csv.portfolio import portfolio_csv
from avrules.reports.csv.writing import for_excel
from avrules.reports.json.comparison import comparison_dict
from avrules.reports.json.design import json_bytes, result_dict
from avrules.reports.json.portfolio import portfolio_dict
from avrules.reports.text.comparison import comparison_text
from avrules.reports.text.design import schedule_text
from avrules.reports.text.portfolio import portfolio_text
from avrules.workflows import Portfolio, Question

if TYPE_CHECKING:
    from avrules.proof import Optimisation, Verification
    from avrules.reports.content.document import Chapter
    from avrules.simulation import Run, SurgeRun

Subject = TypeVar("Subject")
Writers = Mapping[str, Callable[[Subject, Style], bytes]]  # by extension, each gives the bytes of a file


def in_si(style: Style) -> Style:
    return replace(style, units="si")


# These import what they need when they are called, so that a run waits only for the formats that it writes.


def _design_drawing(suffix: str, result: Result, style: Style) -> bytes:
    from avrules.reports.drawing.content import design_drawing
    from avrules.reports.drawing.files import drawing_bytes

    return drawing_bytes(design_drawing(result, style), suffix)


def _comparison_drawing(suffix: str, comparison: Comparison, style: Style) -> bytes:
    from avrules.reports.drawing.content import comparison_drawing
    from avrules.reports.drawing.files import drawing_bytes

    return drawing_bytes(comparison_drawing(comparison, style), suffix)


def document_writers(content: "Callable[[Subject, Style], tuple[Result, Sequence[Chapter]]]") -> Writers[Subject]:
    """The HTML report and the Word annex. `content` gives the design, and the chapters to add to its own."""

    def page(subject: Subject, style: Style) -> bytes:
        from avrules.reports.html.build import report_html

        result, added = content(subject, style)
        return report_html(result, style, added)

    def annex(subject: Subject, style: Style) -> bytes:
        from avrules.reports.docx.build import annex_bytes

        result, added = content(subject, style)
        return annex_bytes(result, style, added)

    return {".html": page, ".docx": annex}


def read_template(path: Path) -> Source:
    """A Word file for `Style.template`. One that cannot be used is refused now, before the work is done."""
    from avrules.reports.docx.template import MAX_BYTES, opened

    source = Source.from_path(path, MAX_BYTES)
    opened(source)
    return source


def _spare_template(paths: Sequence[Path], template: Source | None) -> None:
    if template and template.path:
        for path in paths:
            refuse_overwriting(path, [template.path])


def check_template(paths: Sequence[Path], template: Source | None) -> None:
    """Refuse a template that no file would use, and a file that would replace it."""
    _spare_template(paths, template)
    if template and not any(path.suffix.lower() == ".docx" for path in paths):
        cause = Message("a template is given, but no Word file is written")
        raise InputError(cause, Message("Name an output that ends in .docx."), Location(template.name))


def _workbook(result: Result, style: Style) -> bytes:
    from avrules.reports.xlsx.build import workbook_bytes

    return workbook_bytes(result, style)


def _answer_text(question: Question, style: Style) -> bytes:
    from avrules.reports.text.explanation import answer_text

    return answer_text(question, style).encode()


def _answer_json(question: Question, style: Style) -> bytes:
    from avrules.reports.json.explanation import answer_dict

    return json_bytes(answer_dict(question, in_si(style)))


def run_writers() -> "Writers[Run | SurgeRun]":
    from avrules.reports.simulation import RUN_WRITERS

    return RUN_WRITERS


def verification_writers() -> "Writers[Verification]":
    from avrules.reports.verification import VERIFICATION_WRITERS

    return VERIFICATION_WRITERS


def optimisation_writers() -> "Writers[Optimisation]":
    from avrules.reports.optimisation import OPTIMISATION_WRITERS

    return OPTIMISATION_WRITERS


def optimisation_summary(optimisation: "Optimisation", style: Style) -> str:
    from avrules.reports.optimisation.content import summary_of

    return summary_of(optimisation, style)


_DRAWINGS = (".svg", ".png", ".pdf", ".dxf")

RESULT_WRITERS: Writers[Result] = {
    ".txt": lambda result, style: schedule_text(result, style).encode(),
    ".json": lambda result, style: json_bytes(result_dict(result, in_si(style))),
    ".csv": lambda result, style: for_excel(schedule_csv(result, style)),
    **document_writers(lambda result, style: (result, ())),
    ".xlsx": _workbook,
    **{suffix: partial(_design_drawing, suffix) for suffix in _DRAWINGS},
}
COMPARISON_WRITERS: Writers[Comparison] = {
    ".txt": lambda comparison, style: comparison_text(comparison, style).encode(),
    ".json": lambda comparison, style: json_bytes(comparison_dict(comparison, in_si(style))),
    ".csv": lambda comparison, style: for_excel(comparison_csv(comparison, style)),
    **{suffix: partial(_comparison_drawing, suffix) for suffix in _DRAWINGS},
}
PORTFOLIO_WRITERS: Writers[Portfolio] = {
    ".txt": lambda portfolio, style: portfolio_text(portfolio, style).encode(),
    ".json": lambda portfolio, style: json_bytes(portfolio_dict(portfolio, style)),
    ".csv": lambda portfolio, style: for_excel(portfolio_csv(portfolio, style)),
}
EXPLANATION_WRITERS: Writers[Question] = {".txt": _answer_text, ".json": _answer_json}


def _writer_for(path: Path, writers: Writers[Subject]) -> Callable[[Subject, Style], bytes]:
    if path.suffix.lower() not in writers:
        cause = (
            Message("no report of this command is written as '{suffix}'", suffix=path.suffix)
            if path.suffix
            else Message("the name has no extension")
        )
        raise InputError(
            cause, Message("End the name in one of: {writers}.", writers=", ".join(writers)), Location(str(path))
        )
    return writers[path.suffix.lower()]


def check_outputs(paths: Sequence[Path], writers: Writers[Subject], inputs: Sequence[Path]) -> None:
    """Refuse a name that no writer takes, or that is an input's, before the work is done."""
    for path in paths:
        _writer_for(path, writers)
        refuse_overwriting(path, inputs)


def rendered(paths: Sequence[Path], writers: Writers[Subject], subject: Subject, style: Style) -> dict[Path, bytes]:
    _spare_template(paths, style.template)
    return {path: _writer_for(path, writers)(subject, style) for path in paths}
