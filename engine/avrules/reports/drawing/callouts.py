"""The symbols and labels of the valves and the equipment on a drawing."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from avrules.design import (
    Equipment,
    Longitudinal,
    Scheduled,
    kind_name,
)
from avrules.i18n import Style
from avrules.profile import COMPONENTS
from avrules.reports.content import names
from avrules.reports.content.names import one_line
from avrules.reports.drawing.symbols import SYMBOLS


@dataclass(frozen=True)
class Callout:
    """A symbol with its words, tied to a point of the pipe."""

    chainage: float
    elevation: float
    symbol: str
    lines: tuple[str, ...]
    layer: str  # "air_valves", "drains" or "equipment"
    order: int = 1  # among those at one point
    is_missing: bool = False
    attributes: Mapping[str, str] = field(default_factory=dict)


def symbol_of(equipment: Equipment) -> str:
    """A ruleset's own features share one symbol."""
    if equipment.component not in COMPONENTS:
        return "feature"
    is_closed = equipment.component == "isolation_valve" and equipment.is_closed
    return "isolation_valve_closed" if is_closed else equipment.component


def equipment_callout(item: Equipment, style: Style) -> Callout:
    symbol = symbol_of(item)
    kind, words = style.show(SYMBOLS[symbol].name), item.label
    if symbol == "feature":
        kind = one_line(item.component.replace("_", " "))
        words = f"{item.label} {kind}"
    return Callout(
        item.chainage,
        item.elevation,
        symbol,
        tuple(textwrap.wrap(one_line(words), 12, max_lines=3, placeholder="…", break_long_words=False)),
        "equipment",
        attributes={
            "ID": item.label,
            "KIND": kind,
            "STATION": style.station(item.chainage),
            "LEVEL": style.level(item.elevation),
        },
    )


def valve_callout(valve: Scheduled, style: Style) -> Callout:
    status = style.show(names.STATUSES[valve.status])
    remark = "" if valve.status == "proposed" else f"({status})"
    return Callout(
        valve.chainage,
        valve.elevation,
        valve.kind,
        tuple(filter(None, (valve.id, names.size_of(valve, style), remark))),
        "drains" if valve.kind == "drain" else "air_valves",
        names.ORDER_OF_SIDES[valve.side],
        valve.status == "missing",
        {
            "ID": valve.id,
            "KIND": style.show(kind_name(valve.kind)),
            "STATION": style.station(valve.chainage),
            "LEVEL": style.level(valve.elevation),
            "SIDE": style.show(names.SIDES[valve.side]) if valve.side else "",
            "SIZE": names.size_of(valve, style),
            "MODEL": valve.size.model if valve.size else "",
            "STATUS": status,
            "RULES": " ".join(valve.rules),
        },
    )


def equipment_with_line_valves(line: Longitudinal, line_valves: Sequence[Scheduled], style: Style) -> list[Callout]:
    """An isolation valve that is in the schedule is labelled as the schedule's other valves are."""
    waiting: dict[tuple[float, float], list[Scheduled]] = {}
    for valve in line_valves:
        waiting.setdefault(point_at(valve.chainage, valve.elevation), []).append(valve)
    callouts = []
    for item in line.equipment:
        here = waiting.get(point_at(item.chainage, item.elevation))
        if here and item.component == "isolation_valve":
            valve = here.pop(0)
            symbol = symbol_of(item) if valve.status == "given" else "isolation_valve"  # a new one is open in service
            callouts.append(replace(valve_callout(valve, style), symbol=symbol, layer="equipment", order=1))
        else:
            callouts.append(equipment_callout(item, style))
    return callouts


def point_at(chainage: float, elevation: float) -> tuple[float, float]:
    return round(chainage, 4), round(elevation, 4)
