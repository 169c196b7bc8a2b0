"""What a simulation found, as plain records in SI. Pressures are gauge; None is a value that cannot be had."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from avrules.core import Floats
from avrules.design import Finding, Need, Result, Scheduled
from avrules.i18n import Message
from avrules.simulation.plant import Plan, Plant
from avrules.simulation.results.history import History, Remnant
from avrules.simulation.results.series import Picture, Series, pictures_of, series_of


@dataclass(frozen=True)
class Peak:
    """An extreme of pressure, with its site and its time."""

    pressure: float
    chainage: float
    time: float
    limit: float | None = None  # the allowable vacuum or the pipe's class there


@dataclass(frozen=True)
class Extent:
    """The chainages of the first and the last site where something holds."""

    start: float
    end: float

    def columns(self, name: str) -> dict[str, object]:
        return {f"{name}_start_chainage": self.start, f"{name}_end_chainage": self.end}


@dataclass(frozen=True, eq=False)
class ValveRun:
    """The fields from `peak_flow` to `stuck_duration` are the columns of `simulated_valve`."""

    valve: Scheduled
    peak_flow: float
    peak_flow_free: float
    peak_time: float | None
    water_flow: float | None
    peak_pressure: float
    code_flow: float | None
    code_flow_free: float | None
    code_pressure: float | None
    capacity: float | None
    is_dead_end: bool
    closes_at: float | None = None
    closing_velocity: float | None = None
    closing_pressure: float | None = None
    surge_share_allowed: float | None = None
    blows_shut_at: float | None = None
    throttles_at: float | None = None
    stuck_pressure: float | None = None
    stuck_excess: float | None = None
    stuck_left: float | None = None
    stuck_duration: float | None = None
    values: Mapping[str, float] = field(default_factory=dict)  # the ruleset's quantities
    needs_non_slam: bool = False
    has_stand_in: bool | None = None


@dataclass(frozen=True, eq=False)
class DrainRun:
    valve: Scheduled
    kv: float  # of all that stand there together
    peak_flow: float
    code_flow: float | None
    opens_at: float | None


@dataclass(frozen=True)
class SectionRun:
    start: float
    end: float
    begins_at: float
    duration: float
    volume: float
    water_left: float
    drains_opened: int
    is_filled: bool | None  # None in draining


@dataclass(frozen=True, eq=False)
class Envelope:
    """At each point of the pipe that was simulated."""

    along: Floats
    chainage: Floats
    elevation: Floats
    min_pressure: Floats
    max_pressure: Floats
    allowable_vacuum: Floats  # NaN where the ruleset has none


@dataclass(frozen=True, eq=False)
class Run:
    """One simulation: its figures and its findings. Its series and pictures are made when they are first read."""

    result: Result
    plant: Plant
    history: History
    title: Message
    duration: float
    is_finished: bool
    volume: float
    water_left: float
    air_left: float
    peak_flow: float
    lowest: Peak
    highest: Peak
    highest_air: Peak | None
    worst_vacuum: Peak | None  # where the pressure is nearest to its limit, or furthest past it
    worst_pressure: Peak | None
    highest_surge: Peak | None  # with the rise of a closing valve
    worst_surge: Peak | None
    extents: Mapping[str, Extent | None]  # by the names in EXTENTS
    boils: bool  # the lowest pressure is that of the water's vapour
    stoppage: str  # why a filling ends short: "air_lock" or "low_supply"; else ""
    stoppage_chainage: float | None
    water_error: float  # of the balance, as a share of the pipe's volume
    air_error: float  # as a share of the air that the pipe can hold
    sections: list[SectionRun]
    valves: list[ValveRun]
    drains: list[DrainRun]
    remnants: list[Remnant]
    envelope: Envelope
    has_sought_fill_flow: bool = False
    confirmed_fill_flow: float | None = None
    values: Mapping[str, float] = field(default_factory=dict)  # the ruleset's quantities
    findings: list[Finding] = field(default_factory=list)
    waived: list[Finding] = field(default_factory=list)
    assumptions: list[Message] = field(default_factory=list)
    checks_not_applied: list[str] = field(default_factory=list)
    needs: list[Need] = field(default_factory=list)

    @property
    def plan(self) -> Plan:
        return self.history.plan

    @cached_property
    def series(self) -> Series:
        return series_of(self.plant, self.history)

    @cached_property
    def pictures(self) -> list[Picture]:
        return pictures_of(self.history, float(self.series.time[-1]))

    @property
    def is_filled(self) -> bool | None:
        """Whether the water got to the end of every section. None in draining."""
        return None if self.plan.drains else all(each.is_filled for each in self.sections)

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)
