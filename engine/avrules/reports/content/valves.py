"""The tables of valves: the schedule, their sizing and values, the options and the bill of quantities."""

from collections.abc import Collection, Sequence
from itertools import groupby

from avrules.core import UNITS
from avrules.design import Result, Scheduled, kind_name
from avrules.i18n import Message, Style
from avrules.reports.content import names
from avrules.reports.content.plain import capitalised
from avrules.reports.content.table import Column, Table, levels, numbers, words


def _ids(valves: Sequence[Scheduled], style: Style) -> Column:
    return Column(style.say("ID"), [valve.id for valve in valves], "valve")


def _stations(valves: Sequence[Scheduled], style: Style) -> Column:
    return Column(style.say("Station"), [valve.chainage for valve in valves], "station")


def _sizes(valves: Sequence[Scheduled], style: Style) -> Column:
    return Column(style.say("Size"), [names.size_of(valve) for valve in valves])


def _notes(valves: Sequence[Scheduled], style: Style) -> list[str]:
    note = style.say("* Sized for the cases that are known. One that is not could make it larger.")
    return [note] * any(valve.provisional for valve in valves)


def _governs(valves: Sequence[Scheduled], style: Style) -> Column:
    return words(style.say("Governs"), (valve.governing and Message(valve.governing) for valve in valves), style)


def schedule_table(valves: Sequence[Scheduled], style: Style, in_full: bool) -> Table:
    """`in_full` adds what a spreadsheet has room for: the size as numbers, the model and the point."""
    more = [
        Column("DN", [valve.dn for valve in valves], "exact"),
        Column(style.say("Count"), [valve.count for valve in valves], "exact"),
        words(style.say("Model"), (valve.size and valve.size.model for valve in valves), style),
        _governs(valves, style),
        words(style.say("Point"), (valve.label for valve in valves), style),
    ]
    columns = [
        _ids(valves, style),
        _stations(valves, style),
        words(style.say("Side"), (valve.side and names.SIDES[valve.side] for valve in valves), style),
        levels((valve.elevation for valve in valves), style),
        words(style.say("Kind"), (kind_name(valve.kind) for valve in valves), style),
        _sizes(valves, style),
        *(more if in_full else ()),
        words(style.say("Status"), (names.STATUSES[valve.status] for valve in valves), style),
        words(style.say("Placed by"), (list(valve.rules) for valve in valves), style, "name"),
    ]
    return Table(style.say("Schedule"), columns, _notes(valves, style))


def sizing_table(result: Result, valves: Sequence[Scheduled], style: Style) -> Table:
    """For each case, the free air that is required beside that which is provided."""
    valves = [valve for valve in valves if valve.cases]
    columns = [_ids(valves, style), _sizes(valves, style), _governs(valves, style)]
    for case in result.ruleset.sizing:
        unit, name = names.unit_of(case.flow_type, style), capitalised(style.say(case.name))
        found = [(valve.cases or {}).get(case.name) for valve in valves]
        columns += [
            numbers(style.say("{case}: required", case=name), (each and each.required for each in found), unit),
            numbers(style.say("{case}: provided", case=name), (each and each.provided for each in found), unit),
        ]
    return Table(style.say("Sizing"), columns, [style.say("Flows are of free air."), *_notes(valves, style)])


def _values(
    result: Result, entity: str, valves: Sequence[Scheduled], style: Style, only: Collection[str] = ()
) -> list[Column]:
    return [
        numbers(
            style.show(quantity.title or quantity.name),
            (valve.values.get(quantity.name) for valve in valves),
            names.unit_of(quantity.symbol.type, style),
        )
        for quantity in result.ruleset.reported(entity)
        if not only or quantity.name in only
    ]


def air_valve_table(result: Result, valves: Sequence[Scheduled], style: Style) -> Table:
    valves = [valve for valve in valves if valve.entity == "air_valve"]
    counts = [valve.orifice_count if valve.orifice and valve.orifice_count > 1 else None for valve in valves]
    columns = [
        _ids(valves, style),
        _stations(valves, style),
        *_values(result, "air_valve", valves, style),
        numbers(style.say("Orifice made"), (valve.orifice for valve in valves), style.unit(UNITS["mm"])),
        Column(style.say("Orifices, if more than one"), counts, "exact"),
    ]
    return Table(style.say("Air valves"), columns)


def drain_table(result: Result, valves: Sequence[Scheduled], style: Style) -> Table:
    valves = [valve for valve in valves if valve.entity == "drain"]
    columns = [_ids(valves, style), _stations(valves, style), _sizes(valves, style)]
    return Table(style.say("Drains"), [*columns, *_values(result, "drain", valves, style)])


def priority_table(result: Result, valves: Sequence[Scheduled], style: Style) -> Table:
    saved = _values(result, "air_valve", valves, style, ("head_saved", "cost_saved"))
    note = style.say("Missing valves, by the most that each would save (upper bounds)")
    return Table(style.say("Priorities"), [_ids(valves, style), _stations(valves, style), *saved], [note])


def _ranges(valves: Sequence[Scheduled]) -> str:
    """Such as `AV-01 – AV-04, AV-07`."""
    runs = [[valve for _, valve in run] for _, run in groupby(enumerate(valves), lambda each: each[1].row - each[0])]
    return ", ".join(f"{run[0].id} – {run[-1].id}" if len(run) > 1 else run[0].id for run in runs)


def option_table(result: Result, valves: Sequence[Scheduled], style: Style, grouped: bool = False) -> Table:
    """A row for each valve and model. If `grouped`, valves that have the same options share their rows."""
    groups: dict[object, list[Scheduled]] = {}
    for valve in valves:
        groups.setdefault((valve.options, valve.size, names.size_of(valve)) if grouped else valve.id, []).append(valve)
    rows = [(group[0], option) for group in groups.values() for option in group[0].options]
    ids = _ids([valve for valve, _ in rows], style)
    if grouped:
        cells = ["" if at else _ranges(group) for group in groups.values() for at in range(len(group[0].options))]
        ids = Column(style.say("Valves"), cells)
    sizes = [option.size for _, option in rows]
    currencies = {catalog.id: catalog.currency for catalog in result.model.offered}
    chosen = [valve.size is not None and valve.size.model == option.model for valve, option in rows]
    columns = [
        ids,
        words(style.say("Model"), (option.model for _, option in rows), style),
        Column("DN", [size.dn if size else style.say("none fits") for size in sizes], "exact"),
        words(style.say("Data"), (size and names.ORIGINS[size.origin] for size in sizes), style),
        Column(style.say("Unit price"), [size.price if size else None for size in sizes], "fixed"),
        words(style.say("Currency"), (s and s.price is not None and currencies.get(s.catalog) for s in sizes), style),
        Column(
            style.say("Recommended"),
            [names.size_of(valve) * is_chosen for (valve, _), is_chosen in zip(rows, chosen, strict=True)],
        ),
        words(style.say("Remark"), (option.reason for _, option in rows), style),
    ]
    return Table(style.say("Options"), columns, [style.say("The smallest size of each model that passes every case.")])


def bill_table(result: Result, style: Style) -> Table:
    bill = result.bill
    columns = [
        Column(style.say("Count"), [item.count for item in bill], "exact"),
        words(style.say("Kind"), (kind_name(item.kind) for item in bill), style),
        Column("DN", [item.dn or style.say("not sized") for item in bill], "exact"),
        words(style.say("Provisional"), (item.provisional and Message("true") for item in bill), style),
        numbers(style.say("Orifice"), (item.orifice for item in bill), style.unit(UNITS["mm"])),
        words(style.say("Model"), (item.model for item in bill), style),
        words(style.say("Status"), (names.STATUSES[item.status] for item in bill), style),
        Column(style.say("Unit price"), [item.unit_price for item in bill], "fixed"),
        Column(style.say("Price"), [item.price for item in bill], "fixed"),
        words(style.say("Currency"), (item.price is not None and item.currency for item in bill), style),
    ]
    return Table(style.say("Bill of quantities"), columns)
