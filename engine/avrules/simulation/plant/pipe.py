"""The pipe of a section, from the design: its points, its bore, its friction and the air around it."""

from dataclasses import dataclass

import numpy as np

from avrules.catalog import density
from avrules.core import Floats, InputError, Location
from avrules.design import Frame, Model, pipe_bounds
from avrules.profile import Sites, part_of
from avrules.ruleset import EVERYWHERE, contract
from avrules.simulation.rigid_column.network import FRICTION_VELOCITY, Points

_SLOW = 0.25  # of FRICTION_VELOCITY: the second point that the power law of friction goes through
_APART = 0.005  # m: a valve nearer than this to a point is on it


@dataclass(frozen=True, eq=False)
class Pipe:
    """Of each step of the whole line."""

    diameter: Floats
    gradient: Floats  # the head lost in each metre, over the square of the flow
    fittings: Floats  # the head lost at its fittings, likewise
    exponent: Floats
    g: float
    water_weight: float


def pipe_of(model: Model) -> Pipe:
    line, pipes = model.shape.line, model.frame("pipe")
    diameter = pipes.parameter(contract.DIAMETER)
    if np.isnan(diameter).any():
        remedy = "Give it with --set diameter=600mm, or in a column from the first row on."
        raise InputError("a simulation needs the pipe's diameter", remedy, Location(model.shape.profile.name))
    area = np.pi * diameter**2 / 4

    def slope_at(velocity: float) -> Floats:
        columns = {**pipes.columns, "carried_flow": lambda: velocity * area}
        return Frame(model, "pipe", pipes.sites, columns, pipes.links).quantity(contract.FRICTION_SLOPE)

    fast, slow = slope_at(FRICTION_VELOCITY), slope_at(_SLOW * FRICTION_VELOCITY)
    if not ((fast >= 0) & (slow >= 0)).all():
        raise InputError(
            f"{model.ruleset.id} gives no friction_slope for this pipe, which a simulation needs",
            "Add `extends: base/simulation.yaml` to the ruleset, or give the roughness.",
            Location(model.ruleset.merged.where.file),
        )
    ratio = np.divide(slow, fast, out=np.full(pipes.size, _SLOW**2), where=slow * fast > 0)
    own = part_of(pipe_bounds(model), np.arange(line.last))
    g, fittings = float(pipes.quantity(contract.G)[0]), model.frame("fitting")
    loss = np.nan_to_num(fittings.parameter(contract.LOSS_COEFFICIENT))
    return Pipe(
        diameter=diameter[own],
        gradient=(fast / (FRICTION_VELOCITY * area) ** 2)[own],
        fittings=np.bincount(fittings.sites.step, loss, line.last) / (2 * g * area[own] ** 2),
        exponent=np.clip(np.log(ratio) / np.log(_SLOW), 1, 2)[own],
        g=g,
        water_weight=float(pipes.quantity(contract.WATER_WEIGHT)[0]),
    )


def points_of(model: Model, pipe: Pipe, section: int, places: Floats, doubled: Floats) -> tuple[Points, Frame]:
    """The points of the profile, and one at each of `places` along the pipe; and the ruleset's view of them.

    Each point of `doubled` is there twice: first with the pipe before it, then with the pipe after it.
    """
    line = model.shape.line
    first, last = model.shape.sections[section : section + 2].tolist()
    along = line.along[first : last + 1]
    places = np.unique(np.clip(places, along[0], along[-1]))
    after = np.clip(along.searchsorted(places), 1, len(along) - 1)
    is_new = np.minimum(places - along[after - 1], along[after] - places) > _APART
    along = np.sort(np.concatenate((along, places[is_new & (np.diff(places, prepend=-np.inf) > _APART)], doubled)))
    step = np.minimum(line.along.searchsorted(along, "right") - 1, last - 1)
    step[along.searchsorted(doubled)] -= 1
    none = np.full(len(along), -1)
    chainage, elevation = (np.interp(along, line.along, each) for each in (line.chainage, line.elevation))
    frame = Frame(model, EVERYWHERE, Sites(chainage, elevation, along, step, none, none + 1, none))
    atmosphere = frame.quantity(contract.ATMOSPHERE)
    air_density = density(atmosphere, frame.quantity(contract.AIR_TEMPERATURE))
    if not (atmosphere > model.inputs.single(contract.VAPOUR_PRESSURE)).all() or not (air_density > 0).all():
        remedy = "Check the levels and their unit, or give altitude."
        raise InputError(
            "there is no atmosphere at the levels of this line", remedy, Location(model.shape.profile.name)
        )
    own, length = step[:-1], np.diff(along)
    resistance = (pipe.gradient[own] + pipe.fittings[own] / np.diff(line.along)[own]) * length
    points = Points(
        chainage=chainage,
        elevation=elevation,
        along=along,
        diameter=pipe.diameter[own],
        resistance=resistance,
        exponent=pipe.exponent[own],
        atmosphere=atmosphere / pipe.water_weight,
        air_density=air_density,
    )
    return points, frame
