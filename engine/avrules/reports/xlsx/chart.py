"""The profile as a chart of Excel's own, with its data beside it."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from avrules.core import UNITS
from avrules.design import Longitudinal, Result, Scheduled, kind_name, longitudinal_of
from avrules.i18n import Style
from avrules.reports.content.names import capitalised
from avrules.reports.content.table import numbers
from avrules.reports.drawing.content import TRACES
from avrules.reports.drawing.scales import round_up
from avrules.reports.drawing.scene import PENS
from avrules.reports.drawing.symbols import SYMBOLS
from avrules.reports.xlsx.cells import MOST_ROWS, BookWriter

_STRETCHES = 2000  # each keeps its highest and its lowest point
_MOST_LABELS = 20  # Excel does not keep labels apart
_FIRST_COLUMN = 19  # of the data, right of the chart
_DASHES = {"grade_line": "dash", "static_level": "round_dot"}
_PALE = "#8fbcec"  # for a symbol that is hollow on the drawing: some spreadsheets give a marker no outline
_MARKERS = {  # the shape, and whether it is solid
    "air_release": ("circle", False),
    "air_vacuum": ("triangle", False),
    "combination": ("triangle", True),
    "non_slam": ("square", True),
    "vacuum_breaker": ("diamond", False),
    "air_outlet": ("square", False),
    "manual_vent": ("circle", True),
    "drain": ("diamond", True),
    "isolation_valve": ("x", False),
}
Series = tuple[str, list[float], list[float], dict[str, Any]]


def _label(valve: Scheduled, valves: Sequence[Scheduled]) -> dict[str, object]:
    """Valves on the two sides of one point share a label."""
    here = [each for each in valves if (each.entity, each.chainage) == (valve.entity, valve.chainage)]
    return {"value": ", ".join(each.id for each in here)} if valve is here[0] else {"delete": True}


def _series(result: Result, line: Longitudinal, style: Style) -> Iterator[Series]:
    keep = np.array([valve.chainage for valve in result.all_valves[:_STRETCHES]])
    for name, whole in line.traces.items():
        trace, pen = whole.thinned(_STRETCHES, keep), PENS[name]
        look = {"color": pen.colour, "width": max(3.5 * pen.width, 1), "dash_type": _DASHES.get(name, "solid")}
        yield style.show(TRACES[name]), trace.chainage.tolist(), trace.level.tolist(), {"line": look}
    for kind, (shape, is_filled) in _MARKERS.items():
        if valves := [valve for valve in result.all_valves if valve.kind == kind][:MOST_ROWS]:
            colour = SYMBOLS[kind].colour
            fill = {"color": colour if is_filled else _PALE}
            options: dict[str, Any] = {
                "line": {"none": True},
                "marker": {"type": shape, "size": 8, "border": {"color": colour}, "fill": fill},
            }
            if len(result.all_valves) <= _MOST_LABELS:
                options["data_labels"] = {
                    "value": True,
                    "position": "below" if kind == "drain" else "above",
                    "font": {"size": 8},
                    "custom": [_label(valve, result.all_valves) for valve in valves],
                }
            name = capitalised(style.show(kind_name(kind)))
            yield name, [valve.chainage for valve in valves], [valve.elevation for valve in valves], options


def _axis(name: str, low: float, high: float, margin: float) -> dict[str, Any]:
    """The options of an axis with round limits. Left to itself, Excel would start from zero and flatten the line."""
    span = max(high - low, 2)
    step = round_up(span / 10)
    return {
        "name": name,
        "min": step * math.floor((low - margin * span) / step),
        "max": step * math.ceil((high + margin * span) / step),
        "major_unit": step,
        "num_format": "General",
        "label_position": "low",
        "crossing": "min",
        "major_gridlines": {"visible": True, "line": {"color": PENS["grid"].colour}},
    }


def add_chart(book: BookWriter, result: Result) -> None:
    style, line = book.style, longitudinal_of(result)
    unit, sheet = style.unit(UNITS["m"]), book.sheet(style.say("Chart"))
    chart = book.workbook.add_chart({"type": "scatter", "subtype": "straight"})
    left = _FIRST_COLUMN
    for name, chainages, levels, options in _series(result, line, style):
        columns = [
            numbers(style.say("Chainage"), chainages, unit, "fixed"),
            numbers(name, (None if math.isnan(each) else each for each in levels), unit, "fixed"),
        ]
        book.block(sheet, columns, left)
        ranges = {key: [sheet.name, 1, at, len(levels), at] for key, at in (("categories", left), ("values", left + 1))}
        chart.add_series({"name": name, **ranges, **options})
        left += 2
    every = unit.from_si(np.concatenate([trace.level for trace in line.traces.values()]))
    along = f"{style.say('Chainage')} ({unit.name})"
    start, end = unit.from_si(line.start), unit.from_si(line.end)
    chart.set_x_axis(_axis(along, start, end, 0) | {"max": math.ceil(end + max((end - start) / 50, 1))})
    upward = f"{style.say('Level')} ({unit.name})"
    chart.set_y_axis(_axis(upward, float(np.nanmin(every)), float(np.nanmax(every)), 0.05))
    chart.set_title({"name": style.say("Longitudinal profile"), "name_font": {"size": 13}})
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": 1140, "height": 560})
    sheet.insert_chart(0, 0, chart, {"x_offset": 6, "y_offset": 6})
    sheet.print_area(0, 0, 27, _FIRST_COLUMN - 1)
    sheet.hide_gridlines(2)
