"""The pipe of a section, from the design: its points, its bore, its friction and the air around it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.catalog import density
from avrules.core import Floats, InputError, Ints, Location
from avrules.design import Frame, LineView
from avrules.i18n import Message
from avrules.profile import Sites, part_of
from avrules.ruleset import EVERYWHERE, contract
from avrules.simulation.plant.parameters import required

FRICTION_VELOCITY = 1.0  # m/s: the velocity at which a resistance is exact
_SLOW = 0.25  # of FRICTION_VELOCITY: the second point that the power law of friction goes through
_APART = 0.005  # m: a valve nearer than this to a point is on it


@dataclass(frozen=True, eq=False)
class Pipe:
    """The bore and the friction of each step of the whole line."""

    diameter: Floats
    gradient: Floats  # the head lost in each metre, over the square of the flow
    fittings: Floats  # the head lost at its fittings, likewise
    exponent: Floats  # the power of the flow that the loss goes with
    g: float
    water_weight: float


@dataclass(frozen=True, eq=False)
class PipePoints:
    """The points of a section. What describes the pipe is that of the step from each point to the next."""

    chainage: Floats
    elevation: Floats
    along: Floats
    diameter: Floats
    resistance: Floats  # the head lost in a step, over the square of the flow
    exponent: Floats  # the power of the flow that the loss goes with
    atmosphere: Floats  # m of water, absolute
    air_density: Floats  # outside the pipe
    air_temperature: Floats

    @cached_property
    def area(self) -> Floats:
        return np.pi * self.diameter**2 / 4

    @cached_property
    def volume(self) -> Floats:
        """Of the pipe up to each point."""
        return running(self.area * np.diff(self.along))

    def index(self, along: Floats) -> Ints:
        """The point nearest to each distance along the pipe. At a check valve, a nudge either way picks the side."""
        return np.searchsorted((self.along[1:] + self.along[:-1]) / 2, along)

    def take(self, points: Ints) -> "PipePoints":
        """Some of the points. Any step that is skipped must have no length."""
        steps = points[:-1]
        return PipePoints(
            chainage=self.chainage[points],
            elevation=self.elevation[points],
            along=self.along[points],
            diameter=self.diameter[steps],
            resistance=self.resistance[steps],
            exponent=self.exponent[steps],
            atmosphere=self.atmosphere[points],
            air_density=self.air_density[points],
            air_temperature=self.air_temperature[points],
        )


def running(steps: Floats) -> Floats:
    """The sum of the steps up to each point."""
    return np.concatenate(([0.0], np.cumsum(steps)))


def pipe_of(view: LineView) -> Pipe:
    line, pipes = view.shape.line, view.frame("pipe")
    diameter = pipes.parameter(contract.DIAMETER)
    if np.isnan(diameter).any():
        remedy = Message("Give it with --set diameter=600mm, or in a column from the first row on.")
        raise InputError(
            Message("a simulation needs the pipe's diameter"),
            remedy,
            Location(view.shape.profile.name),
            needs=[contract.DIAMETER.name],
        )
    area = np.pi * diameter**2 / 4

    def slope_at(velocity: float) -> Floats:
        columns = {**pipes.columns, "carried_flow": lambda: velocity * area}
        return view.new_frame("pipe", pipes.sites, columns, pipes.links).quantity(contract.FRICTION_SLOPE)

    fast, slow = slope_at(FRICTION_VELOCITY), slope_at(_SLOW * FRICTION_VELOCITY)
    if not ((fast >= 0) & (slow >= 0)).all():
        raise InputError(
            Message(
                "{ruleset} gives no friction_slope for this pipe, which a simulation needs", ruleset=view.ruleset.id
            ),
            Message("Add `extends: base/simulation.yaml` to the ruleset, or give the roughness."),
            Location(view.ruleset.merged.where.file),
        )
    ratio = np.divide(slow, fast, out=np.full(pipes.size, _SLOW**2), where=slow * fast > 0)
    own = part_of(view.pipe_bounds, np.arange(line.last))
    g, fittings = float(pipes.quantity(contract.G)[0]), view.frame("fitting")
    loss = np.nan_to_num(fittings.parameter(contract.LOSS_COEFFICIENT))
    return Pipe(
        diameter=diameter[own],
        gradient=(fast / (FRICTION_VELOCITY * area) ** 2)[own],
        fittings=np.bincount(fittings.sites.step, loss, line.last) / (2 * g * area[own] ** 2),
        exponent=np.clip(np.log(ratio) / np.log(_SLOW), 1, 2)[own],
        g=g,
        water_weight=float(pipes.quantity(contract.WATER_WEIGHT)[0]),
    )


def points_of(view: LineView, pipe: Pipe, section: int, sites: Floats, doubled: Floats) -> tuple[PipePoints, Frame]:
    """The points of the profile, and one at each of `sites` along the pipe; and the ruleset's view of them.

    Each point of `doubled` is there twice: first with the pipe before it, then with the pipe after it.
    """
    line = view.shape.line
    first, last = view.shape.sections[section : section + 2].tolist()
    along = line.along[first : last + 1]
    sites = np.unique(np.clip(sites, along[0], along[-1]))
    after = np.clip(along.searchsorted(sites), 1, len(along) - 1)
    is_new = np.minimum(sites - along[after - 1], along[after] - sites) > _APART
    is_new &= np.diff(sites, prepend=-np.inf) > _APART
    along = np.sort(np.concatenate((along, sites[is_new], doubled)))
    step = np.minimum(line.along.searchsorted(along, "right") - 1, last - 1)
    step[along.searchsorted(doubled)] -= 1
    none = np.full(len(along), -1)
    chainage, elevation = (np.interp(along, line.along, each) for each in (line.chainage, line.elevation))
    frame = view.new_frame(EVERYWHERE, Sites(chainage, elevation, along, step, none, none + 1, none))
    atmosphere = frame.quantity(contract.ATMOSPHERE)
    temperature = frame.quantity(contract.AIR_TEMPERATURE)
    air_density = density(atmosphere, temperature)
    if not (atmosphere > required(view, contract.VAPOUR_PRESSURE)).all() or not (air_density > 0).all():
        remedy = Message("Check the levels and their unit, or give altitude.")
        raise InputError(
            Message("there is no atmosphere at the levels of this line"), remedy, Location(view.shape.profile.name)
        )
    own, length = step[:-1], np.diff(along)
    resistance = (pipe.gradient[own] + pipe.fittings[own] / np.diff(line.along)[own]) * length
    points = PipePoints(
        chainage=chainage,
        elevation=elevation,
        along=along,
        diameter=pipe.diameter[own],
        resistance=resistance,
        exponent=pipe.exponent[own],
        atmosphere=atmosphere / pipe.water_weight,
        air_density=air_density,
        air_temperature=temperature,
    )
    return points, frame
