"""What the user and the ruleset tell a reader."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from avrules.core import Unit


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """How to read a profile. Each field is the command-line option of the same name."""

    columns: Mapping[str, str] = field(default_factory=dict)  # --column ROLE=HEADER
    units: Mapping[str, str] = field(default_factory=dict)  # --unit ROLE=UNIT
    decimal: str | None = None  # "point" or "comma", where the numbers do not show which
    sheet: str | None = None
    sort: bool = False
    reverse: bool = False
    alignment: str | None = None
    profile_name: str | None = None
    layer: str | None = None
    vertical_scale: float | None = None
    from_node: str | None = None
    to_node: str | None = None
    via: str | None = None  # pipes that a path in an EPANET file goes through, with commas between them


@dataclass(frozen=True)
class Wanted:
    """The parameters that a column may give, and the settings that bring other levels to the axis."""

    units: Mapping[str, Unit | None] = field(default_factory=dict)  # the unit of a bare number; None for text
    along_pipe: frozenset[str] = frozenset()  # those that hold from their row onward
    diameter: float | None = None  # m, where the project or --set gives it
    cover: float | None = None  # m from the ground to the crown, likewise
    features: Mapping[str, str] = field(default_factory=dict)  # folded spelling -> a feature of the ruleset
    sizes: Mapping[str, float] = field(default_factory=dict)  # outside_diameter, thickness and sdr, where they are set
    us_units: bool = False  # the user asks to see US units, so a bare length may be in feet
