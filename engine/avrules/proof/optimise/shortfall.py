"""Where a design fails a scenario, or comes nearer to a limit than the margin allows."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from avrules.design import Finding, LineView
from avrules.proof.optimise.terms import Terms
from avrules.proof.verify import Margin, RunOutcome, ScenarioOutcome, envelope_of
from avrules.ruleset import Scenario

_SAME = 0.005  # of a limit: two runs that differ by less are equally near to it
_SAME_SITE = 0.01  # m


@dataclass(frozen=True, eq=False)
class Shortfall:
    """One thing that keeps a design from being chosen. A finding of the design itself has no scenario and no run."""

    scenario: Scenario | None
    run: RunOutcome | None
    finding: Finding | None = None  # None where only the margin is not held, or the failure is told at another place
    margin: Margin | None = None  # where it is about the vacuum or the pressure
    extent: tuple[float, float] | None = None  # the chainages between which the vacuum is too deep

    @property
    def chainage(self) -> float | None:
        source = self.margin or self.finding
        return source.chainage if source else None

    @property
    def valve(self) -> str | None:
        """The id of the air valve that governs it, if one is known to."""
        return (self.finding and self.finding.valve) or (self.margin and self.margin.valve) or None

    @property
    def is_vacuum(self) -> bool:
        return self.extent is not None

    def is_like(self, other: "Shortfall") -> bool:
        """Whether both are about one limit in one scenario, at the same place."""
        if not (self.margin and other.margin and self.scenario and other.scenario):
            return False
        if (self.scenario.name, self.margin.limit) != (other.scenario.name, other.margin.limit):
            return False
        if self.extent and other.extent:
            return self.extent[0] <= other.extent[1] and other.extent[0] <= self.extent[1]
        return True

    def is_no_worse_than(self, other: "Shortfall") -> bool:
        if self.finding or not (self.margin and other.margin and self.is_like(other)):
            return False
        if self.margin.spare < 0 and self.extent and other.extent:  # a vacuum that is waived may not spread
            spread = max(other.extent[0] - self.extent[0], self.extent[1] - other.extent[1])
            if spread > _SAME_SITE:
                return False
        return self.margin.spare >= other.margin.spare - _SAME * other.margin.allowed


def gravest(shortfalls: Sequence[Shortfall]) -> Shortfall | None:
    """A run that fails comes first, then a finding of the design, and last a margin that is not held."""

    def gravity(each: Shortfall) -> tuple[bool, bool, float]:
        share = each.margin.reached / each.margin.allowed if each.margin else 0.0
        return each.finding is not None, each.run is not None, share

    return max(shortfalls, key=gravity, default=None)


def shortfalls_of(view: LineView, outcome: ScenarioOutcome, terms: Terms) -> list[Shortfall]:
    """Of the runs that fall short at one place, only the worst is given."""
    found: list[Shortfall] = []
    for run in outcome.runs:
        own = list(_of_run(view, outcome.scenario, run, terms))
        found += [each for each in own if not any(each.is_like(earlier) for earlier in found)]
    return found


def _of_run(view: LineView, scenario: Scenario, run: RunOutcome, terms: Terms) -> Iterator[Shortfall]:
    untold = list(run.failures)

    def failure_at(chainage: float) -> Finding | None:
        for at, finding in enumerate(untold):
            if finding.chainage is not None and abs(finding.chainage - chainage) < _SAME_SITE:
                return untold.pop(at)
        return None

    for margin, extent in _deep_vacuums(view, run, terms.vacuum_margin):
        yield Shortfall(scenario, run, failure_at(margin.chainage), margin, extent)
    if (pressure := run.pressure) and pressure.spare < terms.pressure_margin * pressure.allowed:
        yield Shortfall(scenario, run, failure_at(pressure.chainage) if pressure.spare < 0 else None, pressure)
    yield from (Shortfall(scenario, run, finding) for finding in untold)


def _deep_vacuums(view: LineView, run: RunOutcome, share: float) -> Iterator[tuple[Margin, tuple[float, float]]]:
    """Each stretch on which less than this share of the allowable vacuum is left, with its worst point."""
    if not run.vacuum:
        return
    envelope = envelope_of(view, [run.pressures])
    vacuum, allowed, chainage = -envelope.min_pressure, envelope.allowable_vacuum, envelope.chainage
    excess = vacuum - (1 - share) * allowed
    edges = np.flatnonzero(np.diff(excess > 0, prepend=False, append=False))
    for first, stop in edges.reshape(-1, 2).tolist():
        extent = float(chainage[first]), float(chainage[stop - 1])
        if extent[0] - _SAME_SITE <= run.vacuum.chainage <= extent[1] + _SAME_SITE:
            yield run.vacuum, extent
        else:
            worst = first + int(excess[first:stop].argmax())
            yield Margin("vacuum", float(vacuum[worst]), float(allowed[worst]), float(chainage[worst]), None), extent
