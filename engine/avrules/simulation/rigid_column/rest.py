"""When a stage of a run is over: nothing flows, and nothing is left that would start a flow."""

import numpy as np

from avrules.simulation.rigid_column.state import SectionState, System

_STILL = 1e-6  # of the section's volume: a smaller gain or loss of water is none
_LEAST_DRIVE = 1e-3  # m of head across a vent: the air that less than this drives is none
_LEAST_VENTED = 1e-10  # kg/s for each m3 of the section: less than this through a vent is rounding
_STILL_AIR = 1e-4  # kg for each m3 of the section: a smaller gain or loss of air is none
_WAIT = 600.0  # s for which nothing may move, or a quarter of the stage so far if that is longer


class Rest:
    """Watches one stage.

    A column stops for an instant at the end of each swing, and for minutes while air relieves the vacuum that holds
    it. So the water of every link must stay where it is for some time, with no air passing a vent. Bubbles that rise
    move water from link to link, or, if they rise into a vapour cavity, add to the air in the pipe.
    """

    def __init__(self, system: System, state: SectionState):
        self.system, self.began = system, state.time
        self.mark = state  # the state in which something last moved
        self.moved_at = state.time + system.opening_time

    def is_reached(self, state: SectionState) -> bool:
        """Call it with each state in turn."""
        system, volume = self.system, self.system.network.volume
        is_driven = np.abs(state.head[system.vents.node]) > _LEAST_DRIVE
        air_passes = bool((is_driven & (np.abs(state.vented) > _LEAST_VENTED * volume)).any())
        air_seeps = abs(state.air.sum() - self.mark.air.sum()) > _STILL_AIR * volume
        change = state.water - self.mark.water
        water_passes = abs(change.sum()) > _STILL * volume
        # In long steps the last puddle in a valley hops whole from side to side. That is no movement of a surface.
        stays_wet = (state.water > 0) & (self.mark.water > 0)
        surface_moves = (stays_wet & (np.abs(change) > system.grain)).any()
        if air_passes or air_seeps or water_passes or surface_moves:
            self.mark, self.moved_at = state, max(self.moved_at, state.time)
        if system.inlet is None and not state.water.any():
            return not air_passes
        if self._is_held_full(state):
            return True
        return state.time - self.moved_at > max(_WAIT, (self.moved_at - self.began) / 4)

    def _is_held_full(self, state: SectionState) -> bool:
        """Whether the pipe has been filled, and its water cannot fall back into the supply."""
        network, inlet = self.system.network, self.system.inlet
        if inlet is None or (state.water < network.capacity).any():
            return False
        return not inlet.can_flow_back or inlet.head >= float(network.level.max() - network.level[0])
