"""What a run is, and what it takes for granted, in words."""

import math
from collections.abc import Iterator, Sequence

from avrules.core import UNITS
from avrules.design import Input
from avrules.i18n import Measure, Message, Station
from avrules.simulation.rigid_column.figures import Done
from avrules.simulation.rigid_column.section import Setup


def title_of(setup: Setup, parts: Sequence[Done]) -> Message:
    plan = setup.plan
    extent = Message(
        "{start} to {end}",
        start=Station(float(parts[0].network.points.chainage[0])),
        end=Station(float(parts[-1].network.points.chainage[-1])),
    )
    if setup.supply:
        return Message("Filling {extent} {supply}", extent=extent, supply=setup.supply.origin)
    if plan.burst is not None:
        return Message("Draining {extent} through a burst at {station}", extent=extent, station=Station(plan.burst))
    if plan.one_at_a_time:
        return Message("Draining {extent}, one drain at a time from the highest", extent=extent)
    return Message("Draining {extent} with all drains open", extent=extent)


def premises_of(setup: Setup, parts: Sequence[Done], inputs: Sequence[Input]) -> Iterator[Message]:
    model, sections = setup.model, [each.section for each in parts]
    yield Message("The water is rigid and the air polytropic. This is not a water-hammer analysis.")
    if model.as_built:
        yield Message("Only the listed valves are there. One with no dn has the size that the design asks for.")
    yield from _of_draining(setup, parts) if setup.plan.drains else _of_filling(setup, parts)
    if open_ends := [Station(each) for section in sections for each in section.tank_vents]:
        yield Message("Air passes freely at the ends that are open to a tank: {ends}.", ends=open_ends)
    if len(model.shape.rows_with("check_valve", "pressure_reducing_valve", "overspeed_valve", "standpipe")):
        yield Message("Check valves let no water back. Control valves are taken as open, and standpipes as shut.")
    air_valves = [each.valve for section in sections for each in section.air_valves]
    yield from setup.fitted.assumptions([*air_valves, *(each.valve for section in sections for each in section.drains)])
    if theory := list(dict.fromkeys(v.size.catalog for v in air_valves if v.size and v.size.origin == "theory")):
        yield Message("The curves of the catalogue {names} are theory. Real valves often pass less.", names=theory)
    assumed = [
        Message("{name} = {value}", name=each.parameter.name, value=each.echo)
        for each in inputs
        if not each.where and not each.parameter.source.ref and not math.isnan(each.value)
    ]
    if assumed:
        yield Message("Defaults that no document gives: {values}.", values=assumed)


def _opening(parts: Sequence[Done]) -> Measure:
    return Measure(max(each.section.system.opening_time for each in parts), UNITS["s"], digits=3)


def _of_draining(setup: Setup, parts: Sequence[Done]) -> Iterator[Message]:
    yield Message(
        "The line starts full and at rest, with no pressure at the top of each section. Outlets open within {time}, "
        "and admit no air.",
        time=_opening(parts),
    )
    if setup.plan.one_at_a_time and any(len(each.section.drains) > 1 for each in parts):
        yield Message("No two drains of a section start together. If they did, they would draw more air.")
    if len(parts) > 1:
        yield Message("Pumps and closed valves stay shut, and the sections drain at the same time.")
    if ends := [Station(each) for part in parts for each in part.section.tank_outlets]:
        yield Message("Water leaves at tank_velocity by the low open ends that have no drain: {ends}.", ends=ends)
    for part in parts:
        if not part.section.stages:
            start, end = (Station(each) for each in part.network.points.chainage[[0, -1]].tolist())
            yield Message("No drain is open from {start} to {end}, so that section stays full.", start=start, end=end)


def _of_filling(setup: Setup, parts: Sequence[Done]) -> Iterator[Message]:
    yield Message(
        "Water enters at the start, reaching its flow within {time}. None leaves: drains and far ends are shut to it.",
        time=_opening(parts),
    )
    if setup.plan.filled_to is not None:
        yield Message("The pipe already holds water up to {station}.", station=Station(setup.plan.filled_to))
    if len(parts) > 1:
        yield Message("The sections fill one after another, each against the shut valve or pump at its end.")
    if setup.supply and math.isnan(setup.supply.level):
        yield Message("The supply can reach fill_margin above the top of each section and its friction, and no more.")
        yield Message(
            "That supply is stopped as the line comes full. Give fill_head to have its head stand on the line."
        )
