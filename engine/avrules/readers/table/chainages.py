"""A table's chainage: from its own column, from the lengths of segments, or from coordinates."""

import re
from dataclasses import dataclass, replace

import numpy as np

from avrules.core import ONE, Floats, InputError, Unit, either
from avrules.i18n import Message
from avrules.readers.geodesy import geodesic_chainage, planar_chainage
from avrules.readers.record import Reply, ask_length_unit
from avrules.readers.table import vocabulary as v
from avrules.readers.table.cells import plain
from avrules.readers.table.fields import Field, Sheet, spelled
from avrules.readers.table.headers import EXACT, FAINT, LEVELS, LOOSE, PIPE_LEVELS, PLAIN
from avrules.readers.table.numerals import BadCell
from avrules.readers.table.readings import METRE, Reading, check_values, read_numbers, stated_unit
from avrules.readers.table.stakes import stake_size
from avrules.readers.table.stations import STAKE_PREFIX, has_stations, parse_stations

_DEGREE = 111e3  # m, near enough to see which way a route turns


@dataclass(frozen=True, eq=False)
class Chainage:
    values: Floats
    readings: tuple[Reading, ...]
    notes: tuple[Message, ...] = ()
    plan: tuple[Floats, Floats] | None = None  # easting and northing in metres, where it is measured from them

    @property
    def is_added_up(self) -> bool:
        return self.readings[0].field.role != "chainage"


def settle_coordinates(sheet: Sheet) -> Sheet:
    """Give `x`, `y` and `longitud` the roles that the other columns leave them."""
    roles: dict[int, str] = {}
    if sheet.having("latitude") and not sheet.having("longitude"):
        roles |= {f.place: "longitude" for f in sheet.fields if f.words in ({"long"}, {"longitud"}) and not f.chosen}
    for field in sheet.having("y"):
        xs = [f for f in sheet.fields if f.words == {"x"} and not f.chosen]
        if not sheet.having(*LEVELS):
            is_plan = xs and any(f.role in ("chainage", "length") and f not in xs for f in sheet.fields)
            roles[field.place] = "" if is_plan else "elevation"
        elif xs and xs[0].role and len(set(field.column.cells())) > 1:
            roles |= {xs[0].place: "easting", field.place: "northing"}
        else:
            roles[field.place] = "" if xs or sheet.having(*PIPE_LEVELS) else "elevation"
    if sheet.having("easting") and not sheet.having("northing"):
        roles |= {f.place: "northing" for f in sheet.having("id") if f.header.strip() == "N" and not f.chosen}
    if sheet.having("northing") and not sheet.having("easting"):
        roles |= {f.place: "easting" for f in sheet.fields if f.words in ({"est"}, {"x"}) and not f.chosen}
    return sheet.recast(roles)


def _names_points(field: Field) -> bool:
    """Whether a column headed `station` holds the points' names or numbers."""
    return spelled(field) and ((field.is_counter and not field.unit) or not field.is_numeric)


def read_chainage(sheet: Sheet, level_unit: Unit | None) -> Chainage:
    candidates = [
        field
        for field in sheet.having("chainage")
        if field.chosen
        or (field.is_numeric and not _names_points(field))
        or (spelled(field) and (stake_size(sheet) or has_stations(plain("\n".join(field.sample())))))
    ]
    lengths = [field for field in sheet.having("length") if field.chosen or field.is_numeric]
    best = max((field.rank for field in candidates), default=FAINT)
    candidates = [field for field in candidates if field.rank == best]
    if len(candidates) > 1:
        candidates = [field for field in candidates if not spelled(field, v.STAKE)] or candidates
        candidates = [field for field in candidates if field.words == {"chainage"}] or candidates
    if candidates and (best >= LOOSE or not lengths):
        return _agreed(sheet, candidates, level_unit)
    if lengths:
        exact = [field for field in lengths if field.rank == max(each.rank for each in lengths)]
        if len(exact) > 1:
            raise sheet.which(Message("the length of each segment"), exact)
        return _from_lengths(sheet, exact[0])
    if pair := _pair(sheet, "easting", "northing") or _pair(sheet, "longitude", "latitude"):
        return _from_coordinates(sheet, *pair)
    for field in sheet.having("chainage"):
        if field.is_counter and "chainage" not in sheet.options.units:
            raise InputError(
                Message("{header} only numbers the points, so there is no chainage", header=field.label),
                Message(
                    "Add a column of distances. If these are distances, add {option}.", option=field.option("chainage")
                ),
                sheet.table.where(),
            )
        if field.sample() and all(re.fullmatch(rf"(?i)\s*{STAKE_PREFIX}\d+\s*", cell) for cell in field.sample()):
            raise InputError(
                Message("{header} only names the points, so there is no chainage", header=field.label),
                Message("Add a column of distances. If these are stakes of 20 m, add --unit chainage=stake."),
                sheet.table.where(),
            )
        return _from_column(sheet, field, level_unit)  # which names the cell that is no number
    raise sheet.missing("chainage", v.CHAINAGE | v.STATION | v.DISTANCE)


def _pair(sheet: Sheet, first: str, second: str) -> tuple[Field, Field] | None:
    found = [sheet.having(role) for role in (first, second)]
    for fields in found:
        if len(fields) > 1 and all(found):
            raise sheet.which(Message("the {role}", role=fields[0].role), fields)
    return (found[0][0], found[1][0]) if all(found) else None


def _agreed(sheet: Sheet, fields: list[Field], level_unit: Unit | None) -> Chainage:
    """Of several columns of chainage the first, provided that they all give the same distances."""
    first, *others = (_from_column(sheet, field, level_unit) for field in fields)
    if any(np.ptp(other.values - first.values) > 1.0 for other in others):
        raise sheet.which(Message("the chainage"), fields)
    return first


def _from_column(sheet: Sheet, field: Field, level_unit: Unit | None) -> Chainage:
    stake = stake_size(sheet)
    unit = METRE if stake else stated_unit(sheet, field, METRE)
    if not (stake or has_stations(plain(field.column.text))):
        reading = read_numbers(sheet, field, unit, METRE, required=True)
        steps = np.diff(reading.values)
        wanders = min((steps > 0).sum(), (steps < 0).sum()) > max(len(steps) / 4, 1) and not sheet.options.sort
        if field.rank < EXACT and len(steps) > 2 and (wanders or _mostly_upright(sheet, steps)):
            raise InputError(
                Message("{header} does not grow from row to row, as a chainage does", header=field.label),
                Message(
                    "If it is the length of each segment, add {option}. If it is the chainage, add {other}, and "
                    "--sort if the rows are out of order.",
                    option=field.option("length"),
                    other=field.option("chainage"),
                ),
                sheet.table.where(int(np.argmax(steps <= 0)) + 1),
            )
        return Chainage(reading.values, (reading,))
    cells = plain("\n".join(field.column.cells())).split("\n")
    in_feet = level_unit is not None and level_unit.name in ("ft", "ftUS")
    if unit is None and in_feet and not re.search(r"\+ ?\d{3}", field.column.text):
        unit = level_unit  # beside levels in feet, 12+50 can only be a US station
    try:
        values, used, size = parse_stations(cells, unit, bool(field.words & v.STAKE), stake)
    except BadCell as bad:
        raise sheet.bad_cell(field, bad.row, bad.cause, bad.remedy) from None
    check_values(sheet, field, values, required=True)
    note = Message("Stations are of {size} {unit}.", size=size, unit=used.name)
    return Chainage(
        values, (Reading(field, values, used, unit is not None or size != 100),), (note,) if size != 1000 else ()
    )


def _mostly_upright(sheet: Sheet, steps: Floats) -> bool:
    """Whether the level changes, more often than not, where the chainage stands still."""
    if (steps == 0).mean() <= 0.6:
        return False
    levels = np.array(sheet.having(*LEVELS)[0].column.cells())
    upright = ((steps == 0) & (levels[1:] != levels[:-1])).sum()
    return bool(upright > 1.5 * (steps != 0).sum())


def _from_lengths(sheet: Sheet, field: Field) -> Chainage:
    if field.rank == PLAIN and not field.runs_onward and has_stations(plain(field.column.text)):
        return _from_column(sheet, replace(field, role="chainage"), None)
    reading = read_numbers(sheet, field, stated_unit(sheet, field, METRE, "chainage"), METRE)
    lengths = reading.values
    steps = np.diff(lengths)
    is_unsure = field.rank < EXACT and not field.runs_onward
    if is_unsure and len(steps) > 1 and not np.isnan(lengths).any() and (steps > 0).mean() > 0.8:
        if len(steps) < 6:
            raise InputError(
                Message(
                    "{header} grows from row to row, so it may be the chainage or the length of each segment",
                    header=field.label,
                ),
                Message("Say which: {options}.", options=either([field.option("chainage"), field.option("length")])),
                sheet.table.where(),
            )
        return Chainage(lengths, (replace(reading, field=replace(field, role="chainage")),))
    for row in np.flatnonzero(lengths < 0)[:1].tolist():
        raise sheet.bad_cell(
            field,
            row,
            Message("{subject} is negative"),
            Message("Give the length of each segment, or a chainage column."),
        )
    if not field.runs_onward and (not lengths[0] > 0 or (lengths == lengths[0]).all()):
        used, note = slice(1, None), Message("Chainage adds up the lengths, each from the point before.")
    elif not lengths[-1] > 0:
        used, note = slice(None, -1), Message("Chainage adds up the lengths, each to the next point.")
    else:
        cause = Message(
            "{subject} is given on the first row and on the last, so it may run from the point before or to the next"
        )
        remedy = Message(
            "Put 0 on the first row if each runs from the point before, or on the last if it runs to the next."
        )
        raise sheet.bad_cell(field, 0, cause, remedy)
    needed = np.zeros(len(lengths))
    needed[used] = lengths[used]
    check_values(sheet, field, needed, required=True)
    chainage: Floats = np.concatenate(([0.0], np.cumsum(lengths[used])))
    return Chainage(chainage.round(9), (reading,), (note,))


def _from_coordinates(sheet: Sheet, east: Field, north: Field) -> Chainage:
    if east.role == "longitude":
        x, y = (read_numbers(sheet, field, None, ONE, required=True) for field in (east, north))
        for reading, most in ((x, 360), (y, 90)):
            for row in np.flatnonzero(np.abs(reading.values) > most)[:1].tolist():
                raise sheet.bad_cell(
                    reading.field, row, Message("{subject} is out of range"), Message("Give it in decimal degrees.")
                )
        note = Message("Chainage is measured from point to point on the WGS 84 ellipsoid.")
        east_of = np.unwrap(x.values, period=360) * np.cos(np.radians(y.values.mean()))
        return Chainage(geodesic_chainage(x.values, y.values), (x, y), (note,), (east_of * _DEGREE, y.values * _DEGREE))
    units = [stated_unit(sheet, field, METRE, "chainage") for field in (east, north)]
    unit = units[0] or units[1]
    x, y = (read_numbers(sheet, f, own or unit, METRE, True) for f, own in zip((east, north), units, strict=True))
    values = planar_chainage(x.values, y.values)
    if unit is None and np.abs(x.values).max() <= 180 and np.abs(y.values).max() <= 90 and values[-1] < 10:
        as_degrees = {"columns": {"longitude": str(east.place), "latitude": str(north.place)}}
        ask_length_unit("chainage", more=[Reply(Message("Degrees of longitude and latitude"), as_degrees)])
        raise InputError(
            Message("{east} and {north} look like degrees", east=east.label, north=north.label),
            Message(
                "If they are, add {east} {north}. If not, add --unit chainage=m.",
                east=east.option("longitude"),
                north=north.option("latitude"),
            ),
            sheet.table.where(),
        )
    return Chainage(
        values, (x, y), (Message("Chainage is measured from point to point in plan."),), (x.values, y.values)
    )
