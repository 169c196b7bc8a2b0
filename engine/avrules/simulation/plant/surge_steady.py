"""The steady flow that a surge starts from: the design's own, refused where the pipe is not full."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from avrules.core import Floats, InputError, Location
from avrules.design import LineView
from avrules.i18n import Measure, Message
from avrules.profile import DOWNSTREAM, UPSTREAM, part_of
from avrules.ruleset import EVERYWHERE, ParameterName, contract
from avrules.simulation.plant.pipe import Pipe
from avrules.simulation.plant.plan import SurgePlan

SAME_HEAD = 0.01  # m
_STILL = 0.02  # m/s: in slower water, the friction factor is that of FRICTION_VELOCITY


@dataclass(frozen=True, eq=False)
class Steady:
    """Of each step of the line."""

    flow: Floats
    start_head: Floats
    end_head: Floats
    resistance: Floats  # the head lost to friction, over the square of the flow


def steady_of(view: LineView, pipe: Pipe, plan: SurgePlan) -> Steady:
    line, pipes, where = view.shape.line, view.frame("pipe"), Location(view.shape.profile.name)
    points = np.arange(line.last + 1)
    starts = view.new_frame(EVERYWHERE, line.at_points(points[:-1], DOWNSTREAM))
    ends = view.new_frame(EVERYWHERE, line.at_points(points[1:], UPSTREAM))
    flow, start_head, end_head = starts.column("carried_flow"), starts.column("grade_line"), ends.column("grade_line")
    if not np.isfinite(flow).all():
        needs = map(view.ruleset.name_of, [contract.FLOW, *_lacking_heads(view, plan)])
        raise InputError(
            Message("water hammer needs the flow"), Message("Give it with --set flow=200l/s."), where, needs=needs
        )
    if (is_unknown := np.isnan(start_head + end_head)).any():
        raise InputError(
            Message(
                "water hammer needs the steady grade line, which is not known at {chainage} m",
                chainage=Measure(line.chainage[is_unknown.argmax()], digits=6),
            ),
            Message(
                "Give downstream_head or upstream_head, and the pump_head or water_level of each pump or tank on "
                "the way."
            ),
            where,
            needs=map(view.ruleset.name_of, _lacking_heads(view, plan)),
        )
    slope = pipes.quantity(contract.FRICTION_SLOPE)[part_of(view.pipe_bounds, points[:-1])]
    length = np.diff(line.along)
    misfit = np.abs(start_head - end_head - slope * length)
    if misfit.sum() > SAME_HEAD:
        steps = np.flatnonzero(misfit > 1e-6 * misfit.max())
        start, end = line.chainage[steps[0]], line.chainage[steps[-1] + 1]
        raise InputError(
            Message(
                "in steady flow the pipe runs part full between {start} and {end} m, and water hammer is modelled "
                "only in a full pipe",
                start=Measure(start, digits=6),
                end=Measure(end, digits=6),
            ),
            Message(
                "Raise the head until the grade line clears the pipe, or end the profile where it is last full. "
                "For a closure, give a flow: the open valve then takes the head that is left over."
            ),
            where,
        )
    is_moving = flow > _STILL * np.pi * pipe.diameter**2 / 4
    gradient = np.divide(slope, flow**2, out=pipe.gradient.copy(), where=is_moving)
    return Steady(flow, start_head, end_head, gradient * length)


def _lacking_heads(view: LineView, plan: SurgePlan) -> Iterator[ParameterName]:
    """What would fix the grade line, from each tank or end of the line to the next.

    A pump needs the level that it delivers to, and any pump before it needs its own head. With no pump, either level
    will do, and the source's is asked for.
    """
    line = view.shape.line
    first, last = line.chainage[[0, -1]].tolist()

    def listed(component: str) -> list[float]:
        return [float(each) for each in line.chainage[line.point_of_row[view.shape.rows_with(component)]]]

    def has(read: ParameterName, chainage: float) -> bool:
        is_set, rows = view.given_at(view.ruleset.name_of(read))
        return is_set or chainage in rows

    def level_at(chainage: float) -> ParameterName:
        return {first: contract.UPSTREAM_HEAD, last: contract.DOWNSTREAM_HEAD}.get(chainage, contract.WATER_LEVEL)

    def has_level(chainage: float) -> bool:
        return has(level_at(chainage), chainage) or has(contract.WATER_LEVEL, chainage)

    all_pumps = listed("pump") or ([first] if plan.operation == "trip" else [])
    for start, end in pairwise(sorted({first, *listed("reservoir"), last})):
        pumps = [each for each in all_pumps if start <= each < end]
        if has_level(start) and all(has(contract.PUMP_HEAD, each) for each in pumps):
            continue
        if not has_level(end):
            yield level_at(end if pumps else start)
        if pumps and pumps[0] > start and not has_level(start):
            yield level_at(start)
        if not all(has(contract.PUMP_HEAD, each) for each in pumps[:-1]):
            yield contract.PUMP_HEAD
