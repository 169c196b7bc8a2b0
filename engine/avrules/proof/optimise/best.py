"""The cheapest design so far that the real simulations confirm."""

from collections.abc import Sequence

from avrules.design import Result, Scheduled
from avrules.proof.optimise.judge import Attempt, Judge
from avrules.proof.optimise.places import Choice, Places
from avrules.proof.optimise.remedies import inlet_to_enlarge
from avrules.proof.optimise.shortfall import Shortfall, gravest
from avrules.proof.verify import Trial


class Best:
    """It has always been verified in full, so the search may be stopped at any moment."""

    def __init__(self, judge: Judge, places: Places, safe: Attempt):
        self.judge, self.places = judge, places
        self._held = places.unchanged, safe  # one value, so that an interruption cannot part the two
        self._suspects: list[str] = []  # the scenarios that have failed, which are run first

    @property
    def choice(self) -> Choice:
        return self._held[0]

    @property
    def attempt(self) -> Attempt:
        return self._held[1]

    def is_beaten_by(self, choice: Choice) -> bool:
        return self.places.cost(choice) < self.places.cost(self.choice)

    def challenge(self, choice: Choice) -> Attempt:
        """Verify a choice. It becomes the best if it holds and is cheaper."""
        revision = self.places.revision(choice)
        attempt = self.judge.attempt(revision, self._suspects)
        if attempt.verification.left_out and attempt.verification.verdict == "pass" and not attempt.shortfalls:
            attempt = self.judge.attempt(revision)
        failed = [each.scenario.name for each in attempt.shortfalls if each.scenario]
        self._suspects = list(dict.fromkeys([*self._suspects, *failed]))
        if attempt.holds and self.is_beaten_by(choice):
            self._held = choice, attempt
        return attempt

    def refutations(self, choices: Sequence[Choice], against: Choice | None = None) -> list[Shortfall | None]:
        """What goes wrong with each choice in the one burst that the bound finds worst, if it does not clear them all.

        With `against`, that is the worst of the bursts that the choice makes worse. One run is far quicker than a
        verification, and turns down most of the choices that would fail one.
        """
        asked = {}
        for at, choice in enumerate(choices):
            for worst in self.places.excesses(choice, against)[:1]:
                trial = Trial("burst", worst.burst, settings=worst.scenario.settings)
                asked[at] = self.places.result(choice), worst.scenario, trial
        found = dict(zip(asked, self.judge.runs(list(asked.values())), strict=True))
        return [gravest(found.get(at, [])) for at in range(len(choices))]

    def place_to_enlarge(self, choice: Choice, result: Result, shortfall: Shortfall) -> int | None:
        """The place at which a larger valve would cure a shortfall of this choice, whose design is `result`."""
        kept = self.places.kept(choice)
        offers = [self.places.all[at].offers[choice[at] :] for at in kept]
        valve: Scheduled | None = inlet_to_enlarge(result, shortfall, self.judge.terms, offers)
        if not valve and shortfall.finding and shortfall.finding.rule == "too-small":
            valve = next((each for each in result.valves if each.id == shortfall.valve), None)
        return kept[valve.row] if valve and valve.entity == "air_valve" and len(offers[valve.row]) > 1 else None
