"""From a design to the plant for its water hammer."""

import math

import numpy as np

from avrules.catalog import density
from avrules.core import UNITS, Floats, InputError, Location
from avrules.design import LineView, Result
from avrules.i18n import Measure, Message
from avrules.profile import DOWNSTREAM, SAME_PLACE, part_of
from avrules.ruleset import EVERYWHERE, contract
from avrules.simulation.plant.parameters import required
from avrules.simulation.plant.pipe import Pipe, pipe_of
from avrules.simulation.plant.plan import SurgePlan
from avrules.simulation.plant.surge_chain import Chain
from avrules.simulation.plant.surge_parts import ClosingValve, Loss, Part, Pump, SurgePlant, Vent
from avrules.simulation.plant.surge_steady import steady_of
from avrules.simulation.plant.valves import air_valves_of


def surge_plant_of(result: Result, view: LineView, plan: SurgePlan) -> SurgePlant:
    """It raises InputError for a line that cannot be modelled."""
    for misfit in view.ruleset.misfits.values():
        raise misfit
    _check(view, plan)
    shape, line = view.shape, view.shape.line
    vapour_pressure, hold_time = required(view, contract.VAPOUR_PRESSURE), required(view, contract.HOLD_TIME)
    pipe = pipe_of(view)
    chain = Chain(view, pipe, steady_of(view, pipe, plan), plan)
    atmosphere = view.new_frame(EVERYWHERE, line.at_points(np.arange(line.last + 1), DOWNSTREAM)).quantity(
        contract.ATMOSPHERE
    )
    if not (atmosphere > vapour_pressure).all():
        remedy = Message("Check the levels and their unit, or give altitude.")
        raise InputError(
            Message("there is no atmosphere at the levels of this line"), remedy, Location(shape.profile.name)
        )
    wave_speed, wave_speed_origin = _wave_speeds(view)
    event = ClosingValve if plan.operation == "close" else Pump
    changes = np.flatnonzero((np.diff(pipe.diameter) != 0) | (np.diff(wave_speed) != 0)) + 1
    summits = shape.summits[np.argsort(-line.elevation[shape.summits], kind="stable")]
    return SurgePlant(
        name=shape.profile.name,
        along=line.along,
        chainage=line.chainage,
        elevation=line.elevation,
        atmosphere=atmosphere / pipe.water_weight,
        area=np.pi * pipe.diameter**2 / 4,
        wave_speed=wave_speed,
        resistance=chain.resistance,
        parts=_with_vents(chain.parts, result, view, pipe),
        summits=line.along[summits],
        landmarks=line.along[np.concatenate((summits, changes, shape.valleys))],
        steady_flow=float(chain.steady.flow[0]),
        event_along=next(part.along for part in chain.parts if isinstance(part, event)),
        g=pipe.g,
        water_weight=pipe.water_weight,
        vapour_head=vapour_pressure / pipe.water_weight,
        polytropic_exponent=required(view, contract.POLYTROPIC_EXPONENT),
        hold_time=hold_time,
        duration=view.parameter(contract.SURGE_TIME),
        reaches=view.parameter(contract.SURGE_REACHES),
        assumptions=[*chain.assumptions, wave_speed_origin],
    )


def _check(view: LineView, plan: SurgePlan) -> None:
    if plan.operation not in ("trip", "close"):
        raise InputError(
            Message("'{operation}' is no cause of water hammer", operation=plan.operation),
            Message("Use trip or close."),
        )
    if plan.operation == "trip" and plan.valve is not None:
        raise InputError(
            Message("no valve closes in a pump trip"), Message("Leave it out, or use close."), Location("--valve")
        )
    start, end = view.shape.line.chainage[[0, -1]].tolist()
    for flag, chainage in (("--valve", plan.valve), *(("--probe", each) for each in plan.probes)):
        if chainage is not None and not start - SAME_PLACE <= chainage <= end + SAME_PLACE:
            remedy = Message(
                "Give a chainage from {start} to {end} m.", start=Measure(start, digits=9), end=Measure(end, digits=9)
            )
            raise InputError(
                Message("{chainage} m is not on the line", chainage=Measure(chainage, digits=6)), remedy, Location(flag)
            )


def _wave_speeds(view: LineView) -> tuple[Floats, Message]:
    """Of each step; and a sentence on where they come from."""
    pipes = view.frame("pipe")
    speeds = pipes.quantity(contract.SURGE_WAVE_SPEED)
    if not (speeds > 0).all():
        remedy = Message("Give wave_speed; or with thickness, give material or elastic_modulus.")
        raise InputError(
            Message("water hammer needs the pipe's wave speed"),
            remedy,
            Location(view.shape.profile.name),
            needs=[view.ruleset.name_of(contract.WAVE_SPEED)],
        )
    least, greatest = (Measure(float(each), UNITS["m/s"], digits=4) for each in (speeds.min(), speeds.max()))
    speed = least if np.ptp(speeds) < 0.5 else Message("{start} to {end}", start=least, end=greatest)
    if np.isnan(pipes.parameter(contract.WAVE_SPEED)).any():
        origin = Message(
            "The wave speed is {speed}. Where wave_speed is not given it is estimated from the wall, or with no "
            "thickness it is default_wave_speed.",
            speed=speed,
        )
    else:
        origin = Message("The wave speed is {speed}, as given.", speed=speed)
    return speeds[part_of(view.pipe_bounds, np.arange(view.shape.line.last))], origin


def _can_shut(part: Part) -> bool:
    return isinstance(part, ClosingValve | Pump) or (isinstance(part, Loss) and part.is_one_way)


def _with_vents(parts: list[Part], result: Result, view: LineView, pipe: Pipe) -> list[Part]:
    """The parts, with each air valve before or after those of its point. At an end it is on the pipe's side.

    With no side of its own it is before what can shut, and after a mere loss, where the design reads its pressure.
    """
    frame, length = view.frame("air_valve"), float(view.shape.line.along[-1])
    atmosphere = frame.quantity(contract.ATMOSPHERE)
    air_density = density(atmosphere, frame.quantity(contract.AIR_TEMPERATURE))
    ranked: list[tuple[float, float, Part]] = [(part.along, at, part) for at, part in enumerate(parts)]
    barriers = {part.along for part in parts if _can_shut(part)}
    for valve in air_valves_of(view, result.valves, pipe):
        row = result.valves[valve.number].row
        along = float(frame.sites.along[row])
        is_after = along == 0 or (along < length and (valve.along > along or not (valve.side or along in barriers)))
        vent = Vent(along, valve.elevation, valve, float(atmosphere[row]) / pipe.water_weight, float(air_density[row]))
        ranked.append((along, math.inf if is_after else -1, vent))
    return [part for *_, part in sorted(ranked, key=lambda each: each[:2])]
