"""What fills the line: a set flow, or a water level behind a valve."""

import math
from dataclasses import dataclass

import numpy as np

from avrules.core import UNITS
from avrules.design import Model
from avrules.i18n import Measure, Message
from avrules.ruleset import contract
from avrules.simulation.plant.pipe import Pipe
from avrules.simulation.plant.plan import required
from avrules.simulation.plant.valves import KV
from avrules.simulation.rigid_column.devices import Inlet
from avrules.simulation.rigid_column.network import Network

_DROOP = 0.5  # m: a regulated supply holds its flow to within this of its level


@dataclass(frozen=True, eq=False)
class Supply:
    model: Model
    pipe: Pipe
    flow: float  # infinite where only the level sets it
    level: float  # NaN where each section gets what it needs
    origin: Message

    def inlet(self, network: Network, section: int) -> Inlet:
        model, foot = self.model, float(network.level[0])
        if math.isnan(self.level):
            friction = float(network.columns(network.capacity, np.array(self.flow)).resistance.sum()) * self.flow**2
            level = float(network.level.max()) + friction + required(model, contract.FILL_MARGIN)
            return Inlet(level - foot, self.flow / math.sqrt(_DROOP), self.flow)
        if math.isnan(kv := model.inputs.single(contract.FILL_KV)):
            area = math.pi * float(self.pipe.diameter[0]) ** 2 / 4
            resistance = required(model, contract.INLET_LOSS) / (2 * self.pipe.g * area**2)
        else:
            resistance = (kv * KV) ** -2
        before = self.pipe.gradient * np.diff(model.shape.line.along) + self.pipe.fittings
        resistance += float(before[: model.shape.sections[section]].sum())
        return Inlet(self.level - foot, resistance**-0.5, self.flow)


def supply_of(model: Model, pipe: Pipe) -> Supply:
    level, flow = model.inputs.single(contract.FILL_HEAD), model.inputs.single(contract.FILL_FLOW)
    if not math.isnan(level):
        shown = Measure(level, UNITS["m"])
        if math.isnan(flow):
            return Supply(model, pipe, math.inf, level, Message("from a level of {level}", level=shown))
        origin = Message("from a level of {level}, at up to {flow}", level=shown, flow=_shown(flow))
        return Supply(model, pipe, flow, level, origin)
    name = "fill_flow"
    if math.isnan(flow):
        name, flow = _code_flow(model, pipe)
    return Supply(model, pipe, flow, level, Message("at {flow}, by {name}", flow=_shown(flow), name=name))


def _shown(flow: float) -> Measure:
    return Measure(flow, UNITS["l/s"], digits=4)


def _code_flow(model: Model, pipe: Pipe) -> tuple[str, float]:
    """The greatest flow that keeps to the code everywhere, and the name that it came from."""
    flows = []
    asked = model.frame("air_valve").quantity(contract.FILL_OUTFLOW)
    if (asked > 0).any():
        flows.append(("fill_outflow", float(asked[asked > 0].min())))
    pipes, area = model.frame("pipe"), math.pi * pipe.diameter**2 / 4
    velocity = pipes.parameter(contract.FILL_VELOCITY)
    if (velocity > 0).all():
        flows.insert(0, ("fill_velocity", float((velocity * area[pipes.sites.step]).min())))
    if not flows:
        return "default_fill_velocity", required(model, contract.DEFAULT_FILL_VELOCITY) * float(area.min())
    return min(flows, key=lambda each: round(math.log(each[1]), 9))
