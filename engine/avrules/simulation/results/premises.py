"""What a run is, and what it takes for granted, in words."""

import math
from collections.abc import Iterator, Sequence

from avrules.design import Input, Scheduled
from avrules.i18n import Clauses, Message, Station
from avrules.simulation.plant import FittedValve, Plant
from avrules.simulation.results.history import History
from avrules.simulation.results.outcome import Run

_MOST_IDS = 12  # in one sentence
_GUESSES = {
    "unsized": Message("The design gives no size, so the bore is unsized_fraction of the pipe's: {ids}."),
    "unrated": Message("The catalogue has no curve, so each is an ideal orifice of its nominal size: {ids}."),
    "unstaged": Message("The catalogue has no non-slam stage, so these vent as plain valves: {ids}."),
    "no_kv": Message(
        "The design gives no flow coefficient, so these drains are fully open, as orifices of their size: {ids}."
    ),
    "shut": Message("These air valves stay shut, being manual or listed as closed: {ids}."),
}


def title_of(plant: Plant, history: History) -> Message:
    operation, stuck = _operation(plant, history), history.plan.stuck
    return Message("{operation}, with {id} stuck shut", operation=operation, id=stuck) if stuck else operation


def _operation(plant: Plant, history: History) -> Message:
    plan, parts = history.plan, history.sections
    extent = Message(
        "{start} to {end}",
        start=Station(float(parts[0].section.points.chainage[0])),
        end=Station(float(parts[-1].section.points.chainage[-1])),
    )
    if plant.supply:
        return Message("Filling {extent} {supply}", extent=extent, supply=plant.supply.origin)
    if plan.burst is not None:
        return Message("Draining {extent} through a burst at {station}", extent=extent, station=Station(plan.burst))
    if plan.one_at_a_time:
        return Message("Draining {extent}, one drain at a time from the highest", extent=extent)
    return Message("Draining {extent} with all drains open", extent=extent)


def premises_of(run: Run, inputs: Sequence[Input]) -> Iterator[Message]:
    yield run.history.method
    if run.result.as_built:
        yield Message("Only the listed valves are there. One with no dn has the size that the design asks for.")
    yield from run.history.assumptions
    if run.plan.line_valves_open:
        yield Message(
            "The line valves are open, except at a pump, a reservoir or an end of the line. "
            "Pumps have stopped and pass nothing, and reservoirs give no water."
        )
    if len(run.result.shape.rows_with("check_valve", "pressure_reducing_valve", "overspeed_valve", "standpipe")):
        yield Message("Check valves let no water back. Control valves are taken as open, and standpipes as shut.")
    sections = [each.section for each in run.history.sections]
    fitted = [valve for section in sections for valve in (*section.air_valves, *section.drains)]
    yield from of_valves_and_defaults(fitted, [each.valve for each in run.valves], inputs)


def of_valves_and_defaults(
    fitted: Sequence[FittedValve], air_valves: Sequence[Scheduled], inputs: Sequence[Input]
) -> Iterator[Message]:
    """What had to be guessed of the valves, and the defaults that were used."""
    fitted = sorted(fitted, key=lambda valve: valve.number)
    for guess, message in _GUESSES.items():
        if ids := [valve.id for valve in fitted if guess in valve.guesses]:
            yield message.filled(ids=ids if len(ids) <= _MOST_IDS else [*ids[:_MOST_IDS], "..."])
    sizes = [each.size for each in air_valves if each.size]
    if theory := list(dict.fromkeys(size.catalog for size in sizes if size.origin == "theory")):
        yield Message("The curves of the catalogue {names} are theory. Real valves often pass less.", names=theory)
    assumed = [
        each.statement
        for each in inputs
        if not each.where and not each.parameter.source.ref and not math.isnan(each.value)
    ]
    if assumed:
        yield Message("Defaults that no document gives: {values}.", values=Clauses(assumed))
