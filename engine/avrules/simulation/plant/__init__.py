"""The pipe, its valves and its supply, as every solver needs them."""

from avrules.simulation.plant.build import burst_conductances, plant_of, view_for
from avrules.simulation.plant.check_valves import CheckValves
from avrules.simulation.plant.curves import HEADS, KV, FloatState, tabulated
from avrules.simulation.plant.parameters import ParameterReader, required
from avrules.simulation.plant.pipe import FRICTION_VELOCITY, Pipe, PipePoints, pipe_of, running
from avrules.simulation.plant.plan import Plan, SurgePlan
from avrules.simulation.plant.plant import Plant, PlantSection
from avrules.simulation.plant.supply import Supply, fill_flow_columns
from avrules.simulation.plant.surge_build import surge_plant_of
from avrules.simulation.plant.surge_parts import (
    Branch,
    ClosingValve,
    Link,
    Loss,
    Offtake,
    Part,
    Pump,
    ReliefValve,
    Reservoir,
    Store,
    SurgePlant,
    Vent,
)
from avrules.simulation.plant.valves import AirValve, Drain, FittedValve, air_valve_of, with_one_stuck

__all__ = [
    "FRICTION_VELOCITY",
    "HEADS",
    "KV",
    "AirValve",
    "Branch",
    "CheckValves",
    "ClosingValve",
    "Drain",
    "FittedValve",
    "FloatState",
    "Link",
    "Loss",
    "Offtake",
    "ParameterReader",
    "Part",
    "Pipe",
    "PipePoints",
    "Plan",
    "Plant",
    "PlantSection",
    "Pump",
    "ReliefValve",
    "Reservoir",
    "Store",
    "Supply",
    "SurgePlan",
    "SurgePlant",
    "Vent",
    "air_valve_of",
    "burst_conductances",
    "fill_flow_columns",
    "pipe_of",
    "plant_of",
    "required",
    "running",
    "surge_plant_of",
    "tabulated",
    "view_for",
    "with_one_stuck",
]
