"""Hold a run of water hammer to the ruleset, and say what it takes for granted."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from avrules.core import UNITS
from avrules.design import Finding, Frame, Input, LineView, one_of, values_of
from avrules.i18n import Measure, Message
from avrules.language import Link
from avrules.simulation.plant import Offtake, SurgePlant, Vent
from avrules.simulation.results.judge import columns_of, pressure_columns, unchecked_vacuum, verdict_of
from avrules.simulation.results.premises import of_valves_and_defaults
from avrules.simulation.results.surge_run import SurgeRun


def judged_surge(view: LineView, plant: SurgePlant, run: SurgeRun) -> SurgeRun:
    frames = _frames_of(view, run)

    def valve_of(entity: str, row: int) -> str | None:
        return run.valves[row].valve.id if entity == "surged_valve" else None

    verdict = verdict_of(view, run.result, frames, valve_of, lambda _: _own_findings(run))
    valves = zip(run.valves, values_of(frames["surged_valve"]), strict=True)
    devices = zip(run.devices, values_of(frames["surge_device"]), strict=True)
    run = replace(
        run,
        valves=[replace(valve, values=values) for valve, values in valves],
        devices=[replace(device, values=values) for device, values in devices],
        values=values_of(frames["surge"])[0],
        **vars(verdict),
    )
    inputs = view.inputs()
    return replace(run, result=replace(run.result, inputs=inputs), assumptions=list(_premises(plant, run, inputs)))


def _own_findings(run: SurgeRun) -> Iterator[Finding]:
    """The engine's own findings, which hold whatever the ruleset says or leaves out."""
    if run.lowest.pressure < 0:
        yield from unchecked_vacuum(run.extents["unchecked_vacuum"], run.lowest)
    for each in run.valves:
        if each.has_non_slam_stage and each.closes_at is not None and each.throttles_at is None:
            message = Message(
                "Its non-slam stage never closes, since the air leaves below its switching pressure. It shuts like a "
                "plain valve. Choose a smaller outlet."
            )
            yield Finding("non-slam-stage-idle", "warning", each.valve.chainage, message, valve=each.valve.id)


def _summary(run: SurgeRun) -> dict[str, object]:
    cavities, refinement = run.envelope.max_cavity, run.grid.refinement
    row: dict[str, object] = {
        "operation": run.plan.operation,
        "duration": run.duration,
        "is_finished": run.is_finished,
        "max_cavity": cavities.max(),
        "max_cavity_chainage": run.envelope.chainage[cavities.argmax()] if cavities.any() else run.lowest.chainage,
        "grid_change": refinement.share if refinement else None,
    }
    peaks = {"min_pressure": run.lowest, "max_pressure": run.highest, "held_pressure": run.highest_held}
    return row | pressure_columns(run.extents, peaks, run.worst_vacuum, run.worst_pressure)


def _frames_of(view: LineView, run: SurgeRun) -> dict[str, Frame]:
    """The run as the entities that the ruleset's expressions are evaluated on."""
    line, designed, fittings = view.shape.line, view.frame("air_valve"), view.frame("fitting").sites
    rows = np.array([each.valve.row for each in run.valves], np.int64)
    device_rows = fittings.row.searchsorted([each.row for each in run.devices])
    valves = [{**vars(each), "model_class": each.valve.size and each.valve.size.pressure_class} for each in run.valves]

    def all_of(entity: str) -> Callable[[], Link]:
        return lambda: Link(frames[entity], np.array([0]), np.array([frames[entity].size]))

    def the_run(size: int) -> Callable[[], Link]:
        return lambda: one_of(frames["surge"], np.zeros(size, np.int64))

    frames: dict[str, Frame] = {
        "surge": view.new_frame(
            "surge",
            line.at_points(np.array([0])),
            columns_of("surge", [_summary(run)]),
            {"valves": all_of("surged_valve"), "devices": all_of("surge_device")},
        ),
        "surged_valve": view.new_frame(
            "surged_valve",
            designed.sites.take(rows),
            columns_of("surged_valve", valves),
            {"air_valve": lambda: one_of(designed, rows), "surge": the_run(len(rows))},
        ),
        "surge_device": view.new_frame(
            "surge_device",
            fittings.take(device_rows),
            columns_of("surge_device", [vars(each) for each in run.devices]),
            {"surge": the_run(len(run.devices))},
        ),
    }
    return frames


def _premises(plant: SurgePlant, run: SurgeRun, inputs: Sequence[Input]) -> Iterator[Message]:
    yield Message(
        "The method of characteristics, with gas cavities and a constant friction factor. Air stays at its valve."
    )
    yield Message(
        "The grid has {reaches} reaches. To fit it, wave speeds are adjusted by up to {change}, and no fitting is "
        "timed more than {shift} early or late unless it is within a reach of another.",
        reaches=run.grid.reaches,
        change=Measure(round(run.grid.wave_speed_change, 4), UNITS["%"], digits=2),
        shift=Measure(run.grid.time_step / 2, UNITS["s"], digits=2),
    )
    yield from plant.assumptions
    if run.result.as_built:
        yield Message("Only the listed valves are there. One with no dn has the size that the design asks for.")
    if len(run.result.shape.rows_with("isolation_valve", "overspeed_valve", "check_valve")):
        yield Message("Line valves stay open, and check valves shut the moment that the flow turns.")
    if any(isinstance(part, Offtake) for part in plant.parts):
        yield Message("An offtake's flow goes with the square root of its pressure.")
    fitted = [part.valve for part in plant.parts if isinstance(part, Vent)]
    yield from of_valves_and_defaults(fitted, [each.valve for each in run.valves], inputs)
