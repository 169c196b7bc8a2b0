"""The valves as plain records, and the bill of quantities."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

import numpy as np

from avrules.catalog import Size
from avrules.design.findings.audit import Credited, credited_rules
from avrules.design.findings.finding import Ids
from avrules.design.placement.kinds import ISOLATION, KINDS
from avrules.design.result.figures import CaseResult, Figures, figures_of, texts_of, tidy
from avrules.design.sizing.model import Model
from avrules.design.sizing.options import Option
from avrules.profile import SIDES
from avrules.ruleset import contract


@dataclass(slots=True)
class Scheduled:
    """One valve of the schedule. The fields from `size` on are for air valves."""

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
    figures: Figures = field(repr=False)  # of all the rows of that entity
    texts: Mapping[str, str]  # its quantities that are words
    dn: float | None
    count: int
    is_closed: bool
    size: Size | None = None
    orifice: float | None = None  # the small orifice that is made, m
    orifice_count: int = 1
    governing: str | None = None
    provisional: bool = False
    options: tuple[Option, ...] = ()

    @property
    def values(self) -> Mapping[str, float]:
        """Its reported quantities that have a value."""
        return self.figures.values_by_row[self.row]

    @property
    def cases(self) -> Mapping[str, CaseResult]:
        """Its sizing cases that are known."""
        return self.figures.cases_by_row[self.row]


def _whole(value: float | None) -> float | None:
    return int(value) if value is not None and value.is_integer() else value


def schedule_of(model: Model, ids: Ids, credited: Credited, options: list[tuple[Option, ...]]) -> list[Scheduled]:
    """All the valves, in order along the line."""
    air_valves, drains = _valves(model, "air_valve", ids, credited), _valves(model, "drain", ids, credited)
    _add_selection(model, air_valves, options)
    both, placed = air_valves + drains, model.placement.valves
    positions = np.append(placed.group(drains=False), placed.group(drains=True))
    return [both[at] for at in np.argsort(positions).tolist()]


def _valves(model: Model, entity: str, ids: Ids, credited: Credited) -> list[Scheduled]:
    frame, placement, labels = model.frame(entity), model.placement, model.shape.profile.ids
    valves, sites = placement.of(entity), frame.sites
    unlisted = "missing" if model.as_built else "proposed"
    row_at_point = np.where(sites.point >= 0, model.shape.line.last_row[sites.point], -1)
    label_rows = np.where(sites.row >= 0, sites.row, row_at_point)
    columns: dict[str, Iterable[Any]] = {
        "id": ids.by_entity[entity],
        "kind": valves.kinds,
        "chainage": tidy(sites.chainage),
        "elevation": tidy(sites.elevation),
        "side": [SIDES[side] or None for side in sites.side.tolist()],
        "status": ["given" if is_listed else unlisted for is_listed in placement.listed_among(entity).tolist()],
        "rules": [credited[at] for at in placement.valves.group(drains=entity == "drain").tolist()],
        "label": [labels[row] if labels is not None and row >= 0 else "" for row in label_rows.tolist()],
        "entity": [entity] * frame.size,
        "row": range(frame.size),
        "figures": [figures_of(frame, model.selection if entity == "air_valve" else None)] * frame.size,
        "texts": texts_of(frame),
        "dn": map(_whole, tidy(frame.column("dn"))),
        "count": [int(count or 1) for count in tidy(frame.column("count"))],
        "is_closed": valves.is_closed.tolist(),
    }
    in_order_of_fields = [columns[each.name] for each in fields(Scheduled) if each.name in columns]
    return list(map(Scheduled, *in_order_of_fields))


def line_valves_of(model: Model, ids: Ids) -> list[Scheduled]:
    """The isolation valves in order, each with the quantities of its vertex; none unless the ruleset places some."""
    if not model.line_valves:
        return []
    shape, placement, rows = model.shape, model.line_valves.placement, model.line_valves.rows
    sites = shape.line.at_points(shape.line.point_of_row[rows], 0, rows)
    vertices = model.as_vertices(sites)
    stated_dn = np.where(placement.is_listed, placement.valves.dn, np.nan)
    dn = tidy(np.where(np.isnan(stated_dn), vertices.quantity(contract.ISOLATION_DN), stated_dn))
    chainage, elevation, labels = tidy(sites.chainage), tidy(sites.elevation), shape.profile.ids
    credited, statuses = credited_rules(model, placement), model.line_valves.statuses
    figures, texts = figures_of(vertices), texts_of(vertices)
    return [
        Scheduled(
            id=ids.by_entity[ISOLATION][at],
            kind=ISOLATION,
            chainage=chainage[at] or 0.0,
            elevation=elevation[at] or 0.0,
            side=None,
            status=statuses[at],
            rules=credited[at],
            label=(labels[row] or labels[shape.line.last_row[sites.point[at]]]) if labels is not None else "",
            entity=ISOLATION,
            row=at,
            figures=figures,
            texts=texts[at],
            dn=_whole(dn[at]),
            count=1,
            is_closed=shape.profile.states.get(row) == "closed",
        )
        for at, row in enumerate(rows.tolist())
    ]


def _add_selection(model: Model, valves: list[Scheduled], options: list[tuple[Option, ...]]) -> None:
    selection = model.selection
    sizes: list[Size | None] = [*selection.sizes, None]  # the index -1 reads the None
    case_names: list[str | None] = [*(demand.case.name for demand in selection.duty.demands), None]
    installed, governing = selection.installed.size.tolist(), selection.governing.tolist()
    separate, separate_count = selection.separate.size.tolist(), selection.separate.count.tolist()
    is_provisional, knows_release = selection.is_provisional.tolist(), selection.knows("release").tolist()
    for row, valve in enumerate(valves):
        valve.size = size = sizes[installed[row]]
        valve.options = options[row]
        valve.governing = case_names[governing[row]]
        valve.provisional = is_provisional[row] and size is not None
        if small_valve := sizes[separate[row]]:
            valve.orifice, valve.orifice_count = small_valve.orifice, int(separate_count[row])
        else:
            valve.orifice = size.orifice if size and knows_release[row] else None
            valve.orifice_count = valve.count


@dataclass(frozen=True)
class BillItem:
    """One line of the bill of quantities: valves that are alike, counted."""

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
    kinds = [*KINDS.values(), ISOLATION]
    return sorted(
        items, key=lambda item: (kinds.index(item.kind), item.dn or 0, item.orifice or 0, item.model, item.status)
    )
