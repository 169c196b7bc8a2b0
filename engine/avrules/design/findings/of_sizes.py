"""Findings from selection: what does not fit, what was rejected, and where a curve was used past its data."""

from collections.abc import Iterator

import numpy as np

from avrules.catalog import size_faults
from avrules.design.findings.audit import shortfall, size_name
from avrules.design.findings.finding import Finding, Ids
from avrules.design.sizing.duty import SLACK
from avrules.design.sizing.model import Model
from avrules.design.sizing.options import Option, objection_message
from avrules.i18n import Clauses, Message
from avrules.ruleset import shown

_Found = Iterator[tuple[int, str, str, Message]]  # row, rule, severity, message
_SHARED_CAUSES = {"none-fits", "in-parallel", "blows-shut", "pressure-class", "beyond-curve"}


def size_findings(model: Model, ids: Ids, options: list[tuple[Option, ...]]) -> Iterator[Finding]:
    chainage = model.frame("air_valve").sites.chainage
    for row, rule, severity, message in (
        *_unmet(model, options),
        *_stated(model),
        *_stretched(model),
        *_unphysical(model),
    ):
        # Valves that have the same sentence said of them share a finding, unless each is a fault of its own to mend.
        cause = str(message) if rule in _SHARED_CAUSES else ""
        yield Finding(rule, severity, float(chainage[row]), message, ids.of("air_valve", row), cause=cause)


def _unmet(model: Model, options: list[tuple[Option, ...]]) -> _Found:
    selection = model.selection
    selected = selection.can_size & np.isnan(selection.stated_dn)
    for row in np.flatnonzero(selected & (selection.free.size < 0)).tolist():
        reasons = Clauses(Message("{model}: {reason}", model=each.model, reason=each.reason) for each in options[row])
        why = reasons or Message("no model is made for this kind of valve")
        yield row, "none-fits", "error", Message("No size in the catalogue will do ({reasons}).", reasons=why)
    for row in np.flatnonzero(selected & (selection.free.count > selection.least_count)).tolist():
        size = size_name(selection.dn[row], selection.count[row])
        yield (
            row,
            "in-parallel",
            "note",
            Message("The largest size is too small, so it takes {size} in parallel.", size=size),
        )
    for row, offered in enumerate(options):
        for option in offered:
            if option.objection in ("blows-shut", "pressure-class") and selected[row]:
                yield row, option.objection, "note", Message("Rejected: {reason}.", reason=option.reason)


def _stated(model: Model) -> _Found:
    """Valves whose size is stated, against the catalogue."""
    selection, severity = model.selection, shortfall(model)
    installed, free = selection.installed, selection.free
    stated = selection.can_size & ~np.isnan(selection.stated_dn)

    def instead(row: int) -> object:
        if free.size[row] < 0:
            return ""
        return Message("{size} would do.", size=size_name(selection.sizes[free.size[row]].dn, free.count[row]))

    for row in np.flatnonzero(stated & (installed.load > 1 + SLACK)).tolist():
        at = selection.governing[row]
        demand = selection.duty.demands[at]
        message = Message(
            "{size} is too small for {case}: it passes {provided} of the {required} needed. {instead}",
            size=size_name(selection.dn[row], selection.count[row]),
            case=Message(demand.case.name),
            provided=shown(selection.provided[at][row], demand.case.flow_type),
            required=shown(demand.required[row], demand.case.flow_type),
            instead=instead(row),
        )
        yield row, "too-small", severity, message
    for at in np.unique(installed.size[stated & (installed.size >= 0)]).tolist():
        for objection, rows in selection.duty.objections(selection.sizes[at]).items():
            reason = Message("{reason}.", reason=objection_message(objection, selection.sizes[at]))
            yield from (
                (row, objection, severity, reason)
                for row in np.flatnonzero(rows & stated & (installed.size == at)).tolist()
            )
    for row in np.flatnonzero(stated & (installed.size < 0)).tolist():
        dn, count = selection.dn[row], selection.count[row]
        size = size_name(dn, count)
        chosen = selection.sizes[free.size[row]] if free.size[row] >= 0 else None
        between = chosen and any(s.model == chosen.model and dn < s.dn < chosen.dn for s in selection.sizes)
        if chosen and between and count <= free.count[row]:  # even the next size up is too small
            yield (
                row,
                "too-small",
                severity,
                Message("{size} is too small. {instead}", size=size, instead=instead(row)),
            )
        elif not chosen or dn < chosen.dn or count < free.count[row]:
            message = Message(
                "{size} is not in the catalogue, so its capacity is not checked. {instead}",
                size=size,
                instead=instead(row),
            )
            yield row, "not-in-catalog", "warning", message


def _stretched(model: Model) -> _Found:
    selection = model.selection
    for choice in (selection.installed, selection.separate):
        for at in np.unique(choice.size[choice.size >= 0]).tolist():
            size = selection.sizes[at]
            for demand in selection.demands_on(size, choice is selection.separate):
                curve = size.curves.get(demand.case.direction)
                beyond = curve.is_beyond_data(demand.conditions) if curve else False
                for row in np.flatnonzero((choice.size == at) & demand.known & beyond).tolist():
                    message = Message(
                        "The curve of {size} has no data at {pressure} ({case}). Its flow there is a lower bound: "
                        "level past the last point, or straight from zero to the first.",
                        size=f"{size.model} DN{size.dn:g}",
                        pressure=shown(demand.conditions.difference[row], demand.case.pressure_type),
                        case=Message(demand.case.name),
                    )
                    yield row, "beyond-curve", "warning", message


def _unphysical(model: Model) -> _Found:
    """Once for each size that is used, at its first valve."""
    selection = model.selection
    for choice in (selection.installed, selection.separate):
        for at, row in zip(*np.unique(choice.size, return_index=True), strict=True):
            size = selection.sizes[at]
            if at >= 0 and size.origin != "theory" and any(size_faults(size)):
                message = Message(
                    "The curves of {size} ({where}) are such as physics forbids, so its capacity cannot be trusted. "
                    "`avrules catalog lint` says why.",
                    size=f"{size.model} DN{size.dn:g}",
                    where=str(size.where),
                )
                yield int(row), "impossible-curve", "warning", message
