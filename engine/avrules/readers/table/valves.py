"""Valves that a table lists in a column for each kind, such as `Air valve` and `Washout`."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import InputError
from avrules.i18n import Message, fold
from avrules.profile import Doubt, Profile
from avrules.readers.table import components
from avrules.readers.table.cells import plain
from avrules.readers.table.descriptions import SMALLEST_DN, described, nominal_size
from avrules.readers.table.fields import Field
from avrules.readers.table.headers import is_unit, length_unit, without_unit
from avrules.readers.table.numerals import BLANKS
from avrules.readers.table.vocabulary import words

_NO = BLANKS | words("0 0.0 no n false falso nao não non nil")
_YES = words("x yes y si sí sim s oui true verdadero verdadeiro 1 ✓ ✔ √ • ● *")
_RATINGS = words("kw hp cv kv")
_COUNTED = re.compile(r"([1-9])\s*(?:[x×]|nos?\.?|uds?\.?)\s*(.*)", re.IGNORECASE)
_TAG = re.compile(r"[A-Za-z]{1,8}[-_ .#]{0,2}\d{1,4}[A-Za-z]?")


@dataclass(frozen=True)
class ListedValve:
    row: int
    kind: str
    dn: float = math.nan
    count: float = math.nan


def read_valve_columns(fields: Sequence[Field]) -> tuple[list[ListedValve], list[Field], list[Doubt]]:
    """The valves in those columns that are headed by a kind, the columns that were read, and the doubts."""
    valves: dict[tuple[int, str], ListedValve] = {}
    read, doubts, unsure = [], [], []
    named: set[tuple[int, str]] = set()  # the valves whose own cell gives their kind
    for field in fields:
        heading = components.kind_heading(without_unit(field.header))
        if not heading or _measures_something(field.header):
            continue
        kind, is_sure = heading
        cells = {row: plain(cell).strip() for row, cell in enumerate(field.column.cells())}
        cells = {row: cell for row, cell in cells.items() if cell.lower() not in _NO}
        in_inches = bool({"in", "inch", "pulg", "pol"} & set(fold(field.header).split("_"))) or '"' in field.header
        found = [_valve(row, cell, kind, in_inches) for row, cell in cells.items()]
        listed = [valve for valve in found if valve]
        if len(listed) < len(found) or len(found) > max(0.8 * field.column.size, 4):
            message = Message(
                "The column {header} is not read. If it lists valves, give a size such as DN80, or an x, on their "
                "rows only.",
                header=field.label,
            )
            doubts.append(
                Doubt("column-ignored", next((r for r, v in zip(cells, found, strict=True) if not v), 0), message)
            )
            continue
        read.append(replace(field, role=kind))
        for valve in listed:
            valves[valve.row, kind] = _merged(valves.get((valve.row, kind), valve), valve, kind)
        if not is_sure:
            unsure += [(row, kind, field.header) for row in cells]
        named |= {(row, kind) for row, cell in cells.items() if components.component_named(described(cell).name)}
        if small := [valve for valve in listed if valve.dn < SMALLEST_DN]:
            doubts.append(Doubt("unlikely-value", small[0].row, _small_size(field, small[0].dn)))
    for row, kind, header in [each for each in unsure if each[:2] not in named][:1]:
        doubts.append(Doubt("component-assumed", row, assumed_kind(header, kind)))
    sized = [replace(valve, dn=math.nan) if valve.dn < SMALLEST_DN else valve for valve in valves.values()]
    return sorted(sized, key=lambda valve: valve.row), read, doubts


def _measures_something(header: str) -> bool:
    """Whether a header such as `Drain (l/s)` has a unit that no valve's size is given in."""
    units = [each.strip().lower() for each in re.findall(r"[(\[]([^()\[\]]*)", plain(header))]
    return any((is_unit(each) and length_unit(each) not in ("mm", "in")) or each in _RATINGS for each in units)


def assumed_kind(name: str, kind: str) -> Message:
    return Message("'{name}' does not say which kind of valve it is, and is read as {kind}.", name=name, kind=kind)


def _small_size(field: Field, number: float) -> Message:
    return Message(
        "{header} has {number}, which may be a count or a size in inches, so one valve of no size is listed. "
        "Write it like 2 in, or 2 x DN50.",
        header=field.label,
        number=number,
    )


def _valve(row: int, cell: str, kind: str, in_inches: bool) -> ListedValve | None:
    """The valve that a cell stands for: a mark, a kind, a size or a tag. None if it is none of these."""
    count = math.nan
    if counted := _COUNTED.fullmatch(cell):
        count, cell = float(counted[1]), counted[2] or "x"
    if cell.lower() in _YES and not (in_inches and cell == "1"):
        return ListedValve(row, kind, count=count)
    said = described(cell)
    named = components.component_named(said.name)
    if named or components.usual_component(said.name):
        return ListedValve(row, named or kind, said.dn, float(np.fmax(count, said.count)))
    try:
        dn = nominal_size(cell, in_inches)
    except InputError:
        return ListedValve(row, kind, count=count) if _TAG.fullmatch(cell) else None
    return None if dn is None else ListedValve(row, kind, dn, count)


def _merged(first: ListedValve, second: ListedValve, usual: str) -> ListedValve:
    """One valve from two columns, such as its type and its size."""
    kind = second.kind if first.kind == usual else first.kind
    return ListedValve(first.row, kind, float(np.fmax(first.dn, second.dn)), float(np.fmax(first.count, second.count)))


def with_valves(profile: Profile, valves: Sequence[ListedValve]) -> tuple[Profile, list[int]]:
    """The profile with those valves, and the row that each of its rows was. A row holds one thing, so some repeat."""
    size = len(profile.chainage)
    copies = np.ones(size, dtype=np.int64)
    kinds = dict(profile.components)
    places = []  # each valve's row, and which copy of that row it stands on
    for valve in valves:
        listed = kinds.get(valve.row)
        is_same = listed == valve.kind or (listed in components.AIR_KINDS and valve.kind in components.AIR_KINDS)
        if listed is None or (is_same and valve.row in profile.components):
            kinds.setdefault(valve.row, valve.kind)
            places.append((valve.row, 0))
        else:
            places.append((valve.row, int(copies[valve.row])))
            copies[valve.row] += 1
    first = np.cumsum(copies) - copies
    rows = np.repeat(np.arange(size), copies)
    numbers = {}
    for name in {*profile.numbers, "dn", "count"}:
        numbers[name] = np.full(len(rows), np.nan)
        numbers[name][first] = profile.numbers.get(name, np.nan)
    kinds = {int(first[row]): kind for row, kind in kinds.items()}
    for valve, (row, copy) in zip(valves, places, strict=True):
        at = int(first[row]) + copy
        kinds.setdefault(at, valve.kind)
        for name, value in (("dn", valve.dn), ("count", valve.count)):
            numbers[name][at] = numbers[name][at] if math.isnan(value) else value
    widened = replace(
        profile,
        chainage=profile.chainage[rows],
        elevation=profile.elevation[rows],
        lines=profile.lines[rows],
        ids=profile.ids and [profile.ids[row] for row in rows.tolist()],
        components=dict(sorted(kinds.items())),
        states={int(first[row]): state for row, state in profile.states.items()},
        numbers={name: each for name, each in sorted(numbers.items()) if not np.isnan(each).all()},
        words={name: {int(first[row]): w for row, w in cells.items()} for name, cells in profile.words.items()},
        ground=None if profile.ground is None else profile.ground[rows],
        doubts=tuple(replace(doubt, row=int(first[doubt.row])) for doubt in profile.doubts),
    )
    return widened, rows.tolist()
