"""Findings in words and as a table."""

from collections import Counter
from collections.abc import Sequence

from avrules.design import SEVERITIES, Finding
from avrules.i18n import Message, Plural, Style
from avrules.reports.content import names
from avrules.reports.content.table import Column, Table, words

DOUBTS_TITLE = Message("Check the input first")
_MOST_DOUBTS = 20


def gravest_first(findings: Sequence[Finding]) -> list[Finding]:
    """Doubts about the input come before all others, and those that are waived come last."""
    return sorted(
        findings, key=lambda each: (each.waiver is not None, not each.is_doubt, SEVERITIES.index(each.severity))
    )


def doubt_lines(doubts: Sequence[Finding], style: Style) -> list[str]:
    """A line for each of the first doubts about the input, to stand at the top of a document."""
    lines = []
    for doubt in doubts[:_MOST_DOUBTS]:
        place = finding_place(doubt, style)
        lines.append(f"{doubt.rule}{f' ({place})' if place else ''}: {finding_text(doubt, style)}")
    if len(doubts) > _MOST_DOUBTS:
        lines.append(style.say("and {count} more", count=len(doubts) - _MOST_DOUBTS))
    return lines


def tally_of(findings: Sequence[Finding]) -> Message:
    counts = Counter(finding.severity for finding in findings)
    return Message(
        "{errors}, {warnings}, {notes}",
        errors=Plural("{count} error", "{count} errors", count=counts["error"]),
        warnings=Plural("{count} warning", "{count} warnings", count=counts["warning"]),
        notes=Plural("{count} note", "{count} notes", count=counts["note"]),
    )


def finding_place(finding: Finding, style: Style) -> str:
    """Its valve and its station, as far as it has them."""
    station = None if finding.chainage is None else style.station(finding.chainage)
    return " ".join(filter(None, (finding.valve, station)))


def finding_text(finding: Finding, style: Style) -> str:
    """Its message, and the reason if it is waived."""
    waived = style.say(" Waived: {reason}", reason=finding.waiver.reason) if finding.waiver else ""
    return style.show(finding.message).strip() + waived


def finding_table(title: str, findings: Sequence[Finding], style: Style) -> Table:
    columns = [
        words(style.say("Severity"), (names.SEVERITIES[each.severity] for each in findings), style),
        words(style.say("Rule"), (each.rule for each in findings), style, "name"),
        words(style.say("Valve"), (each.valve for each in findings), style, "valve"),
        Column(style.say("Station"), [each.chainage for each in findings], "station"),
        words(style.say("Finding"), (each.message for each in findings), style),
        words(style.say("Source"), (each.entry and each.entry.source.citation for each in findings), style),
        words(style.say("Waived because"), (each.waiver and each.waiver.reason for each in findings), style),
    ]
    return Table(title, columns, row_roles=[each.severity for each in findings])
