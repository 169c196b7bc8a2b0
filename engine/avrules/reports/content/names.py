"""What things are called, in every report."""

from avrules.core import ONE, Unit
from avrules.design import Scheduled, size_name
from avrules.i18n import Measure, Message, Style
from avrules.language import Type

SHORT_KINDS = {
    "air_release": Message("air release"),
    "air_vacuum": Message("air/vacuum"),
    "combination": Message("combination"),
    "non_slam": Message("non-slam"),
    "vacuum_breaker": Message("vacuum breaker"),
    "air_outlet": Message("air outlet"),
    "manual_vent": Message("manual vent"),
    "drain": Message("drain"),
}
SIDES = {"upstream": Message("upstream"), "downstream": Message("downstream")}
SHORT_SIDES = {"upstream": Message("u/s"), "downstream": Message("d/s")}
STATUSES = {"proposed": Message("proposed"), "given": Message("given"), "missing": Message("missing")}
SEVERITIES = {"error": Message("error"), "warning": Message("warning"), "note": Message("note")}
ORIGINS = {"test": Message("test"), "maker": Message("maker"), "theory": Message("theory")}
TITLE_FIELDS = {
    "title": Message("Project"),
    "client": Message("Client"),
    "author": Message("Author"),
    "checker": Message("Checked by"),
    "number": Message("Number"),
    "revision": Message("Revision"),
    "date": Message("Date"),
    "description": Message("Description"),
}
DISCLAIMER = Message("These results support an engineer's judgement. They do not replace it.")


def size_of(valve: Scheduled) -> str:
    """Such as `2 x DN200`; a star marks one that a case not yet known could enlarge."""
    return "" if valve.dn is None else size_name(valve.dn, valve.count) + "*" * valve.provisional


def place_of(valve: Scheduled, style: Style) -> str:
    return style.station(valve.chainage) + (f" {style.show(SHORT_SIDES[valve.side])}" if valve.side else "")


def unit_of(type_: Type, style: Style) -> Unit:
    return style.unit(type_.unit, type_.us_unit)


def unit_label(unit: Unit) -> str:
    return "" if unit == ONE else unit.name


def figure(value: float | None, unit: Unit, style: Style, digits: int = 4) -> str:
    """A number for a column that has its unit in the heading."""
    return "" if value is None else style.number(unit.from_si(value), digits)


def measure(value: float, type_: Type) -> Measure:
    return Measure(value, type_.unit, type_.us_unit)
