"""The entities that exist once the valves are placed."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from avrules.core import Floats, Ints
from avrules.design.line.entities import named_bursts, shape_columns
from avrules.design.line.frame import Columns, Frame, World, grouped, one_of, words
from avrules.design.line.inclines import protected_inclines
from avrules.design.placement.emptying import EMPTYING_COLUMNS, Drains
from avrules.design.placement.kinds import INFLOW, KINDS, OUTFLOW, RELEASE
from avrules.design.placement.place import Placement
from avrules.language import Link, code_of
from avrules.profile import DIRECTIONS, DOWNSTREAM, SIDES, TIE, UPSTREAM, Sites, part_of, slope_of, steepest_falls
from avrules.ruleset import QuantityName, contract


def rows_of(world: World, sites: Sites) -> Ints:
    """The row whose dn, count and state are each valve's: its own, or a bare row at its point; or -1."""
    line, components = world.shape.line, world.shape.profile.components
    rows = np.where(sites.point >= 0, line.last_row[sites.point], -1)
    return np.where(sites.row >= 0, sites.row, np.where(np.isin(rows, list(components)), -1, rows))


def stated(world: World, sites: Sites, name: str) -> Floats:
    """The `dn` or `count` that the profile gives each valve; NaN for none."""
    column = world.shape.profile.numbers.get(name)
    return np.full(len(sites), np.nan) if column is None else np.append(column, np.nan)[rows_of(world, sites)]


def _valve_columns(world: World, sites: Sites, duties: Ints, unlisted: str) -> Columns:
    shape = world.shape

    def component_rows() -> Ints:
        row_at = np.full(shape.line.last + 2, -1)
        row_at[shape.line.point_of_row[shape.equipment_rows]] = shape.equipment_rows
        return np.where(row_at[sites.point] >= 0, row_at[sites.point], sites.row)

    return {
        **shape_columns(world, sites, component_rows),
        "kind": lambda: words(duties, KINDS),
        "side": lambda: words(sites.side, SIDES),
        "status": lambda: np.where(sites.row >= 0, code_of("given"), code_of(unlisted)),
    }


def _by_level(target: Frame, bounds: Ints, sites: Sites, slack: float, below: bool) -> Link:
    """To the target's rows in the same part of the line, below or above each place's level plus `slack`."""
    part, own_part = part_of(bounds, target.sites.step), part_of(bounds, sites.step)
    levels = np.sort(target.sites.elevation)
    width = len(levels) + 1
    key = part * width + np.searchsorted(levels, target.sites.elevation)
    order = np.argsort(key, kind="stable")
    middle = np.searchsorted(key[order], own_part * width + np.searchsorted(levels, sites.elevation + slack))
    edge = np.searchsorted(key[order], (own_part + (not below)) * width)
    return Link(target, edge, middle, order) if below else Link(target, middle, edge, order)


def _neighbours(frame: Frame) -> Link:
    section, rows = frame.link("section").start, np.arange(frame.size)
    all_of_section = grouped(frame, section, section)
    return Link(frame, np.maximum(rows - 1, all_of_section.start), np.minimum(rows + 2, all_of_section.stop))


def drains(world: World, placement: Placement, unlisted: str) -> Frame:
    shape, group = world.shape, placement.group(drains=True)
    sites = placement.sites.take(group)

    def own(read: QuantityName) -> Callable[[], Floats]:
        def column() -> Floats:
            given = stated(world, sites, read.name)
            return np.where(np.isnan(given), frame.quantity(read), given) if np.isnan(given).any() else given

        return column

    def emptied(name: str) -> Callable[[], Floats]:
        return lambda: frame.emptying.columns[name][: frame.size]

    closed = [row for row, state in shape.profile.states.items() if state == "closed"]
    columns = {
        **_valve_columns(world, sites, placement.duties[group], unlisted),
        "is_open": lambda: ~np.isin(rows_of(world, sites), closed),
        "dn": own(contract.DRAIN_DN),
        "count": own(contract.DRAIN_COUNT),
        **{name: emptied(name) for name in EMPTYING_COLUMNS},
    }
    links = {
        "basin": lambda: one_of(world.frame("basin"), part_of(shape.basins, sites.step)),
        "neighbours": lambda: _neighbours(frame),
        "drains_above": lambda: _by_level(frame, shape.sections, sites, TIE, below=False),
        "drains_upslope": lambda: _by_level(frame, shape.basins, sites, TIE, below=False),
    }
    frame: Drains = Drains(world, "drain", sites, columns, links)
    return frame


def air_valves(world: World, placement: Placement, unlisted: str, selected: Columns) -> Frame:
    shape, group = world.shape, placement.group(drains=False)
    sites, duties = placement.sites.take(group), placement.duties[group]

    @cache
    def steepest() -> tuple[Floats, Floats]:
        bursts = named_bursts(world)
        if bursts is None:
            return steepest_falls(shape, sites)
        same_section = part_of(shape.sections, sites.step)[:, None] == part_of(shape.sections, bursts.step)
        slopes = slope_of(
            sites.elevation[:, None] - bursts.elevation, np.abs(sites.chainage[:, None] - bursts.chainage)
        )
        slope = np.where(same_section, slopes, 0).max(axis=1, initial=0)
        return slope, np.where(slope > 0, bursts.chainage[0], np.nan)

    def grades_from() -> Link:
        # The grade that a valve's own rule was about starts at its point, unless it is upstream of a divider.
        starts = shape.grades[:-1]
        point = np.where((sites.side == UPSTREAM) & np.isin(sites.point, shape.sections), -1, sites.point)
        return grouped(world.frame("grade"), starts, point)

    columns = {
        **_valve_columns(world, sites, duties, unlisted),
        "admits_air": lambda: duties & INFLOW > 0,
        "expels_air": lambda: duties & OUTFLOW > 0,
        "releases_air": lambda: duties & RELEASE > 0,
        "burst_slope": lambda: steepest()[0],
        "burst_slope_chainage": lambda: steepest()[1],
        **selected,
    }
    links = {
        "drains_below": lambda: _by_level(world.frame("drain"), shape.sections, sites, TIE, below=True),
        "bursts_below": lambda: _by_level(world.frame("burst"), shape.sections, sites, -TIE, below=True),
        "limbs": lambda: grouped(
            world.frame("limb"), world.frame("limb").link("air_valve").start, np.arange(len(sites))
        ),
        "valves_here": lambda: Link(
            frame, np.searchsorted(sites.along, sites.along), np.searchsorted(sites.along, sites.along, "right")
        ),
        "neighbours": lambda: _neighbours(frame),
        "grades_from": grades_from,
    }
    frame: Frame = Frame(world, "air_valve", sites, columns, links)
    return frame


def limbs(world: World) -> Frame:
    shape, line, valves = world.shape, world.shape.line, world.frame("air_valve")
    owner = np.repeat(np.arange(valves.size), 2)
    side = np.tile([UPSTREAM, DOWNSTREAM], valves.size)
    at = valves.sites.take(owner)
    on_point = at.point >= 0
    step = np.where(on_point, at.point - (side == UPSTREAM), at.step)
    walled_off = (at.side == -side) & np.isin(at.point, shape.walls)
    inside = (step >= 0) & (step < line.last) & ~walled_off
    step = np.clip(step, 0, line.last - 1)
    foot = shape.feet[part_of(shape.legs, step)]
    rows = np.flatnonzero(
        inside & ((foot > step) == (side == DOWNSTREAM)) & (line.elevation[foot] < at.elevation - TIE)
    )
    owner, side, at, step, foot = owner[rows], side[rows], at.take(rows), step[rows], foot[rows]
    edge = np.where(at.point >= 0, at.point, step + (side == DOWNSTREAM))
    columns = {
        "side": lambda: words(side, SIDES),
        "drop": lambda: at.elevation - line.elevation[foot],
        "length": lambda: np.abs(at.chainage - line.chainage[foot]),
        "pipe_length": lambda: np.abs(at.along - line.along[foot]),
        "slope": lambda: np.maximum(-side * shape.grade_slopes[part_of(shape.grades, step)], 0),
    }
    sites = Sites(at.chainage, at.elevation, at.along, step, at.point, side, at.row)
    inlets = valves.sites.take(np.flatnonzero(valves.column("admits_air")))
    links = {
        "air_valve": lambda: one_of(valves, owner),
        "steps": lambda: Link(world.frame("step"), np.minimum(edge, foot), np.maximum(edge, foot)),
        "inclines": lambda: protected_inclines(world, sites, foot, inlets),
    }
    return Frame(world, "limb", sites, columns, links)


def gaps(world: World) -> Frame:
    shape, line = world.shape, world.shape.line
    cuts = Sites.joined([line.at_points(shape.legs), world.frame("air_valve").sites])
    cuts = cuts.take(np.unique(cuts.along, return_index=True)[1])
    start = cuts.take(np.arange(len(cuts) - 1))
    columns = {
        "length": lambda: np.diff(cuts.chainage),
        "end_chainage": lambda: cuts.chainage[1:],
        "direction": lambda: words(shape.trend_of(np.maximum(start.point, start.step)), DIRECTIONS),
    }
    return Frame(world, "gap", replace(start, step=np.maximum(start.point, start.step)), columns)
