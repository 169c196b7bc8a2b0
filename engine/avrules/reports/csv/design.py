"""A design as CSV: the schedule, and the profile with its valves."""

from dataclasses import replace

from avrules.core import UNITS
from avrules.design import Result, saved_profile
from avrules.i18n import Style
from avrules.reports.content import names
from avrules.reports.content.schedule import Schedule, ScheduleWording
from avrules.reports.content.table import Column, numbers
from avrules.reports.csv.writing import columns_csv

# In English the cells are the keys that JSON has, since programs read them.
_IN_KEYS = ScheduleWording(
    kinds={key: key for key in names.KINDS},
    sides={key: key for key in names.SIDES},
    statuses={key: key for key in names.STATUSES},
    titles_values=False,
)
_IN_WORDS = ScheduleWording(names.SHORT_KINDS, names.SIDES, names.STATUSES, titles_values=True)


def schedule_csv(result: Result, style: Style) -> str:
    schedule = Schedule(result, result.valves, style, _IN_KEYS if style.lang == "en" else _IN_WORDS)
    required, provided = schedule.governing_flows()
    by_heading = {
        style.say("id"): schedule.ids(),
        style.say("kind"): schedule.kinds(),
        style.say("chainage"): numbers("", (valve.chainage for valve in result.valves), style.unit(UNITS["m"])),
        style.say("elevation"): schedule.levels(),
        style.say("side"): schedule.sides(),
        style.say("status"): schedule.statuses(),
        style.say("rules"): schedule.rules(separator=" "),
        style.say("dn"): schedule.dns(),
        style.say("count"): schedule.counts(),
        style.say("point"): schedule.points(),
        style.say("model"): schedule.models(),
        style.say("governing"): schedule.governing(),
        style.say("provisional"): schedule.provisional(),
        style.say("required"): required,
        style.say("provided"): provided,
        style.say("orifice"): schedule.orifices(),
        style.say("orifice_count"): schedule.orifice_counts(least=1),
    }
    columns = [replace(column, heading=heading) for heading, column in by_heading.items()]
    columns += [each for each in (*schedule.values("air_valve"), *schedule.values("drain")) if not each.is_blank]
    return columns_csv([*columns, _findings(result, style)], style)


def _findings(result: Result, style: Style) -> Column:
    """The rules that found something about each valve."""
    rules: dict[str | None, list[str]] = {}
    for finding in result.findings:
        rules.setdefault(finding.valve, []).append(finding.rule)
    return Column(style.say("findings"), [" ".join(rules.get(valve.id, ())) for valve in result.valves])


def profile_csv(result: Result, style: Style) -> str:
    """Its headers and components are the input's own names in either language, so that it always reads back."""
    columns = []
    for saved in saved_profile(result):
        if saved.unit is None:
            columns.append(Column(saved.name, saved.cells))
        else:
            values = (None if cell is None else float(cell) for cell in saved.cells)
            columns.append(numbers(saved.name, values, style.unit(saved.unit)))
    return columns_csv(columns, style, digits=15)
