"""From a design to its verification."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext

from avrules.core import InputError, Location, suggest
from avrules.design import Result
from avrules.i18n import Message
from avrules.proof.pool import Pool
from avrules.proof.verify.judging import severity_of
from avrules.proof.verify.outcome import Gap, ScenarioOutcome, Verification
from avrules.proof.verify.running import Task, TaskOutcome, carry_out
from avrules.proof.verify.trials import WHOLE_LINE, Programme, Stretch, programme_of
from avrules.ruleset import Scenario, contract, project_scenarios

_LONGEST_FIRST = ("fill", "drain", "trip", "close", "burst")


def scenarios_of(result: Result) -> list[Scenario]:
    """Those of the ruleset, and then those of the project."""
    return [*result.ruleset.scenarios, *project_scenarios(result.project.scenarios, result.ruleset)]


def verify(
    result: Result,
    scenarios: Sequence[str] = (),
    progress: Callable[[object, float | None], None] = lambda *_: None,
    *,
    pool: Pool | None = None,
    between: Stretch = WHOLE_LINE,
    vacuum_margin: float = 0.0,
) -> Verification:
    """Run the scenarios with these ids, or else all. An exception from `progress` stops the work.

    The other keywords are for a search, and change no limit. Only the bursts and stuck valves `between` two chainages
    are tried. A burst is simulated unless a bound leaves it `vacuum_margin`, a share of the limit, to spare.
    """
    known = scenarios_of(result)
    chosen = _chosen(known, scenarios)
    task_name = Message("Verifying")
    progress(task_name, None)
    programmes = {each: programme_of(result, each, between) for each in chosen}
    owned = [
        (scenario, Task(result, trial, scenario.limits, between, vacuum_margin))
        for scenario, programme in programmes.items()
        for trial in programme.trials
    ]
    owned.sort(key=lambda each: _LONGEST_FIRST.index(each[0].simulate))
    with nullcontext(pool) if pool else Pool() as workers:
        answers = workers.map(carry_out, [task for _, task in owned], lambda share: progress(task_name, share))

    done: dict[Scenario, list[TaskOutcome]] = {each: [] for each in chosen}
    for (scenario, _), answer in zip(owned, answers, strict=True):
        done[scenario].append(answer)
    outcomes = [_outcome(each, programmes[each], done[each]) for each in chosen]
    errors = [finding for finding in result.findings if finding.severity == "error"]
    return Verification(
        result=result,
        scenarios=outcomes,
        design_errors=[each for each in errors if each.rule not in contract.AUDIT_FINDINGS],
        departures=[each for each in errors if each.rule in contract.AUDIT_FINDINGS],
        gaps=list(_gaps_of_whole(result, known, outcomes)),
        left_out=[each.name for each in known if each not in chosen],
    )


def _chosen(known: list[Scenario], ids: Sequence[str]) -> list[Scenario]:
    names = [each.name for each in known]
    for name in ids:
        if name not in names:
            raise InputError(f"there is no scenario '{name}'", suggest(name, names), Location("--scenario"))
    return [each for each in known if each.name in ids or not ids]


def _outcome(scenario: Scenario, programme: Programme, answers: Sequence[TaskOutcome]) -> ScenarioOutcome:
    runs = sorted((run for answer in answers for run in answer.runs), key=severity_of, reverse=True)
    gaps = [*programme.gaps]
    gaps += [gap for answer in answers for gap in answer.gaps]
    gaps += [gap for run in runs for gap in run.gaps]
    return ScenarioOutcome(scenario, programme.applies, runs, _distinct(gaps), sum(each.screened for each in answers))


def _distinct(gaps: Iterable[Gap]) -> list[Gap]:
    """The first of those that say the same, or that ask for the same."""
    found: dict[object, Gap] = {}
    for gap in gaps:
        found.setdefault(gap.needs or str(gap.message), gap)
    return list(found.values())


def _gaps_of_whole(result: Result, known: Sequence[Scenario], outcomes: Sequence[ScenarioOutcome]) -> Iterator[Gap]:
    """Where nothing was tried, nothing has been proved."""
    if not known:
        message = Message(
            "The ruleset {id} has no scenarios. Add `extends: base/simulation.yaml`, or write them under `scenarios`.",
            id=result.ruleset.id,
        )
        yield Gap(message)
    elif not any(each.applies for each in outcomes):
        yield Gap(Message("No scenario applies to this line, so nothing was proved."))
