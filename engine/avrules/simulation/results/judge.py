"""Hold a run to the ruleset: its quantities, its checks and the project's waivers."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from avrules.core import UNITS, Floats
from avrules.design import (
    Columns,
    Finding,
    Frame,
    LineView,
    Need,
    Result,
    along_the_line,
    check_findings,
    one_of,
    regraded,
    values_of,
    with_waivers,
)
from avrules.i18n import Measure, Message, Station
from avrules.language import Link, code_of
from avrules.ruleset import ENTITIES, Check, ParameterName, QuantityName, contract
from avrules.simulation.plant import fill_flow_columns
from avrules.simulation.results.drains import draining_columns
from avrules.simulation.results.outcome import Extent, Peak, Run

_REMEDIES = {
    "no_drain": Message("It has no drain at its lowest point. Add one there."),
    "shut_drain": Message("Its drain is shut. Open it."),
    "check_valve": Message("A check valve holds it back. Add a drain just after that valve, or a bypass round it."),
    "no_air": Message("It has a way out, but no air can take its place. Admit air at its highest point."),
    "no_vent": Message("No valve vents it. Add one that lets air out at its highest point."),
    "shut_vent": Message("The air valve there is shut, or only admits air. Open it, or fit one that lets air out."),
    "sealed_vent": Message("The large orifice there stays shut under pressure. Add an air-release orifice."),
    "blown_vent": Message("The air has blown its valve shut. Fill more slowly."),
    "no_water": Message("The water does not get this far."),
}
# The limit that each of these columns is taken from, and without which it has no value.
_MADE_FROM: dict[str, ParameterName | QuantityName] = {
    "pressure_allowed": contract.PRESSURE_CLASS,
    "vacuum_allowed": contract.SAFE_VACUUM,
}


@dataclass(frozen=True)
class Verdict:
    """The fields of a run that its checks give."""

    findings: list[Finding]
    waived: list[Finding]
    checks_not_applied: list[str]
    needs: list[Need]


def verdict_of(
    view: LineView,
    result: Result,
    frames: Mapping[str, Frame],
    valve_of: Callable[[str, int], str | None],
    own_findings: Callable[[Sequence[Finding]], Iterable[Finding]] = lambda _: (),
) -> Verdict:
    """Make the checks on the entities of `frames`. `own_findings` adds the engine's to those of the ruleset."""
    checks = [check for check in result.ruleset.checks if check.entity in frames]
    findings = list(check_findings(checks, frames.__getitem__, valve_of, result.project.waivers))
    findings += list(own_findings(findings))
    for check in checks:
        findings += view.unworkable(check, frames[check.entity], _MADE_FROM, valve_of)
    findings = regraded(findings, result.ruleset)
    not_applied, needs = _unapplied(view, checks, frames)
    if waivers := result.project.waivers:
        # No waiver is stale here: it may be for the design, or for another operation.
        findings = with_waivers(findings, waivers, view.parameter(contract.MATCH_DISTANCE))[: len(findings)]
    findings.sort(key=along_the_line)
    waived = [each for each in findings if each.waiver]
    return Verdict([each for each in findings if not each.waiver], waived, not_applied, needs)


def judged(view: LineView, run: Run) -> Run:
    frames = frames_of(view, run)

    def valve_of(entity: str, row: int) -> str | None:
        return run.valves[row].valve.id if entity == "simulated_valve" else None

    verdict = verdict_of(view, run.result, frames, valve_of, partial(_vacuum_findings, run))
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
    return replace(run, valves=valves, values=values_of(frames["simulation"])[0], **vars(verdict))


def _unapplied(view: LineView, checks: Sequence[Check], frames: Mapping[str, Frame]) -> tuple[list[str], list[Need]]:
    """The ids of the checks that have no answer on some row, and the parameters that would give them one."""
    ids: list[str] = []
    needs: dict[str, Need] = {}
    for check in checks:
        frame = frames[check.entity]
        when = frame.evaluated(check.when)
        has_no_answer = np.isnan(when) | ((when == 1) & np.isnan(frame.evaluated(check.require)))
        if has_no_answer.any():
            ids.append(check.name)
            for parameter in view.lacking(check, frame, _MADE_FROM):
                needs.setdefault(parameter.name, Need(parameter)).checks.append(check.name)
    return ids, list(needs.values())


def _vacuum_findings(run: Run, found: Sequence[Finding]) -> Iterator[Finding]:
    """The engine's own findings, which hold whatever the ruleset says or leaves out."""
    is_told = any(each.rule == "simulated-vacuum" and each.severity == "error" for each in found)
    if run.boils and not is_told:
        message = Message(
            "The vacuum reaches the water's vapour pressure, {pressure}, and the column parts. Admit more air here.",
            pressure=_shown(run.lowest),
        )
        yield Finding("vapour-pressure", "error", run.lowest.chainage, message)
    yield from unchecked_vacuum(run.extents["unchecked_vacuum"], run.lowest)


def _shown(peak: Peak) -> Measure:
    return Measure(round(peak.pressure, -1), UNITS["kPa"], digits=3)


def unchecked_vacuum(unchecked: Extent | None, lowest: Peak) -> Iterator[Finding]:
    if unchecked:
        message = Message(
            "The vacuum was not checked between {start} and {end}, where there is no safe_vacuum. The run falls to "
            "{pressure}. State that quantity in the ruleset, or give the input that it lacks.",
            start=Station(unchecked.start),
            end=Station(unchecked.end),
            pressure=_shown(lowest),
        )
        yield Finding("vacuum-not-checked", "warning", None, message)


def columns_of(entity: str, rows: Sequence[Mapping[str, object]]) -> Columns:
    def column(name: str) -> Floats:
        values = [row.get(name) for row in rows]
        return np.array([code_of(each) if isinstance(each, str) else each for each in values], float)

    return {name: partial(column, name) for name in ENTITIES[entity].columns}


def _summary(view: LineView, run: Run) -> dict[str, object]:
    row: dict[str, object] = {
        **vars(run),
        **draining_columns(view, run),
        "operation": run.plan.operation,
        "is_burst_run": run.plan.burst is not None,
        "is_one_at_a_time": run.plan.one_at_a_time,
        "fills_to_end": run.is_filled,
        "fill_stoppage": run.stoppage,
        "fill_stoppage_chainage": run.stoppage_chainage,
    }
    peaks = {"min_pressure": run.lowest, "max_pressure": run.highest, "max_air_pressure": run.highest_air}
    row |= pressure_columns(run.extents, peaks, run.worst_vacuum, run.worst_pressure)
    if surge := run.worst_surge:
        row |= {**_peak_columns("worst_surged_pressure", surge), "surged_pressure_allowed": surge.limit}
    return row


def frames_of(view: LineView, run: Run) -> dict[str, Frame]:
    """The run as the entities that the ruleset's expressions are evaluated on."""
    line, designed = view.shape.line, view.frame("air_valve")
    rows = np.array([each.valve.row for each in run.valves], np.int64)

    row = _summary(view, run)
    summary = columns_of("simulation", [row])

    def all_of(entity: str) -> Callable[[], Link]:
        return lambda: Link(frames[entity], np.array([0]), np.array([frames[entity].size]))

    def the_run(size: int) -> Callable[[], Link]:
        return lambda: one_of(frames["simulation"], np.zeros(size, np.int64))

    frames: dict[str, Frame] = {
        "simulation": view.new_frame(
            "simulation",
            line.at_chainage(np.array([run.sections[0].start])),
            {**fill_flow_columns(view), **{name: summary[name] for name in row if name in summary}},
            {"valves": all_of("simulated_valve"), "remnants": all_of("remnant")},
        ),
        "simulated_valve": view.new_frame(
            "simulated_valve",
            designed.sites.take(rows),
            columns_of("simulated_valve", [{**vars(each), "operation": run.plan.operation} for each in run.valves]),
            {"air_valve": lambda: one_of(designed, rows), "simulation": the_run(len(rows))},
        ),
        "remnant": view.new_frame(
            "remnant",
            line.at_chainage(np.array([each.chainage for each in run.remnants])),
            columns_of(
                "remnant",
                [{**vars(each), "remnant_remedy": _REMEDIES[each.held_up_by].template} for each in run.remnants],
            ),
            {"simulation": the_run(len(run.remnants))},
        ),
    }
    return frames


def pressure_columns(
    extents: Mapping[str, Extent | None],
    peaks: Mapping[str, Peak | None],
    worst_vacuum: Peak | None,
    worst_pressure: Peak | None,
) -> dict[str, object]:
    """The columns that every kind of run has: its extents, its peaks, and the worst pressures against their limits."""
    row: dict[str, object] = {}
    for name, extent in extents.items():
        row |= extent.columns(name) if extent else {}
    for name, peak in peaks.items():
        row |= _peak_columns(name, peak) if peak else {}
    if worst_vacuum:
        row |= {**_peak_columns("worst_vacuum", worst_vacuum, sign=-1), "vacuum_allowed": worst_vacuum.limit}
    if worst_pressure:
        row |= {**_peak_columns("worst_pressure", worst_pressure), "pressure_allowed": worst_pressure.limit}
    return row


def _peak_columns(name: str, peak: Peak, sign: int = 1) -> dict[str, object]:
    return {name: sign * peak.pressure, f"{name}_chainage": peak.chainage}
