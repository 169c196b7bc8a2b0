"""The pipe, its valves and its supply, as every solver needs them."""

from avrules.simulation.plant.build import plant_of
from avrules.simulation.plant.check_valves import CheckValves
from avrules.simulation.plant.curves import HEADS, KV, FloatState, tabulated
from avrules.simulation.plant.parameters import ParameterReader, required
from avrules.simulation.plant.pipe import FRICTION_VELOCITY, PipePoints, running
from avrules.simulation.plant.plan import Plan, SurgePlan
from avrules.simulation.plant.plant import Plant, PlantSection
from avrules.simulation.plant.supply import Supply, fill_flow_columns
from avrules.simulation.plant.valves import AirValve, Drain

__all__ = [
    "FRICTION_VELOCITY",
    "HEADS",
    "KV",
    "AirValve",
    "CheckValves",
    "Drain",
    "FloatState",
    "ParameterReader",
    "PipePoints",
    "Plan",
    "Plant",
    "PlantSection",
    "Supply",
    "SurgePlan",
    "fill_flow_columns",
    "plant_of",
    "required",
    "running",
    "tabulated",
]
