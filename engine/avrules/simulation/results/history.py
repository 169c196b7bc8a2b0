"""What a solver is, and the history that it gives back.

A history is plain data in SI, and can be sent to another process. Heads are gauge, in metres of water. Times count from
the start of their own section. NaN is a value that cannot be had.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from avrules.core import Floats, InputError
from avrules.i18n import Message
from avrules.simulation.plant import Plan, Plant, PlantSection

Report = Callable[[Message, float], None]  # it is told what is being done, and the share of it that is


class NotConverged(InputError):
    """The simulation could not be carried through, so it has no figures."""


@dataclass(eq=False)
class Extreme:
    """The greatest value so far of each of some things, and when it was."""

    value: Floats
    time: Floats

    @classmethod
    def of(cls, size: int, floor: float = 0.0) -> "Extreme":
        return cls(np.full(size, floor), np.full(size, np.nan))

    def note(self, values: Floats, time: float) -> None:
        self.time[values > self.value] = time
        np.maximum(self.value, values, out=self.value)


@dataclass(frozen=True, eq=False)
class Samples:
    """A section as a whole, at each of the solver's times."""

    time: Floats
    water: Floats  # m3 in the pipe
    lowest: Floats  # head, anywhere
    highest: Floats
    air_head: Floats  # in the pocket that is furthest from the atmosphere; 0 with no air
    water_flow: Floats  # in from the supply, or out through the outlets
    air_flow: Floats  # kg/s out, less that in


@dataclass(frozen=True)
class ValveHistory:
    """What an air valve did. Its air is that which it admits in draining, and vents in filling."""

    peak_flow: float  # m3/s at the pressure in the pipe
    peak_mass_flow: float
    peak_time: float
    peak_head: float  # across it, while that air passes
    is_dead_end: bool
    closes_at: float = np.nan  # when water last reached it
    closing_velocity: float = np.nan  # the air that it vented as it closed hardest, over the pipe's area
    closing_head: float = np.nan  # of that air
    blows_shut_at: float = np.nan
    throttles_at: float = np.nan


@dataclass(frozen=True)
class DrainHistory:
    peak_flow: float
    opens_at: float  # infinite if it never did


@dataclass(frozen=True, eq=False)
class Closing:
    """Water reaching an air valve, in a solver whose heads leave out the rise that follows."""

    valve: int  # among the air valves of its section
    time: float
    flow: float  # m3/s of the air that it was venting, at the pressure in the pipe
    stops_all_water: bool  # so the full Joukowsky rise applies, and not half of it
    heads: Floats  # at each point just before; NaN where the point is in air


@dataclass(frozen=True)
class Remnant:
    """A pool or a pocket that is left at the end. The fields are the columns of `remnant`."""

    holds: str
    volume: float
    chainage: float  # the bottom of a pool, or the top of a pocket
    start_chainage: float
    end_chainage: float
    pipe_length: float
    height: float
    held_up_by: str


class WaterInTime(Protocol):
    """Where the water of a section was."""

    def at(self, time: float) -> tuple[float, list[tuple[float, float]]]:
        """Its volume, and from where to where along the pipe it is unbroken."""


@dataclass(frozen=True, eq=False)
class SectionHistory:
    """What happened in one section."""

    section: PlantSection
    begins_at: float  # from the start of the run
    duration: float
    is_finished: bool  # it came to rest within the time that it was given
    is_idle: bool  # nothing entered it or left it
    vacuum: Extreme  # at each point, the negative of the lowest head
    pressure: Extreme  # the highest head
    air_head: Extreme  # the highest head of any air; minus infinity where no air was under pressure
    samples: Samples
    water: WaterInTime
    water_left: float
    air_left: float  # m3
    water_error: float  # m3 that the flows through its openings do not account for
    air_error: float  # kg, likewise
    valves: list[ValveHistory]  # one for each air valve of the section
    drains: list[DrainHistory] = field(default_factory=list)  # likewise
    closings: list[Closing] = field(default_factory=list)
    remnants: list[Remnant] = field(default_factory=list)
    # In filling only:
    peak_inflow: float = 0.0
    is_filled: bool | None = None
    stoppage: str = ""  # why it came to rest unfilled: "air_lock" or "low_supply"
    stoppage_chainage: float | None = None  # how far the water got then


@dataclass(frozen=True, eq=False)
class History:
    """What happened under one plan."""

    plan: Plan
    sections: list[SectionHistory]
    method: Message  # the solver's model, in a sentence
    assumptions: list[Message]  # of the solver's own
    parameters_used: frozenset[str]  # those that it read from the plant


class Solver(Protocol):
    """A function from a plant and a plan to a history. It changes neither, and may raise NotConverged."""

    def __call__(self, plant: Plant, plan: Plan, progress: Callable[[float], None] = ...) -> History:
        """`progress` is told the share of the work that is done."""
