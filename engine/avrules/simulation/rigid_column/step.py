"""From one state to the next. Water and air are only ever moved, so both are conserved."""

import numpy as np

from avrules.core import Floats
from avrules.simulation.rigid_column.balance import Balance, Equations, solve
from avrules.simulation.rigid_column.state import Pockets, SectionState, System
from avrules.simulation.rigid_column.water import Moved, let_air_rise, move_water

_SPECK = 1e-10  # of a section's volume: a smaller pocket is none
_INSTANT = 1e-4  # of a step: long enough to find where the water is going, too short to take it anywhere


def advance(
    system: System, latest: SectionState, start: SectionState, dt: float, time: float, opening: Floats
) -> tuple[SectionState, Pockets] | None:
    """The state at `time`, by an implicit step of `dt` from `start`; None if it does not converge."""
    network, vents = system.network, system.vents
    pockets = Pockets(system, start.water)
    air = pockets.total(start.air)
    found = solve(Equations(system, start, pockets, air, dt, opening), start, latest)
    if found is None:
        return None
    drawn = np.bincount(system.outlets.node, found.drained, network.size).astype(float)
    drawn[0] -= found.supplied
    airless = found.volume <= _SPECK * network.volume
    moved = move_water(network, pockets, start.water, found.flow * dt, drawn * dt, found.volume * ~airless)
    head = found.head[pockets.of_node]
    let_air_rise(system, pockets, moved, head, found.air > 0, dt)
    vented = _vented(system, pockets, found, air, dt)
    after = Pockets(system, moved.water)

    flow, rate = found.flow, (moved.water - start.water) / dt
    if (after.wet != pockets.wet).any() or ((after.void > 0) != (pockets.void > 0)).any():
        flow, rate = _flows_after_wetting(system, after, pockets, moved.water, flow, drawn, dt)
    water_out = found.drained.sum() - moved.lacking / dt
    air_in, air_out = -vented[vented < 0].sum(), vented[vented > 0].sum()
    return SectionState(
        time=time,
        water=moved.water,
        flow=flow,
        rate=rate,
        air=_air_at_nodes(system, pockets, after, found, moved),
        head=head,
        floats=vents.floats_after(start.floats, head[vents.node], after.in_air[vents.node]),
        totals=start.totals + dt * np.array([found.supplied, water_out, air_in, air_out]),
        vented=vented,
        drained=found.drained,
        supplied=found.supplied,
        jolted=bool((airless & (pockets.volume > 0)).any()),
        stirred=bool(moved.passed),
        overdrawn=moved.overdrawn,
        starved=moved.starved,
    ), after


def _vented(system: System, pockets: Pockets, found: Balance, air: Floats, dt: float) -> Floats:
    """The flow of each vent. In a pocket that empties, they share what there was."""
    pocket = pockets.of_node[system.vents.node]
    asked = dt * np.bincount(pocket, found.vented, pockets.size)
    return np.asarray(found.vented * np.divide(air, asked, out=np.ones(pockets.size), where=asked > air)[pocket])


def _air_at_nodes(system: System, pockets: Pockets, after: Pockets, found: Balance, moved: Moved) -> Floats:
    """The air of each pocket, spread over its nodes by the room that each now has. A pocket with no room loses it."""
    network, air = system.network, found.air.copy()
    room = after.node_void * network.points.air_density[network.nodes]
    all_room = pockets.total(room)
    for source, target, volume in moved.passed:
        # Air expands as it rises, so less of it fills the volume; but a pocket that is used up gives all that it has.
        thinner = min(found.density[source], found.density[target])
        share = volume / max(found.volume[source], 1e-300)
        mass = min(volume * (thinner + (found.density[source] - thinner) * min(share, 1)), air[source])
        air[source] -= mass
        air[target] += mass
    # A pocket with no room left hands on the rest of its air. Those at the start of a chain of such go first.
    for source, target, _ in sorted(moved.passed, key=lambda each: each[0] * np.sign(each[1] - each[0])):
        if source != target and not all_room[source]:
            air[target], air[source] = air[target] + air[source], 0
    return np.asarray(room / np.maximum(all_room, 1e-300)[pockets.of_node] * air[pockets.of_node])


def _flows_after_wetting(
    system: System, after: Pockets, before: Pockets, water: Floats, flow: Floats, drawn: Floats, dt: float
) -> tuple[Floats, Floats]:
    """The flows and rates once a link has filled, emptied or begun to: water that enters a link keeps its flow."""
    network, flow = system.network, flow * after.wet
    entered = (after.wet & ~before.wet).nonzero()[0].tolist()
    for link in [*entered, *reversed(entered)]:
        beyond = network.beyond_foot[link]
        if beyond >= 0 and not flow[link]:
            flow[link] = flow[beyond]
    instant, drawn = _INSTANT * dt, np.where(after.uncovered, np.minimum(drawn, 0), drawn)
    moved = move_water(network, after, water, flow * instant, drawn * instant, after.volume)
    return flow, (moved.water - water) / instant
