"""The types of values, and how each is held in a column of floats, where NaN means absent."""

import threading
from dataclasses import dataclass
from typing import Literal

from avrules.core import ONE, Dimension, Unit, describe, si_unit


@dataclass(frozen=True)
class Type:
    kind: Literal["number", "truth", "text"] = "number"
    unit: Unit = ONE  # gives the dimension, and is the unit to show values in
    us_unit: Unit | None = None
    choices: tuple[str, ...] = ()  # the texts that it can be, where they are known
    zero: bool = False  # a bare 0, which fits any dimension

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    def fits(self, other: "Type") -> bool:
        return self.kind == other.kind and (self.zero or other.zero or self.dimension.matches(other.dimension))

    def __str__(self) -> str:
        return {"truth": "a yes/no condition", "text": "a text"}.get(self.kind) or describe(self.dimension)


PLAIN = Type()
TRUTH = Type("truth")


def number_of(dimension: Dimension) -> Type:
    return Type(unit=si_unit(dimension))


_codes: dict[str, float] = {}
_words: list[str] = []
_lock = threading.Lock()


def code_of(word: str) -> float:
    """The number that stands for a text in a column. It is only ever compared for equality."""
    with _lock:
        if word not in _codes:
            _codes[word] = float(len(_words))
            _words.append(word)
        return _codes[word]


def word_of(code: float) -> str:
    return _words[int(code)]
