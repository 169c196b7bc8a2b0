"""The kernel: the characteristics of every reach and the gas cavity of every node, all at once.

A node keeps a trace of gas, whose volume times its head above vapour is constant. That volume is advanced
implicitly over two steps, since a step's values depend only on those of two steps before. It is held as a `void`:
the volume over `stiffness`, which is the fall of head that would close it. Then, with h the head above vapour,

    void = h - room,    h void = gas,    room = the head without a cavity - vapour level - the void before.
"""

import numpy as np

from avrules.core import Floats
from avrules.simulation.water_hammer.grid import Grid

_FREE_GAS = 1e-7  # of the pipe's volume, at one atmosphere
_ATMOSPHERE = 10.33  # m
CARRIED = 2  # rows at the top of a block, which hold the last two steps of the block before


class Nodes:
    """The state of all the nodes through a block of steps, with a row for each step."""

    def __init__(self, grid: Grid, steps: int):
        size = len(grid.along)

        def on_both_sides(of_reaches: Floats) -> Floats:
            """For each node: in row 0 that of the reach before it, and in row 1 that of the reach after it."""
            return np.array([np.append(0, of_reaches), np.append(of_reaches, 0)])

        self.grid = grid
        self.side_admittance = on_both_sides(grid.admittance)
        self.admittance = self.side_admittance.sum(axis=0)
        self.stiffness = 2 * grid.time_step * self.admittance
        volume = on_both_sides(grid.volume).mean(axis=0)
        self.gas = _FREE_GAS * _ATMOSPHERE * np.maximum(volume, 1e-3 * volume.max()) / self.stiffness
        self._four_gas = 4 * self.gas
        self._weights = self.side_admittance / self.admittance
        self._friction = on_both_sides(grid.resistance) * self.side_admittance**2

        self.head = np.tile(grid.head, (CARRIED + steps, 1))
        self.void = np.tile(self.gas / (grid.head - grid.vapour_level), (CARRIED + steps, 1))
        self.room = np.zeros(size)
        # A side's excess is the node's head less the characteristic that arrives there: the flow away, over g A / a.
        self.excess = np.zeros((CARRIED + steps, 2, size))
        flow_away = on_both_sides(grid.flow) * [[-1], [1]]
        np.divide(flow_away, self.side_admittance, out=self.excess[CARRIED - 1], where=self.side_admittance > 0)
        self.arriving = grid.head - self.excess[CARRIED - 1]
        self._pair, self._one = np.zeros((2, size)), np.zeros(size)
        self._sides = tuple(self._pair)
        self._shifts = (self.arriving[1, :-1], self._pair[0, 1:]), (self.arriving[0, 1:], self._pair[1, :-1])

    def receive(self, row: int) -> None:
        """Work out every node's room, from the characteristics that arrive."""
        np.multiply(self._weights, self.arriving, self._pair)
        np.add(self._sides[0], self._sides[1], self.room)
        self.room -= self.grid.vapour_level
        self.room -= self.void[row - 2]

    def open_cavities(self, row: int) -> None:
        """Give every node the head that its room and its gas leave it."""
        room, above_vapour = self.room, self._one
        np.multiply(room, room, above_vapour)
        above_vapour += self._four_gas
        np.sqrt(above_vapour, above_vapour)
        above_vapour += room
        above_vapour *= 0.5
        np.subtract(above_vapour, room, self.void[row])
        np.add(above_vapour, self.grid.vapour_level, self.head[row])

    def send(self, row: int) -> None:
        """Send the characteristics, H + B Q - R Q |Q| with Q the flow away from the node, to its two neighbours."""
        head, excess, leaving = self.head[row], self.excess[row], self._pair
        np.subtract(head, self.arriving, excess)
        np.abs(excess, leaving)
        leaving *= self._friction
        leaving *= excess
        np.subtract(excess, leaving, leaving)
        leaving += head
        for arriving, sent in self._shifts:
            arriving[:] = sent

    def start_block(self) -> None:
        self.head[:CARRIED], self.void[:CARRIED] = self.head[-CARRIED:], self.void[-CARRIED:]

    def water(self, row: int) -> float:
        """The water in the pipe after a step, less a constant: that which is compressed into it, less its voids."""
        compressed = self.grid.time_step / 2 * (self.side_admittance * (self.arriving - self.grid.head)).sum()
        return float(compressed - self.stiffness @ (self.void[row] + self.void[row - 1]) / 2)
