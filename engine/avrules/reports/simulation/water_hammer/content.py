"""The summary and the tables of water hammer, as words and figures that the terminal and the page both show."""

from collections.abc import Iterable

import numpy as np

from avrules.core import UNITS
from avrules.i18n import Measure, Message, Station, Style
from avrules.reports.content.table import Column, Table
from avrules.reports.drawing.symbols import SYMBOLS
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
    without_blanks,
)
from avrules.simulation import GridReport, Probe, SurgeRun

_M, _M3, _S, _KPA, _BAR, _PERCENT = (UNITS[name] for name in ("m", "m3", "s", "kPa", "bar", "%"))
_TIME_DECIMALS = 3


def _time_run(run: SurgeRun) -> Message | Measure:
    time = Measure(run.duration, _S, digits=3)
    return time if run.is_finished else Message("{time}, and the envelope was still growing", time=time)


def _separation(run: SurgeRun) -> Message:
    extent, envelope = run.extents.get("separation"), run.envelope
    if extent is None:
        return Message("does not occur")
    largest = int(np.argmax(envelope.max_cavity))
    cavity = Measure(float(envelope.max_cavity[largest]), _M3, digits=3)
    if extent.start == extent.end:
        return Message("at {station}, with a cavity of {cavity}", station=Station(extent.start), cavity=cavity)
    ends = {"start": Station(extent.start), "end": Station(extent.end)}
    is_unbroken = np.diff(np.flatnonzero(envelope.max_cavity)).max(initial=1) == 1
    return Message(
        "{where}; the largest cavity is {cavity} at {station}",
        where=Message("all the way from {start} to {end}", **ends)
        if is_unbroken
        else Message("at places from {start} to {end}", **ends),
        cavity=cavity,
        station=Station(float(envelope.chainage[largest])),
    )


def _grid_rows(grid: GridReport) -> list[tuple[object, ...]]:
    size = Message(
        "{reaches} reaches, in steps of {step}; wave speeds adjusted by up to {share}",
        reaches=grid.reaches,
        step=Measure(grid.time_step, _S, digits=3),
        share=Measure(round(grid.wave_speed_change, 4), _PERCENT, digits=2),
    )
    if grid.refinement is None:
        return [(Message("Grid"), size)]
    moves = Message(
        "the highest head moves by {highest}, the highest held by {held}, and the lowest by {lowest}",
        highest=Measure(round(grid.refinement.max_head, 2), _M, digits=2),
        held=Measure(round(grid.refinement.held_head, 2), _M, digits=2),
        lowest=Measure(round(grid.refinement.min_head, 2), _M, digits=2),
    )
    return [(Message("Grid"), size), (Message("On a grid twice as fine"), moves)]


def surge_summary(run: SurgeRun, style: Style) -> list[tuple[str, str]]:
    low_unit = _KPA if run.lowest.pressure < 0 else _BAR
    lowest = peak_text(run.lowest, low_unit, _TIME_DECIMALS)
    highest, held = (peak_text(each, _BAR, _TIME_DECIMALS) for each in (run.highest, run.highest_held))
    reported = run.result.ruleset.reported("surge")
    rows: list[tuple[object, ...]] = [
        (Message("Steady flow"), Measure(run.steady_flow, UNITS["l/s"], digits=4)),
        (Message("Time simulated"), _time_run(run)),
        (Message("Lowest pressure"), lowest, limit_text(run.lowest, run.worst_vacuum, -1, low_unit)),
        (Message("Highest pressure"), highest, limit_text(run.highest, run.worst_pressure, 1, _BAR)),
        (Message("Highest held pressure"), held),
        (Message("Column separation"), _separation(run)),
        *(quantity_row(each, run.values[each.name]) for each in reported if each.name in run.values),
        *_grid_rows(run.grid),
    ]
    return shown_rows(rows, style)


def _levels(heading: str, values: Iterable[float | None], style: Style) -> Column:
    cells = ["" if each is None else style.level(each) for each in values]
    return Column(heading, cells, "fixed", style.unit(_M).name)


def _first_time(probe: Probe, head: float) -> float:
    """When the probe first comes within 5 mm of a head. On a plateau, the exact extreme falls anywhere."""
    return float(probe.time[np.argmax(np.abs(probe.head - head) < 0.005)])


def _probes(run: SurgeRun, style: Style) -> Table:
    probes = run.probes
    columns = [
        stations(style.say("Station"), (each.chainage for each in probes), style),
        _levels(style.say("Level"), (each.elevation for each in probes), style),
        _levels(style.say("Steady head"), (each.head[0] for each in probes), style),
        _levels(style.say("Lowest head"), (each.head.min() for each in probes), style),
        figures(style.say("At time"), (_first_time(each, each.head.min()) for each in probes), _S, style, 3),
        _levels(style.say("Highest head"), (each.head.max() for each in probes), style),
        figures(style.say("At time"), (_first_time(each, each.head.max()) for each in probes), _S, style, 3),
    ]
    return Table(style.say("Probes"), columns, [style.say("Heads are levels, on the datum of the profile.")])


def _air_valves(run: SurgeRun, style: Style) -> Table:
    valves = run.valves
    columns = [
        *placed([each.valve for each in valves], style),
        figures(style.say("Lowest pressure"), (each.lowest_pressure for each in valves), _KPA, style, 3),
        figures(style.say("Highest pressure"), (each.highest_pressure for each in valves), _BAR, style, 3),
        *quantity_columns(run.result.ruleset.reported("surged_valve"), [each.values for each in valves], style),
    ]
    none_opens = not any(each.max_air for each in valves)
    return Table(style.say("Air valves"), columns, [style.say("No air valve opens.")] if none_opens else [])


def _air_admitted(run: SurgeRun, style: Style) -> Table:
    valves = [each for each in run.valves if each.max_air]
    columns = [
        ids([each.valve for each in valves], style),
        figures(style.say("Opens at"), (each.opens_at for each in valves), _S, style, 3),
        figures(style.say("Peak flow"), (each.peak_inflow for each in valves), UNITS["m3/h"], style, 3),
        figures(style.say("Free air"), (each.air_admitted for each in valves), _M3, style, 3, decimals=6),
        figures(style.say("Largest pocket"), (each.max_air for each in valves), _M3, style, 3, decimals=6),
        figures(style.say("Air left"), (each.air_left for each in valves), _M3, style, 3, decimals=6),
    ]
    notes = [style.say("The peak flow is of free air. A pocket is at the pressure in the pipe.")]
    if len(valves) < len(run.valves):
        notes.append(style.say("The other air valves stay shut."))
    return Table(style.say("Air admitted"), columns, notes)


def _closing(run: SurgeRun, style: Style) -> Table:
    valves = [each for each in run.valves if each.max_air]
    throttles = figures(style.say("Throttles at"), (each.throttles_at for each in valves), _S, style, 3)
    columns = [
        ids([each.valve for each in valves], style),
        throttles,
        figures(style.say("First closes at"), (each.closes_at for each in valves), _S, style, 3),
        figures(style.say("Hardest slam at"), (each.slam_at for each in valves), _S, style, 3),
        figures(style.say("Velocity"), (each.slam_velocity for each in valves), UNITS["m/s"], style, 3),
        figures(style.say("Pressure rise"), (each.slam_rise for each in valves), _BAR, style, 3),
    ]
    notes = []
    if still_open := [each.valve.id for each in valves if each.closes_at is None]:
        notes.append(style.say("The air is never gone from {ids}.", ids=still_open))
    if idle := [each.valve.id for each in valves if each.has_non_slam_stage and each.throttles_at is None]:
        notes.append(style.say("The non-slam stage never closes in {ids}.", ids=idle))
    return Table(style.say("Closing"), columns, notes)


def _devices(run: SurgeRun, style: Style) -> Table:
    devices = run.devices
    columns = [
        stations(style.say("Station"), (each.chainage for each in devices), style),
        Column(style.say("Kind"), [style.show(SYMBOLS[each.kind].name) for each in devices]),
        figures(style.say("Least gas"), (each.min_gas_volume for each in devices), _M3, style),
        figures(style.say("Most gas"), (each.max_gas_volume for each in devices), _M3, style),
        _levels(style.say("Lowest level"), (each.min_level for each in devices), style),
        _levels(style.say("Highest level"), (each.max_level for each in devices), style),
        figures(style.say("Water passed"), (each.volume_passed for each in devices), _M3, style, 3),
        figures(style.say("Peak flow"), (each.peak_flow for each in devices), UNITS["l/s"], style),
        figures(style.say("Empties at"), (each.empties_at for each in devices), _S, style, 3),
        *quantity_columns(run.result.ruleset.reported("surge_device"), [each.values for each in devices], style),
    ]
    return Table(style.say("Surge devices"), columns)


def surge_tables(run: SurgeRun, style: Style) -> list[Table]:
    return without_blanks(build(run, style) for build in (_probes, _devices, _air_valves, _air_admitted, _closing))
