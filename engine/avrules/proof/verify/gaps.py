"""What keeps a scenario from being proved, before any of it is run or because a run is refused."""

from collections.abc import Iterator

import numpy as np

from avrules.core import InputError, sentences
from avrules.design import DUTIES, INFLOW, OUTFLOW, LineView, Result, Scheduled
from avrules.i18n import Message, Station
from avrules.profile import DOWNSTREAM
from avrules.proof.verify.outcome import Gap
from avrules.ruleset import EVERYWHERE, Scenario, contract

_MOST_IDS = 8  # in one sentence


def gap_of(error: InputError) -> Gap:
    """A run that is refused, with the inputs that it lacks."""
    return Gap(error, tuple(dict.fromkeys(error.needs)))


def undecided(names: tuple[str, ...]) -> Gap:
    """A scenario's condition has no value, for want of these parameters."""
    if not names:
        return Gap(Message("Its condition has no value on this line. Correct its `when`."))
    return Gap(Message("Give {names} to tell whether it applies.", names=list(names)), names)


def working(result: Result, entity: str) -> list[Scheduled]:
    """The air valves, or the drains, that are there and open."""
    return [each for each in result.valves if each.entity == entity and each.status != "missing" and not each.is_closed]


def _with_large_orifice(result: Result) -> list[Scheduled]:
    return [each for each in working(result, "air_valve") if DUTIES[each.kind] & (INFLOW | OUTFLOW)]


def unsized_air_valves(result: Result) -> list[Scheduled]:
    return [each for each in _with_large_orifice(result) if not each.dn]


def sizes_assumed(result: Result) -> list[str]:
    """In an audit, the ids of the air valves whose large orifice is not known, and so is taken from the design."""
    if not result.as_built:
        return []
    stated_dn = result.model.placement.of("air_valve").dn
    return [each.id for each in _with_large_orifice(result) if each.dn and np.isnan(stated_dn[each.row])]


def unknowns(result: Result, view: LineView, scenario: Scenario) -> Iterator[Gap]:
    """What a run would guess or pass over, although the verdict turns on it."""
    unsized = unsized_air_valves(result)
    if scenario.simulate == "drain":
        drains = view.frame("drain")
        has_kv = (drains.quantity(contract.KV) >= 0) | (drains.parameter(contract.DRAIN_KV) >= 0)
        unsized += [each for each in working(result, "drain") if not each.dn and not has_kv[each.row]]
    if unsized:
        ids = [each.id for each in unsized[:_MOST_IDS]] + (["..."] if len(unsized) > _MOST_IDS else [])
        message = Message(
            "These valves have no size, so the runs rest on a guess: {ids}. List each with its dn.", ids=ids
        )
        names = tuple(need.parameter.name for need in result.needs if need.sizes)
        if names:
            message = sentences(
                message, Message("Or have them sized: `avrules check` asks for {names}.", names=list(names))
            )
        yield Gap(message, names)
    yield from _unknown_vacuum(view)
    if scenario.simulate in ("trip", "close") and np.isnan(view.frame("pipe").parameter(contract.PRESSURE_CLASS)).any():
        message = Message("Water hammer is held to the pipe's class. Give pressure_class for all of the line.")
        yield Gap(message, (view.ruleset.name_of(contract.PRESSURE_CLASS),))


def _unknown_vacuum(view: LineView) -> Iterator[Gap]:
    line = view.shape.line
    steps = view.new_frame(EVERYWHERE, line.at_points(np.arange(line.last), DOWNSTREAM))
    unknown = np.flatnonzero(np.isnan(steps.quantity(contract.SAFE_VACUUM)))
    if not len(unknown):
        return
    quantity = view.ruleset.quantity(EVERYWHERE, contract.SAFE_VACUUM.name)
    lacking = view.lacking_for(quantity.node, steps, quantity) if quantity else []
    message = Message(
        "The pipe has no allowable vacuum between {start} and {end}. State safe_vacuum in the ruleset, or give the "
        "input that it lacks.",
        start=Station(float(line.chainage[unknown[0]])),
        end=Station(float(line.chainage[unknown[-1] + 1])),
    )
    yield Gap(message, tuple(each.name for each in lacking))
