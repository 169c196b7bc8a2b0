"""The pools or pockets that a run leaves, and what holds each one there."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from avrules.simulation.plant import FloatState
from avrules.simulation.results.history import Remnant
from avrules.simulation.rigid_column.log import Log
from avrules.simulation.rigid_column.network import stretches
from avrules.simulation.rigid_column.section import SectionSetup

_SPECK = 0.05  # diameters: a shorter pool or pocket is not listed
_UNPRESSED = 0.1  # m: air under less head than this is at the atmosphere's pressure


def is_filled(log: Log, level: float) -> bool:
    """Whether the supply's water gets to the end of the section, be it past pockets. `level` may be NaN."""
    network, final = log.system.network, log.final
    if not log.has_air:
        return True
    if not log.finished or not final.water.any() or level < network.level.max() or len(_idle_vents(log)):
        return False
    front = int(np.flatnonzero(final.water)[-1])
    if front == network.size - 2 and (network.falls[front] or final.water[front] >= network.capacity[front]):
        return True
    # Air is shut in ahead of the water, which gets through if its head would carry it over the rest of the pipe.
    surface = network.level[network.foot[front]] + network.columns(final.water, final.flow).height[front]
    return bool(surface + final.head[network.upper[front]] >= network.level[network.nodes[front + 1] :].max())


def _idle_vents(log: Log) -> list[int]:
    """The nodes where air could leave at the end of a filling, and no water drives it out."""
    vents, head = log.system.vents, log.final.head
    is_idle = log.vent_is_in_air & (vents.curves[:, FloatState.OPEN, -1] > 0) & (head[vents.node] < _UNPRESSED)
    return [int(node) for node in vents.node[is_idle]]


def _pools(log: Log) -> Iterator[tuple[float, float]]:
    """The stretches of water, cut at each check valve that they would have to pass backward."""
    network = log.system.network
    links = [link for link in network.check_valves.tolist() if not network.falls[[link - 1, link + 1]].any()]
    cuts = network.points.volume[network.nodes[links]].tolist()
    for start, end in stretches(network, log.final.water, of_water=True):
        yield from pairwise([start, *(cut for cut in cuts if start < cut < end), end])


def remnants_of(setup: SectionSetup, log: Log) -> Iterator[Remnant]:
    points, draining = log.system.network.points, setup.plan.drains
    for start, end in _pools(log) if draining else stretches(log.system.network, log.final.water, of_water=False):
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
            held_by = _what_holds_water(setup, log, span, float(along[extreme]), float(level.max()))
        else:
            held_by = _what_holds_air(setup, log, span, float(level.max()))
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


def _what_holds_water(setup: SectionSetup, log: Log, span: tuple[float, float], lowest_at: float, top: float) -> str:
    """`span` and `lowest_at` are distances along the pipe, and `top` is the level of the pool's surface."""
    plant, network = setup.plant, log.system.network
    points, bore = network.points, float(network.diameter.max())
    lowest = int(points.index(np.array([lowest_at]))[0])
    bottom, margin = points.elevation[lowest], max(plant.tolerance, bore / 2)

    check_valves = setup.section.check_valves.on_line
    behind = check_valves[(np.abs(check_valves - span[0]) <= bore) & (check_valves > points.along[0] + bore)]
    has_own_drain = any(
        each.side == "downstream" and abs(each.along - span[0]) <= bore for each in setup.section.drains
    )
    outlets = network.nodes[log.system.outlets.node]
    first = span[0] + (2 * bore if len(behind) and not has_own_drain else 0)
    outlets = outlets[(points.along[outlets] >= first) & (points.along[outlets] <= span[1])]
    if (points.elevation[outlets] < max(top - margin, bottom + plant.tolerance)).any():
        return "no_air"
    if any(span[0] <= along <= span[1] and level <= bottom + margin for along, level in plant.shut_drains):
        return "shut_drain"
    if len(behind) and lowest_at - span[0] <= bore:
        return "check_valve"
    node = int(np.abs(points.along[network.nodes] - lowest_at).argmin())
    is_hanging = network.can_hold_air[node] and min(lowest_at - span[0], span[1] - lowest_at) <= bore
    return "no_air" if is_hanging else "no_drain"


def _what_holds_air(setup: SectionSetup, log: Log, span: tuple[float, float], top: float) -> str:
    """`span` is where the pocket lies along the pipe, and `top` is its highest level."""
    network = log.system.network
    idle = network.points.along[network.nodes[_idle_vents(log)]]
    is_above_supply = setup.plant.supply is not None and setup.plant.supply.level < top
    if not log.final.water.any() or is_above_supply or ((idle >= span[0]) & (idle <= span[1])).any():
        return "no_water"
    margin = max(setup.plant.tolerance, float(network.diameter.max()))
    within = [(at, each) for at, each in enumerate(setup.section.air_valves) if span[0] <= each.along <= span[1]]
    if any(not np.isnan(log.blown_at[at]) for at, _ in within):
        return "blown_vent"
    at_top = [each for _, each in within if each.elevation >= top - margin]
    if any(each.curves[FloatState.OPEN, -1] > 0 for each in at_top):
        return "sealed_vent"
    return "shut_vent" if at_top else "no_vent"
