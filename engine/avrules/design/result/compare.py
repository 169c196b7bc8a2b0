"""Set the designs of several rulesets side by side."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from avrules.design.result.result import Result
from avrules.design.result.schedule import Scheduled
from avrules.profile import SIDES

VERDICTS = ("agree", "size", "kind", "place")


@dataclass(frozen=True)
class ComparedSite:
    """A site at which at least one of the designs has a valve."""

    valves: tuple[Scheduled | None, ...]  # one for each design

    @property
    def first(self) -> Scheduled:
        return next(valve for valve in self.valves if valve)

    @property
    def differences(self) -> tuple[str, ...]:
        """Of "place" (some have no valve here), "kind" and "size". A size that is not known differs from none."""
        present = [valve for valve in self.valves if valve]
        differs = {
            "place": len(present) < len(self.valves),
            "kind": len({valve.kind for valve in present}) > 1,
            "size": len({(valve.dn, valve.count) for valve in present if valve.dn is not None}) > 1,
        }
        return tuple(name for name, found in differs.items() if found)

    @property
    def verdict(self) -> str:
        return next(iter(self.differences), "agree")


@dataclass(frozen=True)
class Comparison:
    results: Sequence[Result]
    sites: Sequence[ComparedSite]

    @property
    def tally(self) -> dict[str, int]:
        """A site that differs in two ways counts under both."""
        verdicts = [each for site in self.sites for each in site.differences or ("agree",)]
        return {verdict: verdicts.count(verdict) for verdict in VERDICTS}

    @property
    def names(self) -> list[str]:
        """The ids of the rulesets, numbered where two have the same."""
        ids = [result.ruleset.id for result in self.results]
        return [id_ if ids.count(id_) == 1 else f"{id_} ({at})" for at, id_ in enumerate(ids, 1)]


class _SiteKey(NamedTuple):
    """Valves of different designs are compared if they have the same key."""

    chainage: float  # to the centimetre
    elevation: float
    side: int  # 0 except at a divider
    entity: str


_SIDE_NAMED = {word: side for side, word in SIDES.items()}


def compare(results: Sequence[Result]) -> Comparison:
    """Where a design has several valves with one key, the first of each design are compared, then the second."""
    found: dict[tuple[_SiteKey, int], list[Scheduled | None]] = {}
    for at, result in enumerate(results):
        dividers = set(result.shape.line.chainage[result.shape.dividers].tolist())
        seen: Counter[_SiteKey] = Counter()
        for valve in result.all_valves:
            side = _SIDE_NAMED[valve.side or ""] if valve.chainage in dividers else 0
            key = _SiteKey(round(valve.chainage, 2), round(valve.elevation, 2), side, valve.entity)
            found.setdefault((key, seen[key]), [None] * len(results))[at] = valve
            seen[key] += 1
    order = sorted(found, key=lambda each: (each[0].chainage, each[0].side, each[0].entity))
    return Comparison(results, [ComparedSite(tuple(found[each])) for each in order])
