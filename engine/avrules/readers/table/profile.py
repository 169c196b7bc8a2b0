"""Table -> Profile, with a record of which column was read as what."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from avrules.core import ONE, InputError, Location, either
from avrules.i18n import Measure, Message
from avrules.profile import CARRIED_COLUMN, Profile, with_carried
from avrules.readers.finishing import check_count, finish
from avrules.readers.options import ReadOptions, Wanted
from avrules.readers.record import ask, record
from avrules.readers.table.attributes import read_attributes
from avrules.readers.table.cells import CellTable
from avrules.readers.table.chainages import read_chainage, settle_coordinates
from avrules.readers.table.contradictions import doubt_cross_sections, doubt_level_below, doubt_steps
from avrules.readers.table.doubts import doubt_ignored, doubt_readings
from avrules.readers.table.extent import without_totals
from avrules.readers.table.fields import Field, Sheet, label_columns
from avrules.readers.table.headers import DEPTHS, LEVELS, without_unit
from avrules.readers.table.levels import choose_levels, level_unit, read_levels, settle_depth
from avrules.readers.table.lines import doubt_lines, doubt_side_shots, pick_line
from avrules.readers.table.pipes import as_points
from avrules.readers.table.readings import Reading
from avrules.readers.table.stakes import settle_stakes
from avrules.readers.table.valves import with_valves

# A parameter keeps its name in any language.
_ROLE_NAMES: dict[str, Message | str] = {
    "chainage": Message("chainage"),
    "elevation": Message("elevation"),
    "ground": Message("ground"),
    "component": Message("component"),
    "state": Message("state"),
}


def profile_of_table(table: CellTable, source: Message, options: ReadOptions, wanted: Wanted) -> Profile:
    sheet = _sheet_of_points(table, options, wanted)
    table = sheet.table
    columns = choose_levels(sheet)
    chainage = read_chainage(sheet, level_unit(sheet, columns))
    sheet = replace(sheet, mark=sheet.mark or _thousands_shown(chainage.readings[0]))
    levels = read_levels(sheet, columns)
    readings = [*chainage.readings, *levels.readings]
    more = read_attributes(sheet, wanted, {each.field.place for each in readings}, levels.of == "ground")
    readings += more.readings
    used = [*(each.field for each in readings), *more.texts, *sheet.having("line")]
    roles = {field.role for field in used}
    _check_options(sheet, roles)
    lacks_depth = levels.of == "ground" and not roles & set(DEPTHS)
    if lacks_depth:
        _ask_about_depth(sheet)
    carried = [field for field in sheet.having("") if field.header == CARRIED_COLUMN][:1]
    places = {field.place for field in (*used, *carried)}
    if (seen := record().table) and seen.headers == table.headers:
        record().roles = {field.place: field.role for field in used}
    ignored = [field for field in sheet.fields if field.place not in places and not field.column.is_blank]

    notes = [source, _columns_note(readings, more.texts), *table.notes]
    if commas := [_ROLE_NAMES.get(each.field.role, each.field.role) for each in readings if each.mark == ","]:
        notes.append(Message("Read with a decimal comma: {roles}.", roles=commas))
    if ignored:
        notes.append(Message("Columns not read: {headers}.", headers=[field.label for field in ignored[:30]]))
    settled = roles | set(options.columns)
    several_lines = doubt_lines(sheet, chainage.values, levels.values, chainage.is_added_up)
    doubts = [
        *table.doubts,
        *several_lines,
        None if several_lines else doubt_cross_sections(chainage.values, levels.values, ignored),
        *(doubt_side_shots(sheet) if chainage.plan else ()),
        *doubt_readings(sheet, readings, chainage.values, wanted),
        *more.doubts,
        doubt_steps(chainage.readings[0], ignored),
    ]
    is_level_sure = bool(roles & set(DEPTHS) or set(options.columns) & set(LEVELS))
    for field in ignored[:100]:
        doubt = doubt_ignored(field, wanted, settled, lacks_depth and wanted.cover is None)
        doubts.append(doubt or (None if is_level_sure else doubt_level_below(levels.readings[0], field)))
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
        doubts=tuple(filter(None, doubts)),
    )
    for field in carried:
        profile = with_carried(profile, field.column.cells())
    plan = chainage.plan
    if more.valves:
        profile, rows = with_valves(profile, more.valves)
        plan = plan and (plan[0][rows], plan[1][rows])
    return finish(_to_true_scale(profile, options.vertical_scale), options, wanted, levels.of, plan)


def _sheet_of_points(table: CellTable, options: ReadOptions, wanted: Wanted) -> Sheet:
    """The table as one line with a row for each point, and each column with its role."""
    table = without_totals(table)
    if not len(table.lines):
        check_count(0, table.name)
    sheet = pick_line(label_columns(table, options, wanted))
    sheet = settle_coordinates(as_points(sheet, wanted))
    return settle_depth(_settle_altitude(settle_stakes(sheet), wanted))


def _to_true_scale(profile: Profile, scale: float | None) -> Profile:
    """Levels that were copied from a drawing, without its vertical exaggeration."""
    if scale is None:
        return profile
    if not (math.isfinite(scale) and 1e-6 < scale < 1e6):
        raise InputError(
            Message("it cannot be {scale}", scale=Measure(scale, digits=6)),
            Message("Give a number above zero, such as 10."),
            Location("--vertical-scale"),
        )
    note = Message("The levels are divided by {scale}.", scale=float(scale))
    ground = None if profile.ground is None else profile.ground / scale
    return replace(profile, elevation=profile.elevation / scale, ground=ground, notes=(*profile.notes, note))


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
    return sheet.recast({altitude.place: "altitude"})


def _check_options(sheet: Sheet, roles: set[str]) -> None:
    for role in sheet.options.units:
        if role not in roles | {"chainage", "elevation"}:
            remedy = Message("Leave the option out, or name the column with --column {role}=HEADER.", role=role)
            raise InputError(
                Message("there is no {role} column for --unit {role}", role=role), remedy, Location(sheet.table.name)
            )


def _ask_about_depth(sheet: Sheet) -> None:
    for field in sheet.having("depth"):
        if field.is_numeric and "cover" not in sheet.options.columns:
            to_crown = field.reply("cover", Message("Cover to the crown"))
            ask(Message("Which is it?"), to_crown, field.reply("invert_depth", Message("Depth to the invert")))
            raise InputError(
                Message("{header} may be the depth to the crown of the pipe or to its invert", header=field.label),
                Message("Say which: {options}.", options=either([field.option("cover"), field.option("invert_depth")])),
                sheet.table.where(),
            )


def _columns_note(readings: Sequence[Reading], texts: Sequence[Field]) -> Message:
    parts: list[str | Message] = []
    for field, units in [
        *((each.field, each.own_units or [each.unit.name] * (each.unit != ONE)) for each in readings),
        *((field, ()) for field in texts),
    ]:
        role = field.role.rstrip("_")  # a ruleset's own parameter with a built-in name comes with this mark
        name = _ROLE_NAMES.get(role, role)
        part = Message("{name} ({units})", name=name, units=list(units)) if units else name
        is_named_so = without_unit(field.header) == role
        parts.append(part if is_named_so else Message("{role} from {header}", role=part, header=field.label))
    return Message("Columns: {columns}.", columns=parts)
