"""What the ruleset worked out for the valves of one entity. It is held as columns, and cut into rows on demand."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from avrules.core import Floats
from avrules.design.line.frame import Frame
from avrules.design.sizing.selection import Selection
from avrules.language import word_of

_POWERS_OF_TEN = 10.0 ** np.arange(23)  # all that a float holds exactly


class CaseResult(NamedTuple):
    """One sizing case at one valve."""

    required: float  # free air, m3/s
    provided: float | None
    pressure: float  # Pa across the valve


class CaseColumns(NamedTuple):
    """One sizing case at each air valve. Where the case is not known, all three are NaN."""

    required: Floats
    provided: Floats
    pressure: Floats


@dataclass(frozen=True, eq=False)
class Figures:
    """Each column has twelve significant figures, and NaN where there is no value."""

    size: int
    values: Mapping[str, Floats] = field(default_factory=dict)  # the reported quantities
    cases: Mapping[str, CaseColumns] = field(default_factory=dict)

    @cached_property
    def values_by_row(self) -> list[dict[str, float]]:
        found: list[dict[str, float]] = [{} for _ in range(self.size)]
        for name, column in self.values.items():
            rows = np.flatnonzero(~np.isnan(column))
            for row, value in zip(rows.tolist(), column[rows].tolist(), strict=True):
                found[row][name] = value
        return found

    @cached_property
    def cases_by_row(self) -> list[dict[str, CaseResult]]:
        found: list[dict[str, CaseResult]] = [{} for _ in range(self.size)]
        for name, case in self.cases.items():
            rows = np.flatnonzero(~np.isnan(case.required))
            results = map(CaseResult._make, zip(*(_listed(column[rows]) for column in case), strict=True))
            for row, result in zip(rows.tolist(), results, strict=True):
                found[row][name] = result
        return found

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Figures):
            return NotImplemented
        return self.values_by_row == other.values_by_row and self.cases_by_row == other.cases_by_row


def figures_of(frame: Frame, selection: Selection | None = None) -> Figures:
    """With a selection, the frame is that of the air valves."""
    reported = frame.world.ruleset.reported(frame.entity)
    values = {quantity.name: _rounded(frame.value(quantity.symbol)) for quantity in reported}
    return Figures(frame.size, values, _cases(selection) if selection else {})


def _cases(selection: Selection) -> dict[str, CaseColumns]:
    cases = {}
    for demand, provided in zip(selection.duty.demands, selection.provided, strict=True):
        columns = (demand.required, provided, demand.conditions.difference)
        cases[demand.case.name] = CaseColumns(*(_rounded(np.where(demand.known, each, np.nan)) for each in columns))
    return cases


def values_of(frame: Frame) -> list[dict[str, float]]:
    """For each row, the reported quantities that have a value there."""
    return figures_of(frame).values_by_row


def texts_of(frame: Frame) -> list[Mapping[str, str]]:
    """For each row, the text quantities that are not hidden and have a value there."""
    found: list[Mapping[str, str]] = [{}] * frame.size
    for quantity in frame.world.ruleset.reported(frame.entity, "text"):
        column = frame.value(quantity.symbol)
        for row in np.flatnonzero(~np.isnan(column)).tolist():
            found[row] = {**found[row], quantity.name: word_of(column[row])}
    return found


def tidy(values: Floats) -> list[float | None]:
    """To twelve significant figures, with None for NaN."""
    return _listed(_rounded(values))


def _rounded(values: Floats) -> Floats:
    """To twelve significant figures, which drops the noise of arithmetic."""
    rounded, rows = np.full(len(values), np.nan), np.flatnonzero(~np.isnan(values))
    known = values[rows]
    with np.errstate(all="ignore"):
        decimals = np.clip(11 - np.floor(np.log10(np.abs(known))), 0, len(_POWERS_OF_TEN) - 1)
        scale = _POWERS_OF_TEN[decimals.astype(int)]
        rounded[rows] = np.round(known * scale) / scale + 0.0  # adding zero turns -0.0 to 0.0
    return rounded


def _listed(values: Floats) -> list[float | None]:
    objects = values.astype(object)
    objects[np.isnan(values)] = None
    listed: list[float | None] = objects.tolist()
    return listed
