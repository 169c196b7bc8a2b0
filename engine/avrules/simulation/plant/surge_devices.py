"""The pumps and the surge devices of a line, from the rows of its profile."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from avrules.core import UNITS, InputError, Location
from avrules.design import LineView
from avrules.i18n import Measure, Message, Station
from avrules.profile import Sites
from avrules.ruleset import ParameterName, contract
from avrules.simulation.plant.curves import KV
from avrules.simulation.plant.surge_parts import Pump, ReliefValve, Store

DEVICES = ("air_vessel", "surge_tank", "one_way_tank", "standpipe", "relief_valve")
_NAMES = {
    "": Message("the fitting"),
    "pump": Message("the pump"),
    "reservoir": Message("the reservoir"),
    "closing valve": Message("the closing valve"),
    "air_vessel": Message("the air vessel"),
    "surge_tank": Message("the surge tank"),
    "one_way_tank": Message("the one-way tank"),
    "standpipe": Message("the standpipe"),
    "relief_valve": Message("the relief valve"),
    "isolation_valve": Message("the isolation valve"),
    "pressure_reducing_valve": Message("the pressure-reducing valve"),
}


@dataclass(frozen=True, eq=False)
class Row:
    """One row of the profile, or a site that stands in for one."""

    view: LineView
    site: Sites
    component: str

    @property
    def index(self) -> int:
        return int(self.site.row[0])

    @property
    def place(self) -> tuple[float, float]:
        """Its distance along the pipe, and its level."""
        return float(self.site.along[0]), float(self.site.elevation[0])

    @property
    def chainage(self) -> float:
        return float(self.site.chainage[0])

    def optional(self, read: ParameterName, default: float = math.nan) -> float:
        value = float(self.view.new_frame("fitting", self.site).parameter(read)[0])
        return default if math.isnan(value) else value

    def required(self, read: ParameterName) -> float:
        if math.isnan(value := self.optional(read)):
            raise self.refusal(
                Message("{subject} has no {read}", read=read.name),
                Message("Give {read} in a column on its row, or with --set.", read=read.name),
                read,
            )
        return value

    def refusal(self, cause: Message, remedy: Message, *lacking: ParameterName) -> InputError:
        """`cause` leaves its `{subject}` open."""
        profile = self.view.shape.profile
        where = profile.where(self.index) if self.index >= 0 else Location(profile.name)
        component = _NAMES.get(self.component) or Message("the {component}", component=self.component)
        subject = Message("{component} at {chainage} m", component=component, chainage=Measure(self.chainage, digits=6))
        return InputError(cause.filled(subject=subject), remedy, where, needs=map(self.view.ruleset.name_of, lacking))


def device_of(row: Row, head: float, water_weight: float) -> Store | ReliefValve:
    """The device of a row, at which the steady grade line is `head`."""
    along, elevation = row.place
    if row.component == "relief_valve":
        set_head = row.required(contract.SET_PRESSURE) / water_weight
        if head - elevation > set_head + 1e-6:
            raise row.refusal(
                Message("{subject} is open in steady flow"),
                Message("Raise set_pressure above {head} mca.", head=Measure(round(head - elevation, 1), digits=9)),
            )
        return ReliefValve(along, elevation, row.index, row.chainage, set_head, row.required(contract.RELIEF_KV) * KV)

    gas_volume = water_volume = level = math.nan
    if row.component == "air_vessel":
        area, level = row.optional(contract.TANK_AREA, math.inf), row.optional(contract.WATER_LEVEL, elevation)
        gas_volume = row.required(contract.GAS_VOLUME)
        water_volume = row.optional(contract.VESSEL_VOLUME, math.inf) - gas_volume
        if water_volume <= 0:
            raise row.refusal(
                Message("{subject} holds no water"), Message("Give a vessel_volume that is greater than gas_volume.")
            )
    else:
        area = row.required(contract.TANK_AREA)
        if row.component == "one_way_tank":
            level = row.required(contract.WATER_LEVEL)
        if np.fmin(head, level) <= elevation:
            raise row.refusal(
                Message("{subject} has no water above the pipe"), Message("Give water levels on the profile's datum.")
            )
    if level > head + 1e-6:
        raise row.refusal(
            Message("{subject} has its water above the steady grade line"),
            Message("Give a water_level below {head} m.", head=Measure(round(head, 2), digits=9)),
        )

    def resistance(read: ParameterName) -> float:
        return float((row.optional(read, math.inf) * KV) ** -2)

    return Store(
        along,
        elevation,
        kind="surge_tank" if row.component == "standpipe" else row.component,
        row=row.index,
        chainage=row.chainage,
        steady_head=head,
        area=area,
        level=level,
        gas_volume=gas_volume,
        water_volume=water_volume,
        inflow_resistance=resistance(contract.INFLOW_KV),
        outflow_resistance=resistance(contract.OUTFLOW_KV),
    )


def pump_of(row: Row, flow: float, lift: float, trips: bool, assume: Callable[[Message], None]) -> Pump:
    """The pump of a row, which lifts `flow` by `lift` in the steady state."""
    if not flow > 0:
        raise row.refusal(
            Message("{subject} has no flow"), Message("Give the flow that it pumps, with --set flow=..."), contract.FLOW
        )
    rated_flow, rated_head = row.optional(contract.PUMP_FLOW), row.optional(contract.PUMP_HEAD)
    has_curve = rated_flow > 0 and rated_head > 0
    if not has_curve:
        rated_flow, rated_head = flow, lift
    if not rated_head > 0:
        raise row.refusal(
            Message("{subject} lifts no water"),
            Message("Check the water levels, or give pump_head."),
            contract.PUMP_HEAD,
        )
    columns = {"rated_flow": lambda: np.array([rated_flow]), "rated_head": lambda: np.array([rated_head])}
    frame = row.view.new_frame("surged_pump", row.site, columns)
    droop = (float(frame.quantity(contract.SURGE_SHUTOFF_HEAD)[0]) - rated_head) / rated_flow**2
    if not droop >= 0:
        raise row.refusal(
            Message("{subject} has no curve that falls with the flow"),
            Message("Give a pump_shutoff_head above its head."),
        )
    duty = Message(
        "The pump at {station} lifts {flow} by {lift}, behind an ideal check valve.",
        station=Station(row.chainage),
        flow=Measure(flow, UNITS["l/s"], digits=4),
        lift=Measure(lift, UNITS["m"], digits=4),
    )
    assume(duty)
    rundown_time = math.inf
    if trips:
        inertia = float(frame.quantity(contract.SURGE_INERTIA)[0])
        if math.isnan(inertia):
            inertia = row.required(contract.PUMP_INERTIA)
        rundown_time = 0.0
        if inertia > 0:
            speed, power = row.required(contract.PUMP_SPEED), float(frame.quantity(contract.SURGE_POWER)[0])
            if not power > 0:
                raise row.refusal(
                    Message("{subject} has no power"),
                    Message("Leave pump_efficiency and surge_power enabled in the ruleset."),
                )
            rundown_time = inertia * (2 * math.pi * speed) ** 2 / power
            if math.isnan(row.optional(contract.PUMP_INERTIA)):
                assume(_estimate(inertia, power, speed))
    return Pump(*row.place, lift + droop * flow**2, droop, rated_flow, rundown_time)


def _estimate(inertia: float, power: float, speed: float) -> Message:
    return Message(
        "Its inertia is estimated as {inertia}, from {power} at {speed}. Give the maker's pump_inertia: "
        "too much hides surge.",
        inertia=Measure(inertia, UNITS["kg m2"], digits=3),
        power=Measure(power, UNITS["kW"], digits=4),
        speed=Measure(speed, UNITS["rpm"], digits=4),
    )
