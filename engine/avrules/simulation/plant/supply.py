"""What fills the line: a set flow, or a water level behind a valve."""

import math
from dataclasses import dataclass

import numpy as np

from avrules.core import UNITS, Floats, InputError, Location
from avrules.design import Columns, LineView
from avrules.i18n import Measure, Message
from avrules.language import word_of
from avrules.ruleset import contract
from avrules.simulation.plant.curves import KV
from avrules.simulation.plant.parameters import required
from avrules.simulation.plant.pipe import Pipe


@dataclass(frozen=True, eq=False)
class Supply:
    """It feeds the start of each section in turn."""

    flow: float  # m3/s; infinite where only the level sets it
    level: float  # NaN where each section gets the head that it needs
    resistance: list[float]  # s2/m5 from that level to the start of each section of the line; empty with no level
    origin: Message


def supply_of(view: LineView, pipe: Pipe) -> Supply:
    level, flow = view.parameter(contract.FILL_HEAD), view.parameter(contract.FILL_FLOW)
    if math.isnan(level):
        name, flow = _code_flow(view) if math.isnan(flow) else (contract.FILL_FLOW.name, flow)
        level = float(view.frame("line").quantity(contract.SOURCE_LEVEL)[0])
        if math.isnan(level):
            return Supply(flow, level, [], Message("at {flow}, by {name}", flow=_shown(flow), name=name))
    shown_level, resistance = Measure(level, UNITS["m"]), _resistances(view, pipe)
    if math.isnan(flow):
        return Supply(math.inf, level, resistance, Message("from a level of {level}", level=shown_level))
    origin = Message("from a level of {level}, at up to {flow}", level=shown_level, flow=_shown(flow))
    return Supply(flow, level, resistance, origin)


def _shown(flow: float) -> Measure:
    return Measure(flow, UNITS["l/s"], digits=4)


def _resistances(view: LineView, pipe: Pipe) -> list[float]:
    """That of the inlet, and of the pipe before each section."""
    if math.isnan(kv := view.parameter(contract.FILL_KV)):
        area = math.pi * float(pipe.diameter[0]) ** 2 / 4
        inlet = required(view, contract.INLET_LOSS) / (2 * pipe.g * area**2)
    else:
        inlet = (kv * KV) ** -2
    of_steps = pipe.gradient * np.diff(view.shape.line.along) + pipe.fittings
    return [inlet + float(of_steps[:start].sum()) for start in view.shape.sections[:-1].tolist()]


def _code_flow(view: LineView) -> tuple[str, float]:
    """The filling flow that the ruleset chooses, and the name that it came from."""
    start = view.shape.line.at_points(np.array([0]))
    frame = view.new_frame("simulation", start, fill_flow_columns(view))
    flow, basis = frame.quantity(contract.CODE_FILL_FLOW)[0], frame.quantity(contract.CODE_FILL_FLOW_BASIS)[0]
    if not flow > 0:
        raise InputError(
            Message("{ruleset} gives no flow to fill at", ruleset=view.ruleset.id),
            Message("Give fill_flow or fill_head, or leave default_fill_velocity enabled."),
            Location(view.ruleset.merged.where.file),
            needs=[view.ruleset.name_of(contract.FILL_FLOW)],
        )
    return contract.CODE_FILL_FLOW.name if math.isnan(basis) else word_of(basis), float(flow)


def fill_flow_columns(view: LineView) -> Columns:
    """The columns of `simulation` before it has run: the flows that a ruleset may fill at, and no other value.

    They are columns because a formula may not name a parameter or quantity that a ruleset has disabled.
    """
    pipes = view.frame("pipe")

    def flow_at(velocity: Floats | float) -> Floats:
        flows = velocity * (np.pi * pipes.parameter(contract.DIAMETER) ** 2 / 4)
        return np.array([flows.min() if (flows > 0).all() else np.nan])

    def least_outflow() -> Floats:
        asked = view.frame("air_valve").quantity(contract.FILL_OUTFLOW)
        return np.array([np.fmin.reduce(asked[asked > 0], initial=np.nan)])

    return {
        **dict.fromkeys(contract.SIMULATED["simulation"].columns, lambda: np.array([np.nan])),
        "flow_at_fill_velocity": lambda: flow_at(pipes.parameter(contract.FILL_VELOCITY)),
        "flow_at_default_velocity": lambda: flow_at(view.parameter(contract.DEFAULT_FILL_VELOCITY)),
        "least_fill_outflow": least_outflow,
    }
