"""Draining or filling as one sheet of plots: against time, and along the line."""

import numpy as np
from matplotlib.axes import Axes

from avrules.i18n import Style
from avrules.reports.simulation.common.sheet import A4, AIR, GREY, INK, LIMIT, WATER, caption, frame, saved, sheet
from avrules.reports.simulation.rigid_column.content import time_unit
from avrules.simulation import Run


def plots_bytes(run: Run, style: Style, suffix: str) -> bytes:
    with sheet(A4) as figure:
        caption(figure, run, style)
        (water, flows), (lowest, highest), (profile, envelope) = np.asarray(figure.subplots(3, 2))
        _against_time(run, style, water, flows, lowest, highest)
        _along_line(run, style, profile, envelope)
        for axes in figure.axes:
            if len(axes.get_legend_handles_labels()[1]) > 1:
                axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=4, borderaxespad=0, handlelength=1.4)
        return saved(figure, suffix, style)


def _against_time(run: Run, style: Style, water: Axes, flows: Axes, lowest: Axes, highest: Axes) -> None:
    series, clock = run.series, time_unit(run)
    time = clock.from_si(series.time)
    marker = "o" if len(time) == 1 else ""

    unit = frame(water, style.say("Water in the pipe"), "m3", style)
    water.plot(time, unit.from_si(series.water), color=WATER, marker=marker)
    water.set_ylim(0, 1.05 * unit.from_si(run.volume))

    unit = frame(flows, style.say("Flows"), "m3/h", style)
    flows.plot(time, unit.from_si(series.water_flow), color=WATER, marker=marker, label=style.say("Water"))
    flows.plot(time, unit.from_si(series.air_flow), color=AIR, linestyle="--", label=style.say("Free air"))

    if run.plan.drains:
        unit = frame(lowest, style.say("Lowest pressure"), "kPa", style)
        lowest.plot(time, unit.from_si(series.min_pressure), color=AIR, marker=marker, label=style.say("Simulated"))
        limits = [-run.worst_vacuum.limit] if run.worst_vacuum and run.worst_vacuum.limit else []
    else:
        unit = frame(lowest, style.say("Air pressure"), "kPa", style)
        lowest.plot(time, unit.from_si(series.air_pressure), color=AIR, marker=marker, label=style.say("Simulated"))
        limits = sorted(each.code_pressure for each in run.valves if each.code_pressure)[:1]
    for limit in limits:
        lowest.axhline(unit.from_si(limit), color=LIMIT, linestyle=":", label=style.say("Allowed"))

    unit = frame(highest, style.say("Highest pressure"), "bar", style)
    highest.plot(time, unit.from_si(series.max_pressure), color=WATER, marker=marker)
    for axes in (water, flows, lowest, highest):
        axes.set_xlabel(f"{style.say('Time')} ({clock.name})")


def _along_line(run: Run, style: Style, profile: Axes, pressures: Axes) -> None:
    envelope = run.envelope
    length = frame(profile, style.say("At the end"), "m", style)
    chainage, elevation = length.from_si(envelope.chainage), length.from_si(envelope.elevation)
    profile.plot(chainage, elevation, color=GREY, linewidth=1.2, label=style.say("Air"))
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
    profile.plot(*wet, color=WATER, linewidth=3, label=style.say("Water"))
    for runs, marker, label in ((run.valves, "^", style.say("Air valves")), (run.drains, "v", style.say("Drains"))):
        if runs:
            places = length.from_si(np.array([(each.valve.chainage, each.valve.elevation) for each in runs]))
            profile.plot(*places.T, marker, color=INK, fillstyle="none", markersize=5, label=label)

    if run.plan.drains:
        unit = frame(pressures, style.say("Lowest along the line"), "kPa", style)
        pressures.plot(chainage, unit.from_si(envelope.min_pressure), color=AIR, label=style.say("Simulated"))
        allowed = unit.from_si(-envelope.allowable_vacuum)
        pressures.plot(chainage, allowed, color=LIMIT, linestyle=":", label=style.say("Allowed"))
        if envelope.min_pressure.max() > 0:  # what stays under water would flatten the rest
            pressures.set_ylim(top=unit.from_si(min(float(envelope.min_pressure.max()), 1e4)))
    else:
        unit = frame(pressures, style.say("Highest along the line"), "bar", style)
        pressures.plot(chainage, unit.from_si(envelope.max_pressure), color=WATER)
    for axes in (profile, pressures):
        axes.set_xlabel(f"{style.say('Station')} ({length.name})")
