"""The envelope of a run, brought up to date after each block of steps."""

import math

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.simulation.results.surge_history import NodeHistory
from avrules.simulation.water_hammer.grid import Grid

_MOST_SAMPLES = 21  # in the window of the running median
_TIE = 1e-3  # m
_BOILING = 0.01  # m: a head within this of the vapour's has reached it


def _note_time(times: Floats, is_new: Bools, is_at_peak: Bools, time: Floats) -> None:
    """Give each node that has a new peak the time of the first row at which it is at that peak."""
    if is_new.any():
        rows_to_go = np.arange(len(time), 0, -1, dtype=np.int16)[:, None]
        times[is_new] = time[len(time) - (is_at_peak * rows_to_go).max(axis=0)[is_new]]


class Extremes:
    def __init__(self, grid: Grid, hold_time: float):
        self.grid = grid
        self.max_head, self.min_head, self.held_head = np.tile(grid.head, (3, 1))
        self.max_time, self.min_time, self.held_time, self.max_void = np.zeros((4, len(grid.head)))
        steps_held = hold_time / grid.time_step
        self._stride = math.ceil(steps_held / _MOST_SAMPLES) | 1  # odd, to take even and odd steps alike
        self._window = int(steps_held / self._stride + 1e-6) | 1
        self._recent = np.tile(grid.head, (self._window - 1, 1))
        self._waiting: list[tuple[Floats, Floats]] = []  # samples of head, and their times

    def note(self, head: Floats, void: Floats, steps: Ints) -> None:
        """`head` and `void` have a row for each of `steps`."""
        time = steps.astype(float) * self.grid.time_step
        highest, lowest = head.max(axis=0), head.min(axis=0)
        # A peak that only comes again keeps its first time.
        _note_time(self.max_time, highest > self.max_head + _TIE, head >= highest - _TIE, time)
        _note_time(self.min_time, lowest < self.min_head - _TIE, head <= lowest + _TIE, time)
        np.maximum(self.max_head, highest, out=self.max_head)
        np.minimum(self.min_head, lowest, out=self.min_head)
        (boiling,) = (lowest < self.grid.vapour_level + _BOILING).nonzero()
        self.max_void[boiling] = np.maximum(self.max_void[boiling], void[:, boiling].max(axis=0))
        sampled = slice(-int(steps[0]) % self._stride, None, self._stride)
        self._waiting.append((head[sampled].copy(), time[sampled]))
        if sum(len(times) for _, times in self._waiting) >= 3 * self._window:
            self._note_held()

    def _note_held(self) -> None:
        """A median is a new highest only where most of its window is above the highest so far."""
        if not any(len(times) for _, times in self._waiting):
            return
        heads, times = zip(*self._waiting, strict=True)
        time, self._waiting = np.concatenate(times), []
        window, half = self._window, self._window // 2
        samples = np.concatenate((self._recent, *heads))
        self._recent = samples[len(time) :]
        (nodes,) = ((samples > self.held_head + 1e-6).sum(axis=0, dtype=np.int16) > half).nonzero()
        if not len(nodes):
            return
        samples = samples[:, nodes]
        # The median around each node's highest sample is mostly the answer, so it is taken first.
        starts = np.clip(samples.argmax(axis=0) - half, 0, len(time) - 1)
        self._hold(samples, starts, np.arange(len(nodes)), nodes, time)
        above = np.zeros((len(samples) + 1, len(nodes)), np.int16)
        np.cumsum(samples > self.held_head[nodes] + 1e-6, axis=0, out=above[1:])
        starts, columns = (above[window:] - above[:-window] > half).nonzero()
        self._hold(samples, starts, columns, nodes, time)

    def _hold(self, samples: Floats, starts: Ints, columns: Ints, nodes: Ints, time: Floats) -> None:
        """Take the medians of some windows, each given by its first row and its column of `samples`."""
        half, node = self._window // 2, nodes[columns]
        windows = samples[starts[:, None] + np.arange(self._window), columns[:, None]]
        medians = np.sort(windows, axis=1)[:, half]
        before = self.held_head[node]
        np.maximum.at(self.held_head, node, medians)
        is_best = (medians == self.held_head[node]) & (medians > before + _TIE)
        self.held_time[node[is_best]] = time[starts[is_best]] - half * self._stride * self.grid.time_step

    def history(self, stiffness: Floats) -> NodeHistory:
        self._note_held()
        return NodeHistory(
            along=self.grid.along,
            steady_head=self.grid.head,
            max_head=self.max_head,
            max_time=self.max_time,
            min_head=self.min_head,
            min_time=self.min_time,
            held_head=self.held_head,
            held_time=np.maximum(self.held_time, 0),
            max_cavity=self.max_void * stiffness,
        )
