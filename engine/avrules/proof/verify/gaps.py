"""What keeps a scenario from being proved, before any of it is run or because a run is refused."""

import re
from collections.abc import Iterator

import numpy as np

from avrules.core import InputError
from avrules.design import DUTIES, INFLOW, OUTFLOW, LineView, Result, Scheduled
from avrules.i18n import Message, Station
from avrules.profile import DOWNSTREAM
from avrules.proof.verify.outcome import Gap
from avrules.ruleset import EVERYWHERE, Scenario, contract

_MOST_IDS = 8  # in one sentence


def gap_of(result: Result, error: InputError) -> Gap:
    """A refusal, with the parameters that it names and that have no value for the whole line."""
    view, words = result.line_view, dict.fromkeys(re.findall(r"\w+", f"{error.cause} {error.remedy}"))
    return Gap(error, tuple(name for name in words if name in result.ruleset.parameters and not view.given_at(name)[0]))


def undecided(names: tuple[str, ...]) -> Gap:
    """A scenario's condition has no value, for want of these parameters."""
    if not names:
        return Gap(Message("Its condition has no value on this line. Correct its `when`."))
    return Gap(Message("Give {names} to tell whether it applies.", names=list(names)), names)


def working(result: Result, entity: str) -> list[Scheduled]:
    """The air valves, or the drains, that are there and open."""
    return [each for each in result.valves if each.entity == entity and each.status != "missing" and not each.is_closed]


def unknowns(result: Result, view: LineView, scenario: Scenario) -> Iterator[Gap]:
    """What a run would guess or pass over, although the verdict turns on it."""
    unsized = [each for each in working(result, "air_valve") if DUTIES[each.kind] & (INFLOW | OUTFLOW) and not each.dn]
    if scenario.simulate == "drain":
        drains = view.frame("drain")
        has_kv = (drains.quantity(contract.KV) >= 0) | (drains.parameter(contract.DRAIN_KV) >= 0)
        unsized += [each for each in working(result, "drain") if not each.dn and not has_kv[each.row]]
    if unsized:
        ids = [each.id for each in unsized[:_MOST_IDS]] + (["..."] if len(unsized) > _MOST_IDS else [])
        message = Message(
            "These valves have no size, so the runs rest on a guess: {ids}. List each with its dn.", ids=ids
        )
        yield Gap(message, tuple(need.parameter.name for need in result.needs if need.sizes))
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
