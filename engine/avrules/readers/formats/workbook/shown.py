"""A stored number as its cell shows it: a station, a percentage, a date, or a number with a unit.

Rounding is left out, so a cell keeps all its figures. A format that adds nothing to the meaning leaves a number.
"""

import datetime
import functools
import operator
import re
from dataclasses import dataclass
from decimal import Decimal

from avrules.core import NUMBER, find_unit
from avrules.readers.table.cells import Cell

# Quoted text, a bracket, an escaped or padding character, a keyword, an exponent, or any one character.
_TOKEN = re.compile(r'"[^"]*"?|\[[^\]]*\]?|[\\_*].|General|E[-+]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+(?:\.\d+)?)\]")
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
_DIGITS = ("0", "#", "?", "general")
_DATE_PARTS = ("d", "m", "y", "h", "s", "[h]", "[hh]")
_SIZE_PREFIX = re.compile(r"DN|PN|[Øø⌀Φφ]", re.IGNORECASE)
_DISPLAY = re.compile(r"(?P<before>[^\d+-]*)[-+]?(?P<figures>\d(?:[\d.,+ ]*\d)?)(?P<after>\D.*)?")


class ShownStation(str):
    """A station that a format makes of a number. Unlike a typed one, it has only one value."""

    number: float


@dataclass(frozen=True)
class Section:
    """What one of the parts of a number format, between its semicolons, makes of a number."""

    condition: tuple[str, float] | None = None
    is_date: bool = False
    power: int = 0  # of ten: 2 for a percentage, and -3 for each comma after the figures
    station_figures: int = 0  # between the plus and the decimal mark
    prefix: str = ""
    unit: str = ""

    @property
    def is_plain(self) -> bool:
        return not (self.is_date or self.power or self.station_figures or self.prefix or self.unit)


@functools.lru_cache(maxsize=1024)
def parse_format(code: str) -> tuple[Section, ...]:
    """The sections of a spreadsheet's number format; none if they all leave a number as it is."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    sections = tuple(_section(tokens) for tokens in parts[:3])
    return () if all(section.is_plain for section in sections) else sections


def _literal(tokens: list[str]) -> str:
    """The text that the tokens print."""
    printed = [token for token in tokens if token[0] not in "[_*,."]
    return "".join(token[1:] if token[0] == "\\" else token.strip('"') for token in printed).strip()


def _section(tokens: list[str]) -> Section:
    conditions = [(match[1], float(match[2])) for token in tokens if (match := _CONDITION.fullmatch(token))]
    condition = conditions[0] if conditions else None
    digits = [at for at, token in enumerate(tokens) if token.lower() in _DIGITS]
    before_digits = tokens[: digits[0]] if digits else tokens
    are_seconds = not digits or before_digits[-1:] == ["."]  # the only figures that a time has
    if are_seconds and any(token.lower() in _DATE_PARTS for token in before_digits):
        return Section(condition, is_date=True)
    if not digits:
        return Section(condition)
    figures, after = tokens[digits[0] : digits[-1] + 1], tokens[digits[-1] + 1 :]
    whole = figures[: figures.index(".")] if "." in figures else figures
    pluses = [at for at, token in enumerate(whole) if _literal([token]) == "+"]
    station_figures = sum(token in _DIGITS for token in whole[pluses[-1] :]) if pluses else 0
    commas = next((at for at, token in enumerate(after) if token != ","), len(after))
    power = 2 * ("%" in tokens) - 3 * commas
    prefix, unit = _prefix_and_unit(_literal(before_digits), "%" if "%" in tokens else _literal(after))
    return Section(condition, False, power, station_figures, prefix, unit)


@functools.lru_cache(maxsize=1024)
def _prefix_and_unit(before: str, after: str) -> tuple[str, str]:
    """Of the text around a number, that which bears on its meaning."""
    before, after = before.strip(" .:-("), after.strip(" .()[]").replace("''", '"').replace("”", '"')
    if before.lower() == "km" and not after:
        after = "km"
    unit = find_unit(after) if after else None
    is_unit = after == "%" or (unit is not None and unit.dimension != NUMBER)
    return before if _SIZE_PREFIX.fullmatch(before) else "", after if is_unit else ""


def _applying(sections: tuple[Section, ...], value: float) -> Section:
    """Without conditions, the sections are for positive numbers, negative ones and zero."""
    if any(section.condition for section in sections):
        for section in sections:
            if not section.condition or _COMPARISONS[section.condition[0]](value, section.condition[1]):
                return section
        return Section()
    place = 1 if value < 0 else 2 if value == 0 else 0
    return sections[place if place < len(sections) else 0]


def as_shown(value: float, sections: tuple[Section, ...]) -> Cell:
    section = _applying(sections, value) if sections else None
    if section is None or section.is_plain or not abs(value) < 1e15:
        return value
    if section.is_date:
        is_day = 61 <= value < 2_900_000
        return str(datetime.date(1899, 12, 30) + datetime.timedelta(int(value))) if is_day else "a date"
    number = Decimal(f"{value:.15g}").scaleb(section.power).normalize()
    if section.station_figures:
        whole, rest = divmod(round(abs(number), 9), 10**section.station_figures)
        figures, _, decimals = f"{rest:f}".partition(".")
        station = f"{'-' * (number < 0)}{whole:f}+{figures.zfill(section.station_figures)}.{decimals}"
        unit = f" {section.unit}" if section.unit in ("m", "ft") else ""
        shown = ShownStation(station.rstrip("0").rstrip(".") + unit)
        shown.number = float(number)
        return shown
    if not (section.prefix or section.unit):
        return float(number)
    # 12.345 is written 12345e-3, which reads the same under either decimal mark.
    places = len(f"{number:f}".partition(".")[2])
    figures = f"{number.scaleb(places):f}" + (f"e-{places}" if places else "")
    return f"{section.prefix}{figures} {section.unit}".strip()


def as_displayed(value: float, display: str) -> Cell:
    """The same, for a file that stores the text of each cell beside its number."""
    match = _DISPLAY.fullmatch(display.strip()[:255])
    if not match:
        return value
    station = re.search(r"\+ ?(\d+)", match["figures"])
    prefix, unit = _prefix_and_unit(match["before"], match["after"] or "")
    section = Section(station_figures=len(station[1]) if station else 0, prefix=prefix, unit=unit)
    if section.is_plain:
        return value
    figures = match["figures"].replace("+", "").replace(" ", "")
    for decimal, thousands in (".,", ",."):
        reading = figures.replace(thousands, "").replace(decimal, ".")
        if reading.count(".") < 2 and abs(float(reading) - abs(value)) <= 0.5:
            return as_shown(value, (section,))
    return display  # the format scales the number
