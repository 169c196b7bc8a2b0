"""Findings as text."""

from collections.abc import Sequence

from avrules.design import SEVERITIES, Finding
from avrules.i18n import Style
from avrules.reports.content import names
from avrules.reports.content.findings import finding_place, finding_text, tally_of
from avrules.reports.text.layout import wrap

_IN_FULL = {"error": 200, "warning": 5, "note": 3}  # findings of one rule that are written out
_LISTED = 40  # further ones whose places are listed


def findings_block(title: str, findings: Sequence[Finding], style: Style) -> list[str]:
    """The findings by severity, then by rule."""
    if not findings:
        return []
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in sorted(findings, key=lambda each: SEVERITIES.index(each.severity)):
        groups.setdefault((finding.severity, finding.rule), []).append(finding)
    return [
        f"{title} ({style.show(tally_of(findings))})",
        *(line for group in groups.values() for line in _of_one_rule(group, style)),
    ]


def _of_one_rule(findings: Sequence[Finding], style: Style) -> list[str]:
    first = findings[0]
    source = f"   {style.show(first.entry.source.citation)}" if first.entry else ""
    lines = wrap(f"{style.show(names.SEVERITIES[first.severity])} {first.rule}{source}", "  ")
    in_full = _IN_FULL["error" if first.waiver else first.severity]
    paragraphs = []
    for finding in findings[:in_full]:
        place, text = finding_place(finding, style), finding_text(finding, style)
        paragraphs.append(f"{place}: {text}" if place else text)
    if rest := findings[in_full:]:
        places = [each.valve or finding_place(each, style) for each in rest[:_LISTED]]
        if len(rest) > _LISTED:
            places.append("...")
        listed = "; ".join(filter(None, places))
        paragraphs.append(style.say("and {count} more: {places}", count=len(rest), places=listed))
    return lines + [line for paragraph in paragraphs for line in wrap(paragraph, "    ", "      ")]
