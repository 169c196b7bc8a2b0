"""The calculation report: its chapters, in the order that a reviewer needs them."""

from collections.abc import Sequence
from dataclasses import replace

from avrules.design import Finding, Result
from avrules.i18n import Style
from avrules.reports.content import basis, names, printed, valves
from avrules.reports.content.calculations import calculations_on_paper, calculations_on_screen
from avrules.reports.content.conclusion import conclusion_of
from avrules.reports.content.document import (
    Block,
    Bullets,
    Captions,
    Chapter,
    Document,
    Facts,
    Paragraph,
    ProfileDrawing,
    listed,
)
from avrules.reports.content.findings import DOUBTS_TITLE, doubt_lines, finding_table, gravest_first
from avrules.reports.content.glossary import Glossary
from avrules.reports.content.operation import operating_tables
from avrules.reports.content.references import references_of
from avrules.reports.content.schedule import Schedule, along_the_line
from avrules.reports.content.table import Table


def document_of(result: Result, style: Style, added: Sequence[Chapter] = (), on_paper: bool = False) -> Document:
    """`added` chapters follow the profile. On paper there is room for the calculations of only a few valves."""
    conclusion = conclusion_of(result, style, [block for chapter in added for block in chapter.conclusion])
    profile = style.say("Longitudinal profile")
    chapters = [
        Chapter("conclusion", style.say("Conclusion"), [*conclusion, Paragraph(style.show(names.DISCLAIMER), "note")]),
        Chapter("profile", profile, [ProfileDrawing(profile, result)]),
        *added,
        *_results(result, style),
        _inputs(result, style),
        *_workings(result, style, on_paper),
        Chapter("references", style.say("References"), [Bullets(references_of(result.ruleset, style))]),
        Chapter("files", style.say("Version and files"), [basis.file_table(result, style)]),
    ]
    return Document(
        title=style.say("Air valves and drains: calculation report"),
        doubts_title=style.show(DOUBTS_TITLE),
        doubts=doubt_lines(result.doubts, style),
        title_block=Facts(basis.title_rows(result, style, with_findings=not added)),
        signers=[style.say("Author"), style.say("Checked by")],
        signature_hint=style.say("Name, date and signature"),
        contents_title=style.say("Contents"),
        chapters=chapters,
        captions=Captions(style.say("Table"), style.say("Figure")),
        project=style.show(result.project.title_data.get("title", "")),
        author=style.show(result.project.title_data.get("author", "")),
    )


def _or_else(tables: Sequence[Table], remark: str) -> list[Block]:
    """The tables that have rows; or if none has, a remark."""
    filled: list[Block] = [table for table in tables if table.size]
    return filled or [Paragraph(remark)]


def _noted(table: Table, notes: Sequence[str]) -> Table:
    return replace(table, notes=[*table.notes, *notes])


def _beyond(total: int, style: Style) -> list[str]:
    """The note under a table whose rows were cut short before it was built."""
    return [f"{note} {style.say('The workbook has them all.')}" for note in printed.left_out(total, style)]


def _findings(title: str, findings: Sequence[Finding], style: Style) -> Table:
    table = finding_table(title, gravest_first(findings)[: printed.MOST_ROWS], style)
    return _noted(table, _beyond(len(findings), style))


def _results(result: Result, style: Style) -> list[Chapter]:
    every = along_the_line(result)
    schedule = Schedule(result, every[: printed.MOST_ROWS], style)
    more = _beyond(len(every), style)
    partial = [style.say("Only for the valves that the schedule lists.")] if more else []
    no_valves = style.say("This design has no valves.")

    air_values = valves.air_valve_table(schedule)
    sizing = [
        _noted(valves.sizing_table(schedule), partial),
        *([_noted(air_values, partial)] if len(air_values.filled) > 2 else []),
        _noted(valves.drain_table(schedule), partial),
        basis.line_table(result, style),
    ]
    findings = [
        *_or_else([_findings(style.say("Findings"), result.findings, style)], style.say("There are no open findings.")),
        _findings(style.say("Waived"), result.waived, style),
        valves.priority_table(schedule.of(result.priorities)),
    ]
    operation = operating_tables(result.sections, style)
    options = [_noted(valves.option_table(schedule, grouped=True), partial)]
    return [
        Chapter(
            "schedule", style.say("Schedule"), _or_else([_noted(valves.schedule_table(schedule), more)], no_valves)
        ),
        Chapter("findings", style.say("Findings and waivers"), findings),
        Chapter("sizing", style.say("Sizing"), _or_else(sizing, style.say("There is nothing to size."))),
        *([Chapter("operation", style.say("Operating sheet"), operation)] if operation else []),
        Chapter(
            "options", style.say("Options"), _or_else(options, style.say("No air valve was sized from a catalogue."))
        ),
        Chapter("quantities", style.say("Bill of quantities"), _or_else([valves.bill_table(result, style)], no_valves)),
    ]


def _inputs(result: Result, style: Style) -> Chapter:
    def shown(messages: Sequence[object]) -> list[str]:
        return [style.show(each).strip() for each in messages]

    blocks = [
        basis.parameter_table(result, style),
        *listed(style.say("How the profile was read"), shown(result.profile.notes)),
        *listed(style.say("Assumptions"), shown(result.assumptions)),
        *listed(style.say("Inputs that would unlock more"), shown([need.message for need in result.needs])),
    ]
    return Chapter("inputs", style.say("Inputs and assumptions"), blocks)


def _workings(result: Result, style: Style, on_paper: bool) -> list[Chapter]:
    """The rules, the calculations, and the legend of the formulas in both."""
    ruleset, glossary = result.ruleset, Glossary(result.ruleset, style)
    calculations = (calculations_on_paper if on_paper else calculations_on_screen)(result, glossary)
    glossary.add(node for rule in ruleset.placement for node in (rule.when, rule.every))
    glossary.add(node for case in ruleset.sizing for node in (case.required, case.pressure))
    glossary.add(check.require for check in ruleset.design_checks)
    rules = [make(result, style) for make in (basis.placement_table, basis.case_table, basis.check_table)]
    no_valves = [Paragraph(style.say("This design has no valves."))]
    return [
        Chapter("rules", style.say("Rules applied"), rules),
        Chapter("notation", style.say("Notation"), [glossary.table()]),
        Chapter("calculations", style.say("Calculations"), calculations or no_valves),
    ]
