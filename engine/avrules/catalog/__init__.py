"""Valve capacity curves."""

from avrules.catalog.curves import SEA_LEVEL, AirConditions, Curve, Orifice, PointCurve, Quadratic, density
from avrules.catalog.lint import doubts_of, faults_of, size_faults
from avrules.catalog.load import FALLBACK, find_catalog, load_catalog, pooled
from avrules.catalog.model import Catalog, Size
from avrules.catalog.ratings import STATES, RatingState, rating

__all__ = [
    "FALLBACK",
    "SEA_LEVEL",
    "STATES",
    "AirConditions",
    "Catalog",
    "Curve",
    "Orifice",
    "PointCurve",
    "Quadratic",
    "RatingState",
    "Size",
    "density",
    "doubts_of",
    "faults_of",
    "find_catalog",
    "load_catalog",
    "pooled",
    "rating",
    "size_faults",
]
