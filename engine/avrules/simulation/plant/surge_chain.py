"""The parts of a line in the order of the flow, each set to what it does in the steady state."""

import math
from dataclasses import replace

import numpy as np

from avrules.core import UNITS, InputError, Location
from avrules.design import LineView
from avrules.i18n import Measure, Message, Station
from avrules.ruleset import contract
from avrules.simulation.plant.parameters import required
from avrules.simulation.plant.pipe import Pipe
from avrules.simulation.plant.plan import SurgePlan
from avrules.simulation.plant.surge_devices import DEVICES, Row, device_of, pump_of
from avrules.simulation.plant.surge_parts import ClosingValve, Loss, Offtake, Part, Reservoir
from avrules.simulation.plant.surge_steady import SAME_HEAD, Steady

_SMALL_LOSS = 0.25  # m: a lesser local loss is added to the friction of its step
_NO_FLOW = 1e-9  # m3/s
_CLOSING = "closing valve"


class Chain:
    """It walks down the line, point by point. `parts` and `resistance` are what it finds."""

    def __init__(self, view: LineView, pipe: Pipe, steady: Steady, plan: SurgePlan):
        self.view, self.pipe, self.steady, self.plan = view, pipe, steady, plan
        self.line = view.shape.line
        self.parts: list[Part] = []
        self.resistance = steady.resistance.copy()
        self.assumptions: list[Message] = []
        self._gains: dict[int, float] = {}  # by row
        self._valve: tuple[int, Row, float] | None = None  # until its tank is met: its index in parts, row and flow
        for point, rows in self._rows_by_point():
            if point is None:
                self._add_closing_valve(rows[0], float(steady.flow[rows[0].site.step[0]]), 0.0)
            else:
                self._add_point(point, rows)

    def _rows_by_point(self) -> list[tuple[int | None, list[Row]]]:
        """Each end has a reservoir as its outermost row. A valve that closes between two points has no point."""
        view, line, fittings = self.view, self.line, self.view.frame("fitting")
        changes = np.flatnonzero(np.abs(np.diff(self.steady.flow)) > _NO_FLOW) + 1
        found: dict[int, list[Row]] = {point: [] for point in (0, *changes.tolist(), line.last)}
        for at, gain in enumerate(fittings.quantity(contract.HEAD_GAIN).tolist()):
            site = fittings.sites.take(np.array([at]))
            row = Row(view, site, view.shape.profile.components.get(int(site.row[0]), ""))
            _refuse_what_is_not_modelled(row)
            self._gains[row.index] = gain
            found.setdefault(int(site.point[0]), []).append(row)
        if self.plan.operation == "trip" and not len(view.shape.rows_with("pump")):
            found[0].insert(0, self._assumed_pump(found[0]))

        between: list[tuple[int | None, list[Row]]] = []
        if self.plan.operation == "close":
            site = line.at_chainage(np.array([line.chainage[-1] if self.plan.valve is None else self.plan.valve]))
            if site.point[0] < 0:
                between.append((None, [Row(view, site, _CLOSING)]))
            else:
                _put_closing_valve(found.setdefault(int(site.point[0]), []), Row(view, site, _CLOSING))
        for point in (0, line.last):
            found[point] = self._with_reservoir_outermost(point, found[point])

        def along(entry: tuple[int | None, list[Row]]) -> float:
            return entry[1][0].place[0] if entry[0] is None else float(line.along[entry[0]])

        return sorted([*found.items(), *between], key=along)

    def _assumed_pump(self, first_rows: list[Row]) -> Row:
        has_tank = any(row.component == "reservoir" for row in first_rows)
        if has_tank or not math.isnan(self.view.parameter(contract.UPSTREAM_HEAD)):
            remedy = Message(
                "Write `pump` in the column `component` of its row. For a gravity main, use `simulate close`."
            )
            raise InputError(Message("the line has no pump to trip"), remedy, Location(self.view.shape.profile.name))
        self.assumptions.append(Message("No pump is listed, so one is taken to be at the start."))
        return Row(self.view, self.line.at_points(np.array([0])), "pump")

    def _with_reservoir_outermost(self, point: int, rows: list[Row]) -> list[Row]:
        """At an end of the line, a device is on the pipe's side of any pump or valve."""
        tanks = [row for row in rows if row.component == "reservoir"]
        tank = tanks[0] if tanks else Row(self.view, self.line.at_points(np.array([point])), "reservoir")
        devices = [row for row in rows if row.component in DEVICES]
        others = [row for row in rows if row not in tanks and row not in devices]
        return [tank, *others, *devices] if point == 0 else [*devices, *others, tank]

    def _add_point(self, point: int, rows: list[Row]) -> None:
        """The rows before a reservoir lead to it from the pipe, and those after it lead on to the next pipe."""
        tanks = [at for at, row in enumerate(rows) if row.component == "reservoir"]
        if len(tanks) > 1:
            raise rows[tanks[1]].refusal(Message("{subject} is the second at that point"), Message("List only one."))
        steady = self.steady
        if not tanks:
            self._add_rows(rows, float(steady.flow[point - 1]), float(steady.end_head[point - 1]), point)
            drawn = steady.flow[point - 1] - steady.flow[point] - sum(map(_offtake, rows))
            if abs(drawn) > _NO_FLOW:  # the column `flow` changes here
                self.parts.append(Offtake(float(self.line.along[point]), float(self.line.elevation[point]), drawn))
            return
        tank, before, after = rows[tanks[0]], rows[: tanks[0]], rows[tanks[0] + 1 :]
        level = tank.optional(contract.WATER_LEVEL) if tank.index >= 0 else math.nan
        if point in (0, self.line.last):
            given = self.view.parameter(contract.DOWNSTREAM_HEAD if point else contract.UPSTREAM_HEAD)
            level = level if math.isnan(given) else given
        if point > 0:
            if pumps := [row for row in before if row.component == "pump"]:
                raise pumps[0].refusal(
                    Message("{subject} delivers straight into a tank"),
                    Message("List it after the reservoir, or leave it out."),
                )
            flow, head = self._add_rows(before, float(steady.flow[point - 1]), float(steady.end_head[point - 1]), point)
            self._arrive(tank, flow, head, level, self._loss(tank) if point == self.line.last else 0.0)
        if point == self.line.last:
            self.parts.append(Reservoir(*tank.place, level, 0.0))
            return
        flow = float(steady.flow[point]) + sum(map(_offtake, after))
        level = self._source_level(tank, after, level, float(steady.start_head[point]))
        self.parts.append(Reservoir(*tank.place, level, flow))
        if outlet_loss := self._loss(tank):
            self.parts.append(Loss(*tank.place, outlet_loss / flow**2))
        self._add_rows(after, flow, level - outlet_loss, point)

    def _source_level(self, tank: Row, after: list[Row], given: float, head: float) -> float:
        """The level of a tank whose rows `after` lead to this head. With none known, a pump lifts from its own."""
        gain = sum(self._gain(row) for row in after) - self._loss(tank)
        pumps = [row for row in after if row.component == "pump"]
        if not pumps or pumps[0].optional(contract.PUMP_HEAD) > 0:
            return head - gain
        if given < head - SAME_HEAD and not abs(given + gain - head) < SAME_HEAD:
            return given
        self.assumptions.append(Message("No suction level is given, so the pump lifts from its own level."))
        return tank.place[1]

    def _gain(self, row: Row) -> float:
        return self._gains.get(row.index, math.nan if row.component == "pump" else 0.0)

    def _loss(self, row: Row) -> float:
        """A pump's own loss is counted in its lift."""
        return 0.0 if row.component == "pump" else -self._gain(row)

    def _add_rows(self, rows: list[Row], flow: float, head: float, point: int) -> tuple[float, float]:
        """Add the rows of one point, given the flow and the head before them. Gives those after them."""
        pumps = [row for row in rows if row.component == "pump"]
        if len(pumps) > 1:
            raise pumps[1].refusal(
                Message("{subject} is the second at that point"),
                Message("List them as one pump, with the inertia of all."),
            )
        for at, row in enumerate(rows):
            if drawn := _offtake(row):
                self.parts.append(Offtake(*row.place, drawn))
                flow -= drawn
            loss = self._loss(row)
            if not loss >= 0:
                raise row.refusal(
                    Message("{subject} adds head, or has no known loss"),
                    Message("Only a pump may add head in water hammer."),
                )
            resistance = loss / flow**2 if flow > _NO_FLOW else 0.0
            if row.component == "pump":
                lift = float(self.steady.start_head[point]) + sum(map(self._loss, rows[at:])) - head
                self.parts.append(pump_of(row, flow, lift, self.plan.operation == "trip", self.assumptions.append))
                head += lift
            elif row.component == _CLOSING:
                self._add_closing_valve(row, flow, resistance)
            elif row.component == "check_valve" or loss > _SMALL_LOSS or (loss and pumps):
                self.parts.append(Loss(*row.place, resistance, row.component == "check_valve"))
            else:
                self.resistance[row.site.step[0]] += resistance
            head -= loss
            if row.component in DEVICES:
                self.parts.append(device_of(row, head, self.pipe.water_weight))
        return flow, head

    def _add_closing_valve(self, row: Row, flow: float, resistance: float) -> None:
        if not flow > _NO_FLOW:
            raise row.refusal(
                Message("{subject} has no flow to stop"), Message("Give the flow, or choose another site with --valve.")
            )
        self._valve = len(self.parts), row, flow
        time, exponent = row.required(contract.CLOSURE_TIME), row.required(contract.CLOSURE_EXPONENT)
        self.parts.append(ClosingValve(*row.place, resistance, time, exponent))

    def _arrive(self, tank: Row, flow: float, head: float, level: float, inlet_loss: float) -> None:
        """Spend the head that is left over at a tank: in the closing valve before it, or else at its inlet."""
        elevation, head = tank.place[1], head - inlet_loss
        if math.isnan(level):
            level = min(head, elevation) if self._valve and tank.site.point[0] == self.line.last else head
        if head < level - max(SAME_HEAD, 0.01 * float(self.steady.resistance @ self.steady.flow**2)):
            fault = Message(
                "{subject} is {height} m above the steady grade line, so the line cannot deliver this flow",
                height=Measure(round(level - head, 2), digits=9),
            )
            raise tank.refusal(fault, Message("Lower the flow, or leave it out to have it worked out from the levels."))
        surplus = max(head - max(level, elevation), 0.0)
        if self._valve:
            surplus -= self._throttle(*self._valve, surplus, tank)
            self._valve = None
        if surplus > SAME_HEAD:
            message = Message(
                "The {head} of head that is left over at {station} is lost in a valve there, which does not move.",
                head=Measure(surplus, UNITS["m"], digits=3),
                station=Station(tank.chainage),
            )
            self.assumptions.append(message)
        lost = surplus + inlet_loss
        if flow <= _NO_FLOW:  # nothing arrives, so the end is shut
            self.parts.append(Loss(*tank.place, math.inf))
        elif lost > SAME_HEAD:
            self.parts.append(Loss(*tank.place, lost / flow**2))

    def _throttle(self, index: int, row: Row, flow: float, surplus: float, tank: Row) -> float:
        """Give the open valve as much of the surplus as leaves the pipe after it full. Gives that much."""
        valve, line, steady = self.parts[index], self.line, self.steady
        assert isinstance(valve, ClosingValve)
        steps = np.flatnonzero((line.along[1:] > valve.along) & (line.along[1:] <= tank.place[0]))
        if len(steps):
            ends = [line.along[steps[0]], line.along[steps[0] + 1]]
            at_valve = np.interp(valve.along, ends, [steady.start_head[steps[0]], steady.end_head[steps[0]]])
            spare = min(at_valve - valve.elevation, (steady.end_head[steps] - line.elevation[steps + 1]).min())
            surplus = 0.0 if valve.resistance > 0 else float(np.clip(spare, 0, surplus))
        area = math.pi * float(self.pipe.diameter[row.site.step[0]]) ** 2 / 4
        resistance = valve.resistance + surplus / flow**2
        if resistance * flow**2 < SAME_HEAD:
            resistance = required(self.view, contract.OPEN_VALVE_LOSS) / (2 * self.pipe.g * area**2)
        self.parts[index] = replace(valve, resistance=resistance)
        message = Message(
            "Open, the valve loses {head}. The less it loses, the later in its stroke it stops the water.",
            head=Measure(resistance * flow**2, UNITS["m"], digits=3),
        )
        self.assumptions.append(message)
        return surplus


def _offtake(row: Row) -> float:
    return row.optional(contract.OFFTAKE, 0.0) if row.index >= 0 else 0.0


def _put_closing_valve(rows: list[Row], valve: Row) -> None:
    """It is the valve that is listed at its point. With none, it stands after the rows there, but before a tank."""
    for at, row in enumerate(rows):
        if row.component in ("isolation_valve", "overspeed_valve"):
            rows[at] = replace(row, component=_CLOSING)
            return
    tanks = [at for at, row in enumerate(rows) if row.component == "reservoir" and valve.site.point[0] > 0]
    rows.insert(tanks[0] if tanks else len(rows), valve)


def _refuse_what_is_not_modelled(row: Row) -> None:
    is_valve = row.component in ("isolation_valve", "overspeed_valve", "check_valve", "pump", *DEVICES)
    if is_valve and row.view.shape.profile.states.get(row.index) == "closed":
        raise row.refusal(
            Message("{subject} is closed, and water hammer needs the whole line open"),
            Message("List it as open, or leave it out."),
        )
    if row.component == "pressure_reducing_valve":
        remedy = Message("Simulate each side of it as a line of its own, or list it as a fixed loss_coefficient.")
        raise row.refusal(Message("{subject} cannot be modelled in water hammer"), remedy)
