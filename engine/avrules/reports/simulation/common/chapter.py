"""A run as a chapter of the report."""

from collections.abc import Callable, Sequence

from avrules.i18n import Message, Plural, Style
from avrules.reports.content.conclusion import main_findings
from avrules.reports.content.document import Block, Bullets, Chapter, Facts, Figure, Paragraph, listed
from avrules.reports.content.findings import finding_table, gravest_first
from avrules.reports.content.table import Table
from avrules.reports.simulation.common.content import not_applied
from avrules.simulation import Run, SurgeRun


def _conclusion(run: Run | SurgeRun, style: Style) -> list[Block]:
    errors = sum(each.severity == "error" for each in run.findings)
    findings, unchecked = main_findings(run.findings, style), not_applied(run)
    outcome = Message("The simulation finds no error.")
    if errors:
        outcome = Plural("The simulation finds {count} error.", "The simulation finds {count} errors.", count=errors)
    sentences = [f"{style.show(run.title).rstrip('.')}.", style.show(outcome)]
    if unchecked:
        sentences.append(style.say("Some of its checks could not be applied."))
    is_clear = not (findings or unchecked or run.waived or run.result.doubts)
    verdict = Paragraph(" ".join(sentences), "error" if errors else "good" if is_clear else "warning")
    return [verdict, Bullets(findings)] if findings else [verdict]


def run_chapter(
    run: Run | SurgeRun,
    summary: Sequence[tuple[str, str]],
    tables: Sequence[Table],
    draw: Callable[[str], bytes],
    style: Style,
) -> Chapter:
    title = style.show(run.title)
    blocks = [
        Paragraph(title),
        Facts(summary),
        finding_table(style.say("Findings"), gravest_first([*run.findings, *run.waived]), style),
        Figure(title, draw),
        *tables,
        *listed(style.say("Checks that could not be applied"), [style.show(each) for each in not_applied(run)]),
        *listed(style.say("Assumptions"), [style.show(each) for each in run.assumptions]),
    ]
    return Chapter("simulation", style.say("Simulation"), blocks, _conclusion(run, style))
