"""The profile with its valves as rows, which reads back as the same design."""

import math
from dataclasses import dataclass, field

import numpy as np

from avrules.core import UNITS, Floats, Unit
from avrules.design.placement.listed import rows_of
from avrules.design.result.result import Result
from avrules.design.result.schedule import Scheduled
from avrules.profile import VALVE_KINDS

Cell = float | str | None


@dataclass(frozen=True)
class SavedColumn:
    name: str
    unit: Unit | None  # None for text and plain numbers
    cells: list[Cell]  # SI


@dataclass
class _Rows:
    """The rows of the saved profile: the profile's own, and after them one for each valve that needs a new row."""

    ranks: list[float]  # sorting by these puts each new row in its place among the others
    row_of_valve: dict[int, int] = field(default_factory=dict)  # by position in the schedule
    copied_from: dict[int, int] = field(default_factory=dict)  # a new row takes a valve's cells from this one

    def padded(self, cells: list[Cell]) -> list[Cell]:
        return cells + [None] * (len(self.ranks) - len(cells))

    def with_copies(self, cells: list[Cell]) -> list[Cell]:
        cells = self.padded(cells)
        for new_row, source in self.copied_from.items():
            cells[new_row] = cells[source]
        return cells


def _rows(result: Result) -> _Rows:
    """A proposed valve takes the bare row at its point, or gets a new row on its side of the equipment there.

    A missing valve gets no row: the file lists what exists.
    """
    line, sites = result.shape.line, result.model.placement.valves.sites
    first_row = np.searchsorted(line.point_of_row, np.arange(line.last + 1))
    rows = _Rows(list(range(len(result.shape.profile.chainage))))
    taken = set()
    for at, (valve, row) in enumerate(zip(result.valves, rows_of(result.shape, sites).tolist(), strict=True)):
        if valve.status == "missing":
            continue
        if row >= 0 and row not in taken and (sites.row[at] >= 0 or valve.side != "upstream"):
            taken.add(row)
            rows.row_of_valve[at] = row
            continue
        rows.row_of_valve[at] = new_row = len(rows.ranks)
        if row >= 0:
            rows.copied_from[new_row] = row
        if sites.point[at] < 0:
            rows.ranks.append(line.last_row[sites.step[at]] + 0.5)
        elif valve.side == "upstream":
            rows.ranks.append(first_row[sites.point[at]] - 0.25)
        else:
            rows.ranks.append(line.last_row[sites.point[at]] + 0.25)
    return rows


def _cells(values: Floats) -> list[Cell]:
    return [None if math.isnan(value) else value for value in values.tolist()]


def _valve_cells(result: Result, rows: _Rows) -> dict[str, list[Cell]]:
    """The columns that say where each row is and what stands there."""
    profile, placed = result.shape.profile, result.model.placement.valves
    size = len(profile.chainage)
    blank = np.full(size, np.nan)
    cells = {
        "id": rows.padded(list(profile.ids or [""] * size)),
        "chainage": rows.padded(_cells(profile.chainage)),
        "elevation": rows.padded(_cells(profile.elevation)),
        "component": rows.padded([profile.components.get(row) for row in range(size)]),
        "state": rows.with_copies([profile.states.get(row) for row in range(size)]),
        "dn": rows.padded(_cells(profile.numbers.get("dn", blank))),
        "count": rows.padded(_cells(profile.numbers.get("count", blank))),
    }
    # A valve of the profile that is not in this design's set is taken off its row.
    for row in np.setdiff1d(result.shape.rows_with(*VALVE_KINDS), placed.sites.row).tolist():
        for name in ("component", "state", "dn", "count"):
            cells[name][row] = None

    stated_dn, stated_count = _cells(placed.dn), _cells(placed.count)
    between_points = result.shape.line.at_chainage(np.array([valve.chainage for valve in result.valves]))
    for at, row in rows.row_of_valve.items():
        valve = result.valves[at]
        cells["id"][row] = cells["id"][row] or valve.id
        cells["component"][row] = valve.kind
        if valve.is_closed:
            cells["state"][row] = "closed"
        if result.as_built:
            cells["dn"][row], cells["count"][row] = stated_dn[at], stated_count[at]
        elif valve.dn is not None:
            cells["dn"][row], cells["count"][row] = valve.dn, valve.count
        if row >= size:
            is_on_slope = placed.sites.point[at] < 0 and between_points.point[at] < 0
            sites = between_points if is_on_slope else placed.sites
            cells["chainage"][row], cells["elevation"][row] = float(sites.chainage[at]), float(sites.elevation[at])
    for valve, row in _line_valve_rows(result):
        cells["id"][row] = cells["id"][row] or valve.id
    return cells


def _line_valve_rows(result: Result) -> list[tuple[Scheduled, int]]:
    line_valves = result.model.line_valves
    return list(zip(result.line_valves, line_valves.rows.tolist(), strict=True)) if line_valves else []


def saved_profile(result: Result) -> list[SavedColumn]:
    profile, rows, metres = result.shape.profile, _rows(result), UNITS["m"]
    columns = [
        SavedColumn(name, metres if name in ("chainage", "elevation") else None, cells)
        for name, cells in _valve_cells(result, rows).items()
    ]
    for name, values in profile.numbers.items():
        if parameter := result.ruleset.parameters.get(name):
            unit = None if parameter.type.unit.name == "1" else parameter.type.unit
            cells = rows.with_copies(_cells(values)) if parameter.applies_to == "valve" else rows.padded(_cells(values))
            columns.append(SavedColumn(name, unit, cells))
    for name, typed in profile.words.items():
        columns.append(SavedColumn(name, None, [typed.get(row) for row in range(len(rows.ranks))]))
    if profile.ground is not None:
        columns.append(SavedColumn("ground", metres, rows.padded(_cells(profile.ground))))
    missing = {row for valve, row in _line_valve_rows(result) if valve.status == "missing"}
    order = [row for row in np.argsort(rows.ranks, kind="stable").tolist() if row not in missing]
    return [SavedColumn(each.name, each.unit, [each.cells[row] for row in order]) for each in columns]
