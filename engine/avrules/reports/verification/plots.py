"""The envelope of all the scenarios: on the profile, and as pressures against their limits."""

from collections.abc import Iterator
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from avrules.core import UNITS
from avrules.i18n import InContext, Style
from avrules.proof import Envelope, ScenarioOutcome, Verification
from avrules.reports.simulation.common import sheet
from avrules.reports.simulation.common.sheet import AIR, INK, LIMIT, WATER, frame, legible
from avrules.reports.verification.content import verdict_sentences

_IN_A_REPORT = (9.0, 7.5)  # inches
_COLOURS = ("#0b4f9e", "#1b8a5a", "#c26a00", "#7a3fa0", "#008b9a", "#8a6d3b", "#c2418c")  # of the scenarios in turn
_MOST_SHOWN_ABOVE = 1e4  # Pa: among the lowest pressures, those that stay under water would flatten the rest


def envelope_plots(verification: Verification, style: Style, suffix: str, is_whole_sheet: bool) -> bytes:
    """A whole sheet has the verdict at its head, and its origin at its foot."""
    with sheet.sheet(sheet.A4 if is_whole_sheet else _IN_A_REPORT) as figure:
        if is_whole_sheet:
            title = " ".join(map(style.show, verdict_sentences(verification, by_title=True)))
            sheet.titled(figure, legible(title), verification.result, style)
        if envelope := verification.envelope:
            profile, lowest, highest = np.asarray(figure.subplots(3, sharex=True, height_ratios=(3, 2, 2)))
            _on_the_profile(profile, verification, envelope, style)
            _against_limits(lowest, highest, verification, envelope, style)
            for axes in figure.axes:
                axes.legend(loc="upper left", bbox_to_anchor=(1, 1), handlelength=1.6)
            highest.set_xlabel(f"{style.say('Station')} ({style.unit(UNITS['m']).name})")
        else:
            _pipe(figure.subplots(), verification, style)
        return sheet.saved(figure, suffix, style)


def _pipe(axes: Axes, verification: Verification, style: Style) -> None:
    line, length = verification.result.shape.line, frame(axes, style.say("Longitudinal profile"), "m", style)
    axes.plot(length.from_si(line.chainage), length.from_si(line.elevation), color=INK, label=style.say("Pipe"))
    fitted = [each for each in verification.result.valves if each.entity == "air_valve" and each.status != "missing"]
    if fitted:
        places = length.from_si(np.array([(each.chainage, each.elevation) for each in fitted]))
        axes.plot(*places.T, "^", color=INK, fillstyle="none", markersize=5, label=style.say("Air valves"))


def _on_the_profile(axes: Axes, verification: Verification, envelope: Envelope, style: Style) -> None:
    length = style.unit(UNITS["m"])
    chainage = length.from_si(envelope.chainage)
    low, high = (
        length.from_si(envelope.elevation + pressure / envelope.water_weight)
        for pressure in (envelope.min_pressure, envelope.max_pressure)
    )
    axes.fill_between(chainage, low, high, color=WATER, alpha=0.08, linewidth=0)
    axes.plot(chainage, high, color=WATER, linewidth=1.2, label=style.say("Highest head"))
    axes.plot(chainage, low, color=AIR, linewidth=1.2, label=style.say("Lowest head"))
    _pipe(axes, verification, style)
    failures = [each for outcome in verification.scenarios for each in outcome.failures if each.chainage is not None]
    if failures:
        at = length.from_si(np.array([each.chainage for each in failures], float))
        levels = np.interp(at, chainage, length.from_si(envelope.elevation))
        axes.plot(at, levels, "X", color=LIMIT, markersize=8, label=style.show(InContext("legend", "Fails")))
        governing = {each.valve for each in failures}
        valves = [each for each in verification.result.valves if each.id in governing]
        names = [(each.id, length.from_si(each.chainage), length.from_si(each.elevation)) for each in valves]
        sheet.name_points(axes, names)


def _against_limits(lowest: Axes, highest: Axes, verification: Verification, whole: Envelope, style: Style) -> None:
    length = style.unit(UNITS["m"])
    small = frame(lowest, style.say("Lowest pressure"), "kPa", style)
    large = frame(highest, style.say("Highest pressure"), "bar", style)
    for (outcome, envelope), colour in zip(_each_envelope(verification), cycle(_COLOURS)):
        chainage, label = length.from_si(envelope.chainage), legible(style.show(outcome.scenario.title))
        label = f" {label}"[not label.startswith("_") :]  # a legend leaves out a label that begins with _
        lowest.plot(chainage, small.from_si(envelope.min_pressure), color=colour, linewidth=1.1, label=label)
        highest.plot(chainage, large.from_si(envelope.max_pressure), color=colour, linewidth=1.1, label=label)
    chainage = length.from_si(whole.chainage)
    limits = (
        (lowest, small.from_si(-whole.allowable_vacuum), style.say("Allowed")),
        (highest, large.from_si(whole.pressure_class), style.say("Class")),
    )
    for axes, limit, label in limits:
        if not np.isnan(limit).all():
            axes.plot(chainage, limit, color=LIMIT, linestyle=":", label=label)
    least = float(np.nanmin([0, *whole.min_pressure, *-whole.allowable_vacuum]))
    if least < 0:
        lowest.set_ylim(small.from_si(1.08 * least), small.from_si(_MOST_SHOWN_ABOVE))


def _each_envelope(verification: Verification) -> Iterator[tuple[ScenarioOutcome, Envelope]]:
    for outcome in verification.scenarios:
        if envelope := verification.envelope_of(outcome):
            yield outcome, envelope
