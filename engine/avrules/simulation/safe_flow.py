"""The search, by real runs, for a filling flow that the ruleset finds safe."""

import math
from collections.abc import Callable
from decimal import ROUND_FLOOR, Context
from typing import NamedTuple

_STEPS_DOWN = (0.995, 0.95, 0.75)  # after each failure in turn, the next flow is at most this share of the last
_SLOWEST = 1 / 30  # of the last flow that failed: if that fails too, the speed is not the cause
_CLOSE = 1.15  # a safe flow within this factor of an unsafe one ends the search
_MOST_HALVINGS = 5


class FillTrial(NamedTuple):
    """What one filling showed of its flow."""

    is_safe: bool
    estimate: float  # the ruleset's estimate of the safe flow from this run; NaN for none
    is_far_off: bool = False  # it failed in a way that a slightly lower flow would not mend


def rounded_down(flow: float) -> float:
    """To three figures, so that the flow which is reported is the very one that was run."""
    return float(Context(prec=3, rounding=ROUND_FLOOR).create_decimal(f"{flow:.9g}"))


def confirmed_flow(fill_at: Callable[[float], FillTrial], estimate: float, least: float) -> float | None:
    """A flow, no greater than `estimate`, at which `fill_at` was safe; None if it was at none.

    `least` is the slowest flow that would fill the line within the time that a run is given.
    """
    if not estimate > 0:
        return None
    flow, unsafe = rounded_down(estimate), math.nan
    trial = fill_at(flow)
    for step_down in (*_STEPS_DOWN, _SLOWEST):
        if trial.is_safe:
            break
        is_last_try = trial.is_far_off or step_down == _SLOWEST
        unsafe, flow = flow, flow * (_SLOWEST if is_last_try else step_down)
        if 0 < trial.estimate < flow:
            flow = trial.estimate
        flow = rounded_down(max(flow, least))
        if flow >= unsafe:
            return None
        trial = fill_at(flow)
        if is_last_try:
            break
    return _raised(fill_at, flow, unsafe) if trial.is_safe else None


def _raised(fill_at: Callable[[float], FillTrial], safe: float, unsafe: float) -> float:
    """Close the gap between a safe flow and an unsafe one, which is NaN if there was none."""
    for _ in range(_MOST_HALVINGS):
        if not unsafe > _CLOSE * safe:
            break
        flow = rounded_down(math.sqrt(safe * unsafe))
        safe, unsafe = (flow, unsafe) if fill_at(flow).is_safe else (safe, flow)
    return safe
