"""Choose a catalogue size for each air valve."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.catalog import Size
from avrules.core import Bools, Floats, Ints
from avrules.design.placement.kinds import INFLOW, NON_SLAM, OUTFLOW, RELEASE
from avrules.design.sizing.duty import SLACK, Demand, Duty
from avrules.design.sizing.preference import ranks, ranks_in_parallel
from avrules.ruleset import contract

MAX_PARALLEL = 10_000


@dataclass(frozen=True, eq=False)
class Choice:
    """A size and a count for each valve."""

    size: Ints  # an index in the sizes; -1 for none
    count: Floats
    load: Floats  # required over provided in the worst case: above 1 is too small
    options: dict[str, Ints]  # by model, its smallest size that passes; -1 where none fits


@dataclass(frozen=True, eq=False)
class SizeInUse:
    size: Size
    at_valve: Bools
    count: Floats
    demands: list[Demand]  # those that it must pass


@dataclass(frozen=True, eq=False)
class Selection:
    """The large orifice is chosen first. A valve whose size has no small orifice then gets one of its own."""

    duty: Duty
    sizes: Sequence[Size]
    is_listed: Bools
    stated_dn: Floats  # by the profile, or else by the ruleset; NaN to select one
    stated_count: Floats

    @cached_property
    def is_large(self) -> Bools:
        """Whether the valve has a large orifice, for filling or draining."""
        large: Bools = self.duty.duties & (INFLOW | OUTFLOW) > 0
        return large

    def _any(self, flags: Iterable[Bools]) -> Bools:
        """At each valve, whether any of the flags is set."""
        found = np.zeros(self.duty.valves.size, bool)
        for each in flags:
            found |= each
        return found

    def knows(self, *directions: str) -> Bools:
        """Whether any case in one of these directions is known."""
        return self._any(demand.known for demand in self.duty.demands_for(*directions))

    @cached_property
    def can_size(self) -> Bools:
        """Whether enough is known to choose a size. Cases that ask for no air are enough only if none is unknown."""
        large_demands = self.duty.demands_for("inflow", "outflow")
        needs_air = self._any(demand.known & (demand.required > 0) for demand in large_demands)
        can_size_large = self.knows("inflow", "outflow") & (needs_air | ~self.is_provisional)
        return np.where(self.is_large, can_size_large, self.knows("release"))

    def demands_on(self, size: Size, separate: bool) -> list[Demand]:
        """The cases that a size must pass: as a valve's body, or as its `separate` small orifice."""
        if separate:
            return self.duty.demands_for("release")
        if "release" in size.curves:
            return self.duty.demands
        return self.duty.demands_for("inflow", "outflow")

    def eligible(self, size: Size, separate: bool) -> Bools:
        if separate:
            return np.full(self.duty.valves.size, "air_release" in size.kinds and "release" in size.curves)
        return self.duty.is_made_for(size) & (self.is_large | ("release" in size.curves))

    def load(self, size: Size, separate: bool) -> Floats:
        """How many valves of this size the worst case needs, as a fraction."""
        worst = np.zeros(self.duty.valves.size)
        for demand in self.demands_on(size, separate):
            worst = np.maximum(worst, self.duty.load(size, demand))
        return worst

    def _choose(self, rows: Bools, count: Floats, dn: Floats | None = None, separate: bool = False) -> Choice:
        """The best size for each of some valves: that which needs the fewest in parallel, but no fewer than `count`.

        Among those, a size with a non-slam stage comes first where one is wanted, and then the ruleset's preference.
        With a `dn`, it is the best size of that diameter, even if it is too small.
        """
        total = len(rows)
        options = {size.model: np.full(total, -1) for size in self.sizes}
        best, best_load, best_count = np.full(total, -1), np.full(total, np.nan), np.full(total, np.nan)
        best_score = [np.full(total, np.inf) for _ in range(3)]
        least_dn = self.duty.valves.quantity(contract.MIN_DN)
        least_theory_dn = self.duty.valves.quantity(contract.MIN_THEORY_DN)
        wants_non_slam = self.duty.duties & NON_SLAM > 0
        prefer = self.duty.valves.world.ruleset.selection.prefer
        rank_alone, rank_in_parallel = ranks(self.sizes, prefer), ranks_in_parallel(self.sizes, prefer)

        for at, size in enumerate(self.sizes):
            is_usable = rows & self.eligible(size, separate)
            if dn is not None:
                is_usable &= size.dn == dn
            elif not separate:
                is_usable &= ~(self.is_large & (size.dn < least_dn))
                if size.origin == "theory":
                    is_usable &= ~(self.is_large & (size.dn < least_theory_dn))
            if not is_usable.any():
                continue
            load = self.load(size, separate)
            needed = np.maximum(np.ceil(load * (1 - SLACK)), count)
            needed[self._any(self.duty.objections(size).values())] = np.inf

            # A model's sizes run from small to large, and only the first that passes is its option.
            passes = needed == count
            is_option = is_usable & passes & (options[size.model] < 0)
            options[size.model][is_option] = at
            is_last_resort = is_usable & (needed > count) & ((needed <= MAX_PARALLEL) | (dn is not None))

            score = [
                np.minimum(needed, MAX_PARALLEL + 1),
                (wants_non_slam & (size.switch_pressure is None)).astype(float),
                np.where(passes, rank_alone[at], rank_in_parallel[at]),
            ]
            is_better = (is_option | is_last_resort) & _precedes(score, best_score)
            best_score = [np.where(is_better, new, old) for new, old in zip(score, best_score, strict=True)]
            best = np.where(is_better, at, best)
            best_count = np.where(is_better, needed if dn is None else count, best_count)
            best_load = np.where(is_better, load / best_count, best_load)
        return Choice(best, best_count, best_load, options)

    @cached_property
    def least_count(self) -> Floats:
        """The count that is stated, or else the fewest that the ruleset allows."""
        allowed = np.maximum(np.ceil(np.nan_to_num(self.duty.valves.quantity(contract.MIN_COUNT), nan=1)), 1)
        fewest = np.where(self.is_large, allowed, 1)
        return np.where(np.isnan(self.stated_count), fewest, self.stated_count)

    @cached_property
    def free(self) -> Choice:
        """What would be chosen if no size were stated."""
        return self._choose(self.can_size, self.least_count)

    def of_diameter(self, rows: Bools, dn: float) -> Choice:
        """What would be installed at some valves if this size were stated for them."""
        return self._choose(rows, self.count, np.full(len(rows), dn))

    @cached_property
    def installed(self) -> Choice:
        """The stated size where there is one, and the free choice elsewhere."""
        stated = ~np.isnan(self.stated_dn)
        if not stated.any():
            return self.free
        count = np.where(self.is_listed, np.nan_to_num(self.stated_count, nan=1), self.least_count)
        fixed = self._choose(self.can_size & stated, count, self.stated_dn)
        return Choice(
            np.where(stated, fixed.size, self.free.size),
            np.where(stated, count, self.free.count),
            np.where(stated, fixed.load, self.free.load),
            self.free.options,
        )

    @cached_property
    def separate(self) -> Choice:
        """The small orifice of a valve whose size has none in the catalogue."""
        has_own = self.of_size(self.installed, [float("release" in size.curves) for size in self.sizes]) == 1
        rows = (self.duty.duties & RELEASE > 0) & self.is_large & ~has_own & self.knows("release")
        return self._choose(rows, np.ones(len(rows)), separate=True)

    @staticmethod
    def of_size(choice: Choice, values: Sequence[float | None]) -> Floats:
        """A fact of each valve's size, from a list of that fact for all sizes."""
        return np.array([*values, None], float)[choice.size]

    @cached_property
    def dn(self) -> Floats:
        chosen = self.of_size(self.free, [size.dn for size in self.sizes])
        return np.where(np.isnan(self.stated_dn), chosen, self.stated_dn)

    @cached_property
    def count(self) -> Floats:
        return np.where(np.isnan(self.installed.count), self.least_count, self.installed.count)

    @cached_property
    def sizes_in_use(self) -> list[SizeInUse]:
        """The sizes of the valves' bodies, and then those of their separate small orifices."""
        found = []
        for choice, separate in ((self.installed, False), (self.separate, True)):
            for at in np.unique(choice.size[choice.size >= 0]).tolist():
                size = self.sizes[at]
                found.append(SizeInUse(size, choice.size == at, choice.count, self.demands_on(size, separate)))
        return found

    @cached_property
    def provided(self) -> list[Floats]:
        """For each demand, the free air that the installed valves pass together."""
        found = []
        for demand in self.duty.demands:
            provided = np.full(len(self.is_large), np.nan)
            for use in self.sizes_in_use:
                if demand in use.demands:
                    rows = use.at_valve & demand.known
                    provided[rows] = (self.duty.capacity(use.size, demand) * use.count)[rows]
            found.append(provided)
        return found

    @cached_property
    def governing(self) -> Ints:
        """The demand that loads the valve most; -1 where it has no size."""
        loads = [np.full(len(self.is_large), -1.0)]
        for demand, provided in zip(self.duty.demands, self.provided, strict=True):
            is_met_apart = (demand.case.direction == "release") & (self.separate.size >= 0)
            counts = ~np.isnan(provided) & ~is_met_apart
            with np.errstate(all="ignore"):
                loads.append(np.where(counts, np.nan_to_num(demand.required / provided), -1))
        return np.asarray(np.argmax(loads, axis=0) - 1)

    @cached_property
    def is_provisional(self) -> Bools:
        """Whether a case that could make the valve larger is not known."""

        def lacks(*directions: str) -> Bools:
            return self._any(demand.applies & ~demand.known for demand in self.duty.demands_for(*directions))

        return lacks("inflow", "outflow") | (lacks("release") & ~self.is_large)

    def capacity(self, direction: str) -> Floats:
        """The least free air that the installed valves pass in any case of this direction."""
        least = np.full(self.duty.valves.size, np.nan)
        for demand, provided in zip(self.duty.demands, self.provided, strict=True):
            if demand.case.direction == direction:
                least = np.fmin(least, provided)
        return least

    @cached_property
    def is_non_slam(self) -> Bools:
        staged = self.of_size(self.installed, [size.switch_pressure for size in self.sizes])
        non_slam: Bools = (self.duty.duties & NON_SLAM > 0) | ~np.isnan(staged)
        return non_slam


def _precedes(score: list[Floats], other: list[Floats]) -> Bools:
    """At each valve, whether one score is the lower. The first of its terms in which they differ decides."""
    before = np.zeros(len(score[0]), bool)
    for own, theirs in zip(score[::-1], other[::-1], strict=True):
        before = (own < theirs) | ((own == theirs) & before)
    return before
