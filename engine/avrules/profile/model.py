"""A longitudinal profile, as a reader hands it over: one row a point, in SI."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from avrules.core import Floats, Ints, Location
from avrules.i18n import Message

EQUIPMENT = (
    "pump",
    "reservoir",
    "isolation_valve",
    "check_valve",
    "pressure_reducing_valve",
    "overspeed_valve",
    "flow_meter",
    "filter",
    "orifice_plate",
    "standpipe",
    "air_vessel",
    "surge_tank",
    "one_way_tank",
    "relief_valve",
)
VALVE_KINDS = (
    "air_release",
    "air_vacuum",
    "combination",
    "non_slam",
    "vacuum_breaker",
    "air_outlet",
    "manual_vent",
    "drain",
)
FORBIDDEN = "none"
COMPONENTS = (*EQUIPMENT, *VALVE_KINDS, FORBIDDEN)


@dataclass(frozen=True)
class Doubt:
    """Something that was read as it stands but looks wrong. It becomes a warning."""

    rule: str
    row: int
    message: Message


@dataclass(frozen=True, eq=False)
class Profile:
    """At least two rows and some length. Chainage never decreases; chainage and elevation are finite.

    Rows may repeat a point: a valve listed before the equipment there is upstream of it, and one after
    it downstream.
    """

    name: str
    sha256: str
    chainage: Floats
    elevation: Floats  # of the pipe's axis
    lines: Ints  # where each row stands in the file; 0 where the format has no lines
    ids: Sequence[str] | None = None
    components: Mapping[int, str] = field(default_factory=dict)  # row -> one of COMPONENTS, or a ruleset's feature
    states: Mapping[int, str] = field(default_factory=dict)  # row -> "open" or "closed"
    numbers: Mapping[str, Floats] = field(default_factory=dict)  # parameters, dn and count; NaN is blank
    words: Mapping[str, Mapping[int, str]] = field(default_factory=dict)  # text parameters, as typed
    ground: Floats | None = None  # NaN where it is not known
    equations: tuple[tuple[float, float], ...] = ()  # (chainage, the drawing's station from there on)
    notes: tuple[Message, ...] = ()  # how the file was read: sheet, columns, units
    doubts: tuple[Doubt, ...] = ()

    def where(self, row: int) -> Location:
        return Location(self.name, int(self.lines[row]))
