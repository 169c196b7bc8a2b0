"""The lowest and the highest pressure along the line, of one run or of many."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from avrules.core import Floats
from avrules.design import LineView
from avrules.profile import DOWNSTREAM
from avrules.ruleset import EVERYWHERE, contract

_BESIDE = 0.001  # m: the pressure jumps where a section ends, so there is a point this near on each side


@dataclass(frozen=True, eq=False)
class Pressures:
    """Of one run, at its own points. A point is there twice where the pressure jumps, as at a pump."""

    along: Floats
    lowest: Floats
    highest: Floats


@dataclass(frozen=True, eq=False)
class Envelope:
    """At every point of any of the runs. Pressures are gauge, in Pa; NaN is a limit that is not known."""

    chainage: Floats
    elevation: Floats
    min_pressure: Floats
    max_pressure: Floats
    allowable_vacuum: Floats  # positive
    pressure_class: Floats
    water_weight: float  # N/m3, which turns a pressure into a head


def envelope_of(view: LineView, runs: Sequence[Pressures]) -> Envelope:
    """Between its own points, a run's pressures are taken as straight lines. Pipe that no run covers has NaN."""
    line = view.shape.line
    bounds = line.along[view.shape.sections[1:-1]]
    along = np.unique(np.concatenate([line.along, bounds - _BESIDE, bounds + _BESIDE, *(run.along for run in runs)]))
    lowest, highest = np.full(len(along), np.nan), np.full(len(along), np.nan)
    for run in runs:
        own_points = along.searchsorted(run.along)
        for found, values, extreme in ((lowest, run.lowest, np.fmin), (highest, run.highest, np.fmax)):
            extreme(found, np.interp(along, run.along, values, left=np.nan, right=np.nan), out=found)
            extreme.at(found, own_points, values)

    # Each point is held to the weaker of the two steps that meet there.
    starts = view.new_frame(EVERYWHERE, line.at_points(np.arange(line.last), DOWNSTREAM))
    before = np.clip(line.along.searchsorted(along, "left") - 1, 0, line.last - 1)
    after = np.clip(line.along.searchsorted(along, "right") - 1, 0, line.last - 1)
    vacuum, strength = starts.quantity(contract.SAFE_VACUUM), starts.parameter(contract.PRESSURE_CLASS)
    return Envelope(
        chainage=np.interp(along, line.along, line.chainage),
        elevation=np.interp(along, line.along, line.elevation),
        min_pressure=lowest,
        max_pressure=highest,
        allowable_vacuum=np.fmin(vacuum[before], vacuum[after]),
        pressure_class=np.fmin(strength[before], strength[after]),
        water_weight=float(view.frame("pipe").quantity(contract.WATER_WEIGHT)[0]),
    )
