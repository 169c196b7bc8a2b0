"""A verification as a chapter of the HTML report and of the Word annex."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Literal

from avrules.design import Finding
from avrules.i18n import Style
from avrules.proof import ScenarioOutcome, Verification
from avrules.reports.content.document import Block, Chapter, Figure, Heading, Paragraph, listed
from avrules.reports.content.findings import finding_table
from avrules.reports.content.table import Table
from avrules.reports.verification import content
from avrules.reports.verification.command import command_of

_ROLES: dict[str, Literal["good", "error", "warning"]] = {"pass": "good", "fail": "error", "incomplete": "warning"}


def chapter_of(verification: Verification, draw: Callable[[str], bytes], style: Style) -> Chapter:
    """`draw` gives the picture of the envelope."""
    sentences = " ".join(map(style.show, content.verdict_sentences(verification, by_title=True)))
    verdict = Paragraph(sentences, "warning" if verification.passes_in_part else _ROLES[verification.verdict])
    blocks: list[Block] = [verdict]
    if verification.scenarios:
        table = content.scenario_table(verification, style, by_title=True)
        blocks.append(replace(table, columns=table.filled))
    if verification.envelope:
        blocks.append(Figure(style.say("The envelope of all the scenarios"), draw))
    blocks += _findings(style.say("Errors of the design"), verification.design_errors, style)
    for outcome in verification.scenarios:
        blocks += _scenario(verification, outcome, style)
    blocks += _findings(style.say("Waived"), content.waived_of(verification), style)
    blocks += listed(style.say("Assumptions"), content.assumptions_of(verification, style))
    return Chapter("verification", style.say("Verification"), blocks, conclusion=[verdict])


def _scenario(verification: Verification, outcome: ScenarioOutcome, style: Style) -> Iterator[Block]:
    title = style.show(outcome.scenario.title)
    yield Heading(f"{title}: {style.show(content.STATUSES[outcome.status])}")
    yield Paragraph(" ".join(style.show(each).strip() for each in content.scenario_sentences(outcome)))
    yield Paragraph(style.say("Source: {source}", source=content.source_of(outcome)), "note")
    yield from _findings(title, content.findings_of(outcome), style)
    if outcome.worst and (command := command_of(verification, outcome.worst.trial, with_folders=False)):
        yield Paragraph(command, "code")


def _findings(title: str, findings: Sequence[Finding], style: Style) -> list[Table]:
    table = finding_table(title, findings, style)
    return [replace(table, columns=table.filled)] if findings else []
