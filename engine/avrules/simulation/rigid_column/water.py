"""Where the water goes in a step: over summits, down dry pipe, and past the nodes that a surface reaches."""

from dataclasses import dataclass, field

import numpy as np

from avrules.core import Bools, Floats, Ints
from avrules.simulation.rigid_column.network import LinkNetwork
from avrules.simulation.rigid_column.state import Pockets, System

_VENT_LOSS = 0.02  # m: two vented pockets differ by about this, and so small a suction holds no water up


@dataclass(eq=False)
class Moved:
    """The water of each link after a step, and the air that changed pockets to make way for it."""

    water: Floats
    passed: list[tuple[int, int, float]] = field(default_factory=list)  # air: from a pocket, to one, m3
    lacking: float = 0.0  # m3 that outlets asked for and did not find
    overdrawn: float = 0.0  # the most of that in one link, as a share of its volume
    starved: bool = False  # a shorter step would let more air round a valley


def move_water(
    network: LinkNetwork, pockets: Pockets, water: Floats, carried: Floats, drawn: Floats, room: Floats
) -> Moved:
    """`carried` m3 pass along each link, and `drawn` m3 leave each node, which leaves each pocket its `room`."""
    down = carried * network.sign
    arriving = np.bincount(network.lower, down, network.size) - drawn
    moved = Moved(water - down)
    air_drawn = _draw_in_air(network, pockets, moved, arriving, room)
    lands = network.can_hold_air & pockets.wet[network.below]
    moved.water += np.bincount(network.below[lands], arriving[lands], len(water))
    for node in (pockets.by_dry_link & ~lands & (arriving != 0)).nonzero()[0].tolist():
        _pour(network, pockets, moved, node, arriving[node])
    full = room[pockets.of_link] <= 0
    moved.water[full] = network.capacity[full]
    moved.water -= air_drawn
    _overflow(network, pockets, moved)
    _run_dry(network, pockets, moved)
    return moved


def _pour(network: LinkNetwork, pockets: Pockets, moved: Moved, node: int, volume: float) -> list[int]:
    """Water runs down from a node to the first pool, or else starts one in the valley. Gives the links it ends in."""
    while (link := network.below[node]) >= 0 and not pockets.wet[link]:
        node = network.lower[link]
    sides = [each for each in (node - 1, node) if 0 <= each < len(moved.water) and not pockets.wet[each]]
    links = [link] if link >= 0 else sides
    for each in links:
        moved.water[each] += volume / len(links)
    return links


def _draw_in_air(network: LinkNetwork, pockets: Pockets, moved: Moved, arriving: Floats, room: Floats) -> Floats:
    """A column that is drawn up from an uncovered node takes in air, which rises through it.

    Gives the air that each link takes, and makes `arriving` that of water alone.
    """
    air_drawn, room = np.zeros(len(moved.water)), room.copy()
    for node in (pockets.uncovered & (arriving < 0) & (room[pockets.of_node] > 0)).nonzero()[0].tolist():
        pocket = pockets.of_node[node]
        for link in (node - 1, node):
            if 0 <= link < len(air_drawn) and pockets.wet[link] and network.lower[link] == node:
                air_drawn[link] = min(-arriving[node], room[pocket])
                arriving[node] += air_drawn[link]
                room[pocket] -= air_drawn[link]
                moved.passed.append((pocket, pockets.of_link[link], air_drawn[link]))
    return air_drawn


def _overflow(network: LinkNetwork, pockets: Pockets, moved: Moved) -> None:
    """What a link cannot hold goes on up the slope, or over the summit."""
    water, capacity = moved.water, network.capacity
    waiting = (water > capacity).nonzero()[0].tolist()
    while waiting:
        link = waiting.pop()
        excess, beyond, pocket = water[link] - capacity[link], network.beyond_top[link], pockets.of_link[link]
        if excess <= 0:
            continue
        water[link] = capacity[link]
        if beyond < 0 or pockets.of_link[beyond] != pocket or water[beyond] >= capacity[beyond]:
            _to_lowest(network, water, (pockets.of_link == pocket).nonzero()[0], excess)
        elif network.upper[beyond] == network.upper[link] and water[beyond] <= 0 and not pockets.wet[beyond]:
            waiting += _pour(network, pockets, moved, network.lower[beyond], excess)
        else:
            water[beyond] += excess
            waiting.append(beyond)


def _to_lowest(network: LinkNetwork, water: Floats, links: Ints, volume: float) -> None:
    """Into whatever room those links have. More than that is the solver's rounding, and shows in the balance."""
    links = links[np.argsort(network.level[network.foot[links]], kind="stable")]
    room = np.maximum(network.capacity[links] - water[links], 0)
    taken = np.clip(volume - (room.cumsum() - room), 0, room)
    water[links] = np.where((taken == room) & (room > 0), network.capacity[links], water[links] + taken)


def _run_dry(network: LinkNetwork, pockets: Pockets, moved: Moved) -> None:
    """A link that gave more than it had passes air on instead: down the slope, or round the valley and up."""
    water = moved.water
    waiting = (water < 0).nonzero()[0].tolist()
    while waiting:
        link = waiting.pop()
        owed, beyond = -water[link], network.beyond_foot[link]
        if owed <= 0:
            continue
        water[link] = 0
        if beyond < 0:
            taken = 0.0
        elif network.ends_in_valley[link]:
            taken = min(owed, max(water[beyond], 0))
        else:
            taken = owed
        moved.lacking += owed - taken
        moved.overdrawn = max(moved.overdrawn, (owed - taken) / network.capacity[link])
        if taken:
            water[beyond] -= taken
            moved.passed.append((pockets.of_link[link], pockets.of_link[beyond], taken))
            waiting.append(beyond)


def let_air_rise(system: System, pockets: Pockets, moved: Moved, head: Floats, has_air: Bools, dt: float) -> None:
    """Air at the foot of a column changes places with its water, as far as a lower pressure above holds that up.

    The flow is q = k s A sqrt(g D) in m3/s, where k is `bubble_rate` and s the share of the column's height that the
    suction holds up. In a valley the air passes until the pool on its own side seals the crown. No water changes
    places backward through a check valve.
    """
    network, water = system.network, moved.water
    beside = network.beyond_foot
    suction = head[network.upper[beside]] - head[network.upper]
    touched = pockets.wet & (beside >= 0) & has_air[pockets.of_link[beside]] & (water < network.capacity)[beside]
    links = (touched & (suction > 0) & ~network.rises_from_check_valve).nonzero()[0]
    if not len(links):
        return
    columns, radius = network.columns(water, water), network.diameter / 2
    unsealed = np.where(network.ends_in_valley, np.maximum(radius - columns.height[beside], 0), radius)
    suction -= np.minimum(_VENT_LOSS, columns.height / 2)
    held = np.minimum(np.maximum(suction, 0) / np.maximum(columns.height, radius), 1)
    rising = dt * system.bubble_rate * network.area * np.sqrt(network.g * network.diameter) * held * unsealed / radius
    # The water that comes down closes the gap under the crown, which is allowed for implicitly.
    seals = rising * network.ends_in_valley * columns.steepness[beside] / np.maximum(unsealed, 1e-9)
    rising /= 1 + seals
    moved.starved = bool(((seals > 1) & (unsealed > radius / 2) & (rising < water))[links].any())
    for link in links[rising[links] > 0].tolist():
        other = beside[link]
        volume = min(rising[link], water[link], network.capacity[other] - water[other])
        if volume <= 0:
            continue
        water[link] -= volume
        moved.passed.append((pockets.of_link[other], pockets.of_link[link], volume))
        if not pockets.wet[other] and not network.ends_in_valley[link]:
            _pour(network, pockets, moved, network.lower[link], volume)
        elif volume < network.capacity[other] - water[other]:
            water[other] += volume
        else:
            water[other] = network.capacity[other]
    _overflow(network, pockets, moved)
