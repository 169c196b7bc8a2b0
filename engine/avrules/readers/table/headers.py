"""What a column's header says: the column's role, how plainly, and its unit."""

import functools
import re
from dataclasses import dataclass

from avrules.core import LENGTH, find_unit
from avrules.i18n import fold
from avrules.readers.options import Wanted
from avrules.readers.table import vocabulary as v
from avrules.readers.table.cells import plain

POSITIONS = ("chainage", "length", "easting", "northing", "longitude", "latitude")
PIPE_LEVELS = ("elevation", "invert", "crown")
LEVELS = (*PIPE_LEVELS, "ground")
DEPTHS = ("cover", "invert_depth", "axis_depth")
SIZES = ("diameter", "outside_diameter", "nominal_diameter", "thickness", "sdr")
ROLES = (*POSITIONS, *LEVELS, *DEPTHS, *SIZES, "id", "line", "component", "state", "dn", "count")

# How plainly a header names its role.
FAINT, LOOSE, PLAIN, EXACT = range(4)

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_ALONG = v.CHAINAGE | v.STATION | v.DISTANCE | v.LENGTH | v.CUMULATIVE | v.PARTIAL | v.ALONG_FILLERS
_PARTS = v.AXIS | v.PIPE | v.DESIGN | v.INVERT | v.CROWN | v.BOTTOM | v.TOP | v.GROUND
_UPWARD = v.LEVEL | v.HEIGHT | _PARTS | v.COVER | v.DEPTH | v.LEVEL_FILLERS
_KNOWN = _ALONG | _UPWARD | v.NOT_THE_PIPE | v.DATUMS | v.FILLERS
_NAMED = {
    name: (role, EXACT - place)
    for role, groups in v.NAMED.items()
    for place, group in enumerate(groups)
    for name in group.split()
}
_MILLIMETRE_ROLES = {("e", "mm"): "thickness"}  # with any other unit, E is an easting
_WALL = re.compile(r"(?:w\.?t\.?|t|esp\.?) ?[(\[_ ](mm|in)[)\]]?", re.IGNORECASE)  # with no unit, WT may be a weight


@dataclass(frozen=True)
class Meaning:
    role: str = ""  # one of ROLES, a parameter, or "depth" or "y", which other columns must settle
    rank: int = EXACT
    unit: str = ""  # as written, and perhaps no unit at all
    words: frozenset[str] = frozenset()


def length_unit(word: str) -> str:
    """The name of the unit of length that the word spells, or nothing."""
    unit = find_unit(v.MORE_LENGTHS.get(word, word))
    return unit.name if unit and unit.dimension == LENGTH else ""


def is_unit(text: str) -> bool:
    """Whether a cell holds a unit and no more, as in a row of units."""
    text = plain(text).strip().strip("()[]{}").strip()
    parts = [word for word in fold(text).split("_") if word not in ("us", "survey")]
    is_length = any(map(length_unit, parts)) and all(length_unit(w) or w in v.DATUMS | v.FILLERS for w in parts)
    return not text.isdigit() and (bool(find_unit(text)) or is_length or fold(text) in v.UNSUPPORTED_LENGTHS)


def without_unit(header: str) -> str:
    return fold(_BRACKETS.sub(" ", plain(header)))


def meaning_of(header: str, wanted: Wanted) -> Meaning:
    return _meaning(header[:200], tuple(wanted.units))


@functools.lru_cache(maxsize=4096)
def _meaning(header: str, parameters: tuple[str, ...]) -> Meaning:
    header = plain(header).strip()
    if header == "#":
        return Meaning("id", PLAIN)
    if (wall := _WALL.fullmatch(header)) and without_unit(header) not in parameters:
        return Meaning("thickness", PLAIN, wall[1])
    if fold(header) in ("x_este", "x_easting", "y_norte", "y_northing"):  # as in X (Este), where Este is no unit
        return Meaning(*_NAMED[fold(header)])
    bracketed = [each.strip() for each in _BRACKETS.findall(header) if each.strip()]
    outside = _BRACKETS.sub(" ", header).strip()
    is_parameter = outside.lower() in parameters  # whose last word may happen to spell a unit
    for name, unit in [(outside, "")] if is_parameter else _names_and_units(outside):
        role, rank = _named(name, parameters)
        if role:
            unit = next((each for each in reversed(bracketed) if is_unit(each)), unit)
            role = _MILLIMETRE_ROLES.get((fold(name), unit.lower()), role)
            unit = unit or ("bar" if fold(name) == "pn" and not bracketed else "")
            fuller = _named(" ".join([name, *(each for each in bracketed if not is_unit(each))]), parameters)
            is_of_a_kind = fuller[0] == role or {role, fuller[0]} <= set(SIZES)
            if is_of_a_kind and not all(map(is_unit, bracketed)):
                return Meaning(*fuller, unit)  # the brackets hold part of the name, as in diameter (internal)
            return Meaning(role, rank, unit or "".join(bracketed[-1:]), frozenset(_words(name)))
    return _geometric(outside, bracketed)


def _names_and_units(header: str) -> list[tuple[str, str]]:
    """The ways to cut a header into a name and a unit after it: `flow_l_s`, `Q m3/h`, `share %`."""
    cuts = []
    for cut in re.finditer(r"[ _,/:-]+|(?=[%\"]$)|(?<=[a-z])(?=[A-Z])", header):
        tail = header[cut.end() :]
        slashed = re.sub(r"^(m3|l|kgf?)[ _]?(?=(s|h|min|d|cm2)$)", r"\1/", tail.lower())
        if unit := next((each for each in (tail, slashed) if is_unit(each)), ""):
            cuts.append((header[: cut.start()], unit))
    return [*cuts, (header, "%" if header.startswith("%") else "")]


def _named(name: str, parameters: tuple[str, ...]) -> tuple[str, int]:
    squeezed = fold(name).replace("_", "")
    for parameter in parameters:
        if parameter.replace("_", "").lower() == squeezed and squeezed not in v.LEVEL:
            return parameter, PLAIN if parameter == "diameter" else EXACT
    if squeezed == "d":
        return "diameter", FAINT
    if squeezed == "de":
        return "outside_diameter", FAINT
    key = "_".join(word for word in fold(_CAMEL.sub(" ", name)).split("_") if word not in v.FILLERS)
    role, rank = _NAMED.get(fold(name)) or _NAMED.get(key) or ("", 0)
    return (role, rank) if role in ROLES or role in parameters else ("", 0)


def _words(text: str) -> list[str]:
    """The words of a header, with `P.K.` put together and `cotaterreno` taken apart."""
    text = re.sub(r"(?<![^\W_])(?:[^\W\d_]\.){1,5}[^\W\d_](?![^\W_])", lambda m: m[0].replace(".", ""), text)
    found: list[str] = []
    for word in fold(_CAMEL.sub(" ", text)).split("_"):
        halves = [(word[:i], word[i:]) for i in range(3, len(word) - 1)] if word not in _KNOWN else []
        pairs = [(a, b) for a, b in halves if a in _KNOWN and ((len(b) > 2 and b in _KNOWN) or b in ("ft", "km"))]
        numbered = re.fullmatch(r"([a-z]+)(\d+)", word) if word not in _KNOWN else None
        found += pairs[0] if pairs else numbered.groups() if numbered and numbered[1] in _KNOWN else [word]
    return [word for word in found if word]


def length_among(words: list[str]) -> str:
    """The unit of length among the words of `m a.s.l.`, `in feet` or `US survey ft`."""
    for place, word in enumerate(words):
        unit = length_unit(word) or (word if word in v.UNSUPPORTED_LENGTHS else "")
        if unit and (word != "in" or place == len(words) - 1):
            return "ftUS" if unit == "ft" and {"us", "survey"} & set(words) else unit
    return ""


def _geometric(outside: str, bracketed: list[str]) -> Meaning:
    words, inner = _words(outside), _words(" ".join(bracketed))
    if words in (["l"], ["h"], ["el"], ["s"], ["n"]):
        words = [{"l": "length", "h": "height", "el": "level", "s": "x", "n": "no"}[words[0]]]
    marks = [length_unit(each) for each in (*bracketed, outside[-1:]) if each in ("'", '"')]
    unit = "".join(marks[:1]) or length_among(inner) or length_among(words)
    unit = unit or next((each for each in bracketed if set(_words(each)) - _KNOWN - {"x", "y"}), "")
    ignored = v.FILLERS | v.DATUMS | v.UNSUPPORTED_LENGTHS | ({"us", "survey"} if unit == "ftUS" else set())
    said = frozenset(
        word for word in [*words, *(w for w in inner if w in _KNOWN)] if word not in ignored and not length_unit(word)
    )
    if not said and words and length_unit(words[0]) == "km":
        return Meaning("chainage", PLAIN, unit)
    if not said and set(words) & {"msnm", "msnmm", "masl", "maod"}:
        return Meaning("elevation", PLAIN, unit)
    if said & v.GROUND and "above" in words and not {"sea", "datum"} & set(words):
        return Meaning()  # a height over the ground is no level
    if said == {"id"} and unit in ("mm", "in"):
        return Meaning("diameter", EXACT, unit)
    if said and said <= v.ID:
        return Meaning("id", EXACT if "id" in said else PLAIN, words=said)
    role, rank = _upward(said) if said & (v.LEVEL | v.HEIGHT) or not said & _ALONG else _along(said)
    return Meaning(role, rank, unit, said)


def _along(said: frozenset[str]) -> tuple[str, int]:
    if said & (v.NOT_THE_PIPE - v.PARTIAL) or said & v.ID - {"point", "punto", "ponto", "points"}:
        return ("id", LOOSE) if said <= v.ID | v.STATION else ("", 0)
    known = said <= _ALONG | v.PIPE | v.ID | {"x"}
    measured = said & (v.DISTANCE | v.LENGTH)
    if said & v.PARTIAL and (measured or said <= {"parcial", "parciales", "partial"}):
        return "length", EXACT if known else FAINT
    if said & v.CHAINAGE or (said & v.CUMULATIVE and (measured or said <= v.CUMULATIVE - {"total", "start"})):
        return "chainage", EXACT if known else FAINT
    if said & v.STATION:
        return "chainage", EXACT if known else FAINT
    if said & v.DISTANCE:
        return "chainage", PLAIN if known else FAINT
    return ("length", PLAIN) if measured and known else ("", 0)


def _upward(said: frozenset[str]) -> tuple[str, int]:
    if said in ({"x"}, {"y"}):
        return ("chainage", LOOSE) if "x" in said else ("y", FAINT)
    if said & v.NOT_THE_PIPE - ({"eau"} if "fil" in said else set()):
        return "", 0
    known, level = said <= _UPWARD | {"eau"}, bool(said & v.LEVEL)
    if said & v.COVER and level:
        return "ground", LOOSE  # a cover level is that of a chamber's lid
    if said & (v.COVER | v.DEPTH):
        if not known:
            return "", 0
        if said & (v.COVER | v.CROWN | v.TOP):
            return "cover", EXACT
        if said & v.AXIS - {"media"}:  # a profundidad media is a mean depth
            return "axis_depth", EXACT
        return "invert_depth" if said & (v.INVERT | v.BOTTOM) else "depth", EXACT
    if not (known or level):
        return "", 0
    spelled_out = level or bool(said & (v.PIPE | v.LEVEL_FILLERS))
    if said & v.GROUND or (level and "existing" in said and not said & _PARTS):
        return "ground", EXACT if known else LOOSE
    if said & v.INVERT or (said & v.BOTTOM and spelled_out):
        return "invert", EXACT if known else LOOSE
    if said & v.CROWN or (said & v.TOP and spelled_out):
        return "crown", EXACT if known else LOOSE
    if not known:
        return "elevation", LOOSE
    if said & (v.AXIS | v.PIPE) and (said & (v.LEVEL | v.HEIGHT) or said & v.AXIS - {"media"}):
        return "elevation", EXACT
    if level or said & {"rasante", "greide"}:
        return "elevation", PLAIN
    return ("elevation", FAINT) if said & (v.HEIGHT | v.PIPE | v.DESIGN) else ("", 0)
