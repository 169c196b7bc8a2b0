"""Words and numbers for people: messages that are rendered late, in a language and a system of units."""

import functools
import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Any, cast

from avrules.core import ONE, PLACEHOLDER, UNITS, InContext, InputError, Message, Plural, Source, Text, Unit, in_system
from avrules.i18n.catalogues import catalogue
from avrules.i18n.sizes import NominalSize

_STREAMS = {"standard input": Message("standard input"), "standard output": Message("standard output")}
_DN_AT_END = re.compile(r"\bDN ?$")
_CONTROL = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


@dataclass(slots=True)  # not frozen, which is slow to build: a large design makes these by the hundred thousand
class Measure:
    """An SI value, and the unit to show it in. `exact` keeps that unit in either system."""

    value: float
    unit: Unit = ONE
    us_unit: Unit | None = None
    exact: bool = False
    digits: int = 5


@dataclass(frozen=True)
class Station:
    """A chainage in metres, shown as 1+234.56, or in feet as 40+50.39."""

    chainage: float


@dataclass(frozen=True)
class Grouped:
    """A large whole number, with its thousands set off."""

    number: float


class Clauses(list[object]):
    """Parts that hold commas of their own, and so are joined by semicolons."""


@dataclass(frozen=True)
class Style:
    """How to show things. `equations` are the profile's (chainage, station from there on), in metres."""

    units: str = "si"
    lang: str = "en"
    equations: tuple[tuple[float, float], ...] = ()
    template: Source | None = None  # a Word file, whose styles and page set-up the annex takes

    def say(self, template: str, /, **values: object) -> str:
        return self.show(Message(template, **values))

    def show(self, thing: object) -> str:
        match thing:
            case str():
                return printable(thing)
            case Message():
                return self._filled_in(thing)
            case Measure():
                unit = self.unit(thing.unit, thing.us_unit) if not thing.exact else thing.unit
                number = self.number(unit.from_si(thing.value), 9 if thing.exact else thing.digits)
                return number if unit == ONE else f"{number} {unit.name}"
            case Text(en=en, es=es):
                return printable((es or en) if self.lang == "es" else (en or es))
            case Station(chainage=chainage):
                return self.station(chainage)
            case Grouped(number=number):
                return f"{number:,.0f}".replace(",", self.show(InContext("thousands mark", ",")))
            case NominalSize():
                return printable(thing.name(self.units))
            case float():
                return self.number(thing)
            case list() | tuple():
                has_decimal_commas = self.decimal_mark == "," and any(isinstance(each, Measure) for each in thing)
                separator = "; " if has_decimal_commas or isinstance(thing, Clauses) else ", "
                return separator.join(self.show(each) for each in thing)
            case InputError():
                return self._error(thing)
        return printable(str(thing))

    def _error(self, error: InputError) -> str:
        text = str(error.amended(self.show(error.cause_message), self.show(error.remedy_message)))
        if error.file in _STREAMS:
            text = text.replace(error.file, self.show(_STREAMS[error.file]), 1)
        return printable(text)

    def _filled_in(self, message: Message) -> str:
        parts = _translated(message, self.lang)
        for at in range(1, len(parts), 2):
            value = message.values.get(parts[at], f"{{{parts[at]}}}")
            if self.units == "us" and isinstance(value, Measure) and value.unit == ONE:
                before, follows_dn = _DN_AT_END.subn("", parts[at - 1])
                if follows_dn:
                    parts[at - 1], value = before, NominalSize(value.value)
            parts[at] = self.show(value)
        return "".join(parts)

    def unit(self, unit: Unit, us_unit: Unit | None = None) -> Unit:
        return us_unit if us_unit and self.units == "us" else in_system(unit, self.units)

    def number(self, value: float, digits: int = 5) -> str:
        """To `digits` significant figures, but never rounded left of the decimal mark."""
        if value == 0:
            return "0"
        if not 1e-4 <= abs(value) < 1e9:
            return self._mark(f"{value:.{digits}g}")
        whole_digits = math.floor(math.log10(abs(value))) + 1
        text = f"{value:.{max(digits - whole_digits, 0)}f}"
        return self._mark(text.rstrip("0").rstrip(".") if "." in text else text)

    def fixed(self, value: float, decimals: int = 2) -> str:
        return self._mark(f"{round(value, decimals) + 0.0:.{decimals}f}")

    def level(self, metres: float) -> str:
        return self.fixed(self.unit(UNITS["m"]).from_si(metres))

    def station(self, chainage: float) -> str:
        label = chainage
        for start, ahead in self.equations:
            if chainage >= start:
                label = ahead + chainage - start
        hundredths = round(self.unit(UNITS["m"]).from_si(label) * 100)
        figures = 2 if self.units == "us" else 3
        whole, rest = divmod(abs(hundredths), 100 * 10**figures)
        return self._mark(f"{'-' if hundredths < 0 else ''}{whole}+{rest / 100:0{figures + 3}.2f}")

    @property
    def decimal_mark(self) -> str:
        return _decimal_mark(self.lang)

    def _mark(self, number: str) -> str:
        return number.replace(".", _decimal_mark(self.lang))


@functools.cache
def _decimal_mark(lang: str) -> str:
    return _translated(InContext("decimal mark", "."), lang)[0]


def _translated(message: Message, lang: str) -> list[str]:
    """The template in a language: its words at the even places, and its placeholders at the odd."""
    if isinstance(message, Plural):
        count = cast(int, message.values["count"])
        return PLACEHOLDER.split(catalogue(lang).plural(cast(str, message.template), message.plural, int(count)))
    return list(_parts(message.template, lang, message.context if isinstance(message, InContext) else None))


@functools.lru_cache(1024)
def _parts(template: str | Text, lang: str, context: str | None) -> list[str]:
    if isinstance(template, Text):
        return PLACEHOLDER.split(Style(lang=lang).show(template))
    return PLACEHOLDER.split(catalogue(lang).singular(template, context))


def printable(text: str) -> str:
    """The text without the control characters that would steer a terminal."""
    return _CONTROL.sub(" ", text)


def fold(text: str) -> str:
    """A name as it is compared: lower case, no accents, words joined by `_`."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return re.sub(r"[\W_]+", "_", plain.casefold()).strip("_")


def text_of(value: Any) -> Text:
    """From YAML: one text, or its `en` and `es`."""
    return Text(value.get("en", ""), value.get("es", "")) if isinstance(value, dict) else Text(value or "")
