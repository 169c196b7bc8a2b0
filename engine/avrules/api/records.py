"""The valves and findings of a design, as the API gives them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True, kw_only=True)
class Valve:
    """An air valve or a drain. The fields are those of the JSON output."""

    id: str
    kind: str
    chainage: float
    elevation: float
    side: str | None
    status: str
    rules: tuple[str, ...]
    dn: float | None
    count: int
    governing: str | None
    values: Mapping[str, float]


class FindingPlace(NamedTuple):
    """A stretch between two chainages, or one chainage if they are equal."""

    start: float
    end: float
    valve: str | None


@dataclass(frozen=True, kw_only=True)
class Finding:
    """What a check found. One that stands for several places lists them all in `places`."""

    rule: str
    severity: str
    chainage: float | None
    valve: str | None
    message: str
    places: tuple[FindingPlace, ...] = ()
