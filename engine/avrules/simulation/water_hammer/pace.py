"""How fine the grid is and how long a run lasts, where the user does not say."""

import math
from dataclasses import dataclass

import numpy as np

from avrules.core import InputError, Location
from avrules.i18n import Grouped, Message
from avrules.simulation.plant import ClosingValve, Store, SurgePlant
from avrules.simulation.water_hammer.grid import best_fit, travel_times

_USUAL_REACHES = 200
_FEWEST_REACHES = 12
_LONGEST_STEP = 0.05  # s
_STEP_COST = 2500  # what a step costs beside its nodes, counted in nodes
_USUAL_WORK = 1e8  # node-steps: a grid is made coarser to keep within this
_MOST_WORK = 4e9
_MOST_REACHES = 200_000
_LONG_RUN = 600.0  # s: an envelope is given this long to settle, if that takes no more than the usual work


@dataclass(frozen=True)
class Pace:
    reaches: int
    longest: float  # s that the run may last
    earliest: float = math.inf  # it does not end before this, however still it is
    quiet: float = 0.0  # it has settled once the envelope has been still for this long


def pace_of(plant: SurgePlant) -> Pace:
    travel = float(travel_times(plant)[-1])
    closure = max((part.closure_time for part in plant.parts if isinstance(part, ClosingValve)), default=0.0)
    quiet = max(8 * travel, swing_period(plant))
    is_timed = not math.isnan(plant.duration)
    expected = plant.duration if is_timed else closure + 2 * quiet

    def work(reaches: float, duration: float) -> float:
        return duration / travel * reaches * (reaches + _STEP_COST)

    if math.isnan(plant.reaches):
        wanted = max(_USUAL_REACHES, travel / _LONGEST_STEP)
        while wanted > _FEWEST_REACHES and work(wanted, expected) > _USUAL_WORK * max(1, travel / 20):
            wanted *= 0.9
        reaches = best_fit(plant, max(round(wanted), _FEWEST_REACHES, min(len(plant.parts), _USUAL_REACHES)))
    else:
        reaches = round(plant.reaches)
    if reaches > _MOST_REACHES or work(reaches, expected) > _MOST_WORK:
        raise InputError(
            Message(
                "the grid would be too large: {reaches} reaches, for {steps} steps",
                reaches=Grouped(reaches),
                steps=Grouped(expected / travel * reaches),
            ),
            Message("Shorten surge_time or closure_time, or lower surge_reaches. Check wave_speed and its unit."),
            Location(plant.name),
        )
    if is_timed:
        return Pace(reaches, plant.duration)
    affordable = min(_LONG_RUN, 1.5 * _USUAL_WORK / work(reaches, 1))
    return Pace(reaches, closure + max(3 * quiet, affordable), closure + quiet, quiet)


def swing_period(plant: SurgePlant, trapped_air: float = 0.0) -> float:
    """An upper bound on the period at which the whole column swings against its vessels, surge tanks and air."""
    inertia = float((np.diff(plant.along) / (plant.g * plant.area)).sum())
    # The volume that they take for each metre of head:
    storage = trapped_air / (plant.polytropic_exponent * plant.atmosphere.min())
    for store in (part for part in plant.parts if isinstance(part, Store)):
        if store.kind == "air_vessel":
            absolute_head = store.steady_head - store.elevation + plant.atmosphere.min()
            storage += store.gas_volume / (plant.polytropic_exponent * absolute_head)
        elif store.kind == "surge_tank":
            storage += store.area
    return 2 * math.pi * math.sqrt(inertia * storage)
