"""The sections of the report, and its tables as text."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from avrules.design import Finding, Result
from avrules.i18n import Style
from avrules.reports.content import basis, valves
from avrules.reports.content.operation import operating_tables
from avrules.reports.content.table import Column, Table

MOST_ROWS = 1000  # of one table: more would make the page slow, and nobody reads them there
_MOST_COLUMNS = 11  # that fit across A4


@dataclass(frozen=True)
class Grid:
    """A table as the page shows it."""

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
    grids: Sequence[Grid] = ()
    lists: Sequence[Bullets] = ()
    remark: str = ""
    markup: str = ""  # trusted


def _left_out(shown: int, total: int, style: Style) -> list[str]:
    note = style.say(
        "Only the first {shown} of {total} are listed. The workbook has them all.", shown=shown, total=total
    )
    return [note] * (shown < total)


def _grids(
    table: Table, style: Style, titled: bool = True, more: Sequence[str] = (), row_classes: Sequence[str] = ()
) -> Iterator[Grid]:
    """None for an empty table. A wide one is cut into even parts, each led by its first column."""
    if not table.size:
        return
    key, *rest = table.filled
    parts = max(-(-len(rest) // (_MOST_COLUMNS - 1)), 1)
    width, shown = -(-len(rest) // parts), min(table.size, MOST_ROWS)
    notes = [*table.notes, *(more or _left_out(shown, table.size, style))]
    for part in range(parts):
        columns = [key, *rest[part * width : (part + 1) * width]]
        cells = [[column.text(cell, style) for cell in column.cells[:shown]] for column in columns]
        title = table.title * (titled and part == 0)
        yield Grid(title, columns, list(zip(*cells, strict=True)), notes * (part == parts - 1), row_classes)


def _findings(title: str, findings: Sequence[Finding], style: Style) -> Iterator[Grid]:
    shown = basis.gravest_first(findings)[:MOST_ROWS]
    table, classes = basis.finding_table(title, shown, style), [each.severity for each in shown]
    return _grids(table, style, True, _left_out(len(shown), len(findings), style), classes)


def _bullets(title: str, items: Sequence[object], style: Style) -> list[Bullets]:
    return [Bullets(title, [style.show(each).strip() for each in items])] if items else []


def chapters_of(result: Result, style: Style) -> list[Chapter]:
    shown = result.valves[:MOST_ROWS]
    more = _left_out(len(shown), len(result.valves), style)
    partial = [style.say("Only for the valves that the schedule lists.")] * bool(more)
    no_valves = style.say("This design has no valves.") * (not shown)
    air_values = valves.air_valve_table(result, shown, style)
    sizing = [
        *_grids(valves.sizing_table(result, shown, style), style, False, partial),
        *(_grids(air_values, style, more=partial) if len(air_values.filled) > 2 else ()),
        *_grids(valves.drain_table(result, shown, style), style, more=partial),
        *_grids(basis.line_table(result, style), style),
    ]
    option_table = valves.option_table(result, shown, style, grouped=True)
    options = list(_grids(option_table, style, False, partial * (option_table.size <= MOST_ROWS)))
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
            list(_grids(valves.schedule_table(shown, style, False), style, False, more, [v.status for v in shown])),
            remark=no_valves,
        ),
        Chapter("sizing", style.say("Sizing"), sizing, remark=style.say("There is nothing to size.") * (not sizing)),
        Chapter(
            "findings",
            style.say("Findings and waivers"),
            [
                *_findings("", result.findings, style),
                *_findings(style.say("Waived"), result.waived, style),
                *_grids(valves.priority_table(result, result.priorities, style), style),
            ],
            remark=style.say("There are no open findings.") * (not result.findings),
        ),
        *([Chapter("operation", style.say("Operating sheet"), operation)] if operation else []),
        Chapter(
            "options",
            style.say("Options"),
            options,
            remark=style.say("No air valve was sized from a catalogue.") * (not options),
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


def page_words(style: Style) -> dict[str, str]:
    """All that the template says."""
    return {
        "title": style.say("Air valves and drains: calculation report"),
        "contents": style.say("Contents"),
        "zoom_in": style.say("Zoom in"),
        "zoom_out": style.say("Zoom out"),
        "whole_line": style.say("Whole line"),
        "previous": style.say("Previous valve"),
        "next": style.say("Next valve"),
        "close": style.say("Close"),
        "profile": style.say("Longitudinal profile"),
        "keys": style.say(
            "Drag to pan; hold Ctrl and scroll, or double-click, to zoom. With the keyboard: left and right pan, "
            "+ and - zoom, 0 shows the whole line, N and P choose the next and the previous valve."
        ),
        "water_levels": style.say("Water levels"),
        "zoom_for_labels": style.say("Zoom in to see the labels."),
        "panel": style.say("The chosen valve"),
        "hint": style.say(
            "Choose a valve on the profile or in a table to see the rule that placed it and its calculation."
        ),
        "listed": style.say("Listed in the profile at"),
        "placed_by": style.say("Placed by"),
        "sizing": style.say("Sizing"),
        "calculation": style.say("Calculation"),
        "inputs": style.say("Inputs"),
        "findings": style.say("Findings"),
        "abridged": style.say(
            "The page has no room for this valve's calculation. To see it, run avrules explain with:"
        ),
        "print": style.say("Print"),
        "print_which": style.say("Calculations to print"),
        "print_typical": style.say("One valve of each kind, size and case"),
        "print_chosen": style.say("The chosen valve"),
        "print_all": style.say("All"),
        "typical_note": style.say(
            "One valve of each kind, size and governing case is worked out here. The others are in the HTML file."
        ),
        "author": style.say("Author"),
        "checker": style.say("Checked by"),
        "signature": style.say("Name, date and signature"),
    }
