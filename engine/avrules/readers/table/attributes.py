"""What a table says of its points besides where they are: names, components, sizes and parameters."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from avrules.core import (
    ONE,
    UNITS,
    Floats,
    InputError,
    Unit,
    did_you_mean,
    dn_of_inches,
    either,
    nearest,
    sentences,
    shorten,
    suggest,
)
from avrules.i18n import Measure, Message, fold
from avrules.profile import COMPONENTS, VALVE_KINDS, Doubt
from avrules.readers.options import Wanted
from avrules.readers.table import components
from avrules.readers.table.descriptions import Description, described
from avrules.readers.table.fields import Field, Sheet, spelled
from avrules.readers.table.headers import DEPTHS, EXACT, FAINT, LOOSE, SIZES
from avrules.readers.table.numerals import BLANKS
from avrules.readers.table.readings import METRE, Reading, read_numbers, stated_unit
from avrules.readers.table.valves import ListedValve, assumed_kind, read_valve_columns

_MM = UNITS["mm"]
_BARE_UNITS = dict.fromkeys(SIZES, _MM) | dict.fromkeys(DEPTHS, METRE) | {"sdr": ONE}
_SPARE_SIZES = ("outside_diameter", "nominal_diameter", "sdr")  # a line can be designed without them
_POSITIVE = ("diameter", *_SPARE_SIZES)
_GUARD = re.compile(r"'(?=[=+\-@])")  # keeps a spreadsheet from running the text as a formula
_TO_LEAVE_OUT = Message("To leave the column out, add --column {role}=none.")


@dataclass
class Attributes:
    ids: list[str] | None = None
    components: dict[int, str] = field(default_factory=dict)
    states: dict[int, str] = field(default_factory=dict)
    valves: list[ListedValve] = field(default_factory=list)  # from a column for each kind, or named with a size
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
    free = [f for f in sheet.having("") if f.header and "component" not in sheet.options.columns]
    valves, valve_columns, doubts = read_valve_columns(free)
    found.valves += valves
    found.texts += valve_columns
    found.doubts += doubts
    _read_states(sheet, found)
    units: dict[str, Unit | None] = {**_BARE_UNITS, **wanted.units}
    if not from_ground:
        units = {name: unit for name, unit in units.items() if name in wanted.units or name in SIZES}
    for name, default in units.items():
        column = _only(sheet, name, taken)
        if column and default is None:
            found.words[name] = filled(column)
            found.texts.append(column)
        elif column and default and name in _SPARE_SIZES and not column.chosen:
            _read_if_sound(sheet, column, default, found)
        elif column and default:
            _keep(found, name, read_numbers(sheet, column, stated_unit(sheet, column, default), default))
    if "nominal_diameter" in found.numbers and not _has_bore(found, wanted):
        found.numbers["diameter"] = found.numbers["nominal_diameter"]
    _read_sizes(sheet, found, wanted, taken)
    _check_numbers(sheet, found)
    _check_valve_sizes(sheet, found)
    return found


def _read_if_sound(sheet: Sheet, column: Field, default: Unit, found: Attributes) -> None:
    """Read a column of sizes, or pass it over with a warning if some cell is no size."""
    try:
        reading = read_numbers(sheet, column, stated_unit(sheet, column, default), default)
    except InputError:
        reading = None
    if reading is not None and not (reading.values <= 0).any():
        _keep(found, column.role, reading)
        return
    message = Message(
        "The column {header} is not read, because not all of it can be {role}. To see which cell is at fault, "
        "use {option}.",
        header=column.label,
        role=column.role,
        option=column.option(column.role),
    )
    found.doubts.append(Doubt("column-ignored", 0, message))


def _has_bore(found: Attributes, wanted: Wanted) -> bool:
    """Whether the columns give the inside diameter, or an outside one with its wall."""
    has_wall = bool({"thickness", "sdr"} & {*found.numbers, *wanted.sizes})
    return "diameter" in found.numbers or ("outside_diameter" in found.numbers and has_wall)


def _keep(found: Attributes, name: str, reading: Reading) -> None:
    found.numbers[name] = reading.values
    found.readings.append(reading)


def _only(sheet: Sheet, role: str, taken: set[int]) -> Field | None:
    fields = [f for f in sheet.having(role) if f.place not in taken and not f.column.is_blank]
    if role in ("outside_diameter", "sdr", "dn"):  # OD, DR and Size have other meanings too
        fields = [f for f in fields if f.chosen or f.has_figures or (role == "dn" and f.rank > LOOSE)]
    fields = [f for f in fields if f.rank == max(each.rank for each in fields)]
    if len(fields) > 1:
        raise sheet.which(Message("the {role}", role=role), fields)
    # A bare D or DE may be anything; with a unit of bores it is a diameter.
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


def filled(column: Field) -> dict[int, str]:
    blanks = BLANKS - {"none"} | {"—", "–"}
    return {row: cell for row, cell in enumerate(_texts(column)) if cell and cell.lower() not in blanks}


def is_component(text: str) -> bool:
    name = described(text).name
    return bool(components.component_named(name) or components.usual_component(name))


def _lists_components(column: Field, wanted: Wanted) -> bool:
    """Whether a column with a header as vague as `type` is about components."""
    names = set(filled(column).values())
    if len(names) > 200:
        return False
    known = {name for name in names if is_component(name) or fold(name) in wanted.features}
    others = {name for name in names - known if not components.is_fitting(described(name).name)}
    return len(known) > len(others) and any(len(fold(name)) > 1 for name in known)


def _read_components(sheet: Sheet, found: Attributes, wanted: Wanted) -> None:
    columns = [f for f in sheet.having("component") if not f.column.is_blank]
    exact = [f for f in columns if f.rank == EXACT]
    if len(exact) > 1:
        raise sheet.which(Message("the component"), exact)
    column = next(iter(exact or [f for f in columns if _lists_components(f, wanted)]), None)
    if column is None:
        return
    found.texts.append(column)
    kinds: dict[str, str | None] = {}
    descriptions: dict[str, Description] = {}
    for row, text in filled(column).items():
        if text not in kinds:
            descriptions[text] = Description(text) if fold(text) in wanted.features else described(text)
            name = descriptions[text].name or text
            kinds[text] = wanted.features.get(fold(name)) or _kind(sheet, column, row, name, found)
        if kind := kinds[text]:
            found.components[row] = kind
        dn, count = descriptions[text].dn, descriptions[text].count
        if kind in VALVE_KINDS and (dn > 0 or count > 0):
            found.valves.append(ListedValve(row, kind, dn, count))
    if fittings := [shorten(text) for text, kind in kinds.items() if not kind]:
        found.notes.append(Message("Fittings that no rule uses: {names}.", names=fittings[:10]))


def _kind(sheet: Sheet, column: Field, row: int, text: str, found: Attributes) -> str | None:
    if kind := components.component_named(text):
        return kind
    if kind := components.usual_component(text):
        found.doubts.append(Doubt("component-assumed", row, assumed_kind(text, kind)))
        return kind
    if components.is_fitting(text):
        return None
    close = nearest(text, components.SPELLINGS)
    remedy = did_you_mean(close) if close and fold(text) != "valve" else suggest("", COMPONENTS)
    if is_component(re.sub(r"[\d#]+", " ", text)):
        remedy = Message('Write a size like DN80 or 3", and put the number of a valve in a column headed id.')
    if fold(text) in ("rotura", "vm"):
        remedy = Message("Leave the cell empty, and give the place of the burst with --set burst_at=CHAINAGE.")
    remedy = sentences(remedy, _TO_LEAVE_OUT.filled(role="component"))
    raise sheet.bad_cell(column, row, Message("{subject} is '{text}', which is unknown", text=shorten(text)), remedy)


def _read_states(sheet: Sheet, found: Attributes) -> None:
    for column in sorted(sheet.having("state"), key=lambda f: -f.rank):
        cells = filled(column)
        states = {text: components.state_named(text) for text in set(cells.values())}
        if not (any(states.values()) or column.chosen or (column.rank == EXACT and cells and found.components)):
            continue  # such as a status of "existing" or "proposed"
        for row, text in cells.items():
            if not (state := states[text]):
                remedy = sentences(suggest(text, ("open", "closed")), _TO_LEAVE_OUT.filled(role="state"))
                raise sheet.bad_cell(
                    column, row, Message("{subject} is '{text}', which is unknown", text=shorten(text)), remedy
                )
            found.states[row] = state
        found.texts.append(column)
        return


def _read_sizes(sheet: Sheet, found: Attributes, wanted: Wanted, taken: set[int]) -> None:
    if (column := _only(sheet, "count", taken)) and (column.rank == EXACT or found.components or found.valves):
        reading = read_numbers(sheet, column, None, ONE)
        counts = reading.values
        for row in np.flatnonzero((counts < 1) | (counts % 1 > 0))[:1].tolist():
            cause = Message(
                "{subject} is {number}, but must be a whole number of valves, 1 or more",
                number=Measure(counts[row], digits=6),
            )
            remedy = sentences(Message("Correct it or leave it empty."), _TO_LEAVE_OUT.filled(role="count"))
            raise sheet.bad_cell(column, row, cause, remedy)
        _keep(found, "count", reading)
    if not (column := _only(sheet, "dn", taken)):
        return
    if column.rank == LOOSE and not filled(column).keys() <= {*found.components, *(v.row for v in found.valves)}:
        return  # a Size that is given away from the valves may be that of anything
    reading = read_numbers(sheet, column, stated_unit(sheet, column, _MM), _MM)
    sizes = np.round(reading.values * 1000, 6)
    if "in" in (reading.unit.name, *reading.own_units):
        sizes = dn_of_inches(sizes)
    for row in np.flatnonzero(sizes <= 0)[:1].tolist():
        raise sheet.bad_cell(
            column,
            row,
            Message("{subject} is {number}", number=Measure(sizes[row], digits=6)),
            Message("Give a nominal size such as 80, or leave it empty."),
        )
    if column.rank == EXACT or _sizes_valves(sheet, column, sizes, found, wanted):
        _keep(found, "dn", replace(reading, values=sizes))
    elif _has_bore(found, wanted):
        if "nominal_diameter" in wanted.units and "nominal_diameter" not in found.numbers:
            _keep(found, "nominal_diameter", replace(reading, field=replace(column, role="nominal_diameter")))
    else:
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
    bare[[*found.components, *(valve.row for valve in found.valves)]] = False
    if not bare.any():
        return True
    diameters = found.numbers.get("outside_diameter", np.full(len(sizes), wanted.diameter or np.nan))
    diameters = found.numbers.get("diameter", diameters)
    like_pipe = np.abs(sizes / 1000 - diameters) < 0.3 * diameters
    if found.numbers.keys() & {"diameter", "outside_diameter"}:
        if like_pipe[bare].any() and not (bare & ~like_pipe & ~np.isnan(diameters)).any():
            return False
        if not like_pipe[bare].any():
            return True
    elif given.all() and (wanted.diameter is None or like_pipe.any()):
        return False
    elif not bare[0] and not like_pipe[bare].any() and bare.mean() <= 0.5:
        return True
    raise InputError(
        Message(
            "{header} is given on rows with no valve, so it may be the size of the pipe or of its valves",
            header=column.label,
        ),
        Message("Say which: {options}.", options=either([column.option("diameter"), column.option("dn")])),
        sheet.table.where(int(np.argmax(bare))),
    )


def _check_numbers(sheet: Sheet, found: Attributes) -> None:
    for reading in found.readings:
        column, values = reading.field, reading.values
        if column.role in _BARE_UNITS:
            for row in np.flatnonzero(values <= 0 if column.role in _POSITIVE else values < 0)[:1].tolist():
                cause = Message(
                    "{subject} is {number}, which no pipe has",
                    number=Measure(reading.unit.from_si(values[row]), digits=6),
                )
                raise sheet.bad_cell(
                    column, row, cause, Message("Correct it, or leave it empty to keep the one before.")
                )


def _check_valve_sizes(sheet: Sheet, found: Attributes) -> None:
    """A valve that is named with its size or number must not have another in the column for them."""
    for reading in (each for each in found.readings if each.field.role in ("dn", "count")):
        for valve in found.valves:
            own = valve.dn if reading.field.role == "dn" else valve.count
            listed = reading.values[valve.row]
            if found.components.get(valve.row) == valve.kind and abs(own - listed) > 0:
                cause = Message(
                    "{subject} is {listed}, but another cell of the row gives the valve {own}",
                    listed=Measure(listed, digits=6),
                    own=Measure(own, digits=6),
                )
                raise sheet.bad_cell(reading.field, valve.row, cause, Message("Correct one of them."))
