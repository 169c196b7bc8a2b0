"""Choose a catalogue size for each air valve."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.catalog import Size
from avrules.core import Bools, Floats, Ints
from avrules.design.placement.kinds import INFLOW, NON_SLAM, OUTFLOW, RELEASE
from avrules.design.sizing.duty import SLACK, Demand, Duty
from avrules.ruleset import contract

MAX_PARALLEL = 10_000


@dataclass(frozen=True, eq=False)
class Choice:
    size: Ints  # an index in the sizes; -1 for none
    count: Floats
    load: Floats  # required over provided in the worst case: above 1 is too small
    options: dict[str, Ints]  # by model, its smallest size that passes; -1 where none fits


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
        large: Bools = self.duty.duties & (INFLOW | OUTFLOW) > 0
        return large

    def knows(self, *directions: str) -> Bools:
        known = [demand.known for demand in self.duty.demands if demand.case.direction in directions]
        return np.asarray(np.any([np.zeros(len(self.is_large), bool), *known], axis=0))

    @cached_property
    def can_size(self) -> Bools:
        """A case that decides its size is known; and asks for some air, unless all of them are known."""
        asks = [d.known & (d.required > 0) & (d.case.direction != "release") for d in self.duty.demands]
        enough = np.any([~self.is_provisional, *asks], axis=0)
        return np.where(self.is_large, self.knows("inflow", "outflow") & enough, self.knows("release"))

    def demands_on(self, size: Size, separate: bool) -> list[Demand]:
        wanted = ["release"] if separate else ["inflow", "outflow", *(["release"] if "release" in size.curves else [])]
        return [demand for demand in self.duty.demands if demand.case.direction in wanted]

    def eligible(self, size: Size, separate: bool) -> Bools:
        if separate:
            return np.full(len(self.is_large), "air_release" in size.kinds and "release" in size.curves)
        return self.duty.is_made_for(size) & (self.is_large | ("release" in size.curves))

    def load(self, size: Size, separate: bool) -> Floats:
        loads = [self.duty.load(size, demand) for demand in self.demands_on(size, separate)]
        return np.asarray(np.max([np.zeros(len(self.is_large)), *loads], axis=0))

    @cached_property
    def _ranks(self) -> Floats:
        """Trust first; then price, if every size has one; then the smaller."""
        priced = all(size.price is not None for size in self.sizes if size.origin != "theory")
        keys = [
            (size.doubt, (size.price or 0) * priced, size.dn, size.price or 0, at) for at, size in enumerate(self.sizes)
        ]
        return np.argsort(sorted(range(len(keys)), key=keys.__getitem__)).astype(float)

    def _choose(self, rows: Bools, count: Floats, dn: Floats | None = None, separate: bool = False) -> Choice:
        """With a `dn`, the best size of that diameter, even if it is too small."""
        total = len(rows)
        options = {size.model: np.full(total, -1) for size in self.sizes}
        best, best_load, best_count = np.full(total, -1), np.full(total, np.nan), np.full(total, np.nan)
        best_score = np.full((3, total), np.inf)
        smallest = self.duty.valves.quantity(contract.MIN_DN)
        for at, size in enumerate(self.sizes):
            usable = rows & self.eligible(size, separate)
            usable &= size.dn == dn if dn is not None else separate | ~(size.dn < smallest) | ~self.is_large
            if not usable.any():
                continue
            rejected = np.any([np.zeros(total, bool), *self.duty.objections(size).values()], axis=0)
            load = self.load(size, separate)
            needed = np.where(rejected, np.inf, np.maximum(np.ceil(load * (1 - SLACK)), count))
            is_option = usable & (needed == count) & (options[size.model] < 0)
            options[size.model][is_option] = at
            # An option by its rank. Failing any, the fewest in parallel, of the most trusted and largest size.
            plain = (self.duty.duties & NON_SLAM > 0) & (size.switch_pressure is None)
            rank = np.where(needed == count, self._ranks[at], size.doubt * 1e6 - size.dn - (size.orifice or 0))
            score = np.array([np.minimum(needed, MAX_PARALLEL + 1), plain, rank])
            candidate = is_option | (usable & (needed > count) & ((needed <= MAX_PARALLEL) | (dn is not None)))
            better = candidate & _precedes(score, best_score)
            best_score[:, better] = score[:, better]
            best[better] = at
            best_count[better] = (count if dn is not None else needed)[better]
            best_load[better] = (load / best_count)[better]
        return Choice(best, best_count, best_load, options)

    @cached_property
    def least_count(self) -> Floats:
        fewest = np.nan_to_num(self.duty.valves.quantity(contract.MIN_COUNT), nan=1)
        return np.where(
            np.isnan(self.stated_count), np.where(self.is_large, np.maximum(np.ceil(fewest), 1), 1), self.stated_count
        )

    @cached_property
    def free(self) -> Choice:
        """What would be chosen if no size were stated."""
        return self._choose(self.can_size, self.least_count)

    @cached_property
    def installed(self) -> Choice:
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
        return np.where(
            np.isnan(self.stated_dn), self.of_size(self.free, [size.dn for size in self.sizes]), self.stated_dn
        )

    @cached_property
    def count(self) -> Floats:
        return np.where(np.isnan(self.installed.count), self.least_count, self.installed.count)

    @cached_property
    def provided(self) -> list[Floats]:
        """For each demand, the free air that the installed valves pass together."""
        found = []
        for demand in self.duty.demands:
            provided = np.full(len(self.is_large), np.nan)
            for choice in (self.installed, self.separate):
                for at in np.unique(choice.size[choice.size >= 0]).tolist():
                    if demand in self.demands_on(self.sizes[at], choice is self.separate):
                        rows = (choice.size == at) & demand.known
                        provided[rows] = (self.duty.capacity(self.sizes[at], demand) * choice.count)[rows]
            found.append(provided)
        return found

    @cached_property
    def governing(self) -> Ints:
        """The demand that loads the valve most; -1 where it has no size."""
        loads = [np.full(len(self.is_large), -1.0)]
        for demand, provided in zip(self.duty.demands, self.provided, strict=True):
            counts = ~np.isnan(provided) & ~((demand.case.direction == "release") & (self.separate.size >= 0))
            with np.errstate(all="ignore"):
                loads.append(np.where(counts, np.nan_to_num(demand.required / provided), -1))
        return np.asarray(np.argmax(loads, axis=0) - 1)

    @cached_property
    def is_provisional(self) -> Bools:
        """A case that could make it larger is not known."""
        unknown = [d.applies & ~d.known & (~self.is_large | (d.case.direction != "release")) for d in self.duty.demands]
        return np.asarray(np.any([np.zeros(len(self.is_large), bool), *unknown], axis=0))

    def capacity(self, direction: str) -> Floats:
        provided = [p for d, p in zip(self.duty.demands, self.provided, strict=True) if d.case.direction == direction]
        return np.asarray(np.fmin.reduce([np.full(len(self.is_large), np.nan), *provided]))

    @cached_property
    def is_non_slam(self) -> Bools:
        staged = self.of_size(self.installed, [size.switch_pressure for size in self.sizes])
        non_slam: Bools = (self.duty.duties & NON_SLAM > 0) | ~np.isnan(staged)
        return non_slam


def _precedes(score: Floats, other: Floats) -> Bools:
    """Whether each column of `score` comes before that of `other`, compared row by row."""
    before = np.zeros(score.shape[1], bool)
    for own, theirs in zip(score[::-1], other[::-1], strict=True):
        before = (own < theirs) | ((own == theirs) & before)
    return before
