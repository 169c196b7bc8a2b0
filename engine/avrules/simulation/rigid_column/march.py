"""Step a section through time until it comes to rest.

The steps are backward differences of second order, and of first order across an event. Their length follows an
estimate of the error, and they land on each event: a surface reaching a node, or a float being blown.

With r the ratio of a step dt to the one before it, a second-order step of y is the first-order step of length
dt (1 + r) / (1 + 2 r) that starts from y + (y - y_before) r^2 / (1 + 2 r). So `step.advance` serves both orders.
The error is the distance of the result from the straight line through the last two states.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import Floats, Ints
from avrules.simulation.rigid_column.log import Log
from avrules.simulation.rigid_column.reaches import Stepper
from avrules.simulation.rigid_column.rest import Rest
from avrules.simulation.rigid_column.state import Pockets, SectionState, System

_FIRST_STEP = 0.01  # s: short beside any opening, and it doubles from there
_FINEST = 1e-3  # s: a step this short is taken whatever its error, since a rigid column means nothing any faster
_HOPELESS = 1e-7  # s: if the equations do not converge in a step this short, they never will
_GROWTH = 2.0  # from one step to the next: backward differences of second order are stable up to 1 + sqrt(2)
_SAFETY = 0.9  # on the step that the error estimate allows, so that few are refused
_ERROR_POWER = 0.4  # the step goes with the error to this power: between 1/3 for second order and 1/2 for first
_MOST_MOVED = 0.01  # of the section's volume in one step, so that a steady run still has a hundred samples
_HEAD_ERROR = 0.02  # m in a pocket in one step: 0.2 kPa, which is small beside any limit of pressure
_HEAD_ERROR_SHARE = 0.002  # and this share of the head, so that a squeezed pocket needs no more steps
_OVERSHOOT = 0.02  # of the pressure that blows a float, or of the volume of a link that runs dry
_LAST_GRAINS = 4.0  # the most water that a link may hold one step before it is dry, in `System.grain`
_RINGING = 60  # steps with no headway, after which what is left of a swing is damped by steps of first order
_CHECK_EVERY = 300, 5  # steps between two checks of headway, and more for each node, since each is an event
_LEAST_HEADWAY = 0.05  # of the section's volume between two checks; with less, the error allowed is raised
_MOST_SLACK = 256.0  # the most that it is raised by: a surface is then placed to about 1 % of the section
_STEPS = 20_000, 500  # the most that a stage may take, and more for each node: a guard against an endless run


class Stalled(Exception):
    """The solver gave up at this time."""

    def __init__(self, time: float):
        self.time = time


@dataclass(frozen=True, eq=False)
class _Track:
    """The last two states, which the next step is taken from."""

    latest: SectionState
    pockets: Pockets
    previous: SectionState | None = None  # None just after an event


def march(
    system: System, state: SectionState, stages: Sequence[Ints], time_limit: float, report: Callable[[float], None]
) -> Log:
    """Each stage opens more outlets, once the stage before it is over. The inlet is the last outlet."""
    log = Log(system, state)
    for stage in stages:
        log.opened[stage] = state.time
        state = _stage(system, state, time_limit, log, report)
        if not log.finished:
            log.duration = state.time
            log.frames.append((state.time, state.water))
            break
        state = log.final = replace(state, time=log.close_stage(state))
    return log


@dataclass(eq=False)
class _Headway:
    """How a stage is getting on. Where the water only swings, the swings are damped instead of followed."""

    system: System
    furthest: float  # the most water so far in filling; in draining, the negative of the least
    steps: int = 0
    idle: int = 0  # steps since `furthest` grew
    at_last_check: float = -np.inf
    slack: float = 1.0  # the factor on the error allowed

    @property
    def is_ringing(self) -> bool:
        return self.idle > _RINGING or self.slack > 1

    def note(self, state: SectionState) -> None:
        network, water = self.system.network, float(state.water.sum())
        progress = water if self.system.inlet else -water
        self.furthest, self.idle = (progress, 0) if progress > self.furthest else (self.furthest, self.idle + 1)
        self.steps += 1
        if self.steps % (_CHECK_EVERY[0] + _CHECK_EVERY[1] * network.size) == 0:
            is_slow = self.furthest - self.at_last_check < _LEAST_HEADWAY * network.volume
            self.slack = min(self.slack * 4, _MOST_SLACK) if is_slow else max(self.slack / 4, 1)
            self.at_last_check = self.furthest


def _stage(
    system: System, state: SectionState, time_limit: float, log: Log, report: Callable[[float], None]
) -> SectionState:
    network, began, water = system.network, state.time, float(state.water.sum())
    track = _Track(state, Pockets(system, state.water, state.shut))
    wanted = max(_FIRST_STEP, system.opening_time / 50)
    headway = _Headway(system, water if system.inlet else -water)
    stepper, rest = Stepper(system), Rest(system, state)
    for count in range(_STEPS[0] + _STEPS[1] * network.size):
        to_event = _to_next_event(system, track.latest, began, headway.slack)
        dt = min(wanted, to_event, time_limit + _FINEST - track.latest.time)
        tried = _attempt(stepper, track, dt, log.opened, headway)
        if tried is None:
            if (wanted := dt / 4) < _HOPELESS:
                break
            continue
        state, pockets, error = tried
        factor = _SAFETY / max(error, 1e-6) ** _ERROR_POWER
        if error > 1 and dt > _FINEST:
            wanted = max(dt * max(factor, 0.1), _FINEST)
            continue
        wanted = max(min(dt * factor, max(wanted, dt * _GROWTH)), _FINEST)
        if state.starved and headway.slack < _MOST_SLACK:
            wanted = max(min(wanted, 0.7 * dt), _FINEST)
        log.add(state, pockets)
        track = _Track(state, pockets, track.latest if _is_smooth(system, track, state, pockets) else None)

        water = float(state.water.sum())
        headway.note(state)
        if rest.is_reached(state):
            return state
        if state.time >= time_limit:
            log.finished = False
            return state
        if count % 50 == 0:
            report(water / network.volume if system.inlet else 1 - water / network.volume)
    raise Stalled(track.latest.time)


def _to_next_event(system: System, state: SectionState, began: float, slack: float) -> float:
    """The time to just short of the next node that a surface reaches; from there, to just past it."""
    network, grain = system.network, system.grain * slack
    to_node = np.where(state.rate > 0, network.capacity - state.water, state.water)
    just_past = np.where(to_node > 0, to_node + grain / 4, np.inf)
    to_move = np.where(to_node > 2 * grain, to_node - grain, just_past)
    of_surfaces = float((np.abs(state.rate) / to_move).max())
    of_volume = abs(float(state.rate.sum())) / (_MOST_MOVED * network.volume)
    urgency = max(of_surfaces, of_volume)  # 1/s
    dt = max(1 / max(urgency, 1e-12), _FINEST)
    return min(dt, system.opening_time / 10) if state.time - began < system.opening_time else dt


def _is_smooth(system: System, track: _Track, state: SectionState, pockets: Pockets) -> bool:
    """Whether the step to this state crossed no event, so that the next may be of second order."""
    latest, before = track.latest, track.pockets
    held = (0, system.inlet.most) if system.inlet else ()  # the flows at which the supply's law turns a corner
    return bool(
        (pockets.wet == before.wet).all()
        and ((pockets.void > 0) == (before.void > 0)).all()
        and (state.floats == latest.floats).all()
        and ((state.drained > 0) == (latest.drained > 0)).all()
        and all((state.supplied == each) == (latest.supplied == each) for each in held)
        and state.shut == latest.shut
        and not latest.jolted
    )


def _attempt(
    stepper: Stepper, track: _Track, dt: float, opened: Floats, headway: _Headway
) -> tuple[SectionState, Pockets, float] | None:
    """The next state and its error, as a share of what is allowed."""
    system, latest, previous, ringing = stepper.system, track.latest, track.previous, headway.is_ringing
    time = latest.time + dt
    opening = np.clip((time - opened) / max(system.opening_time, 1e-9), 0, 1)
    start, span, flow, head = latest, dt, latest.flow, latest.head
    if previous and not ringing and (ratio := dt / (latest.time - previous.time)) <= 1.5 * _GROWTH:
        flow, head = flow + ratio * (flow - previous.flow), head + ratio * (head - previous.head)
        if blended := _second_order_start(system, track, previous, ratio**2 / (1 + 2 * ratio)):
            start, span = blended, dt * (1 + ratio) / (1 + 2 * ratio)
    if not (advanced := stepper.advance(latest, start, span, time, opening)):
        return None
    state, pockets = advanced
    stays_wet = pockets.wet & track.pockets.wet
    surface_error = float((dt * np.abs(state.flow - flow) / system.grain * stays_wet).max())
    emptied = latest.water * ~pockets.wet  # a pool that leaves its link all at once has jumped an event
    emptying_error = float((emptied / (_LAST_GRAINS * system.grain)).max())
    head_error = 0.0
    if not (ringing or latest.stirred):
        roomy = pockets.is_roomy & track.pockets.is_roomy
        allowed = _HEAD_ERROR + _HEAD_ERROR_SHARE * np.abs(state.head)
        head_error = float((np.abs(state.head - head) / allowed * roomy).max())
    vents = system.vents
    share_of_trip = state.head[vents.node] / vents.trip_head(latest.floats) * pockets.in_air[vents.node]
    overshoot = max(float(share_of_trip.max(initial=0)) - 1, state.overdrawn)
    return state, pockets, max(max(surface_error, emptying_error) / headway.slack, head_error, overshoot / _OVERSHOOT)


def _second_order_start(system: System, track: _Track, previous: SectionState, weight: float) -> SectionState | None:
    """What a second-order step starts from; None where that would lie past an event."""
    latest = track.latest
    ahead = {
        name: (now := getattr(latest, name)) + weight * (now - getattr(previous, name))
        for name in ("water", "flow", "air", "totals")
    }
    water, capacity = ahead["water"], system.network.capacity
    if ((water > 0) != track.pockets.wet).any() or (water > capacity).any() or ahead["air"].min() < 0:
        return None
    return replace(latest, **ahead)
