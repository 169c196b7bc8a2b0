"""From a design to its plant."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from avrules.catalog import density
from avrules.core import Floats
from avrules.design import Frame, LineView, Result
from avrules.profile import DOWNSTREAM, NUDGE, UPSTREAM, Shape, Sites
from avrules.ruleset import contract
from avrules.simulation.plant.check_valves import check_valves_of
from avrules.simulation.plant.curves import KV
from avrules.simulation.plant.parameters import parameters_of, required
from avrules.simulation.plant.pipe import Pipe, pipe_of, points_of
from avrules.simulation.plant.plan import Plan, sections_of
from avrules.simulation.plant.plant import Burst, Plant, PlantSection
from avrules.simulation.plant.supply import supply_of
from avrules.simulation.plant.valves import AirValve, Drain, air_valves_of, drains_of, with_one_stuck


def view_for(result: Result, plan: Plan) -> LineView:
    """A view of the line as the plan finds it.

    With the line valves open, one at an end of the line stays as it is listed, since what lies beyond is not known.
    So does one at a pump or a reservoir, where the section ends in any case.
    """
    view = result.line_view
    if plan.line_valves_open:
        shape = view.shape
        rows = shape.rows_with("isolation_valve")
        stays_a_bound = np.union1d(shape.ends, shape.points_with("pump", "reservoir"))
        opened = rows[~np.isin(shape.line.point_of_row[rows], stays_a_bound)].tolist()
        states = {**shape.profile.states, **dict.fromkeys(opened, "open")}
        view.shape = replace(shape, profile=replace(shape.profile, states=states))
    return view


def plant_of(result: Result, view: LineView, plan: Plan, other_bursts: Sequence[float] = ()) -> Plant:
    """The plant for a plan. That for a burst also serves one at each chainage of `other_bursts`."""
    for misfit in view.ruleset.misfits.values():
        raise misfit
    exponent, vapour_pressure = required(view, contract.POLYTROPIC_EXPONENT), required(view, contract.VAPOUR_PRESSURE)
    shape = view.shape
    bursts: dict[int, list[float]] = {}  # the chainages in each section that is wanted
    for each in (plan, *(replace(plan, burst=chainage) for chainage in other_bursts)):
        for index in sections_of(shape.line, shape.sections, each):
            bursts.setdefault(index, [])
            if each.burst is not None:
                bursts[index].append(each.burst)

    pipe = pipe_of(view)
    air_valves = air_valves_of(view, result.valves, pipe)
    if plan.stuck is not None:
        air_valves = with_one_stuck(air_valves, plan.stuck)
    drains = drains_of(view, result.valves, pipe) if plan.drains and plan.burst is None else []
    built = [_section(view, pipe, index, air_valves, drains, bursts[index]) for index in sorted(bursts)]
    _, at_points = built[0]
    reference = contract.REFERENCE_PRESSURE, contract.REFERENCE_TEMPERATURE
    all_drains = view.frame("drain")
    shut = all_drains.sites.take(np.flatnonzero(all_drains.column("is_open") == 0))
    return Plant(
        name=shape.profile.name,
        line=shape.line,
        bounds=shape.sections,
        tolerance=shape.tolerance,
        level_slope=shape.level_slope,
        sections=[section for section, _ in built],
        shut_drains=list(zip(shut.along.tolist(), shut.elevation.tolist(), strict=True)),
        supply=None if plan.drains else supply_of(view, pipe),
        g=pipe.g,
        water_weight=pipe.water_weight,
        vapour_head=vapour_pressure / pipe.water_weight,
        polytropic_exponent=exponent,
        free_air_density=float(density(*(at_points.quantity(each)[0] for each in reference))),
        parameters=parameters_of(result.line_view),
    )


def _section(
    view: LineView, pipe: Pipe, index: int, air_valves: list[AirValve], drains: list[Drain], bursts_at: list[float]
) -> tuple[PlantSection, Frame]:
    """One section, with its share of the line's valves; and the ruleset's view of its points."""
    air_valves = [each for each in air_valves if each.section == index]
    drains = [each for each in drains if each.section == index]
    bursts = {chainage: _burst(view, pipe, chainage) for chainage in bursts_at}
    check_valves = check_valves_of(view.shape, index)
    sites = [each.along for each in air_valves] + [each.along for each in drains]
    sites += [each.along for each in bursts.values()]
    points, at_points = points_of(view, pipe, index, np.array(sites), check_valves.inside)
    section = PlantSection(
        index=index,
        points=points,
        starts_open=_is_open(view.shape, index, DOWNSTREAM),
        ends_open=_is_open(view.shape, index + 1, UPSTREAM),
        air_valves=air_valves,
        drains=drains,
        bursts=bursts,
        check_valves=check_valves,
        pressure_class=at_points.parameter(contract.PRESSURE_CLASS)[:-1],
        safe_vacuum=at_points.quantity(contract.SAFE_VACUUM)[:-1],
        impedance=at_points.quantity(contract.PIPE_IMPEDANCE)[:-1],
    )
    return section, at_points


def _is_open(shape: Shape, bound: int, side: int) -> bool:
    """Whether the pipe on one side of a bound between sections meets a tank, and not a pump or a shut valve."""
    rows = np.union1d(shape.shut_rows, shape.rows_with("reservoir"))
    here = rows[shape.line.point_of_row[rows] == shape.sections[bound]]
    return not len(here) or shape.profile.components[int(here[0 if side == UPSTREAM else -1])] == "reservoir"


def _burst(view: LineView, pipe: Pipe, chainage: float) -> Burst:
    site = view.shape.line.at_chainage(np.array([chainage]))
    conductance = burst_conductances(view, site, pipe.diameter[site.step])
    return Burst(float(site.along[0]) + DOWNSTREAM * NUDGE, conductance.item())


def burst_conductances(view: LineView, sites: Sites, diameter: Floats) -> Floats:
    """Of a burst at each site: a valve of `burst_kv`, or else an orifice, Q = Cd a sqrt(2 g h)."""
    frame = view.new_frame("burst", sites)
    kv = frame.parameter(contract.BURST_KV)
    if (kv > 0).all():
        return kv * KV
    fraction = frame.parameter(contract.BURST_FRACTION)
    if not (fraction > 0).all():
        fraction = np.where(fraction > 0, fraction, required(view, contract.BURST_FRACTION))
    area = math.pi * (fraction * diameter) ** 2 / 4
    g = float(view.frame("pipe").quantity(contract.G)[0])
    return np.where(kv > 0, kv * KV, required(view, contract.SIMULATED_BURST_CD) * area * math.sqrt(2 * g))
