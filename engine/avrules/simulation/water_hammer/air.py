"""The pockets of air under the air valves, all solved at once.

A pocket's air must fill the void that the water leaves: density(p) volume(p) = its mass before - 2 dt outflow(p).
Density and outflow are tables over HEADS. The rung that holds the root is searched for, and on it the equation is a
quadratic.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from avrules.core import Floats, Ints
from avrules.simulation.plant import HEADS, AirValve, FloatState, SurgePlant, Vent
from avrules.simulation.water_hammer.nodes import CARRIED, Nodes

_STRIDE = 19  # rungs: the search goes first by strides, and then rung by rung
_STRIDES = np.arange(_STRIDE, len(HEADS) - 1, _STRIDE)
_RUNGS = np.arange(1, _STRIDE)
_WIDTH = int(_STRIDES[-1]) + _STRIDE + 1  # of a table, which goes on past HEADS to a whole number of strides
TABLE_HEADS: Floats = np.append(HEADS, HEADS[-1] * np.arange(2, _WIDTH - len(HEADS) + 2))


def _second_stage(valve: AirValve) -> tuple[float, FloatState]:
    """The head above which its large orifice changes, and what to. A valve that throttles is not blown shut."""
    if valve.closing_head < valve.switch_head:
        return valve.closing_head, FloatState.SHUT
    return valve.switch_head, FloatState.THROTTLED if valve.switch_head < np.inf else FloatState.OPEN


class Pockets:
    """One for each node with air valves. The first `plain` are solved here, and the rest by their own junctions."""

    def __init__(self, plant: SurgePlant, nodes: Nodes, vents: Mapping[int, Sequence[Vent]], plain: int):
        self.nodes, self.vents, self.plain = nodes, list(vents.values()), plain
        self.node: Ints = np.array(list(vents), np.int64)
        self.span = 2 * nodes.grid.time_step
        size = len(self.node)
        highest = [max(own, key=lambda vent: vent.elevation) for own in self.vents]
        # A valve at the very grade line must not be opened by rounding.
        self.level = np.minimum([vent.elevation for vent in highest], nodes.grid.head[self.node] - 1e-6)
        self.stiffness = nodes.stiffness[self.node]
        self.vapour_pressure = nodes.grid.vapour_level[self.node] - self.level
        self.switch_head = np.array([min(_second_stage(vent.valve)[0] for vent in own) for own in self.vents])
        self.latches = np.array([any(vent.valve.switch_head < np.inf for vent in own) for own in self.vents], bool)

        # By pocket, stage and head: the air's density, and the mass that leaves in two steps.
        self.density, self.outflow = np.zeros((2, size, 2, _WIDTH))
        for at, (own, top) in enumerate(zip(self.vents, highest, strict=True)):
            compression = np.maximum(1 + TABLE_HEADS / top.atmosphere, 1e-3)
            self.density[at] = top.air_density * compression ** (1 / plant.polytropic_exponent)
            for vent in own:
                for stage, state in enumerate((FloatState.OPEN, _second_stage(vent.valve)[1])):
                    self.outflow[at, stage] += self.span * np.interp(TABLE_HEADS, HEADS, vent.valve.curves[state])
        self._heads = np.tile(TABLE_HEADS, 2 * size)

        self.mass = np.zeros((len(nodes.head), size))
        self.stage = np.zeros((2, size), np.int64)  # for even and for odd steps
        self.switches_at = np.full(size, np.nan)
        self._has_stages = bool(np.isfinite(self.switch_head).any())
        self._plain_node, self._plain_level = self.node[:plain], self.level[:plain]

    def start_block(self) -> None:
        self.mass[:CARRIED] = self.mass[-CARRIED:]
        self.mass[CARRIED:] = 0

    def solve(self, row: int, time: float) -> None:
        """Raise the head of each node whose air holds it above what its gas alone would."""
        head, mass_before = self.nodes.head[row], self.mass[row - 2]
        (active,) = ((head[self._plain_node] < self._plain_level) | (mass_before[: self.plain] > 0)).nonzero()
        if not len(active):
            return
        node, level, stage = self.node[active], self.level[active], self.stage[row % 2]
        full_at = self.nodes.room[node] + self.vapour_pressure[active]  # the pressure at which no void is left
        pressure, mass = self._balance(active, stage[active], mass_before[active], full_at)
        if self._has_stages and (switches := (stage[active] == 0) & (pressure > self.switch_head[active])).any():
            stage[active[switches]] = 1  # within this very step, in which the open orifice might let all the air out
            pressure, mass = self._balance(active, stage[active], mass_before[active], full_at)

        without_air = head[node] - level
        mass[without_air >= np.maximum(pressure, 0)] = 0
        np.maximum(pressure, without_air, out=pressure)
        head[node] = level + pressure
        self.nodes.void[row][node] = pressure - full_at
        self.mass[row][active] = mass
        if self._has_stages:
            self.move_floats(active, pressure, row, time)

    def _balance(self, pockets: Ints, stage: Ints, mass: Floats, full_at: Floats) -> tuple[Floats, Floats]:
        """The pressure at which the air of each pocket fills its void, and the mass that is then left."""
        stiffness, table = self.stiffness[pockets], (2 * pockets + stage) * _WIDTH
        rung = table + _STRIDE * self._rungs_below(table[:, None] + _STRIDES, full_at, stiffness, mass)
        rung += self._rungs_below(rung[:, None] + _RUNGS, full_at, stiffness, mass)
        above = rung + 1
        low, density, outflow = self._heads[rung], self.density.take(rung), self.outflow.take(rung)
        width = self._heads[above] - low
        density_slope = (self.density.take(above) - density) / width
        outflow_slope = (self.outflow.take(above) - outflow) / width
        volume = stiffness * (low - full_at)
        linear = density * stiffness + density_slope * volume + outflow_slope
        lacking = mass - outflow - density * volume
        root = np.sqrt(np.maximum(linear * linear + 4 * density_slope * stiffness * lacking, 0))
        rise = np.minimum(np.maximum(2 * lacking / np.maximum(linear + root, 1e-12), 0), width)
        rise = np.maximum(rise, self.vapour_pressure[pockets] - low)  # below that, vapour fills the rest
        return low + rise, np.maximum(mass - outflow - outflow_slope * rise, 0)

    def _rungs_below(self, rungs: Ints, full_at: Floats, stiffness: Floats, mass: Floats) -> Ints:
        """For each pocket: at how many of its rungs the void would hold less air than there is."""
        held = np.maximum(self._heads.take(rungs) - full_at[:, None], 0)
        held *= stiffness[:, None]
        held *= self.density.take(rungs)
        held += self.outflow.take(rungs)
        counts: Ints = (held < mass[:, None]).sum(axis=1)
        return counts

    def move_floats(self, pockets: Ints, pressure: Floats, row: int, time: float) -> None:
        """A non-slam stage stays closed until the air is gone. A valve that was blown shut opens under vacuum."""
        stage = self.stage[row % 2]
        stays = (stage[pockets] == 1) & (self.latches[pockets] | (pressure > 0))
        has_switched = (stays | (pressure > self.switch_head[pockets])) & (self.mass[row][pockets] > 0)
        stage[pockets] = has_switched
        switched = pockets[has_switched]
        self.switches_at[switched] = np.fmin(self.switches_at[switched], time)
