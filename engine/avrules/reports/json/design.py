"""The result as JSON. Numbers are SI, and a value that cannot be had is left out."""

import contextlib
import io
import json
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import orjson

from avrules.core import si_unit
from avrules.design import Finding, Input, Opening, OperatingSheet, Result
from avrules.i18n import Style
from avrules.language import word_of
from avrules.reports.content.operation import operating_notes
from avrules.reports.json.valves import valves_json
from avrules.version import __version__

FORMAT = 1
_LONG_LINE = 100_000  # characters
_ENCODER = json.JSONEncoder(allow_nan=False, check_circular=False)


@dataclass(frozen=True)
class EncodedList:
    """A list whose items are JSON already."""

    items: Iterable[str]


def provenance(result: Result, style: Style) -> dict[str, Any]:
    """What identifies a run: its release, ruleset and inputs."""
    profile, project = result.profile, result.project
    found: dict[str, Any] = {
        "format": FORMAT,
        "version": __version__,
        "ruleset": {"id": result.ruleset.id, "sha256": result.ruleset.sha256},
        "profile": {
            "points": len(profile.chainage),
            "start": float(profile.chainage[0]),
            "end": float(profile.chainage[-1]),
            "lowest": float(profile.elevation.min()),
            "highest": float(profile.elevation.max()),
            "sha256": profile.sha256,
            "read": [style.show(note) for note in profile.notes],
        },
        "catalogs": [{"id": each.id, "sha256": each.sha256} for each in result.catalogs],
        "as_built": result.as_built,
        "parameters": {each.parameter.name: _parameter(each, style) for each in result.inputs},
    }
    if project.path:
        found["project"] = {**project.title_data, "sha256": project.sha256}
    return found


def _value(given: Input) -> float | bool | str:
    match given.parameter.type.kind:
        case "truth":
            return bool(given.value)
        case "text":
            return word_of(given.value)
    return given.value


def _origin(given: Input) -> str:
    if given.where is None:
        return "default"
    return "file" if given.where.line else "set"


def _parameter(given: Input, style: Style) -> dict[str, Any]:
    type_ = given.parameter.type
    found: dict[str, Any] = {}
    if not math.isnan(given.value):
        found = {"value": _value(given), "text": style.show(given.echo), "origin": _origin(given)}
    if type_.kind == "number":
        found["unit"] = si_unit(type_.dimension).name
    return found | ({"column": True} if given.has_column else {})


def finding_dict(finding: Finding, style: Style) -> dict[str, Any]:
    found = {
        "rule": finding.rule,
        "severity": finding.severity,
        "chainage": finding.chainage,
        "message": style.show(finding.message).strip(),
    }
    extras: dict[str, object] = {
        "valve": finding.valve,
        "rules": list(finding.about),
        "reason": finding.waiver and finding.waiver.reason,
    }
    extras["places"] = [
        {"start": start, "end": end, "valve": valve} if valve else {"start": start, "end": end}
        for start, end, valve in finding.places
    ]
    return found | {key: value for key, value in extras.items() if value}


def known(**entries: object) -> dict[str, Any]:
    """The entries that have a value."""
    return {key: value for key, value in entries.items() if value is not None}


def _opening_dict(opening: Opening) -> dict[str, Any]:
    return known(
        outlet="drain" if opening.drain else "tank",
        order=opening.order,
        valve=opening.drain.id if opening.drain else None,
        chainage=opening.chainage,
        kv=opening.kv,
        fully_open=opening.is_fully_open,
        starts_fast=opening.starts_fast,
        flow=opening.design_flow,
        first_flow=opening.first_flow,
        volume=opening.volume,
        time=opening.time,
    )


def section_dict(sheet: OperatingSheet, style: Style) -> dict[str, Any]:
    return known(
        number=sheet.number,
        start=sheet.start,
        end=sheet.end,
        volume=sheet.volume,
        let_out=sheet.let_out,
        water_left=sheet.water_left,
        time=sheet.time,
        fill_flow=sheet.fill_flow,
        fill_limit=sheet.fill_limit,
        steps=[_opening_dict(each) for each in sheet.openings],
        pools=[known(start=each.start, end=each.end, volume=each.volume) for each in sheet.pools],
        unvented=sheet.unvented,
        notes=[style.show(note) for note in operating_notes(sheet, style)],
    )


def result_dict(result: Result, style: Style) -> dict[str, Any]:
    """Its long lists are iterators, so that a large design is never in memory twice."""
    entities = ["vertex", "air_valve", "drain", "line"] if result.line_valves else ["air_valve", "drain", "line"]
    reported = [each for entity in entities for each in result.ruleset.reported(entity)]
    return {
        **provenance(result, style),
        "valves": EncodedList(valves_json(result.valves, style)),
        "line_valves": EncodedList(valves_json(result.line_valves, style)),
        "line": result.line_values,
        "line_texts": result.line_texts,
        "sections": (section_dict(each, style) for each in result.sections),
        "findings": (finding_dict(each, style) for each in result.findings),
        "waived": [finding_dict(each, style) for each in result.waived],
        "assumptions": [
            style.show(each).strip() for each in (*result.assumptions, *(need.message for need in result.needs))
        ],
        "needs": [
            {
                "parameter": need.parameter.name,
                "rules": need.rules,
                "sizes": need.sizes,
                "values": need.values,
                "checks": need.checks,
            }
            for need in result.needs
        ],
        "bill": [
            {key: value for key, value in {**vars(item), "price": item.price}.items() if value not in (None, "")}
            for item in result.bill
        ],
        "priorities": [valve.id for valve in result.priorities],
        "units": {each.name: si_unit(each.symbol.type.dimension).name for each in reported},
    }


def json_bytes(document: Mapping[str, Any]) -> bytes:
    """One key a line, and one line for each item of a list: easy to read and to diff, and quick to write."""
    output = io.BytesIO()
    for at, (key, value) in enumerate(document.items()):
        output.write(f"{',' if at else '{'}\n  {_encoded(key)}: ".encode())
        if isinstance(value, EncodedList):
            output.writelines(_list_lines(value.items))
        elif isinstance(value, list | Iterator):
            output.writelines(_list_lines(map(_encoded, value)))
        else:
            output.write(_encoded(value).encode())
    output.write(b"\n}\n")
    return output.getvalue()


def _encoded(value: object) -> str:
    """One line of JSON, in printable ASCII. One too long to read is left to orjson, which is quicker and has no spaces.

    orjson writes NaN as null and escapes few characters, so a line with a sign of either is written again.
    """
    with contextlib.suppress(orjson.JSONEncodeError):
        line = orjson.dumps(value).decode()
        if len(line) > _LONG_LINE and line.isascii() and "\x7f" not in line and "null" not in line:
            return line
    return _ENCODER.encode(value)


def _list_lines(items: Iterable[str]) -> Iterator[bytes]:
    lead = "["
    for item in items:
        yield f"{lead}\n    {item}".encode()
        lead = ","
    yield b"[]" if lead == "[" else b"\n  ]"
