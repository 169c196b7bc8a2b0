"""The summary and the tables of a run, as words and figures that the terminal and the page both show."""

from collections.abc import Iterable, Iterator, Sequence

from avrules.core import UNITS, Unit
from avrules.design import Scheduled
from avrules.i18n import Measure, Message, Station, Style
from avrules.reports.content import names
from avrules.reports.content.table import Column, Table
from avrules.simulation import Peak, Run

_M3, _KPA, _BAR = UNITS["m3"], UNITS["kPa"], UNITS["bar"]


def _unit_for(time: float) -> Unit:
    return UNITS["h" if time > 5 * 3600 else "min" if time > 300 else "s"]


def time_unit(run: Run) -> Unit:
    return _unit_for(float(run.series.time[-1]))


def _pressure(peak: Peak, unit: Unit = _KPA) -> Message:
    return Message(
        "{pressure} at {station}, after {time}",
        pressure=Measure(round(peak.pressure, -1), unit, digits=4),
        station=Station(peak.chainage),
        time=Measure(round(peak.time, 1), _unit_for(peak.time), digits=3),
    )


def _against(peak: Peak, worst: Peak | None, sign: int, unit: Unit) -> Message | str:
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


def _time_taken(run: Run) -> Message | Measure:
    time = Measure(round(run.duration, 1), time_unit(run), digits=4)
    if not run.is_finished:
        return Message("more than {time}", time=time)
    return Message("none: the line does not fill") if run.is_filled is False else time


def not_applied(run: Run) -> list[Message]:
    """The checks that could not be applied, each with the input that it lacks if there is one."""
    lacking = {name for need in run.needs for name in need.checks}
    messages = [need.message for need in run.needs]
    if others := [name for name in run.checks_not_applied if name not in lacking]:
        messages.append(Message("The ruleset has no value to check {ids} with.", ids=others))
    return messages


def summary(run: Run, style: Style) -> list[tuple[str, str]]:
    left = run.water_left if run.plan.drains else run.air_left
    share = Message(
        "{left} of {volume} ({share})",
        left=Measure(left if left > 1e-5 * run.volume else 0, _M3, digits=4),
        volume=Measure(run.volume, _M3, digits=4),
        share=Measure(round(left / run.volume, 4), UNITS["%"], digits=3),
    )
    rows: list[tuple[object, ...]] = [
        (Message("Time"), _time_taken(run)),
        (Message("Water left") if run.plan.drains else Message("Air left"), share),
        (Message("Greatest flow"), Measure(round(run.peak_flow, 7), UNITS["l/s"], digits=4)),
        (Message("Lowest pressure"), _pressure(run.lowest), _against(run.lowest, run.worst_vacuum, -1, _KPA)),
        (
            Message("Highest pressure"),
            _pressure(run.highest, _BAR),
            _against(run.highest, run.worst_pressure, 1, _BAR),
        ),
    ]
    if run.highest_surge:
        against_class = _against(run.highest_surge, run.worst_surge, 1, _BAR)
        rows.append((Message("With the closing surge"), _pressure(run.highest_surge, _BAR), against_class))
    if run.highest_air and not run.plan.drains:
        rows.append((Message("Highest air pressure"), _pressure(run.highest_air)))
    for each in run.result.ruleset.reported("simulation"):
        if each.name in run.values:
            type_ = each.symbol.type
            rows.append((each.title or each.name, Measure(run.values[each.name], type_.unit, type_.us_unit, digits=3)))
        elif each.name == "safe_fill_flow" and not run.plan.drains:
            rows.append((each.title or each.name, Message("none was found")))
    if not run.plan.drains:
        slamming = [each.valve.id for each in run.valves if each.needs_non_slam]
        rows.append((Message("Should be non-slam"), slamming or Message("none of the valves")))
    if run.plan.stuck_shut:
        alone = [each.valve.id for each in run.valves if each.has_stand_in is False]
        rows.append((Message("With no stand-in"), alone or Message("none of the valves")))
    return [(style.show(label), "".join(map(style.show, parts))) for label, *parts in rows]


def _figures(heading: str, values: Iterable[float | None], unit: Unit, style: Style, digits: int = 4) -> Column:
    unit = style.unit(unit)
    cells = [
        "" if each is None else style.number(round(unit.from_si(each), 3), digits) if each else "0" for each in values
    ]
    return Column(heading, cells, "rounded", names.unit_label(unit))


def _stations(heading: str, chainages: Iterable[float], style: Style) -> Column:
    return Column(heading, [style.station(each) for each in chainages], "station")


def _ids(valves: Sequence[Scheduled], style: Style) -> Column:
    return Column(style.say("ID"), [each.id for each in valves])


def _placed(valves: Sequence[Scheduled], style: Style) -> list[Column]:
    return [
        _ids(valves, style),
        _stations(style.say("Station"), (each.chainage for each in valves), style),
        Column("", [style.show(names.SHORT_SIDES[each.side]) if each.side else "" for each in valves]),
        Column(style.say("Size"), [names.size_of(each).rstrip("*") for each in valves]),
    ]


def _air_valves(run: Run, style: Style) -> Table:
    valves, air = run.valves, UNITS["m3/h"]
    columns = [
        *_placed([each.valve for each in valves], style),
        _figures(style.say("Peak flow"), (each.peak_flow for each in valves), air, style),
        _figures(style.say("Code's flow"), (each.code_flow for each in valves), air, style),
        _figures(style.say("At time"), (each.peak_time for each in valves), time_unit(run), style, 3),
        _figures(
            style.say("Vacuum") if run.plan.drains else style.say("Air pressure"),
            (each.peak_pressure for each in valves),
            _KPA,
            style,
            3,
        ),
        _figures(style.say("Allowed"), (each.code_pressure for each in valves), _KPA, style, 3),
    ]
    title = style.say("Air admitted") if run.plan.drains else style.say("Air vented")
    return Table(title, columns, [style.say("Air flows are at the pressure in the pipe.")])


def _closing(run: Run, style: Style) -> Table:
    valves, time = run.valves, time_unit(run)
    columns = [
        _ids([each.valve for each in valves], style),
        _figures(style.say("Closes at"), (each.closes_at for each in valves), time, style),
        _figures(style.say("Velocity"), (each.closing_velocity for each in valves), UNITS["m/s"], style, 3),
        _figures(style.say("Throttles at"), (each.throttles_at for each in valves), time, style),
        _figures(style.say("Blows shut at"), (each.blows_shut_at for each in valves), time, style),
    ]
    return Table(style.say("Closing"), [*columns, *_quantities(run, style)])


def _quantities(run: Run, style: Style) -> Iterator[Column]:
    for quantity in run.result.ruleset.reported("simulated_valve"):
        unit = names.unit_of(quantity.symbol.type, style)
        yield _figures(
            style.show(quantity.label), (each.values.get(quantity.name) for each in run.valves), unit, style, 3
        )


def _stuck(run: Run, style: Style) -> Table:
    valves, answers = run.valves, {True: style.say("yes"), False: style.say("no"), None: ""}
    pressure = style.say("Lowest pressure") if run.plan.drains else style.say("Highest air pressure")
    left = style.say("More water left") if run.plan.drains else style.say("More air left")
    columns = [
        _ids([each.valve for each in valves], style),
        _figures(pressure, (each.stuck_pressure for each in valves), _KPA, style, 3),
        _figures(left, (each.stuck_left for each in valves), _M3, style, 3),
        _figures(style.say("Section's time"), (each.stuck_duration for each in valves), time_unit(run), style, 3),
        Column(style.say("Has a stand-in"), [answers[each.has_stand_in] for each in valves]),
    ]
    return Table(style.say("With one valve stuck shut"), columns)


def _drains(run: Run, style: Style) -> Table:
    drains = run.drains
    columns = [
        *_placed([each.valve for each in drains], style),
        _figures("Kv", (each.kv for each in drains), UNITS["1"], style),
        _figures(style.say("Peak flow"), (each.peak_flow for each in drains), UNITS["l/s"], style),
        _figures(style.say("Code's flow"), (each.code_flow for each in drains), UNITS["l/s"], style),
    ]
    if run.plan.one_at_a_time:
        columns.append(_figures(style.say("Opens at"), (each.opens_at for each in drains), time_unit(run), style))
    return Table(style.say("Drains"), columns)


def _sections(run: Run, style: Style) -> Table:
    sections = run.sections if len(run.sections) > 1 else []
    columns = [
        _stations(style.say("From"), (each.start for each in sections), style),
        _stations(style.say("To"), (each.end for each in sections), style),
        _figures(
            style.say("Time"),
            (None if each.is_filled is False else each.duration for each in sections),
            time_unit(run),
            style,
        ),
        _figures(style.say("Volume"), (each.volume for each in sections), _M3, style),
        _figures(style.say("Water at the end"), (round(each.water_left, 2) for each in sections), _M3, style),
    ]
    return Table(style.say("Sections"), columns)


def _remnants(run: Run, style: Style) -> Table:
    remnants = run.remnants
    columns = [
        _stations(style.say("From"), (each.start_chainage for each in remnants), style),
        _stations(style.say("To"), (each.end_chainage for each in remnants), style),
        _figures(style.say("Volume"), (each.volume for each in remnants), _M3, style),
        _figures(style.say("Height"), (each.height for each in remnants), UNITS["m"], style, 3),
    ]
    return Table(style.say("Water left") if run.plan.drains else style.say("Air left"), columns)


def tables_of(run: Run, style: Style) -> list[Table]:
    """Only the tables and columns that have something in them."""
    own = Table(style.say("Air valves"), [_ids([each.valve for each in run.valves], style), *_quantities(run, style)])
    found = [
        _sections(run, style),
        _air_valves(run, style),
        own if run.plan.drains else _closing(run, style),
        _drains(run, style),
        _remnants(run, style),
        _stuck(run, style),
    ]
    filled = [Table(each.title, each.filled, each.notes) for each in found]
    return [each for each in filled if len(each.columns) > 1]
