"""The evidence for a new design: what changed, why each valve stays, and what stands in for each rule."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from avrules.core import UNITS
from avrules.design import Result, Scheduled
from avrules.i18n import Measure, Message, Station, Style, languages
from avrules.proof.optimise.judge import Attempt
from avrules.proof.optimise.record import Removed, Replacement, Resized
from avrules.proof.optimise.shortfall import Shortfall
from avrules.proof.optimise.terms import Terms
from avrules.proof.verify import Verification
from avrules.simulation import Screening

_REPLACED = Message("Replaced by simulation.")


def without_old_evidence(result: Result) -> Result:
    """Without the waivers that an earlier search wrote. They would excuse valves that this one finds to be needed."""
    openings = tuple(Style(lang=lang).show(_REPLACED) for lang in languages())
    waivers = tuple(each for each in result.project.waivers if not each.reason.startswith(openings))
    if len(waivers) == len(result.project.waivers):
        return result
    return replace(result, project=replace(result.project, waivers=waivers))


def pressure_shown(pressure: float) -> Measure:
    return Measure(round(pressure, -1), UNITS["kPa"], digits=4 if abs(pressure) >= 1e6 else 3)


def added_of(attempt: Attempt) -> list[Scheduled]:
    return [attempt.result.valves[at] for at in np.flatnonzero(attempt.revision.origins < 0).tolist()]


def resized_of(code: Result, attempt: Attempt) -> list[Resized]:
    pairs = zip(attempt.revision.origins.tolist(), attempt.result.valves, strict=True)
    both = [Resized(code.valves[at], valve) for at, valve in pairs if at >= 0 and valve.entity == "air_valve"]
    return [each for each in both if _fit(each.before) != _fit(each.after)]


def _fit(valve: Scheduled) -> tuple[str, float | None, int]:
    return valve.kind, valve.dn, valve.count


def removed_of(code: Result, attempt: Attempt, bounds: Sequence[Screening], terms: Terms) -> list[Removed]:
    """The vacuum is the deepest of the runs, and the bound on bursts. Each burst that was not run is in the margin."""
    positions = np.setdiff1d(np.arange(len(code.valves)), attempt.revision.origins).tolist()
    envelope = attempt.verification.envelope
    if not positions or not envelope:
        return []
    chainage = np.concatenate([envelope.chainage, *(each.chainage for each in bounds)])
    allowed = np.concatenate([envelope.allowable_vacuum, *(each.allowed for each in bounds)])
    cleared = [np.minimum(each.vacuum, (1 - terms.vacuum_margin) * each.allowed) for each in bounds]
    vacuum = np.maximum(np.nan_to_num(np.concatenate([-envelope.min_pressure, *cleared])), 0)

    line = code.shape.line
    kept = [each.chainage for each in attempt.result.valves if each.entity == "air_valve"]
    ends = np.array([line.chainage[0], *kept, line.chainage[-1]])
    removed = []
    for valve in (code.valves[at] for at in positions):
        after = int(np.clip(np.searchsorted(ends, valve.chainage, "right"), 1, len(ends) - 1))
        start, end = ends[after - 1 : after + 1].tolist()
        inside = np.flatnonzero((start <= chainage) & (chainage <= end))
        worst = inside[(vacuum[inside] / allowed[inside]).argmax()]
        removed.append(Removed(valve, (start, end), float(vacuum[worst]), float(allowed[worst])))
    return removed


def replacements_of(verification: Verification, removed: Sequence[Removed]) -> Iterator[Replacement]:
    """One for each rule of each valve that an audit of the new design would miss, and for nothing else."""
    if not removed:
        return
    result = verification.result
    replaceable = {rule.name for rule in result.ruleset.placement if rule.replaceable}
    known = {(each.rule, each.chainage) for each in result.findings}
    passed = [each.id for each in verification.scenarios if each.status == "pass"]
    chainages = np.array([each.valve.chainage for each in removed])
    for finding in result.with_valves(result.valve_set).findings:
        is_new = finding.severity == "error" and (finding.rule, finding.chainage) not in known
        if not is_new or finding.chainage is None:
            continue
        nearest = removed[int(np.abs(chainages - finding.chainage).argmin())]
        evidence = Message(
            "{replaced} With no air valve between {start} and {end}, the vacuum there is at most {vacuum} "
            "of the {allowed} allowed. The design passes {scenarios}. Verify it again after any change.",
            replaced=_REPLACED,
            start=Station(nearest.between[0]),
            end=Station(nearest.between[1]),
            vacuum=pressure_shown(nearest.vacuum),
            allowed=pressure_shown(nearest.allowed),
            scenarios=passed,
        )
        yield from (Replacement(rule, finding.chainage, evidence) for rule in finding.about if rule in replaceable)


def audit_remarks(result: Result, replacements: Sequence[Replacement]) -> Iterator[Message]:
    """The errors that only an audit finds, and that no replacement waives: a listed valve of the wrong kind, say."""
    known = {each.rule for each in result.findings if each.severity == "error"}
    waived = {(each.rule, each.chainage) for each in replacements}
    errors = [
        finding.rule
        for finding in result.with_valves(result.valve_set).findings
        if finding.severity == "error" and finding.rule not in known
        if not finding.about or any((rule, finding.chainage) not in waived for rule in finding.about)
    ]
    if errors:
        yield Message(
            "`check --as-built` will not accept these valves: it finds {rules}.", rules=list(dict.fromkeys(errors))
        )


def without_it(shortfall: Shortfall | None, terms: Terms) -> Message:
    """What goes wrong without a valve. A valve's id is left out, since it is one of the design without this one."""
    if shortfall is None:
        return Message("Without it, a run does not finish, so the design cannot be verified.")
    if not (shortfall.scenario and shortfall.run):
        assert shortfall.finding
        return Message(
            "Without it, the design fails {rule} at {station}: {finding}",
            rule=shortfall.finding.rule,
            station=Station(shortfall.chainage or 0.0),
            finding=shortfall.finding.message,
        )
    return Message("Without it, {shortfall}", shortfall=in_words(shortfall, terms))


def in_words(shortfall: Shortfall, terms: Terms) -> Message:
    """The scenario that falls short, and by how much. It starts with the scenario's id."""
    assert shortfall.scenario and shortfall.run
    trial, margin, finding = shortfall.run.trial, shortfall.margin, shortfall.finding
    scenario: object = shortfall.scenario.name
    if trial.operation == "burst" and trial.at is not None:
        scenario = Message("{scenario} (burst at {station})", scenario=scenario, station=Station(trial.at))
    if not margin or (finding and margin.spare >= 0):
        assert finding
        if finding.severity == "error":
            message = Message("{scenario} fails {rule} at {station}: {finding}")
        else:  # it rests on a guess, or on a limit that is only assumed
            message = Message("{scenario} may fail {rule} at {station}: {finding}")
        station = Station(finding.chainage or 0.0)
        return message.filled(scenario=scenario, rule=finding.rule, station=station, finding=finding.message)
    is_vacuum = margin.limit == "vacuum"
    reached = Message("a vacuum of {pressure}") if is_vacuum else Message("a pressure of {pressure}")
    values = {
        "scenario": scenario,
        "reached": reached.filled(pressure=pressure_shown(margin.reached)),
        "station": Station(margin.chainage),
        "allowed": pressure_shown(margin.allowed),
    }
    if margin.spare < 0:
        message = Message("{scenario} fails: {reached} at {station} is {excess} above the {allowed} allowed.")
        return message.filled(excess=pressure_shown(-margin.spare), **values)
    share = terms.vacuum_margin if is_vacuum else terms.pressure_margin
    message = Message("{scenario} leaves less than {margin} to spare: {reached} at {station}, of {allowed} allowed.")
    return message.filled(margin=Measure(share, UNITS["%"]), **values)
