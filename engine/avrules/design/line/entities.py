"""The entities that follow from the profile alone."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from avrules.core import UNITS, Bools, Floats, InputError, Ints
from avrules.design.line.frame import Columns, Frame, Links, World, one_of, words
from avrules.design.line.shared_points import vertex_links
from avrules.i18n import Measure, Message
from avrules.language import Link, code_of
from avrules.profile import DIRECTIONS, DOWNSTREAM, SAME_PLACE, SIDES, UPSTREAM, Shape, Sites, corners, part_of, union
from avrules.ruleset import contract

_CONTENTS = {"air_valves": "air_valve", "drains": "drain", "pipes": "pipe", "fittings": "fitting", "runs": "run"}


def stretches(world: World, entity: str, bounds: Ints, columns: Columns, links: Links) -> Frame:
    """An entity whose rows divide the line at `bounds`, with the columns that all such entities have."""
    line, start, end = world.shape.line, bounds[:-1], bounds[1:]
    shared = {
        "length": lambda: line.chainage[end] - line.chainage[start],
        "pipe_length": lambda: line.along[end] - line.along[start],
        "end_chainage": lambda: line.chainage[end],
        "end_elevation": lambda: line.elevation[end],
        "rise": lambda: line.elevation[end] - line.elevation[start],
        "slope": lambda: line.slope(start, end),
        "end_grade_line": lambda: world.common_column("grade_line", line.at_points(end, UPSTREAM)),
        "top": lambda: line.highest(bounds),
        "bottom": lambda: line.lowest(bounds),
    }
    return Frame(world, entity, line.at_points(start, DOWNSTREAM), {**shared, **columns}, links)


def _links_to_contents(world: World, bounds: Ints, entities: dict[str, str]) -> Links:
    """From each stretch to the rows of other entities that lie in it. `entities` is by the name of the link."""

    def within(entity: str) -> Callable[[], Link]:
        def link() -> Link:
            target = world.frame(entity)
            first_row = np.searchsorted(target.sites.step, bounds)
            return Link(target, first_row[:-1], first_row[1:])

        return link

    return {name: within(entity) for name, entity in entities.items()}


def whole_line(world: World) -> Frame:
    ends = world.shape.ends
    links = _links_to_contents(world, ends, {**_CONTENTS, "segments": "segment", "sections": "section"})
    return stretches(world, "line", ends, {}, links)


def sections(world: World) -> Frame:
    shape, bounds = world.shape, world.shape.sections
    has_tank = np.isin(bounds, shape.points_with("reservoir"))
    is_shut = np.isin(bounds, shape.line.point_of_row[shape.shut_rows]) & ~has_tank
    columns = {"is_sealed": lambda: is_shut[:-1] & is_shut[1:]}
    return stretches(
        world, "section", bounds, columns, _links_to_contents(world, bounds, {**_CONTENTS, "segments": "segment"})
    )


def valved_stretches(world: World) -> Frame:
    bounds = world.shape.valved_stretches
    links = _links_to_contents(world, bounds, {**_CONTENTS, "segments": "segment"})
    return stretches(world, "valved_stretch", bounds, {}, links)


def basins(world: World) -> Frame:
    bounds = world.shape.basins
    return stretches(
        world,
        "basin",
        bounds,
        {},
        _links_to_contents(world, bounds, {"drains": "drain", "segments": "segment", "steps": "step"}),
    )


def pipe_bounds(world: World) -> Ints:
    """A pipe runs from one end of a section, fitting or change of a pipe parameter to the next. A feature ends none."""
    shape = world.shape
    fitted = shape.line.point_of_row[_rows_that_act(world)]
    return union(shape.sections, fitted, world.inputs.pipe_changes(shape.line))


def pipes(world: World) -> Frame:
    return stretches(world, "pipe", pipe_bounds(world), {}, {})


def segments(world: World) -> Frame:
    shape = world.shape
    bounds = union(np.flatnonzero(corners(shape.line)), pipe_bounds(world))

    def direction() -> Floats:
        slopes = shape.line.slope(bounds[:-1], bounds[1:])
        return words(shape.direction_of(slopes), DIRECTIONS)

    return stretches(world, "segment", bounds, {"direction": direction}, {})


def runs(world: World) -> Frame:
    shape = world.shape
    first_grade = part_of(shape.grades, shape.runs[:-1])
    columns = {"direction": lambda: words(shape.grade_directions[first_grade], DIRECTIONS)}
    return stretches(world, "run", shape.runs, columns, _links_to_contents(world, shape.runs, {"grades": "grade"}))


def steps(world: World) -> Frame:
    """Each step is sited at its far end: that which is further from the foot of its leg."""
    shape, line = world.shape, world.shape.line
    step = np.arange(line.last)
    foot = np.repeat(shape.feet, np.diff(shape.legs))
    foot_is_downstream = foot > step
    far = np.where(foot_is_downstream, step, step + 1)
    columns = {
        "pipe_length": lambda: np.diff(line.along),
        "drop": lambda: line.elevation[far] - line.elevation[foot],
        "near_drop": lambda: line.elevation[np.where(foot_is_downstream, step + 1, step)] - line.elevation[foot],
        "distance": lambda: np.abs(line.along[far] - line.along[foot]),
    }
    return Frame(world, "step", line.at_points(far, np.where(foot_is_downstream, DOWNSTREAM, UPSTREAM)), columns)


def _components(shape: Shape, rows: Ints) -> Floats:
    """The text column of the components on some rows of the profile; -1 is no row."""
    column = np.full(len(rows), code_of(""))
    at = np.flatnonzero(rows >= 0)
    column[at] = [code_of(shape.profile.components.get(row, "")) for row in rows[at].tolist()]
    return column


def shape_columns(world: World, sites: Sites, rows: Callable[[], Ints]) -> Columns:
    """What the profile does at some sites. `rows` gives the row of the component at each."""
    shape, line = world.shape, world.shape.line
    after = part_of(shape.grades, np.where(sites.point >= 0, np.minimum(sites.point, line.last - 1), sites.step))
    before = part_of(shape.grades, np.where(sites.point > 0, sites.point - 1, sites.step))
    is_start, is_end = sites.point == 0, sites.point == line.last

    def diameter_change() -> Floats:
        upstream = world.inputs.at(contract.DIAMETER, line.at_points(sites.point, UPSTREAM), line)
        downstream = world.inputs.at(contract.DIAMETER, line.at_points(sites.point, DOWNSTREAM), line)
        return np.where(sites.point >= 0, np.nan_to_num(downstream - upstream), 0)

    def direction(grade: Ints, has_no_pipe: Bools) -> Floats:
        return np.where(has_no_pipe, code_of(""), words(shape.grade_directions[grade], DIRECTIONS))

    def at_turns(of_turn: Floats) -> Floats:
        found, is_turn = np.zeros(len(sites)), np.isin(sites.point, shape.turns)
        found[is_turn] = of_turn[np.searchsorted(shape.turns, sites.point[is_turn])]
        return found

    return {
        "slope_in": lambda: np.where(is_start, 0, shape.grade_slopes[before]),
        "slope_out": lambda: np.where(is_end, 0, shape.grade_slopes[after]),
        "direction_in": lambda: direction(before, is_start),
        "direction_out": lambda: direction(after, is_end),
        "is_summit": lambda: np.isin(sites.point, shape.summits),
        "is_valley": lambda: np.isin(sites.point, shape.valleys),
        "relief": lambda: at_turns(shape.reliefs),
        "relief_in": lambda: at_turns(shape.side_reliefs[0]),
        "relief_out": lambda: at_turns(shape.side_reliefs[1]),
        "diameter_change": diameter_change,
        "is_start": lambda: is_start,
        "is_end": lambda: is_end,
        "component": lambda: _components(shape, rows()),
    }


def vertices(world: World) -> Frame:
    """A point with several pieces of equipment, or features, is a vertex for each."""
    shape, line = world.shape, world.shape.line
    listed = np.array(sorted(shape.profile.components), np.int64)
    own_rows = union(shape.equipment_rows, shape.feature_rows)
    equipped = line.point_of_row[own_rows]
    all_points = union(shape.grades, pipe_bounds(world), line.point_of_row[listed])
    others = all_points[~np.isin(all_points, equipped)]
    row_at = np.full(line.last + 1, -1)
    row_at[line.point_of_row[listed]] = listed
    points = np.concatenate((equipped, others))
    rows = np.concatenate((own_rows, row_at[others]))
    order = np.argsort(points, kind="stable")
    return vertex_frame(world, line.at_points(points[order], 0, rows[order]))


def vertex_frame(world: World, sites: Sites) -> Frame:
    """Any sites, seen as vertices."""
    shape = world.shape

    def state() -> Floats:
        closed = [row for row in shape.profile.components if shape.is_closed(row)]
        return np.where(np.isin(sites.row, closed), code_of("closed"), code_of("open"))

    columns = {**shape_columns(world, sites, lambda: sites.row), "state": state}
    return Frame(world, "vertex", sites, columns, {**incline_links(world, sites), **vertex_links(world, sites)})


def incline_links(world: World, sites: Sites) -> Links:
    """To the inclines that arrive at each site and leave it."""

    def incline(step: Ints) -> Link:
        inclines = world.frame("incline")
        return one_of(inclines, part_of(inclines.sites.point, step))

    return {
        "incline_in": lambda: incline(np.where(sites.point > 0, sites.point - 1, sites.step)),
        "incline_out": lambda: incline(np.where(sites.point >= 0, sites.point, sites.step)),
    }


def _rows_that_act(world: World) -> Ints:
    """The rows that have equipment, or a value that belongs to one row, such as an offtake."""
    shape, inputs = world.shape, world.inputs
    given = [np.flatnonzero(~np.isnan(inputs.columns[name])) for name in inputs.names_applying_to("row")]
    return union(shape.equipment_rows, *given)


def fittings(world: World) -> Frame:
    """The rows that act on the water, and those that list a feature."""
    shape = world.shape
    rows = union(_rows_that_act(world), shape.feature_rows)
    sites = shape.line.at_points(shape.line.point_of_row[rows], 0, rows)
    columns = {
        "component": lambda: _components(shape, rows),
        "is_start": lambda: sites.point == 0,
        "is_end": lambda: sites.point == shape.line.last,
    }
    return Frame(world, "fitting", sites, columns, vertex_links(world, sites))


def dead_ends(world: World) -> Frame:
    shape = world.shape
    row = np.array([each.row for each in shape.dead_ends], np.int64)
    side = np.array([each.side for each in shape.dead_ends], np.int64)
    traps_air = np.array([each.traps_air for each in shape.dead_ends], np.int64)
    extreme = np.array([each.extreme for each in shape.dead_ends], np.int64)
    at_end = extreme == shape.line.point_of_row[row]
    columns = {
        "traps": lambda: words(traps_air, {1: "air", 0: "water"}),
        "side": lambda: words(side, SIDES),
        "component": lambda: _components(shape, row),
    }
    return Frame(world, "dead_end", shape.line.at_points(extreme, np.where(at_end, side, 0), row), columns)


def named_bursts(world: World) -> Sites | None:
    """The site `burst_at`, if it is given: on both sides, where it is at the end of a section."""
    line, at = world.shape.line, world.inputs.single(contract.BURST_AT)
    if np.isnan(at):
        return None
    if not line.chainage[0] - SAME_PLACE <= at <= line.chainage[-1] + SAME_PLACE:
        ends = [Measure(float(line.chainage[end]), UNITS["m"], exact=True) for end in (0, -1)]
        remedy = Message("Give a chainage from {start} to {end}.", start=ends[0], end=ends[1])
        raise InputError(
            Message("burst_at is not on the profile"), remedy, world.inputs.settings[contract.BURST_AT.name].where
        )
    site = line.at_chainage(np.array([at]))
    if site.point[0] < 0:
        return site
    points = np.flatnonzero(np.abs(line.chainage - at) <= SAME_PLACE)
    if len(points) == 1 and points[0] not in world.shape.sections[1:-1]:
        return site
    return line.at_points(np.repeat(points, 2), np.tile([UPSTREAM, DOWNSTREAM], len(points)))


def bursts(world: World) -> Frame:
    """At `burst_at`, or else at the lowest point of each pipe."""
    sites = named_bursts(world)
    if sites is None:
        line, bounds = world.shape.line, pipe_bounds(world)
        lowest = np.array(
            [start + line.elevation[start : end + 1].argmin() for start, end in pairwise(bounds.tolist())]
        )
        sites = line.at_points(lowest, np.where(lowest == bounds[1:], UPSTREAM, DOWNSTREAM))
    return Frame(world, "burst", sites)
