"""The HTML report of the design, with a section on the run and a slider through its time."""

from importlib.resources import files
from typing import Any

import numpy as np

from avrules.core import UNITS
from avrules.i18n import Measure, Style
from avrules.reports.content import names
from avrules.reports.content.findings import finding_place, finding_text
from avrules.reports.html.build import PageSection, report_html, template
from avrules.reports.simulation.content import not_applied, summary, tables_of, time_unit
from avrules.simulation import Run


def _asset(name: str) -> str:
    return files("avrules.reports.simulation").joinpath(name).read_text(encoding="utf-8")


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
        "play": style.say("Play"),
        "pause": style.say("Pause"),
    }


def run_html(run: Run, style: Style) -> bytes:
    findings = [
        (each.severity, style.show(names.SEVERITIES[each.severity]), each.rule, finding_place(each, style), text)
        for each in (*run.findings, *run.waived)
        for text in [finding_text(each, style)]
    ]
    markup = template(_asset("section.html.j2")).render(
        title=style.show(run.title),
        summary=summary(run, style),
        last=len(run.pictures) - 1,
        has_drains=bool(run.drains),
        tables=tables_of(run, style),
        findings=findings,
        not_applied=[style.show(each) for each in not_applied(run)],
        assumptions=[style.show(each) for each in run.assumptions],
        words={
            "play": style.say("Play"),
            "time": style.say("Time"),
            "water": style.say("Water"),
            "air": style.say("Air"),
            "air_valves": style.say("Air valves"),
            "drains": style.say("Drains"),
            "picture": style.say("Water and air along the profile"),
            "findings": style.say("Findings"),
            "not_applied": style.say("Checks that could not be applied"),
            "assumptions": style.say("Assumptions"),
        },
    )
    section = PageSection("simulation", style.say("Simulation"), markup, _asset("slider.js"), slider_data(run, style))
    return report_html(run.result, style, [section])
