"""Put the workbook together."""

import io
from collections.abc import Sequence
from datetime import datetime

import xlsxwriter

from avrules.design import Result
from avrules.i18n import Style
from avrules.reports.content import basis, names, valves
from avrules.reports.content.findings import DOUBTS_TITLE, doubt_lines, finding_table, gravest_first
from avrules.reports.content.operation import operating_tables
from avrules.reports.content.references import reference_table
from avrules.reports.content.schedule import Schedule, along_the_line
from avrules.reports.content.table import Table
from avrules.reports.xlsx.cells import BookWriter, add_table, depth_of, parts_of, set_depth
from avrules.reports.xlsx.chart import add_chart
from avrules.reports.xlsx.profile import profile_table

_UNDATED = datetime(2000, 1, 1)  # the format wants a date, and the same design must give the same bytes
_LABELS, _TEXT = 30, 115  # widths on the summary, in characters


def _summary_blocks(result: Result, tables: Sequence[Table], style: Style) -> list[list[tuple[str, str]]]:
    def listed(title: str, items: Sequence[object]) -> list[tuple[str, str]]:
        return [("" if at else title, style.show(item).strip()) for at, item in enumerate(items)]

    split = style.say("It has more rows than a sheet can hold, and goes on over several sheets.")
    files = basis.file_table(result, style).columns
    return [
        listed(style.show(DOUBTS_TITLE), doubt_lines(result.doubts, style)),
        basis.title_rows(result, style),
        listed(style.say("How the profile was read"), result.profile.notes),
        listed(style.say("Assumptions"), result.assumptions),
        listed(style.say("Inputs that would unlock more"), [need.message for need in result.needs]),
        [
            row
            for each in tables
            for row in listed(each.title, [*each.notes, split] if parts_of(each) > 1 else each.notes)
        ],
        [
            (str(item), f"{name}, SHA-256 {digest}" if digest else str(name))
            for item, name, digest in zip(*(column.cells for column in files), strict=True)
        ],
        [("", style.show(names.DISCLAIMER))],
    ]


def _add_summary(book: BookWriter, title: str, blocks: Sequence[Sequence[tuple[str, str]]]) -> None:
    sheet = book.sheet(book.style.say("Summary"))
    sheet.set_column(0, 0, _LABELS)
    sheet.set_column(1, 1, _TEXT)
    sheet.hide_gridlines(2)
    book.text(sheet, 0, 0, title, bold=True, font_size=14)
    row = 2
    for block in filter(None, blocks):
        for at, (label, text) in enumerate(block):
            book.text(sheet, row, 0, label, bold=True, text_wrap=True, top=int(at == 0))
            book.text(sheet, row, 1, text, text_wrap=True, top=int(at == 0))
            set_depth(sheet, row, max(depth_of(label, _LABELS), depth_of(text, _TEXT)))
            row += 1
        row += 1


def workbook_bytes(result: Result, style: Style, opening: Sequence[str] = (), added: Sequence[Table] = ()) -> bytes:
    """Another command puts its `opening` at the top of the summary, and the tables that it adds before the others."""
    findings = gravest_first([*result.findings, *result.waived])
    schedule = Schedule(result, along_the_line(result), style)
    always = [
        valves.schedule_table(schedule, in_full=True),
        valves.sizing_table(schedule),
        valves.air_valve_table(schedule),
        valves.drain_table(schedule),
        valves.option_table(schedule),
        finding_table(style.say("Findings"), findings, style),
        valves.bill_table(result, style),
        basis.parameter_table(result, style, name_first=True),
    ]
    others = [
        *operating_tables(result.sections, style),
        basis.line_table(result, style),
        valves.priority_table(schedule.of(result.priorities)),
        basis.placement_table(result, style),
        basis.check_table(result, style),
        reference_table(result.ruleset, style),
    ]
    tables = [*added, *always, *(table for table in others if table.size), profile_table(result, style)]
    file, title = io.BytesIO(), style.say("Air valves and drains")
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        workbook.set_properties({"title": title, "created": _UNDATED})
        book = BookWriter(workbook, style)
        _add_summary(book, title, [[("", line) for line in opening], *_summary_blocks(result, tables, style)])
        add_chart(book, result)
        for table in tables:
            add_table(book, table)
    return file.getvalue()
