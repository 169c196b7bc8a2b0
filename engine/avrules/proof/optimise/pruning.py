"""Drop or shrink what only the caution of the bound kept, and show that each valve which is left is needed."""

from typing import NamedTuple

from avrules.i18n import Message
from avrules.proof.optimise.best import Best
from avrules.proof.optimise.places import DROPPED, Choice, with_rungs
from avrules.proof.optimise.shortfall import Shortfall, gravest

_MOST_SETBACKS = 4  # verifications that fail, after which no more valves are shrunk


class _Step(NamedTuple):
    """One valve goes, or takes the next smaller size."""

    place: int
    rung: int


class Pruning:
    """`needed` has, by place, what goes wrong in the best design without that valve."""

    def __init__(self, best: Best):
        self._best, self._places = best, best.places
        self.needed: dict[int, Shortfall | None] = {}
        self._refused: set[_Step] = set()
        self._survived: set[tuple[_Step, tuple[_Step, ...]]] = set()  # each with the valves that were beside it
        self._evidence: dict[Choice, Shortfall] = {}

    def run(self) -> None:
        self._take_steps()
        while self._finds_one_to_spare():
            pass

    def _take_steps(self) -> None:
        """Many steps are taken on the strength of one burst each, and are then verified together."""
        best, setbacks = self._best, 0
        while True:
            best.judge.begin(Message("Trying fewer and smaller valves"))
            choice, steps = self._descended(best.choice, may_shrink=setbacks < _MOST_SETBACKS)
            if not steps:
                return
            attempt = best.challenge(choice)
            if attempt.holds:
                return
            setbacks += 1
            for chainage in [each.chainage or 0.0 for each in attempt.shortfalls] or [0.0]:
                self._refused.add(self._to_blame(choice, steps, chainage))

    def _to_blame(self, choice: Choice, steps: list[_Step], chainage: float) -> _Step:
        """The last step in the gap of a fault or at its ends; or else the nearest."""
        places = self._places
        near = {*places.inlets_around(choice, chainage), *places.dropped_in_gap(choice, chainage)}
        distances = abs(places.chainages - chainage)
        return min(reversed(steps), key=lambda step: 0 if step.place in near else distances[step.place])

    def _descended(self, choice: Choice, may_shrink: bool) -> tuple[Choice, list[_Step]]:
        """The choice after all the steps that no single burst refutes. Those that drop a valve are tried first."""
        taken: list[_Step] = []
        while steps := self._apart(choice, self._drops(choice) or (self._shrinks(choice) if may_shrink else [])):
            untried = [step for step in steps if self._in_context(choice, step) not in self._survived]
            after = [with_rungs(choice, {step.place: step.rung}) for step in untried]
            for step, each, refutation in zip(untried, after, self._best.refutations(after, choice), strict=True):
                if refutation:
                    self._refused.add(step)
                    self._evidence[each] = refutation
                else:
                    self._survived.add(self._in_context(choice, step))
            for step in steps:
                stepped, too_small = self._places.at_least_as_coded(with_rungs(choice, {step.place: step.rung}))
                if step in self._refused or too_small or not self._places.cost(stepped) < self._places.cost(choice):
                    self._refused.add(step)
                else:
                    choice = stepped
                    taken.append(step)
        return choice, taken

    def _drops(self, choice: Choice) -> list[_Step]:
        steps = [_Step(at, DROPPED) for at in self._places.kept(choice) if self._places.all[at].may_go]
        return [step for step in steps if step not in self._refused]

    def _shrinks(self, choice: Choice) -> list[_Step]:
        """To the largest of the smaller sizes that costs less, if the code's sizing cases allow it."""
        places, steps = self._places, []
        least, _ = places.at_least_as_coded(tuple(min(rung, 0) for rung in choice))
        for at in places.kept(choice):
            costs = places.costs[at]
            cheaper = [rung for rung in range(least[at], choice[at]) if costs[rung] < costs[choice[at]]]
            steps += [_Step(at, rung) for rung in cheaper[-1:]]
        return [step for step in steps if step not in self._refused]

    def _apart(self, choice: Choice, steps: list[_Step]) -> list[_Step]:
        """As many of some steps as are not at neighbouring valves, so that each can be tried by itself."""
        order = {place: at for at, place in enumerate(self._places.kept(choice))}
        taken = steps[:1]
        for step in steps[1:]:
            if order[step.place] > order[taken[-1].place] + 1:
                taken.append(step)
        return taken

    def _in_context(self, choice: Choice, step: _Step) -> tuple[_Step, tuple[_Step, ...]]:
        without = with_rungs(choice, {step.place: DROPPED})
        beside = self._places.inlets_around(without, self._places.chainages[step.place])
        return step, tuple(_Step(at, choice[at]) for at in beside)

    def _finds_one_to_spare(self) -> bool:
        """Take each valve that may go out of the best design, and record what goes wrong. If nothing does, it goes."""
        best, places, choice = self._best, self._places, self._best.choice
        best.judge.begin(Message("Showing why each valve stays"))
        without = {at: with_rungs(choice, {at: DROPPED}) for at in places.kept(choice) if places.all[at].may_go}
        untried = [each for each in without.values() if each not in self._evidence]
        refutations = zip(untried, best.refutations(untried, choice), strict=True)
        self._evidence |= {each: refutation for each, refutation in refutations if refutation}
        self.needed = {at: self._evidence[each] for at, each in without.items() if each in self._evidence}
        for at, fewer in without.items():
            if at not in self.needed:
                shortfalls = best.challenge(fewer).shortfalls
                if best.choice != choice:
                    self.needed = {}
                    return True
                self.needed[at] = gravest(shortfalls)
        return False
