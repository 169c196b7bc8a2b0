"""Whether a run has shown its worst."""

import numpy as np

from avrules.core import Bools
from avrules.simulation.plant import SurgePlant
from avrules.simulation.water_hammer.extremes import Extremes
from avrules.simulation.water_hammer.logs import AirLog
from avrules.simulation.water_hammer.model import Model
from avrules.simulation.water_hammer.pace import Pace, swing_period

# Lesser moves than these are no change:
_AT_ANY_NODE = 0.01  # of the range of head
_AT_THE_EXTREMES = 0.002  # likewise
_OF_FEED = 0.01  # of the steady flow
_OF_GROWTH = 0.01  # of the rate at which a pocket grows
_STILL_OPEN = 0.2  # of the largest cavity


class Settling:
    """A still envelope is not enough. A column that is coasting, a cavity or a pocket may each have a peak to come."""

    def __init__(self, plant: SurgePlant, pace: Pace, model: Model, extremes: Extremes, air: AirLog):
        self.plant, self.pace, self.model, self.extremes, self.air = plant, pace, model, extremes, air
        self.last_change = 0.0
        self._pressures = np.array([extremes.held_head, extremes.min_head]) - model.grid.elevation
        self._feed = model.feed
        self._is_above_outlet = _above_outlet(model)
        self._sampled_at, self._sampled_air, self._growth = 0.0, air.air, np.zeros_like(air.air)
        self._is_draining = np.zeros_like(self._is_above_outlet)

    def has_settled(self, row: int) -> bool:
        """To be asked after each block, with its last row."""
        model, extremes, plant = self.model, self.extremes, self.plant
        time = model.steps * model.grid.time_step
        now, before = np.array([extremes.held_head, extremes.min_head]) - model.grid.elevation, self._pressures
        head_range = max(float((now[0] - now[1]).max()), 0.1)
        if (
            np.abs(now - before).max() > _AT_ANY_NODE * head_range
            or max(now.max() - before.max(), before.min() - now.min()) > _AT_THE_EXTREMES * head_range
        ):
            self._pressures, self.last_change = now, time
        if abs(model.feed - self._feed) > _OF_FEED * plant.steady_flow:
            self._feed, self.last_change = model.feed, time
        if time >= self._sampled_at + self.pace.quiet:
            self._note_growth(time)
        if time < max(self.pace.earliest, self.last_change + self.pace.quiet):
            return False

        is_open = (extremes.max_void > 1) & (model.nodes.void[row] > _STILL_OPEN * extremes.max_void.max())
        if is_open.any() or (self.air.holds_air() & ~self._is_draining).any():
            return False
        trapped_air = float(self.air.max_air[~self.air.can_vent].sum())
        return time >= self.last_change + swing_period(plant, trapped_air)

    def _note_growth(self, time: float) -> None:
        """A pocket above the next tank that grows at a steady rate is the line draining into it, and never shuts."""
        growth = (self.air.air - self._sampled_air) / (time - self._sampled_at)
        self._is_draining = self._is_above_outlet & (np.abs(growth - self._growth) < _OF_GROWTH * growth)
        self._sampled_at, self._sampled_air, self._growth = time, self.air.air, growth


def _above_outlet(model: Model) -> Bools:
    """For each pocket, whether it is higher than the water of the next reservoir down the line."""
    outlets = [joint for joint in model.grid.joints if joint.end_node is None]
    nodes, levels = np.array([(each.start_node, each.level) for each in outlets]).T
    is_above: Bools = model.pockets.level > levels[nodes.searchsorted(model.pockets.node)]
    return is_above
