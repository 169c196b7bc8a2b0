"""The pressures and flows at the end of one implicit step, by Newton's method.

The unknowns are the gauge head h (m of water) of each pocket, and the flow Q (m3/s) of each wet link. Wet link k lies
between pockets k and k + 1. A node under water counts as a pocket of no volume. Over a step of dt (s):

    Column   I (Q - Q0) / dt = h[k] - h[k + 1] + z - R Q |Q|
    Air      m = max(m0 - dt * vented(h), 0)
    Density  rho = rho_a ((h + h_a) / h_a) ^ (1 / n)
    Pocket   V0 + dt * (Q[k] - Q[k - 1] + drained(h) - supplied(h)) = m / rho

    I        s2/m2   the sum of L / (g A) over the pipe that the column fills
    R        s2/m5   its friction and fittings
    z        m       how far it falls along the line, at the end of the step
    V0       m3      the room in the pocket at the start of the step; Q0 and m0 are also of that time
    m        kg      its air, of density rho (kg/m3)
    h_a      m       the atmosphere's absolute head; rho_a is its density
    n        1       the polytropic exponent

Once the air is gone, the last equation is the continuity of water. So a pocket opens and closes inside the equations,
and columns part and join with no change of unknowns. Below the vapour's head a cavity adds to the right-hand side.
Each Q is eliminated with its own equation, which leaves a symmetric tridiagonal system in the heads.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg.lapack import dptsv

from avrules.core import Floats
from avrules.simulation.rigid_column.devices import root_law
from avrules.simulation.rigid_column.network import LinkNetwork
from avrules.simulation.rigid_column.state import Pockets, SectionState, System

_ITERATIONS = 40  # a step that needs more is cheaper to take again, shorter
_PRECISION = 1e-6  # of the flows: small enough that the errors of all the steps stay far within the run's balance
_LEAST_VELOCITY = 0.01  # m/s: the precision is that of this velocity, where the water is slower
_FLOW_SLACK = 1e3  # a flow's last correction may be this many times the precision, as it is applied and not dropped
_ROUNDING = 1e-14  # of a double, with room for a few dozen operations
_GIVE = 1e-9  # of a volume for each metre of head: far stiffer than water, but it fixes a sealed pipe's pressure
_BOILING = 1e-3  # m below the vapour pressure at which a cavity would fill the section, so no head falls further


@dataclass(frozen=True, eq=False)
class Balance:
    """The heads and flows at the end of a step, and what follows from them."""

    head: Floats  # of each pocket
    flow: Floats  # of each link
    air: Floats  # kg in each pocket
    volume: Floats  # m3 of that air and its vapour
    density: Floats
    vented: Floats  # kg/s out through each vent
    drained: Floats  # m3/s through each outlet
    supplied: float  # m3/s


class Equations:
    """The equations of the pockets in one step. `solve` adds those of the columns."""

    def __init__(self, system: System, start: SectionState, pockets: Pockets, air: Floats, dt: float, opening: Floats):
        """`air` is that of each pocket. `opening` is that of each outlet, and last of the inlet."""
        network, outlets = system.network, system.outlets
        self.system, self.pockets, self.air, self.dt, self.floats = system, pockets, air, dt, start.floats
        self.head = pockets.mean(start.head)
        self.atmosphere = pockets.mean(network.points.atmosphere[network.nodes])
        self.outside_density = pockets.mean(network.points.air_density[network.nodes])
        self.vapour_head = system.vapour_head - self.atmosphere
        self.cavity = pockets.can_hold_air * (network.volume / _BOILING)
        self.give = _GIVE * network.volume / network.size
        self.vent_pocket = pockets.of_node[system.vents.node]
        self.vent_works = pockets.can_hold_air[self.vent_pocket]
        self.outlet_pocket = pockets.of_node[outlets.node]
        self.conductance = outlets.conductance * opening[:-1] * ~pockets.uncovered[outlets.node]
        self.inlet_opening = float(opening[-1])

        # Newton's method overshoots where a law turns a corner, so each iteration stops at the first one.
        self.corners = np.full((3, pockets.size), np.inf)
        self.corners[0] = np.where(pockets.can_hold_air, self.vapour_head, np.inf)
        self.corners[1, self.vent_pocket] = 0
        self.corners[1, self.outlet_pocket] = 0
        if system.inlet:
            self.corners[2, 0] = system.inlet.head

    def at(self, head: Floats, flow: Floats) -> tuple[Balance, Floats, Floats]:
        """The state at these heads, the residual of each pocket's equation, and its derivative by that pocket's head.

        The residual is the room that the air does not fill, in m3. It leaves out the flows of the links.
        """
        system, size, dt = self.system, self.pockets.size, self.dt
        vented, vent_slope = system.vents.flow(head[self.vent_pocket], self.floats)
        vented = vented * self.vent_works
        air = self.air - dt * np.bincount(self.vent_pocket, vented, size)
        air_slope = dt * np.bincount(self.vent_pocket, vent_slope * self.vent_works, size) * (air >= 0)
        air = np.maximum(air, 0)
        absolute = np.maximum(head, self.vapour_head) + self.atmosphere
        density = self.outside_density * (absolute / self.atmosphere) ** (1 / system.exponent)
        gas = air / density
        volume = gas + self.cavity * np.maximum(self.vapour_head - head, 0)
        slope = (
            air_slope / density
            + gas / (system.exponent * absolute)
            + self.cavity * (head <= self.vapour_head)
            + self.give
        )
        residual = self.pockets.volume - volume + self.give * (head - self.head)

        drained, supplied = self.conductance, 0.0
        if len(drained):
            outlet_head = head[self.outlet_pocket]
            root, root_slope = root_law(outlet_head)
            open_conductance = self.conductance * (outlet_head >= 0)
            drained = open_conductance * root
            residual += dt * np.bincount(self.outlet_pocket, drained, size)
            slope += dt * np.bincount(self.outlet_pocket, open_conductance * root_slope, size)
        if system.inlet:
            supplied, supply_slope = system.inlet.flow(head[0], self.inlet_opening, bool(self.pockets.uncovered[0]))
            residual[0] -= dt * supplied
            slope[0] += dt * supply_slope
        return Balance(head, flow, air, volume, density, vented, drained, supplied), residual, slope

    def limited(self, head: Floats, change: Floats) -> Floats:
        """The heads after a change that stops at the first corner of any law."""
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
    # The column's equation is now: drive + h[k] - h[k + 1] = (linear + resistance |Q|) Q.
    inertia, spring = columns.inertia / dt, columns.steepness * dt * (equations.pockets.void > 0)
    drive = (network.sign * height + inertia * start.flow + spring * latest.flow)[links]
    linear, resistance = (inertia + spring)[links], columns.resistance[links]

    head, flow = equations.head, latest.flow[links]
    least_flow = _LEAST_VELOCITY * float(network.area.min())
    for iteration in range(_ITERATIONS):
        found, residual, slope = equations.at(head, flow)
        friction = resistance * np.abs(flow)
        flow_per_head = 1 / (linear + 2 * friction)
        flow_error = (drive + head[:-1] - head[1:] - (linear + friction) * flow) * flow_per_head
        passing = dt * (flow + flow_error)
        residual[:-1] += passing
        residual[1:] -= passing
        if iteration:
            allowed = _PRECISION * (least_flow + np.abs(flow).max(initial=abs(found.supplied)))
            rounding = _ROUNDING * (network.volume + slope * np.abs(head))
            pockets_balance = (np.abs(residual) <= allowed * dt + rounding).all()
            if pockets_balance and np.abs(flow_error).max(initial=0) <= _FLOW_SLACK * allowed:
                flows = np.zeros(len(network.capacity))
                flows[links] = flow + flow_error
                return replace(found, flow=flows)
        coupling = dt * flow_per_head
        slope[:-1] += coupling
        slope[1:] += coupling
        change = dptsv(slope * (1 + _ROUNDING), -coupling, -residual)[2] if len(links) else -residual / slope
        if not np.isfinite(change).all():
            return None
        share = 1.0 if iteration < _ITERATIONS // 2 or iteration % 3 == 0 else 0.5  # breaks a cycle between corners
        flow = flow + share * (flow_error + flow_per_head * (change[:-1] - change[1:]))
        head = equations.limited(head, share * change)
    return None


def volume_error(network: LinkNetwork, start: SectionState, state: SectionState, dt: float) -> float:
    """The most m3 by which a solved step may be out, in all its pockets together."""
    flow = _LEAST_VELOCITY * float(network.area.max()) + float(np.abs(state.flow).max(initial=abs(state.supplied)))
    yielded = _GIVE * float(np.abs(state.head - start.head).max())
    return network.size * (_PRECISION * flow * dt + (yielded + _ROUNDING) * network.volume)
