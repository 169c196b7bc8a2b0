"""The sections of a run put together in time, for plots and pictures."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from avrules.core import Floats
from avrules.simulation.plant import Plant
from avrules.simulation.results.history import History, SectionHistory

_SAMPLES = 250  # evenly in time, and as many again where the solver's steps were short
_PICTURES = 120


@dataclass(frozen=True, eq=False)
class Series:
    time: Floats
    water: Floats  # m3 in the pipe
    water_flow: Floats  # in while filling, out while draining
    air_flow: Floats  # free air: out while filling, in while draining
    min_pressure: Floats
    max_pressure: Floats
    air_pressure: Floats  # of the pocket that is furthest from the atmosphere


@dataclass(frozen=True)
class Picture:
    """Where the water is at one time."""

    time: float
    water: float
    columns: list[tuple[float, float]]  # from and to, along the pipe


def _all_times(parts: Sequence[SectionHistory]) -> Floats:
    return np.unique(np.concatenate([each.begins_at + each.samples.time for each in parts]))


def _at_times(parts: Sequence[SectionHistory], times: Floats, name: str, outside: float | None = None) -> Floats:
    """One field of the samples, in a row for each section. Outside its own time it is `outside`, or else held."""
    return np.array(
        [
            np.interp(times, each.begins_at + each.samples.time, getattr(each.samples, name), outside, outside)
            for each in parts
        ]
    )


def peak_outflow(parts: Sequence[SectionHistory]) -> float:
    """The greatest flow of water from all the sections together."""
    return float(_at_times(parts, _all_times(parts), "water_flow", 0).sum(axis=0).max()) + 0.0


def series_of(plant: Plant, history: History) -> Series:
    """Thinned to a few hundred times, which include each extreme."""
    parts, weight = history.sections, plant.water_weight
    time = _all_times(parts)
    air_heads = _at_times(parts, time, "air_head", 0)
    free_air_out = _at_times(parts, time, "air_flow", 0).sum(axis=0) / plant.free_air_density
    whole = Series(
        time=time,
        water=_at_times(parts, time, "water").sum(axis=0),
        water_flow=_at_times(parts, time, "water_flow", 0).sum(axis=0),
        air_flow=-free_air_out if history.plan.drains else free_air_out,
        min_pressure=_at_times(parts, time, "lowest").min(axis=0) * weight,
        max_pressure=_at_times(parts, time, "highest").max(axis=0) * weight,
        air_pressure=air_heads[np.abs(air_heads).argmax(axis=0), np.arange(len(time))] * weight,
    )
    columns = vars(whole).values()
    by_step = np.linspace(0, len(time) - 1, _SAMPLES).round()
    by_time = time.searchsorted(np.linspace(0, time[-1], _SAMPLES))
    extremes = [at for each in columns for at in (each.argmin(), each.argmax())]
    kept = np.unique(np.concatenate((by_step, by_time, extremes))).astype(np.int64)
    return Series(*(each[kept] + 0.0 for each in columns))  # adding zero turns -0.0 into 0.0


def pictures_of(history: History, end: float) -> list[Picture]:
    """Evenly spaced in time."""
    pictures = []
    for time in np.unique(np.linspace(0, end, _PICTURES + 1)).tolist():
        found = [part.water.at(time - part.begins_at) for part in history.sections]
        columns = [column for _, own in found for column in own]
        pictures.append(Picture(time, sum(volume for volume, _ in found), columns))
    return pictures
