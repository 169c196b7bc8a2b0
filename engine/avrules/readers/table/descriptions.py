"""A component that is described with its size and number, such as `Ventosa DN80` or `2 x 3" ARV`."""

import math
import re
from dataclasses import dataclass

import numpy as np

from avrules.core import UNITS, InputError, dn_of_inches, parse_amount
from avrules.readers.table.cells import plain

SMALLEST_DN = 13  # a smaller number is in inches, or a count
_LARGEST_DN = 4000

_SIGN = r"(?:\bDN|\bD\s?=|[Øø⌀φΦ∅])\s?[-:=.]?\s?"
_NUMBER = r"(?:(?:\d[ -])?\d[/⁄]\d|\d{1,4}(?:[.,]\d{1,2})?)"
_UNIT = r"""\s?-?(?:"|''|mm\b|inch(?:es)?\b|in\b\.?|pulg(?:adas?)?\b\.?|pol(?:egadas?)?\b\.?)"""
# A bare number may be a tag, so a size has a sign before it or a unit after it.
_SIZE = re.compile(
    rf"(?:{_SIGN}|(?<![\w.,/])(?={_NUMBER}{_UNIT}))(?P<number>{_NUMBER})(?P<unit>{_UNIT})?(?![\d.,/]?\d)", re.IGNORECASE
)
_COUNT = re.compile(r"(?<![\w.,/])([1-9])\s?(?:[x×]|(?:nos?|uds?)\b\.?)(?=[\s\dØø]|DN)", re.IGNORECASE)
_RATING = re.compile(r"\bPN[ -]?\d{1,3}\b", re.IGNORECASE)


@dataclass(frozen=True)
class Description:
    name: str
    dn: float = math.nan
    count: float = math.nan


def nominal_size(text: str, in_inches: bool) -> float | None:
    """The DN that a size stands for; None if no valve has it. Raises InputError if the text is no length."""
    size, unit = parse_amount(text, UNITS["in" if in_inches else "mm"])
    dn = round(size * 1000, 6)
    dn = float(dn_of_inches(np.array([dn]))[0]) if unit.name == "in" else dn
    return dn if 0 < dn <= _LARGEST_DN and dn % 1 == 0 else None


def described(text: str) -> Description:
    """The name, size and number in a cell. A size that no valve has stays in the name."""
    if len(text) > 100:
        return Description(text)
    name = " ".join(plain(text).split())
    name, count = _RATING.sub(" ", name), math.nan
    if counted := _COUNT.search(name):
        name, count = _COUNT.sub(" ", name, count=1), float(counted[1])
    size = _SIZE.search(name)
    if size is None:
        return Description(name.strip(), count=count)
    in_inches = size["unit"] is not None and "mm" not in size["unit"].lower()
    try:
        dn = nominal_size(size["number"].replace("⁄", "/"), in_inches)
    except InputError:
        dn = None
    if dn is None or dn < SMALLEST_DN:
        return Description(text)
    return Description(_SIZE.sub(" ", name, count=1).strip(" ,;:-()"), dn, count)
