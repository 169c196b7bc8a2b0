"""The types of values, and how each is held in a column of floats, where NaN means absent."""

import functools
import hashlib
import math
from dataclasses import dataclass
from typing import Literal

from avrules.core import ONE, Dimension, InputError, Unit, describe, si_unit
from avrules.i18n import Message


@dataclass(frozen=True)
class Type:
    """What a value is: a number with a unit, a condition, or a text."""

    kind: Literal["number", "truth", "text"] = "number"
    unit: Unit = ONE  # gives the dimension, and is the unit to show values in
    us_unit: Unit | None = None
    choices: tuple[str, ...] = ()  # the texts that it can be, where they are known
    zero: bool = False  # a bare 0, which fits any dimension

    def __post_init__(self) -> None:
        for word in self.choices:
            code_of(word)  # so that `word_of` knows every text that a value of this type can be

    def __reduce__(self) -> tuple[type["Type"], tuple[object, ...]]:
        """A type that is sent to another process is built anew, which makes its texts known there."""
        return Type, (self.kind, self.unit, self.us_unit, self.choices, self.zero)

    @property
    def dimension(self) -> Dimension:
        return self.unit.dimension

    def fits(self, other: "Type") -> bool:
        return self.kind == other.kind and (self.zero or other.zero or self.dimension.matches(other.dimension))

    @property
    def in_words(self) -> Message:
        """Such as "a length"."""
        if self.kind == "number":
            return describe(self.dimension)
        return Message("a text") if self.kind == "text" else Message("a yes/no condition")

    def __str__(self) -> str:
        return str(self.in_words)


PLAIN = Type()
TRUTH = Type("truth")


def number_of(dimension: Dimension) -> Type:
    return Type(unit=si_unit(dimension))


# The text of each code that has been worked out. A code depends on its text alone, so this is only a way back.
_words: dict[float, str] = {}


@functools.cache
def code_of(word: str) -> float:
    """The number that stands for a text in a column: a hash of the text, and so the same in every process.

    Codes are compared as numbers are, with a slack of 1e-9. So the hash gives only 28 binary digits of the number,
    which keeps any two codes further apart than that, and the rest of it gives the exponent.
    """
    digest = hashlib.sha256(word.encode(errors="surrogatepass")).digest()
    digits = 2**27 + int.from_bytes(digest[:4]) % 2**27
    exponent = int.from_bytes(digest[4:8]) % 900
    code = math.ldexp(digits, exponent)
    if _words.setdefault(code, word) != word:
        raise InputError(
            Message(
                '{subject} has the text "{word}", which cannot be told from "{words}"', word=word, words=_words[code]
            ),
            Message("Reword one of them."),
        )
    return code


def word_of(code: float) -> str:
    return _words[float(code)]
