"""Rules with `every`: the gaps between the valves so far, each split into the fewest equal parts that fit."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import Floats, InputError, Ints, range_max, range_min, spread
from avrules.design.line.frame import World
from avrules.design.line.pieces import pieces_of_rule
from avrules.design.placement.kinds import ISOLATION
from avrules.design.placement.requests import Requests, parts_of
from avrules.design.placement.uneven import changes_of_spacing
from avrules.i18n import Message
from avrules.profile import NUDGE, TIE, Shape, Sites
from avrules.ruleset import Rule

SPACING_SLACK = 1e-3  # m: a gap may exceed the spacing by this much, so that rounded input adds no valve

# No real line needs more valves than this from its spacing rules, and many more would fill the memory.
_MOST_VALVES = 100_000
_MOST_ISOLATION_VALVES = 10_000  # each makes a section, which costs far more than an air valve
_MORE_FOR_EACH_POINT = 0.2


@dataclass(frozen=True, eq=False)
class Gaps:
    """The gaps into which valves cut the parts of the line that a spacing rule applies to."""

    piece: Ints  # the first piece of the part that it is in
    start: Sites
    end: Sites
    size: Floats  # its length, or its difference of level
    every: Floats
    parts: Floats  # how many equal parts it must be split into
    cut: Ints  # the valve at its start, as an index in `cuts`; -1 at the start of the part


def gaps_of(world: World, rule: Rule, cuts: Sites) -> Gaps:
    """`cuts` are the sites of the valves so far, in order along the line."""
    line, parts = world.shape.line, parts_of(world, rule)

    # A part has one gap from its start, and one more from each valve inside it.
    first_inside = np.searchsorted(cuts.along, line.along[parts.start] + NUDGE)
    stop_inside = np.searchsorted(cuts.along, line.along[parts.end] - NUDGE)
    cut, part = spread(first_inside - 1, stop_inside)
    starts_part, ends_part = cut < first_inside[part], cut + 1 == stop_inside[part]
    start = Sites.joined([cuts, line.at_points(parts.start)]).take(np.where(starts_part, len(cuts) + part, cut))
    end = Sites.joined([cuts, line.at_points(parts.end)]).take(np.where(ends_part, len(cuts) + part, cut + 1))

    size = end.chainage - start.chainage
    if rule.measure == "level":
        travelled = _level_travelled(world.shape)
        size = np.interp(end.along, line.along, travelled) - np.interp(start.along, line.along, travelled)
    every = _least_spacing(world, rule, start, end)
    with np.errstate(all="ignore"):
        fewest = np.maximum(np.ceil((size - SPACING_SLACK) / every), 1)
    count = np.select([np.isnan(every), every <= 0], [1, np.inf], fewest)
    return Gaps(parts.piece[part], start, end, size, every, count, np.where(starts_part, -1, cut))


def _level_travelled(shape: Shape) -> Floats:
    """At each point, the sum of the rises and falls of the runs up to it. A dip within a run counts against it."""
    elevation, runs = shape.line.elevation, shape.runs
    direction = np.repeat(np.sign(np.diff(elevation[runs])), np.diff(runs))
    return np.append(0, np.cumsum(direction * np.diff(elevation)))


def _spacings(world: World, rule: Rule, start: Sites, end: Sites) -> tuple[Floats, Ints, Ints]:
    """The `every` of each piece, infinite where it has none; and the range of the pieces in each gap."""
    assert rule.every is not None
    pieces = pieces_of_rule(rule, world)
    along = world.shape.line.along[pieces.start]
    first = np.searchsorted(along, start.along + NUDGE) - 1
    stop = np.maximum(np.searchsorted(along, end.along - NUDGE), first + 1)
    every = pieces.frame.evaluated(rule.every)
    return np.where(np.isnan(every), np.inf, every), first, stop


def _least_spacing(world: World, rule: Rule, start: Sites, end: Sites) -> Floats:
    """The least `every` in each gap. It may change along one, with a parameter of the pipe."""
    least = range_min(*_spacings(world, rule, start, end))
    return np.where(np.isinf(least), np.nan, least)


def sites_between_spacings(world: World, rule: Rule, gaps: Gaps) -> Sites:
    """Where valves must stand in gaps whose spacing changes, so that no pipe is held to a stricter one's spacing."""
    if rule.measure == "level":
        return Sites.none()
    line, starts = world.shape.line, pieces_of_rule(rule, world).start
    every, first, stop = _spacings(world, rule, gaps.start, gaps.end)
    is_uneven = (gaps.parts > 1) & (gaps.every > SPACING_SLACK) & (range_max(every, first, stop) > gaps.every)
    chainages, along = [], []
    for gap in np.flatnonzero(is_uneven).tolist():
        changes = starts[first[gap] + 1 : stop[gap]]
        along_at = dict(zip(line.chainage[changes].tolist(), line.along[changes].tolist(), strict=True))
        bounds = [float(gaps.start.chainage[gap]), *line.chainage[changes].tolist(), float(gaps.end.chainage[gap])]
        for chainage in changes_of_spacing(bounds, every[first[gap] : stop[gap]].tolist(), SPACING_SLACK / 2):
            chainages.append(chainage)
            along.append(along_at.get(chainage, np.nan))  # a vertical step has two points at one chainage
    if not chainages:
        return Sites.none()
    return line.at_along(np.where(np.isnan(along), line.at_chainage(np.array(chainages)).along, along))


def refuse_too_many(world: World, gaps_by_rule: Mapping[int, Gaps]) -> None:
    """Count the valves that some spacing rules ask for together, before any is made."""
    asked = {world.ruleset.placement[index]: float((gaps.parts - 1).sum()) for index, gaps in gaps_by_rule.items()}
    if not asked:
        return
    rule = max(asked, key=asked.__getitem__)
    most = _MOST_ISOLATION_VALVES if rule.kind == ISOLATION else _MOST_VALVES
    most = int(most * max(1, _MORE_FOR_EACH_POINT * world.shape.line.last / _MOST_VALVES))
    if asked[rule] > most:
        cause = Message(
            "placement.{rule} has a spacing so small that it asks for over {most} valves", rule=rule.name, most=most
        )
        raise InputError(cause, Message("Check the spacing and its unit."), rule.where)
    if sum(asked.values()) > most:
        cause = Message(
            "the rules with a spacing together ask for over {most} valves, and placement.{rule} for the most",
            most=most,
            rule=rule.name,
        )
        raise InputError(cause, Message("Check each spacing and its unit."), rule.where)


def spaced_requests(world: World, index: int, gaps: Gaps) -> Requests:
    """The requests that split each gap into its equal parts."""
    rule, parts = world.ruleset.placement[index], gaps.parts.astype(np.int64)
    number_in_gap, gap = spread(np.ones_like(parts), parts)
    start, end, size = gaps.start.take(gap), gaps.end.take(gap), gaps.size[gap]
    from_start = size * number_in_gap / parts[gap]
    if rule.measure == "level":
        sites = _at_levels(world.shape, start, end, from_start, size)
    else:
        sites = world.shape.line.at_chainage(start.chainage + from_start)
    requests = Requests.at(sites, index, gaps.piece[gap], rule.kind)
    requests = replace(requests, neighbour=start.chainage, gap_end=end.chainage)
    return replace(requests, distance=gaps.every[gap], gap=size, parts=gaps.parts[gap])


def _at_levels(shape: Shape, start: Sites, end: Sites, from_start: Floats, size: Floats) -> Sites:
    """Where the pipe has first risen or fallen by so much from the start of each gap."""
    line, travelled = shape.line, _level_travelled(shape)
    wanted = np.interp(start.along, line.along, travelled) + from_start
    after = np.clip(np.searchsorted(np.maximum.accumulate(travelled), wanted - TIE), 1, line.last)
    share = (wanted - travelled[after - 1]) / np.maximum(travelled[after] - travelled[after - 1], TIE)
    along = line.along[after - 1] + np.clip(share, 0, 1) * (line.along[after] - line.along[after - 1])

    # A gap that starts in a dip may want a level that the pipe passed before it. Such a valve goes by length.
    by_length = start.along + (end.along - start.along) * from_start / size
    return line.at_along(np.where(along > start.along, along, by_length))


def listed_requests(index: int, rule: Rule, gaps: Gaps, listed_at_cut: Ints, listed: Sites) -> Requests:
    """A listed valve serves a spacing rule if the gap would be too long without it.

    `listed_at_cut` is the position among `listed` of the valve at each cut; -1 where there is none to credit.
    """
    after = np.flatnonzero(gaps.cut >= 0)
    after = after[listed_at_cut[gaps.cut[after]] >= 0]
    before, valve = after - 1, listed_at_cut[gaps.cut[after]]
    size_without = gaps.size[before] + gaps.size[after]
    spacing = np.fmin(gaps.every[before], gaps.every[after])
    requests = replace(
        Requests.at(listed.take(valve), index, gaps.piece[after], rule.kind),
        listed=valve,
        distance=spacing,
        neighbour=gaps.start.chainage[before],
        gap=size_without,
        gap_end=gaps.end.chainage[after],
    )
    return requests.take(np.flatnonzero(size_without > spacing + TIE))
