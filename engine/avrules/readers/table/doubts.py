"""What may have been misread in a table: a unit, a decimal mark, or a column that was passed over."""

import difflib
import re
from collections.abc import Iterator, Sequence

import numpy as np

from avrules.core import LENGTH, Floats
from avrules.i18n import Measure, Message, fold
from avrules.profile import Doubt, is_unlikely
from avrules.readers.options import Wanted
from avrules.readers.table import vocabulary as v
from avrules.readers.table.attributes import filled, is_component
from avrules.readers.table.components import kind_heading
from avrules.readers.table.descriptions import SMALLEST_DN
from avrules.readers.table.fields import Field, Sheet
from avrules.readers.table.headers import EXACT, LEVELS, POSITIONS, SIZES, without_unit
from avrules.readers.table.readings import HIGHEST, METRE, Reading

_US = ("ft", "ftUS", "mi")
_FEET = re.compile(r"(?<![a-z])(?:feet|foot|ft|pies|imperial|miles?|mileposts?)(?![a-z])", re.IGNORECASE)
_EXAGGERATED = re.compile(r"(?<![a-z])[x×] ?(5|10|20|50|100)(?!\d)", re.IGNORECASE)
_SHORT = 50.0  # m: a shorter line with no unit is likelier to be in kilometres
_DIAMETER = v.words("diameter diam dia diametro diametre ø φ bore")
_OUTSIDE = v.words("outside outer external exterior externo ext od exterieur")
_VALVES = v.words("valve valves valvula valvulas ventosa ventosas washout washouts desague desagues")
_TRENCH = v.words("trench zanja vala fouille excavation excavacion escavacao cut corte roja")
# Words that make a column look as if it gave a parameter.
_HINTS = {
    "diameter": _DIAMETER | {"size", "dn", "nb"},
    "thickness": v.words("thickness espesor espessura epaisseur"),
    "material": v.words("material materiales materiais"),
    "flow": v.words("flow caudal gasto vazao"),
    "pressure_class": v.words("pn timbraje class clase classe"),
}


def doubt_readings(sheet: Sheet, readings: Sequence[Reading], chainage: Floats, wanted: Wanted) -> Iterator[Doubt]:
    """The doubts of the columns that were read. The first reading is the one that gave the chainage."""
    yield from _feet(sheet, readings, wanted)
    yield from _kilometres(readings[0], chainage)
    yield from _total_as_length(readings[0])
    yield from _pipe_size(sheet, readings, wanted)
    for reading in readings:
        yield from _thousands(sheet, reading, chainage)
        yield from _some_thousands(reading)
        yield from _unlikely(reading)
        scale = _EXAGGERATED.search(reading.field.header)
        if scale and reading.field.role in LEVELS and sheet.options.vertical_scale is None:
            message = Message(
                "If the levels under {header} are exaggerated, use --vertical-scale {scale}.",
                header=reading.field.label,
                scale=scale[1],
            )
            yield Doubt("unit-assumed", 0, message)


def _feet(sheet: Sheet, readings: Sequence[Reading], wanted: Wanted) -> Iterator[Doubt]:
    """A length that was left to its metric default is suspect where the file speaks of feet, or the user does."""
    lengths = [each for each in readings if each.unit.dimension == LENGTH and each.field.role != "dn"]
    stated = {unit for each in lengths if each.stated for unit in (each.unit.name, *each.own_units)}
    places = {each.field.place for each in readings}
    words = " ".join([sheet.table.titles, *(f.header for f in sheet.fields if f.place not in places)])
    if stated & set(_US) or _FEET.search(words):
        for each in lengths:
            if not each.stated:
                message = Message(
                    "The file speaks of feet, but {header} has no unit and is read in {unit}. If that is wrong, "
                    "use --unit {role}=UNIT.",
                    header=each.field.label,
                    unit=each.unit.name,
                    role=each.field.role,
                )
                yield Doubt("unit-assumed", 0, message)
    elif wanted.us_units and not stated & {"m", "km"}:
        bare = [each.field for each in lengths if not each.stated and each.unit == METRE]
        roles = dict.fromkeys("chainage" if field.role in POSITIONS else field.role for field in bare)
        if roles:
            message = Message(
                "--units us changes only what is shown. With no unit, these columns are read in metres: {headers}. "
                "If they are in feet, use {options}.",
                headers=[field.label for field in bare],
                options=" ".join(f"--unit {role}=ft" for role in roles),
            )
            yield Doubt("unit-assumed", 0, message)


def _kilometres(reading: Reading, chainage: Floats) -> Iterator[Doubt]:
    length = float(np.ptp(chainage))
    if not 1 <= length < _SHORT or reading.stated or reading.field.role not in ("chainage", "length"):
        return
    if len(chainage) > 2 and ((chainage % 1).any() or len(chainage) > 7):
        remedy = Message("If the chainage is in kilometres, use --unit chainage=km.")
        message = Message("The whole line is {length} long. {remedy}", length=Measure(length, METRE), remedy=remedy)
        yield Doubt("unlikely-length", 0, message)


def _total_as_length(reading: Reading) -> Iterator[Doubt]:
    lengths = np.nan_to_num(reading.values) if reading.field.role == "length" else np.empty(0)
    if np.count_nonzero(lengths) > 3 and np.isclose(lengths[-1], lengths[:-1].sum(), rtol=1e-4):
        message = Message("The last length is the sum of the others. If that row is a total, delete it.")
        yield Doubt("unlikely-length", len(lengths) - 1, message)


def _thousands(sheet: Sheet, reading: Reading, chainage: Floats) -> Iterator[Doubt]:
    """Numbers such as 2.602, which in Spanish and Portuguese are thousands."""
    role, values = reading.field.role, reading.values
    if sheet.options.decimal or role in ("longitude", "latitude") or not (reading.may_be_thousands or role in LEVELS):
        return
    if reading.may_be_thousands:
        option = "--decimal comma"
        if is_unlikely(role, values * 1000, True).any() or np.isnan(values).all():
            return
    else:
        # Levels that were stored as 2.602 show only by a line that is all but level.
        option = f"--unit {role}=km"
        if reading.unit != METRE or role in sheet.options.units or not 1 <= values.min() < values.max() < HIGHEST / 1e3:
            return
        millimetres = np.round(values * 1000, 6)
        if (millimetres % 1).any() or (millimetres % 10 > 0).mean() < 0.5 or np.ptp(values) > 2e-4 * np.ptp(chainage):
            return
    typed = reading.unit.from_si(values)
    row = int(np.argmax(np.round(typed, 6) % 1 > 0))
    message = Message(
        "{header} has numbers such as {number}, whose mark is read as a decimal one. If it sets off thousands, "
        "and {thousands} is meant, use {option}.",
        header=reading.field.label,
        number=f"{typed[row]:.3f}",
        thousands=f"{typed[row] * 1000:.0f}",
        option=option,
    )
    yield Doubt("thousands-mark", row, message)


def _some_thousands(reading: Reading) -> Iterator[Doubt]:
    """Levels such as 980 and 1.010 side by side, where only those past a thousand have the mark."""
    values = reading.values
    if reading.field.role not in LEVELS or not (values.max() > 500 and values.min() < 2):
        return
    low, high = np.minimum(values[1:], values[:-1]), np.maximum(values[1:], values[:-1])
    for step in np.flatnonzero((low >= 1) & (low % 1 > 0) & (np.abs(low * 1000 - high) < 0.3 * high))[:1].tolist():
        message = Message(
            "{header} has {number} beside {other}. If its mark sets off thousands, write the levels without it.",
            header=reading.field.label,
            number=f"{low[step]:.3f}",
            other=float(high[step]),
        )
        yield Doubt("thousands-mark", step + int(values[step + 1] < values[step]), message)


def _unlikely(reading: Reading) -> Iterator[Doubt]:
    role, values = reading.field.role, reading.values
    odd = is_unlikely(role, values, reading.stated)
    if role == "dn":
        odd = values < SMALLEST_DN
    for row in np.flatnonzero(odd)[:1].tolist():
        message = Message(
            "{header} is read as {value} {unit}, which is unlikely. If the unit is another, use --unit {role}=UNIT.",
            header=reading.field.label,
            value=float(values[row] if role == "dn" else reading.unit.from_si(values[row])),
            unit=reading.unit.name,
            role=role,
        )
        yield Doubt("unlikely-value", row, message)


def _pipe_size(sheet: Sheet, readings: Sequence[Reading], wanted: Wanted) -> Iterator[Doubt]:
    """An outside diameter that is taken for the bore, or that gives none."""
    fields = {each.field.role: each.field for each in readings if each.field.role in SIZES}
    given = {*fields, *wanted.sizes, *(["diameter"] if wanted.diameter else [])}
    if (bore := fields.get("diameter")) and "outside_diameter" not in given:
        says_outside = set(fold(bore.header).split("_")) & _OUTSIDE
        if says_outside or ("sdr" in given and bore.rank < EXACT):
            message = Message(
                "{header} is read as the bore. If it is the outside diameter, use {option}.",
                header=bore.label,
                option=bore.option("outside_diameter"),
            )
            yield Doubt("column-assumed", 0, message)
    if "outside_diameter" in fields and not given & {"diameter", "nominal_diameter", "thickness", "sdr"}:
        message = Message(
            "{header} gives no bore without the wall. Add --set thickness=VALUE or --set sdr=VALUE.",
            header=fields["outside_diameter"].label,
        )
        yield Doubt("column-ignored", 0, message)


def doubt_ignored(column: Field, wanted: Wanted, read: set[str], lacks_depth: bool) -> Doubt | None:
    """A warning about a column that was not read, if it looks as though it should have been.

    `lacks_depth` says that the ground stands for the pipe.
    """
    role, row = _likely_role(column, wanted, read, lacks_depth), 0
    header = without_unit(column.header)
    if not role and "component" not in read and not kind_heading(header):
        cells = {} if column.is_numeric else filled(column)
        named = {text for text in list(dict.fromkeys(cells.values()))[:500] if _mentions_component(text)}
        row = next((row for row, text in cells.items() if text in named), 0) if named else 0
        if named and all(map(is_component, set(cells.values()))):
            role = "component"
        elif named or set(header.split("_")) & _VALVES:
            message = Message(
                "The column {header} is not read, though it names valves or equipment. To have them counted, "
                "give their kinds in a column headed component.",
                header=column.label,
            )
            return Doubt("column-ignored", row, message)
    if not role:
        return None
    message = Message(
        "The column {header} is not read. If it gives {role}, use {option}.",
        header=column.label,
        role=role,
        option=column.option(role),
    )
    return Doubt("column-ignored", row, message)


def _mentions_component(text: str) -> bool:
    """Whether a remark is the name of a component, perhaps with a size or a number after it."""
    name = re.split(r"(?i)\s*(?:\bDN|[\dØø(,#])", text, maxsplit=1)[0]
    return any(len(each) > 3 and is_component(each) for each in (text, name))


def _likely_role(column: Field, wanted: Wanted, read: set[str], lacks_depth: bool) -> str:
    name = without_unit(column.header)
    words = set(name.split("_"))
    if lacks_depth and column.is_numeric and not column.role:
        if words & v.LEVEL and words & (_TRENCH | v.PIPE | v.BOTTOM | v.DESIGN) and not words & {"roja"}:
            return "invert"
        if words & (v.DEPTH | _TRENCH) and not words & {"volume", "volumen", "vol", "width", "ancho", "largura"}:
            return "invert_depth"
    if column.role and not (column.role == "dn" and column.has_figures):
        return ""
    if read & {"outside_diameter", "nominal_diameter"}:
        read = read | {"diameter"}
    roles = [role for role in (*wanted.units, "diameter", "component", "state", "ground") if role not in read]
    if words & _DIAMETER and words & _OUTSIDE:
        return "" if "diameter" in read else "outside_diameter"
    spellings = {each: role for role in roles for group in v.NAMED.get(role, ()) for each in group.split()}
    spellings = {each: role for each, role in spellings.items() if len(each) > 6} | {role: role for role in roles}
    if close := difflib.get_close_matches(name, spellings, n=1, cutoff=0.88 if len(words) > 1 else 0.8):
        return spellings[close[0]]
    if "material" in roles and words & v.PIPE and words & {"type", "tipo"} and not column.is_numeric:
        return "material"
    hinted = [role for role, hints in _HINTS.items() if role in roles and words & hints]
    return next((role for role in hinted if (not column.is_numeric if role == "material" else column.has_figures)), "")
