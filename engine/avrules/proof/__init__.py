"""Whether a design survives what its ruleset says that it must. docs/verify.md describes it."""

from avrules.proof.pool import Pool
from avrules.proof.verify import (
    Envelope,
    Gap,
    Margin,
    RunOutcome,
    ScenarioOutcome,
    Trial,
    Verification,
    scenarios_of,
    verify,
)

__all__ = [
    "Envelope",
    "Gap",
    "Margin",
    "Pool",
    "RunOutcome",
    "ScenarioOutcome",
    "Trial",
    "Verification",
    "scenarios_of",
    "verify",
]
