"""Findings from selection: what does not fit, what was rejected, and where a curve was used past its data."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from avrules.catalog import size_faults
from avrules.core import Bools, without_folder
from avrules.design.findings.audit import shortfall
from avrules.design.findings.finding import Finding, Ids
from avrules.design.sizing.duty import SLACK
from avrules.design.sizing.model import Model
from avrules.design.sizing.options import Option, objection_message
from avrules.design.sizing.selection import Selection
from avrules.i18n import Clauses, Message, NominalSize
from avrules.ruleset import shown

# Valves that have the same sentence said of them under one of these rules share a finding.
_SHARED_CAUSES = {"none-fits", "in-parallel", "blows-shut", "pressure-class", "beyond-curve"}


class _Remark(NamedTuple):
    """A finding about one air valve, before it has its chainage and id."""

    row: int
    rule: str
    severity: str
    message: Message


def size_findings(model: Model, ids: Ids, options: list[tuple[Option, ...]]) -> Iterator[Finding]:
    selection, severity = model.selection, shortfall(model)
    chainage = model.frame("air_valve").sites.chainage
    remarks = [
        *_of_chosen_sizes(selection, options),
        *_overloaded(selection, severity),
        *_objected_to(selection, severity),
        *_not_in_catalog(selection, severity),
        *_beyond_curve(selection),
        *_impossible_curves(selection),
    ]
    for row, rule, severity, message in remarks:
        cause = str(message) if rule in _SHARED_CAUSES else ""
        yield Finding(rule, severity, float(chainage[row]), message, ids.of("air_valve", row), cause=cause)


def _of_chosen_sizes(selection: Selection, options: list[tuple[Option, ...]]) -> Iterator[_Remark]:
    """Valves whose size was left to the selection: none fits, it takes several, or a size was rejected."""
    is_chosen = selection.can_size & np.isnan(selection.stated_dn)
    for row in np.flatnonzero(is_chosen & (selection.free.size < 0)).tolist():
        reasons = Clauses(Message("{model}: {reason}", model=each.model, reason=each.reason) for each in options[row])
        why = reasons or Message("no model is made for this kind of valve")
        yield _Remark(row, "none-fits", "error", Message("No size in the catalogue will do ({reasons}).", reasons=why))
    for row in np.flatnonzero(is_chosen & (selection.free.count > selection.least_count)).tolist():
        size = NominalSize(selection.dn[row], selection.count[row])
        message = Message("The largest size is too small, so it takes {size} in parallel.", size=size)
        yield _Remark(row, "in-parallel", "note", message)
    for row in np.flatnonzero(is_chosen).tolist():
        for option in options[row]:
            if option.objection in ("blows-shut", "pressure-class"):
                yield _Remark(row, option.objection, "note", Message("Rejected: {reason}.", reason=option.reason))


def _is_stated(selection: Selection) -> Bools:
    return selection.can_size & ~np.isnan(selection.stated_dn)


def _what_would_do(selection: Selection, row: int) -> Message | str:
    free = selection.free
    if free.size[row] < 0:
        return ""
    return Message("{size} would do.", size=NominalSize(selection.sizes[free.size[row]].dn, free.count[row]))


def _overloaded(selection: Selection, severity: str) -> Iterator[_Remark]:
    """Stated sizes that pass too little air."""
    for row in np.flatnonzero(_is_stated(selection) & (selection.installed.load > 1 + SLACK)).tolist():
        governing = selection.governing[row]
        demand = selection.duty.demands[governing]
        message = Message(
            "{size} is too small for {case}: it passes {provided} of the {required} needed. {instead}",
            size=NominalSize(selection.dn[row], selection.count[row]),
            case=demand.case.title,
            provided=shown(selection.provided[governing][row], demand.case.flow_type),
            required=shown(demand.required[row], demand.case.flow_type),
            instead=_what_would_do(selection, row),
        )
        yield _Remark(row, "too-small", severity, message)


def _objected_to(selection: Selection, severity: str) -> Iterator[_Remark]:
    """Stated sizes that the selection would have rejected for a reason other than capacity."""
    is_stated, installed = _is_stated(selection), selection.installed.size
    for at in np.unique(installed[is_stated & (installed >= 0)]).tolist():
        size = selection.sizes[at]
        for objection, is_rejected in selection.duty.objections(size).items():
            message = Message("{reason}.", reason=objection_message(objection, size))
            for row in np.flatnonzero(is_rejected & is_stated & (installed == at)).tolist():
                yield _Remark(row, objection, severity, message)


def _not_in_catalog(selection: Selection, severity: str) -> Iterator[_Remark]:
    """Stated sizes that the catalogue lacks. Nothing is said of one that is at least the size that would be chosen."""
    free = selection.free
    for row in np.flatnonzero(_is_stated(selection) & (selection.installed.size < 0)).tolist():
        dn, count = selection.dn[row], selection.count[row]
        values = {"size": NominalSize(dn, count), "instead": _what_would_do(selection, row)}
        chosen = selection.sizes[free.size[row]] if free.size[row] >= 0 else None
        larger_size_failed = chosen is not None and any(
            size.model == chosen.model and dn < size.dn < chosen.dn for size in selection.sizes
        )
        if larger_size_failed and count <= free.count[row]:
            yield _Remark(row, "too-small", severity, Message("{size} is too small. {instead}", **values))
        elif not chosen or dn < chosen.dn or count < free.count[row]:
            message = Message("{size} is not in the catalogue, so its capacity is not checked. {instead}", **values)
            yield _Remark(row, "not-in-catalog", "warning", message)


def _beyond_curve(selection: Selection) -> Iterator[_Remark]:
    for use in selection.sizes_in_use:
        for demand in use.demands:
            curve = use.size.curves.get(demand.case.direction)
            if curve is None:
                continue
            for row in np.flatnonzero(use.at_valve & demand.known & curve.is_beyond_data(demand.conditions)).tolist():
                message = Message(
                    "The curve of {size} has no data at {pressure} ({case}). Its flow there is a lower bound: "
                    "level past the last point, or straight from zero to the first.",
                    size=NominalSize(use.size.dn, model=use.size.model),
                    pressure=shown(demand.conditions.difference[row], demand.case.pressure_type),
                    case=demand.case.title,
                )
                yield _Remark(row, "beyond-curve", "warning", message)


def _impossible_curves(selection: Selection) -> Iterator[_Remark]:
    """Once for each size that is used, at its first valve."""
    for use in selection.sizes_in_use:
        if use.size.origin != "theory" and any(size_faults(use.size)):
            message = Message(
                "The curves of {size} ({where}) are such as physics forbids, so its capacity cannot be trusted. "
                "`avrules catalog lint` says why.",
                size=NominalSize(use.size.dn, model=use.size.model),
                where=without_folder(use.size.where),
            )
            yield _Remark(int(use.at_valve.argmax()), "impossible-curve", "warning", message)
