"""Hold a run to the ruleset: its quantities, its checks and the project's waivers."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from avrules.core import UNITS, Floats
from avrules.design import Columns, Finding, Frame, along_the_line, check_findings, one_of, values_of, with_waivers
from avrules.i18n import Measure, Message, Station
from avrules.language import Link, code_of
from avrules.ruleset import SIMULATED, contract
from avrules.simulation.results.drains import draining_columns
from avrules.simulation.results.outcome import Run
from avrules.simulation.results.unapplied import unapplied
from avrules.simulation.rigid_column.remnants import REMEDIES
from avrules.simulation.safe_flow import Trial


def judged(run: Run) -> Run:
    result, frames = run.result, frames_of(run)
    checks = [check for check in result.ruleset.checks if check.entity in SIMULATED]

    def valve_of(entity: str, row: int) -> str | None:
        return run.valves[row].valve.id if entity == "simulated_valve" else None

    findings = list(check_findings(checks, frames.__getitem__, valve_of, result.project.waivers))
    findings += list(_vacuum_findings(run, findings))
    not_applied, needs = unapplied(result.model, checks, frames)
    if waivers := result.project.waivers:
        # No waiver is stale here: it may be for the design, or for the other operation.
        findings = with_waivers(findings, waivers, result.model.inputs.single(contract.MATCH_DISTANCE))[: len(findings)]
    findings.sort(key=along_the_line)
    frame = frames["simulated_valve"]
    slams, stands_in = frame.quantity(contract.NEEDS_NON_SLAM).tolist(), frame.quantity(contract.HAS_STAND_IN).tolist()
    valves = [
        replace(
            valve,
            values=values,
            needs_non_slam=slam == 1,
            has_stand_in=None if valve.stuck_left is None or np.isnan(stand_in) else stand_in == 1,
        )
        for valve, values, slam, stand_in in zip(run.valves, values_of(frame), slams, stands_in, strict=True)
    ]
    return replace(
        run,
        valves=valves,
        values=values_of(frames["simulation"])[0],
        findings=[each for each in findings if not each.waiver],
        waived=[each for each in findings if each.waiver],
        checks_not_applied=not_applied,
        needs=needs,
    )


def _vacuum_findings(run: Run, found: Sequence[Finding]) -> Iterator[Finding]:
    """The engine's own findings, which hold whatever the ruleset says or leaves out."""
    lowest = Measure(round(run.lowest.pressure, -1), UNITS["kPa"], digits=3)
    is_told = any(each.rule == "simulated-vacuum" and each.severity == "error" for each in found)
    if run.boils and not is_told:
        message = Message(
            "The vacuum reaches the water's vapour pressure, {pressure}, and the column parts. Admit more air here.",
            pressure=lowest,
        )
        yield Finding("vapour-pressure", "error", run.lowest.chainage, message)
    if unchecked := run.extents["unchecked_vacuum"]:
        message = Message(
            "The vacuum was not checked between {start} and {end}, where there is no safe_vacuum. The run falls to "
            "{pressure}. State that quantity in the ruleset, or give the input that it lacks.",
            start=Station(unchecked.start),
            end=Station(unchecked.end),
            pressure=lowest,
        )
        yield Finding("vacuum-not-checked", "warning", None, message)


def trial_of(run: Run) -> Trial:
    """What the ruleset makes of the speed of a filling."""
    frame = frames_of(run)["simulation"]
    is_safe = frame.quantity(contract.FILLS_WITHIN_LIMITS)[0] == 1 and not run.boils
    is_far_off = not run.is_filled or run.extents["excess_pressure"] is not None
    return Trial(bool(is_safe), float(frame.quantity(contract.ESTIMATED_FILL_FLOW)[0]), is_far_off)


def _columns(entity: str, rows: Sequence[Mapping[str, object]]) -> Columns:
    def column(name: str) -> Floats:
        values = [row.get(name) for row in rows]
        return np.array([code_of(each) if isinstance(each, str) else each for each in values], float)

    return {name: partial(column, name) for name in SIMULATED[entity].columns}


def _summary(run: Run) -> dict[str, object]:
    row: dict[str, object] = {
        **vars(run),
        **draining_columns(run),
        "operation": run.plan.operation,
        "is_burst_run": run.plan.burst is not None,
        "is_one_at_a_time": run.plan.one_at_a_time,
        "fills_to_end": run.is_filled,
        "fill_stoppage": run.stoppage,
        "fill_stoppage_chainage": run.stoppage_chainage,
    }
    for name, extent in run.extents.items():
        if extent:
            row |= extent.columns(name)
    for name, peak, sign, limit in (
        ("min_pressure", run.lowest, 1, ""),
        ("max_pressure", run.highest, 1, ""),
        ("max_air_pressure", run.highest_air, 1, ""),
        ("worst_vacuum", run.worst_vacuum, -1, "vacuum_allowed"),
        ("worst_pressure", run.worst_pressure, 1, "pressure_allowed"),
        ("worst_surged_pressure", run.worst_surge, 1, "surged_pressure_allowed"),
    ):
        if peak:
            row |= {name: sign * peak.pressure, f"{name}_chainage": peak.chainage, limit: peak.limit}
    return row


def frames_of(run: Run) -> dict[str, Frame]:
    model = run.result.model
    line, designed = model.shape.line, model.frame("air_valve")
    rows = np.array([each.valve.row for each in run.valves], np.int64)

    def all_of(entity: str) -> Callable[[], Link]:
        return lambda: Link(frames[entity], np.array([0]), np.array([frames[entity].size]))

    def the_run(size: int) -> Callable[[], Link]:
        return lambda: one_of(frames["simulation"], np.zeros(size, np.int64))

    frames: dict[str, Frame] = {
        "simulation": Frame(
            model,
            "simulation",
            line.at_chainage(np.array([run.sections[0].start])),
            _columns("simulation", [_summary(run)]),
            {"valves": all_of("simulated_valve"), "remnants": all_of("remnant")},
        ),
        "simulated_valve": Frame(
            model,
            "simulated_valve",
            designed.sites.take(rows),
            _columns("simulated_valve", [{**vars(each), "operation": run.plan.operation} for each in run.valves]),
            {"air_valve": lambda: one_of(designed, rows), "simulation": the_run(len(rows))},
        ),
        "remnant": Frame(
            model,
            "remnant",
            line.at_chainage(np.array([each.chainage for each in run.remnants])),
            _columns(
                "remnant",
                [{**vars(each), "remnant_remedy": REMEDIES[each.held_up_by].template} for each in run.remnants],
            ),
            {"simulation": the_run(len(run.remnants))},
        ),
    }
    return frames
