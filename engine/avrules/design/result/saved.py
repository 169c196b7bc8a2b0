"""The profile with its valves as rows, which reads back as the same design."""

import math
from dataclasses import dataclass

import numpy as np

from avrules.core import UNITS, Unit
from avrules.design.placement.entities import rows_of
from avrules.design.result.result import Result
from avrules.design.result.schedule import Scheduled

Cell = float | str | None


@dataclass(frozen=True)
class SavedColumn:
    name: str
    unit: Unit | None  # None for text and plain numbers
    cells: list[Cell]  # SI


def saved_profile(result: Result) -> list[SavedColumn]:
    """A proposed valve takes the bare row at its point, or gets a new row on its side of the equipment there.

    A missing valve gets no row: the file lists what exists.
    """
    profile, model = result.profile, result.model
    line, sites = model.shape.line, model.placement.sites
    size = len(profile.chainage)
    first_row = np.searchsorted(line.point_of_row, np.arange(line.last + 1))
    on_row: dict[int, Scheduled] = {}
    added: list[tuple[float, Scheduled, int]] = []  # where it goes among the rows, and the row that it copies from
    for valve, row, point, step in zip(
        result.valves, rows_of(model, sites).tolist(), sites.point.tolist(), sites.step.tolist(), strict=True
    ):
        if valve.status == "missing":
            continue
        if row >= 0 and row not in on_row and (valve.status == "given" or valve.side != "upstream"):
            on_row[row] = valve
        elif point < 0:
            added.append((line.last_row[step] + 0.5, valve, -1))
        else:
            added.append(
                (first_row[point] - 0.25 if valve.side == "upstream" else line.last_row[point] + 0.25, valve, row)
            )
    order = np.argsort(np.concatenate((np.arange(size), [each[0] for each in added])), kind="stable").tolist()
    valves = [on_row.get(row) for row in range(size)] + [valve for _, valve, _ in added]
    places = line.at_chainage(np.array([valve.chainage for _, valve, _ in added]))

    def column(name: str, unit: Unit | None, own: list[Cell], new: list[Cell] | None = None) -> SavedColumn:
        cells = [
            None if isinstance(cell, float) and math.isnan(cell) else cell
            for cell in own + (new or [None] * len(added))
        ]
        return SavedColumn(name, unit, [cells[at] for at in order])

    def of_valves(name: str, listed: list[Cell]) -> SavedColumn:
        cells = listed + [None] * len(added)
        for at, valve in enumerate(valves):
            if valve and (valve.status == "proposed" or not model.as_built) and valve.dn is not None:
                cells[at] = getattr(valve, name)
        return column(name, None, cells[:size], cells[size:])

    point_of = {id(valve): point for valve, point in zip(result.valves, sites.point.tolist(), strict=True)}
    exact = [point_of[id(valve)] for _, valve, _ in added]
    ids = list(profile.ids or [""] * size)
    blank: list[Cell] = [None] * size
    metres = UNITS["m"]
    columns = [
        column(
            "id",
            None,
            [ids[row] or (on_row[row].id if row in on_row else "") for row in range(size)],
            [valve.id for _, valve, _ in added],
        ),
        column(
            "chainage",
            metres,
            profile.chainage.tolist(),
            np.where(np.array(exact) >= 0, line.chainage[exact], places.chainage).tolist(),
        ),
        column(
            "elevation",
            metres,
            profile.elevation.tolist(),
            np.where(np.array(exact) >= 0, line.elevation[exact], places.elevation).tolist(),
        ),
        column(
            "component",
            None,
            [on_row[row].kind if row in on_row else profile.components.get(row) for row in range(size)],
            [valve.kind for _, valve, _ in added],
        ),
        column(
            "state",
            None,
            [profile.states.get(row) for row in range(size)],
            [profile.states.get(row) for *_, row in added],
        ),
        *(
            of_valves(name, profile.numbers[name].tolist() if name in profile.numbers else blank)
            for name in ("dn", "count")
        ),
    ]
    for name, values in model.inputs.profile.numbers.items():
        if name in result.ruleset.parameters:
            parameter, unit = result.ruleset.parameters[name], result.ruleset.parameters[name].type.unit
            shared = [float(values[row]) if row >= 0 and parameter.applies_to == "valve" else None for *_, row in added]
            columns.append(column(name, None if unit.name == "1" else unit, values.tolist(), list(shared)))
    columns += [column(name, None, [cells.get(row) for row in range(size)]) for name, cells in profile.words.items()]
    if profile.ground is not None:
        columns.append(column("ground", metres, profile.ground.tolist()))
    return columns
