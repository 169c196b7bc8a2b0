"""A simulation's section of the HTML report: its summary, a slider through its time, its findings and its tables."""

from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from avrules.i18n import Style
from avrules.reports.content import names
from avrules.reports.content.findings import finding_place, finding_text
from avrules.reports.content.table import Table
from avrules.reports.html.build import PageSection, report_html, template
from avrules.reports.simulation.common.content import not_applied
from avrules.simulation import Run, SurgeRun


@dataclass(frozen=True)
class Animation:
    """What the slider moves."""

    above: str  # trusted markup, over the slider
    below: str  # and under it
    script: str  # defines `draw(picture)`
    data: dict[str, Any]  # for the script. Its `pictures` are the slider's stops, each with a `caption`
    is_printed: bool = True  # the picture at the slider's time is on paper too, and so is its caption


def asset(path: str) -> str:
    return files("avrules.reports.simulation").joinpath(path).read_text(encoding="utf-8")


def page_with(
    run: Run | SurgeRun, summary: list[tuple[str, str]], tables: list[Table], animation: Animation, style: Style
) -> bytes:
    """The report of the design, with the run's section in it."""
    findings = [
        (each.severity, style.show(names.SEVERITIES[each.severity]), each.rule, finding_place(each, style), text)
        for each in (*run.findings, *run.waived)
        for text in [finding_text(each, style)]
    ]
    markup = template(asset("common/section.html.j2")).render(
        title=style.show(run.title),
        summary=summary,
        animation=animation,
        last=len(animation.data["pictures"]) - 1,
        tables=tables,
        findings=findings,
        not_applied=[style.show(each) for each in not_applied(run)],
        assumptions=[style.show(each) for each in run.assumptions],
        words={
            "play": style.say("Play"),
            "time": style.say("Time"),
            "findings": style.say("Findings"),
            "not_applied": style.say("Checks that could not be applied"),
            "assumptions": style.say("Assumptions"),
        },
    )
    script = animation.script + asset("common/slider.js")
    data = animation.data | {"play": style.say("Play"), "pause": style.say("Pause")}
    return report_html(run.result, style, [PageSection("simulation", style.say("Simulation"), markup, script, data)])
