"""What a verification found, as plain records in SI. Pressures are gauge."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath
from typing import Literal, TypeAlias

from avrules.core import InputError
from avrules.design import Finding, Result
from avrules.i18n import Message
from avrules.proof.verify.envelope import Envelope, Pressures, envelope_of
from avrules.ruleset import Scenario
from avrules.simulation import Peak

Verdict: TypeAlias = Literal["pass", "fail", "incomplete"]
Status: TypeAlias = Verdict | Literal["not_applicable"]


@dataclass(frozen=True)
class Trial:
    """One way in which a scenario can happen. Sites are chainages in metres."""

    operation: str  # drain, fill, burst, trip or close
    at: float | None = None  # of the burst, the closing valve or the section; None for the whole line, or its end
    one_at_a_time: bool = False
    stuck: str | None = None  # the id of an air valve that is stuck shut
    settings: Mapping[str, str] = field(default_factory=dict)  # parameters for the run alone


@dataclass(frozen=True)
class Gap:
    """Why something is not proved, and the parameters that would let it be."""

    message: Message | InputError
    needs: tuple[str, ...] = ()


@dataclass(frozen=True)
class Margin:
    """A run against one limit of the pipe, where it comes nearest to it or goes furthest past it."""

    limit: Literal["vacuum", "pressure"]
    reached: float  # a vacuum is positive; a pressure includes the surge of a closing air valve
    allowed: float
    chainage: float
    valve: str | None  # the air valve that governs there

    @property
    def spare(self) -> float:
        """Negative where the limit is passed."""
        return self.allowed - self.reached


@dataclass(frozen=True, eq=False)
class RunOutcome:
    """One simulation, held to its scenario."""

    trial: Trial  # which repeats it: a burst has its site
    title: Message
    lowest: Peak
    highest: Peak
    vacuum: Margin | None  # None where the pipe has no such limit
    pressure: Margin | None
    # Each with the valve that governs it, where one does. A warning here rests on a guess or an assumed limit.
    failures: list[Finding]
    remarks: list[Finding]  # its other findings
    waived: list[Finding]
    gaps: list[Gap]
    checks_not_applied: list[str]
    assumptions: list[Message]
    pressures: Pressures


@dataclass(frozen=True, eq=False)
class ScenarioOutcome:
    """All the runs of one scenario."""

    scenario: Scenario
    applies: bool
    runs: Sequence[RunOutcome] = ()  # those that were simulated, the worst first
    gaps: Sequence[Gap] = ()  # its own and those of its runs
    untried: int = 0  # bursts that might fail too, and that were not run once others had
    bound: float | None = None  # a vacuum that no burst anywhere passes, if that alone shows them all to hold

    @property
    def id(self) -> str:
        return self.scenario.name

    @property
    def status(self) -> Status:
        if not self.applies:
            return "not_applicable"
        if self.failures:
            return "fail"
        return "incomplete" if self.gaps else "pass"

    @property
    def worst(self) -> RunOutcome | None:
        return self.runs[0] if self.runs else None

    @property
    def failures(self) -> list[Finding]:
        return [finding for run in self.runs for finding in run.failures if finding.severity == "error"]

    @property
    def needs(self) -> list[str]:
        return _needs(self.gaps)

    @property
    def lowest(self) -> Peak | None:
        return min((run.lowest for run in self.runs), key=lambda peak: peak.pressure, default=None)

    @property
    def highest(self) -> Peak | None:
        return max((run.highest for run in self.runs), key=lambda peak: peak.pressure, default=None)

    @property
    def vacuum(self) -> Margin | None:
        return _least(run.vacuum for run in self.runs)

    @property
    def pressure(self) -> Margin | None:
        return _least(run.pressure for run in self.runs)


@dataclass(frozen=True, eq=False)
class Verification:
    """A design against its scenarios."""

    result: Result
    scenarios: Sequence[ScenarioOutcome]
    design_errors: Sequence[Finding]  # those of `check` that no run can answer for; each fails the design
    departures: Sequence[Finding]  # the errors of `check` which say that the valves are not the code's
    gaps: Sequence[Gap]  # of the whole, such as there being no scenario
    left_out: Sequence[str] = ()  # the ids of the scenarios that were not asked for
    waived_errors: Sequence[Finding] = ()  # those that would be among `design_errors`, but for the project's waivers
    sizes_assumed: Sequence[str] = ()  # in an audit, the ids of the air valves that are listed with no dn
    arguments: Sequence[str | PurePath] = ()  # the words with which a command would design the same line

    @property
    def verdict(self) -> Verdict:
        statuses = {each.status for each in self.scenarios}
        if "fail" in statuses or self.design_errors:
            return "fail"
        return "incomplete" if "incomplete" in statuses or self.gaps else "pass"

    @property
    def passes_in_part(self) -> bool:
        return self.verdict == "pass" and bool(self.left_out)

    @property
    def needs(self) -> list[str]:
        return _needs([*self.gaps, *(gap for each in self.scenarios for gap in each.gaps)])

    @cached_property
    def envelope(self) -> Envelope | None:
        """Of all the runs; None if there was none."""
        return self.envelope_of(*self.scenarios)

    def envelope_of(self, *scenarios: ScenarioOutcome) -> Envelope | None:
        runs = [run.pressures for each in scenarios for run in each.runs]
        return envelope_of(self.result.line_view, runs) if runs else None


def _needs(gaps: Iterable[Gap]) -> list[str]:
    return list(dict.fromkeys(name for gap in gaps for name in gap.needs))


def _least(margins: Iterable[Margin | None]) -> Margin | None:
    return min(filter(None, margins), key=lambda margin: margin.spare, default=None)
