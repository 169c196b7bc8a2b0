"""The table of options: for each air valve, what each model offers, and why a size was rejected."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from avrules.catalog import Size
from avrules.core import UNITS, Ints
from avrules.design.sizing.duty import SLACK
from avrules.design.sizing.selection import Selection
from avrules.i18n import Measure, Message, NominalSize


@dataclass(frozen=True, eq=False)
class Option:
    """What one model offers for one valve."""

    model: str
    size: Size | None  # the smallest that passes; None if none fits
    reason: Message | None  # why none fits, or why a smaller one was passed over
    objection: str = ""  # the id of that reason, where a size had the capacity


def objection_message(objection: str, size: Size) -> Message:
    name, bar = NominalSize(size.dn, model=size.model), UNITS["bar"]
    if objection == "blows-shut":
        pressure = Measure(size.closing_pressure or 0, bar)
        return Message("{size} blows shut at {pressure}, below the filling pressure", size=name, pressure=pressure)
    if objection == "pressure-class":
        pressure = Measure(size.pressure_class or 0, bar)
        return Message(
            "{size} has a pressure class of {pressure}, below the pressure here", size=name, pressure=pressure
        )
    return Message("{size} has a larger orifice than the ruleset allows", size=name)


def options_of(selection: Selection) -> list[tuple[Option, ...]]:
    """For each air valve, the option of each model that is made for it."""
    by_model = [_options_of_model(selection, model, chosen) for model, chosen in selection.free.options.items()]
    if not by_model:
        return [()] * selection.duty.valves.size

    @cache  # so that valves with the same options share one tuple
    def offered(*options: Option | None) -> tuple[Option, ...]:
        return tuple(option for option in options if option)

    return list(map(offered, *by_model))


def _options_of_model(selection: Selection, model: str, chosen: Ints) -> list[Option | None]:
    """`chosen` is the model's smallest size that passes at each valve, or -1."""
    sizes = {at: size for at, size in enumerate(selection.sizes) if size.model == model}
    is_offered = np.any([selection.eligible(size, False) for size in sizes.values()], axis=0) & selection.can_size
    none_fits = chosen < 0

    # Each reason is an objection's id and a message. A later one overrules those before it.
    reasons: list[tuple[str, Message | None]] = [("", None), ("", Message("its largest size is too small"))]
    reason_at = np.where(none_fits, 1, 0)
    for demand in selection.duty.demands_for("inflow", "outflow"):
        direction = demand.case.direction
        if not any(direction in size.curves for size in sizes.values()):
            reason_at[demand.known & none_fits] = len(reasons)
            reasons.append(("", Message("it has no {direction} curve", direction=Message(direction))))
    for at, size in reversed(sizes.items()):
        for objection, is_rejected in selection.duty.objections(size).items():
            if is_rejected.any():
                has_capacity = selection.load(size, False) * (1 - SLACK) <= selection.least_count
                was_passed_over = none_fits | (at < chosen)
                reason_at[is_rejected & has_capacity & was_passed_over] = len(reasons)
                reasons.append((objection, objection_message(objection, size)))

    @cache
    def option(offered: bool, size: int, reason: int) -> Option | None:
        objection, message = reasons[reason]
        return Option(model, sizes.get(size), message, objection) if offered else None

    return list(map(option, is_offered.tolist(), chosen.tolist(), reason_at.tolist()))
