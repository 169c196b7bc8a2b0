"""Fill or drain a finished design."""

from typing import TYPE_CHECKING, Literal, TypeAlias

from avrules.design import Result
from avrules.workflows.job import Progress, unwatched

if TYPE_CHECKING:
    from avrules.simulation import Run

Operation: TypeAlias = Literal["drain", "fill"]


def simulate(
    result: Result,
    operation: Operation,
    progress: Progress = unwatched,
    *,
    section: float | None = None,
    burst: float | None = None,
    filled_to: float | None = None,
    one_at_a_time: bool = False,
    stuck_shut: bool = False,
) -> "Run":
    """The keywords are the options of `avrules simulate`, with chainages in metres."""
    from avrules import simulation  # here, so that other commands start without it and scipy

    plan = simulation.Plan(
        operation, section=section, burst=burst, filled_to=filled_to, one_at_a_time=one_at_a_time, stuck_shut=stuck_shut
    )
    return simulation.simulate(result, plan, progress)
