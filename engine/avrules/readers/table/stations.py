"""Chainages written as stations: 1+234.56, K1+234, the US 12+50 and the Brazilian estaca."""

import re

import numpy as np

from avrules.core import UNITS, Floats, Unit, shorten
from avrules.readers.table.numerals import BLANKS, BadCell

_PLUS = re.compile(r"\+(?<![eE]\+)(?<!\n\+)(?<!^\+) ?\d")
_STATION = re.compile(
    r"'?(?P<prefix>p\.?k|kp|km|k|sta|ch|est|e)?[.:]? ?(?P<sign>-?)(?P<whole>\d{1,7}) ?(?P<plus>[-+]) ?"
    r"(?P<rest>\d{1,4})(?:[.,](?P<decimals>\d{0,20}))?(?: ?(?P<unit>m|ft))?",
    re.IGNORECASE | re.ASCII,
)
_BARE = re.compile(r"-?(?![1-9]\d{0,2}[.,]\d{3}$)\d{1,12}(?:[.,]\d{1,20})?", re.ASCII)
_STAKE = 20  # m between the stakes of a Brazilian survey


def has_stations(text: str) -> bool:
    return "+" in text and bool(_PLUS.search(text))


def parse_stations(cells: list[str], unit: Unit | None, stakes: bool = False) -> tuple[Floats, Unit, int]:
    """Chainages in metres, the unit of the figures after the plus, and how many of it a station has.

    Three figures after the plus make stations of 1,000. Two make stations of 100, and need a stated `unit`.
    """
    wholes, rests = np.zeros(len(cells)), np.full(len(cells), np.nan)
    first_of: dict[int, int] = {}  # figures after the plus -> the first row with that many
    kilometres, bare = unit == UNITS["km"], []
    for row, cell in enumerate(cells):
        cell = cell.strip()
        if match := _STATION.fullmatch(cell):
            prefix, sign, whole, plus, rest, decimals, own = match.groups()
            if plus == "+" or int(whole) == 0:  # 0-050 is 50 before the origin
                direction = -1 if sign or plus == "-" else 1
                wholes[row], rests[row] = direction * int(whole), direction * float(f"{rest}.{decimals or 0}")
                first_of.setdefault(len(rest), row)
                kilometres = kilometres or (prefix is not None and "k" in prefix.lower())
                unit = UNITS[own.lower()] if own else unit
                continue
        if _BARE.fullmatch(cell):
            rests[row] = float(cell.replace(",", "."))
            bare.append(row)
        elif cell.lower() not in BLANKS:
            raise BadCell(row, f"is '{shorten(cell)}', which is not a station", "Write it like 1+234.56.")
    if 4 in first_of:
        row = first_of[4]
        raise BadCell(row, f"is '{cells[row]}', with four figures after the plus", "Write it like 1+234.56.")
    if stakes and 3 not in first_of and not kilometres and not (np.abs(np.delete(rests, bare)) >= _STAKE).any():
        wholes[bare], rests[bare] = rests[bare], 0
        return wholes * _STAKE + rests, UNITS["m"], _STAKE
    size = 1000 if kilometres or 3 in first_of else 100
    if size == 100 and unit is None:
        row = int(np.argmax(np.abs(wholes)))
        raise BadCell(
            row,
            f"is '{cells[row].strip()}', which is ambiguous: two figures after the plus, and no unit",
            "For US stations of 100 ft, add --unit chainage=ft --unit elevation=ft. For stations of "
            "100 m, add "
            "--unit chainage=m; for kilometres plus metres, --unit chainage=km.",
        )
    if unit == UNITS["km"] and (odd := [row for row in bare if rests[row]]):
        raise BadCell(odd[0], f"is '{cells[odd[0]]}' among stations", "Write it like the others: 1+234.56.")
    if unit is None or unit == UNITS["km"]:
        unit = UNITS["m"]
    if unit.name not in ("m", "ft", "ftUS"):
        raise BadCell(0, f"has stations, which cannot be in {unit.name}", "Add --unit chainage=m or ft.")
    if size == 1000 and unit.name != "m" and 2 in first_of:
        row = first_of[3 if 3 in first_of else 2]
        raise BadCell(row, f"is '{cells[row]}', unlike the stations of 100 ft", "Write it like 12+50.00.")
    # Rounding gives 1+234.56 the very float that 1234.56 has.
    return unit.to_si(np.round(wholes * size + rests, 9)), unit, size
