"""Run every scenario of a design, and give one verdict.

A scenario becomes trials (trials.py), each trial a run (running.py), and each run a small record that is
held to the scenario's limits (judging.py). verdict.py puts them together.
"""

from avrules.proof.verify.envelope import Envelope, envelope_of
from avrules.proof.verify.outcome import Gap, Margin, RunOutcome, ScenarioOutcome, Trial, Verification
from avrules.proof.verify.running import Task, carry_out
from avrules.proof.verify.trials import WHOLE_LINE, programme_of
from avrules.proof.verify.verdict import scenarios_of, verify

__all__ = [
    "WHOLE_LINE",
    "Envelope",
    "Gap",
    "Margin",
    "RunOutcome",
    "ScenarioOutcome",
    "Task",
    "Trial",
    "Verification",
    "carry_out",
    "envelope_of",
    "programme_of",
    "scenarios_of",
    "verify",
]
