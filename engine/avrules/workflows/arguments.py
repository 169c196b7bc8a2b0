"""Checks of the values that a program passes, where no command-line parser has seen them."""

import math
import numbers
from collections.abc import Sequence

import numpy as np

from avrules.core import InputError, Location, located, parse_chainage, shorten, suggest
from avrules.i18n import Message


def choice_argument(name: str, value: object, choices: Sequence[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise InputError(
            Message("{name} cannot be '{value}'", name=name, value=shorten(str(value))), suggest(str(value), choices)
        )
    return value


def flag_argument(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise InputError(
            Message("{name} cannot be {value}", name=name, value=shorten(repr(value))), Message("Give True or False.")
        )
    return bool(value)


def chainage_argument(name: str, value: object) -> float | None:
    """Metres, from a number of metres or a text such as `1+140` or `3740 ft`."""
    if value is None:
        return None
    if isinstance(value, str):
        try:
            return parse_chainage(value)
        except InputError as error:
            raise located(error, Location(name), Message("the chainage")) from None
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not math.isfinite(value):
        remedy = Message("Give a chainage in metres, or a text such as '1+140' or '3740 ft'.")
        raise InputError(Message("{name} cannot be {value}", name=name, value=shorten(repr(value))), remedy)
    return float(value)
