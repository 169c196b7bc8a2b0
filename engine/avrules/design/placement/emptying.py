"""The water that each drain and each low open end lets out in its turn, and the water that stays."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.design.line.frame import Frame, World
from avrules.language import code_of
from avrules.profile import DOWNSTREAM, TIE, UPSTREAM, Pieces, Shape, Sites, part_of, pieces_of, union
from avrules.ruleset import contract

EMPTYING_COLUMNS = ("emptying_volume", "emptying_first_head", "emptying_mean_head")


@dataclass(frozen=True, eq=False)
class Emptying:
    """The outlets are the drains, and after them the low open ends."""

    ends: Sites
    order: Ints  # the outlets that are opened, section by section, each in its turn
    columns: dict[str, Floats]  # EMPTYING_COLUMNS for each outlet; NaN for one that is not opened
    pieces: Pieces
    piece_volume: Floats


class Drains(Frame):
    """The frame of the drains. It works out the emptying once, for all the columns that need it."""

    @cached_property
    def emptying(self) -> Emptying:
        return _emptying(self)


def open_ends(shape: Shape) -> Sites:
    """The ends of sections that meet a tank, and not a pump or a closed valve."""
    line = shape.line
    first_barrier: dict[int, int] = {}
    last_barrier: dict[int, int] = {}
    for row in union(shape.shut_rows, shape.rows_with("reservoir")).tolist():
        point = int(line.point_of_row[row])
        first_barrier.setdefault(point, row)
        last_barrier[point] = row

    def meets_tank(barriers: dict[int, int], points: Ints) -> Ints:
        is_open = [
            at not in barriers or shape.profile.components[barriers[at]] == "reservoir" for at in points.tolist()
        ]
        return np.compress(is_open, points)

    starts = meets_tank(last_barrier, shape.sections[:-1])
    ends = meets_tank(first_barrier, shape.sections[1:])
    return Sites.joined([line.at_points(starts, DOWNSTREAM), line.at_points(ends, UPSTREAM)])


def _low_ends(world: World, drains: Sites) -> Sites:
    """The open ends that the pipe falls to, and that have no drain of their own."""
    shape, ends = world.shape, open_ends(world.shape)
    leg = part_of(shape.legs, ends.step)
    fall = np.abs(np.diff(shape.line.elevation[shape.legs]))[leg]
    section_has_drain = np.isin(part_of(shape.sections, ends.step), part_of(shape.sections, drains.step))
    is_low = (shape.feet[leg] == ends.point) & ((fall > shape.tolerance) | ~section_has_drain)
    has_drain = np.isin(ends.point, drains.point) & np.isin(ends.step, drains.step[drains.point >= 0])
    lets_out = is_low & ~has_drain
    if lets_out.any() and world.inputs.single(contract.TANK_VELOCITY) == 0:
        lets_out[:] = False
    return ends.take(np.flatnonzero(lets_out))


def _opening_order(shape: Shape, outlets: Sites, drain_turns: Floats, is_opened: Bools) -> Ints:
    """Drains go by their turns. An open end goes just before the first drain of its section that is lower."""
    section, drain_count = part_of(shape.sections, outlets.step), len(drain_turns)
    end_count = len(outlets) - drain_count
    turns = np.append(drain_turns, np.full(end_count, np.inf))
    for end in range(drain_count, len(outlets)):
        in_section = slice(*np.searchsorted(section[:drain_count], [section[end], section[end] + 1]))
        is_lower = is_opened[in_section] & (outlets.elevation[in_section] < outlets.elevation[end] - TIE)
        first_lower_turn = turns[in_section][is_lower].min(initial=np.inf)
        turns[end] = np.nextafter(first_lower_turn, -np.inf)
    opened = np.flatnonzero(np.append(is_opened, np.ones(end_count, bool)))
    end_level = np.where(opened >= drain_count, outlets.elevation[opened], 0)  # of two open ends, the higher first
    return opened[np.lexsort((-end_level, turns[opened], section[opened]))]


def _emptying(drains: Frame) -> Emptying:
    world, shape, line = drains.world, drains.world.shape, drains.world.shape.line
    has_order = world.ruleset.defines(contract.OPENING_ORDER)
    turns = drains.quantity(contract.OPENING_ORDER) if has_order else -drains.sites.elevation
    is_opened = (drains.column("is_open") == 1) & (drains.column("status") != code_of("missing")) & ~np.isnan(turns)
    ends = _low_ends(world, drains.sites.take(np.flatnonzero(is_opened)))
    outlets = Sites.joined([drains.sites, ends])
    order = _opening_order(shape, outlets, turns, is_opened)
    pieces = pieces_of(shape, outlets.take(order))

    pipes = world.frame("pipe")
    diameter = pipes.parameter(contract.DIAMETER)[part_of(pipes.sites.point, pieces.step)]
    volume = np.pi * diameter**2 / 4 * np.diff(pieces.bounds)

    # The head of a piece is counted down to the invert at its outlet. It changes evenly along the piece, so the
    # mean of 1 / sqrt(head) is 2 / (sqrt(start_head) + sqrt(end_head)).
    level = np.interp(pieces.bounds, line.along, line.elevation)
    outlet_level = np.append(outlets.elevation[order], 0)[pieces.outlet]
    start_head = np.maximum(level[:-1] - outlet_level, 0) + diameter / 2
    end_head = np.maximum(level[1:] - outlet_level, 0) + diameter / 2
    volume_over_root_head = 2 * volume / (np.sqrt(start_head) + np.sqrt(end_head))

    # Each total has one more entry than there are outlets, for the water that stays.
    let_out = np.bincount(pieces.outlet, volume, len(order) + 1).astype(float)
    let_out_over_root_head = np.bincount(pieces.outlet, volume_over_root_head, len(order) + 1)
    first_head = np.full(len(order) + 1, -np.inf)
    with np.errstate(invalid="ignore"):  # no diameter, or an outlet that lets nothing out
        np.maximum.at(first_head, pieces.outlet, np.maximum(start_head, end_head))
        mean_head = (let_out / let_out_over_root_head) ** 2

    def by_outlet(totals: Floats) -> Floats:
        column = np.full(len(outlets), np.nan)
        column[order] = totals[:-1]
        return column

    columns = {
        "emptying_volume": by_outlet(let_out),
        "emptying_first_head": by_outlet(np.where(let_out > 0, first_head, np.nan)),
        "emptying_mean_head": by_outlet(mean_head),
    }
    return Emptying(ends, order, columns, pieces, volume)
