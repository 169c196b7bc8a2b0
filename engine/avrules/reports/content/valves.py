"""The tables of valves: the schedule, their sizing and values, the options and the bill of quantities."""

from collections.abc import Sequence

from avrules.design import Result, Scheduled
from avrules.i18n import Style
from avrules.reports.content import names, trade
from avrules.reports.content.schedule import Schedule, bill_columns
from avrules.reports.content.table import Column, Table, words


def schedule_table(schedule: Schedule, in_full: bool = False) -> Table:
    """`in_full` adds what a spreadsheet has room for: the size as numbers, the model, the point, rules by id."""
    columns = [
        schedule.ids(),
        schedule.stations(),
        schedule.sides(),
        schedule.levels(),
        schedule.kinds(),
        schedule.sizes(),
    ]
    if in_full:
        columns += [schedule.dns(), schedule.counts(), schedule.models(), schedule.governing(), schedule.points()]
    columns += [schedule.statuses(), schedule.rules() if in_full else schedule.rule_titles()]
    return Table(schedule.style.say("Schedule"), columns, schedule.notes(), [v.status for v in schedule.valves])


def sizing_table(schedule: Schedule) -> Table:
    """For each case, the free air that is required beside that which is provided."""
    sized, style = schedule.of(valve for valve in schedule.valves if valve.cases), schedule.style
    columns = [sized.ids(), sized.sizes(), sized.governing(), *sized.case_flows()]
    return Table(style.say("Sizing"), columns, [style.say("Flows are of free air."), *sized.notes()])


def air_valve_table(schedule: Schedule) -> Table:
    air = schedule.only("air_valve")
    columns = [air.ids(), air.stations(), *air.values("air_valve"), air.orifices(), air.orifice_counts()]
    return Table(schedule.style.say("Air valves"), [*columns, *air.texts("air_valve")])


def drain_table(schedule: Schedule) -> Table:
    drains = schedule.only("drain")
    columns = [drains.ids(), drains.stations(), drains.sizes(), *drains.values("drain"), *drains.texts("drain")]
    return Table(schedule.style.say("Drains"), columns)


def priority_table(missing: Schedule) -> Table:
    style = missing.style
    note = style.say("Missing valves, by the most that each would save (upper bounds)")
    return Table(style.say("Priorities"), [missing.ids(), missing.stations(), *missing.savings()], [note])


def _ranges(valves: Sequence[Scheduled]) -> str:
    """Such as `AV-01 – AV-04, AV-07`."""
    runs: list[list[Scheduled]] = []
    for valve in valves:
        if runs and valve.row == runs[-1][-1].row + 1:
            runs[-1].append(valve)
        else:
            runs.append([valve])
    return ", ".join(f"{run[0].id} – {run[-1].id}" if len(run) > 1 else run[0].id for run in runs)


def option_table(schedule: Schedule, grouped: bool = False) -> Table:
    """A row for each valve and model. If `grouped`, valves that have the same options share their rows."""
    result, style = schedule.result, schedule.style
    groups: dict[object, list[Scheduled]] = {}
    for valve in schedule.valves:
        key = (valve.options, valve.size, names.size_of(valve, style)) if grouped else valve.id
        groups.setdefault(key, []).append(valve)
    rows = [(group[0], option) for group in groups.values() for option in group[0].options]
    ids = schedule.of(valve for valve, _ in rows).ids()
    if grouped:
        cells = ["" if at else _ranges(group) for group in groups.values() for at in range(len(group[0].options))]
        ids = Column(style.say("Valves"), cells)
    sizes = [option.size for _, option in rows]
    currencies = {catalog.id: catalog.currency for catalog in result.offered_catalogs}
    recommended = [
        names.size_of(valve, style) if valve.size and valve.size.model == option.model else "" for valve, option in rows
    ]
    columns = [
        ids,
        words(style.say("Model"), (option.model for _, option in rows), style),
        trade.size_column([size.dn if size else style.say("none fits") for size in sizes], style),
        words(style.say("Data"), (size and names.ORIGINS[size.origin] for size in sizes), style),
        Column(style.say("Unit price"), [size.price if size else None for size in sizes], "fixed"),
        words(style.say("Currency"), (s and s.price is not None and currencies.get(s.catalog) for s in sizes), style),
        Column(style.say("Recommended"), recommended),
        words(style.say("Remark"), (option.reason for _, option in rows), style),
    ]
    return Table(style.say("Options"), columns, [style.say("The smallest size of each model that passes every case.")])


def bill_table(result: Result, style: Style) -> Table:
    return Table(style.say("Bill of quantities"), list(bill_columns(result, style).values()))
