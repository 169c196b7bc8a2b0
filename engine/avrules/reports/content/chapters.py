"""The chapters of the calculation report, with their tables cut to fit a page."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from avrules.design import Finding, Result
from avrules.i18n import Style
from avrules.reports.content import basis, valves
from avrules.reports.content.findings import finding_table, gravest_first
from avrules.reports.content.operation import operating_tables
from avrules.reports.content.schedule import Schedule, along_the_line
from avrules.reports.content.table import Column, Table

MOST_ROWS = 1000  # of one table: more would make the page slow, and nobody reads them there
_MOST_COLUMNS = 11  # that fit across A4


@dataclass(frozen=True)
class ShownTable:
    """A table, or a part of a wide one, with its cells printed."""

    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str]
    row_classes: Sequence[str] = ()

    @property
    def classes(self) -> list[str]:
        return ["number" if each.is_numeric else each.kind for each in self.columns]


@dataclass(frozen=True)
class Bullets:
    title: str
    items: Sequence[str]


@dataclass(frozen=True)
class Chapter:
    id: str
    title: str
    grids: Sequence[ShownTable] = ()
    lists: Sequence[Bullets] = ()
    remark: str = ""
    markup: str = ""  # trusted


def _left_out(shown: int, total: int, style: Style) -> list[str]:
    note = style.say(
        "Only the first {shown} of {total} are listed. The workbook has them all.", shown=shown, total=total
    )
    return [note] if shown < total else []


def _grids(
    table: Table, style: Style, titled: bool = True, more: Sequence[str] = (), row_classes: Sequence[str] = ()
) -> Iterator[ShownTable]:
    """A table in even parts that fit the page, each led by its first column. An empty table has no parts.

    `more` is the note on rows that were left out before, if any were.
    """
    if not table.size:
        return
    key, *rest = table.filled
    parts = max(math.ceil(len(rest) / (_MOST_COLUMNS - 1)), 1)
    width, shown = math.ceil(len(rest) / parts), min(table.size, MOST_ROWS)
    notes = [*table.notes, *(more or _left_out(shown, table.size, style))]
    for part in range(parts):
        columns = [key, *rest[part * width : (part + 1) * width]]
        cells = [[column.text(cell, style) for cell in column.cells[:shown]] for column in columns]
        title = table.title if titled and part == 0 else ""
        yield ShownTable(
            title, columns, list(zip(*cells, strict=True)), notes if part == parts - 1 else (), row_classes
        )


def _findings(title: str, findings: Sequence[Finding], style: Style) -> Iterator[ShownTable]:
    shown = gravest_first(findings)[:MOST_ROWS]
    table, classes = finding_table(title, shown, style), [each.severity for each in shown]
    return _grids(table, style, True, _left_out(len(shown), len(findings), style), classes)


def _bullets(title: str, items: Sequence[object], style: Style) -> list[Bullets]:
    return [Bullets(title, [style.show(each).strip() for each in items])] if items else []


def chapters_of(result: Result, style: Style) -> list[Chapter]:
    every = along_the_line(result)
    shown = every[:MOST_ROWS]
    schedule = Schedule(result, shown, style)
    more = _left_out(len(shown), len(every), style)
    partial = [style.say("Only for the valves that the schedule lists.")] if more else []
    no_valves = style.say("This design has no valves.") if not shown else ""
    air_values = valves.air_valve_table(schedule)
    sizing = [
        *_grids(valves.sizing_table(schedule), style, False, partial),
        *(_grids(air_values, style, more=partial) if len(air_values.filled) > 2 else ()),
        *_grids(valves.drain_table(schedule), style, more=partial),
        *_grids(basis.line_table(result, style), style),
    ]
    option_table = valves.option_table(schedule, grouped=True)
    options = list(_grids(option_table, style, False, partial if option_table.size <= MOST_ROWS else ()))
    operation = [
        grid
        for at, table in enumerate(operating_tables(result.sections, style))
        for grid in _grids(table, style, titled=at > 0)
    ]
    rules = (basis.placement_table, basis.case_table, basis.check_table, basis.source_table)
    return [
        Chapter(
            "inputs",
            style.say("Inputs and assumptions"),
            list(_grids(basis.parameter_table(result, style), style, False)),
            [
                *_bullets(style.say("How the profile was read"), result.profile.notes, style),
                *_bullets(style.say("Assumptions"), result.assumptions, style),
                *_bullets(style.say("Inputs that would unlock more"), [need.message for need in result.needs], style),
            ],
        ),
        Chapter("profile", style.say("Longitudinal profile")),
        Chapter(
            "schedule",
            style.say("Schedule"),
            list(_grids(valves.schedule_table(schedule), style, False, more, [v.status for v in shown])),
            remark=no_valves,
        ),
        Chapter(
            "sizing", style.say("Sizing"), sizing, remark=style.say("There is nothing to size.") if not sizing else ""
        ),
        Chapter(
            "findings",
            style.say("Findings and waivers"),
            [
                *_findings("", result.findings, style),
                *_findings(style.say("Waived"), result.waived, style),
                *_grids(valves.priority_table(schedule.of(result.priorities)), style),
            ],
            remark=style.say("There are no open findings.") if not result.findings else "",
        ),
        *([Chapter("operation", style.say("Operating sheet"), operation)] if operation else []),
        Chapter(
            "options",
            style.say("Options"),
            options,
            remark=style.say("No air valve was sized from a catalogue.") if not options else "",
        ),
        Chapter(
            "quantities",
            style.say("Bill of quantities"),
            list(_grids(valves.bill_table(result, style), style, False)),
            remark=no_valves,
        ),
        Chapter("rules", style.say("Rules applied"), [g for make in rules for g in _grids(make(result, style), style)]),
        Chapter("files", style.say("Version and files"), list(_grids(basis.file_table(result, style), style, False))),
        Chapter("calculations", style.say("Calculations"), remark=no_valves),
    ]
