"""Set the designs of several rulesets side by side."""

from collections.abc import Sequence
from dataclasses import dataclass

from avrules.design.result.result import Result
from avrules.design.result.schedule import Scheduled

VERDICTS = ("agree", "size", "kind", "place")


@dataclass(frozen=True)
class ComparedSite:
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
    spots: Sequence[ComparedSite]

    @property
    def tally(self) -> dict[str, int]:
        """A spot that differs in two ways counts under both."""
        verdicts = [each for spot in self.spots for each in spot.differences or ("agree",)]
        return {verdict: verdicts.count(verdict) for verdict in VERDICTS}

    @property
    def names(self) -> list[str]:
        """The ids of the rulesets, numbered where two have the same."""
        ids = [result.ruleset.id for result in self.results]
        return [id_ if ids.count(id_) == 1 else f"{id_} ({at})" for at, id_ in enumerate(ids, 1)]


def compare(results: Sequence[Result]) -> Comparison:
    """Valves are at one spot if they have one place and side, to the centimetre, and are both drains or both not."""
    spots: dict[tuple[float, float, str, bool, int], list[Scheduled | None]] = {}
    for at, result in enumerate(results):
        dividers = set(result.model.shape.line.chainage[result.model.shape.dividers].tolist())
        for valve in result.valves:
            side = (valve.side or "") if valve.chainage in dividers else ""
            key = round(valve.chainage, 2), round(valve.elevation, 2), side, valve.kind == "drain"
            repeat = next(n for n in range(len(result.valves)) if (*key, n) not in spots or not spots[(*key, n)][at])
            spots.setdefault((*key, repeat), [None] * len(results))[at] = valve
    order = sorted(spots, key=lambda key: (key[0], {"upstream": 0, "": 1, "downstream": 2}[key[2]], key[3]))
    return Comparison(results, [ComparedSite(tuple(spots[key])) for key in order])
