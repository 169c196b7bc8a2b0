"""Read catalogues, and pool several so that a tested curve takes the place of a maker's."""

import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from avrules.catalog.curves import ORIGINS, Curve, Orifice, PointCurve, Quadratic, density
from avrules.catalog.model import Catalog, Size, model_key
from avrules.core import (
    CATALOGS,
    FLOW,
    ONE,
    PRESSURE,
    SUFFIXES,
    UNITS,
    Dimension,
    InputError,
    Location,
    Map,
    Unit,
    find,
    listed,
    located,
    parse_amount,
    read_checked,
    shown_name,
    unit_named,
)
from avrules.i18n import Measure, Message, text_of

FALLBACK = CATALOGS / "orifice.yaml"
_LARGE_KINDS = frozenset({"air_vacuum", "combination", "non_slam", "vacuum_breaker", "air_outlet"})


def find_catalog(name: str | os.PathLike[str]) -> Path:
    try:
        return find(os.fspath(name), CATALOGS, "catalogue", also=(".csv",))
    except InputError as error:
        raise InputError(error.about("--catalog"), error.remedy_message) from None


def load_catalog(path: Path) -> Catalog:
    unread: tuple[str, ...] = ()
    if path.suffix.lower() in SUFFIXES:
        root, sha256 = read_checked(path, "catalogue", shown_name(path))
    else:
        from avrules.catalog.table import read_table

        root, sha256, unread = read_table(path)
    sizes = [size for name in root["models"] for size in _model(root, name)]
    return Catalog(
        root["id"],
        text_of(root.get("title") or root["id"]),
        text_of(root.get("source")),
        root.get("currency", ""),
        path,
        sha256,
        tuple(sizes),
        unread,
    )


def pooled(catalogs: Sequence[Catalog]) -> list[Size]:
    """Each model's sizes from small to large. Where one is given twice, each curve is the most trusted."""
    found: dict[tuple[str, float, float | None], Size] = {}
    spellings: dict[str, str] = {}
    for size in (size for catalog in catalogs for size in catalog.sizes):
        size = replace(size, model=spellings.setdefault(model_key(size.model), size.model))
        same = [
            key
            for key in found
            if key[:2] == (size.model, size.dn) and (key[2] == size.orifice or None in (key[2], size.orifice))
        ]
        for key in same:
            other = found.pop(key)
            merged = _merged(*sorted((other, size), key=lambda each: each.doubt))
            found[merged.model, merged.dn, merged.orifice] = merged
        if not same:
            found[size.model, size.dn, size.orifice] = size
    models = list(spellings.values())
    return sorted(found.values(), key=lambda size: (models.index(size.model), size.dn, size.orifice or 0))


def _merged(best: Size, other: Size) -> Size:
    curves = dict(best.curves)
    for direction, curve in other.curves.items():
        held = curves.setdefault(direction, curve)
        if held is not curve and held.origin == curve.origin and held != curve:
            cause = Message(
                "{model} DN{dn} has a second {origin} {direction} curve, after {where}",
                model=other.model,
                dn=Measure(other.dn, digits=6),
                origin=Message(curve.origin),
                direction=Message(direction),
                where=best.where,
            )
            raise InputError(cause, Message("Keep one, or give the models different names."), other.where)
        curves[direction] = min(held, curve, key=lambda each: ORIGINS.index(each.origin))
    facts = ("pressure_class", "price", "closing_pressure", "switch_pressure")
    lacking: dict[str, Any] = {name: getattr(other, name) for name in facts if getattr(best, name) is None}
    return replace(best, curves=curves, kinds=best.kinds | other.kinds, **lacking)


def _amount(entry: Map, key: str, unit: Unit, subject: str, may_be_zero: bool = False) -> float | None:
    if entry.get(key) is None:
        return None
    try:
        value = parse_amount(entry[key], unit)[0]
        if value < 0 or (value == 0 and not may_be_zero):
            raise InputError(
                Message("{subject} cannot be {found}", found=entry[key]), Message("It must be above zero.")
            )
    except InputError as error:
        raise located(error, entry.at(key), f"{subject}: {key}") from None
    return value


@dataclass(frozen=True)
class _Context:
    """The entries around a curve, innermost first. It inherits `origin` and `reference` from them."""

    entries: tuple[Map, ...]
    subject: str

    def inherited(self, key: str, remedy: Message) -> Any:
        for entry in self.entries:
            if entry.get(key):
                return entry[key]
        raise InputError(
            Message("{subject} has no `{key}`", subject=self.subject, key=key), remedy, self.entries[0].where
        )


def _model(root: Map, name: str) -> Iterator[Size]:
    model = root["models"][name]
    for entry in model["sizes"]:
        dn = _amount(entry, "dn", ONE, name) or 0
        dn = int(dn) if dn == int(dn) else dn
        subject = f"{name} DN{dn:g}"

        def curve(given: Map, direction: str, size: Map = entry, subject: str = subject) -> Curve:
            return _curve(given, direction, _Context((given, size, model, root), f"{subject} {direction}"))

        curves = {each: curve(entry[each], each) for each in ("inflow", "outflow") if each in entry}
        stage = entry.section("non_slam")
        if stage:
            if "outflow" not in curves:
                raise InputError(
                    Message("{subject} has a non-slam stage but no outflow curve", subject=subject),
                    Message("Add one."),
                    stage.where,
                )
            curves["non_slam"] = curve(stage["outflow"], "non_slam")
        releases = [{"release": curve(each, "release")} for each in listed(entry.get("release"))]
        if not curves and not releases:
            raise InputError(
                Message("{subject} has no curve", subject=subject),
                Message("Give `inflow`, `outflow` or `release`."),
                entry.where,
            )
        for release in releases or [{}]:
            yield Size(
                catalog=root["id"],
                model=name,
                dn=dn,
                where=entry.where,
                kinds=frozenset(model.get("kinds") or (_LARGE_KINDS if curves else {"air_release"})),
                curves=curves | release,
                bore=_amount(entry, "bore", UNITS["mm"], subject) or dn * 0.0254 / 25,  # DN25 is one inch
                pressure_class=_amount(entry, "pressure_class", UNITS["bar"], subject),
                price=_amount(entry, "price", ONE, subject, may_be_zero=True),
                closing_pressure=_amount(entry, "closing_pressure", UNITS["bar"], subject),
                switch_pressure=_amount(stage, "switch_pressure", UNITS["bar"], subject),
            )


def _curve(entry: Map, direction: str, context: _Context) -> Curve:
    subject = context.subject
    origin = context.inherited("origin", Message("Say who gave the data: maker, or test."))
    forms = ["points" in entry, "a" in entry or "b" in entry, "orifice" in entry]
    if sum(forms) != 1:
        raise InputError(
            Message("{subject} needs exactly one form", subject=subject),
            Message("Give `points`, or `a` and `b`, or `orifice` and `cd`."),
            entry.where,
        )
    if "orifice" in entry:
        cd = _amount(entry, "cd", ONE, subject)
        if cd is None and direction != "release":
            raise InputError(
                Message("{subject} has no `cd`", subject=subject),
                Message("Give the orifice's discharge coefficient."),
                entry.where,
            )
        return Orifice(origin, _amount(entry, "orifice", UNITS["mm"], subject) or 0, cd)
    state = context.inherited(
        "reference",
        Message(
            "State the air's: `reference: {pressure: 101325 Pa, temperature: 0 degC}`, or in a table, "
            "reference_pressure and reference_temperature."
        ),
    )
    weight = float(
        density(
            _stated(state["pressure"], None, PRESSURE, state.at("pressure"), subject),
            _amount(state, "temperature", UNITS["degC"], subject) or 0,
        )
    )
    if not 0.5 < weight < 1.5:
        raise InputError(
            Message("{subject} has a reference state that is not free air", subject=subject),
            Message("Give the absolute pressure, such as 101325 Pa."),
            state.where,
        )
    units = [_unit(entry, "pressure_unit", PRESSURE, subject), _unit(entry, "flow_unit", FLOW, subject)]
    if "points" in entry:
        return _points(entry, origin, units, weight, subject)
    if units[0] is None or units[1] is None:
        raise InputError(
            Message("{subject} gives `a` and `b` without their units", subject=subject),
            Message("Add `pressure_unit` and `flow_unit`."),
            entry.where,
        )
    a = _amount(entry, "a", ONE, subject, may_be_zero=True) or 0
    try:
        b = parse_amount(entry.get("b") or "0", ONE)[0]
    except InputError as error:
        raise located(error, entry.at("b"), f"{subject}: b") from None
    if a == 0 and b <= 0:
        raise InputError(
            Message("{subject} has no resistance", subject=subject),
            Message("Give an `a` or a `b` above zero."),
            entry.where,
        )
    flow = units[1].factor * weight
    return Quadratic(
        origin,
        a * units[0].factor / flow**2,
        b * units[0].factor / flow,
        _amount(entry, "up_to", units[0], subject) or math.inf,
    )


def _unit(entry: Map, key: str, dimension: Dimension, subject: str) -> Unit | None:
    try:
        return unit_named(entry[key], dimension) if key in entry else None
    except InputError as error:
        raise located(error, entry.at(key), f"{subject}: {key}") from None


def _stated(text: str, unit: Unit | None, dimension: Dimension, where: Location, subject: str) -> float:
    """A value whose unit is written with it, or is `unit`. Its sign is dropped, as makers print vacuum both ways."""
    try:
        value, found = parse_amount(text, unit)
        if found == ONE:
            raise InputError(
                Message("{subject} is {text}, with no unit", text=text), Message("Write the unit after it.")
            )
        unit_named(found.name, dimension)
    except InputError as error:
        raise located(error, where, Message("a value of {curve}", curve=subject)) from None
    return abs(value)


def _points(entry: Map, origin: str, units: list[Unit | None], weight: float, subject: str) -> PointCurve:
    points = sorted(
        (
            _stated(row[0], units[0], PRESSURE, row.where, subject),
            _stated(row[1], units[1], FLOW, row.where, subject) * weight,
            row.where,
        )
        for row in entry["points"]
    )
    for before, after in pairwise(points):
        if after[0] == before[0] or after[1] < before[1]:
            cause = (
                Message("{subject} gives one pressure twice")
                if after[0] == before[0]
                else Message("{subject} passes less air at a higher pressure")
            )
            raise InputError(
                cause.filled(subject=subject),
                Message("Check this point against the one on line {line}.", line=before[2].line),
                after[2],
            )
    if points[-1][0] == 0 or points[-1][1] == 0:
        raise InputError(
            Message("{subject} passes no air", subject=subject), Message("Give a point above zero."), entry.where
        )
    return PointCurve(origin, tuple(point[0] for point in points), tuple(point[1] for point in points))
