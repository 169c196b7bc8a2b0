"""A plant: all that a solver knows of a designed line. It is plain data in SI, and can be sent to another process."""

from dataclasses import dataclass, replace

from avrules.core import Floats, Ints
from avrules.profile import Line
from avrules.simulation.plant.check_valves import CheckValves
from avrules.simulation.plant.parameters import LineParameters
from avrules.simulation.plant.pipe import PipePoints
from avrules.simulation.plant.plan import Plan, sections_of
from avrules.simulation.plant.supply import Supply
from avrules.simulation.plant.valves import AirValve, Drain


@dataclass(frozen=True)
class Burst:
    """A site where the pipe may be broken. It is whole unless a plan names this chainage."""

    along: float  # nudged downstream, as in `Sites.key`
    conductance: float  # m3/s under 1 m of head


@dataclass(frozen=True, eq=False)
class PlantSection:
    """The pipe from one pump, reservoir, closed valve or end to the next. Each valve and burst is at a point."""

    index: int  # among the sections of the line
    points: PipePoints
    starts_open: bool  # it meets a tank there, and not a pump or a shut valve
    ends_open: bool
    air_valves: list[AirValve]
    drains: list[Drain]  # the open ones
    bursts: dict[float, Burst]  # by chainage
    check_valves: CheckValves
    # Of each step of the pipe, with NaN where the ruleset has no value:
    pressure_class: Floats  # Pa
    safe_vacuum: Floats  # Pa, positive
    impedance: Floats  # Pa of rise for each m/s that the water loses


@dataclass(frozen=True, eq=False)
class Plant:
    """It has the sections that were asked for, which may be fewer than those of the line."""

    name: str  # of the profile
    line: Line
    bounds: Ints  # the point of the line at which each of its sections starts, and its last point
    tolerance: float  # m: less relief than this is survey noise
    level_slope: float  # pipe that is flatter than this is level
    sections: list[PlantSection]
    shut_drains: list[tuple[float, float]]  # the distance along the pipe and the level of each
    supply: Supply | None  # None unless it is to be filled
    g: float
    water_weight: float  # N/m3
    vapour_head: float  # m, absolute
    polytropic_exponent: float
    free_air_density: float
    parameters: LineParameters

    def sections_in(self, plan: Plan) -> list[PlantSection]:
        """Those that the plan covers."""
        wanted = sections_of(self.line, self.bounds, plan)
        found = [section for section in self.sections if section.index in wanted]
        # A plant for bursts has its drains shut, so it serves no other draining.
        bursts = [chainage for section in self.sections for chainage in section.bursts]
        has_outlet = plan.burst in bursts if bursts else plan.burst is None
        if not found or not has_outlet or plan.drains != (self.supply is None):
            raise ValueError(f"this plant was not made for {plan}")
        return found

    def with_valve_stuck(self, section: PlantSection, valve: AirValve) -> "Plant":
        """That section alone, with one of its air valves stuck shut."""
        valves = [replace(each, is_stuck=True) if each is valve else each for each in section.air_valves]
        return replace(self, sections=[replace(section, air_valves=valves)])
