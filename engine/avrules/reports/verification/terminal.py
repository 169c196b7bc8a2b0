"""A verification as text."""

from avrules.i18n import Style
from avrules.proof import ScenarioOutcome, Verification
from avrules.reports.content import names
from avrules.reports.text.design import heading, references_block
from avrules.reports.text.findings import findings_block
from avrules.reports.text.layout import bullets, page, wrap
from avrules.reports.text.tables import table
from avrules.reports.verification import content
from avrules.reports.verification.command import command_of


def verification_text(verification: Verification, style: Style) -> str:
    result = verification.result
    blocks = [
        wrap(" ".join(map(style.show, content.verdict_sentences(verification)))),
        heading(result, style),
        *verification_blocks(verification, style),
        bullets(style.say("Assumptions"), content.assumptions_of(verification, style), style),
    ]
    return page(*blocks, references_block(blocks, result.ruleset, style), wrap(style.show(names.DISCLAIMER)))


def verification_blocks(verification: Verification, style: Style) -> list[list[str]]:
    """The table of the scenarios, and then each in turn."""
    return [
        table(content.scenario_table(verification, style).columns, style) if verification.scenarios else [],
        findings_block(style.say("Errors of the design"), verification.design_errors, style),
        *(_scenario(verification, each, style) for each in verification.scenarios),
        findings_block(style.say("Waived"), content.waived_of(verification), style),
    ]


def _scenario(verification: Verification, outcome: ScenarioOutcome, style: Style) -> list[str]:
    title, status = style.show(outcome.scenario.title), style.show(content.STATUSES[outcome.status])
    name = title if title == outcome.id else f"{title} ({outcome.id})"
    lines = wrap(f"{name}: {status}   {style.show(content.source_of(outcome))}")
    lines += [line for each in content.scenario_sentences(outcome) for line in wrap(style.show(each), "  ", "    ")]
    lines += findings_block("", content.findings_of(outcome), style)[1:]
    if outcome.worst and (command := command_of(verification, outcome.worst.trial)):
        lines.append(f"  {command}")  # on one line, to be copied
    return lines
