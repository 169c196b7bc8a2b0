"""What a solver of water hammer gives back: plain data in SI, which can be sent to another process.

Heads are piezometric. NaN is a value that cannot be had.
"""

from dataclasses import dataclass

from avrules.core import Floats
from avrules.simulation.plant import Vent
from avrules.simulation.results.surge_run import DeviceRun, GridReport, Probe, Snapshots


@dataclass(frozen=True, eq=False)
class NodeHistory:
    """The extremes at each node. Where the head jumps, two nodes share a site."""

    along: Floats
    steady_head: Floats
    max_head: Floats
    max_time: Floats
    min_head: Floats
    min_time: Floats
    held_head: Floats
    held_time: Floats
    max_cavity: Floats


@dataclass(frozen=True, eq=False)
class VentHistory:
    """What an air valve did. Valves at one node share a pocket."""

    vent: Vent
    node: int
    max_air: float
    air_left: float
    mass_admitted: float
    peak_mass_inflow: float
    opens_at: float
    closes_at: float
    slam_at: float
    slam_velocity: float
    slam_rise: float  # m
    throttles_at: float
    time: Floats
    air: Floats


@dataclass(frozen=True, eq=False)
class SurgeHistory:
    grid: GridReport
    duration: float
    last_change: float  # when the envelope last moved by more than a trace
    is_finished: bool
    water_error: float  # m3 that the flows in and out do not account for
    nodes: NodeHistory
    vents: list[VentHistory]
    devices: list[DeviceRun]
    probes: list[Probe]
    snapshots: Snapshots | None
