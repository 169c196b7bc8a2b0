"""The air valves and drains that are on the line, each with the law of its flow."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from avrules.catalog import AirConditions, Curve, Orifice, density
from avrules.core import Floats
from avrules.design import DUTIES, INFLOW, NON_SLAM, OUTFLOW, RELEASE, Model, Result, Scheduled
from avrules.i18n import Message
from avrules.profile import DOWNSTREAM, NUDGE, UPSTREAM, part_of
from avrules.ruleset import contract
from avrules.simulation.plant.pipe import Pipe
from avrules.simulation.plant.plan import required
from avrules.simulation.rigid_column.devices import HEADS, Float

KV = 1 / 3600 / math.sqrt(10)  # m3/s under 1 m of head, for a Kv of 1

_GUESSES = {
    "unsized": Message("The design gives no size, so the bore is unsized_fraction of the pipe's: {ids}."),
    "unrated": Message("The catalogue has no curve, so each is an ideal orifice of its DN: {ids}."),
    "unstaged": Message("The catalogue has no non-slam stage, so these vent as plain valves: {ids}."),
    "no_kv": Message("The design gives no Kv, so these drains are fully open, as orifices of their DN: {ids}."),
    "shut": Message("These air valves stay shut, being manual or listed as closed: {ids}."),
}
Guess = Callable[[str], None]


@dataclass(frozen=True, eq=False)
class AirValve:
    valve: Scheduled
    section: int
    along: float  # nudged to its side of the point, as in `Sites.key`
    curves: Floats  # as in Vents
    switch_head: float
    closing_head: float
    free_air_density: float


@dataclass(frozen=True, eq=False)
class Drain:
    valve: Scheduled
    section: int
    along: float  # as for an air valve
    conductance: float


@dataclass(frozen=True, eq=False)
class Fitted:
    air_valves: list[AirValve]
    drains: list[Drain]  # the open ones
    guesses: list[tuple[str, Scheduled]]

    def assumptions(self, used: list[Scheduled]) -> Iterator[Message]:
        ids = {valve.id for valve in used}
        for kind, message in _GUESSES.items():
            if found := list(dict.fromkeys(v.id for each, v in self.guesses if each == kind and v.id in ids)):
                yield Message(message.template, ids=found if len(found) <= 12 else [*found[:12], "..."])


def fitted_to(result: Result, pipe: Pipe, draining: bool) -> Fitted:
    """With --as-built, the valves that are missing are not there."""
    fitted = Fitted([], [], [])
    model = result.model

    def note(valve: Scheduled, kind: str) -> None:
        fitted.guesses.append((kind, valve))

    for valve in result.valves:
        if valve.status == "missing":
            continue
        frame = model.frame(valve.entity)
        step = frame.sites.step[valve.row]
        place = int(part_of(model.shape.sections, step)), _along(model, valve)
        if valve.entity == "air_valve":
            fitted.air_valves.append(_air_valve(result, pipe, valve, place, partial(note, valve)))
        elif draining and frame.column("is_open")[valve.row]:
            conductance = _conductance(result, pipe, valve, partial(note, valve))
            if conductance > 0:
                fitted.drains.append(Drain(valve, *place, conductance))
    return fitted


def _along(model: Model, valve: Scheduled) -> float:
    """Where a valve is. With no side of its own, it takes the side of a check valve from which it can drain both."""
    sites = model.frame(valve.entity).sites
    side = int(sites.side[valve.row]) or (UPSTREAM if valve.entity == "air_valve" else DOWNSTREAM)
    return float(sites.along[valve.row]) + side * NUDGE


def _bore(result: Result, pipe: Pipe, valve: Scheduled, guess: Guess) -> float:
    if valve.dn:
        return valve.dn / 1000
    guess("unsized")
    step = result.model.frame(valve.entity).sites.step[valve.row]
    return required(result.model, contract.UNSIZED_FRACTION) * float(pipe.diameter[step])


def _conductance(result: Result, pipe: Pipe, valve: Scheduled, guess: Guess) -> float:
    frame = result.model.frame("drain")
    for kv in (frame.quantity(contract.KV), frame.parameter(contract.DRAIN_KV)):
        if kv[valve.row] >= 0:
            return float(kv[valve.row]) * valve.count * KV
    guess("no_kv")
    area = math.pi * _bore(result, pipe, valve, guess) ** 2 / 4
    return required(result.model, contract.UNRATED_COEFFICIENT) * area * valve.count * math.sqrt(2 * pipe.g)


def tabulated(curve: Curve, inward: bool, atmosphere: float, temperature: float, water_weight: float) -> Floats:
    """The mass flow outward at each of HEADS; nil on the side that the curve is not for."""
    difference = np.maximum(-HEADS if inward else HEADS, 0) * water_weight
    flow = curve.mass_flow(AirConditions(inward, difference, np.asarray(atmosphere), np.asarray(temperature)))
    return np.where(difference > 0, -flow if inward else flow, 0.0)


def _air_valve(result: Result, pipe: Pipe, valve: Scheduled, place: tuple[int, float], guess: Guess) -> AirValve:
    model, frame = result.model, result.model.frame("air_valve")
    air = contract.ATMOSPHERE, contract.AIR_TEMPERATURE, contract.REFERENCE_PRESSURE, contract.REFERENCE_TEMPERATURE
    atmosphere, temperature, *reference = (float(frame.quantity(each)[valve.row]) for each in air)
    duties, size = DUTIES[valve.kind], valve.size
    if not duties or model.shape.profile.states.get(int(frame.sites.row[valve.row])) == "closed":
        guess("shut")
        duties = 0
    known = size.curves if size else {}
    cd = required(model, contract.UNRATED_COEFFICIENT)

    def table(curve: Curve, inward: bool = False) -> Floats:
        return tabulated(curve, inward, atmosphere, temperature, pipe.water_weight)

    def large(direction: str) -> Floats:
        if direction not in known and valve.dn:
            guess("unrated")
        curve = known.get(direction) or Orifice("theory", _bore(result, pipe, valve, guess), cd)
        return valve.count * table(curve, direction == "inflow")

    curves = np.zeros((len(Float), len(HEADS)))
    if duties & INFLOW:
        curves += large("inflow")
    if duties & OUTFLOW:
        curves[Float.OPEN] += large("outflow")
        if "non_slam" in known:
            curves[Float.THROTTLED] += valve.count * table(known["non_slam"])
        elif duties & NON_SLAM:
            guess("unstaged")
    if duties & RELEASE:
        small = known.get("release")
        if small is None or (isinstance(small, Orifice) and small.cd is None):
            bore = valve.orifice or (size and size.orifice) or required(model, contract.UNSIZED_ORIFICE)
            curves += (valve.orifice_count if valve.orifice else valve.count) * table(Orifice("theory", bore, cd))
        else:
            curves += valve.count * table(small)
    stated = float(frame.parameter(contract.BLOW_SHUT_PRESSURE)[valve.row])
    trips = (size.switch_pressure if size else None) or 0, (size.closing_pressure if size else None) or stated
    switch, closing = (each / pipe.water_weight if each > 0 and duties & OUTFLOW else math.inf for each in trips)
    return AirValve(valve, *place, curves, switch, closing, float(density(*reference)))
