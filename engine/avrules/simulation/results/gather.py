"""The sections that have been run, gathered into one record."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from avrules.catalog import density
from avrules.design import Result
from avrules.ruleset import contract
from avrules.simulation.results import series as history
from avrules.simulation.results.limits import at_steps, classes_of, extent_of, extent_without, vacuums_of, weaker_side
from avrules.simulation.results.outcome import Extent, Run, SectionRun, ValveRun
from avrules.simulation.results.premises import title_of
from avrules.simulation.results.surge import Surges, peak_with_surge, surges_of
from avrules.simulation.rigid_column import figures
from avrules.simulation.rigid_column.figures import Done
from avrules.simulation.rigid_column.remnants import remnants_of
from avrules.simulation.rigid_column.section import Setup

_BOILING = 0.01  # m: a head within this of the vapour's has reached it


def gathered(result: Result, setup: Setup, parts: Sequence[Done], valves: list[ValveRun]) -> Run:
    weight, draining, places = setup.pipe.water_weight, setup.plan.drains, [each.section.places for each in parts]
    reference = contract.REFERENCE_PRESSURE, contract.REFERENCE_TEMPERATURE
    free_air = density(*(places[0].quantity(each)[0] for each in reference))
    series, envelope = history.series_of(parts, weight, float(free_air), draining), history.envelope_of(parts, weight)
    classes = weaker_side([classes_of(each) for each in parts])
    surges = [surges_of(each, weight) for each in parts]
    shares = np.concatenate([each.share_allowed for each in surges]).tolist()
    valves = [
        replace(each, surge_share_allowed=figures.known(share)) for each, share in zip(valves, shares, strict=True)
    ]
    stoppage, stoppage_chainage = _stoppage(setup, parts)
    vacuum = [each.log.vacuum for each in parts], -weight, envelope.allowable_vacuum
    pressure = [each.log.pressure for each in parts], weight, classes
    lowest, highest = history.peak_of(parts, *vacuum), history.peak_of(parts, *pressure)
    assert lowest and highest  # the first state is always noted
    volume, water_left = sum(each.network.volume for each in parts), sum(each.water_left for each in parts)
    water_error, air_error = np.sum([figures.balance_errors(each) for each in parts], axis=0).tolist()
    return Run(
        result=result,
        plan=setup.plan,
        title=title_of(setup, parts),
        duration=max(each.begins_at + each.log.duration for each in parts),
        is_finished=all(each.log.finished for each in parts),
        volume=volume,
        water_left=water_left,
        air_left=sum(float((each.network.capacity - each.log.final.water).sum()) for each in parts),
        peak_flow=float(series.water_flow.max()) if draining else max(each.log.inlet_flow for each in parts),
        lowest=lowest,
        highest=highest,
        highest_air=history.peak_of(parts, [history.air_heads(each) for each in parts], weight, classes),
        worst_vacuum=history.peak_of(parts, *vacuum, against_limit=True),
        worst_pressure=history.peak_of(parts, *pressure, against_limit=True),
        highest_surge=peak_with_surge(parts, surges, against_class=False),
        worst_surge=peak_with_surge(parts, surges, against_class=True),
        extents=_extents(parts, surges, weight),
        boils=any(_boils(each) for each in parts),
        stoppage=stoppage,
        stoppage_chainage=stoppage_chainage,
        water_error=water_error / volume,
        air_error=air_error
        / sum(each.network.volume * float(each.network.points.air_density.mean()) for each in parts),
        sections=[_section_run(each) for each in parts],
        valves=valves,
        drains=[drain for each in parts for drain in figures.drain_runs(setup, each)],
        remnants=[remnant for each in parts for remnant in remnants_of(setup, each)],
        series=series,
        envelope=envelope,
        pictures=history.pictures_of(parts, float(series.time[-1])),
    )


def _section_run(part: Done) -> SectionRun:
    start, end = part.network.points.chainage[[0, -1]].tolist()
    times = part.begins_at, part.log.duration
    return SectionRun(
        start, end, *times, part.network.volume, part.water_left, len(part.section.drains), part.is_filled
    )


def _extents(parts: Sequence[Done], surges: Sequence[Surges], water_weight: float) -> dict[str, Extent | None]:
    over_vacuum = [at_steps(each.log.vacuum.value) * water_weight - vacuums_of(each) for each in parts]
    over_class = [at_steps(each.log.pressure.value) * water_weight - classes_of(each) for each in parts]
    over_with_surge = [np.maximum(own.pressure, 0) - classes_of(each) for each, own in zip(parts, surges, strict=True)]
    return {
        "excess_vacuum": extent_of(parts, over_vacuum),
        "excess_pressure": extent_of(parts, over_class),
        "excess_surge": extent_of(parts, over_with_surge),
        "unchecked_vacuum": extent_without(parts, [vacuums_of(each) for each in parts]),
        "unchecked_pressure": extent_without(parts, [classes_of(each) for each in parts]),
    }


def _boils(part: Done) -> bool:
    lowest_absolute = part.network.points.atmosphere - part.log.vacuum.value
    return bool(lowest_absolute.min() <= part.section.system.vapour_head + _BOILING)


def _stoppage(setup: Setup, parts: Sequence[Done]) -> tuple[str, float | None]:
    """Why the first section that came to rest unfilled did so, and how far its water got."""
    part = next((each for each in parts if not each.is_filled), None)
    if setup.supply is None or part is None or not part.log.finished:
        return "", None
    points, columns = part.network.points, figures.stretches(part.network, part.log.final.water, of_water=True)
    front = float(np.interp(columns[-1][1] if columns else 0, points.volume, points.chainage))
    return "low_supply" if setup.supply.level <= part.network.level.max() else "air_lock", front
