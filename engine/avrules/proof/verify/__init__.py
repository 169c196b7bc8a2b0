"""Run every scenario of a design, and give one verdict.

A scenario becomes trials (trials.py), each trial one or more runs (running.py), and each run a small record that is
held to the scenario's limits (judging.py). verdict.py puts them together.
"""

from avrules.proof.verify.envelope import Envelope
from avrules.proof.verify.outcome import Gap, Margin, RunOutcome, ScenarioOutcome, Trial, Verification
from avrules.proof.verify.verdict import scenarios_of, verify

__all__ = [
    "Envelope",
    "Gap",
    "Margin",
    "RunOutcome",
    "ScenarioOutcome",
    "Trial",
    "Verification",
    "scenarios_of",
    "verify",
]
