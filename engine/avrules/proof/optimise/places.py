"""The air valves of a safe design as things to choose among, and a quick bound on what bursts do to any choice."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from avrules.core import Floats
from avrules.design import DUTIES, INFLOW, Offer, Result, Revision, Scheduled, areas_asked
from avrules.proof.optimise.cost import Cost, Tariff, total
from avrules.proof.optimise.judge import Attempt, Judge
from avrules.ruleset import Scenario
from avrules.simulation import Bursts, Screening

DROPPED = -1
Choice = tuple[int, ...]  # for each place, the rung of its valve among its offers, or DROPPED

_ROUNDING = 1e-3  # of the allowable vacuum


@dataclass(frozen=True)
class Place:
    """One air valve of the safe design."""

    valve: Scheduled
    position: int  # among all the valves of that design
    offers: Sequence[Offer]  # its own size first
    may_go: bool

    @property
    def is_inlet(self) -> bool:
        return bool(DUTIES[self.valve.kind] & INFLOW) and not self.valve.is_closed


def with_rungs(choice: Choice, rungs: dict[int, int]) -> Choice:
    return tuple(rungs.get(place, rung) for place, rung in enumerate(choice))


@dataclass(eq=False)
class BurstScreen:
    """One scenario of bursts anywhere on the line."""

    scenario: Scenario
    bursts: Bursts
    places: Sequence[Place]
    vacuum_margin: float
    target: Floats = field(init=False)  # at each point, the greatest share of the allowable vacuum that will do

    def __post_init__(self) -> None:
        # The safe design has been simulated, so a bound that it does not meet is no reason to turn another down.
        self.target = np.maximum(self.bursts.screening().shares + _ROUNDING, 1 - self.vacuum_margin)
        own = {valve.number: valve for valve in self.bursts.air_valves}
        self._valves = {(at, 0): own[place.position] for at, place in enumerate(self.places)}

    def screening(self, choice: Choice) -> Screening:
        """Its `valve` counts only the places that are not dropped."""
        kept = [(at, rung) for at, rung in enumerate(choice) if rung != DROPPED]
        for at, rung in kept:
            if (at, rung) not in self._valves:
                offer = self.places[at].offers[rung]
                assert offer.size  # only a valve's own size may be unrated
                self._valves[at, rung] = self.bursts.resized(self._valves[at, 0], offer.size, offer.count)
        return self.bursts.screen.evaluate([self._valves[each] for each in kept])


@dataclass(frozen=True)
class Excess:
    """The worst point of a gap on which the bound does not clear the bursts."""

    share: float  # of the allowable vacuum, above the target
    chainage: float
    governing: int | None  # the place whose valve's loss adds to it
    scenario: Scenario
    burst: float  # the chainage of the burst that causes it


class Places:
    """All that can be told of a choice without simulating it."""

    def __init__(self, judge: Judge, safe: Attempt, may_go: Sequence[bool], tariff: Tariff):
        self._judge, self._safe = judge, safe
        offers = judge.terms.offers(safe.result)
        self.all = [
            Place(valve, position, offers[valve.row], may_go[valve.row])
            for position, valve in enumerate(safe.result.valves)
            if valve.entity == "air_valve"
        ]
        self.chainages = np.array([place.valve.chainage for place in self.all])
        self.costs = [[tariff.of_offer(offer) for offer in place.offers] for place in self.all]
        self.unchanged: Choice = (0,) * len(self.all)
        anywhere = [
            replace(each.scenario, settings=each.worst.trial.settings)  # with what a verification adds to its own
            for each in safe.verification.scenarios
            if each.worst and each.scenario.simulate == "burst" and not each.scenario.at
        ]
        self.screens = [
            BurstScreen(each, Bursts.of(safe.result.with_settings(each.settings)), self.all, judge.terms.vacuum_margin)
            for each in anywhere
        ]

    def cost(self, choice: Choice) -> Cost:
        return total(self.costs[at][rung] for at, rung in enumerate(choice) if rung != DROPPED)

    def top_rung(self, place: int) -> int:
        return len(self.all[place].offers) - 1

    def revision(self, choice: Choice) -> Revision:
        revision = self._safe.revision
        for place, rung in zip(self.all, choice, strict=True):
            if rung > 0:
                revision = revision.resized(place.position, place.offers[rung].dn, place.offers[rung].count)
        return revision.without([place.position for place, rung in zip(self.all, choice, strict=True) if rung < 0])

    def result(self, choice: Choice) -> Result:
        return self._judge.code.revised(self.revision(choice))

    def kept(self, choice: Choice) -> list[int]:
        return [at for at, rung in enumerate(choice) if rung != DROPPED]

    def inlets_around(self, choice: Choice, chainage: float) -> list[int]:
        """The places of the nearest inlets before and after a chainage, as far as there are any."""
        inlets = [at for at in self.kept(choice) if self.all[at].is_inlet]
        after = int(np.searchsorted(self.chainages[inlets], chainage))
        return inlets[max(after - 1, 0) : after + 1]

    def dropped_in_gap(self, choice: Choice, chainage: float) -> list[int]:
        """The dropped places between the inlets on either side of a chainage. At an inlet, on both its sides."""
        inlets = self.chainages[[at for at in self.kept(choice) if self.all[at].is_inlet]]
        start, end = inlets[inlets < chainage].max(initial=-np.inf), inlets[inlets > chainage].min(initial=np.inf)
        is_inside = (start <= self.chainages) & (self.chainages <= end)
        return [at for at in np.flatnonzero(is_inside).tolist() if choice[at] == DROPPED]

    def dropped_near(self, choice: Choice, chainage: float) -> list[int]:
        """Those of the gap at a chainage, or else of the nearest gap that has any. The nearest comes first."""

        def distance(place: int) -> float:
            return float(abs(self.chainages[place] - chainage))

        nearest = min((at for at, rung in enumerate(choice) if rung == DROPPED), key=distance, default=None)
        if nearest is None:
            return []
        found = self.dropped_in_gap(choice, chainage) or self.dropped_in_gap(choice, self.chainages[nearest])
        return sorted(found, key=distance)

    def excesses(self, choice: Choice, against: Choice | None = None) -> list[Excess]:
        """One for each gap between inlets that the bound does not clear, the worst first.

        With `against`, only the points count that are worse than with that choice.
        """
        self._judge.tick()
        kept = self.kept(choice)
        bounds = self.chainages[[at for at in kept if self.all[at].is_inlet]]
        by_gap: dict[int, Excess] = {}
        for screen in self.screens:
            found = screen.screening(choice)
            over = found.shares - screen.target
            is_worse = True if against is None else found.shares > screen.screening(against).shares + _ROUNDING
            points = np.flatnonzero((over > 0) & is_worse)
            points = points[np.argsort(-over[points], kind="stable")]
            gaps, first = np.unique(np.searchsorted(bounds, found.chainage[points]), return_index=True)
            for gap, point in zip(gaps.tolist(), points[first].tolist(), strict=True):
                governing = kept[found.valve[point]] if found.valve[point] >= 0 else None
                chainage, burst = float(found.chainage[point]), float(found.burst[point])
                if gap not in by_gap or over[point] > by_gap[gap].share:
                    by_gap[gap] = Excess(float(over[point]), chainage, governing, screen.scenario, burst)
        return sorted(by_gap.values(), key=lambda each: -each.share)

    def at_least_as_coded(self, choice: Choice) -> tuple[Choice, list[int]]:
        """With each valve as large as the ruleset's sizing cases ask; and the places where no offer is."""
        asked, rungs, hopeless = areas_asked(self._judge.code, self.revision(choice)), {}, []
        for at, area in zip(self.kept(choice), asked.tolist(), strict=True):
            if area:
                larger = range(choice[at] + 1, self.top_rung(at) + 1)
                rungs[at] = next((rung for rung in larger if self.all[at].offers[rung].area >= area), choice[at])
                if rungs[at] == choice[at]:
                    hopeless.append(at)
        return with_rungs(choice, rungs), hopeless

    def sized(self, choice: Choice) -> tuple[Choice, list[float]]:
        """With the least sizes that the code and the bound ask for; and the chainages at which no size will do."""
        choice, hopeless = self.at_least_as_coded(choice)
        while True:
            excesses, larger = self.excesses(choice), {}
            for excess in excesses:
                helpers = [] if excess.governing is None else [excess.governing]
                helpers += self.inlets_around(choice, excess.chainage)
                for at in [at for at in helpers if choice[at] < self.top_rung(at)][:1]:
                    larger[at] = choice[at] + 1
            if not larger:
                return choice, [*self.chainages[hopeless].tolist(), *(each.chainage for each in excesses)]
            choice = with_rungs(choice, larger)
