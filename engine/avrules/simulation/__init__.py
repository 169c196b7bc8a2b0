"""Filling and draining in time. docs/simulation.md describes the model and its limits."""

from avrules.simulation.plant.plan import Plan
from avrules.simulation.results.outcome import Run
from avrules.simulation.run import NotConverged, simulate

__all__ = ["NotConverged", "Plan", "Run", "simulate"]
