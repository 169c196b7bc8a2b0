"""Filling, draining and water hammer. docs/simulation.md and docs/water_hammer.md describe the models.

A design gives a plant (plant/). A solver (rigid_column/ or water_hammer/) turns a plant and a plan into a
history, from which the verdict, and on demand the series and pictures, are made (results/).
"""

from avrules.simulation.bursts import Bursts, Screen, Screening
from avrules.simulation.plant import AirValve, Plan, Plant, SurgePlan
from avrules.simulation.results.history import History, NotConverged, Solver
from avrules.simulation.results.outcome import DrainRun, Peak, Run, ValveRun
from avrules.simulation.results.surge_run import (
    DeviceRun,
    GridReport,
    Probe,
    Refinement,
    Snapshots,
    SurgeEnvelope,
    SurgeRun,
    SurgeValveRun,
)
from avrules.simulation.run import Simulator, simulate
from avrules.simulation.surge import simulate_surge

__all__ = [
    "AirValve",
    "Bursts",
    "DeviceRun",
    "DrainRun",
    "GridReport",
    "History",
    "NotConverged",
    "Peak",
    "Plan",
    "Plant",
    "Probe",
    "Refinement",
    "Run",
    "Screen",
    "Screening",
    "Simulator",
    "Snapshots",
    "Solver",
    "SurgeEnvelope",
    "SurgePlan",
    "SurgeRun",
    "SurgeValveRun",
    "ValveRun",
    "simulate",
    "simulate_surge",
]
