"""Points that have several components, each of which is a vertex of its own."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from avrules.core import Ints, spread
from avrules.design.line.frame import Frame, Links, World, either_side
from avrules.language import Link, Lookup, Node, Op, Ref, Word
from avrules.profile import SAME_PLACE, Shape, Sites, union

_ISOLATION = "isolation_valve"


def _placed_rows(shape: Shape) -> Ints:
    """The rows of the isolation valves that rules placed, which come from no line of a file."""
    rows = shape.rows_with(_ISOLATION)
    placed: Ints = rows[shape.profile.lines[rows] == 0]
    return placed


def _valves_behind_others(shape: Shape) -> Ints:
    """The rows of the isolation valves that are on a feature, and of the placed ones that are on equipment."""
    point_of_row, valves, placed = shape.line.point_of_row, shape.rows_with(_ISOLATION), _placed_rows(shape)
    on_feature = valves[np.isin(point_of_row[valves], point_of_row[shape.feature_rows])]
    on_equipment = placed[np.isin(point_of_row[placed], point_of_row[np.setdiff1d(shape.equipment_rows, placed)])]
    return union(on_feature, on_equipment)


def component_rows(shape: Shape, sites: Sites) -> Ints:
    """The row whose component an air valve or drain at each site sees."""
    row_at = np.full(shape.line.last + 2, -1)  # the extra entry is read for the point -1
    for rows in (shape.feature_rows, np.setdiff1d(shape.equipment_rows, _valves_behind_others(shape))):
        row_at[shape.line.point_of_row[rows]] = rows
    return np.where(row_at[sites.point] >= 0, row_at[sites.point], sites.row)


def _own_terms(world: World, nodes: Iterable[Node]) -> Iterator[Node]:
    """The parts of some expressions that are about their own row, through its quantities too."""
    seen, waiting = set(), list(nodes)
    while waiting:
        node = waiting.pop()
        yield node
        if isinstance(node, Op | Lookup):
            waiting += node.args
        elif isinstance(node, Ref) and node.symbol.kind == "quantity" and not node.hops:
            key = node.symbol.entity, node.symbol.name
            if key not in seen:
                seen.add(key)
                waiting.append(world.ruleset.quantities[key].node)


def _asks_for_valve(term: Node) -> bool:
    """Whether it names an isolation valve or its state, or looks a component up in a table."""
    match term:
        case Word(text=text):
            return text == _ISOLATION
        case Ref(symbol=symbol):
            return symbol.name == "state"
        case Lookup(args=args):
            return any(isinstance(key, Ref) and key.symbol.name == "component" for key in args)
    return False


def vertices_seen(vertices: Frame, nodes: Iterable[Node]) -> Ints:
    """The vertices that a rule or check with these expressions applies to.

    An isolation valve that stands on something listed is seen only by what asks for it. To all else, the point is
    what the profile lists there.
    """
    is_behind = np.isin(vertices.sites.row, _valves_behind_others(vertices.world.shape))
    if is_behind.any() and any(map(_asks_for_valve, _own_terms(vertices.world, nodes))):
        return np.arange(vertices.size)
    return np.flatnonzero(~is_behind)


def vertex_links(world: World, sites: Sites) -> Links:
    """To the vertices behind and ahead of each site, with the other components at its own place."""

    def link(is_ahead: bool) -> Link:
        vertices = world.frame("vertex")
        places, rows = vertices.sites.chainage, vertices.sites.row
        first = np.searchsorted(places, sites.chainage - SAME_PLACE)
        vertex, site = spread(first, np.searchsorted(places, sites.chainage + SAME_PLACE, "right"))
        is_other = (rows[vertex] >= 0) & (rows[vertex] != sites.row[site])
        bounds = np.searchsorted(site[is_other], np.arange(len(sites) + 1))
        here = Link(vertices, bounds[:-1], bounds[1:], vertex[is_other])
        return replace(either_side(vertices, sites, is_ahead), here=here)

    return {"vertices_behind": lambda: link(False), "vertices_ahead": lambda: link(True)}
