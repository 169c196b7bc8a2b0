"""Which air valves may not be dropped, whatever a simulation shows, and why."""

from collections.abc import Iterator

import numpy as np

from avrules.core import Bools, Floats
from avrules.design import DUTIES, RELEASE, LineView, Request, Result, Scheduled, pieces_of_quantity, requests_served
from avrules.i18n import Message
from avrules.profile import SAME_PLACE, part_of
from avrules.ruleset import contract


def has_flow(result: Result) -> bool:
    """Whether the flow is known all along the line. Without it, nothing tells where air is swept along."""
    return not np.isnan(result.line_view.frame("pipe").column("carried_flow")).any()


def holds_of(result: Result) -> list[Message | None]:
    """For each air valve, the reason why it must stay; None if it may go."""
    view, requests = result.line_view, requests_served(result)
    frame = view.frame("air_valve")
    valves = [(valve, requests[at]) for at, valve in enumerate(result.valves) if valve.entity == "air_valve"]
    is_vent = np.array([DUTIES[valve.kind] & RELEASE > 0 for valve, _ in valves], bool)
    vents_unswept = _vents_of_unswept_pipe(view, frame.sites.along, is_vent)
    is_open = frame.quantity(contract.IS_OPEN_IN_SERVICE) == 1
    is_summit = frame.column("is_summit") == 1
    is_flow_known = has_flow(result)

    def reasons(valve: Scheduled, asked_by: list[Request]) -> Iterator[Message]:
        if firm := [each.rule.name for each in asked_by if not each.rule.replaceable]:
            yield Message("Analysis may not replace {rules}.", rules=list(dict.fromkeys(firm)))
        if valve.status == "given":
            yield Message("The profile lists it.")
        if is_summit[valve.row] or any(each.rule.entity == "dead_end" for each in asked_by):
            yield Message("It is at a summit or a dead end, where air is trapped.")
        if asked_by and not is_flow_known:
            yield Message("No flow is given, so nothing shows that air is carried past it.")
        if asked_by and vents_unswept[valve.row]:
            yield Message("The least flow does not sweep air along the pipe here, so it must be vented.")
        if asked_by and is_open[valve.row]:
            yield Message("It stands open in service, and without it the pipe would run under suction.")

    return [next(reasons(valve, asked_by), None) for valve, asked_by in valves]


def _vents_of_unswept_pipe(view: LineView, along: Floats, is_vent: Bools) -> Bools:
    """The vents on pipe that is not swept. Where none is at the top of such pipe, also the nearest on either side.

    Pipe of which the ruleset cannot tell counts as not swept.
    """
    shape, line = view.shape, view.shape.line
    pieces = pieces_of_quantity(contract.KEEPS_ITS_VENTS, view.frame("grade"))
    is_unswept = pieces.frame.quantity(contract.KEEPS_ITS_VENTS) != 0
    bounds = line.along[np.append(pieces.start, line.last)]
    leg = part_of(shape.legs, pieces.start)
    vents = np.flatnonzero(is_vent)
    is_kept = np.zeros(len(along), bool)
    for piece in np.flatnonzero(is_unswept).tolist():
        first, stop = np.searchsorted(along[vents], bounds[piece : piece + 2] - SAME_PLACE).tolist()
        is_kept[vents[first:stop]] = True

        starts_stretch = piece == 0 or not is_unswept[piece - 1]
        has_vent_at_top = first < stop and along[vents[first]] <= bounds[piece] + SAME_PLACE
        if starts_stretch and not has_vent_at_top:
            leg_start, leg_end = line.along[shape.legs[leg[piece] : leg[piece] + 2]]
            nearest = vents[max(first - 1, 0) : first + 1]
            is_kept[nearest[(leg_start <= along[nearest]) & (along[nearest] <= leg_end)]] = True
    return is_kept
