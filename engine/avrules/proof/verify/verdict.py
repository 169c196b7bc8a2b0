"""From a design to its verification."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from functools import partial
from itertools import islice

from avrules.core import InputError, Location, suggest
from avrules.design import Finding, Result
from avrules.i18n import Message
from avrules.proof.pool import Pool
from avrules.proof.verify.gaps import sizes_assumed
from avrules.proof.verify.judging import severity_of, with_assumed_limits, with_guessed_sizes
from avrules.proof.verify.outcome import Gap, RunOutcome, ScenarioOutcome, Verification
from avrules.proof.verify.running import Task, carry_out
from avrules.proof.verify.trials import WHOLE_LINE, Programme, Stretch, programme_of
from avrules.ruleset import Scenario, contract, project_scenarios

Progress = Callable[[object, float | None], None]

_ROUND = 16  # further bursts of one scenario that are run before asking whether it has failed
_LONGEST_FIRST = ("fill", "drain", "trip", "close", "burst")


def scenarios_of(result: Result) -> list[Scenario]:
    """Those of the ruleset, and then those of the project."""
    return [*result.ruleset.scenarios, *project_scenarios(result.project.scenarios, result.ruleset)]


def verify(
    result: Result,
    scenarios: Sequence[str] = (),
    progress: Progress = lambda *_: None,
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
    progress(Message("Verifying"), None)
    programmes = {each: programme_of(result, each, between, vacuum_margin) for each in chosen}
    with nullcontext(pool) if pool else Pool() as workers:
        answers = _answers(result, programmes, workers, progress)
    outcomes = [_outcome(result, each, programmes[each], answers[each]) for each in chosen]
    errors = [finding for finding in result.findings if finding.severity == "error"]
    waived = [finding for finding in result.waived if finding.severity == "error"]
    return Verification(
        result=result,
        scenarios=outcomes,
        design_errors=[each for each in errors if not _is_answered_by_runs(each, result)],
        departures=[each for each in errors if _is_answered_by_runs(each, result)],
        gaps=list(_gaps_of_whole(result, known, outcomes)),
        left_out=[each.name for each in known if each not in chosen],
        waived_errors=[each for each in waived if not _is_answered_by_runs(each, result)],
        sizes_assumed=sizes_assumed(result),
    )


def _is_answered_by_runs(error: Finding, result: Result) -> bool:
    """Whether it says only that the valves which are there are not those that the code asks for."""
    if error.rule != "none-fits":
        return error.rule in contract.AUDIT_FINDINGS
    ids = {error.valve, *(place.valve for place in error.places)}
    return all(valve.status == "missing" for valve in result.valves if valve.id in ids)


def _chosen(known: list[Scenario], ids: Sequence[str]) -> list[Scenario]:
    names = [each.name for each in known]
    for name in ids:
        if name not in names:
            raise InputError(
                Message("there is no scenario '{name}'", name=name), suggest(name, names), Location("--scenario")
            )
    return [each for each in known if each.name in ids or not ids]


def _answers(
    result: Result, programmes: Mapping[Scenario, Programme], pool: Pool, progress: Progress
) -> dict[Scenario, list[RunOutcome | Gap]]:
    """Run the trials in rounds. What a round holds does not depend on the machine, and so nor does the outcome."""
    answers: dict[Scenario, list[RunOutcome | Gap]] = {each: [] for each in programmes}
    due = {scenario: programme.trials for scenario, programme in programmes.items()}
    stage = Message("Verifying")
    while any(due.values()):
        owners = sorted((each for each in due if due[each]), key=lambda each: _LONGEST_FIRST.index(each.simulate))
        tasks = [Task(result, trial, scenario.limits) for scenario in owners for trial in due[scenario]]
        done = iter(pool.map(carry_out, tasks, partial(progress, stage)))
        for scenario in owners:
            programme, so_far = programmes[scenario], answers[scenario]
            so_far += islice(done, len(due[scenario]))
            has_failed = any(isinstance(each, RunOutcome) and each.failures for each in so_far)
            due[scenario] = [] if has_failed else programme.later[len(so_far) - len(programme.trials) :][:_ROUND]
        stage = Message("Trying more bursts")
    return answers


def _outcome(
    result: Result, scenario: Scenario, programme: Programme, answers: Sequence[RunOutcome | Gap]
) -> ScenarioOutcome:
    runs = [with_assumed_limits(each, scenario, result) for each in answers if isinstance(each, RunOutcome)]
    runs = [with_guessed_sizes(each, result) for each in runs]
    runs.sort(key=severity_of, reverse=True)
    gaps = [*programme.gaps, *(each for each in answers if isinstance(each, Gap))]
    gaps += [gap for run in runs for gap in run.gaps]
    untried = len(programme.trials) + len(programme.later) - len(answers)
    return ScenarioOutcome(scenario, programme.applies, runs, _distinct(gaps), untried, programme.bound)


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
