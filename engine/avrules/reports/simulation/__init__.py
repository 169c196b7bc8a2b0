"""The reports of a simulation, by the extension of the file."""

from functools import partial

from avrules.i18n import Style
from avrules.reports.csv.writing import for_excel
from avrules.reports.files import Writers, in_si
from avrules.reports.json.design import json_bytes
from avrules.reports.simulation.document import run_dict, series_csv
from avrules.reports.simulation.terminal import run_text
from avrules.simulation import Run

# These two import their libraries when they are called.


def _plots(suffix: str, run: Run, style: Style) -> bytes:
    from avrules.reports.simulation.plots import plots_bytes

    return plots_bytes(run, style, suffix)


def _report(run: Run, style: Style) -> bytes:
    from avrules.reports.simulation.page import run_html

    return run_html(run, style)


RUN_WRITERS: Writers[Run] = {
    ".txt": lambda run, style: run_text(run, style).encode(),
    ".json": lambda run, style: json_bytes(run_dict(run, in_si(style))),
    ".csv": lambda run, style: for_excel(series_csv(run, style)),
    ".html": _report,
    **{suffix: partial(_plots, suffix) for suffix in (".svg", ".png", ".pdf")},
}
