"""Water hammer as one sheet of plots: along the line, and against time."""

import math

import numpy as np

from avrules.i18n import Style
from avrules.reports.simulation.common.sheet import A4, caption, saved, sheet
from avrules.reports.simulation.water_hammer.along_line import draw_along_line
from avrules.reports.simulation.water_hammer.in_time import draw_in_time, history_count
from avrules.simulation import SurgeRun

_ROW = 2.5  # inches of height for a row of histories


def surge_plots(run: SurgeRun, style: Style, suffix: str) -> bytes:
    """On A4, unless the probes need more rows than one."""
    count = history_count(run)
    across = 3 if count == 3 else 2
    width, height = A4
    along_height, histories_height = height - _ROW, _ROW * math.ceil(count / across)
    with sheet((width, along_height + histories_height)) as figure:
        caption(figure, run, style)
        above, below = np.asarray(figure.subfigures(2, height_ratios=(along_height, histories_height)))
        draw_along_line(above, run, style)
        draw_in_time(below, run, across, style)
        return saved(figure, suffix, style)
