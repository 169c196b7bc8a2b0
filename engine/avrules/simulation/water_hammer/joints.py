"""The nodes that the kernel cannot solve alone: those with devices, and those at pumps, valves and reservoirs."""

import math
from collections.abc import Callable

from avrules.simulation.plant import ClosingValve, Loss, Pump
from avrules.simulation.water_hammer.devices import Device
from avrules.simulation.water_hammer.grid import Joint
from avrules.simulation.water_hammer.nodes import CARRIED, Nodes

_EXACT = 1e-7  # m of head
_SECANTS = 4


def _root(excess: Callable[[float], float], guess: float, scale: float) -> float:
    """Where a rising function, in metres, is nil. `scale` is about the change of its argument for each metre.

    Mostly it is near to straight, and a few secants find the root. If they do not, it is bracketed.
    """
    at_guess = excess(guess)
    if abs(at_guess) < _EXACT:
        return guess
    step = -at_guess * scale
    last, at_last, trial = guess, at_guess, guess + step
    for _ in range(_SECANTS):
        at_trial = excess(trial)
        if abs(at_trial) < _EXACT:
            return trial
        if not (at_trial - at_last) * (trial - last) > 0:
            break
        last, at_last, trial = trial, at_trial, trial - at_trial * (trial - last) / (at_trial - at_last)
    from scipy.optimize import brentq  # here, since most runs never need it

    while excess(guess + step) * at_guess > 0:
        guess, step = guess + step, 4 * step
    return float(brentq(excess, guess, guess + step, xtol=1e-3 * _EXACT * scale, maxiter=500))


class Junction:
    """One node, with its devices. `drawn` is a flow that a joint takes from it."""

    def __init__(self, nodes: Nodes, node: int, devices: list[Device]):
        self.nodes, self.node, self.devices = nodes, node, devices
        self.admittance, self.vapour_level = float(nodes.admittance[node]), float(nodes.grid.vapour_level[node])
        self.gas = float(nodes.gas[node])
        self.volume_out = 0.0
        # A tank or a vessel takes far more flow than the pipe for a change of head, so its head hardly moves.
        steady = float(nodes.grid.head[node])
        uptake = (self._to_devices(steady + 1e-4, CARRIED) - self._to_devices(steady, CARRIED)) / 1e-4
        self.scale = 1 / (1 + uptake / self.admittance)

    def _bare_head(self, drawn: float) -> float:
        room: float = self.nodes.room.item(self.node) - drawn / self.admittance
        return self.vapour_level + (room + math.sqrt(room * room + 4 * self.gas)) / 2

    def _to_devices(self, head: float, row: int) -> float:
        return sum([device.flow_at(head, row) for device in self.devices])

    def head_at(self, drawn: float, row: int) -> float:
        head = self._bare_head(drawn)
        if not self.devices or (self.scale == 1 and not self._to_devices(head, row)):
            return head

        def excess(head: float) -> float:
            return head - self._bare_head(drawn + self._to_devices(head, row))

        return max(_root(excess, self.nodes.head.item(row - 1, self.node), self.scale), self.vapour_level)

    def hold(self, head: float, row: int, time: float) -> float:
        """Keep it at the level of a reservoir. Gives the flow that this takes from it."""
        nodes, node, above_vapour = self.nodes, self.node, head - self.vapour_level
        void = self.gas / above_vapour
        drawn: float = (nodes.room.item(node) - above_vapour + void) * self.admittance
        if self.devices:
            drawn -= self._to_devices(head, row)
            self.settle(head, drawn, row, time)
        else:
            nodes.head[row, node], nodes.void[row, node] = head, void
        return drawn

    def settle(self, head: float, drawn: float, row: int, time: float) -> None:
        nodes, node = self.nodes, self.node
        for device in self.devices:
            flow = device.settle(head, row, time)
            drawn += flow
            self.volume_out += flow * nodes.grid.time_step
        nodes.head[row, node] = head
        nodes.void[row, node] = max(head - self.vapour_level - nodes.room.item(node) + drawn / self.admittance, 0)

    def solve(self, row: int, time: float) -> None:
        """For a node that is at no joint."""
        self.settle(self.head_at(0.0, row), 0.0, row, time)


class JointState:
    """The links of a joint add up to a gain of head: push - resistance Q |Q|."""

    def __init__(self, joint: Joint, start: Junction | None, end: Junction | None, time_step: float):
        self.start, self.end, self.level, self.time_step = start, end, joint.level, time_step
        self.pumps = [link for link in joint.links if isinstance(link, Pump)]
        self.valves = [link for link in joint.links if isinstance(link, ClosingValve)]
        losses = [link for link in joint.links if isinstance(link, Loss)]
        self.resistance = sum(loss.resistance for loss in losses) + sum(pump.droop for pump in self.pumps)
        if any(pump.rundown_time == 0 for pump in self.pumps):
            self.resistance = math.inf
        self.is_one_way = bool(self.pumps) or any(loss.is_one_way for loss in losses)
        self.at_open_tank = None if joint.links else start or end
        self.speeds = [1.0] * len(self.pumps)
        self.flow = self.flow_before = joint.flow
        self.scale = 1 / sum(1 / each.admittance for each in (start, end) if each)
        self.volume_out = 0.0  # to a reservoir

    def solve(self, row: int, time: float) -> None:
        if self.at_open_tank:
            self.volume_out += self.at_open_tank.hold(self.level, row, time) * self.time_step
            return
        flow = self._flow(row, time) if self.resistance < math.inf else 0.0
        self.flow_before, self.flow = self.flow, flow
        for junction, drawn in ((self.start, flow), (self.end, -flow)):
            if junction is None:
                self.volume_out -= drawn * self.time_step
            elif drawn or junction.devices:  # else it is a closed end, which the kernel has solved
                junction.settle(junction.head_at(drawn, row), drawn, row, time)

    def _flow(self, row: int, time: float) -> float:
        start, end, level, resistance = self.start, self.end, self.level, self.resistance
        for valve in self.valves:
            opening = (1 - time / valve.closure_time) ** valve.exponent if time < valve.closure_time else 0.0
            resistance += valve.resistance / opening**2 if opening > 1e-9 else math.inf
        if resistance == math.inf:
            self.resistance = resistance  # it stays shut
            return 0.0
        push = self._run_down()

        def head_lacking(flow: float) -> float:
            before = start.head_at(flow, row) if start else level
            after = end.head_at(-flow, row) if end else level
            return after - before - push + resistance * flow * abs(flow)

        if self.is_one_way and head_lacking(0.0) >= 0:
            return 0.0
        return _root(head_lacking, self.flow, self.scale)

    def _run_down(self) -> float:
        """Slow each pump by one step, and give their heads at no flow.

        With relative speed s and flow v, the torque is s (s + v) / 2 of its rated value. For a constant v, that
        makes 1 / s follow a linear equation, whose exact solution this is.
        """
        push, flow = 0.0, max(1.5 * self.flow - 0.5 * self.flow_before, 0.0)
        for at, pump in enumerate(self.pumps):
            rate = self.time_step / (2 * pump.rundown_time)
            power = min(rate * flow / pump.rated_flow, 50)
            growth = math.expm1(power) / power if power else 1.0
            self.speeds[at] /= math.exp(power) + self.speeds[at] * rate * growth
            push += pump.shutoff_head * self.speeds[at] ** 2
        return push
