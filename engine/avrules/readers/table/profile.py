"""Table -> Profile, with a record of which column was read as what."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from avrules.core import LENGTH, ONE, InputError, Location
from avrules.i18n import Message
from avrules.profile import Doubt, Profile
from avrules.readers.finishing import check_count, finish
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.table.attributes import doubt_ignored, read_attributes
from avrules.readers.table.cells import CellTable
from avrules.readers.table.chainages import read_chainage, settle_coordinates
from avrules.readers.table.fields import Field, Reading, Sheet, label_columns
from avrules.readers.table.headers import without_unit
from avrules.readers.table.levels import choose_levels, level_unit, read_levels

_US = ("ft", "ftUS", "mi")
_FEET = re.compile(r"\b(?:feet|foot|ft|pies|imperial)\b", re.IGNORECASE)


def profile_of_table(table: CellTable, source: Message, options: ReadOptions, wanted: Wanted) -> Profile:
    if not len(table.lines):
        check_count(0, table.name)
    sheet = _settle_altitude(settle_coordinates(label_columns(table, options, wanted)), wanted)
    columns = choose_levels(sheet)
    chainage = read_chainage(sheet, level_unit(sheet, columns))
    sheet = replace(sheet, mark=sheet.mark or _thousands_shown(chainage.readings[0]))
    levels = read_levels(sheet, columns)
    readings = [*chainage.readings, *levels.readings]
    more = read_attributes(sheet, wanted, {each.field.place for each in readings}, levels.of == "ground")
    readings += more.readings
    used = sorted([*(each.field for each in readings), *more.texts], key=lambda field: field.place)
    roles = {field.role for field in used}
    _check_options(sheet, roles)
    if levels.of == "ground" and not roles & {"cover", "invert_depth"}:
        _ask_about_depth(sheet)
    places = {field.place for field in used}
    ignored = [field for field in sheet.fields if field.place not in places and not field.column.is_blank]
    notes = [source, _columns_note(readings, more.texts), *table.notes]
    if commas := [each.field.role for each in readings if each.mark == ","]:
        notes.append(Message("Read with a decimal comma: {roles}.", roles=commas))
    if ignored:
        notes.append(Message("Columns not read: {headers}.", headers=[_label(field) for field in ignored[:30]]))
    if "cover" in roles and columns.main.role == "elevation" and not columns.ground:
        notes.append(
            Message(
                "The cover is not taken off {header}, which is read as the pipe's axis. If it is the ground, "
                "use {option}.",
                header=_label(columns.main),
                option=columns.main.option("ground"),
            )
        )
    doubts = [doubt_ignored(field, wanted, roles | set(options.columns)) for field in ignored[:100]]
    profile = Profile(
        table.name,
        "",
        chainage.values,
        levels.values,
        table.lines,
        more.ids,
        more.components,
        more.states,
        more.numbers,
        more.words,
        levels.ground,
        notes=(*notes, *chainage.notes, *levels.notes, *more.notes),
        doubts=(*table.doubts, *_unit_doubts(table, readings), *more.doubts, *filter(None, doubts)),
    )
    return finish(profile, options, wanted, levels.of)


def _thousands_shown(reading: Reading) -> str:
    """The decimal mark that the chainage's thousands marks imply for the other columns."""
    return reading.mark if reading.mark not in reading.field.column.text else ""


def _settle_altitude(sheet: Sheet, wanted: Wanted) -> Sheet:
    """Beside `elevation`, an `altitude` that does not follow the line is the parameter of that name."""
    named = {without_unit(field.header): field for field in sheet.having("elevation") if not field.chosen}
    if "altitude" not in wanted.units or not {"elevation", "altitude"} <= named.keys():
        return sheet
    altitude = named["altitude"]
    cells = altitude.column.cells()
    if len(set(cells)) > 1 and np.mean([bool(cell) for cell in cells]) > 0.5:
        return sheet
    return replace(sheet, fields=tuple(replace(f, role="altitude") if f is altitude else f for f in sheet.fields))


def _check_options(sheet: Sheet, roles: set[str]) -> None:
    for role in sheet.options.units:
        if role not in roles | {"chainage", "elevation"}:
            remedy = f"Leave the option out, or name the column with --column {role}=HEADER."
            raise InputError(f"there is no {role} column for --unit {role}", remedy, Location(sheet.table.name))


def _ask_about_depth(sheet: Sheet) -> None:
    for field in sheet.having("depth"):
        if field.is_numeric and "cover" not in sheet.options.columns:
            raise InputError(
                f"{field.label} may be the depth to the crown of the pipe or to its invert",
                f"Say which: {field.option('cover')} or {field.option('invert_depth')}.",
                sheet.table.where(),
            )


def _label(field: Field) -> str | Message:
    return field.label if without_unit(field.header) else Message("column {number}", number=field.place)


def _columns_note(readings: Sequence[Reading], texts: Sequence[Field]) -> Message:
    parts: list[str | Message] = []
    for field, units in [
        *((each.field, each.own_units or [each.unit.name] * (each.unit != ONE)) for each in readings),
        *((field, ()) for field in texts),
    ]:
        part = f"{field.role} ({', '.join(units)})" if units else field.role
        is_named_so = without_unit(field.header) == field.role
        parts.append(part if is_named_so else Message("{role} from {header}", role=part, header=_label(field)))
    return Message("Columns: {columns}.", columns=parts)


def _unit_doubts(table: CellTable, readings: Sequence[Reading]) -> list[Doubt]:
    """Where the file speaks of feet, a length that was left to its metric default is suspect."""
    lengths = [each for each in readings if each.unit.dimension == LENGTH and each.field.role != "dn"]
    in_feet = any(unit in _US for each in lengths if each.stated for unit in (each.unit.name, *each.own_units))
    if not (in_feet or _FEET.search(table.titles)):
        return []
    return [
        Doubt(
            "unit-assumed",
            0,
            Message(
                "The file speaks of feet, but {header} has no unit and is read in {unit}. If that is wrong, "
                "use --unit {role}=UNIT.",
                header=_label(each.field),
                unit=each.unit.name,
                role=each.field.role,
            ),
        )
        for each in lengths
        if not each.stated
    ]
