"""Verify the plan that the bound on bursts gives, and plan again with what the simulations find."""

from itertools import count

from avrules.i18n import Message
from avrules.proof.optimise.best import Best
from avrules.proof.optimise.planning import Planner

_CAREFUL_PLANS = 8  # after these, a fault brings back every valve of its gap, so that the search ends soon


def follow_plans(best: Best) -> None:
    """The bound knows nothing of draining, filling or water hammer. Each fault there keeps or enlarges a valve."""
    judge, places = best.judge, best.places
    judge.begin(Message("Choosing valves"))
    planner, least = Planner(places), dict[int, int]()
    for number in count():
        choice, faults = places.sized(planner.plan(least))
        learnt = dict(least)
        if not faults:
            if not best.is_beaten_by(choice):
                return
            counts = {"count": len(places.kept(choice)), "total": len(choice)}
            judge.begin(Message("Verifying a design with {count} of the {total} air valves", **counts))
            attempt = best.challenge(choice)
            if attempt.holds:
                return
            for shortfall in attempt.shortfalls:
                if (place := best.place_to_enlarge(choice, attempt.result, shortfall)) is not None:
                    learnt[place] = choice[place] + 1
                else:
                    faults.append(shortfall.chainage or 0.0)
            if not attempt.shortfalls:  # a run did not finish, which has no place
                faults.append(0.0)
        for chainage in faults:
            dropped = places.dropped_near(choice, chainage)
            learnt |= dict.fromkeys(dropped if number >= _CAREFUL_PLANS else dropped[:1], 0)
        if learnt == least:
            return
        least = learnt
