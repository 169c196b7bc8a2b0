"""Valves as JSON.

A long line has tens of thousands of valves, so their text is put together here. Their figures are written a column at
a time. Their words repeat from valve to valve, and the JSON of those is remembered.
"""

import functools
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import orjson

from avrules.core import Floats
from avrules.design import Figures, Option, Scheduled
from avrules.i18n import Style

_BATCH = 1000  # valves whose text is in memory at once
_REMEMBERED = 4096  # texts of each sort


@functools.lru_cache(_REMEMBERED, typed=True)  # typed, since 80 and 80.0 are written differently
def _plain(value: str | float) -> str:
    return json.dumps(value, allow_nan=False)


def _members(name: str, column: Floats) -> list[str]:
    """For each row, a text such as `, "flow": 0.3`. It is empty where the column is NaN."""
    if np.isinf(column).any():
        raise ValueError(f"JSON cannot hold an infinite {name}")
    key = f", {_plain(name)}: "
    numbers = orjson.dumps(column, option=orjson.OPT_SERIALIZE_NUMPY).decode().strip("[]")  # NaN is written as null
    lines = key + numbers.replace(",", f"\n{key}")
    if np.isnan(column).any():
        lines = lines.replace(f"{key}null", "")
    return lines.split("\n")


def _joined(columns: Sequence[Sequence[str]], size: int) -> list[str]:
    """For each row, its members, without the comma before the first."""
    if not columns:
        return [""] * size
    return ["".join(members).removeprefix(", ") for members in zip(*columns, strict=True)]


def _numbers(columns: Mapping[str, Floats], size: int) -> list[str]:
    """For each row, a text such as `"flow": 0.3, "head": 12.0`."""
    return _joined([_members(name, column) for name, column in columns.items() if not np.isnan(column).all()], size)


def _figures(figures: Figures, rows: Sequence[int]) -> Iterator[tuple[str, str]]:
    """For each of some rows, the members of its `values` and those of its `cases`."""
    at = np.array(rows)
    values = _numbers({name: column[at] for name, column in figures.values.items()}, len(at))
    cases = []
    for name, case in figures.cases.items():
        results = _numbers({part: column[at] for part, column in case._asdict().items()}, len(at))
        key = _plain(name)
        cases.append([result and f", {key}: {{{result}}}" for result in results])
    return zip(values, _joined(cases, len(at)), strict=True)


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


@functools.lru_cache(_REMEMBERED, typed=True)
def _standing(side: str | None, status: str, rules: tuple[str, ...], dn: float | None, count: int) -> str:
    size = {} if dn is None else {"dn": dn}
    return json.dumps({"side": side, "status": status, "rules": rules, **size, "count": count})[1:-1]


@functools.lru_cache(_REMEMBERED)
def _model(model: str, governing: str | None, provisional: bool) -> str:
    return json.dumps({"model": model, "governing": governing, "provisional": provisional})[1:-1]


def _valve(valve: Scheduled, position: str, values: str, cases: str, style: Style) -> str:
    standing = _standing(valve.side, valve.status, valve.rules, valve.dn, valve.count)
    members = [f'"id": "{valve.id}", "kind": {_plain(valve.kind)}, {position}, {standing}, "values": {{{values}}}']
    if valve.texts:
        members.append(f'"texts": {json.dumps(valve.texts)}')
    if valve.label:
        members.append(f'"point": {_plain(valve.label)}')
    if valve.size:
        members.append(_model(valve.size.model, valve.governing, valve.provisional))
    if valve.orifice:
        members.append(f'"orifice": {_plain(valve.orifice)}, "orifice_count": {valve.orifice_count}')
    if cases:
        members.append(f'"cases": {{{cases}}}')
    if valve.options:
        members.append(f'"options": {_options(valve.options, style)}')
    return f"{{{', '.join(members)}}}"


def _batch(valves: Sequence[Scheduled], style: Style) -> Iterator[str]:
    chainage, elevation = np.array([each.chainage for each in valves]), np.array([each.elevation for each in valves])
    positions = _numbers({"chainage": chainage, "elevation": elevation}, len(valves))
    figures = {}
    for entity, valve in {each.entity: each for each in valves}.items():
        figures[entity] = _figures(valve.figures, [each.row for each in valves if each.entity == entity])
    for valve, position in zip(valves, positions, strict=True):
        values, cases = next(figures[valve.entity])
        yield _valve(valve, position, values, cases, style)


def valves_json(valves: Sequence[Scheduled], style: Style) -> Iterator[str]:
    """The text of each of some valves of one design."""
    for start in range(0, len(valves), _BATCH):
        yield from _batch(valves[start : start + _BATCH], style)


def valve_dicts(valves: Iterable[Scheduled], style: Style) -> Iterator[dict[str, Any]]:
    return map(json.loads, valves_json(list(valves), style))
