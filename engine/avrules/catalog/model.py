"""A catalogue of air valves."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from avrules.catalog.curves import ORIGINS, AirConditions, Curve, Orifice
from avrules.core import Floats, Location
from avrules.i18n import Text


@dataclass(frozen=True, eq=False)
class Size:
    """One size of one model, with one small orifice if it has any."""

    catalog: str
    model: str
    dn: float
    where: Location
    kinds: frozenset[str]
    curves: Mapping[str, Curve]  # by direction: inflow, outflow, release, and non_slam for that stage
    bore: float  # m
    pressure_class: float | None = None
    price: float | None = None
    closing_pressure: float | None = None
    switch_pressure: float | None = None  # above it, the non-slam stage throttles the outflow

    @property
    def orifice(self) -> float | None:
        release = self.curves.get("release")
        return release.diameter if isinstance(release, Orifice) else None

    @property
    def doubt(self) -> float:
        """0 where all its main curves were tested, 1 where the maker gave them, 2 for theory."""
        main = [self.curves[each] for each in ("inflow", "outflow") if each in self.curves] or list(
            self.curves.values()
        )
        return sum(ORIGINS.index(curve.origin) for curve in main) / len(main)

    @property
    def origin(self) -> str:
        return ORIGINS[int(np.ceil(self.doubt))]

    def mass_flow(self, direction: str, conditions: AirConditions) -> Floats:
        """What it can pass at no more than the pressure difference of the conditions."""
        if direction != "outflow" or self.switch_pressure is None:
            return self.curves[direction].mass_flow(conditions)
        before_switch = self.curves["outflow"].mass_flow(conditions.up_to(self.switch_pressure))
        return np.maximum(before_switch, self.curves["non_slam"].mass_flow(conditions))


@dataclass(frozen=True, eq=False)
class Catalog:
    id: str
    title: Text
    source: Text
    currency: str
    path: Path
    sha256: str
    sizes: tuple[Size, ...]
    unread: tuple[str, ...] = ()  # columns of its table


def model_key(name: str) -> str:
    """What is left of a model's name once the ways of typing it are taken out."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
