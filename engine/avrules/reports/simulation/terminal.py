"""A run as text."""

from avrules.i18n import Style
from avrules.reports.content import names
from avrules.reports.simulation.content import not_applied, summary, tables_of
from avrules.reports.text.design import heading
from avrules.reports.text.findings import findings_block
from avrules.reports.text.layout import bullets, page, wrap
from avrules.reports.text.tables import tables
from avrules.simulation import Run


def run_text(run: Run, style: Style) -> str:
    rows = summary(run, style)
    width = max(len(label) for label, _ in rows) + 2
    figures = [line for label, text in rows for line in wrap(text, f"  {label.ljust(width)}")]
    return page(
        heading(run.result, style),
        [*wrap(style.show(run.title)), *figures],
        *(
            [each.title, *tables(each.columns[0], each.columns[1:], style), *wrap(" ".join(each.notes))]
            for each in tables_of(run, style)
        ),
        findings_block(style.say("Findings"), run.findings, style),
        findings_block(style.say("Waived"), run.waived, style),
        bullets(style.say("Checks that could not be applied"), not_applied(run), style),
        bullets(style.say("Assumptions"), run.assumptions, style),
        wrap(style.show(names.DISCLAIMER)),
    )
