"""A verification as JSON, and as CSV."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from avrules.design import Finding
from avrules.i18n import InContext, Style
from avrules.proof import Envelope, Gap, Margin, RunOutcome, ScenarioOutcome, Verification
from avrules.reports.content.table import words
from avrules.reports.csv.writing import columns_csv
from avrules.reports.json.design import finding_dict, known, provenance
from avrules.reports.simulation.common.document import peak_keys, tidy
from avrules.reports.verification import content
from avrules.reports.verification.command import command_of

_ALONG_THE_LINE = ("chainage", "elevation", "min_pressure", "max_pressure", "allowable_vacuum", "pressure_class")


def verification_dict(verification: Verification, style: Style) -> dict[str, Any]:
    envelope = verification.envelope
    return known(
        verdict=verification.verdict,
        summary=" ".join(map(style.show, content.verdict_sentences(verification))),
        **provenance(verification.result, style),
        scenarios=[_scenario_dict(verification, each, style) for each in verification.scenarios],
        left_out=list(verification.left_out),
        findings=list(_findings(verification, style)),
        waived=[finding_dict(each, style) for each in content.waived_of(verification)],
        needs=[
            {"parameter": name, "scenarios": [each.id for each in verification.scenarios if name in each.needs]}
            for name in verification.needs
        ],
        envelope=_envelope_dict(envelope) if envelope else None,
        assumptions=content.assumptions_of(verification, style),
    )


def _scenario_dict(verification: Verification, outcome: ScenarioOutcome, style: Style) -> dict[str, Any]:
    scenario, worst = outcome.scenario, outcome.worst
    return known(
        id=outcome.id,
        title=style.show(scenario.title),
        simulate=scenario.simulate,
        source="project" if scenario.is_of_project else style.show(scenario.source.by_id),
        set=dict(scenario.settings),
        status=outcome.status,
        runs=len(outcome.runs),
        **_figures(outcome),
        vacuum_bound=tidy(outcome.bound),
        bursts_not_run=outcome.untried or None,
        valve=content.governing_valve(outcome),
        needs=outcome.needs,
        checks_not_applied=list(dict.fromkeys(name for run in outcome.runs for name in run.checks_not_applied)),
        notes=[style.show(each).strip() for each in content.scenario_sentences(outcome)],
        command=command_of(verification, worst.trial) if worst else None,
        each_run=[_run_dict(run) for run in outcome.runs],
    )


def _run_dict(run: RunOutcome) -> dict[str, Any]:
    failures = list(dict.fromkeys(each.rule for each in run.failures))
    return known(chainage=run.trial.at, stuck=run.trial.stuck, failures=failures, **_figures(run))


def _figures(of: ScenarioOutcome | RunOutcome) -> dict[str, Any]:
    peaks = peak_keys("min_pressure", of.lowest) | peak_keys("max_pressure", of.highest)
    found: dict[str, Any] = tidy({**peaks, "vacuum": _margin_dict(of.vacuum), "pressure": _margin_dict(of.pressure)})
    return found


def _margin_dict(margin: Margin | None) -> dict[str, Any] | None:
    if margin is None:
        return None
    return {name: getattr(margin, name) for name in ("reached", "allowed", "spare", "chainage", "valve")}


def _findings(verification: Verification, style: Style) -> Iterator[dict[str, Any]]:
    """Doubts about the input come first. Those of a scenario name it."""
    doubts = [each for each in verification.result.doubts if each not in verification.design_errors]
    departure = content.departure_of(verification)
    of_whole = [*doubts, *verification.design_errors, *_as_findings(verification.gaps), *filter(None, [departure])]
    yield from (finding_dict(each, style) for each in of_whole)
    for outcome in verification.scenarios:
        for finding in (*content.findings_of(outcome), *_as_findings(outcome.gaps)):
            yield finding_dict(finding, style) | {"scenario": outcome.id}


def _as_findings(gaps: Iterable[Gap]) -> list[Finding]:
    return [Finding("not-proved", "warning", None, content.gap_text(gap)) for gap in gaps]


def _envelope_dict(envelope: Envelope) -> dict[str, list[float | None]]:
    """With null where no run covers the pipe, or where it has no such limit."""
    columns = {name: getattr(envelope, name).tolist() for name in _ALONG_THE_LINE}
    return {name: [None if math.isnan(each) else tidy(each, 9) for each in values] for name, values in columns.items()}


def verification_csv(verification: Verification, style: Style) -> str:
    """The table of the scenarios, with what each lacks and its command. The last row is the verdict, in full."""
    rows = verification.scenarios
    commands = (command_of(verification, each.worst.trial) if each.worst else None for each in rows)
    columns = [
        *content.scenario_table(verification, style).columns,
        words(style.say("Needs"), (" ".join(each.needs) for each in rows), style),
        words(style.say("Command"), commands, style),
        words(style.say("Summary"), [None] * len(rows), style),
    ]
    status = (
        InContext("scenario", "pass in part") if verification.passes_in_part else content.STATUSES[verification.verdict]
    )
    summary = " ".join(map(style.show, content.verdict_sentences(verification)))
    last_row = [style.say("Verification"), style.show(status), *[None] * (len(columns) - 3), summary]
    closed = [replace(column, cells=[*column.cells, cell]) for column, cell in zip(columns, last_row, strict=True)]
    return columns_csv(closed, style)
