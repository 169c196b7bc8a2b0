"""Why a valve is as it is, and why a spot has none, for the page."""

from avrules.core import UNITS
from avrules.design import Result
from avrules.explain import Reason
from avrules.i18n import Style
from avrules.reports.content import names
from avrules.reports.content.calculations import calculation_of, title_of
from avrules.reports.screen.blocks import Data, blocks_data
from avrules.reports.text.explanation import OUTCOMES
from avrules.workflows import Question


def valve_data(result: Result, id_: str, style: Style) -> Data:
    explainer, (row,), _ = Question(result, id_).answer(style)
    valve = result.all_valves[row]
    return {
        "status": style.show(names.STATUSES[valve.status]),
        "size": names.size_of(valve, style),
        "blocks": blocks_data(calculation_of(explainer, row).blocks, style),
    }


def _verdict(outcome: str, reason: Reason, style: Style) -> Data:
    return {
        "type": "rule",
        "title": f"{names.with_name(reason.title, reason.rule)}: {style.show(OUTCOMES[outcome])}",
        "isIdle": outcome in ("not_met", "elsewhere"),
        "facts": reason.facts,
        "cited": reason.source,
    }


def site_data(result: Result, chainage: float, style: Style) -> Data:
    site = Question(result, chainage=chainage).answer(style).site
    assert site is not None
    unit = style.unit(UNITS["m"])
    valves = [*(result.all_valves[at] for at in site.here), *site.neighbours]
    own_first = sorted(site.verdicts, key=lambda each: each.reason.where.file.startswith("base/"))
    verdicts = [_verdict(each.outcome, each.reason, style) for each in own_first]
    return {
        "chainage": site.chainage,
        "x": unit.from_si(site.chainage),
        "station": style.station(site.chainage),
        "level": f"{style.level(site.elevation)} {unit.name}",
        "isBare": not site.here,
        "geometry": site.geometry,
        "valves": [{"key": each.id, "text": title_of(each, style)} for each in valves],
        "blocks": sorted(verdicts, key=lambda each: each["isIdle"]),
    }
