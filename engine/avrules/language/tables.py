"""Tables, which expressions call like functions. Outside its rows a table gives no value."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from avrules.core import Floats, Ints
from avrules.language.functions import RELATIVE_SLACK, close
from avrules.language.types import Type, code_of


@dataclass(frozen=True, eq=False)
class LookupTable(ABC):
    """A table, with the types of its keys and of its values."""

    name: str
    keys: tuple[Type, ...]
    result: Type

    @abstractmethod
    def look_up(self, *keys: Floats) -> Floats: ...


@dataclass(frozen=True, eq=False)
class StepTable(LookupTable):
    """The value of the first row whose limit the key does not pass; `values` ends with the one above all."""

    limits: Floats
    exclusive: tuple[bool, ...]
    values: Floats

    def look_up(self, *keys: Floats) -> Floats:
        # A key within the slack of a limit counts as equal to it: in that row, or in the next if it is exclusive.
        edges = self.limits + np.abs(self.limits) * np.where(self.exclusive, -RELATIVE_SLACK, RELATIVE_SLACK)
        edges = np.where(self.exclusive, np.nextafter(edges, -np.inf), edges)
        return np.where(np.isnan(keys[0]), np.nan, self.values[np.searchsorted(edges, keys[0])])


@dataclass(frozen=True, eq=False)
class WordTable(LookupTable):
    """A value for each of some texts."""

    values: Mapping[str, float]

    def look_up(self, *keys: Floats) -> Floats:
        return np.select([keys[0] == code_of(word) for word in self.values], list(self.values.values()), np.nan)


@dataclass(frozen=True, eq=False)
class InterpolatedTable(LookupTable):
    """Linear interpolation along one or two axes. A NaN cell was not measured."""

    axes: tuple[Floats, ...]
    values: Floats

    def look_up(self, *keys: Floats) -> Floats:
        # The cells round each key, as their indices and weights. Each axis doubles their number.
        corners: list[tuple[tuple[Ints, ...], Floats]] = [((), np.ones(()))]
        for axis, key in zip(self.axes, keys, strict=True):
            low = np.clip(np.searchsorted(axis, key) - 1, 0, len(axis) - 2)
            share = (key - axis[low]) / (axis[low + 1] - axis[low])
            share = np.select([close(key, axis[low]), close(key, axis[low + 1])], [0.0, 1.0], share)
            share = np.where((share >= 0) & (share <= 1), share, np.nan)
            corners = [
                ((*index, at), weight * part)
                for index, weight in corners
                for at, part in ((low, 1 - share), (low + 1, share))
            ]
        parts = [np.where(weight == 0, 0.0, weight * self.values[index]) for index, weight in corners]
        return np.asarray(sum(parts))
