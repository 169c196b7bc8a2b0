"""A design as CSV: the schedule, and the profile with its valves."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from avrules.core import UNITS
from avrules.design import Result, SavedColumn, saved_profile
from avrules.i18n import Style
from avrules.profile import CARRIED_COLUMN, Profile, carried_cells
from avrules.reports.content import names, trade
from avrules.reports.content.schedule import Schedule, ScheduleWording, along_the_line
from avrules.reports.content.table import Column, numbers
from avrules.reports.csv.writing import columns_csv

# In English the cells are the keys that JSON has, since programs read them.
_IN_KEYS = ScheduleWording(
    kinds={key: key for key in names.KINDS},
    sides={key: key for key in names.SIDES},
    statuses={key: key for key in names.STATUSES},
    heading=lambda quantity, style: style.show(quantity.label),
)
_IN_WORDS = ScheduleWording(names.SHORT_KINDS, names.SIDES, names.STATUSES, names.full_title)
_ENTITIES = ("air_valve", "drain")


def schedule_csv(result: Result, style: Style) -> str:
    valves = along_the_line(result)
    schedule = Schedule(result, valves, style, _IN_KEYS if style.lang == "en" else _IN_WORDS)
    required, provided = schedule.governing_flows()
    by_heading = {
        style.say("id"): schedule.ids(),
        style.say("kind"): schedule.kinds(),
        style.say("chainage"): numbers("", (valve.chainage for valve in valves), style.unit(UNITS["m"])),
        style.say("elevation"): schedule.levels(),
        style.say("side"): schedule.sides(),
        style.say("status"): schedule.statuses(),
        style.say("rules"): schedule.rules(separator=" "),
        style.say("dn"): Column("", [valve.dn for valve in valves]),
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
    columns += [*_values_as_stated(schedule), _findings(schedule)]
    if style.units == "us":
        columns += _as_ordered_in_the_us(schedule, {column.label for column in columns})
    return columns_csv(columns, style)


def _values_as_stated(schedule: Schedule) -> list[Column]:
    """Programs read these, so in either system of units a DN stays a DN, a Kv a Kv, and the class the metric one."""
    columns = []
    for entity in _ENTITIES:
        for quantity in schedule.result.ruleset.reported(entity):
            if quantity.name == trade.US_CLASS:
                continue
            unit = names.unit_of(quantity.symbol.type, schedule.style)
            unit = quantity.symbol.type.unit if unit == UNITS["Cv"] else unit
            columns.append(numbers(schedule.heading_of(quantity), schedule.cells_of(quantity, entity), unit))
        columns += schedule.texts(entity)
    return [column for column in columns if not column.is_blank]


def _as_ordered_in_the_us(schedule: Schedule, labels_taken: set[str]) -> list[Column]:
    """The size in inches, and the values that US units give in another form."""
    sizes = replace(schedule.dns(), heading=schedule.style.say("Nominal size").lower().replace(" ", "_"))
    values = [column for entity in _ENTITIES for column in schedule.values(entity)]
    return [sizes, *(column for column in values if not column.is_blank and column.label not in labels_taken)]


def _findings(schedule: Schedule) -> Column:
    """The rules that found something about each valve."""
    rules: dict[str | None, list[str]] = {}
    for finding in schedule.result.findings:
        rules.setdefault(finding.valve, []).append(finding.rule)
    return Column(schedule.style.say("findings"), [" ".join(rules.get(valve.id, ())) for valve in schedule.valves])


def profile_csv(result: Result, style: Style) -> str:
    return saved_csv(saved_profile(result), result.profile, style)


def saved_csv(profile: Sequence[SavedColumn], source: Profile, style: Style, with_notes: bool = False) -> str:
    """Its headers and components are the input's own names in either language, so that it always reads back.

    `source` is the profile that the rows were made from.
    """
    columns = []
    for saved in profile:
        if saved.unit is None:
            columns.append(Column(saved.name, saved.cells))
        else:
            values = (None if cell is None else float(cell) for cell in saved.cells)
            columns.append(numbers(saved.name, values, style.unit(saved.unit)))
    chainages = next(cast(list[float], each.cells) for each in profile if each.name == "chainage")
    if any(carried := carried_cells(source, chainages, style, with_notes)):
        columns.append(Column(CARRIED_COLUMN, carried))
    return columns_csv(columns, style, digits=15)
