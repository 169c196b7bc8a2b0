"""The table of options: for each air valve, what each model offers, and why a size was rejected."""

from dataclasses import dataclass

import numpy as np

from avrules.catalog import Size
from avrules.core import UNITS
from avrules.design.sizing.duty import SLACK
from avrules.design.sizing.selection import Selection
from avrules.i18n import Measure, Message


@dataclass(frozen=True, eq=False)
class Option:
    model: str
    size: Size | None  # the smallest that passes; None if none fits
    reason: Message | None  # why none fits, or why a smaller one was passed over
    objection: str = ""  # the id of that reason, where a size had the capacity


def objection_message(objection: str, size: Size) -> Message:
    name, bar = f"{size.model} DN{size.dn:g}", UNITS["bar"]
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
    """Valves with the same options share the objects."""
    total = len(selection.is_large)
    columns, tables = [], []
    for model, chosen in selection.free.options.items():
        sizes = [(at, size) for at, size in enumerate(selection.sizes) if size.model == model]
        eligible = np.any([selection.eligible(size, False) for _, size in sizes], axis=0) & selection.can_size
        reasons: list[tuple[str, Message]] = [("", Message("its largest size is too small"))]
        reason = np.where(chosen < 0, 0, -1)
        for demand in selection.duty.demands:
            if demand.case.direction != "release" and not any(
                demand.case.direction in size.curves for _, size in sizes
            ):
                reason[demand.known & (chosen < 0)] = len(reasons)
                reasons.append(("", Message("it has no {direction} curve", direction=Message(demand.case.direction))))
        for at, size in reversed(sizes):
            for objection, rows in selection.duty.objections(size).items():
                if rows.any():
                    enough = selection.load(size, False) * (1 - SLACK) <= selection.least_count
                    reason[rows & enough & ((chosen < 0) | (at < chosen))] = len(reasons)
                    reasons.append((objection, objection_message(objection, size)))
        code = np.where(eligible, (chosen + 1) * (len(reasons) + 1) + reason + 1, -1)
        table: dict[int, Option | None] = {-1: None}
        for each in np.unique(code[eligible]).tolist():
            size_at, reason_at = divmod(each, len(reasons) + 1)
            objection, message = reasons[reason_at - 1] if reason_at else ("", None)
            table[each] = Option(model, selection.sizes[size_at - 1] if size_at else None, message, objection)
        columns.append(code.tolist())
        tables.append(table)
    shared: dict[tuple[int, ...], tuple[Option, ...]] = {}
    for codes in set(zip(*columns, strict=True)):
        shared[codes] = tuple(option for table, code in zip(tables, codes, strict=True) if (option := table[code]))
    return [shared[codes] for codes in zip(*columns, strict=True)] if columns else [()] * total
