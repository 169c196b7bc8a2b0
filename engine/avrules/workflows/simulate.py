"""Put a finished design through an operation: draining, filling, a pump trip or a valve closure."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Literal, TypeAlias

from avrules.core import InputError, both
from avrules.design import Result
from avrules.i18n import InContext, Message
from avrules.workflows.job import Progress, unwatched

if TYPE_CHECKING:
    from avrules.simulation import Run, SurgeRun

Operation: TypeAlias = Literal["drain", "fill", "trip", "close"]

_NAMES = {
    "drain": InContext("operation", "draining"),
    "fill": InContext("operation", "filling"),
    "trip": Message("a trip"),
    "close": Message("a closure"),
}
_OPTIONS = {
    "drain": ("section", "burst", "one_at_a_time", "stuck_shut", "stuck", "line_valves_open"),
    "fill": ("section", "filled_to", "stuck_shut", "stuck"),
    "trip": ("probes",),
    "close": ("valve", "probes"),
}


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
    stuck: str | None = None,
    line_valves_open: bool = False,
    valve: float | None = None,
    probes: Sequence[float] = (),
    run_with: Mapping[str, str] | None = None,
) -> "Run | SurgeRun":
    """The keywords are the options of `avrules simulate`, with chainages in metres."""
    from avrules import simulation  # here, so that other commands start without it and scipy

    is_given = {
        "section": section is not None,
        "burst": burst is not None,
        "filled_to": filled_to is not None,
        "one_at_a_time": one_at_a_time,
        "stuck_shut": stuck_shut,
        "stuck": stuck is not None,
        "line_valves_open": line_valves_open,
        "valve": valve is not None,
        "probes": bool(probes),
    }
    for name, given in is_given.items():
        if given and name not in _OPTIONS[operation]:
            takers = both(_NAMES[each] for each, options in _OPTIONS.items() if name in options)
            raise InputError(
                Message(
                    "{name} is for {takers}, not for {operation}", name=name, takers=takers, operation=_NAMES[operation]
                ),
                Message("Leave it out."),
            )

    result = result.with_settings(run_with or {})
    if operation == "trip" or operation == "close":
        return simulation.simulate_surge(result, simulation.SurgePlan(operation, valve, tuple(probes)), progress)
    plan = simulation.Plan(
        operation,
        section=section,
        burst=burst,
        filled_to=filled_to,
        one_at_a_time=one_at_a_time,
        stuck_shut=stuck_shut,
        stuck=stuck,
        line_valves_open=line_valves_open,
    )
    return simulation.simulate(result, plan, progress)
