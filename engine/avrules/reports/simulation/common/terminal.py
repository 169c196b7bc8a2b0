"""A run as text."""

from avrules.i18n import Style
from avrules.reports.content import names
from avrules.reports.content.table import Table
from avrules.reports.simulation.common.content import not_applied
from avrules.reports.text.design import heading, references_block
from avrules.reports.text.findings import findings_block
from avrules.reports.text.layout import bullets, page, wrap
from avrules.reports.text.tables import tables
from avrules.simulation import Run, SurgeRun


def run_text(run: Run | SurgeRun, summary: list[tuple[str, str]], shown: list[Table], style: Style) -> str:
    width = max(len(label) for label, _ in summary) + 2
    figures = [line for label, text in summary for line in wrap(text, f"  {label.ljust(width)}")]
    blocks = [
        heading(run.result, style),
        [*wrap(style.show(run.title)), *figures],
        *(
            [each.title, *tables(each.columns[0], each.columns[1:], style), *wrap(" ".join(each.notes))]
            for each in shown
        ),
        findings_block(style.say("Findings"), run.findings, style),
        findings_block(style.say("Waived"), run.waived, style),
        bullets(style.say("Checks that could not be applied"), not_applied(run), style),
        bullets(style.say("Assumptions"), run.assumptions, style),
    ]
    return page(*blocks, references_block(blocks, run.result.ruleset, style), wrap(style.show(names.DISCLAIMER)))
