"""The reports of an optimisation, by the extension of the file."""

from dataclasses import replace
from functools import partial

from avrules.i18n import Style
from avrules.proof import Optimisation
from avrules.reports.content.document import Chapter
from avrules.reports.files import RESULT_WRITERS, Writers, document_writers, in_si
from avrules.reports.json.design import json_bytes
from avrules.reports.optimisation import content
from avrules.reports.optimisation.document import optimisation_dict
from avrules.reports.optimisation.terminal import optimisation_text
from avrules.reports.verification import scenario_table, verification_chapter


def _opening_lines(optimisation: Optimisation, style: Style) -> list[str]:
    """The departure from the code first, and then the verdict, the cost and any remarks."""
    return [each.text for each in content.opening(optimisation, style)]


def optimisation_chapters(optimisation: Optimisation, style: Style) -> list[Chapter]:
    return [content.optimisation_chapter(optimisation, style), verification_chapter(optimisation.verification, style)]


def _workbook(optimisation: Optimisation, style: Style) -> bytes:
    from avrules.reports.xlsx.build import workbook_bytes  # here, as is each library that is slow to load

    opening = [*_opening_lines(optimisation, style), *content.uncured_lines(optimisation, style)]
    tables = [
        *content.change_tables(optimisation, style),
        content.stay_table(optimisation, style),
        replace(scenario_table(optimisation.verification, style), title=style.say("Verification")),
    ]
    return workbook_bytes(optimisation.result, style, opening, tables)


def _drawing(suffix: str, optimisation: Optimisation, style: Style) -> bytes:
    from avrules.reports.drawing.content import design_drawing
    from avrules.reports.drawing.files import drawing_bytes

    drawing = design_drawing(optimisation.result, style)
    departure, verdict, *_ = _opening_lines(optimisation, style)
    warnings = [style.say("This design departs from the code.") if optimisation.removed else "", drawing.warning]
    notes = [departure, verdict, *drawing.notes]
    return drawing_bytes(replace(drawing, warning=" ".join(warnings).strip(), notes=notes), suffix)


OPTIMISATION_WRITERS: Writers[Optimisation] = {
    ".txt": lambda each, style: optimisation_text(each, style).encode(),
    ".json": lambda each, style: json_bytes(optimisation_dict(each, in_si(style))),
    ".csv": lambda each, style: RESULT_WRITERS[".csv"](each.result, style),
    **document_writers(lambda each, style: (each.result, optimisation_chapters(each, style))),
    ".xlsx": _workbook,
    **{suffix: partial(_drawing, suffix) for suffix in (".svg", ".png", ".pdf", ".dxf")},
}
