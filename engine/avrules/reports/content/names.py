"""What things are called, in every report."""

from avrules.core import ONE, Unit, without_folder
from avrules.design import Scheduled, kind_name
from avrules.i18n import Measure, Message, NominalSize, Style, printable
from avrules.language import Type
from avrules.ruleset import Entry, Quantity

SHORT_KINDS = {
    "air_release": Message("air release"),
    "air_vacuum": Message("air/vacuum"),
    "combination": Message("combination"),
    "non_slam": Message("non-slam"),
    "vacuum_breaker": Message("vacuum breaker"),
    "air_outlet": Message("air outlet"),
    "manual_vent": Message("manual vent"),
    "drain": Message("drain"),
    "isolation_valve": Message("isolation"),
}
KINDS = {kind: kind_name(kind) for kind in SHORT_KINDS}
ORDER_OF_SIDES = {"upstream": 0, None: 2, "downstream": 3}  # of the valves at one point; equipment is 1
SIDES = {"upstream": Message("upstream"), "downstream": Message("downstream")}
SHORT_SIDES = {"upstream": Message("u/s"), "downstream": Message("d/s")}
STATUSES = {"proposed": Message("proposed"), "given": Message("given"), "missing": Message("missing")}
SEVERITIES = {"error": Message("error"), "warning": Message("warning"), "note": Message("note")}
ORIGINS = {"test": Message("test"), "maker": Message("maker"), "theory": Message("theory")}
VERDICTS = {"agree": Message("agree"), "size": Message("size"), "kind": Message("kind"), "place": Message("place")}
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
PROVISIONAL_NOTE = Message("* Sized for the cases that are known. One that is not could make it larger.")
NO_ROOM = Message("The page has no room for this valve's calculation. To see it, run avrules explain with:")
DISCLAIMER = Message("These results support an engineer's judgement. They do not replace it.")


def size_of(valve: Scheduled, style: Style) -> str:
    """Such as `2 x DN200` or `2 x 8 in`; a star marks one that a case not yet known could enlarge."""
    return "" if valve.dn is None else starred(style.show(NominalSize(valve.dn, valve.count)), valve.provisional)


def starred(text: str, has_star: bool) -> str:
    return f"{text}*" if has_star else text


def place_of(valve: Scheduled, style: Style) -> str:
    """Its station, and its side if it has one."""
    return style.station(valve.chainage) + (f" {style.show(SHORT_SIDES[valve.side])}" if valve.side else "")


def unit_of(type_: Type, style: Style) -> Unit:
    return style.unit(type_.unit, type_.us_unit)


def unit_label(unit: Unit) -> str:
    return "" if unit == ONE else unit.name


def measure(value: float, type_: Type) -> Measure:
    return Measure(value, type_.unit, type_.us_unit)


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def full_title(quantity: Quantity, style: Style) -> str:
    return style.show(quantity.title or quantity.name)


def short_title(quantity: Quantity, style: Style) -> str:
    """Its label, if it has one in the reader's language."""
    label = style.show(quantity.label)
    return full_title(quantity, style) if label == quantity.name else label


def with_name(title: str, name: str) -> str:
    """A title, with the name that a user would type or search for."""
    return f"{title.rstrip('.')} ({name})" if title else name


def titled(entry: Entry, style: Style) -> str:
    return with_name(style.show(entry.title), entry.name)


def file_name(place: object) -> str:
    """A path, or a place in a file, without its folder."""
    return without_folder(place)
