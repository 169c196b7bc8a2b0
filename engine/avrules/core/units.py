"""The closed table of units. Everywhere else, numbers are SI."""

import functools
import math
import re
import unicodedata
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from avrules.core.arrays import Floats
from avrules.core.errors import InputError, shorten, suggest
from avrules.core.messages import Message

Number = TypeVar("Number", float, Floats)


class Dimension(NamedTuple):
    """Powers of the metre, kilogram, second and kelvin."""

    m: float = 0
    kg: float = 0
    s: float = 0
    K: float = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a + b for a, b in zip(self, other, strict=True)))

    def power(self, exponent: float) -> "Dimension":
        return Dimension(*(a * exponent for a in self))

    def matches(self, other: "Dimension") -> bool:
        return self == other or all(abs(a - b) < 1e-9 for a, b in zip(self, other, strict=True))


NUMBER = Dimension()
LENGTH = Dimension(m=1)
AREA = Dimension(m=2)
VOLUME = Dimension(m=3)
TIME = Dimension(s=1)
VELOCITY = Dimension(m=1, s=-1)
FLOW = Dimension(m=3, s=-1)
PRESSURE = Dimension(m=-1, kg=1, s=-2)
TEMPERATURE = Dimension(K=1)


@dataclass(frozen=True)
class Unit:
    """A value in this unit, times `factor`, plus `offset`, is SI."""

    name: str
    dimension: Dimension
    factor: float = 1.0
    offset: float = 0.0

    def to_si(self, value: Number) -> Number:
        return value * self.factor + self.offset

    def from_si(self, value: Number) -> Number:
        return (value - self.offset) / self.factor


_FT, _IN, _GAL, _LB = 0.3048, 0.0254, 231 * 0.0254**3, 0.45359237
_LBF = _LB * 9.80665
_MCA = 9806.65
_CV = _GAL * 60 * math.sqrt(10 * _MCA / (_LBF / _IN**2))  # gpm under 1 psi, as a Kv: m3/h under 10 m of water

# What a dimension is called, and its units with their size in SI. The first is the SI unit.
_TABLE: dict[Dimension, tuple[Message, dict[str, float]]] = {
    NUMBER: (Message("a plain number"), {"1": 1, "%": 0.01, "permille": 0.001, "deg": math.pi / 180, "Cv": _CV}),
    LENGTH: (
        Message("a length"),
        {"m": 1, "mm": 1e-3, "cm": 0.01, "km": 1e3, "in": _IN, "ft": _FT, "ftUS": 1200 / 3937, "mi": 5280 * _FT},
    ),
    AREA: (Message("an area"), {"m2": 1, "cm2": 1e-4, "mm2": 1e-6, "ft2": _FT**2, "in2": _IN**2}),
    VOLUME: (Message("a volume"), {"m3": 1, "l": 1e-3, "ft3": _FT**3, "gal": _GAL}),
    TIME: (Message("a time"), {"s": 1, "min": 60, "h": 3600, "day": 86400, "year": 365.25 * 86400}),
    VELOCITY: (Message("a velocity"), {"m/s": 1, "ft/s": _FT}),
    Dimension(m=1, s=-2): (Message("an acceleration"), {"m/s2": 1, "ft/s2": _FT}),
    Dimension(m=2, s=-1): (Message("a kinematic viscosity"), {"m2/s": 1, "cSt": 1e-6, "ft2/s": _FT**2}),
    FLOW: (
        Message("a flow"),
        {
            **{"m3/s": 1, "m3/min": 1 / 60, "m3/h": 1 / 3600, "m3/day": 1 / 86400},
            **{"l/s": 1e-3, "l/min": 1e-3 / 60, "Nm3/s": 1, "Nm3/min": 1 / 60, "Nm3/h": 1 / 3600},
            **{"l/h": 1e-3 / 3600, "l/day": 1e-3 / 86400, "Ml/day": 1e3 / 86400},
            **{"cfs": _FT**3, "cfm": _FT**3 / 60, "scfm": _FT**3 / 60},
            **{"gpm": _GAL / 60, "mgd": 1e6 * _GAL / 86400},
        },
    ),
    PRESSURE: (
        Message("a pressure"),
        {
            **{"Pa": 1, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "bar": 1e5, "mbar": 100, "atm": 101325},
            **{"mca": _MCA, "kgf/cm2": 10 * _MCA, "psi": _LBF / _IN**2, "ftH2O": _MCA * _FT},
        },
    ),
    TEMPERATURE: (Message("a temperature"), {"K": 1, "degC": 1, "degF": 5 / 9, "degR": 5 / 9}),
    Dimension(kg=1): (Message("a mass"), {"kg": 1}),
    Dimension(m=2, kg=1): (Message("a moment of inertia"), {"kg m2": 1, "lb ft2": _LB * _FT**2}),
    Dimension(s=-1): (Message("a speed of rotation"), {"1/s": 1, "rpm": 1 / 60}),  # of revolutions, not of radians
    Dimension(m=-3, kg=1): (Message("a density"), {"kg/m3": 1}),
    Dimension(m=-2, kg=1, s=-2): (Message("a specific weight"), {"N/m3": 1}),
    Dimension(m=2, kg=1, s=-2): (Message("an energy"), {"J": 1, "kWh": 3.6e6, "MWh": 3.6e9}),
    Dimension(m=2, kg=1, s=-3): (Message("a power"), {"W": 1, "kW": 1e3}),
}
_OFFSETS = {"degC": 273.15, "degF": 459.67 * 5 / 9}

UNITS = {
    name: Unit(name, dimension, factor, _OFFSETS.get(name, 0.0))
    for dimension, (_, units) in _TABLE.items()
    for name, factor in units.items()
}
ONE = UNITS["1"]

_OTHER_SPELLINGS = {
    "1": ["-", "m/m", "ft/ft"],
    "%": ["percent", "pct"],
    "permille": ["‰", "m/km"],
    "deg": ["°", "degrees"],
    "m": ["metre", "metres", "meter", "meters", "metro", "metros", "mt", "mts", "msnm", "m.s.n.m.", "masl"],
    "mm": ["millimetres", "millimeters", "milimetros"],
    "km": ["kms", "kilometres", "kilometers", "kilometros"],
    "in": ["inch", "inches", '"', "pulg", "plg", "pulgada", "pulgadas", "pol", "polegada", "polegadas"],
    "ft": ["foot", "feet", "'", "pies"],
    "ftUS": ["usft", "us-ft", "ussurveyfoot"],
    "l": ["lt", "lts", "ltr", "litre", "litres", "liter", "liters", "litro", "litros"],
    "s": ["sec", "secs", "seg", "sg", "second", "seconds", "segundo", "segundos"],
    "min": ["mins", "minute", "minutes", "minuto", "minutos"],
    "h": ["hr", "hrs", "hour", "hours", "hora", "horas"],
    "day": ["d", "days", "día", "días", "dias"],
    "year": ["years", "años", "anos"],
    "ft/s": ["fps"],
    "m3/s": ["cumec", "cumecs"],
    "m3/h": ["cmh"],
    "m3/day": ["kld", "kl/day"],
    "l/s": ["lps", "l.p.s."],
    "l/min": ["lpm"],
    "l/h": ["lph"],
    "Ml/day": ["mld"],
    "gpm": ["gal/min", "usgpm"],
    "cfs": ["ft3/s", "cusec", "cusecs"],
    "cfm": ["ft3/min"],
    "mca": ["m.c.a.", "m.c.a", "mh2o", "mwc", "mce"],
    "kgf/cm2": ["kg/cm2", "kp/cm2"],
    "psi": ["psig"],
    "kg m2": ["kg.m2", "kg·m2", "kg*m2", "kg-m2"],
    "lb ft2": ["lb.ft2", "lb·ft2", "lb*ft2", "lb-ft2"],
    "1/s": ["rev/s", "rps"],
    "rpm": ["r.p.m.", "rev/min", "r/min"],
    "degC": ["°c", "ºc", "c"],
    "degF": ["°f", "ºf", "f"],
}
_SPELLINGS = {name.lower().replace(" ", ""): unit for name, unit in UNITS.items()} | {
    spelling: UNITS[name] for name, spellings in _OTHER_SPELLINGS.items() for spelling in spellings
}
_PLAIN = str.maketrans({"²": "2", "³": "3", "^": None, " ": None})
# The marks for inches and feet, the minus and the space, as word processors write them.
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u201c\u201d\u2033", '"') | dict.fromkeys("\u2019\u2032\u00b4", "'") | {"\u2212": "-", "\u00a0": " "}
)
_FRACTION_SIGN = re.compile("[¼½¾⅛⅜⅝⅞]")

_TO_US = {
    **{"m": "ft", "mm": "in", "cm": "in", "km": "mi", "m2": "ft2", "cm2": "in2", "mm2": "in2", "m3": "ft3"},
    **{"l": "gal", "m/s": "ft/s", "m/s2": "ft/s2", "m2/s": "ft2/s", "m3/s": "cfs", "m3/h": "cfm"},
    **{"m3/min": "cfm", "Nm3/h": "cfm", "Nm3/min": "cfm", "Nm3/s": "cfs", "l/s": "gpm", "l/min": "gpm"},
    **{"l/h": "gpm", "l/day": "gpm", "Ml/day": "mgd"},
    **{"m3/day": "mgd", "degC": "degF", "K": "degR", "kg m2": "lb ft2"},
    **dict.fromkeys(["Pa", "kPa", "MPa", "GPa", "bar", "mbar", "mca", "kgf/cm2"], "psi"),
}
_TO_METRIC = {
    **{"ft": "m", "ftUS": "m", "in": "mm", "mi": "km", "ft2": "m2", "in2": "mm2", "ft3": "m3", "gal": "l"},
    **{"ft/s": "m/s", "ft/s2": "m/s2", "ft2/s": "m2/s", "cfs": "m3/s", "cfm": "m3/h", "scfm": "m3/h"},
    **{"gpm": "l/s", "mgd": "m3/day", "psi": "kPa", "ftH2O": "mca", "degF": "degC", "degR": "K", "lb ft2": "kg m2"},
}


def as_typed(text: str) -> str:
    """The text as a plain keyboard gives it: curly quotes become straight, and 1½ becomes 1 1/2."""

    def spelled_out(sign: re.Match[str]) -> str:
        return " " + unicodedata.normalize("NFKC", sign[0]).replace("\u2044", "/")

    return _FRACTION_SIGN.sub(spelled_out, text).translate(_TYPOGRAPHY)


def find_unit(text: str) -> Unit | None:
    spelling = as_typed(text).replace("''", '"').translate(_PLAIN).lower()
    if spelling in _SPELLINGS:
        return _SPELLINGS[spelling]
    # Each side of the stroke has spellings of its own, and may end in a full stop: lts./seg.
    parts = [part.removesuffix(".") for part in spelling.replace("/dia", "/día").split("/")]
    names = [_SPELLINGS[part].name.lower() if part in _SPELLINGS else part for part in parts]
    return _SPELLINGS.get("/".join(names))


def unit_named(text: str, dimension: Dimension | None = None) -> Unit:
    """The unit of that name, which must be of `dimension` where one is given."""
    unit = find_unit(text)
    if unit and (dimension is None or unit.dimension.matches(dimension)):
        return unit
    fitting = [u.name for u in UNITS.values() if dimension is None or u.dimension.matches(dimension)]
    if unit is None:
        raise InputError(Message("{subject} has the unknown unit '{text}'", text=shorten(text)), suggest(text, fitting))
    assert dimension is not None
    remedy = Message("Use one of: {names}.", names=", ".join(fitting))
    if dimension == PRESSURE and unit.dimension == LENGTH:
        remedy = Message("Write a head of water in mca (metres) or ftH2O (feet).")
    elif dimension == NUMBER:
        remedy = Message("Leave the unit out, or use %.")
    raise InputError(
        Message(
            "{subject} needs {wanted}, but {unit} measures {found}",
            wanted=describe(dimension),
            unit=unit.name,
            found=describe(unit.dimension),
        ),
        remedy,
    )


@functools.cache
def si_unit(dimension: Dimension) -> Unit:
    for known, (_, units) in _TABLE.items():
        if known.matches(dimension):
            return UNITS[next(iter(units))]
    powers = zip(Dimension._fields, dimension, strict=True)
    return Unit(" ".join(name if p == 1 else f"{name}^{p:.4g}" for name, p in powers if abs(p) > 1e-9), dimension)


def describe(dimension: Dimension) -> Message:
    for known, (name, _) in _TABLE.items():
        if known.matches(dimension):
            return name
    return Message("a quantity in {unit}", unit=si_unit(dimension).name)


def in_system(unit: Unit, system: str) -> Unit:
    """The unit itself, or its counterpart where it belongs to the other system ("si" or "us")."""
    return UNITS.get((_TO_US if system == "us" else _TO_METRIC).get(unit.name, ""), unit)


_DECIMAL = r"(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d+)?"
_AMOUNT = re.compile(rf"([-+]?{_DECIMAL})(?:\s*[/:]\s*({_DECIMAL}))?\s*([^\d\s.,+].*|)", re.ASCII)
# Thousands marks that cannot be decimal ones: 1.234,5 and 1,234,567.
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(?:(?:\1\d{3})+(?!\d)|(?=(?!\1)[.,]\d))", re.ASCII)
_MIXED_FRACTION = re.compile(r"(\d{1,3})[ .-] ?(\d{1,2})/(2|4|8|16|32)(?!\d)\s*(.*)", re.ASCII)
_FEET_AND_INCHES = re.compile(r"(\d{1,6}) ?'[ -]*(\d{1,2}(?:\.\d+)?) ?\"", re.ASCII)
_DIAMETER_SIGN = re.compile(r"^[Øø⌀∅Φφϕ]\s*=?|(?:[Øø⌀∅Φφϕ]|(?<![/a-z])diam?\.?)$")
_DESIGNATION = re.compile(r"(DN|PN|SDR|DR|RD)[ -]?(?=\d)", re.ASCII | re.IGNORECASE)
_STATION_PREFIX = re.compile(r"(P\.? ?K|KP|KM|K|STA|CH|ESTACA|EST|E)[.:]? ?(?=-?\d)", re.ASCII | re.IGNORECASE)
STAKE = 20  # m between the stakes of a Brazilian survey


def _decimal(text: str) -> float:
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", text):
        raise InputError(
            Message("{subject} has the ambiguous number '{text}'", text=text),
            Message(
                "Write {whole} or {decimal}, whichever you mean.",
                whole=text.replace(",", ""),
                decimal=text.replace(",", "."),
            ),
        )
    return float(text.replace(",", "."))


def _plain_amount(text: str, default: Unit | None) -> str:
    """An amount as the trade writes it, rewritten as one number and perhaps a unit."""
    text = _DIAMETER_SIGN.sub("", as_typed(text).strip()).strip()
    if designation := _DESIGNATION.match(text):
        text, is_length = text[designation.end() :], default is not None and default.dimension == LENGTH
        implied = {"PN": " bar", "DN": " mm" if is_length else ""}.get(designation[1].upper(), "")
        text += implied if text[-1].isdigit() else ""
    if grouped := _GROUPED.match(text):
        text = grouped[0].replace(grouped[1], "") + text[grouped.end() :]
    if both := _FEET_AND_INCHES.fullmatch(text):
        return f"{int(both[1]) + float(both[2]) / 12} ft"
    if mixed := _MIXED_FRACTION.fullmatch(text):
        whole, top, bottom, name = mixed.groups()
        if (find_unit(name) if name else default) == UNITS["in"] and int(top) < int(bottom):
            return f"{int(whole) + int(top) / int(bottom)} in"
    return text


def parse_amount(text: str, default: Unit | None = None) -> tuple[float, Unit]:
    """The SI value and the unit of `450 m`, `0,4 m/s`, `1 1/2"`, `Ø600`, `DN200`, `PN16` or the slope `1:50`.

    With a `default`, a bare number is in that unit, and any other unit must be of its dimension.
    """
    match = _AMOUNT.fullmatch(_plain_amount(text, default))
    if not match:
        example = "2.5" if default == ONE else f"2.5 {default.name if default else 'm'}"
        raise InputError(
            Message("{subject} is '{text}', which is not a number", text=shorten(text)),
            Message("Write it like {example}.", example=example),
        )
    top, bottom, name = match.groups()
    if name:
        unit = unit_named(name, default.dimension if default else None)
    elif default is None or (bottom and default.dimension == NUMBER):
        unit = ONE
    else:
        unit = default
    divisor = _decimal(bottom) if bottom else 1.0
    value = unit.to_si(_decimal(top) / divisor) if divisor else math.inf
    if not abs(value) < 1e30:
        raise InputError(
            Message("{subject} is '{text}', which is too large to be real", text=shorten(text)),
            Message("Check the number."),
        )
    return value, unit


def parse_chainage(text: str, bare: str = "m") -> float:
    """Metres from `1234.5`, `4050 ft`, `Km 1+234.56`, `40+50.39 ft` or the stake `E12+5.5`.

    `bare` is the unit if none is given.
    """
    station, prefix = text.strip(), ""
    if match := _STATION_PREFIX.match(station):
        station, prefix = station[match.end() :], match[1].upper()
    whole, plus, rest = (part.strip() for part in station.partition("+"))
    if not (plus and whole.removeprefix("-").isdecimal()):
        is_kilometres = prefix == "KM"
        return parse_amount(station if is_kilometres else text, UNITS["km" if is_kilometres else bare])[0]
    figures = len(rest) - len(rest.lstrip("0123456789"))  # 3 after the + are metres, and 2 are feet
    if prefix.startswith("E") and figures in (1, 2) and whole.isdecimal() and int(rest[:figures]) < STAKE:
        return parse_amount(whole)[0] * STAKE + parse_amount(rest, UNITS["m"])[0]
    lacks_its_unit = figures == 2 and (bare == "m" or prefix == "KM") and not rest[-1].isalpha()
    if figures not in (2, 3) or lacks_its_unit:
        raise InputError(
            Message("{subject} is the unclear station '{text}'", text=text),
            Message("Write 1+234.56 for metres, or 12+50 ft for feet."),
        )
    return parse_amount(whole + rest, UNITS["m" if figures == 3 else bare])[0]
