"""The air valves and drains that are on the line, each with the law of its flow."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from avrules.catalog import Curve, Orifice, density
from avrules.core import Floats, InputError, Location, Message, suggest
from avrules.design import DUTIES, INFLOW, NON_SLAM, OUTFLOW, RELEASE, LineView, Scheduled
from avrules.profile import DOWNSTREAM, NUDGE, UPSTREAM, part_of
from avrules.ruleset import contract
from avrules.simulation.plant.curves import HEADS, KV, FloatState, tabulated
from avrules.simulation.plant.parameters import required
from avrules.simulation.plant.pipe import Pipe

Guess = Callable[[str], None]  # notes what had to be assumed of a valve: unsized, unrated, unstaged, no_kv or shut


@dataclass(frozen=True, eq=False)
class FittedValve:
    """A valve of the schedule that is on the line. With --as-built, the missing ones are not."""

    number: int  # its index in the schedule
    id: str
    section: int
    along: float  # nudged to its side of the point, as in `Sites.key`
    elevation: float
    side: str | None
    guesses: frozenset[str]


@dataclass(frozen=True, eq=False)
class AirValve(FittedValve):
    curves: Floats  # kg/s outward, by FloatState and at each of HEADS
    switch_head: float  # at which its non-slam stage closes; infinite if it has none
    closing_head: float  # at which the air blows it shut; infinite if that is not known
    free_air_density: float
    is_stuck: bool = False  # it passes nothing, whatever its curves


@dataclass(frozen=True, eq=False)
class Drain(FittedValve):
    conductance: float  # m3/s under 1 m of head


def air_valves_of(view: LineView, schedule: Sequence[Scheduled], pipe: Pipe) -> list[AirValve]:
    return [air_valve_of(view, pipe, number, valve) for number, valve in _present(schedule, "air_valve")]


def with_one_stuck(air_valves: Sequence[AirValve], id: str) -> list[AirValve]:
    """The same air valves, with the one that has this id stuck shut."""
    ids = [each.id for each in air_valves]
    if id not in ids:
        remedy = suggest(id, ids) if ids else Message("Leave it out.")
        raise InputError(Message("the line has no air valve '{id}'", id=id), remedy, Location("--stuck"))
    return [replace(each, is_stuck=True) if each.id == id else each for each in air_valves]


def drains_of(view: LineView, schedule: Sequence[Scheduled], pipe: Pipe) -> list[Drain]:
    """The open ones."""
    drains, is_open = [], view.frame("drain").column("is_open")
    for number, valve in _present(schedule, "drain"):
        guesses: set[str] = set()
        if is_open[valve.row] and (conductance := _conductance(view, pipe, valve, guesses.add)) > 0:
            drains.append(Drain(**vars(_fitted(view, number, valve, guesses)), conductance=conductance))
    return drains


def _present(schedule: Sequence[Scheduled], entity: str) -> list[tuple[int, Scheduled]]:
    return [(at, valve) for at, valve in enumerate(schedule) if valve.entity == entity and valve.status != "missing"]


def _fitted(view: LineView, number: int, valve: Scheduled, guesses: set[str]) -> FittedValve:
    """With no side of its own, a valve takes the side of a check valve from which both sides can drain."""
    sites = view.frame(valve.entity).sites
    side = int(sites.side[valve.row]) or (UPSTREAM if valve.entity == "air_valve" else DOWNSTREAM)
    section = int(part_of(view.shape.sections, sites.step[valve.row]))
    along = float(sites.along[valve.row]) + side * NUDGE
    return FittedValve(number, valve.id, section, along, valve.elevation, valve.side, frozenset(guesses))


def _bore(view: LineView, pipe: Pipe, valve: Scheduled, guess: Guess) -> float:
    if valve.dn:
        return valve.dn / 1000
    guess("unsized")
    step = view.frame(valve.entity).sites.step[valve.row]
    return required(view, contract.UNSIZED_FRACTION) * float(pipe.diameter[step])


def _conductance(view: LineView, pipe: Pipe, valve: Scheduled, guess: Guess) -> float:
    frame = view.frame("drain")
    for kv in (frame.quantity(contract.KV), frame.parameter(contract.DRAIN_KV)):
        if kv[valve.row] >= 0:
            return float(kv[valve.row]) * valve.count * KV
    guess("no_kv")
    area = math.pi * _bore(view, pipe, valve, guess) ** 2 / 4
    return required(view, contract.UNRATED_COEFFICIENT) * area * valve.count * math.sqrt(2 * pipe.g)


def air_valve_of(view: LineView, pipe: Pipe, number: int, valve: Scheduled) -> AirValve:
    frame, size, duties = view.frame("air_valve"), valve.size, DUTIES[valve.kind]
    guesses: set[str] = set()
    if not duties or view.shape.profile.states.get(int(frame.sites.row[valve.row])) == "closed":
        guesses.add("shut")
        duties = 0
    curves = _curves(view, pipe, valve, duties, guesses.add)

    def head_of(pressure: float | None) -> float:
        return pressure / pipe.water_weight if pressure and pressure > 0 and duties & OUTFLOW else math.inf

    stated_closing = float(frame.parameter(contract.BLOW_SHUT_PRESSURE)[valve.row])
    reference = contract.REFERENCE_PRESSURE, contract.REFERENCE_TEMPERATURE
    return AirValve(
        **vars(_fitted(view, number, valve, guesses)),
        curves=curves,
        switch_head=head_of(size.switch_pressure if size else None),
        closing_head=head_of((size.closing_pressure if size else None) or stated_closing),
        free_air_density=float(density(*(frame.quantity(each)[valve.row] for each in reference))),
    )


def _curves(view: LineView, pipe: Pipe, valve: Scheduled, duties: int, guess: Guess) -> Floats:
    """The air that all the orifices of a valve pass together, in each state of its float."""
    frame, size = view.frame("air_valve"), valve.size
    atmosphere = float(frame.quantity(contract.ATMOSPHERE)[valve.row])
    temperature = float(frame.quantity(contract.AIR_TEMPERATURE)[valve.row])
    known = size.curves if size else {}
    cd = required(view, contract.UNRATED_COEFFICIENT)

    def table(curve: Curve, inward: bool = False) -> Floats:
        return tabulated(curve, inward, atmosphere, temperature, pipe.water_weight)

    def large(direction: str) -> Floats:
        if direction not in known and valve.dn:
            guess("unrated")
        curve = known.get(direction) or Orifice("theory", _bore(view, pipe, valve, guess), cd)
        return valve.count * table(curve, direction == "inflow")

    curves = np.zeros((len(FloatState), len(HEADS)))
    if duties & INFLOW:
        curves += large("inflow")
    if duties & OUTFLOW:
        curves[FloatState.OPEN] += large("outflow")
        if "non_slam" in known:
            curves[FloatState.THROTTLED] += valve.count * table(known["non_slam"])
        elif duties & NON_SLAM:
            guess("unstaged")
    if duties & RELEASE:
        small = known.get("release")
        if small is None or (isinstance(small, Orifice) and small.cd is None):
            bore = valve.orifice or (size and size.orifice) or required(view, contract.UNSIZED_ORIFICE)
            curves += (valve.orifice_count if valve.orifice else valve.count) * table(Orifice("theory", bore, cd))
        else:
            curves += valve.count * table(small)
    return curves
