"""Stretches cut wherever the pipe changes, so that a rule or a check is applied to all of their pipe."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from avrules.core import Floats, Ints
from avrules.design.line.entities import vertex_frame
from avrules.design.line.frame import Frame, World
from avrules.design.line.grades import velocity_changes
from avrules.design.line.shared_points import vertices_seen
from avrules.language import Link, Node, Ref, children
from avrules.profile import union
from avrules.ruleset import ENTITIES, Check, QuantityName, Rule, contract

_BORE_COLUMNS = ("bore_length", "bore_height", "bore_beside")
_FLOW_COLUMNS = ("carried_flow", "is_vented")


class Pieces(NamedTuple):
    """The pieces of all the rows of an entity, in order. A row that is not cut is one piece."""

    frame: Frame  # has the parameters of each piece, and the columns and links of its whole row
    row: Ints  # of the entity
    start: Ints  # the point at which it starts


def pieces_of_check(check: Check, whole: Frame) -> Pieces:
    return _pieces(whole, [check.when, check.require, check.note_when])


def pieces_of_rule(rule: Rule, world: World) -> Pieces:
    return _pieces(world.frame(rule.entity), [node for node in (rule.when, rule.every, rule.apart) if node])


def pieces_of_quantity(read: QuantityName, whole: Frame) -> Pieces:
    quantity = whole.world.ruleset.quantity(whole.entity, read.name)
    return _pieces(whole, [quantity.node] if quantity else [])


def _pieces(whole: Frame, nodes: list[Node]) -> Pieces:
    """A cut where nothing that the expressions read changes would alter no result, so none is made there."""
    if whole.entity == "vertex" and len(seen := vertices_seen(whole, nodes)) < whole.size:
        return _some_vertices(whole, seen)
    varying = _varying(whole.world, nodes) if ENTITIES[whole.entity].is_stretch else frozenset()
    if varying not in whole.cut_by:
        whole.cut_by[varying] = _cut(whole, _changes(whole.world, varying))
    pieces: Pieces = whole.cut_by[varying]
    return pieces


def _some_vertices(whole: Frame, seen: Ints) -> Pieces:
    """The vertices but for the isolation valves that stand on something listed."""
    key = frozenset(["isolation_valve"])
    if key not in whole.cut_by:
        sites = whole.sites.take(seen)
        whole.cut_by[key] = Pieces(vertex_frame(whole.world, sites), seen, sites.point)
    pieces: Pieces = whole.cut_by[key]
    return pieces


def _varying(world: World, nodes: list[Node]) -> frozenset[str]:
    """What some expressions read of their own row, directly or through quantities, that changes along this line."""
    of_pipe = world.inputs.names_applying_to("pipe")
    found, seen, waiting = set(), set(), list(nodes)
    while waiting:
        node = waiting.pop()
        waiting += children(node)
        if not isinstance(node, Ref) or node.hops:
            continue
        kind, name, key = node.symbol.kind, node.symbol.name, (node.symbol.entity, node.symbol.name)
        if kind == "quantity" and key not in seen:
            seen.add(key)
            waiting.append(world.ruleset.quantities[key].node)
        elif (kind == "parameter" and name in of_pipe) or (kind == "column" and name in _FLOW_COLUMNS):
            found.add(name)
        elif kind == "column" and name in _BORE_COLUMNS:
            found.add(contract.DIAMETER.name)
    return frozenset(found)


def _changes(world: World, varying: frozenset[str]) -> Ints:
    if not varying:
        return np.zeros(0, np.int64)
    changes = world.inputs.pipe_changes(world.shape.line, varying)
    return union(changes, velocity_changes(world)) if varying.intersection(_FLOW_COLUMNS) else changes


def _cut(whole: Frame, changes: Ints) -> Pieces:
    sites, own_rows = whole.sites, np.arange(whole.size)
    changes = np.setdiff1d(changes, sites.point) if len(changes) else changes
    if not len(changes):
        return Pieces(whole, own_rows, sites.point)
    along = whole.world.shape.line.along[changes]
    order = np.argsort(np.append(sites.along, along), kind="stable")
    row = np.append(own_rows, np.searchsorted(sites.along, along, "right") - 1)[order]
    step = np.append(sites.step, changes)[order]

    def column(name: str) -> Callable[[], Floats]:
        return lambda: whole.by_step[name](step) if name in whole.by_step else whole.column(name)[row]

    def link(name: str) -> Callable[[], Link]:
        return lambda: whole.link(name).take(row)

    # A piece has the site of its row, but its own step, and that is where the pipe is read.
    frame = Frame(
        whole.world,
        whole.entity,
        replace(sites.take(row), step=step),
        {name: column(name) for name in (*whole.columns, "grade_line", "static_level")},
        {name: link(name) for name in (*whole.links, "section")},
    )
    return Pieces(frame, row, np.append(sites.point, changes)[order])
