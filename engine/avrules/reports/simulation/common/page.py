"""The HTML report of a simulation, with a slider through its time."""

from dataclasses import dataclass
from importlib.resources import files
from typing import Any

from avrules.i18n import Style
from avrules.reports.content.document import Chapter
from avrules.reports.html.blocks import template
from avrules.reports.html.build import LiveFigure, report_html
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


def page_with(run: Run | SurgeRun, chapter: Chapter, animation: Animation, style: Style) -> bytes:
    """The report of the design, with the run's chapter in it. The animation stands in for the chapter's figure."""
    markup = template(asset("common/slider.html.j2")).render(
        animation=animation,
        last=len(animation.data["pictures"]) - 1,
        words={"play": style.say("Play"), "time": style.say("Time")},
    )
    script = animation.script + asset("common/slider.js")
    data = animation.data | {"play": style.say("Play"), "pause": style.say("Pause")}
    return report_html(run.result, style, [chapter], [LiveFigure(chapter.id, markup, script, data)])
