"""A valve as JSON.

A long line has tens of thousands of valves, so their text is put together here and not by the json module, which takes
longer. Words repeat from valve to valve, and their JSON is remembered. Figures are printed to twelve
significant digits, which is all that the schedule gives them, and is quicker than finding their shortest form.
"""

import functools
import json
import math
from collections.abc import Mapping
from typing import Any

from avrules.design import CaseResult, Option, Scheduled
from avrules.i18n import Style

_REMEMBERED = 4096  # texts of each sort


@functools.lru_cache(_REMEMBERED, typed=True)  # typed, since 80 and 80.0 are written differently
def _plain(value: str | float | tuple[str, ...] | None) -> str:
    return json.dumps(value, allow_nan=False)


@functools.lru_cache(_REMEMBERED)
def _members_template(keys: tuple[str, ...]) -> str:
    """Such as `"flow": {:.12}, "head": {:.12}`. The keys are names from a ruleset, which hold no braces."""
    return ", ".join(json.dumps(key) + ": {:.12}" for key in keys)


def _values(values: Mapping[str, float]) -> str:
    figures = values.values()
    _refuse_infinite(sum(figures))
    return _members_template(tuple(values)).format(*figures)


def _cases(cases: Mapping[str, CaseResult]) -> str:
    members = []
    for name, (required, provided, pressure) in cases.items():
        _refuse_infinite(required + (provided or 0) + pressure)
        offer = "" if provided is None else f', "provided": {provided:.12}'
        members.append(f'{_plain(name)}: {{"required": {required:.12}{offer}, "pressure": {pressure:.12}}}')
    return ", ".join(members)


def _refuse_infinite(total: float) -> None:
    if not math.isfinite(total):
        raise ValueError(f"JSON cannot hold {total}")


@functools.lru_cache(_REMEMBERED)
def _options(options: tuple[Option, ...], style: Style) -> str:
    entries = []
    for option in options:
        entry: dict[str, object] = {"model": option.model, "fits": option.size is not None}
        if option.size:
            entry |= {"dn": option.size.dn, "origin": option.size.origin}
        if option.reason:
            entry["reason"] = style.show(option.reason)
        entries.append(entry)
    return json.dumps(entries, allow_nan=False)


def valve_json(valve: Scheduled, style: Style) -> str:
    members = [
        f'"id": "{valve.id}", "kind": {_plain(valve.kind)}',
        f'"chainage": {valve.chainage:.12}, "elevation": {valve.elevation:.12}, "side": {_plain(valve.side)}',
        f'"status": {_plain(valve.status)}, "rules": {_plain(valve.rules)}',
    ]
    if valve.dn is not None:
        members.append(f'"dn": {_plain(valve.dn)}')
    members.append(f'"count": {valve.count}, "values": {{{_values(valve.values)}}}')
    if valve.texts:
        members.append(f'"texts": {json.dumps(valve.texts)}')
    if valve.label:
        members.append(f'"point": {_plain(valve.label)}')
    if valve.size:
        members.append(f'"model": {_plain(valve.size.model)}, "governing": {_plain(valve.governing)}')
        members.append(f'"provisional": {_plain(valve.provisional)}')
    if valve.orifice:
        members.append(f'"orifice": {_plain(valve.orifice)}, "orifice_count": {valve.orifice_count}')
    if valve.cases:
        members.append(f'"cases": {{{_cases(valve.cases)}}}')
    if valve.options:
        members.append(f'"options": {_options(valve.options, style)}')
    return f"{{{', '.join(members)}}}"


def valve_dict(valve: Scheduled, style: Style) -> dict[str, Any]:
    entry: dict[str, Any] = json.loads(valve_json(valve, style))
    return entry
