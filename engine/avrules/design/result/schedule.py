"""The valves as plain records, and the bill of quantities."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

import numpy as np

from avrules.catalog import Size
from avrules.core import Floats, Ints
from avrules.design.findings.finding import Ids
from avrules.design.line.frame import Frame
from avrules.design.placement.kinds import KINDS
from avrules.design.sizing.model import Model
from avrules.design.sizing.options import Option
from avrules.profile import SIDES


class CaseResult(NamedTuple):
    required: float  # free air, m3/s
    provided: float | None
    pressure: float  # Pa across the valve


@dataclass(slots=True)
class Scheduled:
    id: str
    kind: str
    chainage: float
    elevation: float
    side: str | None
    status: str
    rules: tuple[str, ...]
    label: str  # the profile's id of its point
    entity: str
    row: int  # in that entity
    values: Mapping[str, float]
    dn: float | None
    count: int
    size: Size | None = None
    orifice: float | None = None  # the small orifice that is made, m
    orifice_count: int = 1
    governing: str | None = None
    provisional: bool = False
    cases: Mapping[str, CaseResult] | None = None
    options: tuple[Option, ...] = ()


def tidy(values: Floats) -> list[float | None]:
    """To twelve significant figures, which drops the noise of arithmetic; None for NaN."""
    with np.errstate(all="ignore"):
        scale = 10.0 ** np.clip(11 - np.floor(np.log10(np.abs(values))), 0, 22)
        rounded = (np.round(values * scale) / scale + 0.0).astype(object)
    rounded[np.isnan(values)] = None
    tidied: list[float | None] = rounded.tolist()
    return tidied


def values_of(frame: Frame) -> list[dict[str, float]]:
    columns = {each.name: frame.value(each.symbol) for each in frame.world.ruleset.reported(frame.entity)}
    known = {name: tidy(column) for name, column in columns.items() if not np.isnan(column).all()}
    rows = zip(*known.values(), strict=True) if known else [()] * frame.size
    return [{name: value for name, value in zip(known, row, strict=True) if value is not None} for row in rows]


def _whole(value: float | None) -> float | None:
    return int(value) if value is not None and value.is_integer() else value


def schedule_of(
    model: Model, ids: Ids, credited: list[tuple[str, ...]], options: list[tuple[Option, ...]]
) -> list[Scheduled]:
    found: dict[int, Scheduled] = {}
    for drains, entity in ((False, "air_valve"), (True, "drain")):
        group = model.placement.group(drains)
        valves = _valves(model, entity, group, ids.by_entity[entity], credited)
        if not drains:
            _add_selection(model, valves, options)
        found |= zip(group.tolist(), valves, strict=True)
    return [found[at] for at in range(len(found))]


def _valves(model: Model, entity: str, group: Ints, ids: list[str], credited: list[tuple[str, ...]]) -> list[Scheduled]:
    frame, labels = model.frame(entity), model.shape.profile.ids
    sites, unlisted = frame.sites, "missing" if model.as_built else "proposed"
    rows = np.where(sites.row >= 0, sites.row, np.where(sites.point >= 0, model.shape.line.last_row[sites.point], -1))
    columns: dict[str, Iterable[Any]] = {
        "id": ids,
        "kind": (KINDS[duties] for duties in model.placement.duties[group].tolist()),
        "chainage": tidy(sites.chainage),
        "elevation": tidy(sites.elevation),
        "side": (SIDES[side] or None for side in sites.side.tolist()),
        "status": ("given" if row >= 0 else unlisted for row in sites.row.tolist()),
        "rules": (credited[at] for at in group.tolist()),
        "label": (labels[row] if labels is not None and row >= 0 else "" for row in rows.tolist()),
        "entity": [entity] * frame.size,
        "row": range(frame.size),
        "values": values_of(frame),
        "dn": map(_whole, tidy(frame.column("dn"))),
        "count": (int(count or 1) for count in tidy(frame.column("count"))),
    }
    return list(map(Scheduled, *(columns[each.name] for each in fields(Scheduled)[: len(columns)])))


def _cases(model: Model) -> list[dict[str, CaseResult]]:
    selection = model.selection
    found: list[dict[str, CaseResult]] = [{} for _ in range(len(selection.is_large))]
    for demand, provided in zip(selection.duty.demands, selection.provided, strict=True):
        rows = np.flatnonzero(demand.known)
        columns = (tidy(each[rows]) for each in (demand.required, provided, demand.conditions.difference))
        for row, result in zip(rows.tolist(), map(CaseResult._make, zip(*columns, strict=True)), strict=True):
            found[row][demand.case.name] = result
    return found


def _add_selection(model: Model, valves: list[Scheduled], options: list[tuple[Option, ...]]) -> None:
    selection = model.selection
    sizes: list[Size | None] = [*selection.sizes, None]
    names: list[str | None] = [*(demand.case.name for demand in selection.duty.demands), None]
    releases = {case.name for case in model.ruleset.sizing if case.direction == "release"}
    columns = (
        selection.installed.size,
        selection.separate.size,
        selection.separate.count,
        selection.governing,
        selection.is_provisional,
    )
    for valve, cases, offered, size, small, count, governing, provisional in zip(
        valves, _cases(model), options, *(each.tolist() for each in columns), strict=True
    ):
        valve.size, valve.cases, valve.options, valve.governing = (sizes[size], cases, offered, names[governing])
        valve.provisional = provisional and valve.size is not None
        with_orifice = sizes[small] or (valve.size if cases.keys() & releases else None)
        valve.orifice = with_orifice.orifice if with_orifice else None
        valve.orifice_count = int(count) if small >= 0 else valve.count


@dataclass(frozen=True)
class BillItem:
    kind: str
    status: str
    model: str
    dn: float | None
    orifice: float | None
    count: int
    unit_price: float | None
    currency: str
    provisional: bool

    @property
    def price(self) -> float | None:
        return None if self.unit_price is None else self.unit_price * self.count


def bill_of(valves: Sequence[Scheduled], currencies: Mapping[str, str]) -> list[BillItem]:
    counts: Counter[tuple[str, str, Size | None, float | None, float | None, bool]] = Counter()
    for valve in valves:
        orifice = valve.orifice if valve.kind == "air_release" else None
        counts[valve.kind, valve.status, valve.size, valve.dn, orifice, valve.provisional] += valve.count
    items = []
    for (kind, status, size, dn, orifice, provisional), count in counts.items():
        model, price, currency = (size.model, size.price, currencies.get(size.catalog, "")) if size else ("", None, "")
        items.append(BillItem(kind, status, model, dn, orifice, count, price, currency, provisional))
    kinds = list(KINDS.values())
    return sorted(
        items, key=lambda item: (kinds.index(item.kind), item.dn or 0, item.orifice or 0, item.model, item.status)
    )
