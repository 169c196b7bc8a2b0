"""What is to be simulated."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from avrules.core import InputError, Ints, Location
from avrules.i18n import Measure, Message
from avrules.profile import SAME_PLACE, Line, part_of


@dataclass(frozen=True)
class Plan:
    """An operation and its options. Sites are chainages in metres."""

    operation: Literal["drain", "fill"]
    section: float | None = None  # only the section that holds this site
    burst: float | None = None  # drain through a burst here, with the drains shut
    one_at_a_time: bool = False  # open the drains of each section from the highest down
    filled_to: float | None = None  # the pipe holds water up to here before it is filled
    stuck_shut: bool = False  # also fail each air valve in turn
    stuck: str | None = None  # the id of one air valve that stays shut throughout
    line_valves_open: bool = False  # the burst finds the isolation valves open, whatever their state for draining

    @property
    def drains(self) -> bool:
        return self.operation == "drain"


@dataclass(frozen=True)
class SurgePlan:
    """A sudden event on the whole line: every pump trips, or one valve closes. Sites are chainages in metres."""

    operation: Literal["trip", "close"]
    valve: float | None = None  # the valve that closes; by default at the end of the line
    probes: tuple[float, ...] = ()  # where head and flow are recorded; by default at the event and the summit


def sections_of(line: Line, bounds: Ints, plan: Plan) -> list[int]:
    """The sections that the plan covers. A site on the boundary of two is in the later one."""
    if plan.operation not in ("drain", "fill"):
        raise InputError(
            Message("'{operation}' cannot be simulated", operation=plan.operation), Message("Use drain or fill.")
        )
    if plan.burst is not None and (plan.one_at_a_time or plan.section is not None):
        raise InputError(
            Message("a burst empties its own section, with the drains shut"),
            Message("Leave out --one-at-a-time and --section."),
            Location("--burst"),
        )
    has_draining_option = plan.burst is not None or plan.one_at_a_time
    if (plan.drains and plan.filled_to is not None) or (has_draining_option and not plan.drains):
        raise InputError(
            Message("burst and one_at_a_time are for draining, and filled_to for filling"), Message("Leave it out.")
        )
    if plan.line_valves_open and plan.burst is None:
        raise InputError(
            Message("only a burst is run with the line valves open"),
            Message("Give --burst too, or list the valves with the state open."),
            Location("--line-valves-open"),
        )
    start, end = float(line.chainage[0]), float(line.chainage[-1])
    for flag, chainage in (("--section", plan.section), ("--burst", plan.burst), ("--filled-to", plan.filled_to)):
        if chainage is not None and not start - SAME_PLACE <= chainage <= end + SAME_PLACE:
            remedy = Message(
                "Give a chainage from {start} to {end} m.", start=Measure(start, digits=9), end=Measure(end, digits=9)
            )
            raise InputError(
                Message("{chainage} m is not on the line", chainage=Measure(chainage, digits=6)), remedy, Location(flag)
            )
    chainage = plan.section if plan.burst is None else plan.burst
    if chainage is None:
        return list(range(len(bounds) - 1))
    return [int(part_of(bounds, line.at_chainage(np.array([chainage])).step)[0])]
