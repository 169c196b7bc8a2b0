"""A run as one sheet of plots: against time, and along the line."""

import io
import logging
import textwrap

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from avrules.core import UNITS, Unit
from avrules.i18n import Style
from avrules.reports.simulation.content import time_unit
from avrules.simulation import Run
from avrules.version import __version__

logging.getLogger("fontTools").addHandler(logging.NullHandler())  # or its remarks on the font reach standard error

_WATER, _AIR, _LIMIT, _GREY = "#0b4f9e", "#c26a00", "#b3141c", "#9aa3ad"
_SETTINGS = {
    "font.size": 9,
    "axes.grid": True,
    "grid.color": "#e3e6ea",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "text.parse_math": False,
    "pdf.fonttype": 42,
    "svg.hashsalt": "avrules",  # the same ids each time
}
_CREATOR = f"avrules {__version__}"
_METADATA: dict[str, dict[str, str | None]] = {
    ".png": {"Software": _CREATOR},
    ".svg": {"Creator": _CREATOR, "Date": None},
    ".pdf": {"Creator": _CREATOR, "CreationDate": None},
}


def plots_bytes(run: Run, style: Style, suffix: str) -> bytes:
    file = io.BytesIO()
    with matplotlib.style.context(["default", _SETTINGS]):
        figure = Figure(figsize=(11.69, 8.27), layout="constrained")
        figure.suptitle(textwrap.fill(style.show(run.title), 120), x=0.005, ha="left", size=12, weight="bold")
        (water, flows), (lowest, highest), (profile, envelope) = np.asarray(figure.subplots(3, 2))
        _against_time(run, style, water, flows, lowest, highest)
        _along_line(run, style, profile, envelope)
        for axes in figure.axes:
            if len(axes.get_legend_handles_labels()[1]) > 1:
                axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, borderaxespad=0, handlelength=1.4)
            if style.lang == "es":
                for axis in (axes.xaxis, axes.yaxis):
                    axis.set_major_formatter(lambda value, _: style.number(round(value, 9), 7))
        figure.savefig(file, format=suffix[1:], dpi=150, metadata=_METADATA[suffix])
    return file.getvalue()


def _frame(axes: Axes, title: str, unit: str, style: Style) -> Unit:
    shown = style.unit(UNITS[unit])
    axes.set_title(title)
    axes.set_ylabel(shown.name)
    return shown


def _against_time(run: Run, style: Style, water: Axes, flows: Axes, lowest: Axes, highest: Axes) -> None:
    series, clock = run.series, time_unit(run)
    time = clock.from_si(series.time)
    marker = "o" if len(time) == 1 else ""

    unit = _frame(water, style.say("Water in the pipe"), "m3", style)
    water.plot(time, unit.from_si(series.water), color=_WATER, marker=marker)
    water.set_ylim(0, 1.05 * unit.from_si(run.volume))

    unit = _frame(flows, style.say("Flows"), "m3/h", style)
    flows.plot(time, unit.from_si(series.water_flow), color=_WATER, marker=marker, label=style.say("Water"))
    flows.plot(time, unit.from_si(series.air_flow), color=_AIR, linestyle="--", label=style.say("Free air"))

    if run.plan.drains:
        unit = _frame(lowest, style.say("Lowest pressure"), "kPa", style)
        lowest.plot(time, unit.from_si(series.min_pressure), color=_AIR, marker=marker, label=style.say("Simulated"))
        limits = [-run.worst_vacuum.limit] if run.worst_vacuum and run.worst_vacuum.limit else []
    else:
        unit = _frame(lowest, style.say("Air pressure"), "kPa", style)
        lowest.plot(time, unit.from_si(series.air_pressure), color=_AIR, marker=marker, label=style.say("Simulated"))
        limits = sorted(each.code_pressure for each in run.valves if each.code_pressure)[:1]
    for limit in limits:
        lowest.axhline(unit.from_si(limit), color=_LIMIT, linestyle=":", label=style.say("Allowed"))

    unit = _frame(highest, style.say("Highest pressure"), "bar", style)
    highest.plot(time, unit.from_si(series.max_pressure), color=_WATER, marker=marker)
    for axes in (water, flows, lowest, highest):
        axes.set_xlabel(f"{style.say('Time')} ({clock.name})")


def _along_line(run: Run, style: Style, profile: Axes, pressures: Axes) -> None:
    envelope = run.envelope
    length = _frame(profile, style.say("At the end"), "m", style)
    chainage, elevation = length.from_si(envelope.chainage), length.from_si(envelope.elevation)
    profile.plot(chainage, elevation, color=_GREY, linewidth=1.2, label=style.say("Air"))
    gap = [np.nan]
    along = np.concatenate(
        [
            gap,
            *(
                [start, *envelope.along[(start < envelope.along) & (envelope.along < end)], end, *gap]
                for start, end in run.pictures[-1].columns
            ),
        ]
    )
    wet = (np.interp(along, envelope.along, each) for each in (chainage, elevation))
    profile.plot(*wet, color=_WATER, linewidth=3, label=style.say("Water"))
    for runs, marker, label in ((run.valves, "^", style.say("Air valves")), (run.drains, "v", style.say("Drains"))):
        if runs:
            places = length.from_si(np.array([(each.valve.chainage, each.valve.elevation) for each in runs]))
            profile.plot(*places.T, marker, color="#1a1a1a", fillstyle="none", markersize=5, label=label)

    if run.plan.drains:
        unit = _frame(pressures, style.say("Lowest along the line"), "kPa", style)
        pressures.plot(chainage, unit.from_si(envelope.min_pressure), color=_AIR, label=style.say("Simulated"))
        allowed = unit.from_si(-envelope.allowable_vacuum)
        pressures.plot(chainage, allowed, color=_LIMIT, linestyle=":", label=style.say("Allowed"))
        if envelope.min_pressure.max() > 0:  # what stays under water would flatten the rest
            pressures.set_ylim(top=unit.from_si(min(float(envelope.min_pressure.max()), 1e4)))
    else:
        unit = _frame(pressures, style.say("Highest along the line"), "bar", style)
        pressures.plot(chainage, unit.from_si(envelope.max_pressure), color=_WATER)
    for axes in (profile, pressures):
        axes.set_xlabel(f"{style.say('Station')} ({length.name})")
