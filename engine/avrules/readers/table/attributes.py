"""What a table says of its points besides where they are: names, components, sizes and parameters."""

import difflib
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from avrules.core import ONE, UNITS, Floats, InputError, Unit, nearest, shorten, suggest
from avrules.i18n import Message, fold
from avrules.profile import COMPONENTS, Doubt
from avrules.readers.options import Wanted
from avrules.readers.table import components, vocabulary
from avrules.readers.table.fields import METRE, Field, Reading, Sheet, read_numbers, spelled, stated_unit
from avrules.readers.table.headers import EXACT, FAINT, without_unit
from avrules.readers.table.numerals import BLANKS

_MM = UNITS["mm"]
_BARE_UNITS = {"diameter": _MM, "cover": METRE, "invert_depth": METRE}
_GUARD = re.compile(r"'(?=[=+\-@])")  # keeps a spreadsheet from running the text as a formula
_DN_OF_INCHES = {0.5: 15, 0.75: 20, 1.25: 32, 1.5: 40, 2.5: 65, 3.0: 80}  # the others are 25 an inch


@dataclass
class Attributes:
    ids: list[str] | None = None
    components: dict[int, str] = field(default_factory=dict)
    states: dict[int, str] = field(default_factory=dict)
    numbers: dict[str, Floats] = field(default_factory=dict)
    words: dict[str, Mapping[int, str]] = field(default_factory=dict)
    readings: list[Reading] = field(default_factory=list)
    texts: list[Field] = field(default_factory=list)  # the columns of text that were read
    notes: list[Message] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)


def read_attributes(sheet: Sheet, wanted: Wanted, taken: set[int], from_ground: bool) -> Attributes:
    """Read every column with a role, but those at the places `taken`."""
    found = Attributes()
    named = [f for f in sheet.having("chainage") if f.place not in taken and spelled(f) and not f.is_numeric]
    if ids := [f for f in sorted(sheet.having("id"), key=lambda f: -f.rank) + named if not f.column.is_blank]:
        found.ids = _ids(ids[0])
        found.texts.append(replace(ids[0], role="id"))
    _read_components(sheet, found, wanted)
    _read_states(sheet, found)
    units: dict[str, Unit | None] = {**_BARE_UNITS, **wanted.units}
    if not from_ground:
        units = {name: unit for name, unit in units.items() if name in wanted.units or name == "diameter"}
    for name, default in units.items():
        column = _only(sheet, name, taken)
        if column and default is None:
            found.words[name] = _filled(column)
            found.texts.append(column)
        elif column and default:
            _keep(found, name, read_numbers(sheet, column, stated_unit(sheet, column, default), default))
    _read_sizes(sheet, found, wanted, taken)
    _check_numbers(sheet, found)
    return found


def _keep(found: Attributes, name: str, reading: Reading) -> None:
    found.numbers[name] = reading.values
    found.readings.append(reading)


def _only(sheet: Sheet, role: str, taken: set[int]) -> Field | None:
    fields = [f for f in sheet.having(role) if f.place not in taken and not f.column.is_blank]
    fields = [f for f in fields if f.rank == max(each.rank for each in fields)]
    if len(fields) > 1:
        raise sheet.which(f"the {role}", fields)
    # A bare D may be anything; with a unit of bores it is the diameter.
    return next((f for f in fields if f.rank > FAINT or f.unit.lower() in ("mm", "in", "pulg")), None)


def _texts(column: Field) -> list[str]:
    cells = column.column.cells()
    if not column.column.text.isascii():
        cells = [unicodedata.normalize("NFC", cell) for cell in cells]
    cells = [cell.strip() for cell in cells]
    return [cell[1:] if _GUARD.match(cell) else cell for cell in cells] if "'" in column.column.text else cells


def _ids(column: Field) -> list[str]:
    """The points' names. Whole numbers that a program wrote as 1.0, 2.0 lose the point."""
    cells = _texts(column)
    if all(cell.endswith(".0") and cell[:-2].isdigit() for cell in cells if cell):
        return [cell[:-2] for cell in cells]
    return cells


def _filled(column: Field) -> dict[int, str]:
    blanks = BLANKS - {"none"} | {"—", "–"}
    return {row: cell for row, cell in enumerate(_texts(column)) if cell and cell.lower() not in blanks}


def _is_component(text: str) -> bool:
    return bool(components.component_named(text) or components.usual_component(text))


def _lists_components(column: Field, wanted: Wanted) -> bool:
    """Whether a column with a header as vague as `type` is about components."""
    names = set(_filled(column).values())
    if len(names) > 200:
        return False
    known = {name for name in names if _is_component(name) or fold(name) in wanted.features}
    others = {name for name in names - known if not components.is_fitting(name)}
    return len(known) > len(others) and any(len(fold(name)) > 1 for name in known)


def _read_components(sheet: Sheet, found: Attributes, wanted: Wanted) -> None:
    columns = [f for f in sheet.having("component") if not f.column.is_blank]
    exact = [f for f in columns if f.rank == EXACT]
    if len(exact) > 1:
        raise sheet.which("the component", exact)
    column = next(iter(exact or [f for f in columns if _lists_components(f, wanted)]), None)
    if column is None:
        return
    found.texts.append(column)
    kinds: dict[str, str | None] = {}
    for row, text in _filled(column).items():
        if text not in kinds:
            kinds[text] = wanted.features.get(fold(text)) or _kind(sheet, column, row, text, found)
        if kind := kinds[text]:
            found.components[row] = kind
    if fittings := [shorten(text) for text, kind in kinds.items() if not kind]:
        found.notes.append(Message("Fittings that no rule uses: {names}.", names=fittings[:10]))


def _kind(sheet: Sheet, column: Field, row: int, text: str, found: Attributes) -> str | None:
    if kind := components.component_named(text):
        return kind
    if kind := components.usual_component(text):
        message = Message(
            "'{name}' does not say which kind of valve it is, and is read as {kind}.", name=text, kind=kind
        )
        found.doubts.append(Doubt("component-assumed", row, message))
        return kind
    if components.is_fitting(text):
        return None
    close = nearest(text, components.SPELLINGS)
    remedy = f"Did you mean {close}?" if close and fold(text) != "valve" else suggest("", COMPONENTS)
    if fold(text) in ("rotura", "vm"):
        remedy = "Leave the cell empty, and give the place of the burst with --set burst_at=CHAINAGE."
    remedy += " To leave the column out, add --column component=none."
    raise sheet.bad_cell(column, row, f"is '{shorten(text)}', which is unknown", remedy)


def _read_states(sheet: Sheet, found: Attributes) -> None:
    for column in sorted(sheet.having("state"), key=lambda f: -f.rank):
        cells = _filled(column)
        states = {text: components.state_named(text) for text in set(cells.values())}
        if not (any(states.values()) or column.chosen or (column.rank == EXACT and cells and found.components)):
            continue  # such as a status of "existing" or "proposed"
        for row, text in cells.items():
            if not (state := states[text]):
                remedy = f"{suggest(text, ('open', 'closed'))} To leave the column out, add --column state=none."
                raise sheet.bad_cell(column, row, f"is '{shorten(text)}', which is unknown", remedy)
            found.states[row] = state
        found.texts.append(column)
        return


def _read_sizes(sheet: Sheet, found: Attributes, wanted: Wanted, taken: set[int]) -> None:
    if (column := _only(sheet, "count", taken)) and (column.rank == EXACT or found.components):
        reading = read_numbers(sheet, column, None, ONE)
        counts = reading.values
        for row in np.flatnonzero((counts < 1) | (counts % 1 > 0))[:1].tolist():
            cause = f"is {counts[row]:g}, but must be a whole number of valves, 1 or more"
            remedy = "Correct it or leave it empty. To leave the column out, add --column count=none."
            raise sheet.bad_cell(column, row, cause, remedy)
        _keep(found, "count", reading)
    if not (column := _only(sheet, "dn", taken)):
        return
    reading = read_numbers(sheet, column, stated_unit(sheet, column, _MM), _MM)
    sizes = np.round(reading.values * 1000, 6)
    if "in" in (reading.unit.name, *reading.own_units):
        inches = np.round(sizes / 25.4, 6)
        nominal = [_DN_OF_INCHES.get(each, 25 * each) for each in inches.tolist()]
        sizes = np.where(inches * 4 % 1 == 0, nominal, sizes)
    for row in np.flatnonzero(sizes <= 0)[:1].tolist():
        raise sheet.bad_cell(column, row, f"is {sizes[row]:g}", "Give a nominal size such as 80, or leave it empty.")
    if column.rank == EXACT or _sizes_valves(sheet, column, sizes, found, wanted):
        _keep(found, "dn", replace(reading, values=sizes))
    elif "diameter" not in found.numbers:
        _keep(found, "diameter", replace(reading, field=replace(column, role="diameter")))
        message = Message(
            "{header} is filled on every row, so it is read as the pipe's diameter. If it gives the sizes of "
            "valves, use {option}.",
            header=column.label,
            option=column.option("dn"),
        )
        found.doubts.append(Doubt("dn-as-diameter", 0, message))


def _sizes_valves(sheet: Sheet, column: Field, sizes: Floats, found: Attributes, wanted: Wanted) -> bool:
    """Whether a column headed DN is about valves, as opposed to the pipe."""
    given = ~np.isnan(sizes)
    bare = given.copy()
    bare[list(found.components)] = False
    if not bare.any():
        return True
    diameters = found.numbers.get("diameter", np.full(len(sizes), wanted.diameter or np.nan))
    like_pipe = np.abs(sizes / 1000 - diameters) < 0.3 * diameters
    if "diameter" in found.numbers:
        if like_pipe[bare].any() and not (bare & ~like_pipe & ~np.isnan(diameters)).any():
            return False
        if not like_pipe[bare].any():
            return True
    elif given.all() and (wanted.diameter is None or like_pipe.any()):
        return False
    elif not bare[0] and not like_pipe[bare].any() and bare.mean() <= 0.5:
        return True
    raise InputError(
        f"{column.label} is given on rows with no valve, so it may be the size of the pipe or of its valves",
        f"Say which: {column.option('diameter')} or {column.option('dn')}.",
        sheet.table.where(int(np.argmax(bare))),
    )


def _check_numbers(sheet: Sheet, found: Attributes) -> None:
    for reading in found.readings:
        column, values = reading.field, reading.values
        if column.role in _BARE_UNITS:
            for row in np.flatnonzero(values <= 0 if column.role == "diameter" else values < 0)[:1].tolist():
                cause = f"is {reading.unit.from_si(values[row]):g}, which no pipe has"
                raise sheet.bad_cell(column, row, cause, "Correct it, or leave it empty to keep the one before.")
        odd = np.zeros(len(values), dtype=bool)
        if column.role == "diameter":
            odd = (values < (0.01 if reading.stated else 0.04)) | (values > 12)
        elif column.role == "thickness":
            odd = (values < 0.001) & (not reading.stated)
        elif column.role == "roughness":
            odd = values > 0.03  # a Hazen-Williams C
        elif column.role == "cover":
            odd = values > 100
        elif reading.unit.name == "%" and sheet.table.hides_percent and column.role not in sheet.options.units:
            odd = ~np.isnan(values) & (not (values > 0.01).any())
        for row in np.flatnonzero(odd)[:1].tolist():
            message = Message(
                "{header} is read as {value} {unit}, which is unlikely. If the unit is another, use "
                "--unit {role}=UNIT.",
                header=column.label,
                value=float(reading.unit.from_si(values[row])),
                unit=reading.unit.name,
                role=column.role,
            )
            found.doubts.append(Doubt("unlikely-value", row, message))


def doubt_ignored(column: Field, wanted: Wanted, read: set[str]) -> Doubt | None:
    """A warning about a column that was not read, if it looks as though it should have been."""
    name = without_unit(column.header)
    roles = [role for role in (*wanted.units, "diameter", "component", "state", "ground") if role not in read]
    spellings = {each: role for role in roles for group in vocabulary.NAMED.get(role, ()) for each in group.split()}
    spellings = {each: role for each, role in spellings.items() if len(each) > 6} | {role: role for role in roles}
    close = difflib.get_close_matches(name, spellings, n=1, cutoff=0.8)
    close = close or [each for each in ("diameter", "diametro") if each in name.split("_") and each in spellings]
    role, row = spellings[close[0]] if close and not column.role else "", 0
    if not role and "component" not in read and not column.is_numeric:
        cells = _filled(column)
        named = {text for text in list(dict.fromkeys(cells.values()))[:500] if len(text) > 3 and _is_component(text)}
        role, row = next((("component", row) for row, text in cells.items() if text in named), ("", 0))
    if not role:
        return None
    message = Message(
        "The column {header} is not read. If it gives {role}, use {option}.",
        header=column.label,
        role=role,
        option=column.option(role),
    )
    return Doubt("column-ignored", row, message)
