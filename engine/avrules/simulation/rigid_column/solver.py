"""From a plant and a plan to a history, one section after another."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from avrules.core import UNITS, Location
from avrules.i18n import Measure, Message, Station
from avrules.simulation.plant import ParameterReader, Plan, Plant
from avrules.simulation.results.history import History, NotConverged, SectionHistory
from avrules.simulation.rigid_column.figures import balance_errors, history_of
from avrules.simulation.rigid_column.log import Log
from avrules.simulation.rigid_column.march import Stalled, march
from avrules.simulation.rigid_column.section import SectionSetup, setup_of

_MOST_ERROR = 1e-3  # of a section's water or air: a run that is further out of balance has not converged


def solve(plant: Plant, plan: Plan, progress: Callable[[float], None] = lambda _: None) -> History:
    """Sections drain together, and fill in turn. One level feeds only as far as its water gets."""
    reader = ParameterReader(plant.parameters)
    setups = [setup_of(plant, section, plan, reader) for section in plant.sections_in(plan)]
    total = sum(each.system.network.volume for each in setups)
    parts: list[SectionHistory] = []
    clock, is_fed, volume_done = 0.0, True, 0.0
    for setup in setups:
        network = setup.system.network

        def advance(share: float, before: float = volume_done, own: float = network.volume) -> None:
            progress((before + share * own) / total)

        log = _marched(setup if is_fed else replace(setup, stages=[]), advance)
        if plant.supply and is_fed and not log.has_air and plant.supply.level > network.level.max():
            log.add_standing_level(plant.supply.level)
        parts.append(history_of(setup, log, clock))
        volume_done += network.volume
        if plant.supply:
            clock += log.duration
            is_fed = math.isnan(plant.supply.level) or (is_fed and bool(parts[-1].is_filled))
    method = Message("The water is rigid and the air polytropic. This is not a water-hammer analysis.")
    return History(plan, parts, method, list(_assumptions(plant, plan, setups)), frozenset(reader.used))


def _marched(setup: SectionSetup, progress: Callable[[float], None]) -> Log:
    """Run one section, and refuse a result that did not converge."""
    network = setup.system.network
    try:
        with np.errstate(all="ignore"):  # an iterate that overflows is not finite, and its step is cut
            log = march(setup.system, setup.start, setup.stages, setup.time_limit, progress)
    except Stalled as stalled:
        why = Message("the solver made no headway after {time} s", time=Measure(stalled.time, digits=4))
    else:
        water, air = balance_errors(log)
        if max(water, air / float(network.points.air_density.mean())) <= _MOST_ERROR * network.volume:
            return log
        why = Message("its water or its air does not balance")
    start, end = (Station(each) for each in network.points.chainage[[0, -1]].tolist())
    if stuck := [each.id for each in setup.section.air_valves if each.is_stuck]:
        cause = Message("the simulation of {start} to {end} with {ids} stuck shut did not converge: {why}", ids=stuck)
    else:
        cause = Message("the simulation of {start} to {end} did not converge: {why}")
    raise NotConverged(
        cause.filled(start=start, end=end, why=why),
        Message("It has no result. Try a longer opening_time, a lower flow or a larger tolerance."),
        Location(setup.plant.name),
    )


def _assumptions(plant: Plant, plan: Plan, setups: Sequence[SectionSetup]) -> Iterator[Message]:
    opening = Measure(max(each.system.opening_time for each in setups), UNITS["s"], digits=3)
    yield from _of_draining(plan, setups, opening) if plan.drains else _of_filling(plant, plan, setups, opening)
    if open_ends := [Station(each) for setup in setups for each in setup.tank_vents]:
        yield Message("Air passes freely at the ends that are open to a tank: {ends}.", ends=open_ends)


def _of_draining(plan: Plan, setups: Sequence[SectionSetup], opening: Measure) -> Iterator[Message]:
    yield Message(
        "The line starts full and at rest, with no pressure at the top of each section. Outlets open within {time}, "
        "and admit no air.",
        time=opening,
    )
    if plan.one_at_a_time and any(len(each.section.drains) > 1 for each in setups):
        yield Message("No two drains of a section start together. If they did, they would draw more air.")
    if len(setups) > 1:
        yield Message("Pumps and closed valves stay shut, and the sections drain at the same time.")
    if ends := [Station(each) for setup in setups for each in setup.tank_outlets]:
        yield Message("Water leaves at tank_velocity by the low open ends that have no drain: {ends}.", ends=ends)
    for setup in setups:
        if not setup.stages:
            start, end = (Station(each) for each in setup.section.points.chainage[[0, -1]].tolist())
            yield Message("No drain is open from {start} to {end}, so that section stays full.", start=start, end=end)


def _of_filling(plant: Plant, plan: Plan, setups: Sequence[SectionSetup], opening: Measure) -> Iterator[Message]:
    yield Message(
        "Water enters at the start, reaching its flow within {time}. None leaves: drains and far ends are shut to it.",
        time=opening,
    )
    if plan.filled_to is not None:
        yield Message("The pipe already holds water up to {station}.", station=Station(plan.filled_to))
    if len(setups) > 1:
        yield Message("The sections fill one after another, each against the shut valve or pump at its end.")
    if plant.supply and math.isnan(plant.supply.level):
        yield Message("The supply can reach fill_margin above the top of each section and its friction, and no more.")
        yield Message(
            "That supply is stopped as the line comes full. Give fill_head to have its head stand on the line."
        )
