"""Numbers that speak against the way a table is read: in columns that are not read, or at a repeated chainage."""

import shlex
from collections.abc import Sequence

import numpy as np

from avrules.core import Floats
from avrules.i18n import Message
from avrules.profile import Doubt
from avrules.readers.table import vocabulary as v
from avrules.readers.table.fields import Field, spelled
from avrules.readers.table.headers import LOOSE
from avrules.readers.table.readings import Reading

_FARTHER = 1.5  # times the chainage's step: more than a slope or rounding can explain
_OFFSET = v.words("offset off desplazamiento desfase afastamento deport decalage")
_LEAST_DEPTH, _MOST_DEPTH = 0.3, 15.0  # m from the ground to a buried pipe


def doubt_steps(chainage: Reading, ignored: Sequence[Field]) -> Doubt | None:
    """A warning if coordinates or lengths put the points farther apart than the chainage does."""
    if chainage.field.role != "chainage" or chainage.field.chosen:
        return None
    by_role = {field.role: field for field in ignored if field.is_numeric}
    if {"easting", "northing"} <= by_role.keys():
        others = [by_role["easting"], by_role["northing"]]
        apart = np.hypot(*(np.diff(field.rough_values()) for field in others))
    elif "length" in by_role and spelled(chainage.field):
        others = [by_role["length"]]
        lengths = others[0].rough_values()
        apart = np.empty(0) if (np.diff(lengths) > 0).mean() > 0.8 else lengths[1:]  # those may be a running total
    else:
        return None
    apart = apart[apart > 0]
    # The other columns may be in metres, or in the chainage's own unit.
    steps = np.abs(np.diff(chainage.values[: len(others[0].rough_values())])) * max(chainage.unit.from_si(1.0), 1.0)
    steps = steps[steps > 0]
    if len(apart) < 2 or not len(steps) or any(field.unit not in ("", "m", chainage.unit.name) for field in others):
        return None
    if np.median(apart) <= _FARTHER * np.median(steps) or apart.sum() <= _FARTHER * steps.sum():
        return None
    message = Message(
        "By {others}, the points are much farther apart than by {header}, which is read as the chainage. "
        "If it only names them, use {options}.",
        others=[field.label for field in others],
        header=chainage.field.label,
        options=" ".join(field.option(field.role) for field in others),
    )
    return Doubt("column-assumed", 0, message)


def doubt_level_below(level: Reading, column: Field) -> Doubt | None:
    """A warning if the level that is read may be the ground's, and the column follows it at a pipe's depth."""
    may_be_ground = level.field.role == "ground" or level.field.rank <= LOOSE
    is_other = column.role or column.words & (v.NOT_THE_PIPE - {"roja"})
    if not may_be_ground or is_other or not column.is_numeric:
        return None
    below: Floats = level.unit.to_si(column.rough_values())
    is_given = ~np.isnan(below)
    ground = level.values[: len(below)][is_given]
    depths = ground - below[is_given]
    if len(depths) < 3 or np.ptp(depths) >= 0.9 * np.ptp(ground):
        return None
    if ((depths >= _LEAST_DEPTH) & (depths <= _MOST_DEPTH)).mean() < 0.8:
        return None
    message = Message(
        "The column {header} is not read, though it runs just below {ground}. If it is the pipe's axis, use "
        "{option}; if its invert, {other}.",
        header=column.label,
        ground=level.field.label,
        option=column.option("elevation"),
        other=column.option("invert"),
    )
    return Doubt("column-ignored", 0, message)


def doubt_cross_sections(chainage: Floats, levels: Floats, ignored: Sequence[Field]) -> Doubt | None:
    """A warning if every chainage has several levels, or most do beside a column of offsets."""
    is_repeat = np.diff(chainage) == 0
    if not len(is_repeat) or is_repeat.mean() < 0.3:
        return None
    section = np.cumsum(~is_repeat)  # of each row but the first
    is_stepped = is_repeat & (np.diff(levels) != 0)
    sections, stepped = int(section[-1]) + 1, len(np.unique(section[is_stepped]))
    row = int(np.argmax(is_stepped)) + 1
    for field in ignored:
        if field.words & _OFFSET and field.is_numeric and 2 * stepped > sections:
            distances = np.nan_to_num(np.abs(field.rough_values()), nan=np.inf)
            nearest = field.column.cells(len(distances))[int(np.argmin(distances))].strip()
            message = Message(
                "{header} shows that the rows are points of cross-sections, but all are read as one line. To read "
                "those of one offset, use {option}.",
                header=field.label,
                option=f"{field.option('line')} --alignment {shlex.quote(nearest)}",
            )
            return Doubt("several-lines", row, message)
    if sections < 3 or stepped < sections:
        return None
    message = Message(
        "Every chainage has several levels, which are joined by vertical pipes. If they are of cross-sections or of "
        "several lines, keep only the pipe's."
    )
    return Doubt("several-lines", row, message)
