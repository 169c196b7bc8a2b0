"""The HTML report of the design, with a section on draining or filling and a slider through its time."""

from typing import Any

import numpy as np

from avrules.core import UNITS
from avrules.i18n import Measure, Style
from avrules.reports.content.document import Chapter
from avrules.reports.html.blocks import template
from avrules.reports.simulation.common.page import Animation, asset, page_with
from avrules.reports.simulation.rigid_column.content import time_unit
from avrules.simulation import Run


def slider_data(run: Run, style: Style) -> dict[str, Any]:
    """Lengths are in the unit that is shown."""
    envelope, series, length = run.envelope, run.series, style.unit(UNITS["m"])

    def lengths(values: object) -> Any:
        return length.from_si(np.array(values, float)).round(2).tolist()

    pictures = [
        {
            "columns": lengths(each.columns),
            "caption": style.say(
                "After {time}: {water} of water ({share}), lowest pressure {lowest}, highest {highest}",
                time=Measure(each.time, time_unit(run), digits=3),
                water=Measure(round(each.water, 2), UNITS["m3"], digits=4),
                share=Measure(round(each.water / run.volume, 3), UNITS["%"], digits=3),
                lowest=Measure(
                    round(np.interp(each.time, series.time, series.min_pressure), -1), UNITS["kPa"], digits=3
                ),
                highest=Measure(
                    round(np.interp(each.time, series.time, series.max_pressure), -2), UNITS["bar"], digits=3
                ),
            ),
        }
        for each in run.pictures
    ]
    valves = [*(each.valve for each in run.valves), *(each.valve for each in run.drains)]
    return {
        "along": lengths(envelope.along),
        "x": lengths(envelope.chainage),
        "y": lengths(envelope.elevation),
        "unit": length.name,
        "mark": style.number(0.5)[1],
        "valves": [[each.id, *lengths([each.chainage, each.elevation]), each.kind == "drain"] for each in valves],
        "pictures": pictures,
    }


def run_html(run: Run, chapter: Chapter, style: Style) -> bytes:
    words = {
        "picture": style.say("Water and air along the profile"),
        "water": style.say("Water"),
        "air": style.say("Air"),
        "air_valves": style.say("Air valves"),
        "drains": style.say("Drains"),
    }
    animation = Animation(
        above=template(asset("rigid_column/picture.html.j2")).render(words=words),
        below=template(asset("rigid_column/legend.html.j2")).render(words=words, has_drains=bool(run.drains)),
        script=asset("rigid_column/picture.js"),
        data=slider_data(run, style),
    )
    return page_with(run, chapter, animation, style)
