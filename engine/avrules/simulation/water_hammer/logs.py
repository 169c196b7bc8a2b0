"""What is kept of a run beside its envelope: the air valves' doings, the probes, and pictures of the whole line."""

from collections.abc import Iterator, Sequence

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.simulation.plant import HEADS, FloatState, SurgePlant
from avrules.simulation.results.surge_history import VentHistory
from avrules.simulation.results.surge_run import Probe, Snapshots
from avrules.simulation.water_hammer.air import Pockets
from avrules.simulation.water_hammer.nodes import CARRIED, Nodes

_PROBE_TIMES = 4000
_AIR_TIMES = 300
_PICTURES = 90  # to twice as many
_PICTURE_SITES = 400
_TRACE_OF_AIR = 1e-5  # of the volume of a reach: a smaller pocket is not counted as an opening
_ONE_METRE_OF_VACUUM = int(np.searchsorted(HEADS, -1))


class Thinned:
    """Evenly spaced rows of a run of unknown length: from `least` to twice as many."""

    def __init__(self, least: int, first: Floats):
        self.least, self.stride, self.rows = least, 1, [first]

    def wanted(self, steps: Ints) -> Ints:
        """Which of the steps of a block to `extend` it with."""
        while steps[-1] // self.stride > 2 * self.least:
            self.rows, self.stride = self.rows[::2], 2 * self.stride
        return np.flatnonzero(steps % self.stride == 0)

    def times(self, time_step: float) -> Floats:
        return np.arange(len(self.rows), dtype=float) * self.stride * time_step


class AirLog:
    def __init__(self, pockets: Pockets):
        self.pockets, size, grid = pockets, len(pockets.node), pockets.nodes.grid
        self.max_air, self.air, self.admitted, self.peak_inflow, self.stopped_flow = np.zeros((5, size))
        self.opens_at, self.closes_at, self.slam_at, self.head_at_slam = np.full((4, size), np.nan)
        self.series = Thinned(_AIR_TIMES, np.zeros(size))
        self._trace = _TRACE_OF_AIR * grid.volume.max()
        self.can_vent = pockets.outflow[:, 0, -1] > 0
        self.largest_at = np.zeros(size)
        self._shrinking = np.zeros((CARRIED, size))

    def note(self, steps: Ints) -> None:
        pockets, nodes, rows = self.pockets, self.pockets.nodes, slice(CARRIED + len(steps))
        mass, time = pockets.mass[rows], steps * nodes.grid.time_step
        volume = nodes.void[rows, pockets.node] * pockets.stiffness * (mass > 0)
        wanted = self.series.wanted(steps)
        self.series.rows.extend(volume[CARRIED:][wanted])
        if not mass.any():
            return
        inflow = np.maximum(mass[CARRIED:] - mass[:-CARRIED], 0) / pockets.span
        self.admitted += inflow.sum(axis=0) * nodes.grid.time_step
        self.peak_inflow = np.maximum(self.peak_inflow, inflow.max(axis=0))
        largest = np.maximum(np.maximum.accumulate(volume[CARRIED:]), self.max_air)
        self.largest_at = np.where(largest[-1] > self.max_air, time[largest.argmax(axis=0)], self.largest_at)
        self.max_air, self.air = largest[-1], volume[-1]
        has_opened = largest > self._trace
        self.opens_at = np.fmin(self.opens_at, np.where(has_opened[-1], time[has_opened.argmax(axis=0)], np.nan))

        # The air runs out within a step, so the flow that is stopped may show better in the one before.
        shrinking = np.concatenate((self._shrinking, (volume[:-CARRIED] - volume[CARRIED:]) / pockets.span))
        self._shrinking = shrinking[-CARRIED:]
        closes = (mass[:-CARRIED] > 0) & (mass[CARRIED:] == 0) & has_opened
        self.closes_at = np.fmin(self.closes_at, np.where(closes.any(axis=0), time[closes.argmax(axis=0)], np.nan))
        stopped = np.maximum(shrinking[:-CARRIED], shrinking[CARRIED:]) * closes
        (harder,) = (stopped.max(axis=0) > self.stopped_flow).nonzero()
        hardest = stopped.argmax(axis=0)[harder]
        self.stopped_flow[harder], self.slam_at[harder] = stopped[hardest, harder], time[hardest]
        self.head_at_slam[harder] = nodes.head[hardest, pockets.node[harder]]

    def holds_air(self) -> Bools:
        """For each pocket, whether its valve has air that it could let out."""
        has_air: Bools = self.air > np.maximum(0.01 * self.max_air, self._trace)
        return np.logical_and(self.can_vent, has_air)

    def histories(self, plant: SurgePlant, max_head: Floats) -> Iterator[VentHistory]:
        pockets, nodes = self.pockets, self.pockets.nodes
        time, air = self.series.times(nodes.grid.time_step), np.array(self.series.rows)
        for at, (node, vents) in enumerate(zip(pockets.node.tolist(), pockets.vents, strict=True)):
            has_opened = not np.isnan(self.opens_at[at])
            area = plant.area[min(int(plant.along.searchsorted(nodes.grid.along[node])), len(plant.area)) - (node > 0)]
            stopped = self.stopped_flow[at] if self.stopped_flow[at] > 0 else np.nan
            # A vessel or a tank at the same node takes up some of the Joukowsky rise.
            rise = np.minimum(stopped / nodes.admittance[node], max_head[node] - self.head_at_slam[at])
            times, order = np.unique(np.append(self.largest_at[at], time), return_index=True)
            volumes = np.append(self.max_air[at], air[:, at])[order]
            capacities = [-vent.valve.curves[FloatState.OPEN, _ONE_METRE_OF_VACUUM] for vent in vents]
            for vent, capacity in zip(vents, capacities, strict=True):
                share = capacity / sum(capacities) if has_opened else 0.0
                yield VentHistory(
                    vent=vent,
                    node=node,
                    max_air=float(self.max_air[at]) * has_opened,
                    air_left=float(self.air[at]) * has_opened,
                    mass_admitted=float(self.admitted[at] * share),
                    peak_mass_inflow=float(self.peak_inflow[at] * share),
                    opens_at=float(self.opens_at[at]),
                    closes_at=float(self.closes_at[at]),
                    slam_at=float(self.slam_at[at]),
                    slam_velocity=float(stopped / area),
                    slam_rise=float(rise),
                    throttles_at=float(pockets.switches_at[at]) if vent.valve.switch_head < np.inf else np.nan,
                    time=times if has_opened else time[:0],
                    air=volumes if has_opened else time[:0],
                )


class ProbeLog:
    """Each probe lies between two nodes. At a joint it is on the downstream side, but before a valve that closes."""

    def __init__(self, nodes: Nodes, sites: Sequence[float], closing_along: float | None):
        self.nodes, self.sites, grid = nodes, np.array(sites, float), nodes.grid
        reaches = np.flatnonzero(grid.admittance)
        nudge = np.array([-1e-4 if site == closing_along else 1e-4 for site in sites])
        found = np.searchsorted(grid.along[reaches], self.sites + nudge) - 1
        self.start = reaches[np.clip(found, 0, len(reaches) - 1)]
        length = np.maximum(grid.along[self.start + 1] - grid.along[self.start], 1e-9)
        self.share = np.clip((self.sites - grid.along[self.start]) / length, 0, 1)
        self.heads: list[Floats] = []
        self.flows: list[Floats] = []
        self.note(slice(CARRIED - 1, CARRIED))

    def note(self, rows: slice) -> None:
        head, excess, start, share = self.nodes.head[rows], self.nodes.excess[rows], self.start, self.share
        self.heads.append(head[:, start] * (1 - share) + head[:, start + 1] * share)
        mean_excess = excess[:, 1, start] * (1 - share) - excess[:, 0, start + 1] * share
        self.flows.append(mean_excess * self.nodes.grid.admittance[start])

    def probes(self, plant: SurgePlant) -> Iterator[Probe]:
        heads, flows = np.concatenate(self.heads), np.concatenate(self.flows)
        for site, head, flow in zip(self.sites, heads.T, flows.T, strict=True):
            kept = _keeping_peaks(head)
            chainage, elevation, atmosphere = (
                float(np.interp(site, plant.along, each))
                for each in (plant.chainage, plant.elevation, plant.atmosphere)
            )
            time = kept.astype(float) * self.nodes.grid.time_step
            floor = elevation - atmosphere + plant.vapour_head
            yield Probe(chainage, elevation, time, head[kept].clip(floor), flow[kept])


def _keeping_peaks(values: Floats) -> Ints:
    """The first, the last, and the highest and lowest of each of a few thousand stretches."""
    width = -(-2 * len(values) // _PROBE_TIMES)
    stretches = np.pad(values, (0, -len(values) % width), "edge").reshape(-1, width)
    starts = np.arange(len(stretches)) * width
    ends = [0, len(values) - 1]
    return np.unique(np.concatenate((ends, starts + stretches.argmax(axis=1), starts + stretches.argmin(axis=1))))


class PictureLog:
    """Of each group of nodes, the head at one and the voids of them all."""

    def __init__(self, nodes: Nodes, vented: Ints):
        self.nodes, size = nodes, len(nodes.room)
        joints = np.flatnonzero(nodes.grid.admittance == 0)
        evenly = np.linspace(0, size - 1, min(size, _PICTURE_SITES)).round().astype(np.int64)
        self.shown = np.unique(np.concatenate((evenly, vented, joints, joints + 1)))
        self._trace = _TRACE_OF_AIR * nodes.grid.volume.max() * 10
        self.series = Thinned(_PICTURES, self._picture(0))

    def _picture(self, row: int) -> Floats:
        void = self.nodes.void[row] * self.nodes.stiffness
        return np.array([self.nodes.head[row, self.shown], np.add.reduceat(void * (void > self._trace), self.shown)])

    def note(self, steps: Ints) -> None:
        wanted = self.series.wanted(steps)
        self.series.rows.extend(self._picture(CARRIED + at) for at in wanted.tolist())

    def snapshots(self, plant: SurgePlant) -> Snapshots:
        grid, pictures = self.nodes.grid, np.array(self.series.rows)
        chainage = np.interp(grid.along[self.shown], plant.along, plant.chainage)
        return Snapshots(self.series.times(grid.time_step), chainage, pictures[:, 0], pictures[:, 1])
