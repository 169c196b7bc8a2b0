"""The HTML report of the design, with a section on water hammer. Its slider moves the head over the plots."""

import re
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from avrules.core import UNITS
from avrules.i18n import Clauses, Measure, Message, Station, Style
from avrules.reports.content.document import Chapter
from avrules.reports.html.blocks import template
from avrules.reports.simulation.common.page import Animation, asset, page_with
from avrules.reports.simulation.common.sheet import saved, sheet
from avrules.reports.simulation.water_hammer.along_line import draw_along_line
from avrules.reports.simulation.water_hammer.in_time import draw_in_time, history_count
from avrules.simulation import SurgeRun

_WIDTH, _PROFILE_HEIGHT, _HISTORY_HEIGHT = 9.4, 6.0, 1.9  # inches
_POINTS = 72  # to an inch; they are the units of the SVG
_PROBES_IN_CAPTION = 3


def _inline_svg(figure: Figure, name: str, style: Style) -> str:
    """What is inside the figure's `svg` element, with text as text, and with ids that no other figure has."""
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        text = saved(figure, ".svg", style).decode()
    drawing = text[text.index('<g id="figure_1">') : text.rindex("</svg>")]
    return re.sub(r"<[^>]*>", lambda tag: re.sub(r'( id="|href="#|url\(#)', rf"\1{name}-", tag[0]), drawing)


def _scales(axes: Axes, height: float) -> dict[str, list[float]]:
    """Where a plot is in its SVG: for x and for y, two values and then the two positions that they have."""
    box = axes.get_position()
    across = [each * _WIDTH * _POINTS for each in (box.x0, box.x1)]
    down = [(1 - each) * height * _POINTS for each in (box.y0, box.y1)]
    return {"x": [*axes.get_xlim(), *across], "y": [*axes.get_ylim(), *down]}


def _caption(run: SurgeRun, time: float, style: Style) -> str:
    heads = Clauses(
        Message(
            "{head} at {station}",
            head=Measure(float(np.interp(time, each.time, each.head)), UNITS["m"], digits=4),
            station=Station(each.chainage),
        )
        for each in run.probes[:_PROBES_IN_CAPTION]
    )
    return style.say("Head after {time}: {heads}", time=Measure(time, UNITS["s"], digits=3), heads=heads)


def _pictures(run: SurgeRun, style: Style) -> dict[str, Any]:
    """Lengths are in the unit that is shown. A void is its site, and its size as a share of the largest."""
    snapshots, length = run.snapshots, style.unit(UNITS["m"])
    assert snapshots is not None, "the run was made without pictures"
    elevation = np.interp(snapshots.chainage, run.envelope.chainage, run.envelope.elevation)
    largest = snapshots.void.max()
    pictures = [
        {
            "time": time,
            "head": length.from_si(head).round(2).tolist(),
            "voids": [[int(site), round(void[site] / largest, 4)] for site in np.flatnonzero(void)],
            "caption": _caption(run, time, style),
        }
        for time, head, void in zip(snapshots.time.tolist(), snapshots.head, snapshots.void, strict=True)
    ]
    return {
        "chainage": length.from_si(snapshots.chainage).round(2).tolist(),
        "elevation": length.from_si(elevation).round(2).tolist(),
        "pictures": pictures,
    }


def surge_html(run: SurgeRun, chapter: Chapter, style: Style) -> bytes:
    figure_markup = template(asset("water_hammer/figure.html.j2"))

    def markup(figure: Figure, name: str, label: str) -> str:
        width, height = figure.get_size_inches() * _POINTS
        drawing = _inline_svg(figure, name, style)
        return figure_markup.render(name=name, label=label, width=round(width), height=round(height), drawing=drawing)

    data = _pictures(run, style)
    with sheet((_WIDTH, _PROFILE_HEIGHT)) as figure:
        profile = draw_along_line(figure, run, style)
        envelopes = markup(figure, "envelopes", style.say("Envelopes of head"))
        data["profile"] = _scales(profile, _PROFILE_HEIGHT)
    height = _HISTORY_HEIGHT * history_count(run)
    with sheet((_WIDTH, height)) as figure:
        plots = draw_in_time(figure, run, 1, style)
        histories = markup(figure, "histories", style.say("Head at the probes"))
        data["histories"] = [_scales(each, height) for each in plots]

    legend = template(asset("water_hammer/legend.html.j2")).render(
        head=style.say("Head at this time"), void=style.say("Air or vapour at this time")
    )
    animation = Animation(envelopes, legend + histories, asset("water_hammer/picture.js"), data, is_printed=False)
    return page_with(run, chapter, animation, style)
