"""The entities that exist once the valves are placed."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.design.line.entities import incline_links, named_bursts, shape_columns
from avrules.design.line.frame import Columns, Frame, World, grouped, one_of, words
from avrules.design.line.inclines import protected_inclines
from avrules.design.line.shared_points import component_rows, vertex_links
from avrules.design.placement.emptying import EMPTYING_COLUMNS, Drains
from avrules.design.placement.kinds import INFLOW, KINDS, OUTFLOW, RELEASE
from avrules.design.placement.place import Placement
from avrules.design.placement.valve_set import ValveSet
from avrules.language import Link, code_of
from avrules.profile import DIRECTIONS, DOWNSTREAM, SIDES, TIE, UPSTREAM, Sites, part_of, slope_of, steepest_falls
from avrules.ruleset import QuantityName, contract


def _valve_columns(world: World, valves: ValveSet, is_listed: Bools, unlisted: str) -> Columns:
    """The columns that air valves and drains share. `unlisted` is the status of a valve that the rules added."""
    shape, sites = world.shape, valves.sites
    return {
        **shape_columns(world, sites, lambda: component_rows(shape, sites)),
        "kind": lambda: words(valves.duties, KINDS),
        "side": lambda: words(sites.side, SIDES),
        "status": lambda: np.where(is_listed, code_of("given"), code_of(unlisted)),
    }


def _by_level(target: Frame, bounds: Ints, sites: Sites, slack: float, below: bool) -> Link:
    """To the target's rows in the same part of the line that are below, or above, each site's level plus `slack`."""
    part, own_part = part_of(bounds, target.sites.step), part_of(bounds, sites.step)

    # numpy orders complex numbers by their real part and then their imaginary: here, by part and then by level.
    part_and_level = part + 1j * target.sites.elevation
    order = np.argsort(part_and_level, kind="stable")
    at_own_level = np.searchsorted(part_and_level[order], own_part + 1j * (sites.elevation + slack))
    if below:
        return Link(target, np.searchsorted(part[order], own_part), at_own_level, order)
    return Link(target, at_own_level, np.searchsorted(part[order], own_part, "right"), order)


def _neighbours(frame: Frame) -> Link:
    """To each row itself, and to the rows before and after it in its section."""
    section, rows = frame.link("section").start, np.arange(frame.size)
    all_of_section = grouped(frame, section, section)
    return Link(frame, np.maximum(rows - 1, all_of_section.start), np.minimum(rows + 2, all_of_section.stop))


def drains(world: World, placement: Placement, unlisted: str) -> Frame:
    shape, valves = world.shape, placement.drains
    sites = valves.sites

    def stated_or_computed(stated: Floats, read: QuantityName) -> Floats:
        is_blank = np.isnan(stated)
        return np.where(is_blank, frame.quantity(read), stated) if is_blank.any() else stated

    def emptied(name: str) -> Callable[[], Floats]:
        return lambda: frame.emptying.columns[name][: frame.size]

    columns = {
        **_valve_columns(world, valves, placement.listed_among("drain"), unlisted),
        "is_open": lambda: ~valves.is_closed,
        "dn": lambda: stated_or_computed(valves.dn, contract.DRAIN_DN),
        "count": lambda: stated_or_computed(valves.count, contract.DRAIN_COUNT),
        **{name: emptied(name) for name in EMPTYING_COLUMNS},
    }
    links = {
        "basin": lambda: one_of(world.frame("basin"), part_of(shape.basins, sites.step)),
        "neighbours": lambda: _neighbours(frame),
        **incline_links(world, sites),
        **vertex_links(world, sites),
        "drains_above": lambda: _by_level(frame, shape.sections, sites, TIE, below=False),
        "drains_upslope": lambda: _by_level(frame, shape.basins, sites, TIE, below=False),
    }
    frame: Drains = Drains(world, "drain", sites, columns, links)
    return frame


def air_valves(world: World, placement: Placement, unlisted: str, selected: Columns) -> Frame:
    """`selected` are the columns that come from choosing sizes."""
    shape, valves = world.shape, placement.air_valves
    sites, duties = valves.sites, valves.duties

    @cache
    def steepest() -> tuple[Floats, Floats]:
        """The steepest slope down to a burst, and the chainage of that burst."""
        bursts = named_bursts(world)
        if bursts is None:
            return steepest_falls(shape, sites)
        same_section = part_of(shape.sections, sites.step)[:, None] == part_of(shape.sections, bursts.step)
        drop = sites.elevation[:, None] - bursts.elevation
        distance = np.abs(sites.chainage[:, None] - bursts.chainage)
        slope = np.where(same_section, slope_of(drop, distance), 0).max(axis=1, initial=0)
        return slope, np.where(slope > 0, bursts.chainage[0], np.nan)

    def own_limbs() -> Link:
        all_limbs = world.frame("limb")
        return grouped(all_limbs, all_limbs.link("air_valve").start, np.arange(len(sites)))

    def grades_from() -> Link:
        # The grade that a valve's own rule was about starts at its point, unless it is upstream of a divider.
        starts = shape.grades[:-1]
        point = np.where((sites.side == UPSTREAM) & np.isin(sites.point, shape.sections), -1, sites.point)
        return grouped(world.frame("grade"), starts, point)

    columns = {
        **_valve_columns(world, valves, placement.listed_among("air_valve"), unlisted),
        "admits_air": lambda: duties & INFLOW > 0,
        "expels_air": lambda: duties & OUTFLOW > 0,
        "releases_air": lambda: duties & RELEASE > 0,
        "burst_slope": lambda: steepest()[0],
        "burst_slope_chainage": lambda: steepest()[1],
        **selected,
    }
    links = {
        **incline_links(world, sites),
        **vertex_links(world, sites),
        "drains_below": lambda: _by_level(world.frame("drain"), shape.sections, sites, TIE, below=True),
        "bursts_below": lambda: _by_level(world.frame("burst"), shape.sections, sites, -TIE, below=True),
        "limbs": own_limbs,
        "valves_here": lambda: grouped(frame, sites.along, sites.along),
        "neighbours": lambda: _neighbours(frame),
        "grades_from": grades_from,
    }
    frame: Frame = Frame(world, "air_valve", sites, columns, links)
    return frame


def limbs(world: World) -> Frame:
    """Each air valve has a limb on each side from which the pipe falls away."""
    shape, line, valves = world.shape, world.shape.line, world.frame("air_valve")
    owner = np.repeat(np.arange(valves.size), 2)
    side = np.tile([UPSTREAM, DOWNSTREAM], valves.size)
    step, falls_away = shape.step_beside(valves.sites.take(owner), side)
    foot = shape.feet[part_of(shape.legs, step)]
    is_limb = falls_away & (line.elevation[foot] < valves.sites.elevation[owner] - TIE)
    owner, side, step, foot = owner[is_limb], side[is_limb], step[is_limb], foot[is_limb]

    sites = replace(valves.sites.take(owner), step=step, side=side)
    top_point = np.where(sites.point >= 0, sites.point, step + (side == DOWNSTREAM))
    columns = {
        "side": lambda: words(side, SIDES),
        "drop": lambda: sites.elevation - line.elevation[foot],
        "length": lambda: np.abs(sites.chainage - line.chainage[foot]),
        "pipe_length": lambda: np.abs(sites.along - line.along[foot]),
        "slope": lambda: np.maximum(-side * shape.grade_slopes[part_of(shape.grades, step)], 0),
    }
    inlets = valves.sites.take(np.flatnonzero(valves.column("admits_air")))
    links = {
        "air_valve": lambda: one_of(valves, owner),
        "steps": lambda: Link(world.frame("step"), np.minimum(top_point, foot), np.maximum(top_point, foot)),
        "inclines": lambda: protected_inclines(world, sites, foot, inlets),
    }
    return Frame(world, "limb", sites, columns, links)


def gaps(world: World, replaced: Sites) -> Frame:
    """The stretches into which the air valves and the ends of the legs cut the line.

    A valve that an analysis stands in for still cuts it, as a missing one does in an audit.
    """
    shape, line = world.shape, world.shape.line
    cuts = Sites.joined([line.at_points(shape.legs), world.frame("air_valve").sites, replaced])
    cuts = cuts.take(np.unique(cuts.along, return_index=True)[1])
    start = cuts.take(np.arange(len(cuts) - 1))
    step = np.maximum(start.point, start.step)
    columns = {
        "length": lambda: np.diff(cuts.chainage),
        "end_chainage": lambda: cuts.chainage[1:],
        "direction": lambda: words(shape.trend_of(step), DIRECTIONS),
    }
    return Frame(world, "gap", replace(start, step=step), columns)
