"""Which pipes of a network a line follows, and a word on those that it could have followed."""

import heapq
import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from avrules.core import InputError, Location, shorten, suggest
from avrules.i18n import Message
from avrules.profile import Doubt
from avrules.readers.formats.epanet.network import EpanetLink, EpanetNetwork

_TWIN_LENGTH = 1.25  # a way that is no more than this many times as long may be a twin main
_TWIN_RESISTANCE = 0.5  # of the path's: a twin with less carries most of the flow
_DWARFING = 1 / 25  # the same, for a twin of about twice the bore. Beside it the path is hardly the main

Cost: TypeAlias = Callable[[EpanetLink], tuple[float, float, float]]  # compared in order


def _is_barrier(link: EpanetLink) -> bool:
    """A closed pump is only at rest."""
    return not link.is_open and link.kind != "pump"


def _open_then_short(link: EpanetLink) -> tuple[float, float, float]:
    return _is_barrier(link), abs(link.length), not link.is_open


def _short(link: EpanetLink) -> tuple[float, float, float]:
    return 0, abs(link.length), not link.is_open


def _open_then_wide(link: EpanetLink) -> tuple[float, float, float]:
    return _is_barrier(link), abs(link.length) / max(link.diameter, 1e-6), not link.is_open


def _resistance(links: Sequence[EpanetLink]) -> float:
    """In proportion to the head lost at a given flow, by Darcy-Weisbach with one friction factor."""
    return sum(abs(link.length) / min(max(link.diameter, 1e-6), 1e6) ** 5 for link in links)


def _length(links: Sequence[EpanetLink]) -> float:
    return sum(abs(link.length) for link in links)


def nodes_along(start: int, path: Sequence[EpanetLink]) -> list[int]:
    return list(itertools.accumulate(path, lambda node, link: link.other_end(node), initial=start))


@dataclass(frozen=True)
class Route:
    links: list[EpanetLink]
    doubts: list[Doubt]  # their rows count the nodes along the links
    notes: list[Message]


class _Graph:
    def __init__(self, network: EpanetNetwork):
        self.leaving: dict[int, list[EpanetLink]] = defaultdict(list)
        for link in network.links:
            self.leaving[link.start].append(link)
            self.leaving[link.end].append(link)

    def search(
        self, start: int, ends: Collection[int], cost: Cost, barred: Collection[int] = ()
    ) -> list[EpanetLink] | None:
        """Dijkstra's search for the cheapest path to any of the ends."""
        best = {start: (0.0, 0.0, 0.0)}
        reached_by: dict[int, EpanetLink] = {}
        queue = [(best[start], start)]
        while queue:
            so_far, node = heapq.heappop(queue)
            if node in ends:
                path = []
                while node != start:
                    path.append(reached_by[node])
                    node = path[-1].other_end(node)
                return path[::-1]
            for link in self.leaving[node] if so_far == best[node] else ():
                other, step = link.other_end(node), cost(link)
                further = (so_far[0] + step[0], so_far[1] + step[1], so_far[2] + step[2])
                if other not in barred and further < best.get(other, (math.inf, 0, 0)):
                    best[other], reached_by[other] = further, link
                    heapq.heappush(queue, (further, other))
        return None

    def twins(self, link: EpanetLink) -> list[EpanetLink]:
        """The open pipes between the same two nodes as a pipe."""
        beside = [each for each in self.leaving[link.start] if each.other_end(link.start) == link.end]
        return [each for each in beside if each.length and each.is_open] if link.length else []


def find_route(name: str, network: EpanetNetwork, start: int, end: int, via: str | None) -> Route:
    """The shortest open path, through the links that `via` names. Of pipes side by side it takes the main one."""
    graph, asked = _Graph(network), _links_named(name, network, via)
    path: list[EpanetLink] = []
    for link in [*asked, None]:
        *passed, here = nodes_along(start, path)
        goals = {link.start, link.end} - {end} if link else {end}
        leg = graph.search(here, goals, _open_then_short, {*passed, end} - goals | {*passed})
        if leg is not None:
            path += [*leg, link] if link else leg
        nodes = nodes_along(start, path)
        if leg is None or len(set(nodes)) < len(nodes):
            if asked:
                cause = Message("no pipes join '{start}' to '{end}' through those of --via without turning back")
                remedy = Message("Name its pipes in their order from --from.")
            else:
                cause, remedy = (
                    Message("no pipes join '{start}' to '{end}'"),
                    Message("Choose two nodes of one network."),
                )
            raise InputError(
                cause.filled(start=network.nodes[start].id, end=network.nodes[end].id), remedy, Location(name)
            )
    route = Route(path, [], [])
    _take_main_twins(graph, route, asked)
    if not asked:
        _doubt_wider_way(graph, route, start, end)
        shortest = graph.search(start, {end}, _short) or []
        if closed := [link.id for link in shortest if _is_barrier(link) and link not in path]:
            message = Message(
                "A shorter path is closed at {links}, and is not taken. To follow it, use --via {via}.",
                links=closed,
                via=",".join(closed),
            )
            is_detour = _length(path) > _TWIN_LENGTH * _length(shortest)
            if is_detour:
                route.doubts.append(Doubt("line-assumed", 0, message))
            else:
                route.notes.append(message)
    return route


def _links_named(name: str, network: EpanetNetwork, via: str | None) -> list[EpanetLink]:
    by_id = {link.id: link for link in network.links}
    found = []
    for asked in [] if via is None else [via] if via in by_id else map(str.strip, via.split(",")):
        matches = [by_id[asked]] if asked in by_id else [by_id[id] for id in by_id if id.casefold() == asked.casefold()]
        if len(matches) != 1:
            raise InputError(
                Message("there is no pipe '{asked}' for --via", asked=shorten(asked)),
                suggest(asked, by_id),
                Location(name),
            )
        found += matches
    return found


def _take_main_twins(graph: _Graph, route: Route, asked: Sequence[EpanetLink]) -> None:
    places, others = [], []
    for place, link in enumerate(route.links):
        twins = sorted(graph.twins(link), key=lambda each: _resistance([each]))
        if len(twins) > 1 and link not in asked:
            route.links[place] = twins[0]
            places.append(place)
            others.append(twins[1].id)
    if places:
        message = Message(
            "Of parallel pipes, those that carry most are read: {links}. For the others, use --via {via}.",
            links=[route.links[place].id for place in places],
            via=",".join(others),
        )
        route.doubts.append(Doubt("parallel-pipes", places[0], message))


def _doubt_wider_way(graph: _Graph, route: Route, start: int, end: int) -> None:
    """A twin main with nodes of its own: a way between two nodes of the path, about as long and wider."""
    wide = graph.search(start, {end}, _open_then_wide) or []
    place_of = {node: place for place, node in enumerate(nodes_along(start, route.links))}
    shared = [(at, place_of[node]) for at, node in enumerate(nodes_along(start, wide)) if node in place_of]
    places, widest, is_dwarfed = [], [], False
    for (first, own_first), (last, own_last) in itertools.pairwise(shared):
        other, own = wide[first:last], route.links[own_first:own_last]
        is_near = 0 < _length(other) <= _TWIN_LENGTH * _length(own)
        if is_near and _resistance(other) < _TWIN_RESISTANCE * _resistance(own):
            is_dwarfed = is_dwarfed or _resistance(other) <= _DWARFING * _resistance(own)
            places.append(own_first)
            widest.append(max(other, key=lambda link: link.length).id)
    if places:
        message = Message(
            "A wider main of about the same length runs parallel to {link}. To follow it, use --via {via}.",
            link=route.links[places[0]].id,
            via=",".join(widest),
        )
        if is_dwarfed:
            route.doubts.append(Doubt("parallel-pipes", places[0], message))
        else:  # in a looped network most paths have such a neighbour
            route.notes.append(message)
