"""The entities that follow from the profile alone."""

from collections.abc import Callable
from functools import cache
from itertools import pairwise

import numpy as np

from avrules.core import UNITS, Floats, InputError, Ints, range_max, range_min
from avrules.design.line.frame import Columns, Frame, Links, World, grouped, one_of, words
from avrules.i18n import Measure, Style
from avrules.language import Link, code_of
from avrules.profile import DIRECTIONS, DOWNSTREAM, SAME_PLACE, SIDES, UPSTREAM, Shape, Sites, corners, part_of, union
from avrules.ruleset import contract

_HELD = {"air_valves": "air_valve", "drains": "drain", "pipes": "pipe", "fittings": "fitting", "runs": "run"}


def stretches(world: World, entity: str, bounds: Ints, columns: Columns, links: Links) -> Frame:
    line, start, end = world.shape.line, bounds[:-1], bounds[1:]
    shared = {
        "length": lambda: line.chainage[end] - line.chainage[start],
        "pipe_length": lambda: line.along[end] - line.along[start],
        "end_chainage": lambda: line.chainage[end],
        "end_elevation": lambda: line.elevation[end],
        "rise": lambda: line.elevation[end] - line.elevation[start],
        "slope": lambda: line.slope(start, end),
        "end_grade_line": lambda: world.common_column("grade_line", line.at_points(end, UPSTREAM)),
        "top": lambda: range_max(line.elevation, start, end + 1),
        "bottom": lambda: range_min(line.elevation, start, end + 1),
    }
    return Frame(world, entity, line.at_points(start, DOWNSTREAM), {**shared, **columns}, links)


def _holding(world: World, bounds: Ints, held: dict[str, str]) -> Links:
    def within(entity: str) -> Callable[[], Link]:
        def link() -> Link:
            target = world.frame(entity)
            return grouped(target, part_of(bounds, target.sites.step), np.arange(len(bounds) - 1))

        return link

    return {name: within(entity) for name, entity in held.items()}


def whole_line(world: World) -> Frame:
    ends = world.shape.ends
    links = _holding(world, ends, {**_HELD, "segments": "segment", "sections": "section"})
    return stretches(world, "line", ends, {}, links)


def sections(world: World) -> Frame:
    shape, bounds = world.shape, world.shape.sections
    shut = np.isin(bounds, shape.line.point_of_row[shape.shut_rows]) & ~np.isin(bounds, shape.points_with("reservoir"))
    columns = {"is_sealed": lambda: shut[:-1] & shut[1:]}
    return stretches(world, "section", bounds, columns, _holding(world, bounds, {**_HELD, "segments": "segment"}))


def basins(world: World) -> Frame:
    bounds = world.shape.basins
    return stretches(
        world, "basin", bounds, {}, _holding(world, bounds, {"drains": "drain", "segments": "segment", "steps": "step"})
    )


def pipe_bounds(world: World) -> Ints:
    shape = world.shape
    return union(shape.sections, world.frame("fitting").sites.point, world.inputs.pipe_changes(shape.line))


def pipes(world: World) -> Frame:
    return stretches(world, "pipe", pipe_bounds(world), {}, {})


def segments(world: World) -> Frame:
    shape = world.shape
    bounds = union(np.flatnonzero(corners(shape.line)), pipe_bounds(world))
    direction = {"direction": lambda: words(shape.direction_of(shape.line.slope(bounds[:-1], bounds[1:])), DIRECTIONS)}
    return stretches(world, "segment", bounds, direction, {})


def runs(world: World) -> Frame:
    shape = world.shape
    direction = {"direction": lambda: words(shape.grade_directions[part_of(shape.grades, shape.runs[:-1])], DIRECTIONS)}
    return stretches(world, "run", shape.runs, direction, _holding(world, shape.runs, {"grades": "grade"}))


def grades(world: World) -> Frame:
    shape, line = world.shape, world.shape.line
    start = shape.grades[:-1]
    run = part_of(shape.runs, start)

    @cache
    def vents() -> Sites:
        valves = world.frame("air_valve")
        working = (valves.column("releases_air") == 1) & (valves.column("status") != code_of("missing"))
        return valves.sites.take(np.flatnonzero(working))

    def is_vented() -> Floats:
        # A listed valve serves a spot from a little way off, so one that near counts too.
        reach, here = world.inputs.single(contract.MATCH_DISTANCE), line.at_points(start)
        near = np.searchsorted(vents().chainage, [here.chainage - reach, here.chainage + reach + SAME_PLACE])
        by_valve = range_max(vents().elevation, near[0], near[1]) >= here.elevation - shape.tolerance
        return (by_valve | np.isin(start, shape.points_with("reservoir", "standpipe"))).astype(float)

    def fall_to_vent() -> Floats:
        foot = shape.runs[run + 1]
        after = np.searchsorted(vents().along, line.along[start] + SAME_PLACE)
        along, level = np.append(vents().along, np.inf)[after], np.append(vents().elevation, 0)[after]
        return line.elevation[start] - np.where(along < line.along[foot], level, line.elevation[foot])

    columns = {
        "direction": lambda: words(shape.grade_directions, DIRECTIONS),
        "is_first": lambda: shape.runs[run] == start,
        "is_vented": is_vented,
        "fall_to_vent": fall_to_vent,
    }
    links = {
        "previous": lambda: one_of(world.frame("grade"), np.maximum(np.arange(len(start)) - 1, 0)),
        "run": lambda: one_of(world.frame("run"), run),
    }
    return stretches(world, "grade", shape.grades, columns, links)


def steps(world: World) -> Frame:
    shape, line = world.shape, world.shape.line
    step = np.arange(line.last)
    foot = shape.feet[part_of(shape.legs, step)]
    far = np.where(foot > step, step, step + 1)
    columns = {
        "pipe_length": lambda: np.diff(line.along),
        "drop": lambda: line.elevation[far] - line.elevation[foot],
        "near_drop": lambda: line.elevation[2 * step + 1 - far] - line.elevation[foot],
        "distance": lambda: np.abs(line.along[far] - line.along[foot]),
    }
    return Frame(world, "step", line.at_points(far, np.where(foot > step, DOWNSTREAM, UPSTREAM)), columns)


def _components(shape: Shape, rows: Ints) -> Floats:
    column = np.full(len(rows), code_of(""))
    at = np.flatnonzero(rows >= 0)
    column[at] = [code_of(shape.profile.components.get(row, "")) for row in rows[at].tolist()]
    return column


def shape_columns(world: World, sites: Sites, rows: Callable[[], Ints]) -> Columns:
    """What the profile does at some places. `rows` gives the row of the component at each."""
    shape, line = world.shape, world.shape.line
    after = part_of(shape.grades, np.where(sites.point >= 0, np.minimum(sites.point, line.last - 1), sites.step))
    before = part_of(shape.grades, np.where(sites.point > 0, sites.point - 1, sites.step))
    is_start, is_end = sites.point == 0, sites.point == line.last

    def diameter_change() -> Floats:
        sides = (line.at_points(sites.point, side) for side in (UPSTREAM, DOWNSTREAM))
        before, after = (world.inputs.at(contract.DIAMETER, each, line) for each in sides)
        return np.where(sites.point >= 0, np.nan_to_num(after - before), 0)

    def relief() -> Floats:
        at = np.searchsorted(shape.turns, sites.point)
        return np.where(np.append(shape.turns, -2)[at] == sites.point, np.append(shape.reliefs, 0)[at], 0)

    return {
        "slope_in": lambda: np.where(is_start, 0, shape.grade_slopes[before]),
        "slope_out": lambda: np.where(is_end, 0, shape.grade_slopes[after]),
        "direction_in": lambda: words(np.where(is_start, 2, shape.grade_directions[before]), {**DIRECTIONS, 2: ""}),
        "direction_out": lambda: words(np.where(is_end, 2, shape.grade_directions[after]), {**DIRECTIONS, 2: ""}),
        "is_summit": lambda: np.isin(sites.point, shape.summits),
        "is_valley": lambda: np.isin(sites.point, shape.valleys),
        "relief": relief,
        "diameter_change": diameter_change,
        "is_start": lambda: is_start,
        "is_end": lambda: is_end,
        "component": lambda: _components(shape, rows()),
    }


def vertices(world: World) -> Frame:
    """A point with several pieces of equipment is a vertex for each."""
    shape, line = world.shape, world.shape.line
    listed = np.array(sorted(shape.profile.components), np.int64)
    equipped = line.point_of_row[shape.equipment_rows]
    others = np.setdiff1d(
        union(shape.grades, pipe_bounds(world), line.point_of_row[listed]), equipped, assume_unique=True
    )
    row_at = np.full(line.last + 1, -1)
    row_at[line.point_of_row[listed]] = listed
    points = np.concatenate((equipped, others))
    order = np.argsort(points, kind="stable")
    points, rows = points[order], np.concatenate((shape.equipment_rows, row_at[others]))[order]
    return vertex_frame(world, line.at_points(points, 0, rows))


def vertex_frame(world: World, sites: Sites) -> Frame:
    """Any places, seen as vertices."""
    shape = world.shape

    def state() -> Floats:
        closed = [row for row in shape.profile.components if shape.is_closed(row)]
        return np.where(np.isin(sites.row, closed), code_of("closed"), code_of("open"))

    def incline(step: Ints) -> Link:
        inclines = world.frame("incline")
        return one_of(inclines, part_of(inclines.sites.point, step))

    columns = {**shape_columns(world, sites, lambda: sites.row), "state": state}
    links = {
        "incline_in": lambda: incline(np.where(sites.point > 0, sites.point - 1, sites.step)),
        "incline_out": lambda: incline(sites.step),
    }
    return Frame(world, "vertex", sites, columns, links)


def fittings(world: World) -> Frame:
    shape, inputs = world.shape, world.inputs
    given = [np.flatnonzero(~np.isnan(inputs.columns[name])) for name in inputs.names_applying_to("row")]
    rows = union(shape.equipment_rows, *given)
    sites = shape.line.at_points(shape.line.point_of_row[rows], 0, rows)
    columns = {
        "component": lambda: _components(shape, rows),
        "is_start": lambda: sites.point == 0,
        "is_end": lambda: sites.point == shape.line.last,
    }
    return Frame(world, "fitting", sites, columns)


def dead_ends(world: World) -> Frame:
    shape = world.shape
    row, side, traps_air, extreme = (
        np.array([getattr(each, name) for each in shape.dead_ends], np.int64)
        for name in ("row", "side", "traps_air", "extreme")
    )
    at_end = extreme == shape.line.point_of_row[row]
    columns = {
        "traps": lambda: words(traps_air, {1: "air", 0: "water"}),
        "side": lambda: words(side, SIDES),
        "component": lambda: _components(shape, row),
    }
    return Frame(world, "dead_end", shape.line.at_points(extreme, np.where(at_end, side, 0), row), columns)


def named_bursts(world: World) -> Sites | None:
    """The place `burst_at`, if it is given: on both sides, where it is at the end of a section."""
    line, at = world.shape.line, world.inputs.single(contract.BURST_AT)
    if np.isnan(at):
        return None
    if not line.chainage[0] - SAME_PLACE <= at <= line.chainage[-1] + SAME_PLACE:
        ends = [Measure(float(line.chainage[end]), UNITS["m"], exact=True) for end in (0, -1)]
        remedy = f"Give a chainage from {Style().show(ends[0])} to {Style().show(ends[1])}."
        raise InputError("burst_at is not on the profile", remedy, world.inputs.settings[contract.BURST_AT.name].where)
    site = line.at_chainage(np.array([at]))
    if site.point[0] < 0:
        return site
    points = np.flatnonzero(np.abs(line.chainage - at) <= SAME_PLACE)
    if len(points) == 1 and points[0] not in world.shape.sections[1:-1]:
        return site
    return line.at_points(np.repeat(points, 2), np.tile([UPSTREAM, DOWNSTREAM], len(points)))


def bursts(world: World) -> Frame:
    sites = named_bursts(world)
    if sites is None:
        line, bounds = world.shape.line, pipe_bounds(world)
        lowest = np.array([a + line.elevation[a : b + 1].argmin() for a, b in pairwise(bounds.tolist())])
        sites = line.at_points(lowest, np.where(lowest == bounds[1:], UPSTREAM, DOWNSTREAM))
    return Frame(world, "burst", sites)
