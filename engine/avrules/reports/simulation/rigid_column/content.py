"""The summary and the tables of draining or filling, as words and figures that the terminal and the page both show."""

from dataclasses import replace

from avrules.core import UNITS, Unit
from avrules.i18n import Measure, Message, Style
from avrules.reports.content.table import Column, Table
from avrules.reports.content.trade import coefficient_column
from avrules.reports.simulation.common.content import (
    figures,
    ids,
    limit_text,
    peak_text,
    placed,
    quantity_columns,
    quantity_row,
    shown_rows,
    stations,
    time_unit_for,
    without_blanks,
)
from avrules.simulation import Run

_M3, _KPA, _BAR = UNITS["m3"], UNITS["kPa"], UNITS["bar"]


def time_unit(run: Run) -> Unit:
    return time_unit_for(float(run.series.time[-1]))


def _time_taken(run: Run) -> Message | Measure:
    time = Measure(round(run.duration, 1), time_unit(run), digits=4)
    if not run.is_finished:
        return Message("more than {time}", time=time)
    return Message("none: the line does not fill") if run.is_filled is False else time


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
        (Message("Lowest pressure"), peak_text(run.lowest), limit_text(run.lowest, run.worst_vacuum, -1, _KPA)),
        (
            Message("Highest pressure"),
            peak_text(run.highest, _BAR),
            limit_text(run.highest, run.worst_pressure, 1, _BAR),
        ),
    ]
    if run.highest_surge:
        against_class = limit_text(run.highest_surge, run.worst_surge, 1, _BAR)
        rows.append((Message("With the closing surge"), peak_text(run.highest_surge, _BAR), against_class))
    if run.highest_air and not run.plan.drains:
        rows.append((Message("Highest air pressure"), peak_text(run.highest_air)))
    for each in run.result.ruleset.reported("simulation"):
        if each.name in run.values:
            rows.append(quantity_row(each, run.values[each.name]))
        elif each.name == "safe_fill_flow" and not run.plan.drains:
            rows.append((each.title or each.name, Message("none was found")))
    if not run.plan.drains:
        slamming = [each.valve.id for each in run.valves if each.needs_non_slam]
        rows.append((Message("Should be non-slam"), slamming or Message("none of the valves")))
    if run.plan.stuck_shut:
        alone = [each.valve.id for each in run.valves if each.has_stand_in is False]
        rows.append((Message("With no stand-in"), alone or Message("none of the valves")))
    return shown_rows(rows, style)


def _air_valves(run: Run, style: Style) -> Table:
    valves, air = run.valves, UNITS["m3/h"]
    columns = [
        *placed([each.valve for each in valves], style),
        figures(style.say("Peak flow"), (each.peak_flow for each in valves), air, style),
        figures(style.say("Code's flow"), (each.code_flow for each in valves), air, style),
        figures(style.say("At time"), (each.peak_time for each in valves), time_unit(run), style, 3),
        figures(
            style.say("Vacuum") if run.plan.drains else style.say("Air pressure"),
            (each.peak_pressure for each in valves),
            _KPA,
            style,
            3,
        ),
        figures(style.say("Allowed"), (each.code_pressure for each in valves), _KPA, style, 3),
    ]
    title = style.say("Air admitted") if run.plan.drains else style.say("Air vented")
    return Table(title, columns, [style.say("Air flows are at the pressure in the pipe.")])


def _closing(run: Run, style: Style) -> Table:
    valves, time = run.valves, time_unit(run)
    columns = [
        ids([each.valve for each in valves], style),
        figures(style.say("Closes at"), (each.closes_at for each in valves), time, style),
        figures(style.say("Velocity"), (each.closing_velocity for each in valves), UNITS["m/s"], style, 3),
        figures(style.say("Throttles at"), (each.throttles_at for each in valves), time, style),
        figures(style.say("Blows shut at"), (each.blows_shut_at for each in valves), time, style),
    ]
    return Table(style.say("Closing"), [*columns, *_quantities(run, style)])


def _quantities(run: Run, style: Style) -> list[Column]:
    return quantity_columns(run.result.ruleset.reported("simulated_valve"), [each.values for each in run.valves], style)


def _stuck(run: Run, style: Style) -> Table:
    valves, answers = run.valves, {True: style.say("yes"), False: style.say("no"), None: ""}
    pressure = style.say("Lowest pressure") if run.plan.drains else style.say("Highest air pressure")
    left = style.say("More water left") if run.plan.drains else style.say("More air left")
    columns = [
        ids([each.valve for each in valves], style),
        figures(pressure, (each.stuck_pressure for each in valves), _KPA, style, 3),
        figures(left, (each.stuck_left for each in valves), _M3, style, 3),
        figures(style.say("Section's time"), (each.stuck_duration for each in valves), time_unit(run), style, 3),
        Column(style.say("Has a stand-in"), [answers[each.has_stand_in] for each in valves]),
    ]
    return Table(style.say("With one valve stuck shut"), columns)


def _coefficients(run: Run, style: Style) -> Column:
    column = coefficient_column([each.kv for each in run.drains], style)
    return replace(column, cells=column.texts(style))


def _drains(run: Run, style: Style) -> Table:
    drains = run.drains
    columns = [
        *placed([each.valve for each in drains], style),
        _coefficients(run, style),
        figures(style.say("Peak flow"), (each.peak_flow for each in drains), UNITS["l/s"], style),
        figures(style.say("Code's flow"), (each.code_flow for each in drains), UNITS["l/s"], style),
    ]
    if run.plan.one_at_a_time:
        columns.append(figures(style.say("Opens at"), (each.opens_at for each in drains), time_unit(run), style))
    return Table(style.say("Drains"), columns)


def _sections(run: Run, style: Style) -> Table:
    sections = run.sections if len(run.sections) > 1 else []
    columns = [
        stations(style.say("From"), (each.start for each in sections), style),
        stations(style.say("To"), (each.end for each in sections), style),
        figures(
            style.say("Time"),
            (None if each.is_filled is False else each.duration for each in sections),
            time_unit(run),
            style,
        ),
        figures(style.say("Volume"), (each.volume for each in sections), _M3, style),
        figures(style.say("Water at the end"), (round(each.water_left, 2) for each in sections), _M3, style),
    ]
    return Table(style.say("Sections"), columns)


def _remnants(run: Run, style: Style) -> Table:
    remnants = run.remnants
    columns = [
        stations(style.say("From"), (each.start_chainage for each in remnants), style),
        stations(style.say("To"), (each.end_chainage for each in remnants), style),
        figures(style.say("Volume"), (each.volume for each in remnants), _M3, style),
        figures(style.say("Height"), (each.height for each in remnants), UNITS["m"], style, 3),
    ]
    return Table(style.say("Water left") if run.plan.drains else style.say("Air left"), columns)


def tables_of(run: Run, style: Style) -> list[Table]:
    """Only the tables and columns that have something in them."""
    own = Table(style.say("Air valves"), [ids([each.valve for each in run.valves], style), *_quantities(run, style)])
    found = [
        _sections(run, style),
        _air_valves(run, style),
        own if run.plan.drains else _closing(run, style),
        _drains(run, style),
        _remnants(run, style),
        _stuck(run, style),
    ]
    return without_blanks(found)
