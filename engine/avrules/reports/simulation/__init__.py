"""The reports of a simulation, by the extension of the file."""

from functools import partial

from avrules.i18n import Style
from avrules.reports.content.document import Chapter
from avrules.reports.csv.writing import for_excel
from avrules.reports.files import Writers, document_writers, in_si
from avrules.reports.json.design import json_bytes
from avrules.reports.simulation.common.chapter import run_chapter
from avrules.reports.simulation.common.terminal import run_text
from avrules.reports.simulation.rigid_column.content import summary, tables_of
from avrules.reports.simulation.rigid_column.document import run_dict, series_csv
from avrules.reports.simulation.water_hammer.content import surge_summary, surge_tables
from avrules.reports.simulation.water_hammer.document import surge_csv, surge_dict
from avrules.simulation import Run, SurgeRun


def _text(run: Run | SurgeRun, style: Style) -> bytes:
    if isinstance(run, SurgeRun):
        return run_text(run, surge_summary(run, style), surge_tables(run, style), style).encode()
    return run_text(run, summary(run, style), tables_of(run, style), style).encode()


def _json(run: Run | SurgeRun, style: Style) -> bytes:
    return json_bytes(surge_dict(run, in_si(style)) if isinstance(run, SurgeRun) else run_dict(run, in_si(style)))


def _csv(run: Run | SurgeRun, style: Style) -> bytes:
    return for_excel(surge_csv(run, style) if isinstance(run, SurgeRun) else series_csv(run, style))


# These import their libraries when they are called.


def _plots(suffix: str, run: Run | SurgeRun, style: Style) -> bytes:
    from avrules.reports.simulation.rigid_column.plots import plots_bytes
    from avrules.reports.simulation.water_hammer.plots import surge_plots

    return surge_plots(run, style, suffix) if isinstance(run, SurgeRun) else plots_bytes(run, style, suffix)


def chapter_of_run(run: Run | SurgeRun, style: Style) -> Chapter:
    draw = partial(_plots, run=run, style=style)
    if isinstance(run, SurgeRun):
        return run_chapter(run, surge_summary(run, style), surge_tables(run, style), draw, style)
    return run_chapter(run, summary(run, style), tables_of(run, style), draw, style)


def _report(run: Run | SurgeRun, style: Style) -> bytes:
    if isinstance(run, SurgeRun):
        from avrules.reports.simulation.water_hammer.page import surge_html

        return surge_html(run, chapter_of_run(run, style), style)
    from avrules.reports.simulation.rigid_column.page import run_html

    return run_html(run, chapter_of_run(run, style), style)


RUN_WRITERS: Writers[Run | SurgeRun] = {
    ".txt": _text,
    ".json": _json,
    ".csv": _csv,
    **document_writers(lambda run, style: (run.result, [chapter_of_run(run, style)])),
    ".html": _report,  # the same, with a slider
    **{suffix: partial(_plots, suffix) for suffix in (".svg", ".png", ".pdf")},
}
