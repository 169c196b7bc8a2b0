"""The values that water mains have. One outside them is used as given, and doubted: its unit may be another."""

import math
from typing import NamedTuple

import numpy as np

from avrules.core import Bools, Floats


class _Span(NamedTuple):
    low: float
    high: float


_BORE = _Span(0.01, 12), _Span(0.04, 12)
# In SI, for each parameter: the span of a value with its unit, and the narrower one of a bare number.
_SPANS = {
    "diameter": _BORE,
    "outside_diameter": _BORE,
    "nominal_diameter": _BORE,
    "thickness": (_Span(0, 1), _Span(0.001, 1)),
    "sdr": (_Span(4, 300), _Span(4, 300)),
    "roughness": (_Span(0, 0.03), _Span(0, 0.03)),  # more is a Hazen-Williams C
    "hazen_williams": (_Span(30, 170), _Span(30, 170)),
    "cover": (_Span(0, 100), _Span(0, 30)),
    "invert_depth": (_Span(0, 100), _Span(0, 30)),
    "axis_depth": (_Span(0, 100), _Span(0, 30)),
    "pressure_class": (_Span(0, 400e5), _Span(0, 64e5)),  # more is in psi, or in metres of water
    "temperature": (_Span(0, math.inf), _Span(0, 273.15 + 55)),
    "wave_speed": (_Span(0, 1600), _Span(20, 1600)),
}
_INCH_SIZES = (42, 48, 54, 72, 84, 96)  # pipes are made in these inches, and not in these millimetres


def is_unlikely(name: str, values: Floats, has_unit: bool) -> Bools:
    """Whether each SI value of a parameter is one that no main has. A blank is not."""
    if name not in _SPANS:
        return np.zeros(len(values), dtype=bool)
    span = _SPANS[name][0 if has_unit else 1]
    unlikely = (values < span.low) | (values > span.high)
    if _SPANS[name] is _BORE and not has_unit and not (values > 0.1).any():
        unlikely |= np.isin(np.round(values * 1000, 6), _INCH_SIZES)
    return unlikely
