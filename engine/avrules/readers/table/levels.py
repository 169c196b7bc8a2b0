"""Which of a table's columns give the level of the pipe and of the ground."""

from dataclasses import dataclass, replace

import numpy as np

from avrules.core import Floats, InputError, Unit
from avrules.i18n import Message
from avrules.readers.record import Reply, ask
from avrules.readers.table import vocabulary as v
from avrules.readers.table.fields import Field, Sheet
from avrules.readers.table.headers import DEPTHS, EXACT, FAINT, LEVELS, LOOSE, PIPE_LEVELS
from avrules.readers.table.readings import METRE, Reading, read_numbers, stated_unit


@dataclass(frozen=True)
class LevelColumns:
    pipe: tuple[Field, ...]  # one; or the invert and the crown; or none, where only the ground is given
    ground: Field | None
    main: Field  # the first of those


@dataclass(frozen=True, eq=False)
class Levels:
    values: Floats
    of: str  # "axis", "invert", "crown" or "ground"
    ground: Floats | None
    readings: tuple[Reading, ...]
    notes: tuple[Message, ...] = ()


def settle_depth(sheet: Sheet) -> Sheet:
    """Beside a depth, a level that does not say what it is of may well be the ground's."""
    levels = sheet.having(*LEVELS)
    depths = [field for field in sheet.having(*DEPTHS, "depth") if field.is_numeric]
    if len(levels) != 1 or not depths:
        return sheet
    level, depth = levels[0], depths[0]
    if level.role != "elevation" or level.chosen or level.rank == EXACT or level.words & (v.DESIGN | v.PIPE):
        return sheet
    if depth.role == "invert_depth":
        message = Message(
            "Beside {depth}, {header} is read as the ground. If it is the pipe's axis, use {option}.",
            depth=depth.label,
            header=level.label,
            option=level.option("elevation"),
        )
        return sheet.recast({level.place: "ground"}).doubted("column-assumed", message)
    message = Message(
        "{header} is read as the pipe's axis, and {depth} is not taken off it. If it is the ground, use {option}; "
        "if it is the axis, {other}.",
        header=level.label,
        depth=depth.label,
        option=level.option("ground"),
        other=level.option("elevation"),
    )
    return sheet.doubted("column-assumed", message)


def choose_levels(sheet: Sheet) -> LevelColumns:
    """The pipe's level and the ground's. Where two columns could be the pipe's, the user says which."""
    grounds = [field for field in sheet.having("ground") if field.chosen or field.is_numeric]
    grounds = [field for field in grounds if field.rank == max(each.rank for each in grounds)]
    named = sheet.having(*PIPE_LEVELS)
    named = [f for f in named if not (grounds and f.rank == FAINT and f.is_counter)]  # pipe 1, 2, 3
    # A column that plainly names the pipe's level is not passed over because it is unreadable.
    pipes = [f for f in named if f.chosen or f.is_numeric] or [f for f in named if f.rank > LOOSE]
    pipes = [field for field in pipes if field.rank > FAINT] or pipes
    if any(field.rank == EXACT for field in pipes):
        pipes = [field for field in pipes if field.rank > LOOSE]
    axes = [field for field in pipes if field.role == "elevation"]
    if len(axes) == 1 and axes[0].rank == EXACT:
        pipes = axes
    if len(pipes) > 1 and sorted(field.role for field in pipes) != ["crown", "invert"]:
        raise sheet.which(Message("the level of the pipe"), pipes)
    if pipes and grounds and pipes[0].rank <= LOOSE and not pipes[0].words & (v.PIPE | v.DESIGN | v.INVERT | v.CROWN):
        is_other = Reply(Message("Something else"), {"columns": {pipes[0].role: "none"}})
        ask(Message("Which is it?"), pipes[0].reply(pipes[0].role, Message("The level of the pipe")), is_other)
        raise InputError(
            Message("{header} may be the level of the pipe, or something else", header=pipes[0].label),
            Message(
                "If it is, add {option}. To use only {header}, add --column {role}=none.",
                option=pipes[0].option(pipes[0].role),
                header=grounds[0].label,
                role=pipes[0].role,
            ),
            sheet.table.where(),
        )
    if not pipes and len(grounds) > 1:
        raise sheet.which(Message("the level of the ground"), grounds)
    if not pipes and not grounds:
        grounds = sheet.having("ground")[:1]
        if not grounds:
            raise sheet.missing("elevation", v.LEVEL)
    return LevelColumns(tuple(pipes), grounds[0] if len(grounds) == 1 else None, (pipes or grounds)[0])


def level_unit(sheet: Sheet, columns: LevelColumns) -> Unit | None:
    """The unit stated for the levels. One column's unit serves another that has none."""
    others = [field for field in (*columns.pipe[1:], columns.ground) if field and columns.pipe]
    units = [
        stated_unit(sheet, columns.main, METRE, "elevation"),
        *(stated_unit(sheet, f, METRE) for f in others),
    ]
    return next((unit for unit in units if unit), None)


def read_levels(sheet: Sheet, columns: LevelColumns) -> Levels:
    unit = level_unit(sheet, columns)
    first = read_numbers(sheet, columns.main, unit, METRE, required=True)
    sheet = replace(sheet, mark=sheet.mark or first.mark)
    if not columns.pipe:
        return Levels(first.values, "ground", first.values, (first,))
    readings = [first]
    for field in (*columns.pipe[1:], columns.ground):
        if field:
            own = stated_unit(sheet, field, METRE) or unit
            readings.append(read_numbers(sheet, field, own, METRE, required=field.role != "ground"))
    ground = readings[-1].values if columns.ground else None
    if len(columns.pipe) == 2:
        invert, crown = sorted(readings[:2], key=lambda reading: reading.field.role, reverse=True)
        for row in np.flatnonzero(crown.values < invert.values)[:1].tolist():
            raise sheet.bad_cell(
                crown.field, row, Message("{subject} is below the invert"), Message("Check both levels.")
            )
        note = Message("The axis is taken midway between the invert and the crown.")
        return Levels((invert.values + crown.values) / 2, "axis", ground, tuple(readings), (note,))
    main, notes = columns.main, []
    if main.role == "elevation" and main.words & (v.INVERT | v.CROWN):
        role = "invert" if main.words & v.INVERT else "crown"
        notes.append(
            Message(
                "{header} is read as the axis, as asked. To have it brought to the axis, use {option}.",
                header=main.label,
                option=main.option(role),
            )
        )
    return Levels(
        first.values, "axis" if main.role == "elevation" else main.role, ground, tuple(readings), tuple(notes)
    )
