"""The pressures and flows at the end of one implicit step, by Newton's method.

Each wet link obeys the momentum of a rigid column. In each pocket the room that the water leaves equals the
volume of the air, m / density(p), or is nil once the air is gone. So a pocket opens and closes inside the
equations, and columns part and join with no change of unknowns. The Jacobian is tridiagonal.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg.lapack import dptsv

from avrules.core import Floats
from avrules.simulation.rigid_column.devices import root_law
from avrules.simulation.rigid_column.network import LinkNetwork
from avrules.simulation.rigid_column.state import Pockets, SectionState, System

_ITERATIONS = 40
_PRECISION = 1e-6  # of the flows
_LEAST_VELOCITY = 0.01  # m/s: the precision is that of this velocity, where the water is slower
_ROUNDING = 1e-14
_GIVE = 1e-9  # of a volume for each metre of head: far stiffer than water, but it fixes a sealed pipe's pressure
_BOILING = 1e-3  # m below the vapour pressure at which a cavity would fill the section


@dataclass(frozen=True, eq=False)
class Balance:
    head: Floats  # of each pocket
    flow: Floats  # of each link
    air: Floats  # kg in each pocket
    volume: Floats
    density: Floats
    vented: Floats
    drained: Floats
    supplied: float


class Equations:
    def __init__(self, system: System, start: SectionState, pockets: Pockets, air: Floats, dt: float, opening: Floats):
        """`air` is that of each pocket. `opening` is that of each outlet, and last of the inlet."""
        network, outlets = system.network, system.outlets
        self.system, self.pockets, self.air, self.dt, self.floats = system, pockets, air, dt, start.floats
        self.head = pockets.mean(start.head)
        self.atmosphere = pockets.mean(network.points.atmosphere[network.nodes])
        self.outside = pockets.mean(network.points.air_density[network.nodes])
        self.boils = system.vapour_head - self.atmosphere
        self.cavity = pockets.can_hold_air * (network.volume / _BOILING)
        self.give = _GIVE * network.volume / network.size
        self.vent_pocket = pockets.of_node[system.vents.node]
        self.vent_works = pockets.can_hold_air[self.vent_pocket]
        self.outlet_pocket = pockets.of_node[outlets.node]
        self.conductance = outlets.conductance * opening[:-1] * ~pockets.uncovered[outlets.node]
        self.inlet_opening = float(opening[-1])

        # Newton's method overshoots where a law turns a corner, so each iteration stops at the first one.
        self.corners = np.full((3, pockets.size), np.inf)
        self.corners[0] = np.where(pockets.can_hold_air, self.boils, np.inf)
        self.corners[1, self.vent_pocket] = 0
        self.corners[1, self.outlet_pocket] = 0
        if system.inlet:
            self.corners[2, 0] = system.inlet.head

    def at(self, head: Floats, flow: Floats) -> tuple[Balance, Floats, Floats]:
        """The state at these heads; the room that is left over in each pocket, before the links; and its slope."""
        system, size, dt = self.system, self.pockets.size, self.dt
        vented, venting = system.vents.flow(head[self.vent_pocket], self.floats)
        vented = vented * self.vent_works
        air = self.air - dt * np.bincount(self.vent_pocket, vented, size)
        losing = dt * np.bincount(self.vent_pocket, venting * self.vent_works, size) * (air >= 0)
        air = np.maximum(air, 0)
        absolute = np.maximum(head, self.boils) + self.atmosphere
        density = self.outside * (absolute / self.atmosphere) ** (1 / system.exponent)
        gas = air / density
        volume = gas + self.cavity * np.maximum(self.boils - head, 0)
        slope = losing / density + gas / (system.exponent * absolute) + self.cavity * (head <= self.boils) + self.give
        spare = self.pockets.volume - volume + self.give * (head - self.head)

        drained, supplied = self.conductance, 0.0
        if len(drained):
            over = head[self.outlet_pocket]
            root, steep = root_law(over)
            running = self.conductance * (over >= 0)
            drained = running * root
            spare += dt * np.bincount(self.outlet_pocket, drained, size)
            slope += dt * np.bincount(self.outlet_pocket, running * steep, size)
        if system.inlet:
            supplied, easing = system.inlet.flow(head[0], self.inlet_opening, bool(self.pockets.uncovered[0]))
            spare[0] -= dt * supplied
            slope[0] += dt * easing
        return Balance(head, flow, air, volume, density, vented, drained, supplied), spare, slope

    def limited(self, head: Floats, change: Floats) -> Floats:
        floor = np.where(self.corners < head, self.corners, -np.inf).max(axis=0)
        ceiling = np.where(self.corners > head, self.corners, np.inf).min(axis=0)
        return np.asarray(np.minimum(np.maximum(head + change, floor), ceiling))


def solve(equations: Equations, start: SectionState, latest: SectionState) -> Balance | None:
    """None if it does not converge. `start` is what the step integrates from; `latest` gives the first guess."""
    network, dt, links = equations.system.network, equations.dt, equations.pockets.links
    # The surfaces are taken where the latest flows would bring them, and corrected for the change in those flows.
    expected = start.water + dt * latest.rate
    columns = network.columns(np.minimum(np.maximum(expected, 0), network.capacity), latest.flow)
    height = columns.height + columns.steepness * np.minimum(expected, 0)
    inertia, spring = columns.inertia / dt, columns.steepness * dt * (equations.pockets.void > 0)
    drive = (network.sign * height + inertia * start.flow + spring * latest.flow)[links]
    linear, resistance = (inertia + spring)[links], columns.resistance[links]

    head, flow = equations.head, latest.flow[links]
    least_flow = _LEAST_VELOCITY * float(network.area.min())
    for iteration in range(_ITERATIONS):
        found, spare, slope = equations.at(head, flow)
        friction = resistance * np.abs(flow)
        yielding = 1 / (linear + 2 * friction)
        lag = (drive + head[:-1] - head[1:] - (linear + friction) * flow) * yielding
        passing = dt * (flow + lag)
        spare[:-1] += passing
        spare[1:] -= passing
        if iteration:
            allowed = _PRECISION * (least_flow + np.abs(flow).max(initial=abs(found.supplied)))
            rounding = _ROUNDING * (network.volume + slope * np.abs(head))
            if (np.abs(spare) <= allowed * dt + rounding).all() and np.abs(lag).max(initial=0) <= 1e3 * allowed:
                flows = np.zeros(len(network.capacity))
                flows[links] = flow + lag
                return replace(found, flow=flows)
        coupling = dt * yielding
        slope[:-1] += coupling
        slope[1:] += coupling
        change = dptsv(slope * (1 + 1e-14), -coupling, -spare)[2] if len(links) else -spare / slope
        if not np.isfinite(change).all():
            return None
        share = 1.0 if iteration < _ITERATIONS // 2 or iteration % 3 == 0 else 0.5  # breaks a cycle between corners
        flow = flow + share * (lag + yielding * (change[:-1] - change[1:]))
        head = equations.limited(head, share * change)
    return None


def volume_error(network: LinkNetwork, start: SectionState, state: SectionState, dt: float) -> float:
    """The most m3 by which a solved step may be out, in all its pockets together."""
    flow = _LEAST_VELOCITY * float(network.area.max()) + float(np.abs(state.flow).max(initial=abs(state.supplied)))
    yielded = _GIVE * float(np.abs(state.head - start.head).max())
    return network.size * (_PRECISION * flow * dt + (yielded + _ROUNDING) * network.volume)
