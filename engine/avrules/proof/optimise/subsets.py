"""On a short line, try every set of valves that could be cheaper. The bound on bursts turns none of them down."""

from itertools import combinations

from avrules.i18n import Message
from avrules.proof.optimise.best import Best
from avrules.proof.optimise.places import DROPPED, Choice, with_rungs

_MOST_OPTIONAL = 6  # valves that may go


def try_every_subset(best: Best) -> bool:
    """Whether the line was short enough."""
    places = best.places
    optional = [at for at, place in enumerate(places.all) if place.may_go]
    if len(optional) > _MOST_OPTIONAL:
        return False
    best.judge.begin(Message("Trying every cheaper set of valves"))
    subsets = [each for size in range(1, len(optional) + 1) for each in combinations(optional, size)]
    choices = {each: with_rungs(places.unchanged, dict.fromkeys(each, DROPPED)) for each in subsets}
    hopeless: list[set[int]] = []  # valves without which a burst fails, however large the others are
    for dropped, choice in sorted(choices.items(), key=lambda each: places.cost(each[1])):
        if not best.is_beaten_by(choice) or any(each <= set(dropped) for each in hopeless):
            continue
        smallest, too_small = places.at_least_as_coded(choice)
        if too_small or not best.is_beaten_by(smallest):
            continue
        largest = with_rungs(choice, {at: places.top_rung(at) for at in places.kept(choice)})
        if refutation := best.refutations([largest])[0]:
            hopeless.append(set(places.dropped_in_gap(choice, refutation.chainage or 0.0) or dropped))
        else:
            _grow_until_it_holds(best, smallest)
    return True


def _grow_until_it_holds(best: Best, choice: Choice) -> None:
    """It ends sooner if it is no longer cheaper, or if it has a fault that no larger valve would cure."""
    while best.is_beaten_by(choice):
        if refutation := best.refutations([choice])[0]:
            result, shortfalls = best.places.result(choice), [refutation]
        else:
            attempt = best.challenge(choice)
            result, shortfalls = attempt.result, attempt.shortfalls
        to_enlarge = [best.place_to_enlarge(choice, result, each) for each in shortfalls]
        if not to_enlarge or None in to_enlarge:
            return
        choice = with_rungs(choice, {at: choice[at] + 1 for at in to_enlarge if at is not None})
