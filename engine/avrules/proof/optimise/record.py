"""What a search found, as plain records in SI."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from avrules.design import Result, Scheduled
from avrules.i18n import Message
from avrules.proof.optimise.cost import Cost, Tariff
from avrules.proof.optimise.shortfall import Shortfall
from avrules.proof.optimise.terms import Terms
from avrules.proof.optimise.vessels import Vessel
from avrules.proof.verify import Verification


@dataclass(frozen=True)
class Removed:
    """An air valve of the code's design that the new one does without."""

    valve: Scheduled  # with its id in the code's design
    between: tuple[float, float]  # the chainages of the air valves, or ends of the line, on either side of it
    vacuum: float  # the deepest between them, in any scenario
    allowed: float  # at that point


class Resized(NamedTuple):
    """An air valve whose size or kind is not the code's."""

    before: Scheduled
    after: Scheduled


@dataclass(frozen=True)
class Stay:
    """Why an air valve of the new design is there."""

    valve: Scheduled
    reason: Message
    shortfall: Shortfall | None = None  # what goes wrong without it, if that is the reason


@dataclass(frozen=True)
class Replacement:
    """One rule that simulation stands in for, at one chainage: what an audit of the saved profile needs waived."""

    rule: str
    chainage: float
    evidence: Message


@dataclass(frozen=True, eq=False)
class Optimisation:
    code: Result  # the design that the search started from
    verification: Verification  # of the new design
    terms: Terms
    tariff: Tariff
    removed: Sequence[Removed]
    added: Sequence[Scheduled]
    resized: Sequence[Resized]
    vessels: Sequence[Vessel]
    stays: Sequence[Stay]
    replacements: Sequence[Replacement]
    uncured: Sequence[Shortfall]  # the failures, and the margins not held, that air valves could not cure
    remarks: Sequence[Message]  # on why the search went no further, or how far it went
    is_interrupted: bool

    @property
    def result(self) -> Result:
        """The new design."""
        return self.verification.result

    @property
    def passes(self) -> bool:
        return self.verification.verdict == "pass"

    @property
    def cost(self) -> Cost:
        return self.tariff.of_design(self.result)

    @property
    def code_cost(self) -> Cost:
        return self.tariff.of_design(self.code)
