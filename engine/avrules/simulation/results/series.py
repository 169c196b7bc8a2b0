"""The sections of a run put together: in time, and along the line."""

from collections.abc import Sequence

import numpy as np

from avrules.core import Floats
from avrules.simulation.results.limits import vacuums_of, weaker_side
from avrules.simulation.results.outcome import Envelope, Peak, Picture, Series
from avrules.simulation.rigid_column.figures import Done, stretches
from avrules.simulation.rigid_column.log import Extreme

_SAMPLES = 250  # evenly in time, and as many again where the solver's steps were short
_PICTURES = 120


def series_of(parts: Sequence[Done], water_weight: float, free_air_density: float, draining: bool) -> Series:
    tables = [np.array(each.log.samples).T for each in parts]
    times = [each.begins_at + table[0] for each, table in zip(parts, tables, strict=True)]
    time = np.unique(np.concatenate(times))

    def column(at: int, outside: float | None = None) -> Floats:
        return np.array([np.interp(time, own, t[at], outside, outside) for own, t in zip(times, tables, strict=True)])

    air_heads = column(4, 0)
    columns = [
        time,
        column(1).sum(axis=0),
        column(5, 0).sum(axis=0),
        column(6, 0).sum(axis=0) / free_air_density * (-1 if draining else 1),
        column(2).min(axis=0) * water_weight,
        column(3).max(axis=0) * water_weight,
        air_heads[np.abs(air_heads).argmax(axis=0), np.arange(len(time))] * water_weight,
    ]
    kept = np.concatenate(
        (
            np.linspace(0, len(time) - 1, _SAMPLES).round(),
            time.searchsorted(np.linspace(0, time[-1], _SAMPLES)),
            [each.argmin() for each in columns],
            [each.argmax() for each in columns],
        )
    )
    return Series(*(each[np.unique(kept).astype(np.int64)] + 0.0 for each in columns))


def pictures_of(parts: Sequence[Done], end: float) -> list[Picture]:
    """Evenly spaced in time."""
    times = np.unique(np.linspace(0, end, _PICTURES + 1))
    pictures = [Picture(time, 0, []) for time in times.tolist()]
    for part in parts:
        points, frames = part.network.points, part.log.frames
        places = np.interp(times - part.begins_at, [time for time, _ in frames], np.arange(len(frames)))
        for at, (picture, place) in enumerate(zip(pictures, places.tolist(), strict=True)):
            before, after = frames[int(place)][1], frames[min(int(place) + 1, len(frames) - 1)][1]
            water = before + place % 1 * (after - before)
            spans = np.interp(np.array(stretches(part.network, water, True)), points.volume, points.along)
            columns = [*picture.columns, *((start, end) for start, end in spans.tolist())]
            pictures[at] = Picture(picture.time, picture.water + float(water.sum()), columns)
    return pictures


def envelope_of(parts: Sequence[Done], water_weight: float) -> Envelope:
    points = [each.network.points for each in parts]
    return Envelope(
        along=np.concatenate([each.along for each in points]),
        chainage=np.concatenate([each.chainage for each in points]),
        elevation=np.concatenate([each.elevation for each in points]),
        min_pressure=np.concatenate([each.log.vacuum.value for each in parts]) * -water_weight + 0.0,
        max_pressure=np.concatenate([each.log.pressure.value for each in parts]) * water_weight,
        allowable_vacuum=weaker_side([vacuums_of(each) for each in parts]),
    )


def peak_of(
    parts: Sequence[Done], extremes: Sequence[Extreme], scale: float, limit: Floats, against_limit: bool = False
) -> Peak | None:
    """The greatest of some heads at the points, times `scale`; or the one that most exceeds its limit.

    Of the points of one pocket, which tie, the highest is taken.
    """
    value = np.concatenate([each.value for each in extremes]) * abs(scale)
    score = np.nan_to_num(value - limit, nan=-np.inf) if against_limit else value
    if not np.isfinite(score.max()):
        return None
    elevation = np.concatenate([each.network.points.elevation for each in parts])
    at = int(np.where(score >= score.max() - 1e-6, elevation, -np.inf).argmax())
    time = np.concatenate([part.begins_at + each.time for part, each in zip(parts, extremes, strict=True)])
    chainage = np.concatenate([each.network.points.chainage for each in parts])
    allowed = None if np.isnan(limit[at]) else float(limit[at])
    return Peak(float(value[at] * np.sign(scale)) + 0.0, float(chainage[at]), float(time[at]), allowed)


def air_heads(part: Done) -> Extreme:
    """The highest head of any air at each point; there is one only at a node that air has pressed on."""
    found, own = Extreme.of(len(part.network.level), -np.inf), part.log.air_head
    found.value[part.network.nodes] = np.where(np.isnan(own.time), -np.inf, own.value)
    found.time[part.network.nodes] = own.time
    return found
