"""The operating sheet of each section, as plain records. Numbers are SI, and None is a value that cannot be had."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from avrules.core import Bools, Ints, range_min, range_sum
from avrules.design.line.frame import Frame
from avrules.design.placement.emptying import Drains, Emptying, open_ends
from avrules.design.result.figures import tidy
from avrules.design.result.schedule import Scheduled
from avrules.design.sizing.model import Model
from avrules.language import code_of, word_of
from avrules.profile import DOWNSTREAM, SAME_PLACE, UPSTREAM, Sites, part_of
from avrules.ruleset import QuantityName, contract


@dataclass(slots=True)
class Opening:
    """One step in emptying a section: a drain is opened, or a low open end is let into its tank."""

    drain: Scheduled | None  # None for an open end
    order: int | None  # among the drains of its section
    chainage: float
    kv: float | None  # of each valve, where several stand in parallel
    is_fully_open: bool
    starts_fast: bool  # at that Kv, it would start above its design flow
    design_flow: float | None
    first_flow: float | None
    volume: float | None
    time: float | None


@dataclass(slots=True)
class Pool:
    """A stretch whose water no outlet takes."""

    start: float
    end: float
    volume: float | None


@dataclass(slots=True)
class OperatingSheet:
    """How to fill and empty one section."""

    number: int
    start: float
    end: float
    volume: float | None
    fill_flow: float | None
    fill_limit: str | None  # the ruleset's word for what limits that flow
    has_class: bool
    openings: list[Opening] = field(default_factory=list)
    pools: list[Pool] = field(default_factory=list)
    unvented: list[float] = field(default_factory=list)  # the chainages of high points that no air can enter at

    @property
    def let_out(self) -> float | None:
        return None if self.volume is None else _total([each.volume for each in self.openings])

    @property
    def water_left(self) -> float | None:
        return None if self.volume is None else _total([each.volume for each in self.pools])

    @property
    def time(self) -> float | None:
        return _total([each.time for each in self.openings]) if self.openings else None


def _total(values: Sequence[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return float(f"{sum(known):.12g}") if len(known) == len(values) else None


def _values(frame: Frame, read: QuantityName) -> list[float | None]:
    return tidy(frame.quantity(read))


def sheets_of(model: Model, valves: Sequence[Scheduled]) -> list[OperatingSheet]:
    if not (model.ruleset.defines(contract.SHEET_TIME) or model.ruleset.defines(contract.SHEET_FILL_FLOW)):
        return []
    shape, sections, drains = model.shape, model.frame("section"), model.frame("drain")
    assert isinstance(drains, Drains)
    emptying = drains.emptying
    section_of_piece = part_of(shape.sections, emptying.pieces.step)
    bounds = shape.line.chainage[shape.sections].tolist()
    volumes = tidy(np.bincount(section_of_piece, emptying.piece_volume).astype(float))
    flows, has_class = _values(sections, contract.SHEET_FILL_FLOW), _values(sections, contract.SHEET_HAS_CLASS)
    codes = sections.quantity(contract.SHEET_FILL_LIMIT).tolist()
    limits = [None if np.isnan(code) else word_of(code) for code in codes]
    sheets = [
        OperatingSheet(at + 1, bounds[at], bounds[at + 1], volumes[at], flows[at], limits[at], has_class[at] != 0)
        for at in range(sections.size)
    ]
    _add_openings(sheets, drains, [valve for valve in valves if valve.entity == "drain"])
    _add_pools(sheets, model, emptying, section_of_piece)
    unvented = _unvented(model)
    for section, chainage in zip(part_of(shape.sections, unvented.step), unvented.chainage.tolist(), strict=True):
        sheets[section].unvented.append(chainage)
    return sheets


def _add_openings(sheets: Sequence[OperatingSheet], drains: Drains, scheduled: Sequence[Scheduled]) -> None:
    emptying = drains.emptying
    own_columns = {name: values[drains.size :].copy for name, values in emptying.columns.items()}
    ends = Frame(drains.world, "drain", emptying.ends, own_columns)
    outlets = Sites.joined([drains.sites, ends.sites])
    sections = part_of(drains.world.shape.sections, outlets.step).tolist()
    chainages = outlets.chainage.tolist()
    volumes = tidy(emptying.columns["emptying_volume"])
    kvs = _values(drains, contract.SHEET_SET_KV) + _values(ends, contract.SHEET_TANK_KV)
    first_flows = _values(drains, contract.SHEET_FIRST_FLOW) + _values(ends, contract.SHEET_TANK_FLOW)
    times = _values(drains, contract.SHEET_TIME) + _values(ends, contract.SHEET_TANK_TIME)
    design_flows = _values(drains, contract.DRAIN_FLOW)
    fully_open, starts_fast = _values(drains, contract.SHEET_FULLY_OPEN), _values(drains, contract.SHEET_STARTS_FAST)
    drains_opened = [0] * len(sheets)
    for row in emptying.order.tolist():
        section, is_drain = sections[row], row < drains.size
        drains_opened[section] += is_drain
        opening = Opening(
            drain=scheduled[row] if is_drain else None,
            order=drains_opened[section] if is_drain else None,
            chainage=scheduled[row].chainage if is_drain else chainages[row],
            kv=kvs[row],
            is_fully_open=is_drain and fully_open[row] == 1,
            starts_fast=is_drain and starts_fast[row] == 1,
            design_flow=design_flows[row] if is_drain else None,
            first_flow=first_flows[row],
            volume=volumes[row],
            time=times[row],
        )
        sheets[section].openings.append(opening)


def _add_pools(sheets: Sequence[OperatingSheet], model: Model, emptying: Emptying, section_of_piece: Ints) -> None:
    line, pieces = model.shape.line, emptying.pieces
    stays = pieces.outlet == len(emptying.order)
    changes = (stays[1:] != stays[:-1]) | (section_of_piece[1:] != section_of_piece[:-1])
    edges = np.concatenate(([0], np.flatnonzero(changes) + 1, [len(stays)]))
    is_pool = stays[edges[:-1]] & (np.diff(pieces.bounds[edges]) > SAME_PLACE)
    first, last = edges[:-1][is_pool], edges[1:][is_pool]
    starts = np.interp(pieces.bounds[first], line.along, line.chainage).round(6).tolist()
    ends = np.interp(pieces.bounds[last], line.along, line.chainage).round(6).tolist()
    volumes = tidy(range_sum(emptying.piece_volume, first, last))
    for section, pool in zip(section_of_piece[first].tolist(), map(Pool, starts, ends, volumes), strict=True):
        sheets[section].pools.append(pool)


def _high_points(model: Model) -> Sites:
    """Where air must enter for the pipe below to empty: the head of each leg, and under a check valve on a rise."""
    shape, line = model.shape, model.shape.line
    start, end = shape.legs[:-1], shape.legs[1:]
    is_sloping = np.abs(line.elevation[end] - line.elevation[start]) > shape.tolerance
    is_summit = np.isin(start, shape.summits) & ~np.isin(start, shape.sections)  # the leg before it has it too
    heads_of_rises = end[is_sloping & (shape.feet == start)]
    heads_of_falls = start[is_sloping & (shape.feet == end) & ~is_summit]
    found = Sites.joined([line.at_points(heads_of_rises, UPSTREAM), line.at_points(heads_of_falls, DOWNSTREAM)])
    return found.take(np.argsort(found.key))


def _unvented(model: Model) -> Sites:
    """The high points with no tank, standpipe or working air inlet of their section near them or level with them."""
    shape, line, valves = model.shape, model.shape.line, model.frame("air_valve")
    admits = (valves.column("admits_air") == 1) & (valves.column("status") != code_of("missing"))
    working = valves.sites.take(np.flatnonzero(admits & ~model.placement.air_valves.is_closed))
    inlets = Sites.joined([working, open_ends(shape), line.at_points(shape.points_with("standpipe"))])
    inlets = inlets.take(np.lexsort((inlets.along, inlets.step)))
    tops, reach = _high_points(model), model.inputs.single(contract.MATCH_DISTANCE)
    is_under_check = np.isin(tops.point, shape.points_with("check_valve")) & (tops.side == UPSTREAM)

    def serves(inlet: Ints) -> Bools:
        exists = (inlet >= 0) & (inlet < len(inlets))
        near = inlets.take(np.clip(inlet, 0, len(inlets) - 1))
        same_section = part_of(shape.sections, near.step) == part_of(shape.sections, tops.step)
        is_level = np.abs(near.elevation - tops.elevation) <= shape.tolerance
        first, last = np.minimum(near.step + 1, tops.point), np.maximum(near.step, tops.point)
        lowest_between = range_min(line.elevation, first, np.where(is_level, last + 1, first))
        is_level &= lowest_between >= tops.elevation - shape.tolerance
        is_near = np.abs(near.chainage - tops.chainage) <= reach
        is_past_check = is_under_check & (near.key > tops.along)
        return np.asarray(exists & same_section & (is_near | is_level) & ~is_past_check)

    if not len(inlets):
        return tops
    first_on_step = np.searchsorted(inlets.step, tops.step)
    first_past_step = np.searchsorted(inlets.step, tops.step, "right")
    nearest = (first_on_step - 1, first_on_step, first_past_step - 1, first_past_step)
    served = np.any([serves(inlet) for inlet in nearest], axis=0)
    return tops.take(np.flatnonzero(~served))
