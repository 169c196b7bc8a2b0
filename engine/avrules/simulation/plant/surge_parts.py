"""The line as a solver of water hammer needs it: one pipe, and the parts along it. Plain data in SI."""

from dataclasses import dataclass
from typing import TypeAlias

from avrules.core import Floats
from avrules.i18n import Message
from avrules.simulation.plant.valves import AirValve


@dataclass(frozen=True, eq=False)
class Placed:
    along: float
    elevation: float


@dataclass(frozen=True, eq=False)
class Reservoir(Placed):
    """A fixed level. The line starts and ends with one."""

    level: float
    outflow: float  # into the pipe after it, in the steady state


@dataclass(frozen=True, eq=False)
class Loss(Placed):
    """A local loss, or a check valve."""

    resistance: float  # the head lost, over the square of the flow
    is_one_way: bool = False


@dataclass(frozen=True, eq=False)
class ClosingValve(Placed):
    """Its opening is (1 - t / closure_time) to the power of `exponent`."""

    resistance: float  # while it is open
    closure_time: float
    exponent: float


@dataclass(frozen=True, eq=False)
class Pump(Placed):
    """It has an ideal check valve. At a share s of its speed, its head is shutoff_head s² - droop Q²."""

    shutoff_head: float
    droop: float
    rated_flow: float
    rundown_time: float  # its angular momentum over its rated torque; infinite if it keeps running


@dataclass(frozen=True, eq=False)
class Offtake(Placed):
    flow: float  # in the steady state


@dataclass(frozen=True, eq=False)
class Store(Placed):
    """An air vessel, a surge tank or a one-way tank."""

    kind: str
    row: int  # of the profile
    chainage: float
    steady_head: float
    area: float  # of its water; infinite where that stays at one level
    level: float  # of its water at first; NaN for the steady head
    gas_volume: float  # NaN in an open tank
    water_volume: float  # what it can give at first; NaN for all that stands above the axis
    inflow_resistance: float
    outflow_resistance: float


@dataclass(frozen=True, eq=False)
class ReliefValve(Placed):
    row: int  # of the profile
    chainage: float
    set_head: float  # above the axis
    conductance: float  # m3/s under 1 m of head


@dataclass(frozen=True, eq=False)
class Vent(Placed):
    """An air valve, and the air outside it."""

    valve: AirValve
    atmosphere: float  # m of water, absolute
    air_density: float


Link: TypeAlias = Loss | ClosingValve | Pump  # the line's flow passes through it
Branch: TypeAlias = Offtake | Store | ReliefValve | Vent  # it stands beside the line
Part: TypeAlias = Reservoir | Link | Branch


@dataclass(frozen=True, eq=False)
class SurgePlant:
    name: str  # of the profile
    # At each point of the profile:
    along: Floats
    chainage: Floats
    elevation: Floats
    atmosphere: Floats  # m of water, absolute
    # Of each step between them:
    area: Floats
    wave_speed: Floats
    resistance: Floats  # the head lost in it, over the square of the flow
    parts: list[Part]  # in the order of the flow
    summits: Floats  # along the pipe, the highest first
    landmarks: Floats  # along the pipe: sites that should have a node, the most important first
    steady_flow: float  # at the start
    event_along: float  # the site of the first pump that trips, or of the valve that closes
    g: float
    water_weight: float
    vapour_head: float  # m, absolute
    polytropic_exponent: float
    hold_time: float
    duration: float  # NaN to run until the envelope has settled
    reaches: float  # NaN to let the solver choose
    assumptions: list[Message]
