"""The symbols. Each differs from the others in shape, so that colour only helps."""

import math
from dataclasses import dataclass
from typing import Literal

from avrules.design import kind_name
from avrules.i18n import Message
from avrules.reports.content import names

Point = tuple[float, float]
INK, BLUE, BROWN, RED, AMBER, GREY = "#1a1a1a", "#0b4f9e", "#7a4410", "#b3141c", "#9a5b00", "#5c6670"


@dataclass(frozen=True)
class SymbolPart:
    """Points about the symbol's centre, in radii, with y upward. One with a fill is closed."""

    points: tuple[Point, ...]
    fill: Literal["", "paper", "ink"] = ""


@dataclass(frozen=True)
class DrawnSymbol:
    name: Message
    colour: str
    parts: tuple[SymbolPart, ...]


def _line(*points: Point) -> SymbolPart:
    return SymbolPart(points)


def _hollow(*points: Point) -> SymbolPart:
    return SymbolPart(points, "paper")


def _solid(*points: Point) -> SymbolPart:
    return SymbolPart(points, "ink")


def _ring(radius: float, sides: int = 24, turn: float = 0) -> tuple[Point, ...]:
    angles = [2 * math.pi * (at + turn) / sides for at in range(sides)]
    return tuple((round(radius * math.cos(angle), 3), round(radius * math.sin(angle), 3)) for angle in angles)


def _dashed_ring(radius: float) -> tuple[SymbolPart, ...]:
    points = _ring(radius, 32)
    return tuple(_line(*points[at : at + 3]) for at in range(0, len(points), 4))


_UP = ((-1, -0.85), (1, -0.85), (0, 1))
_DIAMOND = ((-1, 0), (0, 1), (1, 0), (0, -1))
_SQUARE = ((-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85))
_LEFT, _RIGHT = ((-1, 0.75), (-1, -0.75), (0, 0)), ((1, 0.75), (1, -0.75), (0, 0))
_TANK = (
    _line((-0.8, 1), (-0.8, -0.2), (0.8, -0.2), (0.8, 1)),
    _solid((-0.8, -0.2), (0.8, -0.2), (0.8, 0.4), (-0.8, 0.4)),
)

_VALVES = {
    "air_release": (_hollow(*_ring(0.85)), _solid(*_ring(0.25, 12))),
    "air_vacuum": (_hollow(*_UP),),
    "combination": (_solid(*_UP),),
    "non_slam": (_solid((-1, -0.85), (1, -0.85), (0, 0.7)), _solid((-0.9, 0.7), (0.9, 0.7), (0.9, 1), (-0.9, 1))),
    "vacuum_breaker": (_hollow(*_DIAMOND), _solid((-1, 0), (1, 0), (0, -1))),
    "air_outlet": (_hollow(*_DIAMOND), _solid((-1, 0), (1, 0), (0, 1))),
    "manual_vent": (_line((0, -1), (0, 0.7)), _solid((-0.9, 0.55), (0.9, 0.55), (0.9, 0.9), (-0.9, 0.9))),
    "drain": (_hollow((-1, 0.85), (1, 0.85), (0, -1)), _solid((-0.6, 0.11), (0.6, 0.11), (0, -1))),
}
_EQUIPMENT: dict[str, tuple[Message, *tuple[SymbolPart, ...]]] = {
    "pump": (Message("pump"), _hollow(*_ring(1)), _solid((-0.45, 0.65), (-0.45, -0.65), (0.8, 0))),
    "reservoir": (
        Message("reservoir"),
        _hollow((-1, 0.3), (-1, -0.8), (1, -0.8), (1, 0.3)),
        _line((-1, 0.9), (-1, 0.3)),
        _line((1, 0.9), (1, 0.3)),
        _line((-0.5, -0.1), (0.5, -0.1)),
    ),
    "isolation_valve": (Message("isolation valve, open"), _hollow(*_LEFT), _hollow(*_RIGHT)),
    "isolation_valve_closed": (Message("isolation valve, closed"), _solid(*_LEFT), _solid(*_RIGHT)),
    "check_valve": (
        Message("check valve"),
        _hollow((-0.9, 0.8), (-0.9, -0.8), (0.8, 0)),
        _line((0.85, 0.9), (0.85, -0.9)),
    ),
    "pressure_reducing_valve": (Message("pressure-reducing valve"), _solid(*_LEFT), _hollow(*_RIGHT)),
    "overspeed_valve": (Message("overspeed valve"), _hollow(*_LEFT), _hollow(*_RIGHT), _solid(*_ring(0.45, 12))),
    "flow_meter": (
        Message("flow meter"),
        _hollow(*_SQUARE),
        _line((-0.5, -0.5), (-0.5, 0.5), (0, -0.1), (0.5, 0.5), (0.5, -0.5)),
    ),
    "filter": (Message("filter"), _hollow(*_DIAMOND), _line((0, 1), (0, -1)), _line((-1, 0), (1, 0))),
    "orifice_plate": (
        Message("orifice plate"),
        _solid((-0.2, 0.3), (0.2, 0.3), (0.2, 1), (-0.2, 1)),
        _solid((-0.2, -0.3), (0.2, -0.3), (0.2, -1), (-0.2, -1)),
    ),
    "standpipe": (
        Message("standpipe"),
        _hollow((-0.4, -1), (0.4, -1), (0.4, 1), (-0.4, 1)),
        _solid((-0.4, -1), (0.4, -1), (0.4, 0.1), (-0.4, 0.1)),
    ),
    "air_vessel": (
        Message("air vessel"),
        _hollow((-0.6, -0.7), (-0.3, -1), (0.3, -1), (0.6, -0.7), (0.6, 0.7), (0.3, 1), (-0.3, 1), (-0.6, 0.7)),
        _solid((-0.6, -0.7), (-0.3, -1), (0.3, -1), (0.6, -0.7), (0.6, 0), (-0.6, 0)),
    ),
    "surge_tank": (Message("surge tank"), *_TANK, _solid((-0.2, -0.2), (0.2, -0.2), (0.2, -1), (-0.2, -1))),
    "one_way_tank": (Message("one-way tank"), *_TANK, _hollow((-0.55, -0.2), (0.55, -0.2), (0, -1))),
    "relief_valve": (
        Message("relief valve"),
        _hollow((-0.3, -0.1), (-0.85, -1), (0.25, -1)),
        _hollow((-0.3, -0.1), (0.9, 0.4), (0.9, -0.6)),
        _line((-0.3, -0.1), (-0.7, 0.2), (0.1, 0.5), (-0.7, 0.8), (-0.3, 1)),
    ),
    "feature": (Message("other feature, as labelled"), _hollow(*_SQUARE), _solid(*_ring(0.25, 12))),
    "none": (Message("no valve allowed"), _line((-0.8, -0.8), (0.8, 0.8)), _line((-0.8, 0.8), (0.8, -0.8))),
}

SYMBOLS = {
    **{
        kind: DrawnSymbol(kind_name(kind), BROWN if kind == "drain" else BLUE, parts) for kind, parts in _VALVES.items()
    },
    **{key: DrawnSymbol(name, INK, tuple(parts)) for key, (name, *parts) in _EQUIPMENT.items()},
    "missing": DrawnSymbol(Message("missing valve"), RED, _dashed_ring(1.42)),  # goes around a valve's symbol
    "flagged": DrawnSymbol(Message("place of an error or warning"), RED, (_line(*_ring(1.3), (1.3, 0)),)),
    "point": DrawnSymbol(Message("place of a valve"), INK, (_solid(*_ring(0.26, 12)),)),
    "agree": DrawnSymbol(Message("the rulesets agree"), INK, (_hollow(*_ring(0.5, 16)),)),
    "differ": DrawnSymbol(Message("the rulesets differ"), RED, (_solid(*_ring(0.5, 16)),)),
    "error": DrawnSymbol(names.SEVERITIES["error"], RED, (_solid(*_ring(1.3, 6)),)),
    "warning": DrawnSymbol(names.SEVERITIES["warning"], AMBER, (_hollow(*_ring(1.4, 4, 0.5)),)),
    "note": DrawnSymbol(names.SEVERITIES["note"], GREY, (_hollow(*_ring(1.05)),)),
    "waived": DrawnSymbol(Message("waived"), GREY, _dashed_ring(1.05)),
}
