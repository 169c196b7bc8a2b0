"""Burst a design everywhere: screen all of the line, and simulate the bursts that the screen cannot clear."""

import math
from dataclasses import dataclass, replace

from avrules.catalog import Size
from avrules.design import Result
from avrules.simulation.bursts.build import screen_of
from avrules.simulation.bursts.screen import Screen, Screening
from avrules.simulation.plant import AirValve, Pipe, Plan, air_valve_of, pipe_of, with_one_stuck
from avrules.simulation.results.history import Report
from avrules.simulation.results.outcome import Run
from avrules.simulation.run import Simulator


@dataclass(frozen=True, eq=False)
class Bursts:
    """The bursts of one design. The hole is that of its `burst_fraction` or `burst_kv`."""

    simulator: Simulator
    screen: Screen
    air_valves: list[AirValve]  # those of the design, in order along the line
    line_valves_open: bool
    _pipe: Pipe

    @classmethod
    def of(cls, result: Result, line_valves_open: bool = True) -> "Bursts":
        shape = result.shape
        starts = shape.line.chainage[shape.sections[:-1]].tolist()  # a burst in each, so that the plant has them all
        simulator = Simulator.of(result, Plan("drain", burst=starts[0], line_valves_open=line_valves_open), starts)
        view, plant = simulator.view, simulator.plant
        air_valves = [valve for section in plant.sections for valve in section.air_valves]
        return cls(simulator, screen_of(view, plant), air_valves, line_valves_open, pipe_of(view))

    def resized(self, valve: AirValve, size: Size, count: int = 1) -> AirValve:
        """One of `air_valves`, with another size of the catalogue."""
        scheduled = replace(self.simulator.result.valves[valve.number], size=size, dn=size.dn, count=count)
        return air_valve_of(self.simulator.view, self._pipe, valve.number, scheduled)

    def screening(self, stuck: str | None = None) -> Screening:
        """Of the design's own valves. `stuck` is the id of one that stays shut."""
        return self.screen.evaluate(self._with(stuck))

    def to_simulate(
        self, stuck: str | None = None, share: float = 1.0, between: tuple[float, float] | None = None, fewest: int = 1
    ) -> list[float]:
        """The chainages of the bursts that may take the vacuum past `share` of its limit, the worst first.

        `between` confines the points whose vacuum counts. The `fewest` worst bursts, each in a gap of its own, are
        given even if the screen clears them.
        """
        return self.screen.suspects(self._with(stuck), share, *(between or (-math.inf, math.inf)), fewest)

    def run(self, chainage: float, stuck: str | None = None, report: Report = lambda *_: None) -> Run:
        """One burst, exactly as `avrules simulate drain --burst` runs it."""
        plan = Plan("drain", burst=chainage, stuck=stuck, line_valves_open=self.line_valves_open)
        simulator = Simulator.of(self.simulator.result, plan)
        return simulator.verdict(simulator.solve(plan, report))

    def _with(self, stuck: str | None) -> list[AirValve]:
        return self.air_valves if stuck is None else with_one_stuck(self.air_valves, stuck)
