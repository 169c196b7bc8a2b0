"""The histories: head and flow at each probe, and the air in the valves."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase

from avrules.i18n import Style
from avrules.reports.simulation.common.sheet import AIR, INK, WATER, frame, legible
from avrules.simulation import Probe, SurgeRun

_COLOURS = (WATER, AIR, "#0d8577", "#7b3fa0", "#5c6670")  # one for each curve of a plot
_PROBES_A_PLOT = 3


def history_count(run: SurgeRun) -> int:
    """How many plots `draw_in_time` draws."""
    return 2 * math.ceil(len(run.probes) / _PROBES_A_PLOT) + any(each.max_air for each in run.valves)


def draw_in_time(figure: FigureBase, run: SurgeRun, across: int, style: Style) -> list[Axes]:
    """In rows of `across` plots. Gives the plots."""
    count = history_count(run)
    rows = math.ceil(count / across)
    plots = [figure.add_subplot(rows, across, cell) for cell in range(1, count)]
    plots.append(figure.add_subplot(rows, across, (count, rows * across)))  # the last fills its row
    free = iter(plots)
    for first in range(0, len(run.probes), _PROBES_A_PLOT):
        _probes(next(free), next(free), run.probes[first : first + _PROBES_A_PLOT], style)
    for axes in free:
        _air(axes, run, style)
    for axes in plots:
        axes.set_xlim(-0.015 * run.duration, run.duration)  # so that the axis does not hide the first instants
        axes.set_xlabel(f"{style.say('Time')} (s)")
        if across == 1:
            axes.legend(loc="upper left", bbox_to_anchor=(1.005, 1), borderaxespad=0)
        else:
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.3), ncols=3, borderaxespad=0, columnspacing=1)
    figure.align_ylabels()
    return plots


def _probes(heads: Axes, flows: Axes, probes: list[Probe], style: Style) -> None:
    length = frame(heads, style.say("Head at the probes"), "m", style)
    flow = frame(flows, style.say("Flow at the probes"), "l/s", style)
    for probe, colour in zip(probes, _COLOURS, strict=False):
        label = style.station(probe.chainage)
        heads.plot(probe.time, length.from_si(probe.head), color=colour, linewidth=0.9, label=label)
        flows.plot(probe.time, flow.from_si(probe.flow), color=colour, linewidth=0.9, label=label)


def _air(axes: Axes, run: SurgeRun, style: Style) -> None:
    """The valves with the largest pockets, each with its hardest slam."""
    opened = sorted((each for each in run.valves if each.max_air), key=lambda each: -each.max_air)
    shown = opened[: len(_COLOURS)]
    title = style.say("Air in the pipe")
    if len(shown) < len(opened):
        title = style.say("Air in the pipe: {shown} largest pockets of {count}", shown=len(shown), count=len(opened))
    volume = frame(axes, title, "m3", style)
    for each, colour in zip(shown, _COLOURS, strict=False):
        axes.plot(each.time, volume.from_si(each.air), color=colour, linewidth=1.1, label=legible(each.valve.id))
        if each.slam_at is not None:
            axes.plot(each.slam_at, 0, "X", color=colour, markeredgecolor="white", markersize=9, zorder=3)
    if any(each.slam_at is not None for each in shown):
        axes.plot(np.nan, 0, "X", color=INK, markeredgecolor="white", markersize=9, label=style.say("Hardest slam"))
