"""The envelopes on the longitudinal profile, and under them the pressures."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D
from matplotlib.markers import TICKUP
from matplotlib.path import Path
from matplotlib.transforms import ScaledTranslation, Transform

from avrules.core import UNITS, Floats
from avrules.design import longitudinal_of
from avrules.i18n import Measure, Style
from avrules.reports.content.names import capitalised
from avrules.reports.drawing.symbols import SYMBOLS
from avrules.reports.simulation.common.sheet import AIR, INK, LIMIT, WATER, frame, name_points
from avrules.simulation import SurgeRun

_LOW, _VAPOUR, _STEADY = "#0d8577", "#7b3fa0", "#5c6670"
_PENS: dict[str, dict[str, Any]] = {
    "max_head": {"color": WATER, "linewidth": 1.5},
    "held_head": {"color": WATER, "linewidth": 0.9, "linestyle": (0, (4, 2))},
    "steady_head": {"color": _STEADY, "linewidth": 0.9, "linestyle": "-."},
    "min_head": {"color": _LOW, "linewidth": 1.5, "zorder": 2.4},
    "elevation": {"color": INK, "linewidth": 1.8},
    "class_head": {"color": LIMIT, "linewidth": 1, "linestyle": (0, (6, 3))},
    "vacuum_head": {"color": LIMIT, "linewidth": 1, "linestyle": ":", "zorder": 2.3},
    "vapour_head": {"color": _VAPOUR, "linewidth": 1, "linestyle": (0, (2, 1.5)), "zorder": 2.3},
}
_MOST_NAMED = 30  # air valves; more would hide one another
_SYMBOL_RADIUS = 5.0  # points
_ATMOSPHERE = 1e5  # Pa, roughly. Where there is a vacuum, its plot reaches this far each way, so that it can be read


def draw_along_line(figure: FigureBase, run: SurgeRun, style: Style) -> Axes:
    """Gives the plot of heads."""
    heads, highest, lowest = np.asarray(figure.subplots(3, sharex=True, height_ratios=(3.6, 1, 1)))
    _heads(heads, run, style)
    _highest(highest, run, style)
    _lowest(lowest, run, style)

    length = style.unit(UNITS["m"])
    lowest.xaxis.set_major_formatter(lambda value, _: _short_station(length.to_si(value), style))
    lowest.set_xlabel(f"{style.say('Station')} ({length.name})")
    figure.align_ylabels()
    profile: Axes = heads
    return profile


def _short_station(chainage: float, style: Style) -> str:
    return style.station(chainage).removesuffix(style.fixed(0)[1:])


def _lengths(metres: object, style: Style) -> Floats:
    return style.unit(UNITS["m"]).from_si(np.asarray(metres, float))


def _raised(axes: Axes, points: float) -> Transform:
    """For what is drawn so many points over its level."""
    return axes.transData + ScaledTranslation(0, points / 72, axes.figure.dpi_scale_trans)


def _heads(axes: Axes, run: SurgeRun, style: Style) -> None:
    envelope = run.envelope
    frame(axes, style.say("Envelopes of head"), "m", style)
    labels = {
        "max_head": style.say("Highest head"),
        "held_head": style.say("Highest held head"),
        "steady_head": style.say("Steady head"),
        "min_head": style.say("Lowest head"),
        "elevation": style.say("Pipe axis"),
        "class_head": style.say("Pipe's class"),
        "vacuum_head": style.say("Allowable vacuum"),
        "vapour_head": style.say("Vapour pressure"),
    }
    chainage = _lengths(envelope.chainage, style)
    levels = {name: _lengths(getattr(envelope, name), style) for name in labels}
    axes.fill_between(chainage, levels["min_head"], levels["max_head"], color=WATER, alpha=0.07, linewidth=0)
    legend: dict[str, Any] = {}
    for name, label in labels.items():
        if not np.isnan(levels[name]).all():
            legend[label] = axes.plot(chainage, levels[name], gid=name, **_PENS[name])[0]
    legend |= _separation(axes, run, style) | _air_valves(axes, run, style) | _equipment(axes, run, style)
    axes.margins(x=0.02, y=0.09)
    if not np.isnan(levels["class_head"]).all():
        _crop_class(axes, levels)
    axes.legend(legend.values(), legend.keys(), loc="upper left", bbox_to_anchor=(1.005, 1), borderaxespad=0)


def _crop_class(axes: Axes, levels: dict[str, Floats]) -> None:
    """A class line far overhead would flatten the envelopes. Its lowest part always stays in view."""
    lowest, highest = levels["vapour_head"].min(), levels["max_head"].max()
    span = highest - lowest
    top = max(highest + 0.4 * span, np.nanmin(levels["class_head"]) + 0.1 * span)
    if axes.get_ylim()[1] - top > 0.55 * span:  # a smaller gain is not worth a line that is cut short
        axes.set_ylim(lowest - 0.09 * span, top)


def _separation(axes: Axes, run: SurgeRun, style: Style) -> dict[str, Line2D]:
    envelope = run.envelope
    parts = envelope.max_cavity > 0
    if not parts.any():
        return {}
    level = _lengths(np.where(parts, envelope.elevation, np.nan), style)
    pen: dict[str, Any] = {"color": "#d2b3e6", "linewidth": 7, "solid_capstyle": "round", "zorder": 1.9}
    # Each point is drawn twice, so that one that stands alone is a dot.
    (line,) = axes.plot(np.repeat(_lengths(envelope.chainage, style), 2), np.repeat(level, 2), snap=False, **pen)
    return {style.say("Column separation"): line}


def _air_valves(axes: Axes, run: SurgeRun, style: Style) -> dict[str, Line2D]:
    opened = [each.valve for each in sorted(run.valves, key=lambda each: -each.max_air) if each.max_air]
    shut = [each.valve for each in run.valves if not each.max_air]
    is_crowded = len(run.valves) > _MOST_NAMED
    size = 4 if is_crowded else 7
    groups = ((style.say("Air valve, shut"), shut, "white"), (style.say("Air valve, opens"), opened, AIR))
    legend = {}
    for label, valves, fill in groups:
        if valves:
            sites = _lengths([(each.chainage, each.elevation) for each in valves], style).T
            pen: dict[str, Any] = {"color": INK, "linestyle": "", "markersize": size, "markeredgewidth": 0.6}
            axes.plot(*sites, marker=TICKUP, **pen)  # the riser
            on_riser = _raised(axes, 1.5 * size)
            (legend[label],) = axes.plot(*sites, marker="^", markerfacecolor=fill, transform=on_riser, zorder=3, **pen)
    named = opened[: _MOST_NAMED // 3] if is_crowded else [*opened, *shut]
    chainages = _lengths([each.chainage for each in named], style)
    levels = _lengths([each.elevation for each in named], style)
    name_points(axes, list(zip([each.id for each in named], chainages, levels, strict=True)))
    return legend


def _equipment(axes: Axes, run: SurgeRun, style: Style) -> dict[str, tuple[Line2D, ...]]:
    """With the symbols of the drawing. Those at one point hang one under another."""
    kinds = {"pump", "reservoir", "check_valve", *(each.kind for each in run.devices)}
    sites = [
        (each.component, each.chainage, each.elevation)
        for each in longitudinal_of(run.result).equipment
        if each.component in kinds
    ]
    labels = {kind: capitalised(style.show(SYMBOLS[kind].name)) for kind in kinds}
    if run.plan.operation == "close":
        envelope = run.envelope
        site = envelope.chainage[-1] if run.plan.valve is None else run.plan.valve
        sites.insert(0, ("isolation_valve", site, float(np.interp(site, envelope.chainage, envelope.elevation))))
        labels["isolation_valve"] = style.say("The valve that closes")
    legend = {}
    for at, (kind, chainage, elevation) in enumerate(sites):
        over_it = sum(other == chainage for _, other, _ in sites[:at])
        lines = []
        for part in SYMBOLS[kind].parts:
            points = np.array(part.points)
            outline = Path([*points, points[0]], closed=True) if part.fill else Path(points)
            lines += axes.plot(
                *_lengths((chainage, elevation), style),
                marker=outline,
                markersize=2 * _SYMBOL_RADIUS * np.abs(points).max(),  # matplotlib scales a marker to its reach
                markerfacecolor={"paper": "white", "ink": INK, "": "none"}[part.fill],
                markeredgewidth=0.8,
                transform=_raised(axes, -2.8 * _SYMBOL_RADIUS * over_it),
                linestyle="",
                color=INK,
                zorder=2.9,
            )
        legend[labels[kind]] = tuple(lines)
    return legend


def _pressures(axes: Axes, run: SurgeRun, heads: tuple[str, ...], title: str, unit: str, style: Style) -> None:
    envelope, shown = run.envelope, frame(axes, title, unit, style)
    for name in heads:
        pressure = (getattr(envelope, name) - envelope.elevation) * run.water_weight
        axes.plot(_lengths(envelope.chainage, style), shown.from_si(pressure), **_PENS[name])
    axes.margins(x=0.02, y=0.12)


def _mark(axes: Axes, chainage: float, pressure: Measure, colour: str, style: Style) -> None:
    """A ring on an extreme, with its figures beside the plot."""
    label = f"{style.show(pressure)}\n{style.station(chainage)}"
    value = style.unit(pressure.unit).from_si(pressure.value)
    axes.plot(_lengths(chainage, style), value, "o", color=colour, markerfacecolor="white", label=label, zorder=3)
    axes.legend(loc="center left", bbox_to_anchor=(1.005, 0.5), borderaxespad=0)


def _highest(axes: Axes, run: SurgeRun, style: Style) -> None:
    heads = ("max_head", "held_head", "steady_head", "class_head")
    _pressures(axes, run, heads, style.say("Highest pressure"), "bar", style)
    _mark(axes, run.highest.chainage, Measure(run.highest.pressure, UNITS["bar"], digits=4), WATER, style)


def _lowest(axes: Axes, run: SurgeRun, style: Style) -> None:
    has_vacuum = run.lowest.pressure < 0
    unit = "kPa" if has_vacuum else "bar"
    _pressures(axes, run, ("min_head", "vacuum_head", "vapour_head"), style.say("Lowest pressure"), unit, style)
    axes.axhline(0, color=INK, linewidth=0.6)
    _mark(axes, run.lowest.chainage, Measure(round(run.lowest.pressure, -1), UNITS[unit], digits=4), _LOW, style)
    if has_vacuum:
        reach = style.unit(UNITS[unit]).from_si(_ATMOSPHERE)
        axes.set_ylim(-1.2 * reach, min(axes.get_ylim()[1], reach))
