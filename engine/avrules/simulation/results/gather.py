"""The sections that have been run, gathered into one record."""

from collections.abc import Sequence

import numpy as np

from avrules.design import LineView, Result
from avrules.simulation.plant import Plant
from avrules.simulation.results.history import History, SectionHistory
from avrules.simulation.results.limits import at_steps, envelope_of, extent_of, extent_without, peak_of, weaker_side
from avrules.simulation.results.outcome import Extent, Run, SectionRun, ValveRun
from avrules.simulation.results.premises import title_of
from avrules.simulation.results.series import peak_outflow
from avrules.simulation.results.surge import Surges, peak_with_surge, surges_of
from avrules.simulation.results.valves import drain_runs, valve_runs

_BOILING = 0.01  # m: a head within this of the vapour's has reached it


def gathered(result: Result, view: LineView, plant: Plant, history: History) -> Run:
    plan, parts, weight = history.plan, history.sections, plant.water_weight
    envelope = envelope_of(parts, weight)
    classes = weaker_side([each.section.pressure_class for each in parts])
    surges = [surges_of(each, weight) for each in parts]
    valves: list[ValveRun] = []
    for part, surge in zip(parts, surges, strict=True):
        valves += valve_runs(view, result.valves, plant, plan, part, surge.share_allowed)
    vacuum = [each.vacuum for each in parts], -weight, envelope.allowable_vacuum
    pressure = [each.pressure for each in parts], weight, classes
    lowest, highest = peak_of(parts, *vacuum), peak_of(parts, *pressure)
    assert lowest and highest  # the first state is always noted
    sections = [_section_run(each) for each in parts]
    volume = sum(each.volume for each in sections)
    air_when_empty = sum(each.section.points.volume[-1] * each.section.points.air_density.mean() for each in parts)
    first_unfilled = next((each for each in parts if not each.is_filled), parts[0])
    return Run(
        result=result,
        plant=plant,
        history=history,
        title=title_of(plant, history),
        duration=max(each.begins_at + each.duration for each in parts),
        is_finished=all(each.is_finished for each in parts),
        volume=volume,
        water_left=sum(each.water_left for each in parts),
        air_left=sum(each.air_left for each in parts),
        peak_flow=peak_outflow(parts) if plan.drains else max(each.peak_inflow for each in parts),
        lowest=lowest,
        highest=highest,
        highest_air=peak_of(parts, [each.air_head for each in parts], weight, classes),
        worst_vacuum=peak_of(parts, *vacuum, against_limit=True),
        worst_pressure=peak_of(parts, *pressure, against_limit=True),
        highest_surge=peak_with_surge(parts, surges, against_class=False),
        worst_surge=peak_with_surge(parts, surges, against_class=True),
        extents=_extents(parts, surges, weight),
        boils=any(_boils(each, plant.vapour_head) for each in parts),
        stoppage=first_unfilled.stoppage,
        stoppage_chainage=first_unfilled.stoppage_chainage,
        water_error=sum(each.water_error for each in parts) / volume,
        air_error=sum(each.air_error for each in parts) / float(air_when_empty),
        sections=sections,
        valves=valves,
        drains=[drain for each in parts for drain in drain_runs(view, result.valves, each)],
        remnants=[remnant for each in parts for remnant in each.remnants],
        envelope=envelope,
    )


def _section_run(part: SectionHistory) -> SectionRun:
    points = part.section.points
    return SectionRun(
        start=float(points.chainage[0]),
        end=float(points.chainage[-1]),
        begins_at=part.begins_at,
        duration=part.duration,
        volume=float(points.volume[-1]),
        water_left=part.water_left,
        drains_opened=len(part.section.drains),
        is_filled=part.is_filled,
    )


def _extents(
    parts: Sequence[SectionHistory], surges: Sequence[Surges], water_weight: float
) -> dict[str, Extent | None]:
    over_vacuum = [at_steps(each.vacuum.value) * water_weight - each.section.safe_vacuum for each in parts]
    over_class = [at_steps(each.pressure.value) * water_weight - each.section.pressure_class for each in parts]
    over_with_surge = [
        np.maximum(own.pressure, 0) - each.section.pressure_class for each, own in zip(parts, surges, strict=True)
    ]
    return {
        "excess_vacuum": extent_of(parts, over_vacuum),
        "excess_pressure": extent_of(parts, over_class),
        "excess_surge": extent_of(parts, over_with_surge),
        "unchecked_vacuum": extent_without(parts, [each.section.safe_vacuum for each in parts]),
        "unchecked_pressure": extent_without(parts, [each.section.pressure_class for each in parts]),
    }


def _boils(part: SectionHistory, vapour_head: float) -> bool:
    lowest_absolute = part.section.points.atmosphere - part.vacuum.value
    return bool(lowest_absolute.min() <= vapour_head + _BOILING)
