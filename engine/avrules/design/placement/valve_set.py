"""A set of valves: a value apart from the profile, so that one line can be evaluated with many sets."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import Bools, Floats, InputError, Ints, suggest
from avrules.design.placement.kinds import DRAIN, DUTIES, KINDS
from avrules.i18n import Measure, Message
from avrules.profile import Sites


@dataclass(frozen=True, eq=False)
class ValveSet:
    """Air valves and drains, in order along the line. It never changes: each method gives a new set.

    A valve that comes from a row of the profile has that row in `sites.row`.
    """

    sites: Sites
    duties: Ints  # its kind, as the bits of kinds.py
    dn: Floats  # NaN where it is not stated
    count: Floats  # of valves in parallel; NaN where it is not stated
    is_closed: Bools

    def __post_init__(self) -> None:
        for array in (*vars(self.sites).values(), self.duties, self.dn, self.count, self.is_closed):
            array.flags.writeable = False

    def __len__(self) -> int:
        return len(self.duties)

    @property
    def kinds(self) -> list[str]:
        return [KINDS[duties] for duties in self.duties.tolist()]

    def group(self, drains: bool) -> Ints:
        """The positions of the drains, or of the air valves."""
        return np.flatnonzero((self.duties == DRAIN) == drains)

    def take(self, positions: Ints) -> "ValveSet":
        return ValveSet(
            self.sites.take(positions),
            self.duties[positions],
            self.dn[positions],
            self.count[positions],
            self.is_closed[positions],
        )

    def followed_by(self, other: "ValveSet") -> "ValveSet":
        """Both sets end to end. The caller puts them in order."""
        return ValveSet(
            Sites.joined([self.sites, other.sites]),
            np.append(self.duties, other.duties),
            np.append(self.dn, other.dn),
            np.append(self.count, other.count),
            np.append(self.is_closed, other.is_closed),
        )

    def without(self, positions: Sequence[int]) -> "ValveSet":
        return self.take(np.delete(np.arange(len(self)), list(positions)))

    def resized(self, position: int, dn: float, count: int = 1) -> "ValveSet":
        _check_size(dn, count)
        dns, counts = self.dn.copy(), self.count.copy()
        dns[position], counts[position] = dn, count
        return replace(self, dn=dns, count=counts)

    def adding(self, sites: Sites, kind: str, dn: float = math.nan, count: int = 1) -> "ValveSet":
        """With one more valve at each site. Sites come from `shape.line.at_points` or `at_chainage`."""
        if kind not in DUTIES:
            raise InputError(Message("there is no kind of valve '{kind}'", kind=kind), suggest(kind, DUTIES))
        _check_size(dn, count)
        size = len(sites)
        added = ValveSet(
            sites.take(np.arange(size)),  # a copy, since a set locks its arrays
            np.full(size, DUTIES[kind]),
            np.full(size, float(dn)),
            np.full(size, float(count)),
            np.zeros(size, bool),
        )
        both = self.followed_by(added)
        return both.take(np.argsort(both.sites.key, kind="stable"))


def _check_size(dn: float, count: int) -> None:
    if dn <= 0 or math.isinf(dn) or not (count >= 1 and float(count).is_integer()):
        raise InputError(
            Message("{count} x DN{dn} is no size", count=count, dn=Measure(dn, digits=6)),
            Message("Give a dn above zero, and a whole count of 1 or more."),
        )
