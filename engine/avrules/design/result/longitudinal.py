"""What a longitudinal section shows of the line itself: its levels, its equipment and its bores."""

from dataclasses import dataclass

import numpy as np

from avrules.core import Floats
from avrules.design.line.hydraulics import Hydraulics
from avrules.design.result.result import Result
from avrules.profile import EQUIPMENT, FORBIDDEN, SAME_PLACE, VALVE_KINDS, Profile, Sites, union
from avrules.ruleset import contract


@dataclass(frozen=True, eq=False)
class Trace:
    """Levels along the line, joined by straight lines. A level of NaN is a gap."""

    chainage: Floats
    level: Floats

    def at(self, chainage: Floats) -> Floats:
        """Where the level steps, that after the step."""
        levels: Floats = np.interp(chainage, self.chainage, self.level)
        return levels

    def between(self, start: float, end: float) -> "Trace":
        first, stop = np.searchsorted(self.chainage, start), np.searchsorted(self.chainage, end, "right")
        before = np.array([start] if first > 0 else [])
        after = np.array([end] if stop < len(self.chainage) else [])
        return Trace(
            np.concatenate((before, self.chainage[first:stop], after)),
            np.concatenate((self.at(before), self.level[first:stop], self.at(after))),
        )

    def thinned(self, stretches: int, keep: Floats | None = None) -> "Trace":
        """Of each of so many equal stretches, the highest and the lowest point.

        The ends, the edges of gaps and the points at the chainages in `keep` stay too. No point is moved.
        """
        if len(self.chainage) <= 2 * stretches:
            return self
        gap = np.isnan(self.level)
        edge = gap[1:] != gap[:-1]
        kept = np.append(True, edge) | np.append(edge, True)
        known = np.flatnonzero(~gap)
        bounds = np.linspace(self.chainage[0], self.chainage[-1], stretches + 1)
        stretch = np.searchsorted(bounds[1:-1], self.chainage[known], "right")
        by_level = known[np.lexsort((self.level[known], stretch))]
        kept[by_level[np.flatnonzero(np.diff(stretch, prepend=-1))]] = True
        kept[by_level[np.flatnonzero(np.diff(stretch, append=stretches))]] = True
        if keep is not None:
            kept |= np.isin(self.chainage.round(4), keep.round(4))
        return Trace(self.chainage[kept], self.level[kept])

    def pieces(self) -> list["Trace"]:
        """The parts between gaps."""
        edges = np.flatnonzero(np.diff(~np.isnan(self.level), prepend=False, append=False))
        return [Trace(self.chainage[start:stop], self.level[start:stop]) for start, stop in edges.reshape(-1, 2)]


@dataclass(frozen=True)
class Equipment:
    component: str  # of EQUIPMENT, a ruleset's own feature, or FORBIDDEN
    is_closed: bool
    chainage: float
    elevation: float
    label: str  # the profile's id of its row


@dataclass(frozen=True)
class Bore:
    """A stretch of one diameter, between two chainages."""

    start: float
    end: float
    diameter: float


@dataclass(frozen=True, eq=False)
class Longitudinal:
    traces: dict[str, Trace]  # "pipe"; and "ground", "grade_line" and "static_level" where any of each is known
    equipment: list[Equipment]
    bores: list[Bore]  # where the diameter is known

    @property
    def pipe(self) -> Trace:
        return self.traces["pipe"]

    @property
    def start(self) -> float:
        return float(self.pipe.chainage[0])

    @property
    def end(self) -> float:
        return float(self.pipe.chainage[-1])


def longitudinal_of(result: Result) -> Longitudinal:
    shape, profile = result.shape, result.shape.profile
    traces = {"pipe": Trace(shape.line.chainage, shape.line.elevation), **_ground(profile), **_heads(result)}
    equipment = [
        Equipment(
            profile.components[row],
            shape.is_closed(row),
            float(profile.chainage[row]),
            float(profile.elevation[row]),
            profile.ids[row] if profile.ids else "",
        )
        for row in union(shape.rows_with(*EQUIPMENT, FORBIDDEN), shape.feature_rows).tolist()
    ]
    known = {name: trace for name, trace in traces.items() if not np.isnan(trace.level).all()}
    return Longitudinal(known, equipment, _bores(result))


def _ground(profile: Profile) -> dict[str, Trace]:
    """A blank is a gap in the survey, unless its row is only there to list a valve or to repeat a point."""
    if profile.ground is None:
        return {}
    blank = np.isnan(profile.ground)
    valves = (*VALVE_KINDS, "isolation_valve")
    spare = np.isin(profile.chainage, profile.chainage[~blank])
    spare[[row for row, component in profile.components.items() if component in valves]] = True
    spare[[0, -1]] = False
    kept = ~(blank & spare)
    return {"ground": Trace(profile.chainage[kept], profile.ground[kept])}


def _heads(result: Result) -> dict[str, Trace]:
    """Each step is taken at both its ends, since a pump or a reducing valve gives one point two levels."""
    hydraulics = result.model.hydraulics
    if not hydraulics.chain.has_level:
        return {}
    ends = Sites.joined([hydraulics.chain.step_ends, _water_edges(hydraulics)])
    ends = ends.take(np.lexsort((ends.along, ends.step)))
    found = {}
    for name, level in (("grade_line", hydraulics.grade_line(ends)), ("static_level", hydraulics.static_level(ends))):
        repeats = np.append(False, (np.diff(ends.chainage) == 0) & (np.abs(np.diff(level)) < 1e-9))
        found[name] = Trace(ends.chainage[~repeats], level[~repeats])
    return found


def _water_edges(hydraulics: Hydraulics) -> Sites:
    """Where the grade line leaves the pipe between two points: at the foot of a stretch that runs part full."""
    ends = hydraulics.chain.step_ends
    clearance = hydraulics.design.full_head - hydraulics.floor
    first, last = clearance[::2], clearance[1::2]
    step = np.flatnonzero((np.minimum(first, last) < -SAME_PLACE) & (np.maximum(first, last) > SAME_PLACE))
    share = first[step] / (first[step] - last[step])

    def at_edge(by_end: Floats) -> Floats:
        at_start, at_end = by_end[2 * step], by_end[2 * step + 1]
        return at_start + share * (at_end - at_start)

    none = np.full(len(step), -1)
    return Sites(
        at_edge(ends.chainage),
        at_edge(ends.elevation),
        at_edge(ends.along),
        step,
        point=none,
        side=np.zeros_like(step),
        row=none,
    )


def _bores(result: Result) -> list[Bore]:
    pipes = result.model.frame("pipe")
    diameter = np.nan_to_num(pipes.parameter(contract.DIAMETER))
    first = np.flatnonzero(np.diff(diameter, prepend=-1))
    bounds = np.append(pipes.sites.chainage[first], result.shape.profile.chainage[-1]).tolist()
    return [Bore(bounds[at], bounds[at + 1], each) for at, each in enumerate(diameter[first].tolist()) if each]
