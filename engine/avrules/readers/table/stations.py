"""Chainages written as stations: 1+234.56, K1+234, the US 12+50 and the Brazilian estaca."""

import re

import numpy as np

from avrules.core import STAKE, UNITS, Floats, Unit, shorten
from avrules.i18n import Message
from avrules.readers.record import ask, in_unit
from avrules.readers.table.numerals import BLANKS, BadCell

_PLUS = re.compile(r"\+(?<![eE]\+)(?<!\n\+)(?<!^\+) ?\d")
STAKE_PREFIX = r"(?:estaca|est|e)[.:-]? ?"
_STATION = re.compile(
    rf"'?(?P<prefix>p\.?k|kp|km|k|sta|ch|{STAKE_PREFIX})?[.:]? ?"
    r"(?P<sign>-?)(?P<whole>\d{1,7}) ?(?P<plus>[-+]) ?"
    r"(?P<rest>\d{1,4})(?:[.,](?P<decimals>\d{0,20}))?(?: ?(?P<unit>m|ft))?",
    re.IGNORECASE | re.ASCII,
)
_BARE = re.compile(r"-?(?![1-9]\d{0,2}[.,]\d{3}$)\d{1,12}(?:[.,]\d{1,20})?", re.ASCII)
_WHOLE_STAKE = re.compile(rf"{STAKE_PREFIX}(\d{{1,7}})", re.IGNORECASE | re.ASCII)


def has_stations(text: str) -> bool:
    return "+" in text and bool(_PLUS.search(text))


def parse_stations(
    cells: list[str], unit: Unit | None, stakes: bool = False, stake: int | None = None
) -> tuple[Floats, Unit, int]:
    """Chainages in metres, the unit of the figures after the plus, and how many of it a station has.

    Three figures after the plus make stations of 1,000. Two make stations of 100, and need a stated `unit`.
    They are stakes if the header says `stakes` or the cells do, or if the user gives the metres in a `stake`.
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
                stakes = stakes or (unit is None and prefix is not None and prefix[0] in "Ee")
                unit = UNITS[own.lower()] if own else unit
                continue
        if match := _WHOLE_STAKE.fullmatch(cell):
            wholes[row], rests[row] = int(match[1]), 0
            stakes = stakes or unit is None
        elif _BARE.fullmatch(cell):
            rests[row] = float(cell.replace(",", "."))
            bare.append(row)
        elif cell.lower() not in BLANKS:
            raise BadCell(
                row,
                Message("{subject} is '{text}', which is not a station", text=shorten(cell)),
                Message("Write it like 1+234.56."),
            )
    if 4 in first_of:
        row = first_of[4]
        raise BadCell(
            row,
            Message("{subject} is '{text}', with four figures after the plus", text=cells[row]),
            Message("Write it like 1+234.56."),
        )
    metres = np.abs(np.delete(rests, bare))
    if stake and (metres > stake).any():
        row = int(np.delete(np.arange(len(cells)), bare)[np.argmax(metres > stake)])
        raise BadCell(
            row,
            Message("{subject} is '{text}', past a stake of {stake} m", text=shorten(cells[row]), stake=stake),
            Message("Check it, and --unit chainage."),
        )
    if stake or (stakes and 3 not in first_of and not kilometres and not (metres >= STAKE).any()):
        wholes[bare], rests[bare] = rests[bare], 0
        return np.round(wholes * (stake or STAKE) + rests, 9), UNITS["m"], stake or STAKE
    size = 1000 if kilometres or 3 in first_of else 100
    if size == 100 and unit is None:
        ask(
            Message("What do the stations count?"),
            in_unit(Message("Stations of 100 ft, with levels in feet"), "ft", "chainage", "elevation"),
            in_unit(Message("Stations of 100 m"), "m", "chainage"),
            in_unit(Message("Kilometres plus metres"), "km", "chainage"),
            in_unit(Message("Stakes of 20 m"), "stake", "chainage"),
            in_unit(Message("Stakes of 50 m"), "stake50", "chainage"),
        )
        row = int(np.argmax(np.abs(wholes)))
        raise BadCell(
            row,
            Message(
                "{subject} is '{text}', which is ambiguous: two figures after the plus, and no unit",
                text=cells[row].strip(),
            ),
            Message(
                "For US stations of 100 ft, add --unit chainage=ft --unit elevation=ft. For stations of 100 m, "
                "add --unit chainage=m; for kilometres plus metres, --unit chainage=km; for stakes of 20 m, "
                "--unit chainage=stake; for stakes of 50 m, --unit chainage=stake50."
            ),
        )
    if unit == UNITS["km"] and (odd := [row for row in bare if rests[row]]):
        raise BadCell(
            odd[0],
            Message("{subject} is '{text}' among stations", text=cells[odd[0]]),
            Message("Write it like the others: 1+234.56."),
        )
    if unit is None or unit == UNITS["km"]:
        unit = UNITS["m"]
    if unit.name not in ("m", "ft", "ftUS"):
        raise BadCell(
            0,
            Message("{subject} has stations, which cannot be in {unit}", unit=unit.name),
            Message("Add --unit chainage=m or ft."),
        )
    if size == 1000 and unit.name != "m" and 2 in first_of:
        row = first_of[3 if 3 in first_of else 2]
        raise BadCell(
            row,
            Message("{subject} is '{text}', unlike the stations of 100 ft", text=cells[row]),
            Message("Write it like 12+50.00."),
        )
    # Rounding gives 1+234.56 the very float that 1234.56 has.
    return unit.to_si(np.round(wholes * size + rests, 9)), unit, size
