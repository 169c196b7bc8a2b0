"""Put a revised design through the real simulations."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from avrules.design import Finding, Result, Revision
from avrules.i18n import Message
from avrules.proof.optimise.shortfall import Shortfall, shortfalls_of
from avrules.proof.optimise.terms import Terms
from avrules.proof.pool import Pool
from avrules.proof.verify import RunOutcome, ScenarioOutcome, Task, Trial, Verification, carry_out, verify
from avrules.ruleset import Check, Scenario

Progress = Callable[[object, float | None], None]


@dataclass(frozen=True, eq=False)
class Attempt:
    """A revision of the code's design, with what some or all of the scenarios made of it."""

    revision: Revision
    verification: Verification
    shortfalls: list[Shortfall]

    @property
    def result(self) -> Result:
        return self.verification.result

    @property
    def holds(self) -> bool:
        """It passes every scenario, with its margins."""
        return self.verification.verdict == "pass" and not self.verification.left_out and not self.shortfalls

    @property
    def failing_rules(self) -> int:
        return len({each.finding.rule for each in self.shortfalls if each.finding})

    @property
    def distance(self) -> float:
        """How far it is from holding. A shortfall counts by its share of the limit, and a vacuum by its km too."""
        distance = 0.0
        for each in self.shortfalls:
            share = each.margin.reached / each.margin.allowed if each.margin else 1.0
            distance += share * (1 + (each.extent[1] - each.extent[0]) / 1000 if each.extent else 1)
        return distance


@dataclass(eq=False)
class Judge:
    """`stage` is what the progress says is being done."""

    code: Result
    terms: Terms
    pool: Pool
    progress: Progress
    stage: object = field(default_factory=lambda: Message("Verifying the code's design"))
    tolerated: Sequence[Shortfall] = ()  # margins that no air valve can restore; they are only to get no worse

    def begin(self, stage: object) -> None:
        self.stage = stage
        self.tick()

    def tick(self, share: float | None = None) -> None:
        """Tell the progress, which may cancel the search."""
        self.progress(self.stage, share)

    def attempt(self, revision: Revision, only: Sequence[str] = ()) -> Attempt:
        """Under the scenarios with these ids, or else under all."""
        result = self.code.revised(revision)
        verification = self._verified(result, only)
        shortfalls = self._of_design(result) + self._of_scenarios(result, verification.scenarios)
        attempt = Attempt(revision, verification, shortfalls)
        return self._also_as_saved(attempt) if attempt.holds else attempt

    def _also_as_saved(self, attempt: Attempt) -> Attempt:
        """A saved profile has each valve's dn but not its model. If an audit would take other models, they must do."""
        audit = attempt.result.with_valves(attempt.result.valve_set)
        if _models_of(audit) == _models_of(attempt.result):
            return attempt
        failing = [each for each in self._verified(audit, ()).scenarios if each.status == "fail"]
        return replace(attempt, shortfalls=self._of_scenarios(audit, failing))

    def as_verify_reports(self, verification: Verification) -> Verification:
        """A search runs only the bursts that its margin calls for. `verify` chooses its own, and so these are run."""
        ids = [each.id for each in verification.scenarios if each.applies and each.scenario.simulate == "burst"]
        if not ids or not self.terms.vacuum_margin:
            return verification
        again = verify(verification.result, ids, lambda _, share: self.tick(share), pool=self.pool)
        bursts = {each.id: each for each in again.scenarios}
        return replace(verification, scenarios=[bursts.get(each.id, each) for each in verification.scenarios])

    def runs(self, asked: Sequence[tuple[Result, Scenario, Trial]]) -> list[list[Shortfall]]:
        """The shortfalls of some designs, each in one run of a scenario. A run that is refused shows none."""
        tasks = [Task(result, trial, scenario.limits) for result, scenario, trial in asked]
        found = []
        for (result, scenario, _), answer in zip(asked, self.pool.map(carry_out, tasks, self.tick), strict=True):
            runs = [answer] if isinstance(answer, RunOutcome) else []
            found.append(self._of_scenarios(result, [ScenarioOutcome(scenario, True, runs)]))
        return found

    def _of_design(self, result: Result) -> list[Shortfall]:
        """The findings that the code's design does not have, and that a cheaper one may not bring."""

        def counts(finding: Finding) -> bool:
            is_of_service = isinstance(finding.entry, Check) and finding.entry.entity == "exposure"
            return finding.severity == "error" or (finding.severity == "warning" and is_of_service)

        known = {each.rule for each in self.code.findings if counts(each)}
        new = [each for each in result.findings if counts(each) and each.rule not in known]
        too_small = [each for each in result.findings if each.rule == "too-small" and each not in new]
        was_too_small = {each.chainage for each in self.code.findings if each.rule == "too-small"}
        new += [each for each in too_small if each.chainage not in was_too_small]
        return [Shortfall(None, None, each) for each in new]

    def _verified(self, result: Result, only: Sequence[str]) -> Verification:
        return verify(
            result, only, lambda _, share: self.tick(share), pool=self.pool, vacuum_margin=self.terms.vacuum_margin
        )

    def _of_scenarios(self, result: Result, outcomes: Sequence[ScenarioOutcome]) -> list[Shortfall]:
        view = result.line_view
        found = [each for outcome in outcomes for each in shortfalls_of(view, outcome, self.terms)]
        return [each for each in found if not any(map(each.is_no_worse_than, self.tolerated))]


def _models_of(result: Result) -> list[tuple[str, float | None]]:
    fitted = [valve for valve in result.valves if valve.status != "missing"]
    return [(valve.size.model, valve.size.orifice) for valve in fitted if valve.size]
