"""What the page sends, checked before it is used."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from avrules.core import InputError, Location, located, parse_chainage
from avrules.i18n import Message, Style

Kind = TypeVar("Kind")


def out_of_step() -> InputError:
    return InputError(Message("the page asked for something that is not there any more"), Message("Try again."))


def as_input_error(error: Exception) -> InputError:
    """Any fault as one that the page can show."""
    if isinstance(error, InputError):
        return error
    fault = f"{type(error).__name__}: {error}"
    cause = Message("avrules failed on this input, which is a fault in avrules: {fault}", fault=fault)
    return InputError(cause, Message("Please report it with the saved work."))


def refuse_thousands(typed: str, style: Style) -> None:
    """Where the decimal mark is a comma, 2.600 is likely 2600. A row or a chainage would keep no trace to doubt."""
    if style.decimal_mark == "," and (found := re.fullmatch(r"(-?[1-9]\d{0,2})\.(\d{3})( ?[^\W\d].*)?", typed)):
        remedy = Message("Write {whole} or {decimal}.", whole=found[1] + found[2], decimal=f"{found[1]},{found[2]}0")
        raise InputError(Message("the point in {typed} may set off thousands or decimals", typed=typed), remedy)


@dataclass(frozen=True)
class Asked:
    """The fields of a request. One that is absent or null is empty."""

    fields: Mapping[str, Any]

    def __contains__(self, name: str) -> bool:
        return name in self.fields

    def of_kind(self, name: str, kind: type[Kind]) -> Kind:
        value = self.fields.get(name)
        if value is None:
            return kind()
        if not isinstance(value, kind):
            raise out_of_step()
        return value

    def text(self, name: str) -> str:
        return self.of_kind(name, str).strip()

    def flag(self, name: str) -> bool:
        return self.of_kind(name, bool)

    def part(self, name: str) -> "Asked":
        return Asked(self.of_kind(name, dict))

    def texts(self, name: str) -> list[str]:
        values = self.of_kind(name, list)
        if not all(isinstance(each, str) for each in values):
            raise out_of_step()
        return values

    def choice(self, name: str, choices: Collection[str]) -> str:
        if self.text(name) not in choices:
            raise out_of_step()
        return self.text(name)

    def chainage(self, name: str, style: Style) -> float | None:
        """Metres, from a number of metres or from what the user typed, in the units that are shown."""
        value = self.fields.get(name)
        if isinstance(value, int | float) and math.isfinite(value):
            return float(value)
        if not self.text(name):
            return None
        if style.equations and "+" in self.text(name):
            remedy = Message("Give the chainage as a plain number, which runs on through them.")
            raise InputError(Message("this line has station equations"), remedy)
        refuse_thousands(self.text(name), style)
        try:
            return parse_chainage(self.text(name), "ft" if style.units == "us" else "m")
        except InputError as error:
            raise located(error, Location(""), Message("the chainage")) from None
