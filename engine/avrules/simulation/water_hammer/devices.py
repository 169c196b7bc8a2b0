"""What stands beside the line. Each device takes a flow from its node, which never falls as the head rises."""

import math
from bisect import bisect
from typing import Protocol

import numpy as np

from avrules.simulation.plant import ReliefValve, Store, SurgePlant
from avrules.simulation.results.surge_run import DeviceRun
from avrules.simulation.water_hammer.air import TABLE_HEADS, Pockets
from avrules.simulation.water_hammer.nodes import Nodes

_HOLDING = 1e-3  # m: a relief valve opens fully within this of its setting
_LEAST_DRIVE = 0.1  # m: an offtake under less pressure than this keeps its flow
_TABLE_HEADS: list[float] = TABLE_HEADS.tolist()


class Device(Protocol):
    def flow_at(self, head: float, row: int) -> float:
        """The flow from the line into it, if this were the head of the step."""

    def settle(self, head: float, row: int, time: float) -> float:
        """Take this as the head of the step. Gives the flow of water that leaves the line."""


class StoreState:
    """A vessel or a tank. Its volume is advanced by the backward formula of second order, which does not ring."""

    def __init__(self, store: Store, head: float, plant: SurgePlant, time_step: float):
        self.store, self.exponent, self.time_step = store, plant.polytropic_exponent, time_step
        self.level = head if math.isnan(store.level) else store.level
        self.is_vessel = store.kind == "air_vessel"
        self.atmosphere = float(np.interp(store.along, plant.along, plant.atmosphere))
        self.gas_head = head - self.level + self.atmosphere  # absolute
        above_axis = (self.level - store.elevation) * store.area
        self.water = above_axis if math.isnan(store.water_volume) else store.water_volume
        self.span = 2 * time_step / 3
        self.taken = self.coasting = 0.0  # the volume that it has taken; and what that will be with no further flow
        self.flow = self.least_taken = self.most_taken = self.peak_flow = 0.0
        self.empties_at: float | None = None

    def flow_at(self, head: float, row: int) -> float:
        """The gas law is made straight about a guess of the volume, until the guess is close."""
        store = self.store
        guess = self.taken
        for _ in range(60):
            inside, slope = self.level + guess / store.area, 1 / store.area
            if self.is_vessel:
                gas = store.gas_volume - guess
                gas_head = self.gas_head * (store.gas_volume / gas) ** self.exponent
                inside, slope = inside + gas_head - self.atmosphere, slope + self.exponent * gas_head / gas
            drive, linear = head - inside - slope * (self.coasting - guess), slope * self.span
            resistance = store.inflow_resistance if drive > 0 else store.outflow_resistance
            flow = 2 * drive / (linear + math.sqrt(linear * linear + 4 * resistance * abs(drive)))
            change = self.coasting + self.span * flow - guess
            if not self.is_vessel or abs(change) < 1e-3 * gas or guess < -1e9:
                break
            guess += min(change, gas / 2)
        flow = max(flow, self._emptying_flow())
        return min(flow, 0.0) if store.kind == "one_way_tank" else flow

    def _emptying_flow(self) -> float:
        return min((-self.water - self.coasting) / self.span, 0.0)

    def settle(self, head: float, row: int, time: float) -> float:
        self.flow = flow = self.flow_at(head, row)
        if flow < 0 and flow == self._emptying_flow() and self.empties_at is None:
            self.empties_at = time
        taken = self.coasting + self.span * flow
        self.coasting, self.taken = taken + (taken - self.taken) / 3, taken
        self.least_taken, self.most_taken = min(self.least_taken, taken), max(self.most_taken, taken)
        self.peak_flow = max(self.peak_flow, abs(flow))
        return flow

    def record(self) -> DeviceRun:
        store, given = self.store, min(-self.least_taken, self.water)
        has_level = math.isfinite(store.area)
        return DeviceRun(
            store.kind,
            store.row,
            store.chainage,
            store.elevation,
            max_gas_volume=store.gas_volume + given if self.is_vessel else None,
            min_gas_volume=store.gas_volume - self.most_taken if self.is_vessel else None,
            max_level=self.level + self.most_taken / store.area if has_level else None,
            min_level=self.level - given / store.area if has_level else None,
            volume_passed=given if store.kind == "one_way_tank" else None,
            peak_flow=self.peak_flow,
            empties_at=self.empties_at,
        )


class ReliefState:
    """It holds its setting until it is fully open, and then passes its Kv."""

    def __init__(self, valve: ReliefValve, time_step: float):
        self.valve, self.time_step = valve, time_step
        self.volume = self.peak_flow = 0.0

    def flow_at(self, head: float, row: int) -> float:
        pressure = head - self.valve.elevation
        opening = min((pressure - self.valve.set_head) / _HOLDING, 1)
        return opening * self.valve.conductance * math.sqrt(pressure) if opening > 0 else 0.0

    def settle(self, head: float, row: int, time: float) -> float:
        flow = self.flow_at(head, row)
        self.volume, self.peak_flow = self.volume + flow * self.time_step, max(self.peak_flow, flow)
        return flow

    def record(self) -> DeviceRun:
        valve = self.valve
        return DeviceRun(
            "relief_valve",
            valve.row,
            valve.chainage,
            valve.elevation,
            volume_passed=self.volume,
            peak_flow=self.peak_flow,
        )


class OfftakeState:
    """An orifice: its flow goes with the root of the pressure. An inflow is constant."""

    def __init__(self, flow: float, head: float, elevation: float):
        is_orifice = flow > 0 and head - elevation > _LEAST_DRIVE
        self.elevation = elevation
        self.conductance = flow / math.sqrt(head - elevation) if is_orifice else 0.0
        self.constant = 0.0 if is_orifice else flow

    def flow_at(self, head: float, row: int) -> float:
        return self.constant + self.conductance * math.sqrt(max(head - self.elevation, 0))

    def settle(self, head: float, row: int, time: float) -> float:
        return self.flow_at(head, row)


class PlainOfftakes:
    """The offtakes that have a node to themselves, all solved at once."""

    def __init__(self, nodes: Nodes, offtakes: dict[int, OfftakeState]):
        self.nodes, self.node = nodes, np.array(list(offtakes), np.int64)
        self.admittance = nodes.admittance[self.node]
        self.constant = np.array([each.constant for each in offtakes.values()]) / self.admittance
        self.half_conductance = np.array([each.conductance for each in offtakes.values()]) / self.admittance / 2
        # With the steady trace of gas put back, the room plus this is the pressure that there would be with no flow.
        self.offset = (nodes.grid.vapour_level - nodes.grid.elevation + nodes.void[0])[self.node]
        self.volume_out = 0.0

    def draw(self) -> None:
        """Lower each room by the offtake's flow over the node's admittance."""
        room, half = self.nodes.room, self.half_conductance
        pressure_root = np.sqrt(half * half + np.maximum(room[self.node] + self.offset, 0)) - half
        fall = 2 * half * pressure_root + self.constant
        room[self.node] -= fall
        self.volume_out += float(fall @ self.admittance) * self.nodes.grid.time_step


class PocketState:
    """A pocket that shares its node with a joint or a device. To that node, its air is a supply of volume."""

    def __init__(self, pockets: Pockets, index: int):
        self.pockets, self.index, self.level = pockets, index, float(pockets.level[index])
        self.density: list[float] = pockets.density[index, 0].tolist()
        self.outflow: list[list[float]] = pockets.outflow[index].tolist()

    def air_at(self, head: float, row: int) -> tuple[float, float]:
        """Its mass and its volume."""
        pressure, mass = head - self.level, self.pockets.mass.item(row - 2, self.index)
        if not mass and pressure >= 0:
            return 0.0, 0.0
        pressure = min(max(pressure, _TABLE_HEADS[0]), _TABLE_HEADS[-2])
        rung = bisect(_TABLE_HEADS, pressure) - 1
        share = (pressure - _TABLE_HEADS[rung]) / (_TABLE_HEADS[rung + 1] - _TABLE_HEADS[rung])
        outflow, density = self.outflow[self.pockets.stage.item(row % 2, self.index)], self.density
        mass = max(mass - outflow[rung] - share * (outflow[rung + 1] - outflow[rung]), 0.0)
        return mass, mass / (density[rung] + share * (density[rung + 1] - density[rung]))

    def flow_at(self, head: float, row: int) -> float:
        return -self.air_at(head, row)[1] / self.pockets.span

    def settle(self, head: float, row: int, time: float) -> float:
        pockets = self.pockets
        mass = self.air_at(head, row)[0]
        if mass or pockets.stage.item(row % 2, self.index):
            pockets.mass[row, self.index] = mass
            pockets.move_floats(np.array([self.index]), np.array([head - self.level]), row, time)
        return 0.0
