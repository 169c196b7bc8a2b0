"""Whether a design survives what its ruleset says that it must. docs/verify.md describes it."""

from avrules.proof.optimise import Cost, Optimisation, Removed, Resized, Shortfall, Stay, in_words, optimise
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
    "Cost",
    "Envelope",
    "Gap",
    "Margin",
    "Optimisation",
    "Pool",
    "Removed",
    "Resized",
    "RunOutcome",
    "ScenarioOutcome",
    "Shortfall",
    "Stay",
    "Trial",
    "Verification",
    "in_words",
    "optimise",
    "scenarios_of",
    "verify",
]
