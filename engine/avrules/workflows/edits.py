"""Changes by hand to what stands on a line. They are made to the rows of its profile, as in a spreadsheet."""

import bisect
import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from avrules.core import UNITS, Floats, InputError
from avrules.design import ISOLATION, Result, SavedColumn
from avrules.i18n import Message
from avrules.profile import EQUIPMENT, SAME_PLACE, VALVE_KINDS, Profile
from avrules.ruleset import Ruleset

Cell = float | str | None
SNAP = 0.006  # m: a chainage that was typed to the centimetre means the point this near
_OWN_CELLS = ("state", "dn", "count")


@dataclass(frozen=True)
class Item:
    """A valve, a piece of equipment, or the mark that forbids a valve."""

    component: str
    chainage: float
    elevation: float | None = None  # tells the two ends of a riser apart
    side: str | None = None  # of the equipment at its point
    cells: Mapping[str, Cell] = field(default_factory=dict)  # its state, dn, count and parameters, in SI
    rank: int | None = None  # among the rows with this component at this chainage; None if it is not listed


@dataclass(frozen=True)
class Edit:
    """With only `old` it removes a listed item, with only `new` it lists one, and with both it changes one."""

    old: Item | None = None
    new: Item | None = None


def own_cells(component: str, ruleset: Ruleset) -> list[str]:
    """The columns whose cells belong to the item on a row, and go where it goes."""
    scopes = ("valve", "row") if component in EQUIPMENT else ("valve",) if component in VALVE_KINDS else ()
    parameters = ruleset.parameters.items()
    return [
        *_OWN_CELLS,
        *(name for name, each in parameters if each.applies_to in scopes and each.type.kind == "number"),
    ]


def items_of(result: Result) -> dict[str, Item]:
    """Each valve by its id, and then all else that the profile lists as `row-N`, in the order of the rows."""
    profile = result.profile
    rows_at: dict[tuple[str, float], list[int]] = {}
    for row, component in sorted(profile.components.items()):
        rows_at.setdefault((component, round(float(profile.chainage[row]), 4)), []).append(row)

    def listed(row: int, rank: int) -> Item:
        component = profile.components[row]
        names = [name for name in own_cells(component, result.ruleset) if name in profile.numbers]
        cells: dict[str, Cell] = {name: _cell(float(profile.numbers[name][row])) for name in names}
        cells["state"] = profile.states.get(row)
        return Item(component, float(profile.chainage[row]), float(profile.elevation[row]), None, cells, rank)

    items: dict[str, Item] = {}
    seen: Counter[tuple[str, float]] = Counter()
    for valve in result.all_valves:
        items[valve.id] = Item(valve.kind, valve.chainage, valve.elevation, valve.side)
        if valve.status == "given":
            place = min((key for key in _near(valve.kind, valve.chainage) if key in rows_at), key=seen.__getitem__)
            items[valve.id] = replace(listed(rows_at[place][seen[place]], seen[place]), side=valve.side)
            seen[place] += 1
    scheduled = (*VALVE_KINDS, ISOLATION) if result.line_valves else VALVE_KINDS
    ranks = {row: rank for rows in rows_at.values() for rank, row in enumerate(rows)}
    others = [row for row in sorted(ranks) if profile.components[row] not in scheduled]
    return items | {f"row-{row}": listed(row, ranks[row]) for row in others}


def _near(component: str, chainage: float) -> list[tuple[str, float]]:
    """A valve's chainage is rounded, and so may fall on the other side of a rounding from its row's."""
    return [(component, round(chainage + shift, 4)) for shift in (0, -SAME_PLACE, SAME_PLACE)]


def _cell(value: float) -> Cell:
    return None if math.isnan(value) else value


def _cells(values: Floats) -> list[Cell]:
    return list(map(_cell, values.tolist()))


class _Rows:
    """A profile as columns that rows can be put into and taken from."""

    def __init__(self, profile: Profile, ruleset: Ruleset):
        rows = range(len(profile.chainage))
        self.ruleset = ruleset
        self.chainage: list[float] = profile.chainage.tolist()
        self.elevation: list[float] = profile.elevation.tolist()
        self.is_added = [False] * len(rows)
        self.columns: dict[str, list[Cell]] = {
            "id": [*(profile.ids or [""] * len(rows))],
            "component": [profile.components.get(row) for row in rows],
            "state": [profile.states.get(row) for row in rows],
            **{name: _cells(values) for name, values in profile.numbers.items()},
            **{name: [typed.get(row) for row in rows] for name, typed in profile.words.items()},
        }
        if profile.ground is not None:
            self.columns["ground"] = _cells(profile.ground)

    def at(self, chainage: float, reach: float) -> range:
        first = bisect.bisect_left(self.chainage, chainage - reach)
        return range(first, bisect.bisect_right(self.chainage, chainage + reach))

    def row_of(self, item: Item) -> int:
        rows = [row for row in self.at(item.chainage, 1e-5) if self.columns["component"][row] == item.component]
        if item.rank is None or item.rank >= len(rows):
            raise InputError(
                Message("an edit refers to something that the profile no longer lists"), Message("Discard the edits.")
            )
        return rows[item.rank]

    def write(self, row: int, cells: Mapping[str, Cell]) -> None:
        for name, cell in cells.items():
            self.columns.setdefault(name, [None] * len(self.chainage))[row] = cell

    def remove(self, item: Item) -> None:
        row = self.row_of(item)
        if self.is_added[row]:
            del self.chainage[row], self.elevation[row], self.is_added[row]
            for column in self.columns.values():
                del column[row]
        else:
            self.write(row, dict.fromkeys(["component", *item.cells]))

    def add(self, item: Item) -> None:
        given = {name: cell for name, cell in item.cells.items() if cell is not None}
        self.write(self._free_row(item), {"component": item.component, **given})

    def _free_row(self, item: Item) -> int:
        """The bare row at the item's point, or a new one: on its side of what is there, or between two points."""
        near = self.at(item.chainage, SNAP)
        if not near:
            if not 0 < near.start < len(self.chainage):
                raise InputError(
                    Message("this chainage is not on the profile"), Message("Give one between the ends of the line.")
                )
            return self._insert(near.start, item.chainage, near.start - 1, near.start)

        def distance(row: int) -> tuple[float, float]:
            rise = 0 if item.elevation is None else self.elevation[row] - item.elevation
            return round(abs(self.chainage[row] - item.chainage), 6), round(abs(rise), 6)

        nearest = min(reversed(near), key=distance)
        place = self.chainage[nearest], self.elevation[nearest]
        here = [row for row in near if (self.chainage[row], self.elevation[row]) == place]
        is_bare = not any(self.columns["component"][row] for row in here)
        if is_bare:
            return here[-1]
        return self._insert(here[0] if item.side == "upstream" else here[-1] + 1, place[0], nearest, nearest)

    def _insert(self, row: int, chainage: float, before: int, after: int) -> int:
        """A row on the straight line between two others."""

        def between(levels: list[Cell] | list[float]) -> float:
            ends = np.array([levels[before], levels[after]], float)
            return float(np.interp(chainage, [self.chainage[before], self.chainage[after]], ends))

        level = between(self.elevation)
        ground = {"ground": _cell(between(self.columns["ground"]))} if "ground" in self.columns else {}
        self.chainage.insert(row, chainage)
        self.elevation.insert(row, level)
        self.is_added.insert(row, True)
        for name, column in self.columns.items():
            column.insert(row, ground.get(name))
        return row

    def apply(self, edit: Edit) -> None:
        old, new = edit.old, edit.new
        if old and new and (old.chainage, old.side) == (new.chainage, new.side):
            self.write(self.row_of(old), {**dict.fromkeys(old.cells), **new.cells, "component": new.component})
            return
        if old:
            self.remove(old)
        if new:
            self.add(new)

    def saved(self) -> list[SavedColumn]:
        metres = UNITS["m"]
        units = {name: each.type.unit for name, each in self.ruleset.parameters.items() if each.type.kind == "number"}
        units = {name: unit for name, unit in units.items() if unit.name != "1"} | {"ground": metres}
        filled = [name for name, cells in self.columns.items() if any(cell not in (None, "") for cell in cells)]
        columns = [SavedColumn(name, units.get(name), self.columns[name]) for name in filled]
        place = [SavedColumn("chainage", metres, [*self.chainage]), SavedColumn("elevation", metres, [*self.elevation])]
        return sorted([*place, *columns], key=lambda column: column.name != "id")


def edited_rows(profile: Profile, ruleset: Ruleset, edits: Iterable[Edit]) -> list[SavedColumn]:
    """The profile after the edits. Valves that the rules propose get no rows, so they go on following the rules."""
    rows = _Rows(profile, ruleset)
    for edit in edits:
        rows.apply(edit)
    return rows.saved()
