"""The phrases and columns that the summaries and tables of all simulations are made of."""

from collections.abc import Iterable, Mapping, Sequence

from avrules.core import UNITS, Unit
from avrules.design import Scheduled
from avrules.i18n import Measure, Message, Station, Style
from avrules.reports.content import names
from avrules.reports.content.table import Column, Table
from avrules.ruleset import Quantity
from avrules.simulation import Peak, Run, SurgeRun


def time_unit_for(time: float) -> Unit:
    return UNITS["h" if time > 5 * 3600 else "min" if time > 300 else "s"]


def peak_text(peak: Peak, unit: Unit = UNITS["kPa"], time_decimals: int = 1) -> Message:
    return Message(
        "{pressure} at {station}, after {time}",
        pressure=Measure(round(peak.pressure, -1), unit, digits=4),
        station=Station(peak.chainage),
        time=Measure(round(peak.time, time_decimals), time_unit_for(peak.time), digits=3),
    )


def limit_text(peak: Peak, worst: Peak | None, sign: int, unit: Unit) -> Message | str:
    """The limit; and where it is not the same everywhere, the place that comes nearest to it."""
    if worst is None or worst.limit is None:
        return ""
    limit = Measure(sign * worst.limit, unit, digits=4)
    if worst.limit == peak.limit:
        return Message("; the limit is {limit}", limit=limit)
    return Message(
        "; nearest to its limit of {limit} is {pressure} at {station}",
        limit=limit,
        pressure=Measure(round(worst.pressure, -1), unit, digits=4),
        station=Station(worst.chainage),
    )


def not_applied(run: Run | SurgeRun) -> list[Message]:
    """The checks that could not be applied, each with the input that it lacks if there is one."""
    lacking = {name for need in run.needs for name in need.checks}
    messages = [need.message for need in run.needs]
    if others := [name for name in run.checks_not_applied if name not in lacking]:
        messages.append(Message("The ruleset has no value to check {ids} with.", ids=others))
    return messages


def figures(
    heading: str, values: Iterable[float | None], unit: Unit, style: Style, digits: int = 4, decimals: int = 3
) -> Column:
    unit = style.unit(unit)
    cells = [
        "" if each is None else style.number(round(unit.from_si(each), decimals), digits) if each else "0"
        for each in values
    ]
    return Column(heading, cells, "rounded", names.unit_label(unit))


def stations(heading: str, chainages: Iterable[float], style: Style) -> Column:
    return Column(heading, [style.station(each) for each in chainages], "station")


def ids(valves: Sequence[Scheduled], style: Style) -> Column:
    return Column(style.say("ID"), [each.id for each in valves])


def placed(valves: Sequence[Scheduled], style: Style) -> list[Column]:
    return [
        ids(valves, style),
        stations(style.say("Station"), (each.chainage for each in valves), style),
        Column("", [style.show(names.SHORT_SIDES[each.side]) if each.side else "" for each in valves]),
        Column(style.say("Size"), [names.size_of(each, style).rstrip("*") for each in valves]),
    ]


def quantity_columns(quantities: Iterable[Quantity], rows: Sequence[Mapping[str, float]], style: Style) -> list[Column]:
    """A column for each of a ruleset's quantities, from the values of each row."""
    columns = []
    for quantity in quantities:
        values = [row.get(quantity.name) for row in rows]
        unit = names.unit_of(quantity.symbol.type, style)
        columns.append(figures(names.short_title(quantity, style), values, unit, style, 3))
    return columns


def quantity_row(quantity: Quantity, value: float) -> tuple[object, Measure]:
    """A ruleset's quantity, as a row of the summary."""
    type_ = quantity.symbol.type
    return quantity.title or quantity.name, Measure(value, type_.unit, type_.us_unit, digits=3)


def shown_rows(rows: Iterable[tuple[object, ...]], style: Style) -> list[tuple[str, str]]:
    """The rows of a summary as texts. Each is a label, then the parts of its value."""
    return [(style.show(label), "".join(map(style.show, parts))) for label, *parts in rows]


def without_blanks(tables: Iterable[Table]) -> list[Table]:
    """Only the tables and columns that have something in them."""
    filled = [Table(each.title, each.filled, each.notes) for each in tables]
    return [each for each in filled if len(each.columns) > 1]
