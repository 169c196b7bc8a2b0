"""The pools or pockets that a run leaves, and what holds each one there."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from avrules.i18n import Message
from avrules.simulation.results.outcome import Remnant
from avrules.simulation.rigid_column.devices import Float
from avrules.simulation.rigid_column.figures import Done, stretches
from avrules.simulation.rigid_column.section import Setup

_SPECK = 0.05  # diameters: a shorter pool or pocket is not listed
_UNPRESSED = 0.1  # m: air under less head than this is at the atmosphere's pressure

REMEDIES = {
    "no_drain": Message("It has no drain at its lowest point. Add one there."),
    "shut_drain": Message("Its drain is shut. Open it."),
    "check_valve": Message("A check valve holds it back. Add a drain just after that valve, or a bypass round it."),
    "no_air": Message("It has a way out, but no air can take its place. Admit air at its highest point."),
    "no_vent": Message("No valve vents it. Add one that lets air out at its highest point."),
    "shut_vent": Message("The air valve there is shut, or only admits air. Open it, or fit one that lets air out."),
    "sealed_vent": Message("The large orifice there stays shut under pressure. Add an air-release orifice."),
    "blown_vent": Message("The air has blown its valve shut. Fill more slowly."),
    "no_water": Message("The water does not get this far."),
}


def is_filled(part: Done, level: float) -> bool:
    """Whether the supply's water gets to the end of the section, be it past pockets. `level` may be NaN."""
    network, final = part.network, part.log.final
    if not part.log.has_air:
        return True
    if not part.log.finished or not final.water.any() or level < network.level.max() or len(_idle_vents(part)):
        return False
    front = int(np.flatnonzero(final.water)[-1])
    if front == network.size - 2 and (network.falls[front] or final.water[front] >= network.capacity[front]):
        return True
    # Air is shut in ahead of the water, which gets through if its head would carry it over the rest of the pipe.
    surface = network.level[network.foot[front]] + network.columns(final.water, final.flow).height[front]
    return bool(surface + final.head[network.upper[front]] >= network.level[network.nodes[front + 1] :].max())


def _idle_vents(part: Done) -> list[int]:
    """The nodes where air could leave at the end of a filling, and no water drives it out."""
    vents, head = part.section.system.vents, part.log.final.head
    is_idle = part.log.vent_is_in_air & (vents.curves[:, Float.OPEN, -1] > 0) & (head[vents.node] < _UNPRESSED)
    return [int(node) for node in vents.node[is_idle]]


def _pools(part: Done) -> Iterator[tuple[float, float]]:
    """The stretches of water, cut at each check valve that they would have to pass backward."""
    network = part.network
    links = [link for link in network.check_valves.tolist() if not network.falls[[link - 1, link + 1]].any()]
    cuts = network.points.volume[network.nodes[links]].tolist()
    for start, end in stretches(network, part.log.final.water, of_water=True):
        yield from pairwise([start, *(cut for cut in cuts if start < cut < end), end])


def remnants_of(setup: Setup, part: Done) -> Iterator[Remnant]:
    points, draining = part.network.points, setup.plan.drains
    for start, end in _pools(part) if draining else stretches(part.network, part.log.final.water, of_water=False):
        inner = points.volume[points.volume.searchsorted(start) : points.volume.searchsorted(end)]
        places = np.concatenate(([start], inner, [end]))
        along, chainage, level = (
            np.interp(places, points.volume, each) for each in (points.along, points.chainage, points.elevation)
        )
        speck = _SPECK * float(points.diameter.min())
        if along[-1] - along[0] <= speck:
            continue
        span = float(along[0] - speck), float(along[-1] + speck)
        extreme = level.argmin() if draining else level.argmax()
        if draining:
            held_by = _what_holds_water(setup, part, span, float(along[extreme]), float(level.max()))
        else:
            held_by = _what_holds_air(setup, part, span, float(level.max()))
        yield Remnant(
            holds="water" if draining else "air",
            volume=end - start,
            chainage=float(chainage[extreme]),
            start_chainage=float(chainage[0]),
            end_chainage=float(chainage[-1]),
            pipe_length=float(along[-1] - along[0]),
            height=float(np.ptp(level)),
            held_up_by=held_by,
        )


def _what_holds_water(setup: Setup, part: Done, span: tuple[float, float], lowest_at: float, top: float) -> str:
    """`span` and `lowest_at` are distances along the pipe, and `top` is the level of the pool's surface."""
    shape, network = setup.model.shape, part.network
    points, bore = network.points, float(network.diameter.max())
    lowest = int(points.index(np.array([lowest_at]))[0])
    bottom, margin = points.elevation[lowest], max(shape.tolerance, bore / 2)

    check_valves = shape.line.along[shape.line.point_of_row[shape.rows_with("check_valve")]]
    behind = check_valves[(np.abs(check_valves - span[0]) <= bore) & (check_valves > points.along[0] + bore)]
    drains = setup.model.frame("drain")
    has_own_drain = any(
        each.valve.side == "downstream" and abs(each.along - span[0]) <= bore for each in part.section.drains
    )
    outlets = network.nodes[part.section.system.outlets.node]
    first = span[0] + (2 * bore if len(behind) and not has_own_drain else 0)
    outlets = outlets[(points.along[outlets] >= first) & (points.along[outlets] <= span[1])]
    if (points.elevation[outlets] < max(top - margin, bottom + shape.tolerance)).any():
        return "no_air"
    is_there = (drains.sites.along >= span[0]) & (drains.sites.along <= span[1])
    if (is_there & (drains.sites.elevation <= bottom + margin) & (drains.column("is_open") == 0)).any():
        return "shut_drain"
    if len(behind) and lowest_at - span[0] <= bore:
        return "check_valve"
    node = int(np.abs(points.along[network.nodes] - lowest_at).argmin())
    is_hanging = network.can_hold_air[node] and min(lowest_at - span[0], span[1] - lowest_at) <= bore
    return "no_air" if is_hanging else "no_drain"


def _what_holds_air(setup: Setup, part: Done, span: tuple[float, float], top: float) -> str:
    network, log = part.network, part.log
    idle = network.points.along[network.nodes[_idle_vents(part)]]
    is_above_supply = setup.supply is not None and setup.supply.level < top
    if not log.final.water.any() or is_above_supply or ((idle >= span[0]) & (idle <= span[1])).any():
        return "no_water"
    margin = max(setup.model.shape.tolerance, float(network.diameter.max()))
    within = [(at, each) for at, each in enumerate(part.section.air_valves) if span[0] <= each.along <= span[1]]
    if any(not np.isnan(log.blown_at[at]) for at, _ in within):
        return "blown_vent"
    at_top = [each for _, each in within if each.valve.elevation >= top - margin]
    if any(each.curves[Float.OPEN, -1] > 0 for each in at_top):
        return "sealed_vent"
    return "shut_vent" if at_top else "no_vent"
