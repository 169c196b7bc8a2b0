"""What a run of water hammer found, as plain records in SI.

Heads are piezometric: levels on the profile's datum, in metres. Pressures are gauge. None, or NaN in an array, is a
value that cannot be had.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from avrules.core import Floats
from avrules.design import Finding, Need, Result, Scheduled
from avrules.i18n import Message
from avrules.simulation.plant import SurgePlan
from avrules.simulation.results.outcome import Extent, Peak


@dataclass(frozen=True, eq=False)
class SurgeEnvelope:
    """Along the line. Where the head jumps, as at a pump, one chainage is there twice: before it, then after."""

    along: Floats
    chainage: Floats
    elevation: Floats
    steady_head: Floats
    max_head: Floats
    min_head: Floats
    held_head: Floats  # the highest running median over `hold_time`, which leaves out narrow spikes
    vapour_head: Floats  # at which the water boils
    class_head: Floats  # at which the pressure is the pipe's class; NaN where it has none
    vacuum_head: Floats  # at which the vacuum is the allowable one; NaN where there is none
    max_cavity: Floats  # m3 of vapour; 0 where the column never parts


@dataclass(frozen=True, eq=False)
class Probe:
    """The history of one site, thinned to a few thousand times that include its peaks."""

    chainage: float
    elevation: float
    time: Floats
    head: Floats
    flow: Floats


@dataclass(frozen=True, eq=False)
class Snapshots:
    """The whole line at evenly spaced times. Each row of `head` and `void` is one time."""

    time: Floats
    chainage: Floats
    head: Floats
    void: Floats  # m3 of air or vapour at each chainage; 0 where the pipe is full


@dataclass(frozen=True, eq=False)
class SurgeValveRun:
    """What an air valve did. The fields from `max_air` to `highest_pressure` are the columns of `surged_valve`."""

    valve: Scheduled
    max_air: float  # m3 of its pocket at the largest; 0 if it never opened
    air_admitted: float  # m3 of free air, in all
    air_left: float  # m3 of its pocket at the end
    peak_inflow: float  # m3/s of free air
    opens_at: float | None
    closes_at: float | None  # when its air is first gone
    slam_at: float | None  # when it closed hardest
    slam_velocity: float | None  # the flow that was stopped then, over the pipe's area
    slam_rise: float | None  # Pa, the rise that followed
    has_non_slam_stage: bool
    throttles_at: float | None  # when that stage first closed; None if it never did
    lowest_pressure: float
    highest_pressure: float
    time: Floats  # with `air`, the size of its pocket through the run; both are empty if it never opened
    air: Floats
    values: Mapping[str, float] = field(default_factory=dict)  # the ruleset's quantities


@dataclass(frozen=True, eq=False)
class DeviceRun:
    """What a device did. The fields from `max_gas_volume` to `empties_at` are the columns of `surge_device`."""

    kind: str  # air_vessel, surge_tank, one_way_tank or relief_valve
    row: int  # of the profile
    chainage: float
    elevation: float
    max_gas_volume: float | None = None  # of a vessel
    min_gas_volume: float | None = None
    max_level: float | None = None  # of a tank
    min_level: float | None = None
    volume_passed: float | None = None  # m3 that a one-way tank gave, or that a relief valve let out
    peak_flow: float = 0.0  # in or out
    empties_at: float | None = None
    values: Mapping[str, float] = field(default_factory=dict)  # the ruleset's quantities


@dataclass(frozen=True)
class Refinement:
    """How far the extremes move on a grid twice as fine, in metres of head: the fine grid's less this one's."""

    max_head: float
    held_head: float
    min_head: float
    share: float  # the greater move of `held_head` and `min_head`, over the range of pressure in the run


@dataclass(frozen=True)
class GridReport:
    reaches: int
    time_step: float
    steps: int
    wave_speed_change: float  # the greatest share by which a wave speed was adjusted to fit the grid
    refinement: Refinement | None = None  # None unless the finer grid was run


@dataclass(frozen=True, eq=False)
class SurgeRun:
    """One pump trip or valve closure: its figures and its findings."""

    result: Result
    plan: SurgePlan
    title: Message
    water_weight: float  # N/m3, which turns a head into a pressure
    duration: float
    is_finished: bool  # the envelope had settled, or the run lasted the `surge_time` that was given
    steady_flow: float  # at the start of the line
    lowest: Peak
    highest: Peak
    highest_held: Peak  # of `held_head`
    worst_vacuum: Peak | None  # where the pressure is nearest to its limit, or furthest past it
    worst_pressure: Peak | None
    extents: Mapping[str, Extent | None]  # separation, excess_vacuum, excess_pressure, unchecked_vacuum, ...
    boils: bool  # the column parts somewhere
    water_error: float  # of the balance, as a share of the pipe's volume
    grid: GridReport
    envelope: SurgeEnvelope
    probes: list[Probe]
    valves: list[SurgeValveRun]
    devices: list[DeviceRun]
    snapshots: Snapshots | None  # None unless pictures were asked for
    values: Mapping[str, float] = field(default_factory=dict)  # the ruleset's quantities
    findings: list[Finding] = field(default_factory=list)
    waived: list[Finding] = field(default_factory=list)
    assumptions: list[Message] = field(default_factory=list)
    checks_not_applied: list[str] = field(default_factory=list)
    needs: list[Need] = field(default_factory=list)

    @property
    def has_errors(self) -> bool:
        return any(finding.severity == "error" for finding in self.findings)
