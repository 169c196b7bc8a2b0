"""Make a design pass, and hold its margins, as far as air valves can."""

from avrules.i18n import Message
from avrules.proof.optimise.judge import Attempt, Judge
from avrules.proof.optimise.remedies import remedied
from avrules.proof.verify import ScenarioOutcome

_MOST_STEPS = 12  # for one scenario
_MOST_IDLE_STEPS = 2  # in a row, that bring it no nearer to passing
_LEAST_GAIN = 0.03  # of the distance to passing, for a step not to be idle
_MOST_ROUNDS = 3  # of all the scenarios, since curing one may upset another
_BURSTS_FIRST = ("burst", "drain", "trip", "close", "fill")  # filling is the one that more and larger valves upset


def repaired(judge: Judge, attempt: Attempt) -> Attempt:
    """Each scenario is cured by itself, so that valves which did nothing for one do not come in with another's cure."""
    incurable: set[str] = set()
    for _ in range(_MOST_ROUNDS):
        short = {each.scenario.name for each in attempt.shortfalls if each.scenario} - incurable
        outcomes = [each for each in attempt.verification.scenarios if each.id in short]
        latest = attempt
        for outcome in sorted(outcomes, key=lambda each: _BURSTS_FIRST.index(each.scenario.simulate)):
            judge.begin(Message("Adding protection for: {scenario}", scenario=outcome.scenario.title or outcome.id))
            start = _only(attempt, outcome) if latest is attempt else judge.attempt(latest.revision, [outcome.id])
            cured = _cured(judge, start, outcome.id)
            if cured.shortfalls:
                incurable.add(outcome.id)
            if cured is not start:
                latest = cured
        if latest is attempt:
            break
        judge.begin(Message("Verifying the design with more protection"))
        confirmed = judge.attempt(latest.revision)
        if attempt.verification.verdict == "pass" and confirmed.verification.verdict != "pass":
            break  # a margin is not worth a failure
        attempt = confirmed
    return attempt


def _only(attempt: Attempt, outcome: ScenarioOutcome) -> Attempt:
    own = [each for each in attempt.shortfalls if each.scenario is outcome.scenario]
    return Attempt(attempt.revision, attempt.verification, own)


def _cured(judge: Judge, start: Attempt, scenario: str) -> Attempt:
    """The first of the attempts that leave the least to cure. That is `start`, if no step cures anything."""
    best = latest = start
    idle_steps = 0
    for _ in range(_MOST_STEPS):
        revision = remedied(judge, latest) if latest.shortfalls and idle_steps < _MOST_IDLE_STEPS else None
        if revision is None:
            break
        before, latest = latest, judge.attempt(revision, [scenario])
        idle_steps = 0 if latest.distance < (1 - _LEAST_GAIN) * before.distance else idle_steps + 1
        if _left_to_cure(latest) < _left_to_cure(best):
            best = latest
    return best


def _left_to_cure(attempt: Attempt) -> tuple[int, int]:
    """In water hammer one cause shows at many places, so curing some of them is no cure."""
    places = [each for each in attempt.shortfalls if each.scenario and each.scenario.simulate not in ("trip", "close")]
    return attempt.failing_rules, len(places) or int(bool(attempt.shortfalls))
