"""A section as this solver lays it out for a burst, for an estimate that has to agree with it."""

from dataclasses import dataclass

import numpy as np

from avrules.core import Bools, Floats
from avrules.simulation.plant import FloatState, ParameterReader, Plan, Plant, PlantSection
from avrules.simulation.rigid_column.section import setup_of


@dataclass(frozen=True, eq=False)
class Layout:
    level: Floats  # of each point, with the survey's noise levelled
    falls: Bools  # of each step
    open_ends: dict[int, Floats]  # by the point that a tank lets air to: the kg/s inward at each of HEADS
    opening_time: float


def layout_of(plant: Plant, section: PlantSection) -> Layout:
    """That for the first of the section's bursts. For another, a level differs by no more than the tolerance."""
    plan = Plan("drain", burst=next(iter(section.bursts)))
    system = setup_of(plant, section, plan, ParameterReader(plant.parameters)).system
    network, vents = system.network, system.vents
    tanks = np.flatnonzero(~vents.has_float).tolist()
    open_ends = {int(network.nodes[vents.node[at]]): -vents.curves[at, FloatState.OPEN] for at in tanks}
    return Layout(network.level, np.repeat(network.falls, np.diff(network.nodes)), open_ends, system.opening_time)
